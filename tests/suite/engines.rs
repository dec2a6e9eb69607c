//! The engines on problems that need real search, and on batches.

use sci_sat::{Encoding, Proof, Reason, decide};

use crate::support::*;

fn solvers() -> impl Iterator<Item = sci_sat::Options> {
    methods()
        .into_iter()
        .filter(|method| method.encoding == Encoding::Lazy && is_solver(method))
}

/// The first lines of a random clause set, with no goal.
fn thinned_clauses(seed: u64, lines: usize) -> String {
    families::text("clauses", 36, seed)
        .lines()
        .filter(|line| *line != "goal")
        .take(lines)
        .flat_map(|line| [line, "\n"])
        .collect()
}

#[test]
fn the_solvers_decide_the_families() {
    for (family, size, expected) in [
        ("tower", 30, "valid"),
        ("horn", 8, "valid"),
        ("context", 300, "valid"),
        ("cycle", 300, "valid"),
        ("diamond", 8, "valid"),
        ("pigeons", 5, "valid"),
        ("ladder", 300, "invalid"),
        ("latin", 3, "valid"),
    ] {
        let problem = &problems(families::text(family, size, 0))[0];
        for method in solvers() {
            assert_eq!(
                certified(&decide(problem, &method)).verdict().to_string(),
                expected,
                "{family} by {method:?}"
            );
        }
    }
}

#[test]
fn the_solvers_agree_near_the_threshold() {
    let verdicts = |method| {
        (0..12)
            .map(|seed| {
                certified(&decide(
                    &problems(thinned_clauses(seed, 180 + 10 * seed as usize) + "goal")[0],
                    &method,
                ))
                .verdict()
            })
            .collect::<Vec<_>>()
    };
    let all: Vec<_> = solvers().map(verdicts).collect();
    assert!(all.iter().all(|verdicts| *verdicts == all[0]));
    assert!(
        all[0].iter().any(|verdict| *verdict != all[0][0]),
        "the sample needs both verdicts"
    );
}

/// Without new equalities, each of these would need 2^60 lemmas.
#[cfg(feature = "cadical")]
#[test]
fn diamonds_have_small_proofs_in_any_disguise() {
    let disguises: [fn(usize, usize) -> String; 4] = [
        |i, j| {
            format!(
                "((x{i} = a{i}) & (a{i} = b{i}) & (b{i} = c{i}) & (c{i} = x{j})) | ((x{j} = d{i}) & (d{i} = x{i}))"
            )
        },
        |i, j| {
            format!(
                "((x{i} = y{i}) & (~y{i} = ~x{j})) | ((x{i} = z{i}) & (~z{i} = ~x{j})), ~x{i} -> ~x{i}"
            )
        },
        |i, j| format!("((~x{i} = ~y{i}) & (~y{i} = ~x{j})) | (~x{i} = ~x{j})"),
        |i, j| {
            format!(
                "(x{i} = y{i}) | (x{i} = z{i}), (x{i} = y{i}) | (z{i} = x{j}), (y{i} = x{j}) | (x{i} = z{i}), (y{i} = x{j}) | (z{i} = x{j})"
            )
        },
    ];
    for disguise in disguises {
        let mut premises: Vec<String> = (0..60).map(|i| disguise(i, i + 1)).collect();
        fastrand::Rng::with_seed(5).shuffle(&mut premises);
        let bounded =
            options(|options| (options.proof, options.proof_memory) = (Proof::Lemmas, 4 << 20));
        let answer = decide(
            &problems(format!("{} |- ~x0 = ~x60", premises.join(", ")))[0],
            &bounded,
        );
        assert_eq!(certified(&answer).verdict().to_string(), "valid");
    }
}

#[test]
fn the_form_of_proof_is_as_asked() {
    let kind = |text: &str, proof| {
        ["tableau", "lemmas"].into_iter().find(|kind| {
            certificate(text, proof)
                .to_string()
                .contains(&format!("\n{kind}\n"))
        })
    };
    let (small, deep) = ("p = q -> q = p", families::text("context", 40, 0));
    assert_eq!(
        [
            kind(small, Proof::Auto),
            kind(small, Proof::Lemmas),
            kind(&deep, Proof::Auto)
        ],
        [Some("tableau"), Some("lemmas"), Some("lemmas")]
    );
    let answer = decide(
        &problems(&deep)[0],
        &options(|options| options.proof = Proof::Tableau),
    );
    assert!(
        matches!(answer.reason(), Some(Reason::Limit(why)) if why.contains("limit of 1000000 nodes")),
        "{:?}",
        answer.reason()
    );
}

/// Shared assumptions go through one incremental solver, which must answer as separate ones do.
#[test]
fn a_batch_under_shared_assumptions_answers_as_its_problems_do() {
    let folder = tempfile::tempdir().unwrap();
    let mut rng = fastrand::Rng::with_seed(3);
    for (seed, kept) in [(1, 190), (2, 250), (3, 120), (4, 400)] {
        let mut text = thinned_clauses(seed, kept);
        let mut identity = || {
            format!(
                "(t{} = {}{})",
                rng.u8(12..24),
                if rng.bool() { "t2" } else { "p" },
                rng.u8(..10)
            )
        };
        for round in 0..70 {
            let (a, b, c) = (identity(), identity(), identity());
            text += &[
                format!("{a}, {b} |- {c}\n"),
                format!("~{a} | ~{b} | ~{c}\n"),
                format!("{a}, {b} |- {a}\n"),
                format!("assume {a} | ~{b} | ~{c}\n"),
            ][round % 7 % 4];
        }
        std::fs::write(folder.path().join("batch.sci"), &text).unwrap();
        let batch = run_in(
            folder.path(),
            &[
                "prove",
                "batch.sci",
                "--quiet",
                "--proof",
                "lemmas",
                "--cert",
                "batch.cert",
            ],
            "",
        );
        assert_eq!(
            batch.out.split_whitespace().collect::<Vec<_>>().join(" "),
            verdicts(&problems(&text)),
            "{}",
            batch.err
        );
        assert_eq!(
            run_in(
                folder.path(),
                &["check", "batch.cert", "--against", "batch.sci", "--quiet"],
                ""
            )
            .out,
            batch.out
        );
    }
}

#[test]
fn a_short_cross_check_finds_no_disagreement() {
    for connectives in ["defined", "primitive"] {
        let campaign = run(
            &[
                "cross-check",
                "examples/identity.sci",
                "--random",
                "150",
                "--seed",
                "1",
                "--exhaustive",
                "4",
                "--connectives",
                connectives,
            ],
            "",
        );
        assert_eq!(campaign.status, 0, "{}", campaign.out);
        assert_has(&campaign.out, "0 not answered by all, 0 disagreements");
    }
    let count = |shard| {
        run(&["cross-check", "--exhaustive", "4", "--shard", shard], "")
            .out
            .lines()
            .last()
            .unwrap()
            .split(' ')
            .next()
            .unwrap()
            .to_string()
    };
    assert_eq!(
        ["1/1", "1/3", "2/3", "3/3"].map(count),
        ["20", "7", "7", "6"]
    );
}

/// Nine pigeons take more conflicts than the short search may have.
#[test]
fn the_solver_finishes_what_the_short_search_began() {
    let mut text = String::new();
    for pigeon in 0..9 {
        let holes: Vec<_> = (0..8).map(|hole| format!("p{pigeon}_{hole}")).collect();
        text += &format!("assume {}\n", holes.join(" | "));
        for (other, hole) in itertools::iproduct!(0..pigeon, 0..8) {
            text += &format!("assume ~(p{pigeon}_{hole} & p{other}_{hole})\n");
        }
    }
    let method = options(|options| options.proof = Proof::Lemmas);
    let answer = decide(&problems(text + "false")[0], &method);
    assert_eq!(certified(&answer).verdict(), sci_sat::Verdict::Valid);
}

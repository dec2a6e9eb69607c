//! The dual tableau, as an engine and as a form of proof.

use std::collections::HashSet;

use proptest::prelude::*;
use sci_sat::{Connectives, Engine, Format, Picture, Proof, Question, Verdict, decide};

use crate::semantics::{seeded, trees};
use crate::support::*;

const TRANSITIVE: &str = "p = q, q = r |- ~p = ~r";

fn nodes(text: &str, engine: &str) -> Vec<u64> {
    let answers = run(
        &[
            "prove", "-", "--json", "--proof", "dual", "--engine", engine,
        ],
        text,
    )
    .json();
    let proofs = answers.iter().filter(|answer| answer["verdict"] == "valid");
    proofs
        .map(|answer| {
            assert_eq!(answer["certificate"]["kind"], "dual");
            assert!(answer["certificate"]["depth"].as_u64() > Some(1));
            answer["certificate"]["nodes"].as_u64().unwrap()
        })
        .collect()
}

#[test]
fn every_engine_gives_short_proofs() {
    let axiom = "((p = q) & (r = s)) -> ((p = r) = (q = s))";
    for engine in ["dual", "varisat", "splr", "tableau", "tableau-plain"] {
        assert_eq!(nodes(&format!("{TRANSITIVE}\n{axiom}"), engine), [4, 6]);
        let paper = nodes(&file("examples/paper.sci"), engine);
        assert!(
            paper.len() == 10 && paper.iter().all(|&nodes| nodes <= 35),
            "{paper:?}"
        );
    }
}

#[test]
fn a_deep_context_has_a_linear_proof() {
    let [small, large] =
        [1000, 10_000].map(|size| nodes(&families::text("context", size, 0), "dual")[0]);
    assert!(small <= 3000 && large <= 10 * small, "{small}, {large}");
}

#[test]
fn deep_splits_need_no_recursion() {
    let chain: String = (0..20_000)
        .map(|k| format!("assume p{k} -> p{}\n", k + 1))
        .collect();
    assert_eq!(nodes(&(chain + "p0 |- p20000"), "dual"), [60_002]);
}

#[test]
fn the_engine_gives_the_other_forms_of_proof() {
    for (proof, kind) in [
        ("auto", "dual"),
        ("tableau", "tableau"),
        ("lemmas", "lemmas"),
    ] {
        let answer = run(
            &[
                "prove", "-e", TRANSITIVE, "--json", "--engine", "dual", "--proof", proof,
            ],
            "",
        );
        assert_eq!(answer.json()[0]["certificate"]["kind"], kind);
    }
}

#[test]
fn constants_and_instances_of_axioms() {
    let text =
        "true\n~false\n[]p -> p\n~(true = false)\n~true = false\naxiom ~~a = a\n~~~~p = p\np = ~~q";
    let answers = run(&["prove", "-", "--json", "--engine", "dual"], text).json();
    let kinds: Vec<_> = answers
        .iter()
        .map(|answer| answer["certificate"]["kind"].as_str().unwrap())
        .collect();
    assert_eq!(
        kinds,
        ["dual", "dual", "dual", "dual", "branch", "dual", "tables"]
    );
}

#[test]
fn it_is_refused_beyond_sci() {
    for flag in ["--engine", "--proof"] {
        let refused = run(
            &["prove", "-e", "p -> p", "--logic", "WB", flag, "dual"],
            "",
        );
        assert_eq!((refused.status, refused.out.as_str()), (2, ""));
        assert_has(&refused.err, "the dual tableau has only the rules of SCI");
    }
}

#[test]
fn it_is_drawn_in_every_format() {
    let proof = certificate("p = q, q = r |- ~p -> ~r", Proof::Dual);
    assert_has(&proof.render(Picture::Text), "1. ¬(p ≡ q)");
    for (picture, rule) in [
        (Picture::Text, "(¬≡)"),
        (Picture::Svg, "(¬≡)"),
        (Picture::Html, "(¬≡)"),
        (Picture::Latex, r"({\neg}{\equiv})"),
    ] {
        assert_has(&proof.render(picture), rule);
    }
}

#[test]
fn the_fixture_checks_and_is_written_back_unchanged() {
    let text = file("tests/fixtures/v2/dual.cert");
    let certificates = sci_sat::check(&text).unwrap();
    assert_eq!(certificates.len(), 4);
    for certificate in certificates {
        let written = certificate.to_string();
        let lines: Vec<&str> = written.lines().collect();
        assert_has(&text, &lines[1..lines.len() - 1].join("\n"));
    }
    let against = [
        "check",
        "dual.cert",
        "--against",
        "dual.sci",
        "--connectives",
        "primitive",
    ];
    assert_eq!(run_in(&path("tests/fixtures/v2"), &against, "").status, 0);
}

/// The roots and nodes of a certificate that no later node cites.
fn idle_lines(text: &str) -> Vec<&str> {
    let lines = text.split_once("\ndual\n").unwrap().1.lines();
    let (mut entries, mut added, mut cited) = (0, Vec::new(), HashSet::new());
    for line in lines.take_while(|&line| line != "end") {
        let (step, conclusions) = line.split_once(" -> ").unwrap_or((line, ""));
        let count = conclusions.split_whitespace().count() + usize::from(line.starts_with("given"));
        cited.extend(
            step.split(' ')
                .skip(3)
                .map(|word| word.parse::<usize>().unwrap()),
        );
        added.push((line, entries + 1..entries + 1 + count));
        entries += count;
    }
    added.retain(|(_, range)| {
        !range.is_empty() && !range.clone().any(|entry| cited.contains(&entry))
    });
    added.into_iter().map(|(line, _)| line).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn it_agrees_and_keeps_no_idle_step(first in trees(5, 3), second in trees(5, 3), goal in trees(5, 3), is_primitive: bool) {
        let connectives = if is_primitive { Connectives::Primitive } else { Connectives::Defined };
        let reading = reading(Question::Validity, Format::Sci, connectives);
        let problem = &sci_sat::parse(format!("({first}) = ({goal}), {second} |- {goal}"), &reading).unwrap()[0];
        let dual = certified(&decide(problem, &options(|options| options.engine = Engine::Dual)));
        prop_assert_eq!(dual.verdict(), decide(problem, &Default::default()).verdict());
        if dual.verdict() == Verdict::Valid {
            let text = dual.to_string();
            prop_assert!(idle_lines(&text).is_empty(), "{}", text);
            prop_assert!(sci_sat::check(&text).is_ok());
        }
    }
}

#[test]
fn the_reader_of_a_long_proof_hears_of_a_short_dual_one() {
    let text = "p = q, q = r |- ~p = ~r\n";
    let folder = tempfile::tempdir().unwrap();
    let ask = |arguments: &[&str], text: &str| run_in(folder.path(), arguments, text);
    let size = |proof| {
        let answers = ask(&["prove", "-", "--json", "--proof", proof], text).json();
        answers[0]["certificate"]["nodes"].clone()
    };
    let note = format!(
        "line 1: note: this proof has {} nodes; `prove --proof dual` gives one of {} nodes, \
         and `prove --proof derivation` one of 2 lines\n",
        size("tableau"),
        size("dual")
    );
    for arguments in [
        &["prove", "-", "--cert", "a.cert"][..],
        &["prove", "-", "--show"],
        &["prove", "-", "-o", "a.svg"],
        &["render", "a.cert", "--to", "svg"],
    ] {
        let told = ask(arguments, text);
        assert_eq!(told.err, note, "{arguments:?}");
        assert!(!told.out.contains("dual"), "{arguments:?}");
    }
    for (flag, text) in [
        ("--json", text),
        ("--quiet", text),
        ("--proof=dual", text),
        ("--proof=auto", &text.repeat(2)),
        ("--show", &text.repeat(21)),
        ("--show", "(p = q) -> (p -> q)"),
    ] {
        assert_eq!(ask(&["prove", "-", flag], text).err, "", "{flag}");
    }
}

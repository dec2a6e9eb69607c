//! Proofs that argue without loss of generality.

use sci_sat::{Certificate, Proof, Verdict, decide, decide_all};

use crate::support::*;

/// That each of some sentences denotes what one of some others does.
fn guards(sentence: &str, count: usize, value: &str, values: usize) -> Vec<String> {
    let guard = |i| {
        let cases = (0..values).map(|j| format!("({sentence}{i} = {value}{})", (i + j) % values));
        format!("assume {}", cases.collect::<Vec<_>>().join(" | "))
    };
    (0..count).map(guard).collect()
}

fn two_alike(sentence: &str, count: usize) -> String {
    let pairs = (0..count).flat_map(|i| (0..i).map(move |j| (i, j)));
    let cases = pairs.map(|(i, j)| format!("({sentence}{i} = {sentence}{j})"));
    cases.collect::<Vec<_>>().join(" | ")
}

fn pigeons(holes: usize) -> String {
    let mut lines = guards("p", holes + 1, "h", holes);
    fastrand::Rng::with_seed(1).shuffle(&mut lines);
    format!("{}\n{}\n", lines.join("\n"), two_alike("p", holes + 1))
}

/// The size of each set of interchangeable atoms, in a certificate that is read and checked again.
fn sets(proof: &Certificate) -> Vec<usize> {
    let text = proof.to_string();
    assert_eq!(sci_sat::check(&text).unwrap()[0].verdict(), proof.verdict());
    let sets = text
        .lines()
        .filter_map(|line| line.strip_prefix("interchangeable "));
    sets.map(|atoms| atoms.split(' ').count()).collect()
}

#[test]
fn shuffled_pigeons_have_a_short_proof() {
    for holes in [12, 45] {
        let proof = certificate(&pigeons(holes), Proof::Lemmas);
        assert_eq!(
            (proof.verdict(), sets(&proof)),
            (Verdict::Valid, vec![holes])
        );
        assert!(proof.to_string().matches("\nlemma ").count() < 4 * holes * holes);
    }
}

#[test]
fn every_solver_takes_the_preferences() {
    for method in methods() {
        if is_solver(&method) && method.encoding == sci_sat::Encoding::Lazy {
            assert_eq!(
                sets(&certified(&decide(&problems(pigeons(8))[0], &method))),
                [8]
            );
        }
    }
}

#[test]
fn a_small_problem_keeps_its_plain_proof_and_any_does_on_request() {
    assert_eq!(sets(&certificate(&pigeons(4), Proof::Lemmas)), [0; 0]);
    let version = |flags: &[&str]| {
        let folder = tempfile::tempdir().unwrap();
        let arguments = [&["prove", "-", "--proof", "lemmas", "--cert", "out"], flags].concat();
        assert_has(
            &run_in(folder.path(), &arguments, pigeons(5)).out,
            ": valid",
        );
        let text = std::fs::read_to_string(folder.path().join("out")).unwrap();
        text.lines().next().unwrap().to_string()
    };
    assert_eq!(version(&[]), "sci-sat-certificates 2");
    assert_eq!(version(&["--no-symmetry"]), "sci-sat-certificates 1");
}

#[test]
fn the_symmetric_part_of_a_set_is_found() {
    let text = format!("assume h0 -> h1\n{}", pigeons(8));
    assert_eq!(sets(&certificate(&text, Proof::Lemmas)), [6]);
    // All eight have like places, but only those of one half can be swapped.
    let halves = "assume (h0 & h1 & h2 & h3) | (h4 & h5 & h6 & h7)";
    let text = format!("{halves}\n{}", pigeons(8));
    assert_eq!(sets(&certificate(&text, Proof::Lemmas)), [4, 4]);
}

#[test]
fn several_sets_serve_one_proof() {
    let premises = [guards("p", 8, "h", 7), guards("q", 7, "k", 6)].concat();
    let goal = format!("({}) & ({})", two_alike("p", 8), two_alike("q", 7));
    let text = format!("{}\n{goal}", premises.join("\n"));
    assert_eq!(sets(&certificate(&text, Proof::Lemmas)), [7, 6]);
}

#[test]
fn the_used_premises_suffice() {
    let text = format!("assume r -> s\n{}", pigeons(8));
    let used = certificate(&text, Proof::Lemmas).used_premises();
    assert_eq!(used, (1..=9).collect::<Vec<_>>());
}

#[test]
fn goals_under_shared_assumptions_do_not_share_preferences() {
    let goals = [
        two_alike("p", 13),
        "p0 = h0".into(),
        two_alike("p", 12),
        two_alike("p", 13),
    ];
    let text = [guards("p", 13, "h", 12), goals.to_vec()]
        .concat()
        .join("\n");
    let (problems, options) = (problems(text), options(|it| it.proof = Proof::Lemmas));
    let answers: Vec<_> = decide_all(&problems, &options).collect();
    let verdicts: Vec<String> = answers.iter().map(|it| it.verdict().to_string()).collect();
    assert_eq!(verdicts, ["valid", "invalid", "invalid", "valid"]);
    assert_eq!(sets(&certified(&answers[3])), [12]);
}

#[test]
fn a_proof_under_axioms_may_use_symmetry() {
    let goal = two_alike("~~p", 8);
    let text = format!(
        "axiom ~~a = a\n{}\n{goal}",
        guards("p", 8, "h", 7).join("\n")
    );
    let proof = certificate(&text, Proof::Lemmas);
    assert_eq!((proof.verdict(), sets(&proof)), (Verdict::Valid, vec![7]));
}

#[test]
fn the_drawing_states_what_is_assumed() {
    let shown = run(
        &["render", "tests/fixtures/v2/symmetry.cert", "--to", "text"],
        "",
    );
    assert_has(&shown.out, "are interchangeable.");
    assert_has(&shown.out, "(wlog 1) If p");
}

#[test]
fn verdicts_agree_with_and_without_symmetry() {
    let campaign = run(&["cross-check", "--symmetric", "60"], "");
    assert_has(&campaign.out, "60 problems: 60 agreed on by all");
    assert_has(&campaign.out, "lazy, symmetry");
}

//! The searches under axioms: completion, instances that a model by points chooses, the argument
//! against finite models, and threads.

use sci_sat::{Proof, Verdict, decide};

use crate::support::*;

const HUNTINGTON: &str = "axiom (a | b) = (b | a)\naxiom ((a | b) | c) = (a | (b | c))
    axiom (~(~a | b) | ~(~a | ~b)) = a\n";
const NO_FINITE_MODEL: &str = "axiom ~a = ~b -> a = b\naxiom ~a != true\np";

#[test]
fn completion_proves_idempotence_in_both_languages_and_every_form() {
    for language in ["defined", "primitive"] {
        for proof in [Proof::Auto, Proof::Derivation] {
            let text = format!("language {language}\n{HUNTINGTON}(p | p) = p");
            let found = certificate(&text, proof);
            let again = sci_sat::check(found.to_string()).unwrap().remove(0);
            assert_eq!(again.verdict(), Verdict::Valid);
            assert_eq!(again.used_axioms(), [0, 1, 2]);
        }
    }
}

#[test]
fn completion_takes_premises_and_antecedents_as_ground_equations() {
    let text = format!("{HUNTINGTON}r, q = (p | p) |- (s = ~~q) -> (s = p)");
    for proof in [Proof::Auto, Proof::Derivation] {
        assert_eq!(certificate(&text, proof).used_premises(), [1]);
    }
    assert_eq!(run(&["prove", "-", "-q"], text).out, "valid\n");
    assert_eq!(
        verdicts(&problems(format!("{HUNTINGTON}q = ~~p |- r = p"))),
        "invalid"
    );
}

#[test]
fn a_model_by_points_chooses_the_instance() {
    let from_subformulas = "logic WB\naxiom []([](a -> b) -> []([]a -> []b))
        axiom []([]a -> a)\naxiom (a = b) = [](a <-> b)\n[](<>(p & q) -> <>q)";
    let from_a_set = "logic WT\naxiom []([](a -> []a) -> a) -> a\n[]([]([](q -> []q) -> q) -> q)";
    for text in [from_subformulas, from_a_set] {
        assert_eq!(verdicts(&problems(text)), "valid");
    }
}

#[test]
fn an_unknown_says_if_no_finite_model_exists_and_what_to_try() {
    let unknown = |text: &str| decide(&problems(text)[0], &Default::default()).to_string();
    let said = unknown(NO_FINITE_MODEL);
    assert_has(
        &said,
        "no finite model exists, since axiom number 1 makes an operation one-to-one",
    );
    assert_has(&said, "`lemma` line");
    let onto = "language primitive\naxiom ((a | a) & (a | a)) = a\np != q, (p & p) = (q & q) |- r";
    assert_has(
        &unknown(onto),
        "makes an operation onto that cannot be one-to-one",
    );
}

#[test]
fn a_second_thread_changes_no_byte() {
    let lattice = "language primitive\naxiom (a | b) = (b | a)\naxiom (a & b) = (b & a)
        axiom ((a | b) | c) = (a | (b | c))\naxiom ((a & b) & c) = (a & (b & c))
        axiom (a | (a & b)) = a\naxiom (a & (a | b)) = a\n(p | (q & r)) = ((p | q) & (p | r))";
    for text in [&format!("{HUNTINGTON}~~p = p"), lattice] {
        let with = |jobs: &str| run(&["prove", "-", "--json", "--jobs", jobs], text).out;
        assert_has(&with("1"), r#""checked":true"#);
        assert_eq!(with("1"), with("2"));
    }
}

#[test]
fn only_a_question_about_equations_is_exported_as_bare_equations() {
    let is_bare = |text: &str| {
        let exported = run(&["export", "-", "--prove", "--to", "tptp"], text).out;
        assert_has(&exported, "conjecture");
        !exported.contains("fof(model_")
    };
    assert!(is_bare(&format!("{HUNTINGTON}p = q |- ~~p = q")));
    for text in [
        "axiom (a & b) = a\np = q",
        "axiom ~~a = a\np = ~p |- p = q",
        "axiom (a = b) = (b = a)\np = q",
        "axiom ~~a = a\np |- p = q",
        "axiom ~~a = a\np | ~p",
        "logic WB\naxiom ~~a = a\np = q",
    ] {
        assert!(!is_bare(text), "{text}");
    }
}

#[test]
fn a_large_problem_gets_one_point_where_that_will_do() {
    let possibilities: String = (0..300).map(|it| format!("assume <>p{it}\n")).collect();
    for logic in ["WB", "WT", "WH"] {
        let size = |goal: &str| {
            let found = certificate(
                &format!("logic {logic}\n{possibilities}{goal}"),
                Proof::Auto,
            );
            found.point_model().unwrap().size()
        };
        assert_eq!(size("q"), 1);
        assert!(size("p0") > 1);
    }
}

#[test]
fn a_countermodel_to_an_equation_may_be_an_algebra_times_the_truth_values() {
    let orthomodular = "language primitive\naxiom (a | b) = (b | a)\naxiom (a & b) = (b & a)
        axiom ((a | b) | c) = (a | (b | c))\naxiom ((a & b) & c) = (a & (b & c))
        axiom (a | (a & b)) = a\naxiom (a & (a | b)) = a\naxiom ~~a = a\naxiom ~(a | b) = (~a & ~b)
        axiom (a | ~a) = true\naxiom (a | (~a & (a | b))) = (a | b)
        (p | (q & r)) = ((p | q) & (p | r))";
    assert_eq!(
        certificate(orthomodular, Proof::Auto)
            .model()
            .unwrap()
            .size(),
        12
    );
}

//! `lemma` and `language` lines.

use sci_sat::{Connectives, Picture, Proof, decide};

use crate::support::*;

const THEORY: &str = "axiom contraposition := (a -> b) = (~b -> ~a)
axiom idempotence := (a & a) = a
lemma involution := ~~a = a
";

fn error(text: &str) -> String {
    sci_sat::parse(text, &Default::default())
        .unwrap_err()
        .to_string()
}

#[test]
fn a_later_proof_cites_a_lemma_by_name_and_holds_its_proof() {
    let text = format!("{THEORY}(~~p -> ~~q) = (p -> q)");
    // The lemma's own line need not have been asked.
    let last = problems(&text).remove(1);
    let found = certified(&decide(&last, &options(|it| it.proof = Proof::Derivation)));
    let again = sci_sat::check(found.to_string()).unwrap().remove(0);
    assert!(again.problem().is_same_as(&last));
    assert_eq!(again.problem().axioms().len(), 2);
    let text = format!("{THEORY}~~p = p");
    let drawn = run(&["prove", "-", "--show"], text).out;
    assert_has(&drawn, "Lemma 1 (involution). ¬¬a ≡ a");
    assert_has(&drawn, "¬¬p ≡ p  involution, a := p");
}

#[test]
fn a_lemma_is_cited_with_no_axioms_too() {
    let last = problems("logic WT\nlemma four := []a -> [][]a\n[]p -> [][][]p").remove(1);
    let found = certified(&decide(&last, &options(|it| it.proof = Proof::Derivation)));
    assert_has(&found.render(Picture::Text), "four, a := □p");
    assert!(found.used_axioms().is_empty());
}

#[test]
fn a_lemma_that_fails_is_reported_and_not_used() {
    let out = run(
        &["prove", "-"],
        "axiom ~~a = a\nlemma wrong := a = b\ngoal: p = q",
    )
    .out;
    assert_has(&out, "so this lemma is not used");
    assert_has(&out, "goal: invalid");
}

#[test]
fn a_lemma_rests_on_the_axioms_above_it_alone() {
    assert_eq!(
        verdicts(&problems("assume p\nlemma p\nq\np")),
        "invalid invalid valid"
    );
    assert_eq!(
        verdicts(&problems("lemma ~~a = a\naxiom ~~a = a\n~~p = p")),
        "invalid valid"
    );
    assert_eq!(
        verdicts(&problems(format!("{THEORY}logic SCI\n~~p = p"))),
        "valid invalid"
    );
    let classified = run(&["classify", "-", "-q"], "lemma ~~a = a\n~~p = p").out;
    assert_eq!(classified, "WB\nWB\n");
}

#[test]
fn another_form_of_proof_does_without_the_lemmas() {
    let last = problems(format!("{THEORY}~~p = p")).remove(1);
    let found = certified(&decide(&last, &options(|it| it.proof = Proof::Dual)));
    assert_has(&found.summary(), "dual tableau");
}

#[test]
fn answers_do_not_depend_on_the_threads() {
    let text = format!("{THEORY}lemma (a | b) = (b | a)\n(p | ~~q) = (q | p)\n~~~p = ~p\np = q");
    let with = |jobs: &str| run(&["prove", "-", "--json", "--jobs", jobs], text.clone()).out;
    assert_eq!(with("1"), with("4"));
}

#[test]
fn mistakes_in_a_lemma_line_are_named() {
    assert_has(&error("lemma a, b"), "a lemma is one formula");
    assert_has(
        &error("lemma l := a |- b"),
        "a lemma is a formula, with no turnstile",
    );
    assert_has(
        &error("lemma l := a\naxiom l := b"),
        "the lemma in line 1 is already called `l`",
    );
    assert_has(
        &error(&"lemma a = a\n".repeat(1_001)),
        "limit of 1000 lemmas",
    );
}

#[test]
fn the_new_words_are_still_atoms_and_names() {
    let text = "lemma -> lemma\nlanguage | ~language\nlemma 1: p = p\nlanguage: lemma\nlemma";
    assert_eq!(
        verdicts(&problems(text)),
        "valid valid valid invalid invalid"
    );
}

#[test]
fn a_language_line_changes_verdicts_and_comes_first() {
    let question = "(p & q) = ~(p -> ~q)";
    let primitive = problems(format!("logic SCI\nlanguage primitive\n{question}"));
    assert_eq!(primitive[0].connectives(), Connectives::Primitive);
    assert_eq!(verdicts(&primitive), "invalid");
    assert!(problems(primitive[0].to_string())[0].is_same_as(&primitive[0]));
    let defined = run(
        &["prove", "-", "-q"],
        format!("language defined\n{question}"),
    );
    assert_eq!((&*defined.out, &*defined.err), ("valid\n", ""));
    assert_has(
        &error("p\nlanguage primitive"),
        "read with defined connectives",
    );
    assert_has(
        &error("language native\np"),
        "`native` is an unknown language",
    );
}

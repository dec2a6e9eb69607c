//! Right derivations beside their near misses.

use super::text::check_text;
use crate::{ParseOptions, parse};

const AXIOMS: [&str; 8] = [
    "a -> (b -> a)",
    "(a -> (b -> c)) -> ((a -> b) -> (a -> c))",
    "(~a -> ~b) -> (b -> a)",
    "a = a",
    "(a = b) -> (~a = ~b)",
    "(a = b) -> ((c = d) -> ((a -> c) = (b -> d)))",
    "(a = b) -> ((c = d) -> ((a = c) = (b = d)))",
    "(a = b) -> (a -> b)",
];

fn judge(problem: &str, derivation: &str) -> Result<(), String> {
    check_text(
        derivation,
        &parse(problem, &ParseOptions::default()).unwrap()[0],
    )
}

fn wrong_at(line: usize) -> Result<(), String> {
    Err(format!("line {line} does not follow"))
}

fn as_axiom(formula: &str, number: usize) -> Result<(), String> {
    judge(formula, &format!("1: {formula} # axiom {number}"))
}

#[test]
fn an_instance_passes_under_its_own_number_alone() {
    for (index, axiom) in AXIOMS.iter().enumerate() {
        let instance = axiom.replace('a', "(p -> ~q)").replace('b', "(q = r)");
        for number in 0..=9 {
            let expected = if number == index + 1 {
                Ok(())
            } else {
                wrong_at(1)
            };
            assert_eq!(as_axiom(&instance, number), expected, "{instance} {number}");
        }
    }
}

#[test]
fn an_axiom_with_one_wrong_place_is_rejected() {
    let changes = [
        ("a", "x"),
        ("b", "x"),
        ("c", "x"),
        ("d", "x"),
        ("~", ""),
        ("->", "="),
        ("=", "->"),
    ];
    for (index, axiom) in AXIOMS.iter().enumerate() {
        for (old, new) in changes {
            for (place, _) in axiom.match_indices(old) {
                // The one letter that stands only once.
                if (index, old) == (0, "b") {
                    continue;
                }
                let miss = format!("{}{new}{}", &axiom[..place], &axiom[place + old.len()..]);
                assert_eq!(as_axiom(&miss, index + 1), wrong_at(1), "{miss}");
            }
        }
    }
}

#[test]
fn modus_ponens_needs_both_premises_earlier_and_in_order() {
    let with = |reason: &str| {
        let start = "assume p, p -> q, r\n1: p # premise\n2: p -> q # premise\n3: r # premise";
        let text = format!("{start}\n4: q # {reason}\n5: p # premise\n6: q # mp 5 2");
        judge("p, p -> q, r |- q", &text)
    };
    assert_eq!(with("mp 1 2"), Ok(()));
    for reason in [
        "mp 2 1", "mp 3 2", "mp 5 2", "mp 4 2", "mp 0 2", "mp 1 9", "premise",
    ] {
        assert_eq!(with(reason), wrong_at(4), "{reason}");
    }
    for (major, goal) in [("p -> q", "r"), ("p = q", "q")] {
        let text =
            format!("assume p, {major}\n1: p # premise\n2: {major} # premise\n3: {goal} # mp 1 2");
        assert_eq!(judge(&format!("p, {major} |- {goal}"), &text), wrong_at(3));
    }
}

#[test]
fn a_schema_is_cited_by_its_number() {
    let theory = "axiom ~~a = a\naxiom (a = b) = (b = a)";
    let with = |goal: &str, number: usize| {
        let text = format!("{theory}\n1: {goal} # schema {number}");
        judge(&format!("{theory}\n{goal}"), &text)
    };
    assert_eq!(with("~~~p = ~p", 1), Ok(()));
    assert_eq!(with("~~~p = p", 1), wrong_at(1));
    for number in [0, 2, 3] {
        assert_eq!(with("~~~p = ~p", number), wrong_at(1));
    }
}

#[test]
fn the_text_must_be_about_the_problem_and_give_every_reason() {
    for text in [
        "1: p = p # axiom 4",
        "assume q\n1: q # premise",
        "axiom a\n1: q # schema 1",
    ] {
        assert_eq!(judge("q", text), Err("it ends with another problem".into()));
    }
    let error = judge("q", "1: p = p # axiom 4\n2: q").unwrap_err();
    assert_eq!(error, "not every line has one formula and one reason");
}

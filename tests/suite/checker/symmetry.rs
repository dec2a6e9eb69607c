//! Sets of interchangeable atoms, preferences, and the step that applies them.

use super::judge;
use crate::support::assert_has;

/// A `;` stands for a line break.
const FORMULAS: &str = r#"1 atom "t"; 2 atom "c"; 3 atom "d"; 4 atom "e"; 5 atom "u";
    6 ident 1 2; 7 ident 3 1; 8 ident 1 4; 9 or 6 7; 10 or 8 9; 11 not 1; 12 and 2 3; 13 and 3 2;
    14 ident 12 5; 15 ident 5 13; 16 ident 2 3; 17 ident 16 5; 18 iff 2 3; 19 implies 2 3;
    20 not 2; 21 implies 20 3; 22 implies 3 4; 23 implies 4 2; 24 not 3; 25 not 24; 26 or 2 3;
    27 and 26 4; 28 iff 3 1; 29 iff 1 2; 30 ident 2 1"#;

const ASYMMETRIC: &str = "interchangeable set 1: the listed roots do not treat these atoms alike";
const NOT_LEFT: &str = "the atom is not among those left in the set";
const NOT_ATOMS: &str = "a set needs two or more atoms, and no atom may be listed twice";

fn certificate(logic: &str, body: &str) -> String {
    let head = "sci-sat-certificates 2; problem \"test\"; language primitive; question validity";
    format!("{head}; logic {logic}; {FORMULAS}; {body}; end; end-of-file 1;").replace(';', "\n")
}

/// Proves `u` from itself under further roots, after `symmetry` and the lemma `first`.
fn judged(premises: &[usize], symmetry: &str, first: &str) -> String {
    let stated: String = premises.iter().map(|it| format!("premise {it};")).collect();
    let goal = premises.len() + 2;
    let listed: String = (1..=goal).map(|root| format!(" {root}")).collect();
    let body = format!(
        "premise 5; {stated} goal 5; lemmas; symmetry{listed}; {symmetry}; lemma 1 {first}; \
         lemma 2; given 1; given {goal}; bot2 5 5"
    );
    judge(&certificate("SCI", &body))
}

fn with_sets(premises: &[usize], symmetry: &str) -> String {
    judged(premises, symmetry, "1+ 1-; bot2 1 1")
}

#[test]
fn order_and_nesting_are_free_outside_identities() {
    for premises in [
        &[9][..],
        &[12],
        &[16],
        &[18],
        &[21],
        &[2, 25],
        &[14, 15],
        &[27],
        &[6, 30, 7],
    ] {
        assert_eq!(with_sets(premises, "interchangeable 2 3"), "valid");
    }
    assert_eq!(with_sets(&[10], "interchangeable 2 3 4"), "valid");
}

#[test]
fn one_root_breaks_the_symmetry() {
    for premises in [&[9, 2][..], &[9, 6], &[19], &[2, 24], &[9, 20], &[2]] {
        assert_eq!(with_sets(premises, "interchangeable 2 3"), ASYMMETRIC);
    }
    // The goal `u` has the other sign than the premise `t`.
    assert_eq!(with_sets(&[1], "interchangeable 1 5"), ASYMMETRIC);
}

#[test]
fn nothing_is_reordered_inside_an_identity() {
    for premise in [14, 17] {
        assert_eq!(with_sets(&[premise], "interchangeable 2 3"), ASYMMETRIC);
    }
}

#[test]
fn an_identity_is_not_an_equivalence() {
    assert_eq!(with_sets(&[6, 7], "interchangeable 2 3"), "valid");
    assert_eq!(with_sets(&[29, 28], "interchangeable 2 3"), "valid");
    assert_eq!(with_sets(&[6, 28], "interchangeable 2 3"), ASYMMETRIC);
}

#[test]
fn a_set_counts_before_a_preference_on_an_earlier_line() {
    assert_eq!(with_sets(&[], "prefer 1 1 2; interchangeable 2 3"), "valid");
    let late = "interchangeable 2 3; prefer 1 11 2; interchangeable 1 4";
    assert_eq!(with_sets(&[], late), "valid");
    assert_has(&with_sets(&[], &format!("{late}; prefer 2 5 1")), NOT_LEFT);
}

#[test]
fn both_the_swap_and_the_cycle_are_tried() {
    let kept_by_the_cycle = [19, 22, 23];
    let kept_by_the_swap = [2, 3, 4, 27];
    for premises in [&kept_by_the_cycle[..], &kept_by_the_swap] {
        assert_eq!(with_sets(premises, "interchangeable 2 3 4"), ASYMMETRIC);
    }
}

#[test]
fn sets_are_disjoint_and_of_atoms() {
    for sets in ["", "2", "2 2", "2 3 2", "12 13", "2 3; interchangeable 3 4"] {
        assert_has(
            &with_sets(&[10], &format!("interchangeable {sets}")),
            NOT_ATOMS,
        );
    }
    let many = "interchangeable 2 3;".repeat(33);
    assert_has(&with_sets(&[10], &many), "the checker's limit");
}

#[test]
fn a_preferred_atom_is_fresh() {
    let preferring = |lines| with_sets(&[10], &format!("interchangeable 2 3 4; {lines}"));
    assert_eq!(preferring("prefer 1 20 3; prefer 2 12 4"), "valid");
    let chosen_twice = "prefer 1 1 2; prefer 2 5 2";
    let in_an_earlier_formula = "prefer 1 20 3; prefer 2 1 2";
    let (in_its_formula, in_no_set) = ("prefer 1 17 2", "prefer 1 1 5");
    for lines in [
        chosen_twice,
        in_an_earlier_formula,
        in_its_formula,
        in_no_set,
    ] {
        assert_has(&preferring(lines), NOT_LEFT);
    }
    assert_has(&preferring("prefer 2 1 2"), "expected preference 1");
}

#[test]
fn a_swap_needs_an_atom_that_is_left() {
    let symmetry = "interchangeable 2 3 4; prefer 1 1 2; prefer 2 5 3";
    let swapping = |lemma| judged(&[10], symmetry, lemma);
    assert_eq!(swapping("1=3 1!=2; swap 1 3; bot1 1 2"), "valid");
    assert_eq!(swapping("5=4 5!=3; swap 2 4; bot1 5 3"), "valid");
    assert_has(&swapping("5=2 5!=3; swap 2 2; bot1 5 3"), NOT_LEFT);
    assert_has(&swapping("1=5 1!=2; swap 1 5; bot1 1 2"), NOT_LEFT);
    assert_has(
        &swapping("1=4 1!=2; swap 1 3; bot1 1 2"),
        "not on this branch",
    );
    assert_has(&swapping("1=3 1!=2; swap 3 3; bot1 1 2"), "out of range");

    let in_the_formula = "20=2 20!=3; swap 1 2; bot1 20 3";
    let symmetry = "interchangeable 2 3 4; prefer 1 20 3";
    assert_has(&judged(&[10], symmetry, in_the_formula), NOT_LEFT);
}

#[test]
fn a_preference_takes_atoms_out_of_every_set_and_speaks_of_one() {
    let judged = |preferences: &str, lemma: &str| {
        let sets = "interchangeable 2 3; interchangeable 1 4";
        judged(&[], &format!("{sets}; {preferences}"), lemma)
    };
    let good = "5=3 5!=2; swap 1 3; bot1 5 2";
    assert_eq!(judged("prefer 1 5 2", good), "valid");
    assert_has(
        &judged("prefer 1 5 2", "5=4 5!=2; swap 1 4; bot1 5 2"),
        NOT_LEFT,
    );
    assert_has(&judged("prefer 1 11 2; prefer 2 5 1", good), NOT_LEFT);
}

#[test]
fn only_listed_roots_are_given() {
    let body = |listed: &str| {
        let proof = "lemma 1; given 1; given 2; bot2 2 2";
        format!("premise 2; goal 2; lemmas; symmetry {listed}; {proof}")
    };
    assert_eq!(judge(&certificate("SCI", &body("1 2"))), "valid");
    assert_has(
        &judge(&certificate("SCI", &body("1"))),
        "does not list this root",
    );
    assert_has(&judge(&certificate("SCI", &body("1 2 3"))), "out of range");

    let in_version_1 = certificate("SCI", &body("1 2"))
        .replace("certificates 2", "certificates 1")
        .replace("logic SCI", "");
    assert_has(&judge(&in_version_1), "expected `lemma`");
}

#[test]
fn a_swap_holds_at_point_0_only() {
    let body = "premise 5; goal 5; lemmas; symmetry 1 2; interchangeable 2 3; prefer 1 1 2; \
        lemma 1 1=3 1+ 2-; swap 1 3; bot2 1 2; lemma 2 1=3 1- 2+; swap 1 3; bot2 2 1; \
        lemma 3 1=3 1!=2; agree 1 2 1 2; bot1 1 2; lemma 4; given 1; given 2; bot2 5 5";
    assert_eq!(judge(&certificate("WF", body)), "valid");
    for logic in ["WB", "WT", "WH"] {
        assert_has(
            &judge(&certificate(logic, body)),
            "not known to hold at every point",
        );
    }
}

#[test]
fn conjunctions_that_share_too_much_are_refused() {
    let with_links = |links: usize| {
        let mut text = String::from("1 atom \"p\"; 2 atom \"q\"; 3 and 1 2; 4 iff 3 3;");
        for chain in (5..).step_by(2).take(links) {
            let (earlier, link) = (chain - 2, chain + 1);
            text += &format!(
                "{chain} and {earlier} {}; {link} iff {chain} {chain};",
                chain - 1
            );
        }
        let top = 4 + 2 * links;
        text += &format!("premise {top}; goal {top}; lemmas; symmetry 1 2; interchangeable 1 2;");
        text += &format!("lemma 1; given 1; given 2; bot2 {top} {top}; end; end-of-file 1;");
        let head =
            "sci-sat-certificates 2; problem \"test\"; language primitive; question validity";
        judge(&format!("{head}; {text}").replace(';', "\n"))
    };
    assert_eq!(with_links(100), "valid");
    assert_has(&with_links(5000), "the checker's limit");
}

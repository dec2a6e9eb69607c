//! Open branches and their models.

use super::{assert_judged, assert_near_misses, certificate};

const CLOSED: &str = "the branch is closed";
const SIGN: &str = "a sign is wrong";
const MEMBERS: &str = "the classes must hold exactly the formulas on the branch";
const ELEMENTS: &str = "the elements must be 0, 1, 2";

#[test]
fn decomposition_and_saturation() {
    let good = "premise 7; goal 4; branch; ident+ 7 1; not- 4 1; class + 1 2; class - 4; class + 7";
    assert_near_misses(
        good,
        "invalid",
        &[
            (
                "; not- 4 1",
                "",
                "formula 4: the branch is not saturated: the formula is not decomposed",
            ),
            (
                "class + 1 2",
                "class + 1; class + 2",
                "step 1: the branch is not saturated: the classes lack an equality",
            ),
            ("ident+ 7 1", "ident+ 7 2", "step 2: the branch is closed"),
            (
                "ident+ 7 1",
                "ident+ 7 3",
                "step 1: a number is out of range",
            ),
            ("ident+ 7 1", "ident- 7 1", "step 1: a sign is wrong"),
            (
                "ident+ 7 1",
                "iff+ 7 1",
                "step 1: the rule is not for this formula's connective",
            ),
            (
                "not- 4 1",
                "not- 4 1; not- 4 1",
                "step 3: the formula is decomposed twice",
            ),
            (
                "not- 4 1",
                "not- 4 1; not- 5 1",
                "step 3: a premise is not on this branch",
            ),
            ("class - 4", "class + 4", "formula 4: a sign is wrong"),
            (
                "class - 4; class + 7",
                "class - 4 7",
                "formula 7: a sign is wrong",
            ),
            ("; class + 7", "", MEMBERS),
            ("class + 7", "class + 7 3", MEMBERS),
            ("goal 4", "goal 4; goal 7", "the root: the branch is closed"),
            ("goal 4", "goal 4; goal 2", "step 1: the branch is closed"),
            ("goal 4", "goal 4; goal 3", MEMBERS),
        ],
    );
}

#[test]
fn inequalities_and_congruences() {
    assert_near_misses(
        "goal 7; branch; ident- 7 1; class + 1; class + 2; class - 7",
        "invalid",
        &[("1; class + 2", "1 2", CLOSED)],
    );
    assert_judged(
        "goal 14; branch; ident- 14 1; class + 1; class - 14",
        CLOSED,
    );
    assert_judged(
        "goal 14; branch; ident- 14 2; class + 1; class - 14",
        CLOSED,
    );
    let negations = "premise 7; goal 9; branch; ident+ 7 1; ident- 9 4; not- 4 1; not- 5 1; class + 1 2; class - 4; class - 5; class + 7; class - 9";
    assert_judged(
        negations,
        "formula 5: the branch is not saturated: the classes lack an equality",
    );
    assert_judged(&negations.replace("4; class - 5", "4 5"), CLOSED);
    let implications = "premise 7; goal 20; branch; ident+ 7 1; ident- 20 1; implies+ 10 3; implies+ 11 3; class + 1 2; class + 3; class + 7; class + 10; class + 11; class - 20";
    assert_judged(
        implications,
        "formula 11: the branch is not saturated: the classes lack an equality",
    );
}

#[test]
fn smaller_models() {
    let good = "goal 9; branch; ident- 9 4; not- 4 1; not- 5 1; class + 1; class + 2; class - 4; class - 5; class - 9; elements 0 1 2 3 2";
    assert_near_misses(
        good,
        "invalid",
        &[
            (
                "0 1 2 3 2",
                "0 1 2 2 2",
                "the elements: the model breaks the condition on a connective",
            ),
            (
                "0 1 2 3 2",
                "0 0 1 2 1",
                "formula 5: the model gives an operation two values",
            ),
            ("0 1 2 3 2", "0 1 2 3 0", SIGN),
            ("0 1 2 3 2", "0 1 2 3", ELEMENTS),
            ("0 1 2 3 2", "0 1 2 3 2 2", ELEMENTS),
            ("0 1 2 3 2", "0 1 2 3 4000000000", ELEMENTS),
        ],
    );
    assert_eq!(
        sci_sat::check(certificate(good)).unwrap()[0]
            .model()
            .unwrap()
            .size(),
        4
    );
}

#[test]
fn a_branch_with_one_sign_gets_an_element_of_the_other() {
    for (body, designated) in [
        ("premise 1; branch; class + 1", [false, true]),
        ("goal 1; branch; class - 1", [false, true]),
        ("branch", [false, true]),
    ] {
        let certificates = sci_sat::check(certificate(body)).unwrap();
        let model = certificates[0].model().unwrap();
        assert_eq!(
            (0..model.size())
                .map(|element| model.is_designated(element))
                .collect::<Vec<_>>(),
            designated
        );
        assert_eq!(
            [0, 1].map(|element| model.apply(sci_sat::Connective::Not, &[element])),
            [Some(1), Some(0)]
        );
    }
}

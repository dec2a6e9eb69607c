//! Lemmas. A sound lemma that is not the problem's refutation fails only at the end.

use super::{assert_judged, assert_near_misses};

const SOUND: &str = "the end: the last lemma must refute the problem alone";
const ABSENT: &str = "a premise is not on this branch";
const STAYS_OPEN: &str = "does not close at once";
const CONNECTIVE: &str = "the rule is not for this formula's connective";
const OPEN: &str = "lemma 1: a branch is left open";

#[track_caller]
fn assert_lemma(lemma: &str, misses: &[(&str, &str, &str)]) {
    assert_near_misses(&format!("goal 3; lemmas; lemma 1 {lemma}"), SOUND, misses);
}

#[test]
fn a_whole_proof() {
    let good = "premise 6; premise 1; goal 2; lemmas; lemma 1 6+ 1+ 2-; implies+ 6; lemma 2 1-; given 2; bot2 1 1; lemma 3; given 1; given 3; use 2 1";
    assert_near_misses(
        good,
        "valid",
        &[
            ("use 2 1", "use", "lemma 3: a branch is left open"),
            ("use 2 1", "use 2", "lemma 3: a branch is left open"),
            ("use 2 1", "use 1", "lemma 3: a branch is left open"),
            (
                "use 2 1",
                "use 3",
                "lemma 3, step 3: only an earlier lemma can be used",
            ),
            ("use 2 1", "use 2 1 4", "only an earlier lemma can be used"),
            (
                "given 2; bot2 1 1",
                "use 3",
                "lemma 2, step 1: only an earlier lemma can be used",
            ),
            (
                "given 3; use 2 1",
                "use 1",
                "lemma 3, step 2: more than one fact of the lemma used is not on this branch",
            ),
            (
                "use 2 1",
                "use 2 1; use 1",
                "lemma 3, step 4: the tableau is already closed",
            ),
            ("lemma 3", "lemma 3 3+", SOUND),
            (
                "given 3",
                "given 4",
                "lemma 3, step 2: a number is out of range",
            ),
            (
                "given 2",
                "given 3",
                "lemma 2, step 2: a premise is not on this branch",
            ),
            ("; implies+ 6", "", OPEN),
            ("premise 1", "premise 3", ABSENT),
        ],
    );
    assert_judged(&good.replace("use 2 1", "use 2 1 2 1"), "valid");
    assert_judged("goal 1; lemmas", SOUND);
    assert_judged("goal 1; lemmas; lemma 1", OPEN);
}

#[test]
fn a_contradiction_stays_inside_its_lemma_and_branch() {
    assert_judged(
        "goal 3; lemmas; lemma 1 1+ 1-; bot2 1 1; lemma 2; bot2 1 1",
        "lemma 2, step 1: a premise is not on this branch",
    );
    assert_judged(
        "goal 3; lemmas; lemma 1 1+ 1-; bot2 1 1; lemma 2; use 1",
        "more than one fact",
    );
    assert_judged(
        "goal 3; lemmas; lemma 1 1-; split 1; bot2 1 1; bot2 1 1",
        "lemma 1, step 3: a premise is not on this branch",
    );
    assert_judged(
        "goal 3; lemmas; lemma 1 1=2 2=3 1!=3; tran 1 2 3; bot1 1 3; lemma 2 1!=3; bot1 1 3",
        "lemma 2, step 1: a premise is not",
    );
}

#[test]
fn split() {
    assert_lemma(
        "4=1; split 4; not+ 4 1; bot2 4 1; not- 4 1; bot2 1 4",
        &[
            ("; not- 4 1; bot2 1 4", "", OPEN),
            (
                "not- 4 1",
                "not+ 4 1",
                "lemma 1, step 4: a premise is not on this branch",
            ),
            (
                "not+ 4 1",
                "not- 4 1",
                "lemma 1, step 2: a premise is not on this branch",
            ),
            ("split 4", "split 5", ABSENT),
            ("split 4; ", "", ABSENT),
        ],
    );
}

#[test]
fn decomposition() {
    assert_lemma(
        "6+ 1+ 2-; implies+ 6",
        &[
            (" 1+", "", STAYS_OPEN),
            (" 2-", "", STAYS_OPEN),
            ("6+ 1+", "6- 1+", ABSENT),
            ("implies+ 6", "or+ 6", CONNECTIVE),
            ("implies+ 6", "implies+ 1", CONNECTIVE),
            ("implies+ 6", "implies+ 6 4", "a number is out of range"),
            ("implies+ 6", "implies+ 6 3", OPEN),
        ],
    );
    assert_lemma(
        "6+ 1+ 2-; implies+ 6 1 3; bot2 1 1; bot2 2 2",
        &[
            ("bot2 1 1; bot2 2 2", "bot2 2 2; bot2 1 1", ABSENT),
            ("; bot2 2 2", "", OPEN),
        ],
    );
    assert_lemma(
        "7+ 1!=2; ident+ 7",
        &[("1!=2", "1=2", STAYS_OPEN), ("1!=2", "1!=3", STAYS_OPEN)],
    );
    assert_lemma(
        "7+ 1!=2; ident+ 7 1 2; bot1 1 2; bot1 2 1",
        &[("1!=2", "1=2", ABSENT)],
    );
    assert_lemma(
        "7- 1=2; ident- 7",
        &[
            ("1=2", "1!=2", STAYS_OPEN),
            ("1=2", "1+ 2+", STAYS_OPEN),
            ("1=2", "1+ 2-", STAYS_OPEN),
        ],
    );
    assert_lemma("7- 1=2; ident- 7 1; bot1 1 2", &[("1=2", "1+ 2+", ABSENT)]);
    assert_lemma(
        "6- 1=2; implies- 6",
        &[
            ("1=2", "1=3", STAYS_OPEN),
            ("6- 1=2; implies- 6", "6+ 1=2; implies+ 6", STAYS_OPEN),
        ],
    );
    assert_lemma(
        "14-; ident- 14",
        &[("14-; ident- 14", "14+; ident+ 14", STAYS_OPEN)],
    );
    assert_lemma(
        "15-; implies- 15",
        &[("15-; implies- 15", "15+; implies+ 15", STAYS_OPEN)],
    );
}

#[test]
fn choices() {
    assert_lemma(
        "7+ 7+!@1 7+!@2; ident+ 7",
        &[
            ("7+!@2", "7+@2", STAYS_OPEN),
            ("7+!@2", "7-!@2", STAYS_OPEN),
            ("7+!@2", "8+!@2", STAYS_OPEN),
        ],
    );
    assert_lemma(
        "7-@4 1=2; chosen 7-@4; bot1 1 2",
        &[
            (
                "7-@4 1=2",
                "7-!@4 1=2",
                "step 1: a premise is not on this branch",
            ),
            (
                "7-@4 1=2",
                "7-@1 1=2",
                "step 1: a premise is not on this branch",
            ),
            (
                "7-@4 1=2; chosen 7-@4",
                "7-@2 1=2; chosen 7-@2",
                "step 2: a premise is not on this branch",
            ),
            (
                "7-@4 1=2; chosen 7-@4",
                "7+@4 1=2; chosen 7+@4",
                "a number is out of range",
            ),
            ("7-@4 1=2; chosen 7-@4", "1-@1 1=2; chosen 1-@1", CONNECTIVE),
        ],
    );
    assert_lemma(
        "6+@2 6-; chosen 6+@2; bot2 6 6",
        &[("@2 6-", "@2 6+", ABSENT)],
    );
    assert_lemma(
        "6+@2 1=2; chosen 6+@2; bot2 2 1",
        &[("bot2 2 1", "bot2 1 2", ABSENT)],
    );
}

#[test]
fn transitivity() {
    assert_lemma(
        "2=1 2=3 3=4 1!=4; tran 1 2 3 4; bot1 1 4",
        &[
            (" 2=3", "", "step 1: a premise is not on this branch"),
            ("3=4", "3!=4", "step 1: a premise is not on this branch"),
            (
                "tran 1 2 3 4",
                "tran 1 2 3",
                "step 2: a premise is not on this branch",
            ),
            (
                "tran 1 2 3 4",
                "tran 1 4",
                "the premises do not have the rule's form",
            ),
            (
                "tran 1 2 3 4",
                "tran",
                "the premises do not have the rule's form",
            ),
        ],
    );
    // Equalities that no lemma's facts mention must be kept apart from each other and from signs.
    assert_lemma(
        "1=2 2=3 3=4 4=5 1!=5; tran 1 2 3; tran 3 4 5; tran 1 3 5; bot1 1 5",
        &[
            ("; tran 3 4 5", "", ABSENT),
            ("tran 1 3 5", "tran 1 4 5", ABSENT),
            ("tran 1 3 5; bot1 1 5", "bot1 1 3", ABSENT),
        ],
    );
    assert_judged(
        "goal 3; lemmas; lemma 1 1=2 2=3 1+ 3-; tran 1 2 3; bot2 1 3; lemma 2 1+ 3- 2+ 1=2 2=3; bot2 1 3",
        "lemma 2, step 1: a premise is not",
    );
}

#[test]
fn congruence() {
    const ARGUMENTS: &str = "the arguments are not known to be equal";
    assert_lemma(
        "1=2 4!=5; cong-not 4 5; bot1 4 5",
        &[
            ("1=2", "1=3", ARGUMENTS),
            ("1=2", "1!=2", ARGUMENTS),
            ("cong-not 4 5", "cong-not 4 6", CONNECTIVE),
        ],
    );
    assert_lemma(
        "1=2 10!=11; cong-implies 10 11; bot1 10 11",
        &[
            ("cong-implies 10 11", "cong-implies 10 13", ARGUMENTS),
            ("cong-implies 10 11", "cong-implies 10 6", ARGUMENTS),
            ("cong-implies 10 11", "cong-implies 13 6", ARGUMENTS),
            ("cong-implies 10 11", "cong-implies 10 8", CONNECTIVE),
            ("cong-implies 10 11", "cong-ident 10 8", CONNECTIVE),
        ],
    );
    assert_lemma(
        "1=2 12!=8; cong-ident 12 8; bot1 12 8",
        &[("1=2 ", "", ARGUMENTS)],
    );
}

#[test]
fn closure() {
    assert_lemma(
        "1=2 1!=2; bot1 2 1",
        &[(" 1=2", "", ABSENT), (" 1!=2", "", ABSENT)],
    );
    assert_lemma("1!=1; bot1 1 1", &[("1!=1", "1=1", ABSENT)]);
    assert_lemma(
        "1=2 1+ 2-; bot2 1 2",
        &[
            (" 1=2", "", ABSENT),
            (" 1+", "", ABSENT),
            (" 2-", "", ABSENT),
            ("bot2 1 2", "bot2 2 1", ABSENT),
        ],
    );
}

/// Using one long lemma over and over would make checking quadratic.
#[test]
fn the_cost_of_using_lemmas_is_bounded() {
    let repeated = |uses: usize| {
        format!(
            "goal 15; lemmas; lemma 1 {}1+; implies- 15; lemma 2; given 1; use {}; implies- 15",
            "15- ".repeat(2047),
            "1 ".repeat(uses)
        )
    };
    assert_judged(&repeated(65_536), "valid");
    assert_judged(
        &repeated(65_537),
        "long lemmas are used more often than the checker's limit allows",
    );
}

//! Dual tableaux. One whose steps are all accepted, but that is unfinished, fails only at its end.

use super::{certificate, judge};

const UNFINISHED: &str = "the end: a branch is left open";
const CONCLUSIONS: &str = "the conclusions are not those of the rule";
const PREMISES: &str = "the premises do not have the rule's form";
const CONNECTIVE: &str = "the rule is not for this formula's connective";
const ARGUMENTS: &str = "the arguments are not known to be equal";
const ABSENT: &str = "a premise is not on this branch";
const MISSING: &str = "a disjunct of the rule is missing";

/// Formulas 22 to 25 are `¬¬p`, `⊤`, `⊥` and `¬(p ≡ q)`.
fn judged(body: &str) -> String {
    let text = certificate(&format!("22 not 4; 23 true; 24 false; 25 not 7; {body}"));
    judge(&text.replace("certificates 1", "certificates 2"))
}

/// Each case is the roots, the nodes, and the end of the judgement.
#[track_caller]
fn assert_cases(cases: &[(&str, &str, &str)]) {
    for (roots, nodes, expected) in cases {
        let given: Vec<String> = (1..=roots.split(';').count())
            .map(|root| format!("given {root}"))
            .collect();
        let judgement = judged(&format!("{roots}; dual; {}; {nodes}", given.join("; ")));
        assert!(
            judgement.ends_with(expected),
            "{roots}; {nodes}\n  gave: {judgement}\n  not: {expected}"
        );
    }
}

#[test]
fn the_shape_of_the_tree() {
    let roots = "premise 7; premise 1; goal 2";
    let first = "1 0 not-ident 1 -> ~1 ~2; 2 1 clash 3 5";
    let with = |second: &str| format!("{first}; {second}");
    assert_cases(&[
        (
            roots,
            &with("3 0 not-ident 1 -> 1 2; 4 3 clash 6 2"),
            "valid",
        ),
        (roots, first, MISSING),
        (roots, &with("3 0 not-ident 1 -> 1 2"), UNFINISHED),
        (
            roots,
            &with("3 0 not-ident 1 -> 1 2; 4 3 clash 3 5"),
            ABSENT,
        ),
        (
            roots,
            &with("3 0 not-ident 1 -> 1 2; 4 3 clash 6 8"),
            ABSENT,
        ),
        (
            roots,
            &with("3 0 not-ident 1 -> 1 2; 4 0 clash 6 2"),
            "node 4: a branch is left open",
        ),
        (roots, &with("3 0 not-ident 1 -> ~1 ~2"), CONCLUSIONS),
        (roots, &with("3 1 not-ident 1 -> 1 2"), MISSING),
        (roots, &with("3 0 not-ident 2 -> 1 2"), MISSING),
        (roots, &with("3 0 sym 1 -> ~2=1"), MISSING),
        (
            roots,
            &with("3 0 not-ident 1 -> 1 2; 4 3 clash 6 2; 5 4 clash 6 2"),
            "already closed",
        ),
        (roots, "given 4", "the root: a number is out of range"),
    ]);
}

#[test]
fn each_decomposition_adds_exactly_its_cases() {
    let entries = ["1", "~1", "2", "~2", "1 2", "~1 2", "1 ~2", "~1 ~2", "2 1"];
    for (root, rule, first) in [
        ("premise 4", "not-not", "1"),
        ("goal 6", "implies", "~1 2"),
        ("premise 6", "not-implies", "1"),
        ("premise 7", "not-ident", "~1 ~2"),
        ("goal 16", "and", "1"),
        ("premise 16", "not-and", "~1 ~2"),
        ("goal 17", "or", "1 2"),
        ("premise 17", "not-or", "~1"),
        ("goal 18", "iff", "~1 2"),
        ("premise 18", "not-iff", "~1 ~2"),
    ] {
        for added in entries {
            let expected = if added == first {
                UNFINISHED
            } else {
                CONCLUSIONS
            };
            assert_cases(&[(root, &format!("1 0 {rule} 1 -> {added}"), expected)]);
        }
    }
    assert_cases(&[
        ("premise 6", "1 0 implies 1 -> ~1 2", PREMISES),
        ("goal 6", "1 0 not-implies 1 -> 1", PREMISES),
        ("goal 17", "1 0 implies 1 -> ~1 2", CONNECTIVE),
        ("goal 7", "1 0 ident 1 -> ~1 2", CONNECTIVE),
        ("goal 7", "1 0 not-ident 1 -> ~1 ~2", PREMISES),
        ("premise 7", "1 0 not-iff 1 -> ~1 ~2", PREMISES),
        ("premise 18", "1 0 not-ident 1 -> ~1 ~2", CONNECTIVE),
        ("premise 1", "1 0 not-not 1 -> 1", CONNECTIVE),
    ]);
}

#[test]
fn the_rules_of_identity() {
    let both = "premise 7; premise 8";
    assert_cases(&[
        (both, "1 0 ref -> ~6=6", UNFINISHED),
        (both, "1 0 ref -> ~1=3", CONCLUSIONS),
        (both, "1 0 ref -> 14", CONCLUSIONS),
        (both, "1 0 sym 1 -> ~2=1", UNFINISHED),
        (both, "1 0 sym 1 -> ~3=1", CONCLUSIONS),
        ("goal 7", "1 0 sym 1 -> ~2=1", PREMISES),
        (both, "1 0 tran 1 2 -> ~1=3", UNFINISHED),
        (both, "1 0 tran 1 2 -> ~3=1", CONCLUSIONS),
        (both, "1 0 tran 2 1 -> ~2=2", PREMISES),
        ("premise 7; goal 8", "1 0 tran 1 2 -> ~1=3", PREMISES),
        (both, "1 0 cong-not 1 -> ~4=5", UNFINISHED),
        (both, "1 0 cong-not 2 -> ~4=5", ARGUMENTS),
        (both, "1 0 cong-not -> ~4=5", ARGUMENTS),
        (both, "1 0 cong-not 1 -> 9", CONCLUSIONS),
        ("premise 9", "1 0 cong-not 1 -> ~1=2", CONNECTIVE),
        (both, "1 0 cong-implies 1 2 -> ~6=11", UNFINISHED),
        (both, "1 0 cong-implies 2 1 -> ~6=11", ARGUMENTS),
        (both, "1 0 cong-implies 1 -> ~6=11", ARGUMENTS),
        (both, "1 0 cong-implies 1 2 -> ~6=8", CONNECTIVE),
        (both, "1 0 cong-ident 1 2 -> ~7=8", UNFINISHED),
    ]);
}

#[test]
fn what_closes_a_branch() {
    assert_cases(&[
        ("premise 1; goal 1", "1 0 clash 2 1", "valid"),
        ("premise 1; goal 1", "1 0 clash 1 2", PREMISES),
        ("premise 1; goal 1", "1 0 clash 2 1 -> 2", CONCLUSIONS),
        ("premise 1; goal 2", "1 0 clash 2 1", PREMISES),
        ("premise 1; goal 4", "1 0 clash 2 1", PREMISES),
        ("goal 1; goal 4", "1 0 clash 1 2", "valid"),
        ("premise 1; premise 4", "1 0 clash 1 2", "valid"),
        ("premise 1; premise 22", "1 0 clash 1 2", PREMISES),
        ("premise 7; goal 7", "1 0 clash 2 1", "valid"),
        ("premise 7; goal 8", "1 0 clash 2 1", PREMISES),
        ("premise 7; goal 18", "1 0 clash 2 1", PREMISES),
        ("premise 7; goal 25", "1 0 clash 2 1", PREMISES),
        ("premise 7; premise 25", "1 0 clash 1 2", "valid"),
        ("goal 14", "1 0 same 1", "valid"),
        ("premise 14", "1 0 same 1", PREMISES),
        ("goal 7", "1 0 same 1", PREMISES),
        ("goal 19", "1 0 same 1", PREMISES),
        ("goal 23", "1 0 const 1", "valid"),
        ("premise 24", "1 0 const 1", "valid"),
        ("goal 24", "1 0 const 1", PREMISES),
        ("premise 23", "1 0 const 1", PREMISES),
        ("goal 1", "1 0 const 1", PREMISES),
    ]);
}

#[test]
fn its_form_is_checked_and_version_1_lacks_it() {
    let body = "goal 14; dual; given 1; 1 0 same 1";
    assert!(judge(&certificate(body)).contains("unknown kind of evidence `dual`"));
    assert_cases(&[
        ("goal 14", "1 0 F 1", "unknown rule `F`"),
        ("goal 14", "1 0 ref -> ~1=99", "no earlier line defines it"),
        ("goal 14", "1 0 ref -> 1=1", "found `1=1`"),
    ]);
}

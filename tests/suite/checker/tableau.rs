//! Pure tableaux. A tableau whose steps are all accepted, but that is unfinished, fails only at its end.

use super::{assert_judged, assert_near_misses};

const UNFINISHED: &str = "the end: a branch is left open";
const CONCLUSIONS: &str = "the conclusions are not those of the rule";
const PREMISES: &str = "the premises do not have the rule's form";
const SIGN: &str = "a sign is wrong";
const CONNECTIVE: &str = "the rule is not for this formula's connective";
const ARGUMENTS: &str = "the arguments are not known to be equal";
const ABSENT: &str = "a premise is not on this branch";

#[test]
fn a_whole_tableau() {
    let second = "; 4 0 ident+ 1 -> w4-:1 w5-:2 w4-=w5-; 5 4 F 2 8 -> w2+=w4-; 6 5 bot2 11";
    let good = format!(
        "premise 7; premise 1; goal 2; tableau; given 1 w1+; given 2 w2+; given 3 w3-; 1 0 ident+ 1 -> w4+:1 w5+:2 w4+=w5+; 2 1 F 3 5 -> w3-=w5+; 3 2 bot2 7{second}"
    );
    assert_near_misses(
        &good,
        "valid",
        &[
            (second, "", "the end: a disjunct of the rule is missing"),
            ("; 6 5 bot2 11", "", UNFINISHED),
            (
                "3 2 bot2 7",
                "3 2 sym 7 -> w5+=w3-",
                "node 4: a branch is left open",
            ),
            (
                "6 5 bot2 11",
                "6 5 bot2 11; 7 6 bot2 11",
                "node 7: the tableau is already closed",
            ),
            (
                "4 0 ident+ 1",
                "4 1 ident+ 1",
                "node 4: a disjunct of the rule is missing",
            ),
            (
                "4 0 ident+ 1",
                "4 0 ident+ 2",
                "node 4: a disjunct of the rule is missing",
            ),
            (
                "4 0 ident+ 1",
                "4 0 ident- 1",
                "node 4: a disjunct of the rule is missing",
            ),
            (
                "w4-:1 w5-:2 w4-=w5-",
                "w4+:1 w5+:2 w4+=w5+",
                "node 4: a sign is wrong",
            ),
            (
                "6 5 bot2 11",
                "6 5 bot2 7",
                "node 6: a premise is not on this branch",
            ),
            (
                "3 2 bot2 7",
                "3 2 bot2 11",
                "node 3: a premise is not on this branch",
            ),
            (
                "2 1 F 3 5",
                "2 1 F 3 7",
                "node 2: a premise is not on this branch",
            ),
            ("3 2 bot2 7", "3 2 bot2 4000000000", ABSENT),
            (
                "w4+:1 w5+:2 w4+=w5+",
                "w2+:1 w5+:2 w2+=w5+",
                "node 1: a label is not fresh",
            ),
            (
                "w4+:1 w5+:2 w4+=w5+",
                "w3+:1 w5+:2 w3+=w5+",
                "node 1: a label is not fresh",
            ),
            (
                "w4+:1 w5+:2 w4+=w5+",
                "w5+:1 w5+:2 w5+=w5+",
                "node 1: a label is not fresh",
            ),
            (
                "w4-:1 w5-:2 w4-=w5-",
                "w4-:1 w3-:2 w4-=w3-",
                "node 4: a label is not fresh",
            ),
            (
                "given 2 w2+",
                "given 2 w1+",
                "the root: a label is not fresh",
            ),
            ("given 3 w3-", "given 3 w3+", "the root: a sign is wrong"),
            (
                "given 3 w3-",
                "given 4 w3-",
                "the root: a number is out of range",
            ),
            ("premise 7", "premise 6", CONNECTIVE),
            (
                "goal 2",
                "goal 3",
                "node 2: the premises do not have the rule's form",
            ),
        ],
    );
    assert_judged("goal 1; tableau", UNFINISHED);
    assert_judged("goal 1; tableau; 1 0 bot2", PREMISES);
    assert_judged("goal 1; tableau; 1 0 bot1", PREMISES);
}

/// Every disjunct of every decomposition rule, as Figure 1 has it, and no other.
#[test]
fn decomposition_rules() {
    let rules = [
        ("not+", 4, vec!["w5-:1"]),
        ("not-", 4, vec!["w5+:1"]),
        (
            "implies+",
            6,
            vec!["w5-:1 w6-:2", "w5-:1 w6+:2", "w5+:1 w6+:2"],
        ),
        ("implies-", 6, vec!["w5+:1 w6-:2"]),
        (
            "ident+",
            7,
            vec!["w5+:1 w6+:2 w5+=w6+", "w5-:1 w6-:2 w5-=w6-"],
        ),
        (
            "ident-",
            7,
            vec![
                "w5+:1 w6+:2 w5+!=w6+",
                "w5+:1 w6-:2",
                "w5-:1 w6+:2",
                "w5-:1 w6-:2 w5-!=w6-",
            ],
        ),
        ("and+", 16, vec!["w5+:1 w6+:2"]),
        (
            "and-",
            16,
            vec!["w5-:1 w6-:2", "w5-:1 w6+:2", "w5+:1 w6-:2"],
        ),
        ("or+", 17, vec!["w5-:1 w6+:2", "w5+:1 w6-:2", "w5+:1 w6+:2"]),
        ("or-", 17, vec!["w5-:1 w6-:2"]),
        ("iff+", 18, vec!["w5-:1 w6-:2", "w5+:1 w6+:2"]),
        ("iff-", 18, vec!["w5-:1 w6+:2", "w5+:1 w6-:2"]),
    ];
    for (rule, formula, disjuncts) in rules {
        let sign = &rule[rule.len() - 1..];
        // Statement 4 is a contradiction that closes every branch.
        let tableau = |rule: &str, disjuncts: &[&str]| {
            let branches = disjuncts.iter().enumerate().map(|(k, conclusions)| {
                format!(
                    "{} 1 {rule} 3 -> {conclusions}; {} {} bot2 4",
                    2 * k + 2,
                    2 * k + 3,
                    2 * k + 2
                )
            });
            let (root, branches) = (
                if sign == "+" { 2 } else { 4 },
                branches.collect::<Vec<_>>().join("; "),
            );
            format!(
                "premise 3; premise {formula}; goal 3; goal {formula}; tableau; given 1 w1+; given 3 w2-; given {root} w3{sign}; 1 0 F 1 2 -> w1+=w2-; {branches}"
            )
        };
        assert_judged(&tableau(rule, &disjuncts), "valid");
        assert_judged(
            &tableau(
                &rule.replace(sign, if sign == "+" { "-" } else { "+" }),
                &disjuncts,
            ),
            SIGN,
        );
        assert_judged(
            &tableau(rule, &disjuncts).replace(" 3 ->", " 1 ->"),
            CONNECTIVE,
        );
        assert_judged(
            &tableau(rule, &disjuncts).replace(" 3 ->", " 4 ->"),
            PREMISES,
        );
        assert_judged(
            &tableau(rule, &disjuncts).replace(" 3 ->", " 3 3 ->"),
            PREMISES,
        );
        assert_judged(
            &tableau(rule, &[&disjuncts[..], &disjuncts[..1]].concat()),
            "the tableau is already closed",
        );
        if disjuncts.len() > 1 {
            assert_judged(
                &tableau(rule, &disjuncts[..disjuncts.len() - 1]),
                "a disjunct of the rule is missing",
            );
        }
        for (place, right) in disjuncts.iter().enumerate() {
            let flipped = |label: &str| {
                right
                    .replace(&format!("{label}+"), "\0")
                    .replace(&format!("{label}-"), &format!("{label}+"))
                    .replace('\0', &format!("{label}-"))
            };
            let misses = [
                (flipped("w5"), SIGN),
                (flipped("w6"), SIGN),
                (right.replace(":1", ":3"), CONCLUSIONS),
                (right.replace(":2", ":3"), CONCLUSIONS),
                (right.replace("!=", "="), CONCLUSIONS),
                (
                    right
                        .rsplit_once(' ')
                        .map_or("", |(start, _)| start)
                        .to_string(),
                    CONCLUSIONS,
                ),
                (format!("{right} w1+=w1+"), CONCLUSIONS),
                (right.replace("w5", "w1"), "a label is not fresh"),
            ];
            for (wrong, rejection) in misses.iter().filter(|(wrong, _)| wrong != right) {
                let mut changed = disjuncts.clone();
                changed[place] = wrong;
                assert_judged(&tableau(rule, &changed), rejection);
            }
        }
    }
}

/// Statements 1 to 5 are `p ≡ q`, the two formulas, `r` and `p ≡ r`; 6 to 8 are `p`, `q` and their
/// equality; 9 is `r = r`.
fn after_equalities(first: u32, second: u32, steps: &str) -> String {
    format!(
        "premise 7; premise {first}; premise {second}; premise 3; goal 12; tableau; given 1 w1+; given 2 w2+; given 3 w3+; given 4 w4+; given 5 w5-; \
         1 0 ident+ 1 -> w6+:1 w7+:2 w6+=w7+; 2 1 F 4 4 -> w4+=w4+; {steps}"
    )
}

#[test]
fn congruence_for_negation() {
    assert_near_misses(
        &after_equalities(4, 5, "3 2 cong-not 6 7 8 2 3 -> w2+=w3+"),
        UNFINISHED,
        &[
            ("6 7 8 2 3", "6 7 9 2 3", ARGUMENTS),
            ("6 7 8 2 3", "7 6 8 2 3", ARGUMENTS),
            ("6 7 8 2 3", "4 4 9 2 3", ARGUMENTS),
            ("6 7 8 2 3", "6 7 8 3 2", ARGUMENTS),
            ("6 7 8 2 3", "6 8 8 2 3", PREMISES),
            ("6 7 8 2 3", "2 3", PREMISES),
            ("6 7 8 2 3", "6 7 8 2 3 3", PREMISES),
            ("6 7 8 2 3", "6 7 8 2 1", CONNECTIVE),
            ("6 7 8 2 3", "6 7 8 1 3", CONNECTIVE),
            ("-> w2+=w3+", "-> w2+=w4+", CONCLUSIONS),
        ],
    );
}

#[test]
fn congruence_for_binary_connectives() {
    assert_near_misses(
        &after_equalities(10, 11, "3 2 cong-implies 6 7 8 4 4 9 2 3 -> w2+=w3+"),
        UNFINISHED,
        &[
            ("premise 11", "premise 13", ARGUMENTS),
            ("premise 11", "premise 8", CONNECTIVE),
            ("cong-implies", "cong-ident", CONNECTIVE),
            ("6 7 8 4 4 9", "4 4 9 6 7 8", ARGUMENTS),
            ("4 4 9 2", "4 4 8 2", ARGUMENTS),
            ("4 4 9 2", "2", PREMISES),
            ("premise 10", "premise 6", ARGUMENTS),
        ],
    );
    assert_judged(
        &after_equalities(21, 13, "3 2 cong-implies 4 4 9 6 7 8 2 3 -> w2+=w3+"),
        UNFINISHED,
    );
    assert_judged(
        &after_equalities(12, 8, "3 2 cong-ident 6 7 8 4 4 9 2 3 -> w2+=w3+"),
        UNFINISHED,
    );
    assert_judged(
        &after_equalities(
            16,
            19,
            "3 2 F 7 7 -> w7+=w7+; 4 3 cong-and 6 7 8 7 7 10 2 3 -> w2+=w3+",
        ),
        UNFINISHED,
    );
    assert_judged(
        &after_equalities(
            17,
            19,
            "3 2 F 7 7 -> w7+=w7+; 4 3 cong-and 6 7 8 7 7 10 2 3 -> w2+=w3+",
        ),
        CONNECTIVE,
    );
}

#[test]
fn f_sym_and_tran() {
    assert_near_misses(
        &after_equalities(
            1,
            2,
            "3 2 F 2 6 -> w2+=w6+; 4 3 tran 10 8 -> w2+=w7+; 5 4 sym 11 -> w7+=w2+",
        ),
        UNFINISHED,
        &[
            (
                "F 2 6",
                "F 3 6",
                "node 3: the premises do not have the rule's form",
            ),
            ("F 2 6", "F 2", PREMISES),
            ("-> w2+=w6+", "-> w2+=w7+", "node 3: the conclusions"),
            ("tran 10 8", "tran 8 10", "node 4: the premises"),
            ("tran 10 8", "tran 10 9", PREMISES),
            ("tran 10 8", "tran 10", PREMISES),
            ("-> w2+=w7+", "-> w2+=w4+", "node 4: the conclusions"),
            ("sym 11", "sym 2", "node 5: the premises"),
            ("-> w7+=w2+", "-> w2+=w7+", "node 5: the conclusions"),
            ("-> w7+=w2+", "-> w7+!=w2+", CONCLUSIONS),
            ("-> w7+=w2+", "-> w7-=w2+", CONCLUSIONS),
        ],
    );
}

#[test]
fn closure_rules() {
    let start = "goal 14; tableau; given 1 w1-; 1 0 ident- 1 -> w2+:1 w3+:1 w2+!=w3+; 2 1 F 2 3 -> w2+=w3+; 3 2 F 2 2 -> w2+=w2+";
    assert_near_misses(
        &format!("{start}; 4 3 bot1 5 4"),
        "the end: a disjunct of the rule is missing",
        &[
            (
                "bot1 5 4",
                "bot1 6 4",
                "node 4: the premises do not have the rule's form",
            ),
            ("bot1 5 4", "bot1 5 5", PREMISES),
            ("bot1 5 4", "bot1 4 4", PREMISES),
            ("bot1 5 4", "bot1 4", PREMISES),
            ("bot1 5 4", "bot2 5", "node 4: a sign is wrong"),
            ("bot1 5 4", "bot2 4", PREMISES),
            ("bot1 5 4", "bot1 5 4 -> w2+=w2+", CONCLUSIONS),
        ],
    );
}

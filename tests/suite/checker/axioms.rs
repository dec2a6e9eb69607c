//! Instances of axioms, and models that must have the axioms under every assignment.

use super::judge;
use crate::support::assert_has;

/// A `;` stands for a line break.
const FORMULAS: &str = r#"1 atom "p"; 2 atom "q"; 3 true; 4 false; 5 not 1; 6 not 5; 7 ident 6 1;
    8 ident 1 2; 9 ident 2 1; 10 ident 8 9; 11 ident 1 1; 12 ident 11 11; 13 ident 8 8;
    14 ident 1 3; 15 ident 1 4; 16 ident 2 3; 17 implies 1 14; 18 implies 1 2; 19 ident 17 3;
    20 not 3; 21 ident 20 4; 22 ident 12 3; 23 implies 14 1"#;

const FORGED: &str = "instance 1: the formula is not an instance of that axiom";
const FAILS: &str = "axiom 1: the axiom fails in the model under some assignment";
const TOO_LARGE: &str = "the model is larger than the checker's limit allows";

fn certificate(logic: &str, formulas: &str, body: &str) -> String {
    let head = "sci-sat-certificates 2; problem \"test\"; language defined; question validity";
    format!("{head}; logic {logic}; {formulas}; {body}; end; end-of-file 1;").replace(';', "\n")
}

fn judged(logic: &str, body: &str) -> String {
    judge(&certificate(logic, FORMULAS, body))
}

/// Proves a formula from itself, as an instance.
fn by_instance(axioms: &str, axiom: usize, formula: usize) -> String {
    let proof = format!("lemmas; lemma 1; given 1; given 2; bot2 {formula} {formula}");
    let body = format!("goal {formula}; {axioms}; instance {axiom} {formula}; {proof}");
    judged("SCI", &body)
}

#[test]
fn an_instance_must_match_its_own_axiom() {
    for (axiom, formula) in [(10, 10), (10, 12), (8, 10), (14, 16), (14, 22), (1, 4)] {
        assert_eq!(by_instance(&format!("axiom {axiom}"), 1, formula), "valid");
    }
    let one_letter_for_two_formulas = [(11, 8), (10, 13), (12, 10)];
    let another_constant = [(14, 15), (14, 8), (3, 1)];
    let another_shape = [(8, 18), (8, 1), (6, 5)];
    for (axiom, formula) in [one_letter_for_two_formulas, another_constant, another_shape].concat()
    {
        assert_eq!(by_instance(&format!("axiom {axiom}"), 1, formula), FORGED);
    }
    assert_eq!(by_instance("axiom 7; axiom 10", 2, 12), "valid");
    assert_eq!(by_instance("axiom 7; axiom 10", 1, 12), FORGED);
    assert_has(&by_instance("axiom 7; axiom 10", 3, 12), "out of range");
    assert_has(&by_instance("", 1, 12), "out of range");
}

#[test]
fn an_axiom_is_no_root() {
    let body = "goal 7; axiom 7; lemmas; lemma 1; given 1; given 2; bot2 7 7";
    assert_has(&judged("SCI", body), "out of range");
}

#[test]
fn an_instance_holds_at_point_0_only() {
    let body = "goal 19; axiom 17; instance 1 17; lemmas; lemma 1 17+ 3-; const 3; bot2 3 3; \
        lemma 2 17- 3+; given 2; bot2 17 17; lemma 3; given 1; agree 17 3 1 2; ident- 19";
    assert_eq!(judged("WF", body), "valid");
    for logic in ["WB", "WT", "WH"] {
        assert_has(&judged(logic, body), "not known to hold at every point");
    }
}

#[test]
fn an_open_branch_is_refused_under_axioms() {
    let branch = "branch; class - 1";
    assert_eq!(judged("SCI", &format!("goal 1; {branch}")), "invalid");
    assert_eq!(
        judged("SCI", &format!("goal 1; axiom 2; {branch}")),
        "the root: an open branch is no evidence under axioms"
    );
}

const TWO: &str = "goal 1; axiom 7; tables; elements - +; constants 0 1; value 1 0; not 1 0; \
    implies 0 1 1; implies 1 0 1; ident 0 1 0; ident 1 0 1";

#[test]
fn tables_must_be_a_whole_model_of_the_problem() {
    assert_eq!(judged("SCI", TWO), "invalid");
    assert_has(&judged("WB", TWO), "no such step or model");
    for (right, wrong, rejection) in [
        ("axiom 7", "axiom 8", FAILS),
        ("axiom 7", "axiom 4", FAILS),
        ("axiom 7", "axiom 7; axiom 2", "axiom 2: the axiom fails"),
        ("axiom 7", "axiom 7; instance 1 11", FORGED),
        (
            "value 1 0",
            "value 1 1",
            "formula 1: the formula has the wrong",
        ),
        ("value 1 0", "value 1 2", "out of range"),
        ("value 1 0", "value 3 1", "only an atom"),
        ("value 1 0", "value 1 0; value 1 0", "two values"),
        ("constants 0 1", "constants 1 1", "breaks the condition"),
        ("constants 0 1", "constants 0 0", "breaks the condition"),
        ("constants 0 1", "constants 0 2", "out of range"),
        ("not 1 0", "not 1 1", "cell `not 1`: the model breaks"),
        (
            "not 1 0",
            "not 1 2",
            "cell `not 1`: a number is out of range",
        ),
        ("not 1 0", "not 1", "ends too early"),
        ("not 1 0", "not 1 0 0", "unexpected `0`"),
        ("not 1 0", "not 1 0; not 1 0", "given twice"),
        (
            "not 1 0",
            "not 1 0; and 0 0 0",
            "a cell that the language does not",
        ),
        (
            "ident 1 0 1",
            "",
            "cell `ident 1 0`: the tables give it no value",
        ),
        ("ident 1 0 1", "ident 2 0 1", "out of range"),
    ] {
        assert_has(&judged("SCI", &TWO.replace(right, wrong)), rejection);
    }
    let empty = "goal 1; tables; elements; constants 0 0";
    assert_has(&judged("SCI", empty), "out of range");
}

/// Odd elements are designated. Row 0 is negation, and the others are those of `→` and of `≡`.
type Rows = [[usize; 4]; 9];

fn four_elements(rows: &Rows) -> String {
    let mut body = "axiom 7; axiom 10; tables; elements - + - +; constants 0 1".to_string();
    for (place, [a, b, c, d]) in rows.iter().enumerate() {
        let head = match place {
            0 => "not".into(),
            1..5 => format!("implies {}", place - 1),
            _ => format!("ident {}", place - 5),
        };
        body += &format!("; {head} {a} {b} {c} {d}");
    }
    judged("SCI", &body)
}

#[test]
fn a_model_that_breaks_an_axiom_in_one_cell_is_refused() {
    let mut good: Rows = [[1, 0, 3, 2]; 9];
    for a in 0..4 {
        good[1 + a] = [0, 1, 2, 3].map(|b| usize::from(a % 2 <= b % 2));
        good[5 + a] = [0, 1, 2, 3].map(|b| usize::from(a == b));
    }
    for (row, column, value) in itertools::iproduct!(0..9, 0..4, 0..4) {
        let mut rows = good;
        rows[row][column] = value;
        let expected = if value % 2 != good[row][column] % 2 {
            "breaks the condition"
        } else if (0..4).any(|a| rows[0][rows[0][a]] != a) {
            FAILS
        } else if (0..4).any(|a| (0..4).any(|b| rows[5 + a][b] != rows[5 + b][a])) {
            "axiom 2: the axiom fails"
        } else {
            "invalid"
        };
        assert_has(&four_elements(&rows), expected);
    }
}

#[test]
fn a_constant_that_only_an_axiom_has_is_the_models() {
    let tables = |falsity: usize| {
        format!(
            "goal 1; axiom 21; tables; elements - + -; constants {falsity} 1; not 1 2 1; \
            implies 0 1 1 1; implies 1 0 1 0; implies 2 1 1 1; \
            ident 0 1 0 0; ident 1 0 1 0; ident 2 0 0 1"
        )
    };
    assert_eq!(judged("SCI", &tables(0)), FAILS);
    let read = sci_sat::check(certificate("SCI", FORMULAS, &tables(2))).unwrap();
    let written = sci_sat::check(read[0].to_string()).unwrap();
    assert_eq!(written[0].model().unwrap().constant(false), 2);
    assert_eq!(written[0].to_string(), read[0].to_string());
}

#[test]
fn a_model_by_points_is_tried_under_sets_that_no_atom_denotes() {
    for (logic, edges) in [("WB", ""), ("WT", "edges 0 1"), ("WH", "")] {
        let with = |axiom: usize, model: &str| {
            judged(logic, &format!("goal 1; axiom {axiom}; points; {model}"))
        };
        let two = format!("size 2; {edges}");
        assert_eq!(with(17, "size 1"), "invalid");
        assert_eq!(with(17, &two), FAILS);
        assert_eq!(with(23, &two), "invalid");
    }
    let symmetry = "goal 1; axiom 10; points; size 3; identity 1 2 / 2 / 1";
    assert_eq!(judged("WB", symmetry), FAILS);
    let mended = format!("{symmetry}; identity 2 / 1 2 / 1");
    assert_eq!(judged("WB", &mended), "invalid");
}

#[test]
fn work_is_bounded_before_it_starts() {
    for size in [11, 64, 9_000_000] {
        let body = format!("goal 1; axiom 7; points; size {size}");
        assert_has(&judged("WH", &body), TOO_LARGE);
    }
    let repeated = "goal 1; axiom 7; points; size 2; edges 0 1 1 1 1 1";
    assert_has(&judged("WT", repeated), TOO_LARGE);
    let many = format!("tables; elements{}; constants 0 1", " - +".repeat(513));
    assert_has(&judged("SCI", &many), "limit of 1024 elements");
    // p70 → (p69 → … (p1 → p70)) holds, but has 2^70 assignments.
    let atoms = (1..=70).map(|atom| format!("{atom} atom \"p{atom}\";"));
    let chain = (1..=70).map(|link| format!("{} implies {link} {};", 70 + link, 69 + link));
    let formulas: String = atoms.chain(chain).collect();
    let long = TWO.replace("axiom 7", "axiom 140");
    assert_has(&judge(&certificate("SCI", &formulas, &long)), TOO_LARGE);
}

#[test]
fn version_1_has_no_axioms_and_no_tables() {
    for body in [TWO.to_string(), TWO.replace("axiom 7;", "")] {
        let text = certificate("SCI", "1 atom \"p\"", &body.replace("axiom 7", "axiom 1"))
            .replace("certificates 2", "certificates 1")
            .replace("logic SCI", "");
        assert!(judge(&text).starts_with("line "), "{text}");
    }
}

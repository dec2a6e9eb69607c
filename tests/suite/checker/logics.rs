//! Format version 2: each proof and model is judged in all five logics.

use sci_sat::{Logic, Proof, decide};

use super::judge;
use crate::support::{self, certified, file, options, path, problems};

const LOGICS: [Logic; 5] = [Logic::Sci, Logic::Wb, Logic::Wt, Logic::Wh, Logic::Wf];

/// A `;` stands for a line break.
const FORMULAS: &str = r#"1 atom "p"; 2 atom "q"; 3 true; 4 not 1; 5 not 4; 6 ident 5 1; 7 ident 1 3;
    8 ident 1 2; 9 ident 2 1; 10 ident 8 9; 11 ident 1 1; 12 ident 11 3; 13 not 8; 14 ident 13 3;
    15 false; 16 ident 7 3; 17 ident 5 2; 18 not 7; 19 ident 18 3"#;

const VALID: &str = "valid";
const INVALID: &str = "invalid";
const FOREIGN: &str = "the problem's logic has no such step or model";
const LOCAL: &str = "a cited lemma is not known to hold at every point";
const STAYS_BEHIND: &str = "a further fact of a cited lemma need not hold at other points";
const ABSENT: &str = "a premise is not on this branch";
const WRONG_VALUE: &str = "the formula has the wrong truth value in the model";
const ONE_POINT: &str = "a model of WF has one point";
const UNREACHED: &str = "point 0 does not reach every point";
const RANGE: &str = "a number is out of range";

fn certificate(logic: Logic, body: &str) -> String {
    let head = "sci-sat-certificates 2; problem \"test\"; language defined; question validity";
    format!("{head}; logic {logic}; {FORMULAS}; {body}; end; end-of-file 1;").replace(';', "\n")
}

#[track_caller]
fn assert_judgement(text: &str, expected: &str) {
    let judgement = judge(text);
    assert!(
        judgement == expected || (expected.contains(' ') && judgement.contains(expected)),
        "{text}\n  gave: {judgement}\n  not: {expected}"
    );
}

#[track_caller]
fn assert_in(logic: Logic, body: &str, expected: &str) {
    assert_judgement(&certificate(logic, body), expected);
}

/// What SCI, WB, WT, WH and WF make of the evidence.
#[track_caller]
fn assert_in_each(body: &str, expected: [&str; 5]) {
    for (logic, expected) in LOGICS.into_iter().zip(expected) {
        assert_in(logic, body, expected);
    }
}

#[track_caller]
fn changed(text: &str, right: &str, wrong: &str) -> String {
    assert_eq!(text.matches(right).count(), 1, "{right} in {text}");
    text.replace(right, wrong)
}

const DOUBLE_NEGATION: &str = "goal 6; lemmas; lemma 1 5+ 1-; not+ 5 1; not- 4; \
    lemma 2 5- 1+; not- 5 1; not+ 4; lemma 3; given 1; agree 5 1 1 2; ident- 6";

#[test]
fn agreement_needs_a_lemma_for_each_way_to_differ() {
    assert_in_each(DOUBLE_NEGATION, [FOREIGN, VALID, VALID, VALID, VALID]);
    let with = |step| changed(DOUBLE_NEGATION, "agree 5 1 1 2", step);
    assert_in_each(
        &with("agree 1 5 2 1"),
        [FOREIGN, VALID, VALID, VALID, VALID],
    );
    for step in [
        "agree 5 1 2 1",
        "agree 5 1 1 1",
        "agree 5 1 2 2",
        "agree 5 2 1 2",
    ] {
        let expected = [FOREIGN, STAYS_BEHIND, STAYS_BEHIND, STAYS_BEHIND, ABSENT];
        assert_in_each(&with(step), expected);
    }
    for (step, rejection) in [
        ("agree 5 1 3 2", "step 2: only an earlier lemma can be used"),
        ("agree 5 1 1 4", "step 2: only an earlier lemma can be used"),
        ("agree 5 1 1", "the line ends too early"),
        ("agree 5 1 1 2 2", "unexpected `2`"),
        ("agree 5 20 1 2", "formula 20 is out of range"),
    ] {
        assert_in(Logic::Wf, &with(step), rejection);
    }
}

#[test]
fn a_root_holds_at_point_0_only() {
    let start = "premise 1; goal 7; lemmas; lemma 1 1+ 3-; const 3; bot2 3 3";
    let in_the_cited = "lemma 2 1- 3+; given 1; bot2 1 1; lemma 3; given 2; agree 1 3 1 2";
    let in_the_first_cited = "lemma 2 1- 3+; given 1; bot2 1 1; lemma 3; given 2; agree 3 1 2 1";
    let two_uses_away = "lemma 2 1-; given 1; bot2 1 1; lemma 3 1-; use 2; \
        lemma 4 1- 3+; use 3; lemma 5; given 2; agree 1 3 1 4";
    for rest in [in_the_cited, in_the_first_cited, two_uses_away] {
        let proof = format!("{start}; {rest}; ident- 7");
        assert_in_each(&proof, [FOREIGN, LOCAL, LOCAL, LOCAL, VALID]);
    }
    let as_a_fact = "lemma 2 1- 3+ 1+; bot2 1 1; lemma 3; given 1; given 2; agree 1 3 1 2";
    assert_in_each(
        &format!("{start}; {as_a_fact}; ident- 7"),
        [FOREIGN, STAYS_BEHIND, STAYS_BEHIND, STAYS_BEHIND, VALID],
    );
}

#[test]
fn an_equality_carries_over_if_it_is_on_the_branch() {
    let proof = "premise 8; goal 17; lemmas; lemma 1 5+ 2- 1=2; not+ 5 1; not- 4 1; bot2 1 2; \
        lemma 2 5- 2+ 1=2; not- 5 1; not+ 4 1; bot2 2 1; lemma 3 8+ 1!=2; ident+ 8; \
        lemma 4; given 1; given 2; use 3; agree 5 2 1 2; ident- 17";
    assert_in_each(proof, [FOREIGN, VALID, VALID, VALID, VALID]);
    let unproved = changed(proof, "use 3; ", "");
    assert_in_each(&unproved, [FOREIGN, ABSENT, ABSENT, ABSENT, ABSENT]);
}

#[test]
fn an_inequality_carries_over_from_wh_on() {
    let proof = "premise 13; goal 14; lemmas; lemma 1 13+ 3-; const 3; bot2 3 3; \
        lemma 2 13- 1!=2; not- 13 1; ident+ 8; lemma 3 8- 1=2; ident- 8; \
        lemma 4; given 1; given 2; not+ 13 1; use 3; agree 13 3 1 2; ident- 14";
    assert_in_each(proof, [FOREIGN, LOCAL, STAYS_BEHIND, VALID, VALID]);
    let idle = changed(DOUBLE_NEGATION, "lemma 1 5+ 1-", "lemma 1 5+ 1- 1!=2");
    assert_in_each(&idle, [FOREIGN, STAYS_BEHIND, STAYS_BEHIND, ABSENT, ABSENT]);
}

#[test]
fn a_choice_carries_over_in_wf_only() {
    let proof = changed(DOUBLE_NEGATION, "lemma 1 5+ 1-", "lemma 1 5+ 1- 4+@1");
    assert_in_each(
        &proof,
        [FOREIGN, STAYS_BEHIND, STAYS_BEHIND, STAYS_BEHIND, ABSENT],
    );
}

#[test]
fn in_wb_an_identity_speaks_of_its_sides_at_point_0_only() {
    let start = "goal 12; lemmas; lemma 1 11+ 3-; const 3; bot2 3 3; lemma 2 11-; ident- 11";
    for rest in [
        "lemma 3; given 1; agree 11 3 1 2",
        "lemma 3 11- 3+; use 2; lemma 4; given 1; agree 11 3 1 3",
    ] {
        let proof = format!("{start}; {rest}; ident- 12");
        assert_in_each(&proof, [FOREIGN, LOCAL, VALID, VALID, VALID]);
    }
    let using = |lemma: &str| {
        format!(
            "goal 6; lemmas; lemma 1 {lemma}; bot2 1 1; lemma 2 5+ 1-; not+ 5 1; not- 4; \
            lemma 3 5- 1+; use 1; not- 5 1; not+ 4; lemma 4; given 1; agree 5 1 2 3; ident- 6"
        )
    };
    let of_identity = using("11-@2; chosen 11-@2");
    assert_in_each(&of_identity, [FOREIGN, LOCAL, VALID, VALID, VALID]);
    let of_negation = using("4+@1 1+; chosen 4+@1");
    assert_in_each(&of_negation, [FOREIGN, VALID, VALID, VALID, VALID]);
}

#[test]
fn agreement_nests_and_passes_its_conditions_on() {
    let proof = "premise 7; goal 16; lemmas; lemma 1 7+ 3-; const 3; bot2 3 3; \
        lemma 2 1+ 3-; const 3; bot2 3 3; lemma 3 1- 3+ 1=3; bot2 3 1; \
        lemma 4 7- 1=3; agree 1 3 2 3; ident- 7; lemma 5 7+ 1!=3; ident+ 7; \
        lemma 6; given 1; given 2; use 5; agree 7 3 1 4; ident- 16";
    assert_in_each(proof, [FOREIGN, LOCAL, VALID, VALID, VALID]);
    let hidden_root = changed(proof, "1=3; bot2 3 1", "1=3; given 1; bot2 3 1");
    assert_in_each(&hidden_root, [FOREIGN, LOCAL, LOCAL, LOCAL, VALID]);
    let dropped_fact = changed(proof, "lemma 4 7- 1=3", "lemma 4 7-");
    assert_in_each(&dropped_fact, [FOREIGN, ABSENT, ABSENT, ABSENT, ABSENT]);
}

#[test]
fn a_constant_has_its_own_sign() {
    let by_lemmas = "goal 3; lemmas; lemma 1; given 1; const 3; bot2 3 3";
    assert_in_each(by_lemmas, [VALID; 5]);
    let of_falsum = "goal 15; lemmas; lemma 1; given 1; const 15; bot2 15 15";
    assert_in_each(of_falsum, [ABSENT; 5]);
    let not_for_it = "the rule is not for this formula's connective";
    assert_in_each(&changed(by_lemmas, "const 3", "const 1"), [not_for_it; 5]);
    for (root, label, expected) in [
        ("goal 3", "w1-", VALID),
        ("premise 15", "w1+", VALID),
        ("premise 3", "w1+", "a sign is wrong"),
        ("goal 15", "w1-", "a sign is wrong"),
        ("goal 1", "w1-", not_for_it),
    ] {
        let tableau = format!("{root}; tableau; given 1 {label}; 1 0 const 1");
        assert_in_each(&tableau, [expected; 5]);
    }
    assert_in(Logic::Sci, "goal 3; branch; class - 3", "branch is closed");
}

#[test]
fn a_branch_is_a_model_of_sci_only() {
    assert_in_each(
        "goal 15; branch; class - 15",
        [INVALID, FOREIGN, FOREIGN, FOREIGN, FOREIGN],
    );
}

#[test]
fn points_must_be_a_model_of_the_logic() {
    let one = "goal 1; points; size 1";
    assert_in_each(one, [FOREIGN, INVALID, INVALID, INVALID, INVALID]);
    assert_in_each(
        &format!("{one}; holds 1 0"),
        [FOREIGN, WRONG_VALUE, WRONG_VALUE, WRONG_VALUE, WRONG_VALUE],
    );
    let two = "premise 1; goal 7; points; size 2; holds 1 0";
    assert_in_each(two, [FOREIGN, INVALID, UNREACHED, INVALID, ONE_POINT]);
    assert_in_each(
        &format!("{two}; edges 0 1"),
        [FOREIGN, FOREIGN, INVALID, FOREIGN, ONE_POINT],
    );
    assert_in_each(
        &format!("{two}; identity 0 / 1 / 1"),
        [FOREIGN, INVALID, FOREIGN, FOREIGN, ONE_POINT],
    );
    for (right, wrong, rejection) in [
        ("size 2", "size 0", RANGE),
        (
            "size 2",
            "size 4294967295",
            "larger than the checker's limit",
        ),
        ("holds 1 0", "holds 1 0 1", WRONG_VALUE),
        ("holds 1 0", "holds 1 0 2", RANGE),
        (
            "holds 1 0",
            "holds 1 0; holds 1 0",
            "an operation two values",
        ),
        (
            "holds 1 0",
            "holds 1 0; holds 7",
            "only an atom has a value",
        ),
        (
            "holds 1 0",
            "holds 1 0; holds 3 0",
            "only an atom has a value",
        ),
        ("holds 1 0", "holds 1 0; edges 0", "the line ends too early"),
    ] {
        assert_in(Logic::Wh, &changed(two, right, wrong), rejection);
    }
}

#[test]
fn a_set_may_span_several_words() {
    let everywhere: String = (0..130).map(|point| format!(" {point}")).collect();
    let model = |size| format!("goal 7; points; size {size}; holds 1{everywhere}");
    assert_in(Logic::Wh, &model(130), WRONG_VALUE);
    assert_in(Logic::Wh, &model(131), INVALID);
}

#[test]
fn in_wt_reaching_is_transitive_and_one_way() {
    let euclid = "premise 18; goal 19; points; size 2; holds 1 1; edges 0 1";
    assert_in(Logic::Wt, euclid, INVALID);
    for (edges, rejection) in [
        ("edges 0 1; edges 1 0", WRONG_VALUE),
        ("edges 1 0", UNREACHED),
        ("edges 0 0", UNREACHED),
        ("edges 0 1 2", RANGE),
        ("edges 0 1; edges 2 0", RANGE),
    ] {
        assert_in(Logic::Wt, &changed(euclid, "edges 0 1", edges), rejection);
    }
    let two_steps = "points; size 3; holds 1 0 1; edges 0 1; edges 1 2";
    assert_in(Logic::Wt, &format!("goal 7; {two_steps}"), INVALID);
    assert_in(
        Logic::Wt,
        &format!("premise 7; goal 16; {two_steps}"),
        WRONG_VALUE,
    );
}

#[test]
fn in_wb_identity_is_a_function_that_is_right_at_point_0() {
    let model = "goal 10; points; size 2; holds 1 0; identity 0 / / 1";
    assert_in(Logic::Wb, model, INVALID);
    let broken = "the model breaks the condition on a connective";
    for (rows, rejection) in [
        ("identity 0 / /", WRONG_VALUE),
        ("identity 0 / / 1; identity / 0 / 1", WRONG_VALUE),
        ("identity 0 / / 0", broken),
        ("identity 0 / / 1; identity 1 / 1 / 1", broken),
        (
            "identity 0 / / 1; identity 0 0 / /",
            "an operation two values",
        ),
        ("identity 0 / / 2", RANGE),
        ("identity 0 / 1", "expected `/`"),
    ] {
        assert_in(
            Logic::Wb,
            &changed(model, "identity 0 / / 1", rows),
            rejection,
        );
    }
}

#[test]
fn version_1_has_none_of_this() {
    let head = "sci-sat-certificates 1; problem \"test\"; language defined; question validity";
    for (body, rejection) in [
        ("logic WB; 1 atom \"p\"; goal 1; branch", "unexpected `WB`"),
        ("1 true; goal 1; branch", "unknown connective `true`"),
        ("1 false; goal 1; branch", "unknown connective `false`"),
        (
            "1 atom \"p\"; goal 1; points; size 1",
            "unknown kind of evidence `points`",
        ),
        (
            "1 atom \"p\"; lemmas; lemma 1 1+ 1-; bot2 1 1; lemma 2; agree 1 1 1 1",
            FOREIGN,
        ),
        (
            "1 atom \"p\"; lemmas; lemma 1; const 1",
            "not for this formula's connective",
        ),
    ] {
        let text = format!("{head}; {body}; end; end-of-file 1;").replace(';', "\n");
        assert_judgement(&text, rejection);
    }
    let good = certificate(Logic::Wb, DOUBLE_NEGATION);
    assert_judgement(&changed(&good, "WB", "wb"), "unknown logic `wb`");
    assert_judgement(&changed(&good, "logic WB", ""), FOREIGN);
    assert_judgement(&changed(&good, "15 false", "15 true"), "repeats formula 3");
}

fn formula(rng: &mut fastrand::Rng, depth: usize) -> String {
    if depth == 0 {
        return rng
            .choice(["p", "p", "p", "q", "q", "⊤", "⊥"])
            .unwrap()
            .into();
    }
    let (left_depth, right_depth) = (rng.usize(..depth), rng.usize(..depth));
    let (left, right) = (formula(rng, left_depth), formula(rng, right_depth));
    match rng.choice(["¬", "□", "◇", "→", "∧", "≡", "≡"]).unwrap() {
        prefix @ ("¬" | "□" | "◇") => format!("{prefix}({left})"),
        infix => format!("({left} {infix} {right})"),
    }
}

fn relabelled(certificate: &str, logic: Logic) -> String {
    let lines = certificate.lines().skip(1);
    let rest: String = lines
        .filter(|line| !line.starts_with("logic "))
        .map(|line| format!("{line}\n"))
        .collect();
    let stated = format!("question validity\nlogic {logic}\n");
    format!(
        "sci-sat-certificates 2\n{}",
        changed(&rest, "question validity\n", &stated)
    )
}

#[test]
fn no_evidence_passes_in_a_logic_where_its_verdict_is_wrong() {
    let mut rng = fastrand::Rng::with_seed(11);
    let by_lemmas = options(|options| options.proof = Proof::Lemmas);
    // How often each logic was the weakest in which a problem is valid.
    let mut weakest = [0; 5];
    for round in 0..120 {
        let (a, b) = (formula(&mut rng, 2), formula(&mut rng, 2));
        let text = match round % 5 {
            0 => format!("{a} |- □({a})"),
            1 => format!("({a} ≡ {b}) ≡ ({b} ≡ {a})"),
            2 => format!("◇({a}) |- □◇({a} ∨ {b})"),
            3 => format!("({a} ∧ {b}) ≡ ({b} ∧ {a})"),
            _ => format!("{a} |- {b}"),
        };
        let problem = &problems(&text)[0];
        let made = LOGICS.map(|logic| certified(&decide(&problem.in_logic(logic), &by_lemmas)));
        let verdicts = made.each_ref().map(|made| made.verdict().to_string());
        if let Some(first) = verdicts.iter().position(|verdict| verdict == VALID) {
            weakest[first] += 1;
        }
        for certificate in &made {
            for (logic, right) in LOGICS.into_iter().zip(&verdicts) {
                let judgement = judge(&relabelled(&certificate.to_string(), logic));
                let is_own = logic == certificate.problem().logic();
                if is_own || [VALID, INVALID].contains(&judgement.as_str()) {
                    assert_eq!(&judgement, right, "{text} in {logic}:\n{certificate}");
                }
            }
        }
    }
    assert!(weakest.iter().all(|&count| count > 0), "{weakest:?}");
}

/// These files fix format 3. Once it is released they must never be changed.
#[test]
fn version_3_files_are_still_accepted() {
    for (name, expected) in [
        ("independence", "follows independent independent"),
        (
            "derivations",
            "valid valid valid valid valid valid valid valid valid",
        ),
    ] {
        let text = file(&format!("tests/fixtures/v3/{name}.cert"));
        assert!(text.starts_with("sci-sat-certificates 3\n"));
        let word = |one: &sci_sat::Certificate| {
            let summary = one.summary();
            summary
                .split(": ")
                .nth(1)
                .unwrap()
                .split(' ')
                .next()
                .unwrap()
                .to_owned()
        };
        let words: Vec<String> = sci_sat::check(text).unwrap().iter().map(word).collect();
        assert_eq!(words.join(" "), expected);
    }
}

/// These files fix format 2. Once it is released they must never be changed.
#[test]
fn version_2_files_are_still_accepted() {
    for (name, expected) in [
        ("constants", "valid invalid valid"),
        ("axioms", "valid invalid valid invalid"),
        ("symmetry", "valid"),
        (
            "chain",
            "invalid valid invalid valid invalid valid invalid valid invalid",
        ),
    ] {
        let (certificates, source) = (format!("{name}.cert"), format!("{name}.sci"));
        let text = file(&format!("tests/fixtures/v2/{certificates}"));
        assert!(text.starts_with("sci-sat-certificates 2\n"));
        let checked = sci_sat::check(text).unwrap();
        let verdicts: Vec<String> = checked
            .iter()
            .map(|one| one.verdict().to_string())
            .collect();
        assert_eq!(verdicts.join(" "), expected);
        let arguments = ["check", &certificates, "--against", &source];
        let run = support::run_in(&path("tests/fixtures/v2"), &arguments, "");
        assert_eq!(run.status, 0, "{run:?}");
    }
}

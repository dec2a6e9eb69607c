//! Notes on verdicts that are right, but may not answer what was meant.

use crate::support::*;

fn notes(arguments: &[&str], text: &str) -> String {
    let answer = run(&[arguments, &["-", "--quiet"]].concat(), text);
    assert_eq!(answer.status, 0, "{answer:?}");
    answer.err
}

#[test]
fn a_box_with_no_logic_gets_the_weakest_logic_in_which_it_holds() {
    for (command, text, finding) in [
        ("prove", "[](p | ~p)", "valid is WB: use `--logic WB`"),
        (
            "prove",
            "[]p -> [][]p",
            "valid is WT (S4): use `--logic WT`",
        ),
        ("prove", "<>p |- []<>p", "valid is WH (S5)"),
        ("prove", r"p \to \Box p", "valid is WF (classical logic)"),
        ("prove", "let a := []p\nassume a\n[]a", "valid is WT"),
        ("prove", "axiom [](a -> []<>a)\n<>p -> []<>p", "valid is WT"),
        ("solve", "[]p, ~[][]p", "unsat is WT"),
    ] {
        let note = notes(&[command], text);
        assert_has(&note, "no logic was chosen, so this is bare SCI");
        assert_has(
            &note,
            &format!("the weakest logic in which it is {finding}"),
        );
    }
    let several = notes(&["prove"], "[]p -> [][]p\n[]p -> p\n<>p -> []<>p");
    assert_has(&several, "`logic WT` (and 1 more like it)");
    assert_eq!(several.lines().count(), 1);
}

#[test]
fn a_chosen_logic_or_a_formula_that_no_logic_helps_gets_no_note() {
    for (arguments, text) in [
        (&["prove", "--logic", "SCI"][..], "[]p -> [][]p"),
        (&["prove"], "logic SCI\n[]p -> [][]p"),
        (&["prove"], "|-_SCI []p -> [][]p"),
        (&["prove"], "logic WB\n[]p -> [][]p"),
        (&["classify"], "[]p -> [][]p"),
        (&["prove"], "[]p -> p"),
        (&["prove"], "[]p -> q"),
        (&["prove"], "(p = true) -> ((p = true) = true)"),
        (&["prove"], "[]q -> q\n~~p = p"),
    ] {
        assert_eq!(notes(arguments, text), "", "{text}");
    }
}

#[test]
fn an_axiom_that_fails_at_another_point_gets_its_mend() {
    let goal = "[]([]<>p -> <>[]p)";
    let note = notes(
        &["prove"],
        &format!("logic WT\naxiom a -> a\naxiom M := []<>a -> <>[]a\n{goal}"),
    );
    assert_has(
        &note,
        "axiom M holds at point 0 of this model, but fails at another",
    );
    let mend = note.split('`').nth(1).unwrap();
    assert_eq!(mend, "axiom M := []([]<>a -> <>[]a)");
    assert_eq!(
        verdicts(&problems(format!("logic WT\n{mend}\n{goal}"))),
        "valid"
    );

    let theory = "logic WT\naxiom []<>a -> <>[]a\naxiom []([]<>a -> <>[]a)";
    assert_has(
        &notes(&["independence"], theory),
        "write `axiom []([]<>a -> <>[]a)`",
    );
    let boolean = "logic WB\naxiom []a -> a\n[]([]p -> p)";
    assert_has(&notes(&["prove"], boolean), "write `axiom []([]a -> a)`");
}

#[test]
fn axioms_that_hold_at_every_point_get_no_note() {
    assert_eq!(notes(&["prove"], &file("examples/modal.sci")), "");
    assert_eq!(
        notes(&["prove"], "logic WH\naxiom a -> []<>a\np -> []p"),
        ""
    );
}

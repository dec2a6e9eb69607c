//! The prompt's commands.

use super::terminal::Terminal;
use crate::support::*;

#[test]
#[ignore = "needs script from util-linux"]
fn commands_are_told_from_formulas() {
    let mut user = Terminal::open("prove -");
    for line in ["help", " :help ", "?"] {
        let help = user.enter(line);
        assert_has(&help, "retract N|NAME");
        assert_has(&help, "p, q |- r");
    }
    for formula in [
        "(help)",
        "\"quit\"",
        "list or q",
        "show me: p",
        "save & p",
        "exit.",
    ] {
        user.expect(formula, ": invalid");
    }
    user.enter("help and");
    user.expect("quit", ": invalid");
    for (line, reply) in [
        (":lsit", "no command `lsit`; did you mean `list`?"),
        (":frobnicate", "`help` lists the commands"),
        ("hlep", "did you mean `help`?"),
        ("retrct 1", "did you mean the command `retract`?"),
        ("list & & p", "<stdin>:16:8: error"),
        ("quit now", "takes nothing"),
        ("show p", "only derivation, dual, tableau or lemmas"),
        ("save", "needs a file"),
        ("retract", "needs a number"),
        ("retract 1", "nothing to retract"),
    ] {
        user.expect(line, reply);
    }
    user.press(":quit\r");
    assert_eq!(user.status(), 0);
}

#[test]
#[ignore = "needs script from util-linux"]
fn a_retracted_assumption_or_definition_is_not_used() {
    let mut user = Terminal::open("prove - --cert c");
    user.enter("assume p = q, q = r");
    user.enter("let f := s -> t");
    user.enter("assume f");
    user.expect("p = r", "using p = q, q = r");
    user.expect("retract 1", "retracted: assume p = q");
    user.expect("p = r", "line 6: invalid");
    user.expect("r = q", "using q = r");
    user.expect("retract 1", "nothing in force");
    user.expect("retract f", "retracted: let f := s -> t");
    user.expect("f", "line 10: invalid");
    user.expect("s -> t", "using s -> t");
    assert_eq!(
        user.enter("list"),
        "logic SCI\n  2. assume q = r   # line 1\n  4. assume s -> t   # line 3\n"
    );
    user.enter("retract all");
    user.expect("q = r", "line 14: invalid");
    user.expect("list", "no definition");
    user.press("quit\r");
    assert_eq!(user.status(), 0);
    let verdicts = user.shell("sci-sat check c -q | xargs");
    assert_eq!(verdicts, "valid invalid valid invalid valid invalid\n");
}

#[test]
#[ignore = "needs script from util-linux"]
fn axioms_are_stated_and_retracted() {
    let mut user = Terminal::open("prove -");
    user.enter("axiom twice := ~~a = a");
    user.enter("axiom (a = b) = (b = a)");
    user.expect("~~p = p", "using axiom twice");
    user.expect("(p = q) = (q = p)", "using axiom 2");
    user.enter("retract twice");
    user.expect("~~p = p", ": invalid");
    user.expect("(p = q) = (q = p)", "using axiom 1");
    user.expect(
        "list",
        "2. axiom (a = b) = (b = a)   # line 2; answers call it axiom 1",
    );
    assert_eq!(user.enter("axiom twice := ~~a = a"), "");
    user.expect("retract axiom 1", "retracted: axiom (a = b)");
    user.expect("(p = q) = (q = p)", ": invalid");
    user.enter("logic WB");
    user.expect("list", "logic WB, with no");
}

#[test]
#[ignore = "needs script from util-linux"]
fn the_last_answer_is_shown_and_saved() {
    let mut user = Terminal::open("prove - --cert all.cert");
    user.expect("show", "no answer yet");
    user.enter("~~p = p");
    user.expect("show dual", "is a model");
    user.expect("save a.cert", "saved a.cert");
    assert_eq!(user.shell("sci-sat check a.cert -q"), "invalid\n");
    user.enter("p = q -> q = p");
    user.expect("show", "Closed tableau");
    user.expect("show dual", "dual tableau");
    user.expect("save a.cert", "saved a.cert");
    assert_has(&user.shell("sci-sat check a.cert"), "dual tableau");
    for (name, start) in [
        ("~/a.svg", "<svg"),
        ("\"a b.tex\"", "\\begin{"),
        ("./a.html", "<!DOCTYPE"),
        ("a.txt", "dual tableau"),
    ] {
        user.expect(&format!("save {name}"), "saved");
        assert_has(&user.shell(&format!("HOME=$PWD; cat {name}")), start);
    }
    user.shell("echo mine > paper.tex");
    user.expect("save paper.tex", "will not be overwritten");
    assert_eq!(user.shell("cat paper.tex"), "mine\n");
    user.expect("save a.png", "cannot tell the format");
    user.expect("save no/a.svg", "cannot write no/a.svg");
    user.expect("save all.cert", "gets all the answers");
}

#[test]
#[ignore = "needs script from util-linux, and pdflatex"]
fn both_certificates_of_a_classification_are_saved() {
    let mut user = Terminal::open("classify -");
    user.expect("~~p = p", "WB");
    user.enter("save both.cert");
    assert_eq!(user.shell("sci-sat check both.cert -q"), "valid\ninvalid\n");
    user.expect("save both.pdf", "saved");
    assert_eq!(user.shell("head -c 4 both.pdf"), "%PDF");
}

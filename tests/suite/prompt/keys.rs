//! Editing, pasting, and the ways to stop.

use super::terminal::Terminal;
use crate::support::*;

const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";

#[test]
#[ignore = "needs script from util-linux"]
fn arrows_edit_and_recall_and_no_file_is_written() {
    let mut user = Terminal::open("prove -");
    user.expect("φ ≡ ψ", "line 1: invalid");
    user.expect(&format!("{UP}\x7fφ"), "line 2: valid");
    user.expect(&format!("{UP}{UP}{LEFT}\x7f\x7f→ ψ → "), "line 3: valid");
    user.expect("p\tor\t\tnot\tp", "line 4: valid");
    user.press(b"\xff");
    user.until("not UTF-8");
    user.until("sci> ");
    user.press("\x04");
    assert_eq!(user.status(), 0);
    assert_eq!(user.shell("ls -A"), "after\nbefore\npid\n");
}

#[test]
#[ignore = "needs script from util-linux"]
fn no_line_that_is_pasted_or_typed_ahead_is_lost() {
    let mut user = Terminal::open("prove -");
    user.press("\x1b[200~assume p = q\r(q =\r\tp)\rlist\r\x1b[201~\r");
    user.until("line 2: valid");
    user.until("1. assume p = q");
    let mut user = Terminal::open("prove - -q > answers");
    user.press("p -> p\rq\r".repeat(200) + "\x04");
    assert_eq!(user.status(), 0);
    assert_eq!(user.shell("cat answers"), "valid\ninvalid\n".repeat(200));
}

#[test]
#[ignore = "needs script from util-linux"]
fn redirected_output_gets_only_the_answers() {
    for kind in ["xterm", "dumb"] {
        let mut user = Terminal::of_kind(kind, "prove - -q > answers");
        user.expect("list", "logic SCI");
        user.enter("p -> p");
        user.expect("p p", "error");
        user.press("\x04");
        assert_eq!(user.status(), 0);
        assert_eq!(user.shell("cat answers"), "valid\n");
    }
}

#[test]
#[ignore = "needs script from util-linux"]
fn ctrl_c_clears_the_line_and_keeps_the_session() {
    for kind in ["xterm", "dumb"] {
        let mut user = Terminal::of_kind(kind, "prove -");
        user.enter("assume p");
        user.press("(q &\r");
        user.until("...> ");
        user.press("rubbish");
        user.until("h");
        user.reply_to("\x03");
        user.reply_to("\x03");
        user.expect("p", "line 3: valid");
        user.press("exit\r");
        assert_eq!(user.status(), 0);
    }
}

/// Leaves the program in a search that outlasts the test, after one answer.
fn searching() -> Terminal {
    let mut user = Terminal::open("prove - --cert c");
    user.enter("let kept := p -> p");
    user.expect("kept", "line 2: valid");
    user.press(format!("\x1b[200~{}\nleft_over\x1b[201~\r", endless()));
    user.until("deciding:");
    user
}

#[test]
#[ignore = "needs script from util-linux"]
fn ctrl_c_stops_only_the_search() {
    let mut user = searching();
    user.press("\x03");
    assert_has(&user.until("sci> "), "stopped");
    user.expect("show", "line 2");
    user.expect("kept", ": valid");
    user.press("\x04");
    assert_eq!(user.status(), 0);
    assert_eq!(user.shell("sci-sat check c -q"), "valid\nvalid\n");
}

#[test]
#[ignore = "needs script from util-linux"]
fn a_signal_keeps_the_certificates_and_restores_the_terminal() {
    let typing = |kind| {
        let mut user = Terminal::of_kind(kind, "prove - --cert c");
        user.expect("p -> p", "valid");
        user
    };
    for (signal, status, kept) in [
        ("TERM", 143, "valid\n"),
        ("HUP", 129, "valid\n"),
        ("QUIT", 131, ""),
    ] {
        for mut user in [typing("xterm"), typing("dumb"), searching()] {
            user.shell(&format!("kill -{signal} $(cat pid)"));
            assert_eq!(user.status(), status);
            assert_eq!(user.shell("sci-sat check c -q"), kept);
        }
    }
}

//! `save`, over the user's files and through a pdflatex that never ends.

use super::terminal::Terminal;
use crate::support::*;

#[test]
#[ignore = "needs script from util-linux"]
fn save_replaces_a_file_of_the_users_only_by_force() {
    let mut user = Terminal::open("prove -");
    user.expect("p", "invalid");
    for forced in ["save 'a b.tex' --force", "save --force a b.tex"] {
        user.shell("echo Mine. > 'a b.tex'");
        user.expect("save a b.tex", "--force");
        assert_eq!(user.shell("cat 'a b.tex'"), "Mine.\n");
        user.expect(forced, "saved a b.tex");
        assert_has(&user.shell("cat 'a b.tex'"), "\\documentclass");
    }
}

#[test]
#[ignore = "needs script from util-linux"]
fn pdflatex_is_awaited_aloud_and_can_be_stopped() {
    let mut user = Terminal::with_variables("PATH=$PWD:$PATH TMPDIR=$PWD/tmp", "xterm", "prove -");
    // A shell might change its mask of signals.
    let body = "#!/usr/bin/env -S tail -f --";
    user.shell(&format!(
        "mkdir tmp; echo '{body}' > pdflatex; chmod +x pdflatex"
    ));
    user.expect("p", "invalid");
    let save = |user: &mut Terminal| {
        user.press("save a.pdf\r");
        user.until("waiting for pdflatex");
        let mask = "grep SigBlk /proc/$(pgrep -P $(cat pid))/status";
        assert_eq!(user.shell(mask), "SigBlk:\t0000000000000000\n");
    };
    save(&mut user);
    user.press("\x03");
    user.until("pdflatex was stopped");
    user.until("sci> ");
    assert_eq!(user.shell("ls -A tmp; ls a.pdf"), "");
    save(&mut user);
    user.shell("kill -TERM $(cat pid)");
    assert_eq!(user.status(), 143);
    assert_eq!(user.shell("ls -A tmp; ls a.pdf"), "");
}

//! The prompt, at a real pseudo-terminal, and the summary of the syntax.
#![cfg(target_os = "linux")]

mod commands;
mod keys;
mod saving;
mod terminal;

use crate::support::*;

#[test]
fn a_pipe_has_no_commands() {
    let piped = run(&["prove", "-", "-q"], "help\nquit\nlist\nsave -> save\n");
    assert_eq!(piped.out, "invalid\ninvalid\ninvalid\nvalid\n");
    assert_eq!(run(&["prove", "-"], ":help\n").status, 2);
}

#[test]
fn the_help_sums_up_the_syntax_and_says_how_to_start() {
    for command in ["prove", "solve", "classify"] {
        assert_has(&run(&[command, "--help"], "").out, "\n  axiom ~~a = a ");
    }
    assert_has(&run(&["man"], "").out, ".SH SYNTAX\n.nf\nSyntax");
    assert_has(&run(&[], "").err, "To start, run `sci-sat prove -`");
}

#[test]
fn every_example_in_the_summary_is_read_and_has_its_verdict() {
    let help = run(&["--help"], "").out;
    let summary = &help[help.find("Syntax,").unwrap()..help.find("Examples:").unwrap()];
    let rows: Vec<&str> = summary
        .lines()
        .filter_map(|row| row.strip_prefix("  "))
        .collect();
    assert_eq!(rows.len(), 16);
    for row in rows {
        let (examples, meaning) = row.split_at(25);
        for example in examples.trim().split("  ") {
            let answer = run(&["prove", "-q", "-e", &format!("{example}\nz")], "");
            assert_eq!((answer.status, &*answer.err), (0, ""), "{example}");
            if let Some(claim) = meaning.strip_prefix("# ") {
                assert_eq!(answer.out.lines().next(), claim.split(':').next());
            }
        }
    }
}

//! A signal ends the run, keeps what is finished, and leaves nothing else.
#![cfg(target_os = "linux")]

use crate::support::*;

/// An easy problem, and then one that outlasts the test.
fn folder_with_hard_problem() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let text = format!("easy: p -> p\n{}", endless());
    std::fs::write(folder.path().join("in.sci"), text).unwrap();
    folder
}

const ANSWERED: &str = "until [ -s out ]; do sleep 0.05; done";

#[test]
fn termination_keeps_the_answers_and_their_certificates() {
    // `env` undoes a `nohup` around the tests.
    let start = "env --default-signal sci-sat prove in.sci -q --cert c > out &";
    for (signal, status) in [("TERM", 143), ("HUP", 129)] {
        let kill = format!("kill -{signal} $!");
        let script = format!(
            "{start} {ANSWERED}; {kill}; {kill}; wait $!; echo $?; cat out; sci-sat check c -q"
        );
        assert_eq!(
            shell(folder_with_hard_problem().path(), &script).out,
            format!("{status}\nvalid\nvalid\n")
        );
    }
}

#[test]
fn nohup_still_shields_a_run() {
    let start = "nohup sci-sat prove in.sci -q > out &";
    let script =
        format!("{start} {ANSWERED}; kill -HUP $!; sleep 0.5; kill -TERM $!; wait $!; echo $?");
    assert_eq!(
        shell(folder_with_hard_problem().path(), &script).out,
        "143\n"
    );
}

#[test]
fn a_stalled_reader_does_not_hold_up_termination() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("in.sci"),
        families::text("small", 3000, 7),
    )
    .unwrap();
    let start = "mkfifo pipe; exec 3<> pipe; sci-sat prove in.sci --show > pipe &";
    let script = format!("{start} read -r line <&3; sleep 1; kill -TERM $!; wait $!; echo $?");
    assert_eq!(shell(folder.path(), &script).out, "143\n");
}

#[test]
fn splr_leaves_no_file_even_when_it_is_killed() {
    let start = "mkdir tmp; TMPDIR=$PWD/tmp sci-sat prove in.sci -q --engine splr > out &";
    let writing = "until ls -l /proc/$!/fd | grep -q $PWD/tmp/; do sleep 0.05; done";
    let script =
        format!("{start} {ANSWERED}; {writing}; kill -KILL $!; wait $!; echo $?; ls -A tmp");
    assert_eq!(
        shell(folder_with_hard_problem().path(), &script).out,
        "137\n"
    );
}

#[test]
fn splr_may_fill_its_proof_memory() {
    let start = "sci-sat prove in.sci -q --engine splr --proof-memory 1";
    // A limit on file sizes shows how far the proof gets: the process dies if it passes that.
    let status = |kib: usize| {
        let script = format!("ulimit -c 0 -f {kib}; {start} > /dev/null; echo $?");
        shell(folder_with_hard_problem().path(), &script).out
    };
    assert_eq!([status(1000), status(4000)], ["153\n", "3\n"]);
}

/// Puts a pdflatex with this body on the PATH, and temporary files in `tmp`.
fn with_pdflatex(body: &str, script: &str) -> Run {
    let folder = folder_with_hard_problem();
    std::fs::write(folder.path().join("body"), format!("#!/bin/sh\n{body}\n")).unwrap();
    let setting = "mkdir bin tmp; install body bin/pdflatex; \
        export HERE=$PWD PATH=bin:$PATH TMPDIR=$PWD/tmp; sci-sat prove -e p --cert c > /dev/null";
    shell(folder.path(), &format!("{setting}; {script}"))
}

/// It has a child of its own, as pdflatex does when it makes a font.
const SLOW: &str = "sleep 100 & echo $! > $HERE/started; wait; touch $HERE/finished";
const STARTED: &str = "until [ -s started ]; do sleep 0.05; done";
/// Prints the exit status, and then whatever is left. A zombie has no command line.
const REMAINS: &str = "wait $!; echo $?; ls -A tmp; ls finished a.pdf; \
    for try in $(seq 100); do grep -q sleep /proc/$(cat started)/cmdline || exit; sleep 0.05; done; \
    echo running";

#[test]
fn a_signal_stops_pdflatex_and_removes_its_folder() {
    for command in ["prove -e p -q", "render c"] {
        for (signal, status) in [("TERM", 143), ("INT", 130), ("HUP", 129)] {
            let start = format!("env --default-signal sci-sat {command} -o a.pdf > out &");
            let kill = format!("kill -{signal} $!");
            let run = with_pdflatex(
                SLOW,
                &format!("{start} {STARTED}; {kill}; {kill}; {REMAINS}"),
            );
            assert_eq!(run.out, format!("{status}\n"), "{command}: {run:?}");
            assert_has(&run.err, "pdflatex was stopped");
            assert!(!run.err.contains("TeX Live"));
        }
    }
}

#[test]
fn answers_before_a_signal_get_their_pdf_only_if_it_is_quick() {
    let start = format!("env --default-signal sci-sat prove in.sci -q -o a.pdf > out & {ANSWERED}");
    let script = format!("{start}; kill -TERM $!; {REMAINS}");
    assert_eq!(
        with_pdflatex("echo > drawing.pdf", &script).out,
        "143\na.pdf\n"
    );
    assert_eq!(with_pdflatex(SLOW, &script).out, "143\n");
    let twice = format!("{start}; kill -INT $!; {STARTED}; kill -INT $!; {REMAINS}");
    assert_eq!(with_pdflatex(SLOW, &twice).out, "130\n");
}

#[test]
fn only_what_is_missing_gets_the_hint_to_install() {
    for (body, reason, is_missing) in [
        (
            "echo '! LaTeX Error: File `forest.sty'\\'' not found.'; exit 1",
            "forest.sty",
            true,
        ),
        (
            "echo '!pdfTeX error: Font cmr9 at 600 not found'; exit 1",
            "Font cmr9",
            true,
        ),
        (
            "echo '! TeX capacity exceeded, sorry.'; exit 1",
            "too large for TeX",
            false,
        ),
        (
            "echo '! Undefined control sequence.'; exit 1",
            "failed: Undefined control",
            false,
        ),
        (
            "echo 'No space left' >&2; exit 7",
            "No space left (exit status: 7)",
            false,
        ),
        ("kill -KILL $$", "SIGKILL", false),
        ("true", "left no PDF", false),
    ] {
        let run = with_pdflatex(
            body,
            "sci-sat render c -o a.pdf; echo $?; ls -A tmp; ls a.pdf",
        );
        assert_eq!(run.out, "2\n");
        assert_has(&run.err, reason);
        assert_eq!(run.err.contains("TeX Live"), is_missing, "{run:?}");
    }
}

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

//! DIMACS as it is found in the wild.

use crate::support::*;

fn solve(text: &str) -> Run {
    run(&["solve", "-", "--format", "dimacs", "--quiet"], text)
}

#[test]
fn wild_files_get_their_answers() {
    for (text, expected) in [
        ("c comment\np cnf 2 2\n1 -2 0\n2 0\n", "sat"),
        ("p cnf 2 3\n 1\n 2 0 -1 0\nc between\n-2\n0", "unsat"),
        ("p  cnf\t1  1 \r\n1 0\r\n%\r\n0\r\n\r\n", "sat"),
        ("p cnf 1 2\n1 0\n0\n", "unsat"),
        ("% remark\np cnf 0 0\n", "sat"),
        ("p cnf 1 1\n1 -1 1 0\n", "sat"),
    ] {
        let answer = solve(text);
        assert_eq!((answer.out.trim(), answer.err.as_str()), (expected, ""), "{text}");
    }
}

#[test]
fn counts_are_compared_but_never_trusted() {
    let answer = solve("p cnf 9000000000000 9000000000000\n9000000000000 0\n-9000000000000");
    assert_eq!(answer.out, "unsat\n");
    assert_has(&answer.err, "does not end with 0");
    assert_has(&answer.err, "the header declares");
}

#[test]
fn errors_have_their_place() {
    for (text, error) in [
        ("p cnf 1 1\n1 x 0", "2:3: error: expected a literal"),
        ("p wcnf 1 1\n1 1 0", "1:1: error: expected `p cnf"),
        ("p cnf 1 2\n1 0\n%\n-1 0", "4:1: error: a clause after"),
        ("c nothing", "no problem"),
    ] {
        assert_eq!(solve(text).status, 2);
        assert_has(&solve(text).err, error);
    }
}

#[test]
fn exported_cnf_keeps_the_answer() {
    for (text, expected) in [("p = q -> ~p = ~q", "unsat\n"), ("~~p = p", "sat\n"), ("p = p", "unsat\n")] {
        assert_eq!(solve(&run(&["export", "-e", text, "--prove", "--to", "dimacs"], "").out).out, expected);
    }
}

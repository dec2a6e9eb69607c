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
        assert_eq!(
            (answer.out.trim(), answer.err.as_str()),
            (expected, ""),
            "{text}"
        );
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
    for (text, expected) in [
        ("p = q -> ~p = ~q", "unsat\n"),
        ("~~p = p", "sat\n"),
        ("p = p", "unsat\n"),
    ] {
        assert_eq!(
            solve(&run(&["export", "-e", text, "--prove", "--to", "dimacs"], "").out).out,
            expected
        );
    }
}

#[test]
fn only_line_feeds_and_carriage_returns_end_comments() {
    for inside in ["\u{2028}", "\u{2029}", "\u{85}", "\x0c", "\x0b", "\rstray "] {
        for comment in ["\nc", " c"] {
            let answer = solve(&format!("p cnf 1 1\n1 0{comment} off{inside}-1 0\n"));
            assert_eq!(
                (answer.out.as_str(), answer.err.as_str()),
                ("sat\n", ""),
                "{inside:?}"
            );
        }
    }
    assert_eq!(solve("p cnf 1 2\u{2028}1\u{a0}0\x0c-1 0").out, "unsat\n");
    for end in ["\n", "\r\n", "\r"] {
        let answer = run(
            &["solve", "-", "--json"],
            ["c a", "p cnf 1 1", "c \u{2028}", "0", ""].join(end),
        );
        assert_eq!(
            (
                &answer.json()[0]["used_premises"][0]["line"],
                answer.err.as_str()
            ),
            (&4.into(), "")
        );
    }
    let mixed = solve("p cnf 1 2\n1 0\nc off\r-1 0\n");
    assert_eq!(mixed.out, "unsat\n");
    assert_has(&mixed.err, "a lone carriage return");
}

#[test]
fn a_comment_holds_any_bytes() {
    let bytes: Vec<u8> = (0..=255).filter(|&byte| byte != b'\n').collect();
    let answer = run(
        &["solve", "-", "-q"],
        [b"c \xc3\xa9", &bytes[..], b"\np cnf 1 1\n1 0 c \xff\n"].concat(),
    );
    assert_eq!((answer.out.as_str(), answer.err.as_str()), ("sat\n", ""));
    assert_has(
        &run(&["solve", "-"], b"c \xc3\xa9\xff\np cnf 1 1\n1\xff 0\n").err,
        "3:2: error: these bytes",
    );
}

#[test]
fn formats_are_recognised_unless_the_usual_one_fits() {
    let folder = tempfile::tempdir().unwrap();
    let texts = [
        "c x\np cnf 1 2\n1 0\n-1 0\n",
        "1 0\n-1 0\n",
        "; x\n(assert false)\n(check-sat)\n",
    ];
    for name in ["a.dimacs", "a.SMT", "a.txt", "a.cnf", "a.smt2", "-"] {
        for text in texts {
            std::fs::write(folder.path().join(name), text).unwrap();
            assert_eq!(
                run_in(folder.path(), &["solve", name, "-q", "--cert", "c"], text).out,
                "unsat\n",
                "{name}"
            );
            assert_eq!(
                run_in(folder.path(), &["check", "c", "--against", name], text).status,
                0
            );
            assert_eq!(run(&["solve", "-q", "-e", text], "").out, "unsat\n");
            assert_eq!(run(&["solve", "-", "--format", "sci"], text).status, 2);
        }
    }
    for (name, text, output) in [
        ("b.smt", "p = ~p", "unsat"),
        ("b.dimacs", "c\np", "sat\nsat"),
        ("b.dimacs", "1 x", ""),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
        let answer = run_in(folder.path(), &["solve", name, "-q"], "");
        assert_eq!(answer.out.trim(), output);
        assert_eq!(answer.err.contains("expected a literal"), output.is_empty());
    }
}

#[test]
fn a_compressed_file_is_named_as_the_cause() {
    for (start, command) in [
        (&b"\x1f\x8b\x08\0\0\0\0\0\0\x03"[..], "gzip -dc"),
        (b"BZh91AY&SY\x81\x02", "bzip2 -dc"),
        (b"\xfd7zXZ\0\0\x04\xe6\xd6\xb4\x46\x02\0", "xz -dc"),
        (b"\x28\xb5\x2f\xfd\x04", "zstd -dc"),
        (b"PK\x03\x04\x14\0\0\0\x08\0", "unzip -p"),
    ] {
        for format in [&[][..], &["--format", "dimacs"], &["--format", "smt2"]] {
            let answer = run(&[&["solve", "-"], format].concat(), start);
            assert_eq!(answer.status, 2);
            assert_has(&answer.err, "it is compressed with");
            assert_has(&answer.err, "\nhint: ");
            assert_has(&answer.err, command);
        }
    }
    assert!(!run(&["solve", "-"], "BZh ->").err.contains("compressed"));
}

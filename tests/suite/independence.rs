//! `independence`, in the library and on the command line.

use sci_sat::{Options, ParseOptions, Standing, independence, parse_theory};

use crate::support::*;

const REDUNDANT: &str = "axiom ~~~a = ~a\naxiom symmetry := (a = b) = (b = a)\naxiom ~~a = a";

fn standings(text: &str, flags: &[&str]) -> String {
    let done = run(&[&["independence", "-q", "-e", text], flags].concat(), "");
    assert_eq!((done.status, done.err.as_str()), (0, ""));
    done.out.trim_end().replace('\n', " ")
}

#[test]
fn each_axiom_is_tested_against_the_others() {
    for jobs in ["1", "3"] {
        assert_eq!(
            standings(REDUNDANT, &["--jobs", jobs]),
            "follows independent independent"
        );
    }
    assert_eq!(
        standings(&file("examples/independent.sci"), &[]),
        ["independent"; 3].join(" ")
    );
    assert_eq!(standings("axiom a -> a", &[]), "follows");
    assert_eq!(
        standings("axiom ~~a = a\naxiom ~~b = b", &[]),
        "follows follows"
    );
}

#[test]
fn only_the_last_theory_and_its_logic_count() {
    let modal = "axiom []a -> [][]a\naxiom <>a -> []<>a";
    assert_eq!(standings(modal, &["--logic", "WT"]), "follows independent");
    assert_eq!(standings(modal, &["--logic", "WH"]), "follows follows");
    let later = "axiom ~~a = a\np, q\nlogic SCI\nassume ~~~a = ~a\naxiom ~~~a = ~a";
    assert_eq!(standings(later, &[]), "independent");
}

#[test]
fn axioms_keep_their_numbers_in_the_whole_theory() {
    let out = run(&["independence", "-e", REDUNDANT], "").out;
    assert!(out.starts_with("axiom 1: follows (checked: "), "{out}");
    assert_has(
        &out,
        "using axiom 3\nsymmetry: independent (checked: countermodel of",
    );

    let lines = run(&["independence", "-e", REDUNDANT, "--json"], "");
    let used = &lines.json()[0]["answer"]["used_axioms"][0];
    assert!(used["index"] == 2 && used["name"].is_null(), "{used}");
    let theory = parse_theory(REDUNDANT, &ParseOptions::default()).unwrap();
    let found: Vec<_> = independence(&theory, &Options::default()).collect();
    assert_eq!(
        (found[0].standing(), found[0].used_axioms()),
        (Standing::Follows, vec![2])
    );
    assert!(found.iter().map(|it| it.to_json()).eq(lines.out.lines()));
}

#[cfg(unix)]
#[test]
fn the_certificates_check_and_can_be_drawn() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("t.sci"), REDUNDANT).unwrap();
    let script = "sci-sat independence t.sci --minimize --show --cert c && sci-sat check c -q
        sci-sat render c --problem 'axiom 1' | head -n 1";
    let out = shell(folder.path(), script).out;
    assert_has(&out, "axiom 3, a := ");
    assert_has(&out, "Countermodel with 3 elements, the fewest possible");
    assert!(
        out.ends_with("valid\ninvalid\ninvalid\naxiom 1: follows\n"),
        "{out}"
    );
}

#[test]
fn no_axioms_is_an_error_and_no_answer_is_unknown() {
    for text in ["p -> p", "axiom ~~a = a\nlogic WB", ""] {
        let refused = run(&["independence", "-e", text], "");
        assert_eq!((refused.status, refused.out.as_str()), (2, ""));
        assert_has(&refused.err, "no axioms in force");
    }
    // The first two have only infinite models.
    let text = "axiom ~a = ~b -> a = b\naxiom ~a != true\naxiom (a = b) = (b = a)";
    let open = run(&["independence", "-q", "--timeout", "0.2", "-e", text], "");
    assert_eq!((open.status, open.out.lines().last()), (3, Some("unknown")));
    assert_has(&open.err, "axiom 3: unknown (time-out; ");
}

#[test]
fn certificates_for_a_reader_keep_the_standings() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("t.sci"), REDUNDANT).unwrap();
    let script = "sci-sat independence t.sci --show --cert shown >/dev/null
        sci-sat independence t.sci --cert plain >/dev/null
        head -qn 1 plain shown; sci-sat check shown -q | head -n 2; sci-sat check shown";
    let out = shell(folder.path(), script).out;
    let start =
        "sci-sat-certificates 2\nsci-sat-certificates 3\nvalid\ninvalid\naxiom 1: follows (";
    assert!(out.starts_with(start), "{out}");
    assert_has(&out, "symmetry: independent (checked");

    let drawn = shell(folder.path(), "sci-sat render shown").out;
    assert!(drawn.starts_with("axiom 1: follows\n"), "{drawn}");
    assert_has(&drawn, "symmetry: independent\n");

    let shown = std::fs::read_to_string(folder.path().join("shown")).unwrap();
    for (right, wrong, rejection) in [
        ("certificates 3", "certificates 2", "`independence`"),
        ("goal", "premise 1\ngoal", "one goal and no premise"),
    ] {
        let refused = sci_sat::check(shown.replacen(right, wrong, 1)).unwrap_err();
        assert_has(&refused.to_string(), rejection);
    }
}

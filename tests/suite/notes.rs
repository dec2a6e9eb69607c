//! Input that a person may have meant otherwise keeps its reading, and gets a note.

use crate::support::*;

/// The verdicts, and standard error.
fn proved(input: impl Into<Vec<u8>>) -> (String, String) {
    let result = run(&["prove", "-", "--quiet"], input);
    assert_eq!(result.status, 0, "{}", result.err);
    (result.out.trim().replace('\n', " "), result.err)
}

#[test]
fn a_doubtful_reading_is_noted_with_its_place_and_its_brackets() {
    for (text, verdicts, place, words, reading) in [
        (
            r"$p \equiv q,~p \vdash q$",
            "invalid",
            "1:13",
            "LaTeX makes it a space",
            "p = q, ~p |- q",
        ),
        (
            r"p \to~p",
            "invalid",
            "1:6",
            "LaTeX makes it a space",
            "p -> ~p",
        ),
        (
            "$~~p -> p$",
            "valid",
            "1:2",
            "(and 1 more like it)",
            "~~p -> p",
        ),
        (
            "p ≡ q → p ↔ q",
            "invalid",
            "1:11",
            "authors differ",
            "((p = q) -> p) <-> q",
        ),
        (
            "p <-> q & r -> p",
            "invalid",
            "1:13",
            "authors differ",
            "p <-> ((q & r) -> p)",
        ),
        (
            "p <-> p <-> p",
            "invalid",
            "1:9",
            "a chain",
            "p <-> (p <-> p)",
        ),
        (
            "p = q\nq = r\n|- p = r",
            "invalid invalid",
            "3:1",
            "need a comma",
            "q = r |- p = r",
        ),
        (
            "1: p\n2: p -> q\n\n∴ q",
            "invalid invalid",
            "4:1",
            "need a comma",
            "p -> q |- q",
        ),
        (
            "p\np -> q\n-----\nq",
            "invalid invalid invalid",
            "3:1",
            "only separates",
            "q",
        ),
        ("CpCqp", "invalid", "1:1", "Polish notation", "CpCqp"),
        ("Kpq -> p", "invalid", "1:1", "Polish notation", "Kpq -> p"),
        (
            "(AvB) -> (BvA)",
            "invalid",
            "1:2",
            "for a disjunction (and 1 more",
            "AvB -> BvA",
        ),
        (
            "p1 -> p1vp2vq",
            "invalid",
            "1:7",
            "for a disjunction",
            "p1 -> p1vp2vq",
        ),
        ("~~p // p", "invalid", "1:5", "starts a comment", "~~p"),
        (
            "~wet // ∴ wet | s",
            "invalid",
            "1:6",
            "starts a comment",
            "~wet",
        ),
        (r"p^q \to p", "valid", "1:2", "conjunction", "(p & q) -> p"),
        (
            "p^{q -> r} -> p",
            "valid",
            "1:2",
            "conjunction",
            "(p & (q -> r)) -> p",
        ),
        (
            r"\phi \to \varphi",
            "valid",
            "1:10",
            "every typeface",
            "φ -> φ",
        ),
        (
            r"p \to \mathbf{p}",
            "valid",
            "1:14",
            "every typeface",
            "p -> p",
        ),
        (
            "- p -> p\n- q -> q",
            "invalid invalid",
            "1:1",
            "not a bullet",
            "~p -> p",
        ),
        ("-- p", "invalid", "1:1", "each dash", "~~p"),
        ("p\n--\nq", "invalid invalid", "2:1", "three or more", "~~q"),
        ("--p|-p", "valid", "1:4", "is a turnstile", "~~p |- p"),
        ("p -> T", "invalid", "1:6", "not a truth constant", "p -> T"),
        (
            "bot -> p",
            "invalid",
            "1:1",
            "not a truth constant",
            "bot -> p",
        ),
        (
            "Exercises\np -> p",
            "invalid valid",
            "1:1",
            "a title",
            "Exercises",
        ),
        ("p, ~p |-\nq", "valid", "1:7", "a later line", "p, ~p |- q"),
        (
            "assume p -> q <-> r\nr",
            "invalid",
            "1:15",
            "authors differ",
            "(p -> q) <-> r",
        ),
    ] {
        let (answers, notes) = proved(text);
        assert_eq!(answers, verdicts, "{text}");
        assert!(
            notes.starts_with(&format!("<stdin>:{place}: note: ")),
            "{text}: {notes}"
        );
        assert_has(&notes, words);
        assert!(
            notes.ends_with(&format!("\n  read as: {reading}\n")) && notes.lines().count() == 2,
            "{text}: {notes}"
        );
    }
}

#[test]
fn ordinary_files_get_no_notes() {
    for text in [
        &file("examples/paper.sci"),
        &file("examples/identity.sci"),
        "p -> p // the law of identity\n// q -> q\nq // invalid",
        "p -> p\n---\nq -> q",
        "p,\nq\n|- p\n\nr\n\n|- r -> r\n|- s",
        "p, q |-\n  p",
        "p|-p\n~q|-q",
        "- p -> - p",
        "p^q -> p",
        "F -> G -> T",
        "Ann & Cat -> eve & ivy & even",
        r"$\varphi_1 \to (\neg \varphi_{1} \to \psi)$",
        r"p /\ ~q -> p \/ q",
        "(p -> q) <-> (~q -> ~p)",
    ] {
        assert_eq!(proved(text).1, "", "{text}");
    }
    assert_eq!(proved(b"# caf\xe9\n\xacp -> \xacp").1, "");
}

#[test]
fn repeated_notes_are_summed_up() {
    let (_, notes) = proved("p -> q <-> r\n".repeat(500));
    assert_eq!(notes.lines().count(), 2);
    assert_has(&notes, "(and 499 more like it)");
}

#[test]
fn a_code_page_is_named_as_the_cause() {
    // `łódź` and `zadanie_ż` in Windows-1250.
    assert_has(
        &proved(b"\xb3\xf3d\x9f: p -> p").1,
        "was read in the encoding Windows-1252",
    );
    let refused = run(&["prove", "-"], b"zadanie_\xbf: p -> p");
    assert_eq!(refused.status, 2);
    assert_has(&refused.err, "hint: the file is not UTF-8");
}

#[test]
fn the_answer_echoes_what_was_typed() {
    for (text, echo) in [
        ("(p ∨ q) ≡ (¬p → q)", "  (p ∨ q) ≡ (¬p → q)\n"),
        ("~(p -> ~q) = (p & q)", "  ¬(p → ¬q) ≡ (p ∧ q)\n"),
        (
            "~(p | q), p != q |- ~(~p -> q), ~(p = q)",
            "  ¬(p ∨ q), p ≢ q ⊢ ¬(¬p → q), ¬(p ≡ q)\n",
        ),
        ("assume p | q\n~p -> q", "using p | q\n  p ∨ q ⊢ ¬p → q\n"),
        (
            "let f := (p | q) = (~p -> q)\nf",
            "f := (p ∨ q) ≡ (¬p → q)\n",
        ),
    ] {
        assert_has(&run(&["prove", "-"], text).out, echo);
    }
}

#[test]
fn a_verdict_that_rests_on_the_language_says_so() {
    let definition = run(&["prove", "-e", "(p ∨ q) ≡ (¬p → q)"], "");
    assert_has(&definition.out, "; defined connectives)");
    assert_has(
        &definition.err,
        "<text>: line 1: note: with `--connectives primitive` this is invalid",
    );
    assert_has(&definition.err, "read as: (p | q) = (~p -> q)");
    assert_eq!(
        run(
            &[
                "prove",
                "-e",
                "(p ∨ q) ≡ (¬p → q)",
                "--connectives",
                "defined"
            ],
            ""
        )
        .err,
        ""
    );
    let same_in_both = run(&["prove", "-e", "p = q |- (p & r) = (q & r)"], "");
    assert_has(&same_in_both.out, "; defined connectives)");
    assert!(!same_in_both.err.contains("connectives"));
    assert!(
        !run(&["prove", "-e", "p & q -> p = p"], "")
            .out
            .contains("connectives")
    );
}

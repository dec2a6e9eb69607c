//! Problem files as people write, save and paste them.

use sci_sat::{Connectives, Format, ParseOptions, Question, parse};

use crate::support::*;

#[track_caller]
fn assert_reads_as(input: impl AsRef<[u8]>, clean: &str) {
    let (read, clean) = (problems(input), problems(clean));
    assert!(
        read.len() == clean.len() && read.iter().zip(&clean).all(|(a, b)| a.is_same_as(b)),
        "{} is not {}",
        read[0],
        clean[0]
    );
}

#[test]
fn every_spelling_of_a_connective() {
    for (plain, others) in [
        ("=", r"== ≡ ident IDENT \equiv"),
        ("!=", r"≠ ≢ \not\equiv \neq \not= ≢"),
        ("&", r"&& /\ ^ ∧ and AND \land \wedge"),
        ("|", r"|| \/ ∨ or Or \lor \vee"),
        ("->", r"=> → ⊃ implies \to \rightarrow ⟶ ⇒ --> \supset"),
        ("<->", r"<=> ↔ equiv iff \leftrightarrow ⟷"),
        ("|-", r"|= ⊢ ⊨ \vdash \models"),
    ] {
        others
            .split(' ')
            .for_each(|other| assert_reads_as(format!("p {other} q"), &format!("p {plain} q")));
    }
    r"! - ¬ not NOT \neg \lnot ∼ \sim −"
        .split(' ')
        .for_each(|not| assert_reads_as(format!("{not} p"), "~p"));
}

#[test]
fn binding_and_definitions() {
    for (text, bracketed) in [
        ("p = q -> ~p = ~q", "(p = q) -> ((~p) = (~q))"),
        ("p -> q -> r", "p -> (q -> r)"),
        ("p <-> q <-> r", "p <-> (q <-> r)"),
        (
            "p & q & r | s | t -> u <-> v",
            "(((((p & q) & r) | s) | t) -> u) <-> v",
        ),
        ("p | q & ~r", "p | (q & (~r))"),
        ("p != q", "~(p = q)"),
        ("p & q", "~(p -> ~q)"),
        ("p | q", "~p -> q"),
        ("p <-> q", "(p -> q) & (q -> p)"),
        (
            "let f := p -> q\nlet f := ~f\nf = f",
            "~(p -> q) = ~(p -> q)",
        ),
        ("p\nassume q, r\ns |- t", "p\nq, r, s |- t"),
        ("|- p\n|- q", "p\nq"),
    ] {
        assert_reads_as(text, bracketed);
    }
    assert_eq!(
        verdicts(&problems(
            "p -> P\nnote -> note\nassumption: letter -> letter"
        )),
        "invalid valid valid"
    );
}

#[test]
fn names_and_questions() {
    let names: Vec<String> = problems("# title\n\np\nfirst: p\nExercise 3.1 (b): p\n\"a: b\": p")
        .iter()
        .map(|problem| problem.name().into())
        .collect();
    assert_eq!(names, ["line 3", "first", "Exercise 3.1 (b)", "a: b"]);
    assert_reads_as("p\nand: q\n(a): r\n) b: s\ntherefore c: t", "p\nq\nr\ns\nt");
    let solve = |text| {
        verdicts(
            &parse(
                text,
                &reading(Question::Satisfiability, Format::Sci, Connectives::Defined),
            )
            .unwrap(),
        )
    };
    assert_eq!(
        [
            solve("p, q\np, ~p\np |- p\np |- q"),
            solve("assume p = ~p"),
            solve("assume p")
        ],
        ["sat unsat valid invalid", "unsat", "sat"]
    );
}

#[test]
fn a_printed_problem_keeps_its_question_under_either_command() {
    let solving = reading(Question::Satisfiability, Format::Sci, Connectives::Defined);
    let problem = &parse("\"let f\": |- r", &solving).unwrap()[0];
    assert!(
        parse(problem.to_string(), &solving).unwrap()[0].is_same_as(problem),
        "{problem}"
    );
}

#[test]
fn encodings_and_line_ends() {
    let clean = "# café\nlet é := ¬p\né -> ¬p\nq";
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{clean}");
    assert_reads_as(&marked, clean);
    for text in [clean, &marked] {
        assert_reads_as(utf16(text, u16::to_le_bytes), clean);
        assert_reads_as(utf16(text, u16::to_be_bytes), clean);
    }
    assert_reads_as(
        clean
            .chars()
            .map(|character| character as u8)
            .collect::<Vec<u8>>(),
        clean,
    );
    assert_reads_as(b"p\x92 -> \x9a\xa0# \x93quoted\x94", "p' -> š");
    assert_reads_as(clean.replace('\n', "\r\n"), clean);
    assert_reads_as(clean.replace('\n', "\r"), clean);
    assert_reads_as(clean.replace(' ', "\u{a0}"), clean);
    assert_eq!(problems("p\r\rq")[1].name(), "line 3");
}

#[test]
fn pasted_mathematics() {
    for (pasted, clean) in [
        ("p₁ → p_{12} → p_{1}", "p_1 -> p_12 -> p_1"),
        ("p₁₂′ = q″", "p_12' = q''"),
        ("𝑝 ≡ 𝑞 ⟶ ∼𝜑 ≡ ∼ℎ", "p = q -> ~φ = ~h"),
        ("e\u{301} = é", "é = é"),
        (
            r"$\varphi \equiv \psi \to \left( \neg\varphi\,\equiv\;\lnot \psi \right)$",
            "φ = ψ -> (~φ = ~ψ)",
        ),
        (
            r"\[ \phi_1 \land \bigl(\upchi^\prime \lor \mathsf{p}_{2}\bigr) \quad \]",
            "φ_1 & (χ' | p_2)",
        ),
        (r"\(\neg{p \to q}\)", "~(p -> q)"),
        ("[p -> q] = [(p)]", "(p -> q) = p"),
        ("p # one\nq % two\nr // three", "p\nq\nr"),
        ("(p ->\n  # why\n q\n)\nr", "p -> q\nr"),
        ("p\n  -> q &\n  r\n~s", "p -> q & r\n~s"),
        ("p,\nq\n|- r\n\n|- s", "p, q |- r\ns"),
        ("long:\n  p\nlet f :=\n  q\nf", "p\nq"),
    ] {
        assert_reads_as(pasted, clean);
    }
    assert_eq!(
        verdicts(&problems("p' -> p\np_1 -> p_2\n\"not\" -> \"not\"")),
        "invalid invalid valid"
    );
}

#[test]
fn a_superscript_belongs_to_its_atom() {
    for (text, atom) in [
        (r"$\varphi^{n}$", "φ^{n}"),
        (r"\varphi^n", "φ^{n}"),
        (r"\(p^\mathrm{n}\)", "p^{n}"),
        (r"p^{(n)}_1", "p_1^{(n)}"),
        (r"p_{1}^{\alpha + 1}", "p_1^{α+1}"),
        (r"$p^{\neg\neg}$", r"p^{\neg \neg}"),
        (r"p^\ast", "p^{*}"),
        ("p^1", "p^{1}"),
        ("$p^-$", "p^{-}"),
    ] {
        assert_reads_as(text, &serde_json::Value::from(atom).to_string());
        assert_reads_as(problems(text)[0].to_string(), text);
    }
    assert_eq!(verdicts(&problems(r"$\varphi^{n} \to \varphi$")), "invalid");
    for conjunction in ["p^q", "p ^ {q}", "(p)^{q}", "$p ^ q$"] {
        assert_reads_as(conjunction, "p & q");
    }
    assert_reads_as("p^-q", "p & ~q");
}

#[test]
fn a_ruled_line_separates() {
    for rule in [
        "---",
        "==========",
        " - - - ",
        "───",
        "___",
        "*** # part 2",
        "-=-=-",
    ] {
        assert_reads_as(
            format!("{rule}\np -> p\n{rule}\nq -> q\n{rule}"),
            "p -> p\nq -> q",
        );
    }
    assert_reads_as("p\n---\n|- q", "p\nq");
    assert_reads_as("---p", "~~~p");
}

#[test]
fn arguments_as_books_print_them() {
    for text in [
        "{p, q} |- r",
        r"\{p, q\} \vdash r",
        r"$\left\{ p, {q} \right\} \vdash_{\mathsf{SCI}} r$.",
        "{p}, {(q)} |- {r}",
        "p, q ∴ r",
        "p, q /∴ r",
        "p, q, therefore r",
        "p, q. Therefore, r.",
        "p,\nq\n----\n∴ r",
        "p, q\ntherefore r",
        r"p, q \vdash_{SCI} r",
        r"p, q \models_\text{SCI} r",
        "p, q ⊢_SCI r",
        "assume {p, q}.\nr. # done",
    ] {
        assert_reads_as(text, "p, q |- r");
    }
    for text in [
        "{} |- p",
        "∅ ⊢ p",
        r"\{\} \vdash p",
        r"\emptyset \vdash p",
        "therefore p",
    ] {
        assert_reads_as(text, "p");
    }
    for text in [
        r"${\sim}p • q$",
        r"\neg{}p · q",
        r"\mathord{\sim} p \mathbin{\&} q",
        r"\neg p \text{ and } q",
    ] {
        assert_reads_as(text, "~p & q");
    }
    assert_reads_as(
        "therefore -> therefore\np, therefore |- therefore",
        "\"therefore\" -> therefore\np, \"therefore\" |- therefore",
    );
}

#[test]
fn a_turnstile_with_no_conclusion_asks_for_a_contradiction() {
    let text = "p ≡ ¬p ⊢\nnamed: p ⊢\np, ~p ⊢\n---\np, ~p |- .\nq\np ⊢";
    assert_eq!(
        verdicts(&problems(text)),
        "valid invalid valid valid invalid invalid"
    );
    let printed: String = problems(text)
        .iter()
        .map(|problem| format!("{problem}\n"))
        .collect();
    assert_reads_as(printed, text);
    assert_eq!(
        run(&["prove", "-", "-q"], run(&["transform", "-"], text).out).out,
        run(&["prove", "-", "-q"], text).out
    );
}

#[test]
fn dollars_are_mathematics_only_in_pairs() {
    for text in [r"$T \to F$", "$T$ -> $F$", "$$T -> F$$", "$T ->\n F$"] {
        assert_reads_as(text, "T -> F");
    }
}

#[test]
fn a_comment_may_hold_any_bytes() {
    assert_reads_as(b"\xc2\xacp # \xff\xfe\x00 \xb3\n% \x80\nq", "~p\nq");
    assert_reads_as(b"p #\x00\n\n", "p");
    assert!(parse(b"\"\xff\" -> \xc2\xacp", &ParseOptions::default()).is_err());
    assert_reads_as("\"a\u{2028}b\" # \"\u{2028}q", "\"a\\u2028b\"\nq");
}

#[test]
fn cardinals_keep_their_direction() {
    assert_eq!(problems(r"ℵ -> \beth")[0].to_string(), "line 1: |- ℵ -> ℶ");
    assert_eq!(
        problems("א -> ב")[0].to_string(),
        r#"line 1: |- "\u05d0" -> "\u05d1""#
    );
}

#[test]
fn every_hint_parses() {
    let long = format!("{} = q = r", "~".repeat(200) + "p");
    let texts = [
        "p ≡ q ∧ q ≡ r",
        "p = q = r = s",
        "p = q = r & s | t != u",
        "(p # why\n -> q) = r & s",
        "p & q = (r s)",
    ];
    for text in texts.into_iter().chain([
        "p & q = (r = s = t)",
        "p = q &",
        r"$p^n \equiv q \land \mathsf{r}$",
        &long,
    ]) {
        let error = parse(text, &ParseOptions::default()).unwrap_err();
        let hint = error.errors()[0].hint.clone().unwrap();
        let readings: Vec<_> = hint
            .split('`')
            .skip(1)
            .step_by(2)
            .take(2)
            .map(problems)
            .collect();
        assert!(!readings[0][0].is_same_as(&readings[1][0]), "{hint}");
    }
}

#[test]
fn what_is_ambiguous_or_foreign_is_refused_with_a_hint() {
    for (text, place, words) in [
        ("p = q = r", (1, 7), "write `(p = q) = r` or `p = (q = r)`"),
        (
            "p & q = q & p",
            (1, 7),
            "write `p & (q = q) & p` or `(p & q) = (q & p)`",
        ),
        (
            "r -> (~p != (q) | s)",
            (1, 17),
            "write `(~p != (q)) | s` or `~p != ((q) | s)`",
        ),
        ("p v q", (1, 3), "write `|`"),
        (
            r"$(p \to q)^{n}$",
            (1, 11),
            "only an atom can have a superscript",
        ),
        (r"p \vdash_{K} p", (1, 3), "unknown logic"),
        ("assume p\n• q", (2, 1), "remove a bullet"),
        ("p ->\n---\nq", (1, 3), "a formula is missing"),
        ("p . q", (1, 3), "can only end a line"),
        ("{p, q |- r", (1, 1), "never closed"),
        ("∅ |- ∅", (1, 1), "no formula"),
        ("∀x p", (1, 1), "quantifier"),
        ("forall x: p", (1, 1), "quantifier"),
        ("P(x) -> q", (1, 2), "atoms take no arguments"),
        ("Some exercises in SCI\np", (1, 6), "start it with `#`"),
        ("# nothing\n", (1, 1), "no problem"),
        ("", (1, 1), "no problem"),
        ("assume p", (1, 1), "no problem"),
        ("p, q", (1, 1), "premises |- conclusion"),
        ("q\n(p -> q\nr", (2, 1), "never closed"),
        ("p)", (1, 2), "never opened"),
        ("(p]", (1, 3), "expected `)`"),
        ("p ->", (1, 3), "a formula is missing"),
        ("p ->\nnext: q", (1, 3), "a formula is missing"),
        ("p |- q |- r", (1, 8), "on a line of its own"),
        ("f := p", (1, 3), "let name := formula"),
        ("let f = p", (1, 7), "let name := formula"),
        ("let f :|- r", (1, 7), "let name := formula"),
        ("assume: p", (1, 7), "out of place"),
        ("p²", (1, 2), "not a symbol"),
        ("p <- q", (1, 3), "turn it round"),
        (r"p \foo q", (1, 3), "not a LaTeX command"),
    ] {
        let error = parse(text, &ParseOptions::default()).expect_err(text);
        assert_eq!(
            error
                .errors()
                .iter()
                .map(|error| (error.line, error.column))
                .collect::<Vec<_>>(),
            [place],
            "{error}"
        );
        assert_has(&error.to_string(), words);
    }
    assert_has(
        &parse(b"\xcf\x86 -> \xff", &ParseOptions::default())
            .unwrap_err()
            .to_string(),
        "1:6: error: these bytes are not UTF-8",
    );
}

#[test]
fn one_run_reports_all_errors_up_to_a_limit() {
    let lines = |text: String| {
        parse(text, &ParseOptions::default())
            .unwrap_err()
            .errors()
            .iter()
            .map(|error| error.line)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        lines("p q\nfine\n(p v\n  -> q)\n(r\np = q = r\nfine".into()),
        [1, 3, 5, 6]
    );
    assert_eq!(lines("?\n".repeat(500)).len(), 20);
    let shown = run(&["prove", "-"], "fine\n\tφ → → q\n");
    assert_eq!((shown.status, shown.out.as_str()), (2, ""));
    assert_eq!(
        shown.err,
        "<stdin>:2:6: error: expected a formula, found `→`\n 2 |  φ → → q\n   |      ^\n"
    );
}

#[test]
fn lookalike_atoms_get_a_note() {
    assert_has(
        &run(&["prove", "-e", "p₁ -> p1"], "").err,
        "`p_1` and `p1` are different atoms",
    );
}

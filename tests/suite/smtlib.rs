//! SMT-LIB scripts and their embedding.

use sci_sat::{Connectives, Format, ParseError, Problem, Question};

use crate::support::*;

const SIGNATURE: &str = "(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-fun c () U) (declare-fun f (U) U) \
    (declare-fun g (U U) U) (declare-fun P (U) Bool) (declare-fun h (Bool) U) (declare-const p Bool) (declare-const q Bool) (declare-const r Bool)\n";

fn read(script: &str, connectives: Connectives) -> Result<Vec<Problem>, ParseError> {
    sci_sat::parse(
        format!("{SIGNATURE}{script}"),
        &reading(Question::Satisfiability, Format::SmtLib, connectives),
    )
}

#[test]
fn terms_mean_what_the_standard_says() {
    for (term, expected) in [
        ("(and (= a b) (distinct (f a) (f b)))", "unsat"),
        ("(and (= (f a) (f b)) (distinct a b))", "sat"),
        ("(distinct (g a b) (g b a) (f a) a)", "sat"),
        ("(and (= a b c) (distinct a c))", "unsat"),
        ("(distinct p q r)", "unsat"),
        (
            "(and (not (distinct a b c)) (distinct a b) (distinct b c))",
            "sat",
        ),
        ("(and (P a) (not (P b)) (= a b))", "unsat"),
        ("(and (P a) (P b) (not (P c)) (distinct a b))", "sat"),
        ("(distinct (h p) (h q) (h r))", "unsat"),
        ("(and (= p (P a)) (distinct (h p) (h (P a))))", "unsat"),
        ("(distinct (h true) (h false))", "sat"),
        ("(distinct (ite p a b) a b)", "unsat"),
        ("(and p (distinct (ite p a b) b))", "sat"),
        ("(and (ite p q r) (not p) (not r))", "unsat"),
        ("(and (xor p q r) p q (not r))", "unsat"),
        ("(and (xor p q r) p q r)", "sat"),
        ("(and (not (=> p q r)) (not p))", "unsat"),
        ("(or false (not true))", "unsat"),
        ("(let ((p q) (q p)) (and p (not q)))", "sat"),
        (
            "(and (let ((p (not p))) (let ((p (not p))) p)) (not p))",
            "unsat",
        ),
        ("(let ((a b)) (distinct a b))", "unsat"),
        ("(and (let ((p true)) p) (not p))", "sat"),
        ("(and |p| (not p))", "unsat"),
        (
            "(and (! p :weight 3 :named |the ; one|) (not |the ; one|))",
            "unsat",
        ),
        ("(distinct (as a U) a)", "unsat"),
    ] {
        for connectives in [Connectives::Defined, Connectives::Primitive] {
            assert_eq!(
                verdicts(&read(&format!("(assert {term}) (check-sat)"), connectives).unwrap()),
                expected,
                "{term}"
            );
        }
    }
}

#[test]
fn commands_scope_and_define() {
    for (script, expected) in [
        (
            "(check-sat) (assert p) (push 2) (assert (not p)) (check-sat) (pop 1) (check-sat) (assert false) (pop) (check-sat)",
            "sat unsat sat sat",
        ),
        (
            "(assert (=> p q)) (check-sat-assuming (p (not q))) (check-sat-assuming ()) (check-sat-assuming (p))",
            "unsat sat sat",
        ),
        (
            "(assert false) (check-sat) (reset) (declare-const a Bool) (assert (not a)) (check-sat) (exit) (check-sat)",
            "unsat sat",
        ),
        (
            "(push) (declare-const x U) (assert (= x a)) (pop) (declare-const x Bool) (assert (not x)) (check-sat)",
            "sat",
        ),
        (
            "(push) (assert (= c (ite p a b))) (pop) (assert (distinct (ite p a b) a b)) (check-sat)",
            "unsat",
        ),
        (
            "(define-fun m ((x U)) U (ite p x b)) (push) (assert (= c (m a))) (pop) (assert (distinct (m a) a b)) (check-sat)",
            "unsat",
        ),
        (
            "(define-fun is-a ((x U)) Bool (= x a)) (assert (let ((a b)) (is-a a))) (assert (distinct a b)) (check-sat)",
            "unsat",
        ),
        (
            "(define-fun one ((x U)) U (g x a)) (define-fun two ((a U)) U (one a)) (assert (distinct (two b) (g b a))) (check-sat)",
            "unsat",
        ),
        (
            "(declare-sort L 1) (define-sort M (X) (L (L X))) (declare-const x (M U)) (declare-const y (L (L U))) (assert (distinct x y)) (check-sat)",
            "sat",
        ),
        (
            "(push 4000000000) (assert false) (pop 3999999999) (check-sat)",
            "sat",
        ),
    ] {
        assert_eq!(
            verdicts(&read(script, Connectives::Defined).unwrap()),
            expected,
            "{script}"
        );
    }
}

#[test]
fn what_is_outside_qf_uf_is_refused_by_name_and_place() {
    for (script, column, words) in [
        (
            "(assert (= a p))",
            10,
            "argument 2 of `=` has sort `Bool`, but must have sort `U`",
        ),
        ("(assert (f a))", 9, "expected a term of sort `Bool`"),
        ("(assert (P a b))", 10, "`P` takes 1 arguments, not 2"),
        (
            "(assert (forall ((x U)) (P x)))",
            10,
            "the quantifier `forall`",
        ),
        ("(declare-const n Int)", 18, "the sort `Int`"),
        ("(declare-const n (_ BitVec 8))", 21, "the sort `BitVec`"),
        ("(assert (< a b))", 10, "`<` is not declared"),
        ("(assert (= a 1))", 14, "the constant `1`"),
        ("(set-logic QF_LIA)", 12, "the logic `QF_LIA`"),
        (
            "(declare-datatypes () ())",
            2,
            "the command `declare-datatypes`",
        ),
        ("(declare-const a U)", 16, "`a` is already declared"),
        ("(define-fun m ((x U)) U (m x))", 26, "`m` is not declared"),
        (
            "(define-fun m ((x U)) U (not x))",
            26,
            "argument 1 of `not`",
        ),
        ("(pop 1)", 2, "more levels are popped"),
        ("(assert |p)", 9, "never closed"),
    ] {
        let error = read(&format!("{script} (check-sat)"), Connectives::Defined).unwrap_err();
        assert_eq!(
            (error.errors()[0].line, error.errors()[0].column),
            (2, column),
            "{error}"
        );
        assert_has(&error.to_string(), words);
    }
    assert_eq!(
        read(
            "(assert x)\n(assert p)\n(assert y) (check-sat",
            Connectives::Defined
        )
        .unwrap_err()
        .errors()
        .len(),
        3
    );
}

#[test]
fn ignored_commands_are_named_and_do_not_stop_the_run() {
    let script = "(set-option :produce-models true) (set-info :source \"a \"\" ) b\") (check-sat) (get-model) (get-value (true)) (check-sat)";
    let answer = run(&["solve", "-", "--format", "smt2", "-q"], script);
    assert_eq!((answer.status, answer.out.as_str()), (0, "sat\nsat\n"));
    assert_eq!(
        answer.err,
        "<stdin>:1:13: note: ignored `get-model`, `get-value`, the option `:produce-models`\n"
    );
}

#[test]
fn an_exported_script_keeps_the_answers() {
    let text = families::text("small", 200, 4);
    let script = run(&["export", "-", "--prove", "--to", "smt2"], text.as_str()).out;
    let answers = run(&["solve", "-", "--format", "smt2", "-q"], script)
        .out
        .replace("unsat", "valid")
        .replace("sat", "invalid");
    assert_eq!(answers, run(&["prove", "-", "-q"], text).out);
}

fn solve(script: impl Into<Vec<u8>>) -> Run {
    run(&["solve", "-", "--format", "smt2", "-q"], script)
}

#[test]
fn only_line_feeds_and_carriage_returns_end_comments() {
    for inside in ["\u{2028}", "\u{2029}", "\u{85}", "\x0c", "\x0b"] {
        let answer = solve(format!("; off{inside}(assert false)\n(check-sat)"));
        assert_eq!(
            (answer.out.as_str(), answer.err.as_str()),
            ("sat\n", ""),
            "{inside:?}"
        );
        assert_eq!(
            solve(format!("(assert{inside}false{inside}){inside}(check-sat)")).out,
            "unsat\n"
        );
    }
    for end in ["\n", "\r\n", "\r"] {
        let script = ["; a", "(assert false) ; b", "", "(check-sat)", ""].join(end);
        let answer = run(&["solve", "-", "--json"], script);
        assert_eq!(
            (&answer.json()[0]["name"], answer.err.as_str()),
            (&"line 4".into(), "")
        );
        assert_eq!(answer.json()[0]["used_premises"][0]["line"], 2);
    }
    let mixed = solve("; off\r(assert false)\n(check-sat)");
    assert_eq!(mixed.out, "unsat\n");
    assert_has(&mixed.err, "a lone carriage return");
}

#[test]
fn quoted_symbols_are_compared_exactly() {
    let breaks = ["\n", "\r", "\r\n", "\u{85}", "\u{2028}", "\u{2029}"];
    let names = breaks.map(|inside| format!("|a{inside}b|"));
    let declarations = names
        .iter()
        .map(|name| format!("(declare-const {name} U)"))
        .collect::<Vec<_>>()
        .concat();
    let script = format!(
        "(declare-sort U 0) {declarations} (assert (distinct {})) (check-sat)",
        names.join(" ")
    );
    assert_eq!(solve(script).out, "sat\n");

    let saved_with = |end: &str| {
        let script = "(declare-const |a\nb| Bool)\n(assert |a\nb|)\n(check-sat)".replace('\n', end);
        sci_sat::parse(
            script,
            &reading(
                Question::Satisfiability,
                Format::SmtLib,
                Connectives::Defined,
            ),
        )
        .unwrap()
    };
    assert!(
        ["\r\n", "\r"]
            .iter()
            .all(|end| saved_with(end)[0].is_same_as(&saved_with("\n")[0]))
    );
}

#[test]
fn damaged_bytes_are_accepted_only_where_nothing_reads_them() {
    let answer =
        solve(b"; \xc3\xa9 \xff\0\n(set-info :source |\xfe|) (set-info :a \"\xfe\") (check-sat)");
    assert_eq!((answer.out.as_str(), answer.err.as_str()), ("sat\n", ""));
    for symbol in [&b"|a\xff|"[..], b"ab\xff"] {
        let answer = solve(
            [
                b"; \xc3\xa9 \xff\n(declare-const ",
                symbol,
                b" Bool) (check-sat)",
            ]
            .concat(),
        );
        assert_eq!(answer.status, 2);
        assert_has(&answer.err, "<stdin>:2:18: error");
    }
    assert_eq!(
        solve("(declare-const \u{fffd} Bool) (assert \u{fffd}) (check-sat)").out,
        "sat\n"
    );
}

#[test]
fn global_declarations_outlive_their_level() {
    for (script, expected) in [
        (
            "(push) (declare-sort V 0) (declare-const x V) (assert false) (pop) (assert (= x x)) (check-sat)",
            "sat",
        ),
        (
            "(assert false) (reset-assertions) (assert p) (check-sat)",
            "sat",
        ),
        (
            "(push) (define-const m U (ite p a b)) (pop) (assert (distinct m a b)) (check-sat)",
            "unsat",
        ),
        (
            "(push) (define-const t Bool true) (pop) (push) (assert t) (pop) (assert (not t)) (check-sat)",
            "unsat",
        ),
        (
            "(push) (assert (! (distinct (h p) (h q) (h r)) :named n)) (pop) (check-sat) (assert n) (check-sat)",
            "sat unsat",
        ),
        (
            "(define-const m U (f a)) (reset) (declare-const a Bool) (define-const m Bool a) (assert (not m)) (check-sat)",
            "sat",
        ),
        (
            "(push) (declare-const x U) (pop) (declare-const x Bool) (assert (not x)) (check-sat)",
            "sat",
        ),
    ] {
        let problems = read(
            &format!("(set-option :global-declarations true) {script}"),
            Connectives::Defined,
        );
        assert_eq!(verdicts(&problems.unwrap()), expected, "{script}");
    }
    let script = |value: &str, rest: &str| {
        solve(format!(
            "(set-option :global-declarations {value}) (push) (declare-const x Bool) (pop) {rest} (check-sat)"
        ))
    };
    assert_eq!(script("true", "(assert x)").err, "");
    assert_has(&script("false", "(assert x)").err, "`x` is not declared");
    assert_has(
        &script("true", "(reset) (assert x)").err,
        "`x` is not declared",
    );
    assert_has(
        &script("true", "(declare-const x Bool)").err,
        "note: ignored `:global-declarations`",
    );
}

#[test]
fn a_function_can_be_qualified_with_its_result_sort() {
    let script = |term: &str| {
        read(
            &format!("(define-fun m ((x U)) U x) (assert {term}) (check-sat)"),
            Connectives::Defined,
        )
    };
    for term in [
        "(distinct ((as h U) true) (h true))",
        "((as not Bool) true)",
        "(distinct ((as m U) a) a)",
    ] {
        assert_eq!(verdicts(&script(term).unwrap()), "unsat", "{term}");
    }
    assert_has(
        &script("((as f Bool) a)").unwrap_err().to_string(),
        "the term has sort `U`",
    );
    assert_has(
        &script("((as P Bool))").unwrap_err().to_string(),
        "expected a term",
    );
}

#[test]
fn a_closed_term_in_a_body_can_be_named() {
    let script = |body: &str, rest: &str| {
        read(
            &format!("(define-fun m ((x U)) Bool {body}) {rest} (check-sat)"),
            Connectives::Defined,
        )
    };
    for body in [
        "(and (P x) (! (P a) :named n))",
        "(! (and (P x) (! (let ((x a)) (P x)) :named n)) :named open)",
        "(and (! (! (P a) :named k) :named n) n k)",
    ] {
        assert_eq!(
            verdicts(&script(body, "(assert (distinct n (P a)))").unwrap()),
            "unsat",
            "{body}"
        );
        assert_eq!(
            verdicts(&script(body, "(assert (and (m b) (m c) (not n)))").unwrap()),
            "unsat",
            "{body}"
        );
    }
    for body in [
        "(! (P x) :named n)",
        "(let ((a x)) (! (P a) :named n))",
        "(! (and (P x) (! p :named k)) :named n)",
    ] {
        assert_eq!(verdicts(&script(body, "(assert (m a))").unwrap()), "sat");
        assert_has(
            &script(body, "(assert n)").unwrap_err().to_string(),
            "bound outside it",
        );
    }
    assert_eq!(
        verdicts(&script("(! p :named q)", "(assert (distinct p q))").unwrap()),
        "sat"
    );
}

#[test]
fn exports_keep_the_answer_and_are_printable_for_any_names() {
    let pieces = [
        "\u{85}", "\u{2028}", "\u{2029}", "\r", "\n", "\u{1b}", "\u{9b}", "\u{202e}", "\u{200f}",
        "\u{61c}",
    ];
    for piece in pieces.into_iter().chain(["|", "\\", "\""]) {
        let escaped: String = piece
            .chars()
            .map(|character| format!("\\u{:04x}", character as u32))
            .collect();
        for (format, attack) in [("smt2", "(assert false)"), ("dimacs", "0")] {
            let (problem, atom) = (
                format!("\"n{escaped}{attack}\""),
                format!("\"a{escaped}{attack}\""),
            );
            let export = run(
                &["export", "-", "--to", format],
                format!("{problem}: {atom}"),
            );
            let is_unsafe = pieces
                .iter()
                .any(|&piece| piece != "\n" && export.out.contains(piece));
            assert!(export.status == 0 && !is_unsafe, "{export:?}");
            assert_eq!(
                run(&["solve", "-", "-q"], export.out).out,
                "sat\n",
                "{piece:?}"
            );
        }
    }
}

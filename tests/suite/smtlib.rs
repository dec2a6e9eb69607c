//! SMT-LIB scripts and their embedding.

use sci_sat::{Connectives, Format, ParseError, Problem, Question};

use crate::support::*;

const SIGNATURE: &str = "(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-fun c () U) (declare-fun f (U) U) \
    (declare-fun g (U U) U) (declare-fun P (U) Bool) (declare-fun h (Bool) U) (declare-const p Bool) (declare-const q Bool) (declare-const r Bool)\n";

fn read(script: &str, connectives: Connectives) -> Result<Vec<Problem>, ParseError> {
    sci_sat::parse(format!("{SIGNATURE}{script}"), &reading(Question::Satisfiability, Format::SmtLib, connectives))
}

#[test]
fn terms_mean_what_the_standard_says() {
    for (term, expected) in [
        ("(and (= a b) (distinct (f a) (f b)))", "unsat"),
        ("(and (= (f a) (f b)) (distinct a b))", "sat"),
        ("(distinct (g a b) (g b a) (f a) a)", "sat"),
        ("(and (= a b c) (distinct a c))", "unsat"),
        ("(distinct p q r)", "unsat"),
        ("(and (not (distinct a b c)) (distinct a b) (distinct b c))", "sat"),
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
        ("(and (let ((p (not p))) (let ((p (not p))) p)) (not p))", "unsat"),
        ("(let ((a b)) (distinct a b))", "unsat"),
        ("(and (let ((p true)) p) (not p))", "sat"),
        ("(and |p| (not p))", "unsat"),
        ("(and (! p :weight 3 :named |the ; one|) (not |the ; one|))", "unsat"),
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
        ("(push) (assert (= c (ite p a b))) (pop) (assert (distinct (ite p a b) a b)) (check-sat)", "unsat"),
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
        ("(push 4000000000) (assert false) (pop 3999999999) (check-sat)", "sat"),
    ] {
        assert_eq!(verdicts(&read(script, Connectives::Defined).unwrap()), expected, "{script}");
    }
}

#[test]
fn what_is_outside_qf_uf_is_refused_by_name_and_place() {
    for (script, column, words) in [
        ("(assert (= a p))", 10, "argument 2 of `=` has sort `Bool`, but must have sort `U`"),
        ("(assert (f a))", 9, "expected a term of sort `Bool`"),
        ("(assert (P a b))", 10, "`P` takes 1 arguments, not 2"),
        ("(assert (forall ((x U)) (P x)))", 10, "the quantifier `forall`"),
        ("(declare-const n Int)", 18, "the sort `Int`"),
        ("(declare-const n (_ BitVec 8))", 21, "the sort `BitVec`"),
        ("(assert (< a b))", 10, "`<` is not declared"),
        ("(assert (= a 1))", 14, "the constant `1`"),
        ("(set-logic QF_LIA)", 12, "the logic `QF_LIA`"),
        ("(declare-datatypes () ())", 2, "the command `declare-datatypes`"),
        ("(declare-const a U)", 16, "`a` is already declared"),
        ("(define-fun m ((x U)) U (m x))", 26, "`m` is not declared"),
        ("(define-fun m ((x U)) U (not x))", 26, "argument 1 of `not`"),
        ("(pop 1)", 2, "more levels are popped"),
        ("(assert |p)", 9, "never closed"),
    ] {
        let error = read(&format!("{script} (check-sat)"), Connectives::Defined).unwrap_err();
        assert_eq!((error.errors()[0].line, error.errors()[0].column), (2, column), "{error}");
        assert_has(&error.to_string(), words);
    }
    assert_eq!(
        read("(assert x)\n(assert p)\n(assert y) (check-sat", Connectives::Defined).unwrap_err().errors().len(),
        3
    );
}

#[test]
fn ignored_commands_are_named_and_do_not_stop_the_run() {
    let script = "(set-option :produce-models true) (set-info :source \"a \"\" ) b\") (check-sat) (get-model) (get-value (true)) (check-sat)";
    let answer = run(&["solve", "-", "--format", "smt2", "-q"], script);
    assert_eq!((answer.status, answer.out.as_str()), (0, "sat\nsat\n"));
    assert_eq!(answer.err, "<stdin>: note: ignored `get-model`, `get-value`, the option `:produce-models`\n");
}

#[test]
fn an_exported_script_keeps_the_answers() {
    let text = families::text("small", 200, 4);
    let script = run(&["export", "-", "--prove", "--to", "smt2"], text.as_str()).out;
    let answers =
        run(&["solve", "-", "--format", "smt2", "-q"], script).out.replace("unsat", "valid").replace("sat", "invalid");
    assert_eq!(answers, run(&["prove", "-", "-q"], text).out);
}

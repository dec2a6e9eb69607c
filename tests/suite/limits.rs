//! Limits, time-outs and depth. The clock decides no assertion here: work that failed to stop
//! would simply never end.

use std::time::Duration;

use sci_sat::{Cancel, Encoding, Picture, Proof, Reason, decide};

use crate::support::*;

#[test]
fn every_engine_obeys_the_time_out_and_cancellation() {
    let problem = &problems(endless())[0];
    for mut method in methods()
        .into_iter()
        .filter(|method| method.encoding == Encoding::Lazy)
    {
        method.timeout = Some(Duration::from_millis(60));
        assert_eq!(
            decide(problem, &method).reason(),
            Some(&Reason::Timeout),
            "{method:?}"
        );
        let cancel = Cancel::default();
        (method.timeout, method.cancel) = (None, Some(cancel.clone()));
        std::thread::scope(|scope| {
            let worker = scope.spawn(|| decide(problem, &method));
            std::thread::sleep(Duration::from_millis(30));
            cancel.cancel();
            assert_eq!(worker.join().unwrap().reason(), Some(&Reason::Cancelled));
        });
    }
}

#[test]
fn a_proof_past_its_memory_gives_unknown() {
    let problem = &problems(endless())[0];
    for mut method in methods()
        .into_iter()
        .filter(|method| method.encoding == Encoding::Lazy && is_solver(method))
    {
        method.proof_memory = 300_000;
        assert!(
            matches!(decide(problem, &method).reason(), Some(Reason::Limit(why)) if why.starts_with("the proof needs more than")),
            "{method:?}"
        );
    }
}

#[test]
fn the_eager_encoding_refuses_a_large_problem() {
    let answer = run(
        &["prove", "-", "--encoding", "eager"],
        families::text("context", 100, 0),
    );
    assert_eq!(answer.status, 3);
    assert_has(&answer.out, "use --encoding lazy");
}

#[test]
fn minimizing_that_cannot_finish_keeps_the_best_model() {
    let answer = run(
        &["prove", "-", "--minimize", "--json"],
        families::text("ladder", 40_000, 0),
    )
    .json();
    assert_eq!(
        (&answer[0]["verdict"], &answer[0]["model"]["least"]),
        (&"invalid".into(), &false.into())
    );
}

#[test]
fn expansion_is_refused_past_its_limit() {
    let constants: String = (0..3000)
        .map(|i| format!("(declare-const c{i} U)"))
        .collect();
    let names: String = (0..3000).map(|i| format!(" c{i}")).collect();
    let doubling: String = (0..40)
        .map(|i| format!("(define-fun f{} ((x U)) U (f{i} (f{i} x)))", i + 1))
        .collect();
    let sorts: String = (0..40)
        .map(|i| format!("(define-sort S{} (X) (S{i} (S{i} X)))", i + 1))
        .collect();
    for script in [
        format!("{constants} (assert (distinct{names}))"),
        format!("(declare-fun f0 (U) U) (declare-const a U) {doubling} (assert (= a (f40 a)))"),
        format!("(declare-sort S0 1) {sorts}"),
    ] {
        let answer = run(
            &["solve", "-", "--format", "smt2"],
            format!("(declare-sort U 0) {script} (check-sat)"),
        );
        assert_eq!(answer.status, 2);
        assert_has(&answer.err, "limit");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn endless_input_is_refused_in_bounded_memory() {
    let answer = shell(&path(""), "ulimit -v 1500000; yes p | sci-sat prove -");
    assert_eq!(answer.status, 2, "{answer:?}");
    assert_has(&answer.err, "larger than the limit of 256 MiB");
}

#[cfg(target_os = "linux")]
#[test]
fn whatever_a_reader_piles_up_has_a_limit() {
    for (unit, format, what) in [
        ("(", "sci", "5000000 open brackets"),
        ("p", "sci", "2000000 problems"),
        ("(push)", "smt2", "5000000 open brackets"),
        ("(check-sat)", "smt2", "2000000 problems"),
    ] {
        let answer = shell(
            &path(""),
            &format!(
                "ulimit -v 2000000; yes '{unit}' | head -n 6000000 | sci-sat solve - --format {format}"
            ),
        );
        assert_eq!(answer.status, 2, "{unit}: {answer:?}");
        assert_has(&answer.err, &format!("more than the limit of {what}"));
    }
}

/// On a test thread's small stack, where any recursion on depth would overflow.
#[test]
fn nesting_a_million_deep_goes_through_everything() {
    const DEPTH: usize = 1_000_000;
    for (text, expected) in [
        (
            format!("{}p{} -> p", "~(".repeat(DEPTH), ")".repeat(DEPTH)),
            "valid",
        ),
        (
            format!("{}q{}", "(p = ".repeat(DEPTH), ")".repeat(DEPTH)),
            "invalid",
        ),
    ] {
        let problem = problems(text).remove(0);
        assert!(problems(problem.to_string())[0].is_same_as(&problem));
        let certificate =
            sci_sat::check(certified(&decide(&problem, &Default::default())).to_string())
                .unwrap()
                .remove(0);
        assert_eq!(certificate.verdict().to_string(), expected);
        assert!(certificate.render(Picture::Html).len() < 3_000_000);
    }
    let script = format!(
        "(declare-const p Bool) (assert {}p{}) (check-sat)",
        "(let ((p (not p))) ".repeat(DEPTH),
        ")".repeat(DEPTH)
    );
    assert_eq!(
        run(&["solve", "-", "--format", "smt2", "-q"], script).out,
        "sat\n"
    );
    let tall = certificate(&format!("{}p -> p", "~".repeat(200_000)), Proof::Tableau).to_string();
    assert_eq!(
        sci_sat::check(tall).unwrap()[0].verdict().to_string(),
        "valid"
    );
}

/// Many axioms that share one long formula.
fn shared_axioms(count: usize, depth: usize) -> String {
    let axioms = (0..count).map(|number| format!("axiom long -> b{number} -> long\n"));
    format!(
        "let long := {}a\n{}p\n",
        "~".repeat(depth),
        axioms.collect::<String>()
    )
}

#[test]
fn axioms_with_too_many_subformulas_are_refused_before_any_work() {
    let text = shared_axioms(10_000, 35_000);
    let why = "with the axiom in line 287, the axioms pass the limit of 10000000 subformulas";
    for command in [
        &["prove", "-"][..],
        &["classify", "-"],
        &["independence", "-"],
        &["export", "-", "--to", "tptp"],
        &["export", "-", "--to", "hilbert"],
        &["eval", "examples/three.model", "-"],
    ] {
        let refused = run(command, text.clone());
        assert_eq!((refused.status, &*refused.out), (2, ""), "{command:?}");
        assert_has(&refused.err, why);
    }
    let answer = decide(&problems(text)[0], &Default::default());
    assert!(matches!(answer.reason(), Some(Reason::Limit(limit)) if limit.starts_with(why)));
}

#[test]
fn an_axiom_with_too_many_letters_names_the_limit_on_work() {
    let letters = |count: usize| {
        (0..count)
            .map(|letter| format!("a{letter}"))
            .collect::<Vec<_>>()
    };
    let chain = format!("axiom {} -> a0\np", letters(31).join(" -> "));
    let answer = run(&["prove", "-"], chain.clone());
    assert_eq!(answer.status, 3);
    assert_has(
        &answer.out,
        "even a model of 2 elements is past the limit of 2^30 on the work",
    );
    assert!(!answer.out.contains("time-out"), "{answer:?}");

    let hurried = run(&["prove", "-", "--timeout", "0.5"], chain);
    assert_has(&hurried.out, "even a model of 2 elements is past the limit");
}

#[test]
fn models_that_claim_many_points_share_one_budget() {
    let sparse = |formulas: usize| {
        let negations = (2..=formulas).map(|id| format!("{id} not {}\n", id - 1));
        format!(
            "problem \"wide\"\nlanguage defined\nquestion validity\nlogic WH\n1 atom \"p\"\n{}goal 1\npoints\nsize 10000000\nend\n",
            negations.collect::<String>()
        )
    };
    let file = |blocks: &[String]| {
        format!(
            "sci-sat-certificates 2\n{}end-of-file {}\n",
            blocks.concat(),
            blocks.len()
        )
    };
    assert_eq!(
        sci_sat::check(file(&[sparse(2), sparse(2)])).unwrap().len(),
        2
    );
    // The second is within the limit alone: 429 sets of ten million points.
    let rejection = sci_sat::check(file(&[sparse(2), sparse(429)])).unwrap_err();
    assert_eq!(rejection.place(), Some("certificate 2 (wide), the points"));
    assert_has(
        rejection.reason(),
        "the models of this file are together larger",
    );
}

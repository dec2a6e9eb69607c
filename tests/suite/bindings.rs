//! The library gives another host what the command line gives a person.

use std::time::Duration;

use sci_sat::{
    Cancel, Connectives, Encoding, Format, Options, Proof, Question, decide, decide_all, driver,
    parse,
};

use crate::support::*;

/// Assumptions that are large enough to be shared.
fn chain(link: &str) -> String {
    let links = (0..60).map(|index| format!("assume p{index} {link} p{}\n", index + 1));
    links.collect::<String>() + "~p0 = ~p60\np0 -> p60\np60 -> p0\np0 = q\n"
}

#[test]
fn json_is_that_of_the_command_line() {
    let script = "(declare-sort U 0)(declare-const a U)(declare-const b U)\
        (assert (distinct a b))(check-sat)(assert (= a b))(check-sat)";
    for (text, format, name) in [
        (chain("=").as_str(), Format::Sci, "sci"),
        ("p cnf 3 2\n1 -2 0\n2 0\n", Format::Dimacs, "dimacs"),
        (script, Format::SmtLib, "smt2"),
    ] {
        let reading = reading(Question::Satisfiability, format, Connectives::Defined);
        let problems = parse(text, &reading).unwrap();
        let options = options(|options| options.minimize = format != Format::Sci);
        let lines: Vec<String> = decide_all(&problems, &options)
            .map(|answer| answer.to_json())
            .collect();
        let mut arguments = vec!["solve", "-", "--json", "--format", name];
        arguments.extend(options.minimize.then_some("--minimize"));
        assert_eq!(lines.join("\n") + "\n", run(&arguments, text).out);
        assert_eq!(lines[0].contains("source_model"), format != Format::Sci);
    }
}

#[test]
fn an_unknown_answer_names_its_problem() {
    let options = options(|options| options.timeout = Some(Duration::ZERO));
    assert_eq!(
        decide(&problems("late: p")[0], &options).to_json(),
        r#"{"name":"late","verdict":"unknown","checked":false,"reason":"time-out","connectives":"defined"}"#
    );
}

#[test]
fn a_batch_may_mix_files_whose_premises_have_the_same_ids() {
    let (equal, implied) = (problems(chain("=")), problems(chain("->")));
    let mixed = [
        &equal[..2],
        &implied[..],
        &equal[2..],
        &implied[..1],
        &implied[..1],
    ]
    .concat();
    let mut verdicts = Vec::new();
    for (answer, problem) in decide_all(&mixed, &Options::default()).zip(&mixed) {
        assert!(certified(&answer).problem().is_same_as(problem));
        verdicts.push(answer.verdict().to_string());
    }
    assert_eq!(
        verdicts.join(" "),
        "valid valid invalid valid invalid invalid valid invalid invalid invalid"
    );
    assert_eq!(decide_all(&[], &Options::default()).count(), 0);
}

#[test]
fn only_the_command_line_names_flags() {
    let text = format!("{}p = q", "~".repeat(200));
    let eager = options(|options| options.encoding = Encoding::Eager);
    let reason = decide(&problems(&text)[0], &eager)
        .reason()
        .unwrap()
        .to_string();
    assert!(!reason.contains("--"), "{reason}");
    let answers = run(&["prove", "-", "--json", "--encoding", "eager"], text).json();
    assert_eq!(answers[0]["reason"], reason + "; use --encoding lazy");
}

#[test]
fn a_host_can_cancel_a_check() {
    // The checker looks at the flag every few thousand steps.
    let certificates = certificate(&("~".repeat(10_000) + "p"), Proof::Auto).to_string();
    let cancel = Cancel::default();
    let check = || driver::check_until(certificates.as_bytes(), &cancel);
    assert_eq!(check().unwrap().len(), 1);
    cancel.cancel();
    assert_eq!(check().err().unwrap().reason(), "cancelled");
}

#[test]
fn a_host_gets_the_steps_of_a_lone_formula() {
    let steps = |text: &str| driver::steps_of_lone_goal(&problems(text)[0]);
    let step = |word: &str, name: &str, places: &[usize]| (word.into(), name.into(), places.into());
    assert_eq!(
        steps("p != ~p").unwrap(),
        [
            step("atom", "p", &[]),
            step("not", "", &[0]),
            step("ident", "", &[0, 1]),
            step("ident", "", &[0, 1]),
            step("not", "", &[3]),
        ]
    );
    assert_eq!(steps("p |- p"), None);
    assert_eq!(steps("axiom a = a\np"), None);
}

#[test]
fn a_statement_has_symbols_and_brackets_and_a_bounded_length() {
    let text = "let f := p | q\naxiom twice := ~~a = a\n<>true, f |- p != q -> r & f";
    let problem = &problems(text)[0];
    assert_eq!(problem.statement(), "◇⊤, f ⊢ (p ≢ q) → (r ∧ f)");
    assert_eq!(problem.axioms().next().unwrap().statement(), "¬¬a ≡ a");
    let long = problems(format!("{}p", "~".repeat(100_000)));
    assert_eq!(long[0].statement(), "¬".repeat(400) + "…");
}

#[test]
fn a_host_may_skip_to_one_axiom() {
    let theory = &problems("axiom ~~a = a\naxiom ~~~a = ~a\naxiom a = a\np")[0];
    let options = Options::default();
    let mut tests = sci_sat::independence(theory, &options);
    let second = tests.nth(1).unwrap().to_string();
    assert!(second.starts_with("axiom 2: follows"), "{second}");
    assert_eq!(tests.size_hint(), (1, Some(1)));
    assert!(tests.nth(usize::MAX).is_none());
}

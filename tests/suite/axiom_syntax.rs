//! Axioms in problem files, in print, in the library, and in the commands that carry them.

use sci_sat::{Builder, Connectives, Logic, ParseOptions, Problem};

use crate::support::*;

fn axioms(problem: &Problem) -> Vec<String> {
    problem.axioms().map(|axiom| axiom.to_string()).collect()
}

/// Lets whose last, `d{depth}`, has 2^depth atoms when it is written out.
fn doubling(depth: usize) -> String {
    let lets = (1..=depth).map(|n| format!("let d{n} := d{0} -> d{0}\n", n - 1));
    lets.collect()
}

#[test]
fn an_axiom_holds_below_it_until_a_logic_line() {
    let read = problems("p\naxiom ~~a = a\np\nAxiom 4 := []a -> [][]a.\np\nlogic SCI\np");
    let counts: Vec<usize> = read.iter().map(|problem| problem.axioms().len()).collect();
    assert_eq!(counts, [0, 1, 2, 0]);
    assert_eq!(
        axioms(&read[2]),
        ["axiom ~~a = a", "axiom 4 := []a -> [][]a"]
    );
}

#[test]
fn axiom_is_still_an_atom_and_a_name() {
    for (text, printed) in [
        ("axiom 5: p -> p", "axiom 5: |- p -> p"),
        ("axiom (K): p", "axiom (K): |- p"),
        ("axiom: p", "axiom: |- p"),
        ("axiom\np", "line 1: |- axiom"),
        ("axiom and p", "line 1: |- axiom & p"),
        ("axiom != p", "line 1: |- axiom != p"),
        ("axiom, p |- q", "line 1: axiom, p |- q"),
        ("axiom therefore p", "line 1: axiom |- p"),
        ("p ->\naxiom", "line 1: |- p -> axiom"),
        ("let axiom := q\naxiom", "line 2: |- q"),
    ] {
        let document = sci_sat::read(text, &ParseOptions::default()).unwrap();
        assert_eq!(document.problems[0].to_string(), printed);
        let mut notes = document.notes.iter();
        assert!(
            notes.all(|note| !note.message.contains("an axiom")),
            "{text}"
        );
    }
}

#[test]
fn mistakes_have_their_place() {
    let many = "axiom a\n".repeat(10_001);
    let copied = "axiom a\np\n".repeat(4000);
    for (text, place, message) in [
        (
            "axiom k := a\naxiom k := b",
            (2, 7),
            "line 1 is already called `k`",
        ),
        ("axiom a, a -> b |- b", (1, 17), "with no turnstile"),
        ("axiom k := |- b", (1, 12), "with no turnstile"),
        ("axiom k := a, b", (1, 12), "is one formula"),
        ("axiom := a", (1, 7), "name is missing"),
        ("axiom k :=\naxiom b", (1, 9), "a formula is missing"),
        ("axiom a = a", (1, 1), "no problem here"),
        (&many, (10_001, 1), "limit of 10000 axioms"),
        (&copied, (6324, 1), "limit of 5000000 axioms"),
    ] {
        let error = sci_sat::parse(text, &ParseOptions::default()).unwrap_err();
        let first = &error.errors()[0];
        assert_has(&first.message, message);
        assert_eq!((first.line, first.column), place, "{message}");
    }
}

#[test]
fn axioms_that_do_nothing_get_a_note() {
    for (text, line, message) in [
        ("p\naxiom a = b", 2, "there are none"),
        ("axiom a = b\nlogic WB\np", 1, "put `logic` first"),
        ("axiom a = a\naxiom k: a = b", 2, "this line is a problem"),
    ] {
        let notes = sci_sat::read(text, &ParseOptions::default()).unwrap().notes;
        assert_eq!((notes.len(), notes[0].line), (1, line));
        assert_has(&notes[0].message, message);
    }
}

#[test]
fn printing_keeps_the_theory() {
    let shared = doubling(40) + "axiom d40 = a\nd39";
    for text in [
        "logic WT\naxiom <>a -> []<>a\nassume q\np |- r",
        "axiom (therefore -> a)\naxiom axiom\naxiom true\np",
        "axiom K 4.3 := a\naxiom \"a\\nb\" := b\naxiom and := c\naxiom 1 := d\naxiom α₁ := e\np",
        "axiom {a = a, b -> b}\np |-",
        &shared,
    ] {
        let problem = &problems(text)[0];
        let again = &problems(problem.to_string())[0];
        assert!(again.is_same_as(problem), "{problem}");
        assert_eq!(axioms(again), axioms(problem));
    }
    let two_spellings = &problems("axiom (a | b) = (~a -> b)\np")[0];
    assert_eq!(axioms(two_spellings), ["axiom (a | b) = (~a -> b)"]);
}

#[test]
fn a_builder_poses_later_problems_under_its_axioms() {
    let mut builder = Builder::new(Connectives::Defined).in_logic(Logic::Wb);
    let a = builder.atom("a");
    let before = builder.entailment("before", &[], a);
    builder.axiom(Some("k"), a);
    builder.axiom(Some("k"), a);
    let after = builder.entailment("after", &[], a).to_string();
    assert_eq!(before.axioms().len(), 0);
    assert_eq!(after, "logic WB\naxiom k := a\naxiom a\nafter: |- a");
}

#[test]
fn transform_carries_each_theory() {
    let text = doubling(9) + "axiom k := d9 = (a & b)\np\nq\nlogic SCI\nf1\naxiom a = a\nf2";
    let output = run(&["transform", "-"], text.clone()).out;
    assert_eq!(output.matches("axiom k").count(), 1);
    assert_has(&output, "(a & b)");
    assert_has(&output, "(v1 = f1)");
    let read = problems(&output);
    let counts: Vec<usize> = read.iter().map(|problem| problem.axioms().len()).collect();
    assert_eq!(counts, [1, 1, 0, 1]);
    assert!(read[2].is_same_as(&problems("(v1 = f1) -> v1")[0]));
    let expected = doubling(9) + "axiom d9 = (a & b)\n(v1 = p) -> v1";
    assert!(read[0].is_same_as(&problems(expected)[0]));
}

#[test]
fn commands_that_cannot_honour_axioms_refuse_them() {
    for command in [
        &["export", "-", "--to", "smt2"][..],
        &["export", "-", "--to", "dimacs"],
        &["cross-check", "-"],
    ] {
        let answer = run(command, "axiom ~~a = a\nmine: p");
        assert_eq!((answer.status, &*answer.out), (2, ""));
        assert_has(&answer.err, "`mine` has axioms");
    }
}

#[test]
fn tptp_shares_subformulas() {
    let text = doubling(60) + "axiom d60 = a\nd60 = p";
    let answer = run(&["export", "-", "--to", "tptp", "--prove"], text);
    assert_eq!(answer.status, 0);
    assert!(answer.out.len() < 10_000);
}

#[test]
#[cfg(target_os = "linux")]
fn a_tptp_export_replaces_its_like_but_no_theory() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("theory"), "axiom a = a\n").unwrap();
    std::fs::write(folder.path().join("mine.p"), "% mine\nfof(a, axiom, p).\n").unwrap();
    for (name, status) in [("a.p", 0), ("a.p", 0), ("theory", 2), ("mine.p", 2)] {
        let script = format!("sci-sat export -e p --to tptp -o {name}");
        assert_eq!(shell(folder.path(), &script).status, status, "{name}");
    }
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs eprover and cvc5"]
fn first_order_provers_agree_with_the_tptp_export() {
    let mut cases: Vec<(String, &str, bool)> = [
        ("axiom ~~a = a\n~~~p = ~p", "defined", true),
        ("axiom ~~a = a\n(p -> p) = (q -> q)", "defined", false),
        (
            "axiom (a & b) = (b & a)\np = (q & r) |- p = (r & q)",
            "primitive",
            true,
        ),
        ("(φ | q) = (~φ -> q)", "defined", true),
        ("(φ | q) = (~φ -> q)", "primitive", false),
        ("p | q |- p, q", "primitive", true),
        ("p = ~p |-", "defined", true),
        ("~true = false", "defined", false),
        (
            "logic WT\naxiom <>a -> []<>a\n<>~p -> []<>~p",
            "defined",
            true,
        ),
    ]
    .map(|(text, language, is_valid)| (text.into(), language, is_valid))
    .into();
    cases.push((doubling(5) + "axiom d5 = d0\nd5 = d0", "defined", true));
    cases.push((doubling(5) + "axiom d5\nd5 = d0", "defined", false));
    // Each is first valid in the logic of its row.
    let ladder = [
        "p = p",
        "(p -> p) = true",
        "[](p = p)",
        "[](p = q) | ((p = q) = false)",
        "(p <-> q) -> (p = q)",
        "p -> q",
    ];
    for (rank, logic) in ["SCI", "WB", "WT", "WH", "WF"].into_iter().enumerate() {
        for (weakest, formula) in ladder.into_iter().enumerate() {
            cases.push((
                format!("logic {logic}\n{formula}"),
                "defined",
                weakest <= rank,
            ));
        }
    }
    let folder = tempfile::tempdir().unwrap();
    for (text, language, is_valid) in cases {
        std::fs::write(folder.path().join("a.sci"), &text).unwrap();
        let (prover, statuses) = if is_valid {
            (
                "eprover --auto -s --cpu-limit=60",
                ["Theorem", "Unsatisfiable"],
            )
        } else {
            (
                "cvc5 --lang=tptp --finite-model-find --tlimit=60000",
                ["CounterSatisfiable", "Satisfiable"],
            )
        };
        let export = format!("sci-sat export a.sci --prove --to tptp --connectives {language}");
        let answer = shell(folder.path(), &format!("{export} | {prover}"));
        let says = |status| answer.out.contains(&format!("SZS status {status}"));
        assert!(
            statuses.into_iter().any(says),
            "{text}\n{}{}",
            answer.out,
            answer.err
        );
    }
}

#[test]
fn transform_keeps_verdicts_under_axioms() {
    // The letters are named like the new atoms on purpose.
    let text = "axiom ~~v1 = v1\n~~~p = ~p\np = ~q |- ~p = q\n(p -> p) = (q -> q)";
    let images = problems(run(&["transform", "-"], text).out);
    assert_eq!(verdicts(&images), "valid valid invalid");
    assert_eq!(verdicts(&problems(text)), "valid valid invalid");
}

#[test]
fn a_certificate_must_have_the_axioms_of_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &[&str], input: &str| run_in(folder.path(), arguments, input);
    let theory = "axiom ~~a = a\naxiom a -> a\n";
    let proved = run(
        &["prove", "-", "--cert", "a.cert"],
        &format!("{theory}~~p = p"),
    );
    assert_eq!(proved.status, 0);
    for (axioms, is_accepted) in [
        (theory, true),
        ("axiom named := ~~a = a\naxiom a -> a\n", true),
        ("", false),
        ("axiom a -> a\n", false),
        ("axiom a = a\naxiom a -> a\n", false),
        ("axiom ~~a = a\naxiom a -> a\naxiom a = a\n", false),
        ("assume ~~a = a, a -> a\n", false),
    ] {
        let arguments = ["check", "a.cert", "--against", "-"];
        let answer = run(&arguments, &format!("{axioms}~~p = p"));
        assert_eq!(answer.status == 0, is_accepted, "{axioms}");
        assert_eq!(answer.err.contains("has other axioms"), !is_accepted);
    }
}

#[test]
fn classify_adds_the_axioms_to_each_logic() {
    let text = "axiom ~~a = a\n~~~p = ~p\n(p -> p) = (q -> q)\np -> q";
    let answer = run(&["classify", "-", "--quiet"], text);
    assert_eq!(answer.out, "SCI\nWB\nnone\n");
}

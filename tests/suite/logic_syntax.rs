//! Constants, boxes, diamonds and `logic` lines: how they are read, printed and refused.

use sci_sat::{Builder, Connectives, Formula, Logic, ParseOptions, Problem, Question, parse, read};

use crate::support::*;

const LOGICS: [Logic; 5] = [Logic::Sci, Logic::Wb, Logic::Wt, Logic::Wh, Logic::Wf];

#[track_caller]
fn assert_prints_as(text: &str, printed: &str) {
    let problem = problems(text).pop().unwrap().to_string();
    assert_eq!(problem.split_once(": ").unwrap().1, printed, "{text}");
}

fn starting_in(logic: Logic) -> ParseOptions {
    let mut options = ParseOptions::default();
    options.logic = logic;
    options
}

fn logics(text: &str, start: Logic) -> String {
    let problems = parse(text, &starting_in(start)).unwrap();
    let names: Vec<String> = problems.iter().map(|p| p.logic().to_string()).collect();
    names.join(" ")
}

fn notes(text: &str) -> String {
    let document = read(text.as_bytes(), &ParseOptions::default()).unwrap();
    document.notes.iter().map(ToString::to_string).collect()
}

#[test]
fn every_spelling_of_a_constant() {
    for (plain, spellings) in [
        ("true", r"true TRUE ⊤ \top 1 $T $true $\top$ \mathsf{true}"),
        ("false", r"false False ⊥ \bot \perp 0 $F $false _|_"),
    ] {
        for sign in spellings.split(' ') {
            assert_prints_as(sign, &format!("|- {plain}"));
            assert_prints_as(&format!("p->{sign}"), &format!("|- p -> {plain}"));
            assert_prints_as(&format!("{sign} |- p"), &format!("{plain} |- p"));
            assert_prints_as(&format!("p |-{sign}"), &format!("p |- {plain}"));
            assert_eq!(notes(sign), "");
        }
    }
    assert_prints_as("$F -> $T # 5$", "|- false -> true");
    assert_prints_as("true therefore 1", "true |- true");
}

#[test]
fn every_spelling_of_a_box_and_a_diamond() {
    for (plain, spellings) in [
        ("[]", r"[] □ ◻ \Box \square {\Box} \mathop{\Box}"),
        ("<>", r"<> ◇ ◊ ⋄ \Diamond \lozenge {\Diamond}"),
    ] {
        for sign in spellings.split(' ') {
            assert_prints_as(&format!("{sign} p = q"), &format!("|- {plain}p = q"));
            assert_prints_as(
                &format!("p<->{sign}~{sign}[{sign} p&q]"),
                &format!("|- p <-> {plain}~{plain}({plain}p & q)"),
            );
        }
    }
}

#[test]
fn boxes_and_diamonds_abbreviate_and_are_echoed_as_typed() {
    for (short, long) in [("[]p", "p = true"), ("<>p", "~(~p = true)")] {
        assert!(problems(short)[0].is_same_as(&problems(long)[0]));
        for text in [format!("{short} |- {long}"), format!("{long} |- {short}")] {
            assert_prints_as(&text, &text);
        }
        assert_prints_as(&format!("{short}\n{long}"), &format!("|- {long}"));
    }
    let text = "true\n~false\nfalse\n~true = false\n[]true\n[]p -> p\np -> <>p\n[](p -> p)";
    assert_eq!(
        verdicts(&problems(text)),
        "valid valid invalid invalid valid valid valid invalid"
    );
}

#[test]
fn a_logic_line_holds_for_later_problems_and_keeps_declarations() {
    let text = "p\nlogic wb\np\nLOGIC Wt. # S4\np\np |-\nlogic WH\np\nlogic WF\np\nlogic SCI\np";
    assert_eq!(logics(text, Logic::Sci), "SCI WB WT WT WH WF SCI");
    assert_eq!(logics(text, Logic::Wh), "WH WB WT WT WH WF SCI");
    let text = "let f := [][]p\nassume []p\nf\nlogic WT\nf\nlogic WB\nf";
    // `□p` makes `p` and `⊤` one, but only from WT on is `⊤ ≡ ⊤` itself `⊤`.
    assert_eq!(verdicts(&problems(text)), "invalid valid invalid");
    let solved = run(&["solve", "-q", "-"], "assume p, q, p != q\nlogic WF");
    assert_eq!((&*solved.out, &*solved.err), ("unsat\n", ""));
}

#[test]
fn a_turnstile_can_name_the_logic_of_its_problem() {
    let text = "p \\vdash_{WB} p\np |- p\n⊢_WT []p\n\np \\models_{\\mathsf{wh}} p\np\ntherefore p";
    assert_eq!(logics(text, Logic::Sci), "WB SCI WT WH SCI");
    assert_eq!(logics(r"p \vdash_{WT} p", Logic::Wt), "WT");
    let error = parse(r"p \vdash_{SCI} p", &starting_in(Logic::Wt)).unwrap_err();
    assert_has(&error.to_string(), "names SCI, but the logic is WT");
}

#[test]
fn released_files_keep_their_meaning() {
    for (text, printed) in [
        ("logic", "|- logic"),
        ("logic\nWB", "|- WB"),
        ("logic -> WB", "|- logic -> WB"),
        ("logic and WB", "|- logic & WB"),
        ("logic therefore WB", "logic |- WB"),
        ("p ->\nlogic", "|- p -> logic"),
        ("logic WB: p", "|- p"),
        ("let logic := p\nlogic", "|- p"),
        ("p\n1: q", "|- q"),
        ("true: q", "|- q"),
        ("p^1 -> p^{0}", "|- p^{1} -> p^{0}"),
        (r#""true" -> "1""#, r#"|- "true" -> "1""#),
        ("$T$ -> top", "|- T -> top"),
        ("[[p]]", "|- p"),
    ] {
        assert_prints_as(text, printed);
        assert_eq!(problems(text).pop().unwrap().logic(), Logic::Sci);
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("unit.dimacs"), "1\n0\n").unwrap();
    let solved = run_in(folder.path(), &["solve", "-q", "unit.dimacs"], "");
    assert_eq!(solved.out, "sat\n");
}

#[test]
fn mistakes_have_a_place_and_a_hint() {
    for (text, place, part) in [
        ("logic KT4\np", (1, 7), "choose WT"),
        ("logic kt5\np", (1, 7), "choose WH"),
        ("logic K\np", (1, 7), "SCI, WB, WT"),
        ("logic 4\np", (1, 7), "unknown logic"),
        ("logic WT p", (1, 10), "names one logic"),
        ("logic WT", (1, 1), "no problem"),
        ("p ->\nlogic WT\nq", (1, 3), "a formula is missing"),
        ("logic WB\np |-_{WT} p", (2, 3), "write `logic WT`"),
        ("p -> []", (1, 6), "a formula is missing"),
        ("[ ]p", (1, 3), "no space inside"),
        ("p <> q", (1, 3), "`!=`"),
        ("box p", (1, 5), "the box is `[]`"),
        ("p -> 10", (1, 6), "`10` is not a formula"),
        ("1 p -> p", (1, 3), "`1: p -> p`"),
        ("let true := p", (1, 5), "expected a name"),
        ("[]p = <>q & r", (1, 11), "`([]p = <>q) & r`"),
    ] {
        let error = parse(text, &ParseOptions::default()).expect_err(text);
        let first = &error.errors()[0];
        assert_eq!((first.line, first.column), place, "{error}");
        assert_has(&error.to_string(), part);
    }
}

#[test]
fn a_logic_line_that_does_nothing_gets_a_note() {
    assert_has(&notes("logic: WT\np"), "write `logic WT`");
    assert_has(&notes("logic = wb\np"), "write `logic WB`");
    assert_has(&notes("p\nlogic WT"), "2:1: note: a `logic` line holds");
    assert_eq!(notes("logic WT\np\nlogic: p"), "");
}

fn random_problem(random: &mut fastrand::Rng, language: Connectives, atoms: &[&str]) -> Problem {
    let mut builder = Builder::new(language).in_logic(random.choice(LOGICS).unwrap());
    let mut pool: Vec<Formula> = vec![builder.constant(true), builder.constant(false)];
    pool.extend((0..3).map(|_| builder.atom(random.choice(atoms).unwrap())));
    for _ in 0..random.usize(..10) {
        let [a, b] = [(); 2].map(|()| *random.choice(&pool).unwrap());
        pool.push(match random.usize(..8) {
            0 => builder.necessary(a),
            1 => builder.possible(a),
            2 => builder.not(a),
            3 => builder.ident(a, b),
            4 => builder.implies(a, b),
            5 => builder.and(a, b),
            6 => builder.or(a, b),
            _ => builder.iff(a, b),
        });
    }
    let goal = pool.pop().unwrap();
    let premises = &pool[pool.len() - random.usize(..3)..];
    let name = random.choice(["logic", "logic WT", "1", "true", "[]"]);
    builder.entailment(name.unwrap(), premises, goal)
}

#[test]
fn printed_problems_read_back_the_same() {
    let atoms: Vec<&str> = r"p logic WT true False 1 0 $T ⊤ \bot _|_ _ [] <> □p"
        .split(' ')
        .collect();
    let mut random = fastrand::Rng::with_seed(11);
    for _ in 0..2000 {
        let language = random.choice([Connectives::Defined, Connectives::Primitive]);
        let problem = random_problem(&mut random, language.unwrap(), &atoms);
        let mut options = ParseOptions::default();
        options.connectives = problem.connectives();
        let text = problem.to_string();
        let again = parse(&text, &options).unwrap_or_else(|error| panic!("{error}"));
        assert!(again.len() == 1 && again[0].is_same_as(&problem), "{text}");
        assert_eq!(again[0].name(), problem.name());
    }
}

/// A file of random problems, whose logic changes from one to the next unless one is given.
fn random_file(count: usize, logic: Option<Logic>) -> String {
    let mut random = fastrand::Rng::with_seed(12);
    let item = |_| {
        let problem = random_problem(&mut random, Connectives::Defined, &["p", "q"]);
        let logic = logic.unwrap_or(problem.logic());
        format!("logic {logic}\n{}\n", problem.in_logic(Logic::Sci))
    };
    (0..count).map(item).collect()
}

#[test]
fn the_transformation_keeps_the_logic_and_the_verdict() {
    let text = random_file(150, None);
    let folder = tempfile::tempdir().unwrap();
    // The second run must know the first one's output.
    for _ in 0..2 {
        let done = run_in(folder.path(), &["transform", "-", "-o", "t.sci"], &*text);
        assert_eq!(done.status, 0, "{}", done.err);
    }
    let transformed = std::fs::read_to_string(folder.path().join("t.sci")).unwrap();
    assert_eq!(logics(&transformed, Logic::Sci), logics(&text, Logic::Sci));
    let expected = verdicts(&problems(text));
    assert!(expected.contains(" valid") && expected.contains("invalid"));
    assert_eq!(verdicts(&problems(transformed)), expected);
}

#[test]
fn exports_keep_the_meaning_of_constants() {
    let text = random_file(60, Some(Logic::Sci))
        + "true != false\n~true = false\n[]p -> p\n[]p, []q |- p = q\n[](p -> p)\nfalse\n";
    let problems = problems(&text);
    let expected = verdicts(&problems).replace("invalid", "sat");
    let expected = expected.replace("valid", "unsat");
    let solve = |format: &str, text: &str| {
        let exported = run(&["export", "-", "--prove", "--to", format], text).out;
        let options = match format {
            "smt2" => sci_sat::Format::SmtLib,
            _ => sci_sat::Format::Dimacs,
        };
        let options = reading(Question::Satisfiability, options, Connectives::Defined);
        verdicts(&parse(exported, &options).unwrap())
    };
    assert_eq!(solve("smt2", &text), expected);
    let each = problems.iter().map(|p| solve("dimacs", &p.to_string()));
    assert_eq!(each.collect::<Vec<_>>().join(" "), expected);
}

#[test]
fn what_has_no_meaning_beyond_sci_is_refused() {
    let script = "(declare-const p Bool) (assert p) (check-sat)";
    for (command, input, reason) in [
        ("solve - --logic WT", script, "embedded in bare SCI"),
        ("solve - --logic WF", "p cnf 1 1\n1 0\n", "no identity"),
        ("export - --to smt2", "p\nlogic WB\nq", "`line 3` is in WB"),
        ("export - --to dimacs --logic wh", "p", "bare SCI"),
        ("prove - --logic KT4", "p", "choose WT"),
    ] {
        let refused = run(&command.split(' ').collect::<Vec<_>>(), input);
        assert_eq!((refused.status, &*refused.out), (2, ""), "{command}");
        assert_has(&refused.err, reason);
    }
    assert_eq!(
        run(&["solve", "-q", "-", "--logic", "sci"], script).out,
        "sat\n"
    );
}

#[test]
fn check_takes_the_logic_from_the_user() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("f.sci"), "[]p -> [][]p").unwrap();
    for (command, status) in [
        ("prove f.sci --logic WT --cert f.cert", 0),
        ("check f.cert --against f.sci --logic WT", 0),
        ("check f.cert --against f.sci", 1),
        ("check f.cert --against f.sci --logic WH", 1),
        ("check f.cert --logic WT", 0),
        ("check f.cert --logic SCI", 1),
    ] {
        let done = run_in(folder.path(), &command.split(' ').collect::<Vec<_>>(), "");
        assert_eq!(done.status, status, "{command}: {}", done.err);
    }
}

#[test]
fn the_language_matters_in_bare_sci_alone() {
    let text = "(p | q) = (~p -> q)";
    let in_sci = run(&["prove", "-"], text);
    assert_has(&in_sci.out, "defined connectives");
    assert_has(&in_sci.err, "--connectives primitive");
    let in_wb = run(&["prove", "-", "--logic", "WB"], text);
    assert!(!in_wb.out.contains("connectives") && in_wb.err.is_empty());
    let primitive = ["prove", "-q", "-", "--logic=WB", "--connectives=primitive"];
    assert_eq!(run(&primitive, text).out, "valid\n");
}

#[test]
fn deep_nests_of_boxes_are_read_and_printed() {
    for (opening, closing) in [("[]", ""), ("<>", ""), ("[](p -> ", ")")] {
        let formula = opening.repeat(100_000) + "p" + &closing.repeat(100_000);
        let text = format!("logic WT\ndeep: |- {formula}");
        assert!(problems(&text)[0].to_string() == text, "{opening}");
    }
}

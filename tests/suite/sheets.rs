//! Sheets of questions and of solutions, from the library and from the command.

use sci_sat::driver::{Sheet, Stated, Task, Worklist};
use sci_sat::{DrawOptions, Options, ParseOptions, Picture, Problem, Proof};

use crate::support::*;

const EXERCISES: &str = "tests/fixtures/exercises.sci";
const PICTURES: [Picture; 4] = [Picture::Text, Picture::Svg, Picture::Latex, Picture::Html];

fn read(task: Task, text: &str) -> Vec<Problem> {
    task.read(text, &ParseOptions::default()).unwrap().problems
}

fn unsolved(task: Task, text: &str) -> Sheet {
    Sheet::new(task, &read(task, text))
}

fn solved(task: Task, text: &str) -> Sheet {
    let mut sheet: Sheet = unsolved(task, text);
    let (options, stated) = (Options::default(), Stated::default());
    let mut list = Worklist::new(task, read(task, text), options, stated);
    let mut item: usize = 0;
    while let Some(finding) = list.find(item) {
        sheet.solve(item, finding.certificates()).unwrap();
        item += 1;
    }
    sheet
}

fn solutions(sheet: &Sheet) -> String {
    sheet.solutions(Picture::Text, &DrawOptions::default())
}

/// The title of each exercise of a sheet in text, without its number, and its formula.
fn entries(sheet: &str) -> Vec<(&str, &str)> {
    let mut lines = sheet.lines().filter(|line| !line.is_empty());
    let mut entries: Vec<(&str, &str)> = Vec::new();
    while let Some(line) = lines.next() {
        // The lines of a proof have numbers too.
        if let Some(title) = line.strip_prefix(&format!("{}. ", entries.len() + 1))
            && title.starts_with(char::is_uppercase)
        {
            entries.push((title, lines.next().unwrap().trim()));
        }
    }
    entries
}

fn titles(sheet: &str) -> Vec<&str> {
    entries(sheet).into_iter().map(|(title, _)| title).collect()
}

fn formulas(sheet: &str) -> Vec<&str> {
    entries(sheet).into_iter().map(|(_, it)| it).collect()
}

#[track_caller]
fn assert_same_questions(one: &Sheet, other: &Sheet) {
    for picture in PICTURES {
        assert_eq!(one.questions(picture), other.questions(picture));
    }
}

#[test]
fn questions_show_no_name_comment_or_evidence() {
    let telling = "axiom harmless := ~~a = a\nlet tautology := p | ~p\n\
        valid_1: q -> tautology  # expect valid\n(wrong) p = q";
    let plain = "axiom ~~a = a\nq -> (p | ~p)\np = q";
    for task in [Task::Prove, Task::Solve, Task::Classify, Task::Independence] {
        assert_same_questions(&solved(task, telling), &unsolved(task, plain));
    }
    let key: String = solutions(&solved(Task::Prove, telling));
    for name in ["harmless", "tautology", "valid_1", "wrong"] {
        assert_has(&key, name);
    }
}

#[test]
fn questions_do_not_depend_on_the_order_of_the_file() {
    let text: String = file(EXERCISES);
    let reversed: String = text.lines().rev().collect::<Vec<_>>().join("\n");
    for task in [Task::Prove, Task::Solve, Task::Classify] {
        assert_same_questions(&unsolved(task, &text), &unsolved(task, &reversed));
    }
}

#[test]
fn sections_by_logic_stay_apart_unless_the_logic_is_the_answer() {
    let text = "logic WT\np\nq\nr\nlogic WB\ns\nt\nu";
    let questions: String = unsolved(Task::Prove, text).questions(Picture::Text);
    let expected = [["Is this valid in WT?"; 3], ["Is this valid in WB?"; 3]];
    assert_eq!(titles(&questions), expected.concat());
    assert_same_questions(
        &unsolved(Task::Classify, text),
        &unsolved(Task::Classify, "u\nt\ns\nr\nq\np"),
    );
}

#[test]
fn axioms_are_stated_once_above_their_exercises() {
    let text = "p\naxiom ~~a = a\nq\nr\nlogic SCI\ns";
    let questions: String = unsolved(Task::Prove, text).questions(Picture::Text);
    assert_has(&questions, "Axioms for exercises 2 and 3");
    assert_eq!(questions.matches("¬¬a ≡ a").count(), 1);
    let under = "Is this valid in SCI under the axiom above?";
    let bare = "Is this valid in SCI?";
    assert_eq!(titles(&questions), [bare, under, under, bare]);
}

#[test]
fn each_solution_has_the_number_of_its_question() {
    let sheet: Sheet = solved(Task::Prove, &file(EXERCISES));
    let (questions, key) = (sheet.questions(Picture::Text), solutions(&sheet));
    assert_eq!(formulas(&questions).len(), 8);
    assert_eq!(formulas(&questions), formulas(&key));
    for (title, formula) in entries(&key) {
        let verdict: String = verdicts(&problems(formula));
        assert!(title.to_lowercase().starts_with(&verdict), "{formula}");
    }
}

#[test]
fn each_task_words_its_answers() {
    let table: [(Task, &str, &[&str]); 3] = [
        (
            Task::Solve,
            "p\np, ~p\np |- q",
            &[
                "Satisfiable in SCI",
                "Unsatisfiable in SCI",
                "Invalid in SCI",
            ],
        ),
        (
            Task::Classify,
            "p = p\n[]p -> [][]p\np",
            &[
                "The weakest is SCI",
                "The weakest is WT",
                "In none of the five logics",
            ],
        ),
        (
            Task::Independence,
            "axiom ~~a = a\naxiom ~~~a = ~a",
            &[
                "Axiom 1 is independent of the others in SCI",
                "Axiom 2 follows from the others in SCI",
            ],
        ),
    ];
    for (task, text, expected) in table {
        let mut sheet: Sheet = solved(task, text);
        sheet.keep_order();
        assert_eq!(titles(&solutions(&sheet)), expected);
    }
}

#[test]
fn a_guide_is_given_once_and_names_its_logic() {
    let text = "logic WT\n[]p -> [][]p\n[]q -> [][]q\nlogic WH\n<>p -> []<>p";
    let key: String = solutions(&solved(Task::Prove, text));
    for lead in ["lemmas. Each", "lemmas in WT. ", "lemmas in WH. "] {
        assert_eq!(key.matches(&format!("Proofs by {lead}")).count(), 1);
    }
}

#[test]
fn a_proof_alone_does_not_settle_the_weakest_logic() {
    let mut sheet: Sheet = unsolved(Task::Classify, "p = p");
    let proof = certificate("logic WT\np = p", Proof::Auto);
    sheet.solve(0, [&proof]).unwrap();
    assert_eq!(titles(&solutions(&sheet)), ["Undecided"]);
}

#[test]
fn a_certificate_about_something_else_is_refused() {
    let mut sheet: Sheet = unsolved(Task::Prove, "p = p");
    for (item, text) in [(0, "q = q"), (0, "logic WT\np = p"), (1, "p = p")] {
        let refusal = sheet.solve(item, [&certificate(text, Proof::Auto)]);
        assert_eq!(refusal.unwrap_err().item, item);
    }
    assert_eq!(titles(&solutions(&sheet)), ["Undecided in SCI"]);
}

#[test]
fn the_command_writes_the_librarys_sheets_and_replaces_them() {
    let folder = tempfile::tempdir().unwrap();
    let (text, names) = (file(EXERCISES), ["s.txt", "s.svg", "s.tex", "s.html"]);
    let sheet: Sheet = solved(Task::Prove, &text);
    for (name, picture) in names.into_iter().zip(PICTURES) {
        let questions = ("--questions", sheet.questions(picture));
        let key = ("--solutions", sheet.solutions(picture, &Default::default()));
        for (flag, expected) in [&questions, &key, &questions] {
            let run = run_in(folder.path(), &["prove", "-", flag, "-o", name], &*text);
            assert_eq!(run.status, 0, "{run:?}");
            let written = std::fs::read_to_string(folder.path().join(name)).unwrap();
            assert_eq!(&written, expected);
        }
    }
}

#[test]
fn keep_order_numbers_several_sources_through() {
    let sources = ["prove", "-e", "a\nb\nc", "-e", "d\ne", "--keep-order"];
    for flags in [["--questions", "--force"], ["--solutions", "--quiet"]] {
        let folder = tempfile::tempdir().unwrap();
        let arguments: Vec<&str> = [&sources[..], &flags, &["-o", "s.txt"]].concat();
        assert_eq!(run_in(folder.path(), &arguments, "").status, 0);
        let written = std::fs::read_to_string(folder.path().join("s.txt")).unwrap();
        assert_eq!(formulas(&written), ["a", "b", "c", "d", "e"]);
    }
}

#[test]
fn questions_decide_nothing_and_solutions_own_up_to_a_time_out() {
    let questions = run(&["prove", "-", "--questions"], endless());
    assert_eq!((questions.status, &*questions.err), (0, ""));
    assert_eq!(titles(&questions.out), ["Is this valid in SCI?"]);

    let folder = tempfile::tempdir().unwrap();
    let arguments = ["prove", "-", "--solutions", "-os.txt", "--timeout=0.01"];
    assert_eq!(run_in(folder.path(), &arguments, endless()).status, 3);
    let written = std::fs::read_to_string(folder.path().join("s.txt")).unwrap();
    assert_has(&written, "1. Undecided in SCI");
}

#[test]
fn a_long_sheet_says_where_it_stops() {
    let run = run(&["prove", "-", "--questions"], "p\n".repeat(201));
    assert_eq!(entries(&run.out).len(), 200);
    assert_has(&run.err, "200 of the 201 exercises");
    assert_has(&run.out, "limit of 200");
}

#[test]
fn bad_input_is_refused_and_no_file_is_touched() {
    let table = [
        ("prove -e 'p &' --questions -o s.tex", "<text>:1"),
        ("prove -e 'p &' --solutions -o s.tex", "<text>:1"),
        ("prove -e '# none' --questions -o s.tex", "no problem"),
        ("independence -e p --questions -o s.tex", "axiom"),
        ("prove -e p --solutions", "--output"),
        (
            "prove -e p --questions --solutions -o s.tex",
            "cannot be used",
        ),
        ("prove -e p --questions --cert c", "cannot be used"),
        ("prove -e p --questions --show", "cannot be used"),
        ("prove -e p --solutions --figure -o s.tex", "cannot be used"),
        ("prove -e p --keep-order", "needs --questions"),
        ("classify -e p --questions --logic WT", "no --logic"),
        ("prove -e p --questions -o s.model", "a sheet is no model"),
        ("prove -e p --questions -o s.docx", "docx"),
        ("prove -e p --questions -o mine.tex", "not be overwritten"),
        ("prove -e p --solutions -o mine.tex", "not be overwritten"),
        ("prove in.txt --questions -o in.txt --force", "input"),
    ];
    let folder = tempfile::tempdir().unwrap();
    shell(
        folder.path(),
        r"echo '\begin{x}' > mine.tex; echo p > in.txt",
    );
    for (arguments, message) in table {
        let run = shell(folder.path(), &format!("sci-sat {arguments}"));
        assert_eq!((run.status, &*run.out), (2, ""), "{arguments}");
        assert_has(&run.err, message);
        let left = shell(folder.path(), "ls -A; cat *").out;
        assert_eq!(left, "in.txt\nmine.tex\np\n\\begin{x}\n", "{arguments}");
    }
}

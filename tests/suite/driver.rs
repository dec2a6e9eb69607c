//! The layer under the command, the Python package and the page.

use sci_sat::driver::{
    Expectation, Finding, Misfit, Mismatch, Named, Remedy, Setting, Stated, Task, TypedModel,
    Worklist,
};
use sci_sat::{Connectives, Encoding, Engine, Format, Logic, Options, Proof, Question, parse};

use crate::support::*;

fn worklist(task: Task, text: &str, options: Options) -> Worklist {
    let document = task.read(text, &Default::default()).unwrap();
    Worklist::new(task, document.problems, options, Stated::default())
}

#[test]
fn each_task_finds_what_its_command_prints() {
    let text = "~~p = p\np = p\naxiom ~~a = a\naxiom ~~~a = ~a\n~~p = p";
    for (word, task) in Task::words() {
        let mut list = worklist(task, text, Options::default());
        let lines: String = (0..list.count())
            .map(|item| format!("{}\n", list.find(item).unwrap()))
            .collect();
        let printed = run(&[word, "-"], text).out;
        let headlines = printed.lines().filter(|line| !line.starts_with(' '));
        assert!(headlines.eq(lines.lines()), "{printed}{lines}");
        assert!(list.find(list.count()).is_none());
    }
}

#[test]
fn items_that_share_assumptions_may_be_asked_in_any_order() {
    let links = (0..60).map(|index| format!("assume p{index} = p{}\n", index + 1));
    let text = links.collect::<String>() + "~p0 = ~p60\np0 = q\np60 -> p0\nlogic WB\nq";
    let words = ["valid", "invalid", "valid", "invalid"];
    for engine in [Engine::default(), Engine::Varisat] {
        let mut list = worklist(Task::Prove, &text, options(|it| it.engine = engine));
        for item in [2, 0, 0, 1, 1, 2, 3, 1] {
            let finding = list.find(item).unwrap();
            assert_eq!(finding.word(), words[item]);
            let about = finding.certificates().next().unwrap().problem();
            assert!(about.is_same_as(&problems(&text)[item]));
        }
    }
}

#[test]
fn an_item_has_the_notes_of_the_command() {
    let notes = |task: Task, text: &str| {
        let mut list = worklist(task, text, Options::default());
        let finding = list.find(0).unwrap();
        list.notes(0, &finding, |it: Setting| it.value().into())
    };
    assert_has(
        &notes(Task::Prove, "p = q, q = r |- ~p = ~r")[0],
        "; dual gives one of",
    );
    assert_has(
        &notes(Task::Classify, "logic WT\np")[0],
        "tries every logic",
    );
    assert_has(&notes(Task::Prove, "[]p -> [][]p")[0], "use WT");
    assert!(notes(Task::Classify, "[]p -> [][]p").is_empty());
}

#[test]
fn limits_and_objections_have_their_remedies() {
    let remedy = |text: &str, options: Options| {
        let mut list = worklist(Task::Prove, text, options);
        let finding = list.find(0).unwrap();
        list.remedy(0, &finding)
    };
    let eager = options(|it| it.encoding = Encoding::Eager);
    let deep = "~".repeat(200) + "p = q";
    assert_eq!(remedy(&deep, eager.clone()), Some(Remedy::LazyEncoding));
    assert_eq!(remedy("p = q", eager.clone()), None);
    let mut starved = eager;
    (starved.proof_memory, starved.engine) = (1, Engine::Varisat);
    assert_eq!(
        remedy("p = q, q = r |- ~p = ~r", starved),
        Some(Remedy::MoreProofMemory)
    );

    let (bare, pure) = (&problems("p")[0], options(|it| it.proof = Proof::Tableau));
    assert!(Task::Prove.refusal(bare, &pure).is_none());
    let objection = Task::Classify.refusal(bare, &pure).unwrap();
    assert_eq!(objection.remedy(), Some(Remedy::ProofWithLemmas));
}

#[test]
fn words_are_taken_in_any_case_and_listed_in_errors() {
    assert_eq!(Logic::from_word("s4").unwrap().word(), "WT");
    assert_eq!(
        Encoding::from_word("la\nzy").unwrap_err().to_string(),
        r"encoding must be one of 'lazy', 'eager', not 'la\nzy'"
    );
}

#[test]
fn a_mismatch_says_what_differs() {
    let proved = certificate("p -> p", Proof::Auto);
    let compare = |file: &str| {
        let mut expectation = Expectation::new(None, None).against(file.into(), Format::Sci);
        expectation.compare(proved.problem()).unwrap()
    };
    assert_eq!(compare("p -> p"), None);
    assert_eq!(compare("a: q -> q"), Some(Mismatch::Problem("a".into())));
    assert_eq!(
        compare("axiom b = b\na: p -> p"),
        Some(Mismatch::AxiomsOf("a".into()))
    );
    assert_eq!(
        compare("logic WB\na: p -> p"),
        Some(Mismatch::LogicOf("a".into(), Logic::Wb))
    );
    assert_eq!(Finding::from(proved.clone()).to_string(), proved.summary());
}

#[test]
fn a_typed_model_takes_problems_of_several_files_but_one_language() {
    let tables = "elements 0 1\ndesignated 1\nnot\n0 | 1\n1 | 0\n\
        implies | 0 1\n0 | 1 1\n1 | 0 1\nident | 0 1\n0 | 1 0\n1 | 0 1\n";
    let model = TypedModel::read(tables, Connectives::Defined).unwrap();
    let mixed = [problems("p = q"), problems("~~~~p = p")].concat();
    let trials = model.evaluate(&mixed, None).unwrap();
    assert!(
        trials
            .map(|trial| trial.found == Ok(None))
            .eq([false, true])
    );
    let primitive = reading(Question::Validity, Format::Sci, Connectives::Primitive);
    let other = parse("p & q", &primitive).unwrap();
    assert_eq!(model.evaluate(&other, None).err(), Some(Misfit::Language));
}

//! The questions. They are made without a look at any certificate, and names are left out, since
//! one such as `valid_3` would tell the answer.

use super::notes::Notes;
use super::paper::{Paper, Part, Setting};
use super::{Asked, Exercise, axioms, runs};
use crate::problem::{Problem, Question};
use crate::render::document::phrases::Phrases;
use crate::render::document::{Block, legend, words};

/// A question has a whole line, and abbreviations would do part of the student's reading.
const FORMULA_LENGTH: usize = 120;

/// `count` includes the exercises that were left out.
pub fn questions(exercises: &[&Exercise], count: usize) -> Paper {
    let mut notes: Notes = Notes::new(exercises);
    let mut parts: Vec<Part> = Vec::new();
    for (first, run) in runs(exercises) {
        let theory: Problem = run[0].theory().without_names();
        let stated: Vec<Block> = axioms(&theory, first, run.len(), FORMULA_LENGTH);
        parts.extend(notes.part(&theory, stated));
        for (number, exercise) in (first..).zip(run) {
            parts.extend(notes.part(&exercise.problem, question(number, exercise)));
        }
    }
    parts.extend(notes.finish(exercises.len(), count));
    Paper {
        title: "Questions",
        setting: Setting::Roomy,
        parts,
    }
}

fn question(number: usize, exercise: &Exercise) -> Vec<Block> {
    let problem: Problem = exercise.problem.without_names();
    let mut phrases: Phrases<'_> = Phrases::new(&problem, FORMULA_LENGTH);
    let mut blocks: Vec<Block> = vec![
        Block::Title(vec![words(format!("{number}. {}", wording(exercise)))]),
        Block::Display(vec![phrases.statement()]),
    ];
    blocks.extend(legend::names(&mut phrases, &[&blocks]));
    blocks
}

fn wording(Exercise { problem, asked, .. }: &Exercise) -> String {
    let logic = problem.logic;
    let under: &str = match problem.axioms.len() {
        0 => "",
        1 => " under the axiom above",
        _ => " under the axioms above",
    };
    match (asked, problem.question) {
        (Asked::Verdict, Question::Validity) => format!("Is this valid in {logic}{under}?"),
        (Asked::Verdict, Question::Satisfiability) => {
            format!("Is this satisfiable in {logic}{under}?")
        }
        (Asked::WeakestLogic, question) => {
            let property: &str = match question {
                Question::Validity => "valid",
                Question::Satisfiability => "unsatisfiable",
            };
            format!(
                "Which is the weakest of SCI, WB, WT, WH and WF, if any, in which this is \
                 {property}{under}?"
            )
        }
        (Asked::Standing(_, index), _) => {
            format!(
                "Does axiom {} follow from the others in {logic}?",
                index + 1
            )
        }
    }
}

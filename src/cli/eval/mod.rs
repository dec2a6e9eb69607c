//! `sci-sat eval`.

mod judge;
mod report;

use hashbrown::HashSet;

use super::arguments::Eval;
use super::input::{Batch, Inputs, display_name, is_standard_stream, read_bytes};
use super::{Console, Failure, Status};
use crate::problem::Dag;
use crate::syntax::{TypedModel, read_model};
use crate::{Logic, Problem, Question, limits};
use judge::{Judge, Trial};
use report::Subject;

pub fn run(arguments: &Eval, inputs: &Inputs<'_>, console: &Console) -> Result<Status, Failure> {
    let file = display_name(&arguments.model);
    if is_standard_stream(&arguments.model) && inputs.paths().any(is_standard_stream) {
        return Err(Failure::new(
            "standard input can hold the model or the problems, not both",
        ));
    }
    let bytes = read_bytes(&arguments.model, limits::INPUT_BYTES)?;
    let model = read_model(&bytes, inputs.connectives)
        .map_err(|error| Failure(error.in_file(&file).to_string()))?;
    let batches = inputs.read_with_theories(console)?;
    for batch in &batches {
        require_meaning(batch, &model, &file)?;
    }
    let algebra = judge::algebra(&model, inputs.connectives);
    let flaws = algebra.as_ref().err().map_or(&[][..], Vec::as_slice);
    console.print(&report::model(arguments, &file, &model, flaws));
    let Ok(algebra) = algebra else {
        return Ok(Status::Rejected);
    };
    console.begin("evaluating", 1);
    let mut status = Status::Done;
    for batch in &batches {
        let judge = Judge {
            model: &model,
            algebra: &algebra,
            dag: formulas(batch).clone(),
        };
        try_each(batch, judge, |subject, name, trial| {
            if trial.found.is_err() {
                status = Status::Unknown;
            }
            console.print(&report::trial(arguments, &batch.name, subject, name, trial));
        });
    }
    Ok(status)
}

/// The problems of a source share their formulas, and its theory is always among them.
fn formulas(batch: &Batch) -> &Dag {
    &batch.problems[0].dag
}

/// Refuses a file whose formulas the tables give no meaning.
fn require_meaning(batch: &Batch, model: &TypedModel, file: &str) -> Result<(), Failure> {
    if let Some(why) = batch.problems.iter().find_map(Problem::excess_of_axioms) {
        return Err(Failure::new(format!("{}: {why}", batch.name)));
    }
    let mut logics = batch.problems.iter().map(Problem::logic);
    if let Some(logic) = logics.find(|&logic| logic != Logic::Sci) {
        return Err(Failure::new(format!(
            "{} uses {logic}, and eval tests only models of SCI; state that logic as axioms",
            batch.name
        )));
    }
    for sign in [true, false] {
        let is_used = formulas(batch).find_constant(sign).is_some();
        if is_used && model.constants[usize::from(sign)].is_none() {
            return Err(Failure::new(format!(
                "{} uses `{sign}`, so {file} needs a line `value {sign} ELEMENT`",
                batch.name
            )));
        }
    }
    Ok(())
}

/// Tries each axiom once, before the first problem that is asked under it.
fn try_each(batch: &Batch, mut judge: Judge<'_>, mut report: impl FnMut(Subject, &str, Trial)) {
    let mut tried = HashSet::new();
    for (place, problem) in batch.problems.iter().enumerate() {
        for axiom in problem.axioms.iter() {
            if tried.insert((axiom.formula, axiom.line, axiom.name.clone())) {
                let place = || format!("on line {}", axiom.line);
                let name = axiom.name.as_deref().map_or_else(place, String::from);
                report(Subject::Axiom, &name, judge.axiom(axiom.formula));
            }
        }
        let subject = match problem.question() {
            Question::Validity => Subject::Validity,
            Question::Satisfiability => Subject::Satisfiability,
        };
        // The last stands for the closing theory, and asks nothing.
        if place + 1 < batch.problems.len() {
            report(subject, problem.name(), judge.problem(problem));
        }
    }
}

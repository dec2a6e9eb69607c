//! `sci-sat export`.

use super::advice::with_advice;
use super::arguments::Export;
use super::input::Inputs;
use super::output::{Kind, Output};
use super::{Console, Failure, Status};
use crate::sat::export_dimacs;
use crate::syntax::{export_smtlib, printable};
use crate::{Format, Logic, Problem, Question};

pub fn run(arguments: &Export, inputs: &Inputs<'_>, console: &Console) -> Result<Status, Failure> {
    let kind = if arguments.to == Format::Dimacs {
        Kind::Dimacs
    } else {
        Kind::SmtLib
    };
    let output = Output::new(arguments.output.as_deref(), kind, inputs.paths(), console)?;
    let question = if arguments.prove {
        Question::Validity
    } else {
        Question::Satisfiability
    };
    let problems: Vec<Problem> = inputs
        .read(Some(question), console)?
        .into_iter()
        .flat_map(|batch| batch.problems)
        .collect();
    if let Some(problem) = problems
        .iter()
        .find(|problem| problem.logic() != Logic::Sci)
    {
        return Err(Failure::new(format!(
            "`{}` is in {}, and the SMT-LIB and DIMACS exports encode only the models of bare SCI",
            printable(problem.name()),
            problem.logic()
        )));
    }
    match (arguments.to, &problems[..]) {
        (Format::Dimacs, [problem]) => {
            let refuse = |message: String| Failure::new(with_advice(&message));
            output.deliver([export_dimacs(problem).map_err(refuse)?])
        }
        (Format::Dimacs, _) => Err(Failure::new(format!(
            "a DIMACS file holds one problem, and there are {}; use --to smt2",
            problems.len()
        ))),
        _ => output.deliver(
            problems
                .iter()
                .enumerate()
                .map(|(index, problem)| export_smtlib(&problem.alone(), index, problems.len())),
        ),
    }?;
    Ok(Status::Done)
}

//! `sci-sat export`.

use super::advice::with_advice;
use super::arguments::Export;
use super::input::Inputs;
use super::output::{Kind, Output};
use super::{Console, Failure, Status};
use crate::sat::export_dimacs;
use crate::syntax::{export_smtlib, export_tptp, printable};
use crate::{Logic, Problem, Question};

/// The formats that can be exported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    SmtLib,
    Dimacs,
    Tptp,
}

pub fn run(arguments: &Export, inputs: &Inputs<'_>, console: &Console) -> Result<Status, Failure> {
    let kind = match arguments.to {
        Target::SmtLib => Kind::SmtLib,
        Target::Dimacs => Kind::Dimacs,
        Target::Tptp => Kind::Tptp,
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
    if arguments.to != Target::Tptp {
        problems.iter().try_for_each(require_bare_sci)?;
    }
    match (arguments.to, &problems[..]) {
        (Target::Tptp, [problem]) => output.deliver([export_tptp(problem)]),
        (Target::Tptp, _) => Err(Failure::new(format!(
            "a TPTP file holds one problem, and there are {}; export each from a file of its own",
            problems.len()
        ))),
        (Target::Dimacs, [problem]) => {
            let refuse = |message: String| Failure::new(with_advice(&message));
            output.deliver([export_dimacs(problem).map_err(refuse)?])
        }
        (Target::Dimacs, _) => Err(Failure::new(format!(
            "a DIMACS file holds one problem, and there are {}; use --to smt2",
            problems.len()
        ))),
        (Target::SmtLib, _) => output.deliver(
            problems
                .iter()
                .enumerate()
                .map(|(index, problem)| export_smtlib(&problem.alone(), index, problems.len())),
        ),
    }?;
    Ok(Status::Done)
}

fn require_bare_sci(problem: &Problem) -> Result<(), Failure> {
    let why = if !problem.axioms.is_empty() {
        "has axioms, and the SMT-LIB and DIMACS exports have no quantifiers to state them".into()
    } else if problem.logic() != Logic::Sci {
        format!(
            "is in {}, and the SMT-LIB and DIMACS exports encode only the models of bare SCI",
            problem.logic()
        )
    } else {
        return Ok(());
    };
    let name = printable(problem.name());
    Err(Failure::new(format!("`{name}` {why}; use --to tptp")))
}

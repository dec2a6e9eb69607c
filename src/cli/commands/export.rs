//! `sci-sat export`.

use crate::cli::arguments::{Export, Target};
use crate::cli::input::Inputs;
use crate::cli::output::{Guard, Kind, Output};
use crate::cli::{Console, Failure, Status};
use crate::export::{dimacs, smtlib, tptp};
use crate::syntax::printable;
use crate::{HilbertError, Options, Problem, Question};

pub fn run(arguments: &Export, inputs: &Inputs<'_>, console: &Console) -> Result<Status, Failure> {
    let kind = match arguments.to {
        Target::SmtLib => Kind::SmtLib,
        Target::Dimacs => Kind::Dimacs,
        Target::Tptp => Kind::Tptp,
        Target::Hilbert => Kind::Hilbert,
    };
    let guard: Guard<'_> = Guard::from(inputs.paths()).forced(arguments.force);
    let output = Output::new(arguments.output.as_deref(), kind, &guard, console)?;
    let question = if arguments.prove || arguments.to == Target::Hilbert {
        Question::Validity
    } else {
        Question::Satisfiability
    };
    let problems: Vec<Problem> = inputs
        .read(Some(question), console)?
        .into_iter()
        .flat_map(|batch| batch.problems)
        .collect();
    for problem in &problems {
        if let Some(why) = problem.excess_of_axioms() {
            return Err(Failure::new(format!(
                "{}: {why}",
                printable(problem.name())
            )));
        }
    }
    if matches!(arguments.to, Target::SmtLib | Target::Dimacs) {
        problems.iter().try_for_each(require_bare_sci)?;
    }
    match (arguments.to, &problems[..]) {
        (Target::Hilbert, [problem]) => return derive(problem, arguments, output, console),
        (Target::Hilbert, _) => Err(Failure::new(format!(
            "a Hilbert derivation has one problem, and there are {}; export each on its own",
            problems.len()
        ))),
        (Target::Tptp, [problem]) => output.deliver([tptp::export(problem)]),
        (Target::Tptp, _) => Err(Failure::new(format!(
            "a TPTP file holds one problem, and there are {}; export each from a file of its own",
            problems.len()
        ))),
        (Target::Dimacs, [problem]) => {
            let refuse = |message: String| Failure::new(format!("{message}; use --to smt2"));
            output.deliver([dimacs::export(problem).map_err(refuse)?])
        }
        (Target::Dimacs, _) => Err(Failure::new(format!(
            "a DIMACS file holds one problem, and there are {}; use --to smt2",
            problems.len()
        ))),
        (Target::SmtLib, _) => output.deliver(
            problems
                .iter()
                .enumerate()
                .map(|(index, problem)| smtlib::export(&problem.alone(), index, problems.len())),
        ),
    }?;
    Ok(Status::Done)
}

fn derive(
    problem: &Problem,
    arguments: &Export,
    output: Output<'_>,
    console: &Console,
) -> Result<Status, Failure> {
    let options: Options = Options {
        timeout: arguments.timeout,
        cancel: Some(console.cancel.clone()),
        ..Options::default()
    };
    console.begin("deriving", 1);
    let obstacle: HilbertError = match problem.to_hilbert(&options) {
        Ok(text) => return output.deliver([text]).map(|()| Status::Done),
        Err(obstacle) => obstacle,
    };
    let failure: Failure = Failure::new(format!("`{}` {obstacle}", problem.name()));
    if !matches!(obstacle, HilbertError::Unknown(_)) {
        return Err(failure);
    }
    console.remark(&failure.0);
    Ok(Status::Unknown)
}

fn require_bare_sci(problem: &Problem) -> Result<(), Failure> {
    let why = if !problem.axioms.is_empty() {
        "has axioms, and the SMT-LIB and DIMACS exports have no quantifiers to state them".into()
    } else if !problem.logic().is_bare_sci() {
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

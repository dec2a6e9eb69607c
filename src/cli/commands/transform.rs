//! `sci-sat transform`.

use crate::cli::arguments::Transform;
use crate::cli::input::Inputs;
use crate::cli::output::{Guard, Kind, Output, PRIMITIVE_REMINDER};
use crate::cli::{Console, Failure, Status};
use crate::problem::{fresh_prefix, transform};
use crate::syntax::ProblemFile;
use crate::{Connectives, Question};

pub fn run(
    arguments: &Transform,
    inputs: &Inputs<'_>,
    console: &Console,
) -> Result<Status, Failure> {
    let guard: Guard<'_> = Guard::from(inputs.paths()).forced(arguments.force);
    let output = Output::new(
        arguments.output.as_deref(),
        Kind::Transformed,
        &guard,
        console,
    )?;
    let batches = inputs.read(Some(Question::Validity), console)?;
    let reminder =
        (inputs.connectives == Connectives::Primitive).then(|| format!("{PRIMITIVE_REMINDER}\n"));
    let originals = batches.iter().flat_map(|batch| &batch.problems);
    // A `let` for one problem's axioms must not capture an atom of a later problem.
    let firsts = batches.iter().filter_map(|batch| batch.problems.first());
    let atoms = firsts.flat_map(|first| first.dag.ids().filter_map(|id| first.dag.atom_name(id)));
    let mut file = ProblemFile::new(fresh_prefix('f', atoms));
    let problems = originals.map(|problem| file.next(&transform(&problem.alone()), false));
    output
        .deliver(reminder.into_iter().chain(problems))
        .map(|()| Status::Done)
}

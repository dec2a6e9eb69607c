//! `sci-sat transform`.

use super::arguments::Transform;
use super::input::Inputs;
use super::output::{Kind, Output};
use super::{Console, Failure, Status};
use crate::formula::transform;
use crate::syntax::problem_file;
use crate::{Connectives, Logic, Problem, Question};

pub const PRIMITIVE_REMINDER: &str = "# Read this with --connectives primitive.";

pub fn run(
    arguments: &Transform,
    inputs: &Inputs<'_>,
    console: &Console,
) -> Result<Status, Failure> {
    let output = Output::new(
        arguments.output.as_deref(),
        Kind::Transformed,
        inputs.paths(),
        console,
    )?;
    let batches = inputs.read(Some(Question::Validity), console)?;
    let reminder =
        (inputs.connectives == Connectives::Primitive).then(|| format!("{PRIMITIVE_REMINDER}\n"));
    let originals = batches.iter().flat_map(|batch| &batch.problems);
    let logics_before = std::iter::once(Logic::Sci).chain(originals.clone().map(Problem::logic));
    let problems = originals
        .zip(logics_before)
        .map(|(problem, in_force)| problem_file(&transform(&problem.alone()), false, in_force));
    output
        .deliver(reminder.into_iter().chain(problems))
        .map(|()| Status::Done)
}

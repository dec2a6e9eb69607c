//! `sci-sat transform`.

use super::arguments::Transform;
use super::input::Inputs;
use super::output::{Kind, Output};
use super::{Console, Failure, Status};
use crate::formula::transform;
use crate::syntax::problem_file;
use crate::{Connectives, Question};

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
    let problems = batches
        .iter()
        .flat_map(|batch| &batch.problems)
        .map(|problem| problem_file(&transform(&problem.alone()), false));
    output
        .deliver(reminder.into_iter().chain(problems))
        .map(|()| Status::Done)
}

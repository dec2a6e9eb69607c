//! `sci-sat solve`, `sci-sat prove`, `sci-sat classify` and `sci-sat independence`.

use std::io::IsTerminal;
use std::time::Instant;

use crate::cli::answering::Run;
use crate::cli::arguments::Decide;
use crate::cli::input::Inputs;
use crate::cli::reporter::milliseconds;
use crate::cli::{Console, Failure, Status, interactive};
use crate::driver::Task;
use crate::{Format, Question};

pub fn run(
    arguments: &Decide,
    inputs: &Inputs<'_>,
    task: Task,
    console: &Console,
) -> Result<Status, Failure> {
    let question: Question = task.question();
    let mut run = Run::new(task, arguments, inputs, console)?;
    if task != Task::Independence
        && inputs.is_standard_input()
        && std::io::stdin().is_terminal()
        && inputs.format.is_none_or(|format| format == Format::Sci)
    {
        let ending = interactive::converse(&mut run, question, inputs, console)?;
        let status = run.finish()?;
        ending.map(|()| status)
    } else {
        let start = Instant::now();
        let batches = inputs.read_for(task, console)?;
        run.admit(&batches)?;
        if arguments.stats {
            console.remark(&format!("read {}", milliseconds(start.elapsed())));
        }
        console.catch_signals();
        run.answer(&batches)?;
        // The process is about to end, which frees this faster.
        std::mem::forget(batches);
        run.finish()
    }
}

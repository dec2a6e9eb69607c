//! `sci-sat solve`, `sci-sat prove`, `sci-sat classify` and `sci-sat independence`.

use std::io::IsTerminal;
use std::time::Instant;

use crate::cli::answering::{Run, conflict};
use crate::cli::arguments::Decide;
use crate::cli::input::Inputs;
use crate::cli::output::Guard;
use crate::cli::reporter::milliseconds;
use crate::cli::sheet::{self, SheetFile};
use crate::cli::{Console, Failure, Status, interactive};
use crate::driver::{Sheet, Task};
use crate::{Format, Question};

pub fn run(
    arguments: &Decide,
    inputs: &Inputs<'_>,
    task: Task,
    console: &Console,
) -> Result<Status, Failure> {
    if arguments.questions {
        return write_questions(arguments, inputs, task, console);
    }
    let question: Question = task.question();
    let mut run = Run::new(task, arguments, inputs, console)?;
    if task != Task::Independence
        && !arguments.solutions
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

fn write_questions(
    arguments: &Decide,
    inputs: &Inputs<'_>,
    task: Task,
    console: &Console,
) -> Result<Status, Failure> {
    if let Some(conflict) = conflict(task, arguments, inputs) {
        return Err(Failure::new(conflict));
    }
    let guard: Guard<'_> = Guard::from(inputs.paths()).forced(arguments.force);
    let file: SheetFile<'_> = SheetFile::new(arguments.output.as_deref(), &guard, console)?;
    let batches = inputs.read_for(task, console)?;
    if let Some(note) = batches.iter().find_map(|batch| task.note(&batch.problems)) {
        console.remark(&format!("note: {note}"));
    }
    let sheet: Sheet = sheet::of_batches(task, &batches, arguments.keep_order, console);
    file.write(|picture| sheet.questions(picture))?;
    Ok(Status::Done)
}

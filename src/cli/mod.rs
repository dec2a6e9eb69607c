//! The `sci-sat` command: its arguments, files, signals and terminal.

mod answering;
mod arguments;
mod certificate_file;
mod commands;
mod console;
mod drawing;
pub mod embedding;
mod flags;
mod input;
mod interactive;
mod look;
mod model_file;
mod output;
mod pdf;
mod reporter;
mod sheet;
mod signals;
mod subprocess;
mod syntax_summary;
#[cfg(unix)]
mod terminal;

/// Elsewhere the editor alone changes the terminal's modes.
#[cfg(not(unix))]
mod terminal {
    pub fn is_controlling() -> bool {
        false
    }

    pub fn take() -> std::io::Result<()> {
        Ok(())
    }

    pub fn restore() {}

    pub fn leave_signals_to_editor() -> std::io::Result<()> {
        Ok(())
    }
}

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use crate::driver::Task;
use arguments::{Arguments, Command, Decide};
use commands::{check, cross_check, decide, eval, export, manual, render, transform};
use console::Console;
use input::Inputs;

/// How a command ended; a later variant outranks an earlier one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    #[default]
    Done,
    Unknown,
    Rejected,
    Unusable,
}

impl Status {
    fn code(self) -> u8 {
        match self {
            Self::Done => 0,
            Self::Rejected => 1,
            Self::Unusable => 2,
            Self::Unknown => 3,
        }
    }
}

/// A whole message about bad usage or an unusable file.
struct Failure(String);

impl Failure {
    fn new(message: impl std::fmt::Display) -> Self {
        Self(format!(
            "error: {}",
            crate::syntax::printable(&message.to_string())
        ))
    }
}

fn jobs(requested: Option<NonZeroUsize>) -> usize {
    const MOST: usize = 1024;
    requested
        .or_else(|| std::thread::available_parallelism().ok())
        .map_or(1, NonZeroUsize::get)
        .min(MOST)
}

/// Prints help or a usage error. clap repeats arguments as they are, controls included.
fn exit_with(error: &clap::Error, words: &[OsString]) -> ! {
    let is_printable = |argument: &OsString| {
        let argument = argument.to_string_lossy();
        crate::text::printable(&argument) == argument
    };
    if words.iter().all(is_printable) {
        error.exit();
    }
    let console = Console::new();
    for line in error
        .render()
        .to_string()
        .lines()
        .map(crate::text::printable)
    {
        if error.use_stderr() {
            console.remark(&line)
        } else {
            console.print(&(line + "\n"))
        }
    }
    let _ = console.finish();
    std::process::exit(error.exit_code())
}

/// Runs the command that the process was given.
pub fn run() -> ExitCode {
    let words: Vec<OsString> = std::env::args_os().collect();
    run_with(&words).into()
}

/// Runs a command line, which starts with the program's name, and gives the exit status.
fn run_with(words: &[OsString]) -> u8 {
    let matches = syntax_summary::added_to(Arguments::command())
        .try_get_matches_from(words)
        .unwrap_or_else(|error| exit_with(&error, words));
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let matches = matches
        .subcommand()
        .map_or(&matches, |(_, matches)| matches);
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !crate::decide::catches_panics() {
            report_panic(panic);
        }
    }));
    let console = Console::new();
    let inputs = |sources| Inputs::new(sources, matches);
    let answer = |decide: &Decide, task: Task| {
        decide::run(
            decide,
            &Inputs::new(&decide.sources, matches),
            task,
            &console,
        )
    };
    let result = match &arguments.command {
        Command::Solve(decide) => answer(decide, Task::Solve),
        Command::Prove(decide) => answer(decide, Task::Prove),
        Command::Classify(classify) => answer(&classify.decide, Task::Classify),
        Command::Independence(theories) => answer(&theories.decide, Task::Independence),
        Command::Check(check) => check::run(check, &console),
        Command::Render(render) => render::run(render, &console),
        Command::Eval(eval) => eval::run(eval, &inputs(&eval.sources), &console),
        Command::CrossCheck(campaign) => {
            cross_check::run(campaign, &inputs(&campaign.sources), &console)
        }
        Command::Transform(transform) => {
            transform::run(transform, &inputs(&transform.sources), &console)
        }
        Command::Export(export) => export::run(export, &inputs(&export.sources), &console),
        Command::Completions { shell } => manual::completions(*shell, &console),
        Command::Man => manual::page(&console),
    };
    let flushed = console.finish();
    let status = match (result, flushed) {
        (Ok(status), Ok(())) => status,
        (Err(Failure(message)), _) | (_, Err(Failure(message))) => {
            console.remark(&message);
            Status::Unusable
        }
    };
    // A signal outranks all but a disagreement that was found before it.
    let has_disagreement =
        status == Status::Rejected && matches!(arguments.command, Command::CrossCheck(_));
    match console.signal_status() {
        Some(signalled) if !has_disagreement => signalled,
        _ => status.code(),
    }
}

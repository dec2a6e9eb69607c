//! Reads the files and texts that a command is given.

mod compression;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use clap::ArgMatches;
use clap::parser::ValueSource;
use itertools::Itertools;

use super::arguments::Sources;
use super::{Console, Failure};
use crate::driver::Task;
use crate::syntax::{self, printable};
use crate::{
    Connectives, Format, Logic, Note, ParseError, ParseOptions, Problem, Question, limits,
};

pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn display_name(path: &Path) -> String {
    if is_standard_stream(path) {
        "<stdin>".into()
    } else {
        printable(&path.display().to_string())
    }
}

/// A file's bytes, refused as soon as it is known to be past the limit.
pub fn read_bytes(path: &Path, limit: usize) -> Result<Vec<u8>, Failure> {
    let too_large = || {
        io::Error::other(format!(
            "it is larger than the limit of {} MiB",
            limit >> 20
        ))
    };
    let read = || {
        let mut bytes = Vec::new();
        if is_standard_stream(path) {
            io::stdin().take(limit as u64 + 1).read_to_end(&mut bytes)?;
        } else {
            let file = File::open(path)?;
            let size = usize::try_from(file.metadata()?.len())
                .ok()
                .filter(|&size| size <= limit)
                .ok_or_else(too_large)?;
            bytes.try_reserve_exact(size + 1)?;
            file.take(limit as u64 + 1).read_to_end(&mut bytes)?;
        }
        if bytes.len() > limit {
            Err(too_large())
        } else {
            Ok(bytes)
        }
    };
    read().map_err(|error| Failure::new(format!("cannot read {}: {error}", display_name(path))))
}

pub fn unreadable(error: ParseError, bytes: &[u8], name: &str) -> Failure {
    match compression::explain(bytes, name) {
        Some(cause) => Failure(format!("error: {cause}")),
        None => Failure(error.in_file(name).to_string()),
    }
}

pub fn show_notes(notes: &[Note], name: &str, console: &Console) {
    for note in notes {
        console.remark(&note.in_file(name));
    }
}

enum Source<'a> {
    File(&'a Path),
    Text(&'a str),
}

/// The problems of one source.
pub struct Batch {
    pub name: String,
    pub problems: Vec<Problem>,
}

/// The sources of a command, in the order of the command line.
pub struct Inputs<'a> {
    sources: Vec<Source<'a>>,
    pub format: Option<Format>,
    pub connectives: Connectives,
    /// Whether the user chose the connectives.
    pub states_connectives: bool,
    /// The logic that each source starts in.
    pub logic: Logic,
    /// Whether the user chose that logic.
    pub states_logic: bool,
}

impl<'a> Inputs<'a> {
    pub fn new(sources: &'a Sources, matches: &ArgMatches) -> Self {
        let places = |argument: &str| matches.indices_of(argument).into_iter().flatten();
        let files = places("files").zip(sources.files.iter().map(|path| Source::File(path)));
        let texts = places("texts").zip(sources.texts.iter().map(|text| Source::Text(text)));
        let ordered = files
            .merge_by(texts, |a, b| a.0 < b.0)
            .map(|(_, source)| source)
            .collect();
        let is_stated =
            |option: &str| matches.value_source(option) == Some(ValueSource::CommandLine);
        Self {
            sources: ordered,
            states_connectives: is_stated("connectives"),
            states_logic: is_stated("logic"),
            format: sources.format,
            connectives: sources.connectives,
            logic: sources.logic,
        }
    }

    pub fn paths(&self) -> impl Iterator<Item = &'a Path> + '_ {
        self.sources.iter().filter_map(|source| {
            if let Source::File(path) = source {
                Some(*path)
            } else {
                None
            }
        })
    }

    pub fn is_standard_input(&self) -> bool {
        matches!(self.sources[..], [Source::File(path)] if is_standard_stream(path))
    }

    /// Reads all sources, and reports the errors of all. With no `question`, a problem file is
    /// read as for `prove` if it can be, and anything else as for `solve`.
    pub fn read(
        &self,
        question: Option<Question>,
        console: &Console,
    ) -> Result<Vec<Batch>, Failure> {
        self.read_each(console, |name, bytes, options| {
            let options = ParseOptions {
                question: question.unwrap_or(options.question),
                ..options
            };
            let document = syntax::read(bytes, &options);
            let document = document.map_err(|error| unreadable(error, bytes, name))?;
            show_notes(&document.notes, name, console);
            Ok(match question {
                Some(_) => document.problems,
                None => document.asked_for_validity().unwrap_or(document.problems),
            })
        })
    }

    /// Reads the items of each source, of which there must be some.
    pub fn read_for(&self, task: Task, console: &Console) -> Result<Vec<Batch>, Failure> {
        self.read_each(console, |name, bytes, options| {
            let document = task.read(bytes, &options);
            let document = document.map_err(|error| unreadable(error, bytes, name))?;
            show_notes(&document.notes, name, console);
            if task == Task::Independence && document.theory().axioms.is_empty() {
                let hint = "write `axiom FORMULA` lines; a `logic` line drops those above it";
                return Err(Failure(format!(
                    "error: {name} ends with no axioms in force\nhint: {hint}"
                )));
            }
            Ok(document.problems)
        })
    }

    /// Reads the problems of each source, which may have none, and after them its last theory.
    pub fn read_with_theories(&self, console: &Console) -> Result<Vec<Batch>, Failure> {
        self.read_each(console, |name, bytes, options| {
            let document = syntax::read_theory(bytes, &options);
            let document = document.map_err(|error| unreadable(error, bytes, name))?;
            show_notes(&document.notes, name, console);
            let theory = document.theory().clone();
            let mut problems = document.asked_for_validity().unwrap_or(document.problems);
            problems.push(theory);
            Ok(problems)
        })
    }

    /// `read` gets the name and the bytes of a source, and how to parse it.
    fn read_each(
        &self,
        console: &Console,
        read: impl Fn(&str, &[u8], ParseOptions) -> Result<Vec<Problem>, Failure>,
    ) -> Result<Vec<Batch>, Failure> {
        // Waiting for a person to type is not work.
        if !self.paths().any(is_standard_stream) {
            console.begin("reading", 1);
        }
        let read_one = |source: &Source<'_>| {
            let (name, bytes, options) = self.load(source)?;
            let problems = read(&name, &bytes, options)?;
            Ok(Batch { name, problems })
        };
        let (batches, failures): (Vec<Batch>, Vec<Failure>) =
            self.sources.iter().map(read_one).partition_result();
        if failures.is_empty() {
            return Ok(batches);
        }
        let mut messages = failures.into_iter().map(|Failure(message)| message);
        Err(Failure(messages.join("\n")))
    }

    fn load(&self, source: &Source<'_>) -> Result<(String, Vec<u8>, ParseOptions), Failure> {
        let (name, bytes, path) = match *source {
            Source::File(path) => {
                let bytes = read_bytes(path, limits::INPUT_BYTES);
                let bytes = bytes.map_err(|failure| with_hint(failure, path))?;
                (display_name(path), bytes, Some(path))
            }
            Source::Text(text) => ("<text>".into(), text.into(), None),
        };
        let detect = || Format::detect(path, &bytes, self.connectives);
        let options = ParseOptions {
            question: Question::Satisfiability,
            format: self.format.unwrap_or_else(detect),
            connectives: self.connectives,
            logic: self.logic,
        };
        Ok((name, bytes, options))
    }
}

fn with_hint(Failure(mut message): Failure, path: &Path) -> Failure {
    let has_operator = path
        .to_string_lossy()
        .contains(['=', '>', '&', '|', '≡', '→']);
    if has_operator && !path.exists() {
        message += "\nhint: to give a formula itself, write -e before it";
    }
    Failure(message)
}

//! Reading and printing problems: SCI problem files, DIMACS and SMT-LIB.

mod abbreviate;
mod decode;
mod dimacs;
mod error;
mod print;
mod sci;
mod smtlib;

use std::ops::Range;
use std::path::Path;

pub use abbreviate::Abbreviations;
pub use decode::decode;
pub use error::{ParseError, SyntaxError, printable};
pub use print::{Operator, Piece, as_written, atom_text, excerpt, pieces, problem_file};
pub use sci::GREEK;
pub use smtlib::export as export_smtlib;

use crate::formula::{Connectives, Dag, Problem, Question};
use crate::limits;
use error::Mistake;

/// The notation of a problem file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// SCI formulas, as `docs/problems.md` describes them.
    #[default]
    Sci,
    /// DIMACS CNF.
    Dimacs,
    /// An SMT-LIB 2 script in the logic QF_UF.
    SmtLib,
}

impl Format {
    pub(crate) fn of_path(path: &Path) -> Self {
        match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "cnf" => Self::Dimacs,
            Some(extension) if extension == "smt2" => Self::SmtLib,
            _ => Self::Sci,
        }
    }
}

/// How to read a problem file. Start from `ParseOptions::default()`, and set fields.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ParseOptions {
    /// What is asked of each formula. The default is validity.
    pub question: Question,
    /// The file's notation.
    pub format: Format,
    /// How ∧, ∨ and ↔ are understood.
    pub connectives: Connectives,
}

/// What a file holds.
#[derive(Debug, Default)]
pub struct Reading {
    pub problems: Vec<Problem>,
    /// Remarks on input that was accepted, for standard error.
    pub notes: Vec<String>,
}

/// Reads a problem file, which must hold at least one problem.
pub fn read(bytes: &[u8], options: &ParseOptions) -> Result<Reading, ParseError> {
    let reading = read_fragment(bytes, options)?;
    if reading.problems.is_empty() {
        let hint = match options.format {
            Format::SmtLib => "a script needs a `(check-sat)`",
            _ => "write a formula on a line of its own; `let` and `assume` alone ask nothing",
        };
        return Err(ParseError::new(&decode(bytes)?, vec![Mistake::new(0..0, "there is no problem here").hint(hint)]));
    }
    Ok(reading)
}

/// Reads text that may hold no problem yet.
pub fn read_fragment(bytes: &[u8], options: &ParseOptions) -> Result<Reading, ParseError> {
    if bytes.len() > limits::INPUT_BYTES {
        let message = format!("the input is larger than the limit of {} MiB", limits::INPUT_BYTES >> 20);
        return Err(ParseError::new("", vec![Mistake::new(0..0, message)]));
    }
    let text = decode(bytes)?;
    let mut dag = Dag::new(options.connectives);
    let reading = match options.format {
        Format::Sci => sci::read(&text, options.question, &mut dag),
        Format::Dimacs => dimacs::read(&text, options.question, &mut dag),
        Format::SmtLib => smtlib::read(&text, options.question, &mut dag),
    };
    let mut reading = reading.map_err(|mistakes| ParseError::new(&text, mistakes))?;
    Problem::share(&mut reading.problems, dag);
    Ok(reading)
}

/// Readers call this for all that grows as they go, so that a limit is met before memory runs out.
#[inline]
fn at_most(count: usize, limit: usize, what: &str, place: Range<usize>) -> Result<(), Mistake> {
    if count <= limit {
        Ok(())
    } else {
        Err(Mistake::new(place, format!("more than the limit of {limit} {what}")).fatal())
    }
}

fn within_limit(dag: &Dag, place: Range<usize>) -> Result<(), Mistake> {
    at_most(dag.len(), limits::SUBFORMULAS, "subformulas", place)
}

fn within_nesting(depth: usize, place: Range<usize>) -> Result<(), Mistake> {
    at_most(depth, limits::NESTING, "open brackets, operators and arguments", place)
}

//! Reading and printing problems: SCI problem files, DIMACS and SMT-LIB.

mod abbreviate;
mod conversation;
mod dimacs;
mod error;
mod format;
mod line_ends;
mod model;
mod note;
mod print;
mod problem_file;
mod sci;
mod smtlib;
mod tokens;

use std::ops::Range;
use std::sync::Arc;

pub use abbreviate::Abbreviations;
pub use conversation::{Conversation, Declaration, Declared};
pub use error::{ParseError, SyntaxError};
pub use format::*;
pub use model::{TypedModel, read_model};
pub use note::Note;
pub use print::{
    Operator, Piece, Written, as_written, atom_text, excerpt, formula_excerpt, pieces,
    statement_excerpt,
};
pub use problem_file::{AxiomSchema, ProblemFile};
pub use tokens::commands::GREEK;
pub use tokens::logic_names::logic_hint;

use crate::limits;
use crate::problem::{Axiom, Connectives, Dag, Logic, Premises, Problem, Question, SpelledDag};
use crate::text::Decoded;
use crate::text::decode;
pub use crate::text::printable;
use error::Mistake;
use note::Notes;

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
    /// The logic that the file starts in. Only [`Format::Sci`] can have another than SCI.
    pub logic: Logic,
}

/// What a problem file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// The problems, in the order of the file.
    pub problems: Vec<Problem>,
    /// The places where its author may have meant something else.
    pub notes: Vec<Note>,
    is_provable: bool,
    theory: Problem,
}

impl Document {
    /// The logic and axioms in force at the end of the file, as a problem with no roots.
    pub(crate) fn theory(&self) -> &Problem {
        &self.theory
    }

    /// The problems as they would be read for validity, if this is an SCI file that can be.
    pub(crate) fn asked_for_validity(&self) -> Option<Vec<Problem>> {
        let as_validity = |problem: &Problem| {
            let mut problem = problem.clone();
            if problem.question == Question::Satisfiability {
                problem.question = Question::Validity;
                let formula = problem.premises.pop().map(|own| own.formula);
                problem.goals.extend(formula);
            }
            problem
        };
        self.is_provable
            .then(|| self.problems.iter().map(as_validity).collect())
    }
}

/// What a reader has found. The problems get their DAG afterwards.
#[derive(Debug, Default)]
struct Reading {
    problems: Vec<Problem>,
    notes: Notes,
    is_provable: bool,
    /// The logic and the axioms at the end of the file.
    logic: Logic,
    axioms: Arc<[Axiom]>,
    names_language: bool,
}

/// Reads a problem file, which must hold at least one problem.
pub fn read(bytes: &[u8], options: &ParseOptions) -> Result<Document, ParseError> {
    let decoded = text_of(bytes, options.format)?;
    let document = read_text(&decoded, options)?;
    if document.problems.is_empty() {
        let hint = match options.format {
            Format::SmtLib => "a script needs a `(check-sat)`",
            _ if !document.theory().axioms.is_empty() => {
                "write a formula below the axioms, or use `independence` to test the axioms alone"
            }
            _ => {
                "write a formula on a line of its own; \
                 `let`, `assume`, `axiom` and `logic` alone ask nothing"
            }
        };
        return Err(ParseError::new(
            &decoded.text,
            vec![Mistake::new(0..0, "there is no problem here").hint(hint)],
        ));
    }
    Ok(document)
}

/// Reads text that may hold no problem yet.
pub fn read_fragment(bytes: &[u8], options: &ParseOptions) -> Result<Document, ParseError> {
    read_text(&text_of(bytes, options.format)?, options)
}

/// Reads a file for the sake of its last theory, which needs no problem below it.
pub fn read_theory(bytes: &[u8], options: &ParseOptions) -> Result<Document, ParseError> {
    let decoded = text_of(bytes, options.format)?;
    let (mut reading, dag) = read_items(&decoded, options)?;
    for kind in sci::IDLE_NOTES {
        reading.notes.withdraw(kind);
    }
    Ok(finish(reading, dag, &decoded))
}

fn text_of(bytes: &[u8], format: Format) -> Result<Decoded<'_>, ParseError> {
    let refuse = |mistake: Mistake| ParseError::new("", vec![mistake]);
    if bytes.len() > limits::INPUT_BYTES {
        let message = format!(
            "the input is larger than the limit of {} MiB",
            limits::INPUT_BYTES >> 20
        );
        return Err(refuse(Mistake::new(0..0, message)));
    }
    let decoded = decode(bytes)
        .map_err(|error| refuse(Mistake::new(0..0, error.to_string()).hint("save it as UTF-8")))?;
    // The other formats have line ends of their own.
    Ok(if format == Format::Sci {
        decoded.with_unix_line_ends()
    } else {
        decoded
    })
}

fn read_text(decoded: &Decoded<'_>, options: &ParseOptions) -> Result<Document, ParseError> {
    let (reading, dag) = read_items(decoded, options)?;
    Ok(finish(reading, dag, decoded))
}

fn read_items(
    decoded: &Decoded<'_>,
    options: &ParseOptions,
) -> Result<(Reading, SpelledDag), ParseError> {
    let mut dag = SpelledDag::new(options.connectives);
    let reading = match options.format {
        Format::Sci => sci::read(decoded, options, &mut dag),
        _ if !options.logic.is_bare_sci() => Err(vec![only_in_sci(options)]),
        Format::Dimacs => dimacs::read(decoded, options.question, &mut dag),
        Format::SmtLib => smtlib::read(decoded, options.question, &mut dag),
    };
    let reading = reading.map_err(|mistakes| ParseError::new(&decoded.text, mistakes))?;
    Ok((reading, dag))
}

/// The other formats have meanings of their own, and only SCI is known to keep them.
fn only_in_sci(options: &ParseOptions) -> Mistake {
    let reason = match options.format {
        Format::SmtLib => "an SMT-LIB script is embedded in bare SCI",
        _ => "DIMACS is classical and has no identity",
    };
    let message = format!("{reason}, so it cannot be read in {}", options.logic);
    Mistake::new(0..0, message).hint("choose no logic for this file")
}

fn finish(mut reading: Reading, dag: SpelledDag, decoded: &Decoded<'_>) -> Document {
    let (dag, notation) = dag.into_shared();
    Problem::share(&mut reading.problems, &dag, &notation);
    let no_roots = Problem::new(
        "axioms".into(),
        Question::Satisfiability,
        dag,
        Premises::default(),
        Vec::new(),
    );
    let theory = Problem {
        logic: reading.logic,
        axioms: reading.axioms,
        names_language: reading.names_language,
        notation,
        shares_dag: true,
        ..no_roots
    };
    Document {
        problems: reading.problems,
        notes: reading.notes.finish(&decoded.text, &theory),
        theory,
        is_provable: reading.is_provable,
    }
}

/// Refuses a stretch of the text that holds bytes which its encoding cannot read.
#[inline]
fn damaged(decoded: &Decoded<'_>, place: Range<usize>) -> Result<(), Mistake> {
    match decoded.damage_in(place) {
        None => Ok(()),
        Some(offset) => Err(Mistake::new(offset..offset, decoded.damage_message())
            .hint("save the whole file as UTF-8")),
    }
}

/// Readers call this for all that grows as they go, so that a limit is met before memory runs out.
#[inline]
fn at_most(count: usize, limit: usize, what: &str, place: Range<usize>) -> Result<(), Mistake> {
    if count <= limit {
        Ok(())
    } else {
        Err(past_limit(limit, what, place))
    }
}

#[cold]
fn past_limit(limit: usize, what: &str, place: Range<usize>) -> Mistake {
    Mistake::new(place, format!("more than the limit of {limit} {what}")).fatal()
}

#[inline]
fn within_limit(dag: &Dag, place: Range<usize>) -> Result<(), Mistake> {
    at_most(dag.len(), limits::SUBFORMULAS, "subformulas", place)
}

#[inline]
fn within_nesting(depth: usize, place: Range<usize>) -> Result<(), Mistake> {
    at_most(
        depth,
        limits::NESTING,
        "open brackets, operators and arguments",
        place,
    )
}

//! A certifying solver for Suszko's Sentential Calculus with Identity (SCI): classical
//! propositional logic with a connective `≡` that holds when two sentences denote the same thing.
//!
//! [`parse`] a problem or make one with a [`Builder`], [`decide`](decide()) it, and keep its
//! [`Certificate`], which anyone can [`check`](check()) with no solver.
//!
//! ```
//! use sci_sat::{Options, ParseOptions, Verdict, check, decide, parse};
//!
//! let problems = parse("p = q, q = r, s |- ~p = ~r", &ParseOptions::default())?;
//! let answer = decide(&problems[0], &Options::default());
//! assert_eq!(answer.verdict(), Verdict::Valid);
//!
//! let file = answer.certificate().unwrap().to_string();
//! let certificates = check(&file)?;
//! assert!(certificates[0].problem().is_same_as(&problems[0]));
//! assert_eq!(certificates[0].used_premises(), [0, 1]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Logics
//!
//! A problem is asked in bare SCI, or in one of Suszko's stronger logics WB, WT, WH and WF. A
//! `logic` line, [`ParseOptions::logic`], [`Builder::in_logic`] or [`Problem::in_logic`] chooses the
//! [`Logic`], and [`classify`] finds the weakest in which the problem is valid. Beyond SCI a model
//! is a [`PointModel`].
//!
//! ```
//! use sci_sat::{Logic, Options, ParseOptions, Verdict, Weakest, classify, decide, parse};
//!
//! let problem = &parse("(p & q) = (q & p)", &ParseOptions::default())?[0];
//! let options = Options::default();
//! assert_eq!(decide(problem, &options).verdict(), Verdict::Invalid);
//! assert_eq!(decide(&problem.in_logic(Logic::Wb), &options).verdict(), Verdict::Valid);
//! assert_eq!(classify(problem, &options).weakest(), Weakest::Logic(Logic::Wb));
//! # Ok::<(), sci_sat::ParseError>(())
//! ```
//!
//! Those logics need CaDiCaL or varisat, the lazy encoding, and a proof that may have lemmas. With
//! other [`Options`] the verdict is unknown, for a [`Reason::Unsupported`].
//!
//! # WebAssembly
//!
//! The library builds for `wasm32-unknown-unknown`. There it has varisat and the tableau provers,
//! and no clock: see [`Options::timeout`]. On any 32-bit target, build varisat without overflow
//! checks, as a release does. With them it panics in the search for a model of axioms.

// What only the command line uses is idle on WebAssembly.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

// Data flows down this list: each module uses only those above it.
mod kernel;

mod limits;

mod text;

mod stop;

#[cfg(not(target_family = "wasm"))]
mod parallel;

mod problem;

mod syntax;

mod evidence;

mod engines;

mod decide;

mod export;

mod report;

mod render;

pub mod driver;

#[cfg(not(target_family = "wasm"))]
mod cross_check;

#[cfg(not(target_family = "wasm"))]
mod cli;

#[cfg(not(target_family = "wasm"))]
#[doc(hidden)]
pub use cli::{embedding, run as run_command_line};
pub use decide::{
    Answer, Certificate, Classification, Encoding, Engine, Independence, Model, Options,
    PointModel, Proof, Standing, Statistics, Verdict, Weakest, classify, decide, decide_all,
    independence,
};
pub use export::hilbert::HilbertError;
pub use kernel::Rejection;
pub use problem::{Builder, Connective, Connectives, Formula, Logic, Problem, Question};
pub use render::{DrawError, DrawOptions, Equalities, Picture};
pub use stop::{Cancel, Reason};
pub use syntax::{AxiomSchema, Document, Format, Note, ParseError, ParseOptions, SyntaxError};

/// Reads the problems of a problem file, given as text or as bytes. There is at least one.
///
/// ```
/// use sci_sat::{ParseOptions, parse};
///
/// let error = parse("p = q = r", &ParseOptions::default()).unwrap_err();
/// assert_eq!((error.errors()[0].line, error.errors()[0].column), (1, 7));
/// ```
///
/// # Errors
///
/// All syntax errors of the input, up to a limit.
pub fn parse(input: impl AsRef<[u8]>, options: &ParseOptions) -> Result<Vec<Problem>, ParseError> {
    read(input, options).map(|document| document.problems)
}

/// Like [`parse`], with the notes on places where the author may have meant something else.
///
/// ```
/// use sci_sat::{ParseOptions, read};
///
/// let document = read("p = q -> p <-> q", &ParseOptions::default())?;
/// assert_eq!(document.problems.len(), 1);
/// assert_eq!(document.notes[0].line, 1);
/// # Ok::<(), sci_sat::ParseError>(())
/// ```
///
/// # Errors
///
/// As for [`parse`].
pub fn read(input: impl AsRef<[u8]>, options: &ParseOptions) -> Result<Document, ParseError> {
    syntax::read(input.as_ref(), options)
}

/// Reads the logic and axioms in force at the end of a file, which need hold no problem. The result
/// asks whether they have a model, and is what [`independence`](independence()) takes.
///
/// # Errors
///
/// As for [`parse`].
pub fn parse_theory(
    input: impl AsRef<[u8]>,
    options: &ParseOptions,
) -> Result<Problem, ParseError> {
    syntax::read_theory(input.as_ref(), options).map(|document| document.theory().clone())
}

/// Checks a certificate file with no solver, and gives its certificates. There is at least one.
///
/// ```
/// let rejection = sci_sat::check("p -> p").unwrap_err();
/// assert_eq!(rejection.place(), Some("line 1"));
/// assert_eq!(rejection.to_string(), format!("line 1: {}", rejection.reason()));
/// ```
///
/// # Errors
///
/// The first thing that is wrong with the file.
pub fn check(file: impl AsRef<[u8]>) -> Result<Vec<Certificate>, Rejection> {
    let mut certificates = Vec::new();
    decide::check_each(file.as_ref(), &stop::Stop::default(), |certificate| {
        certificates.push(certificate)
    })?;
    Ok(certificates)
}

//! The notations of problem files, and how to tell which one a file is in.

use std::path::Path;

use super::{Document, ParseOptions, dimacs, read, smtlib};
use crate::problem::{Connectives, Question};
use crate::text::decode;
use crate::text::{printable, quoted};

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
    /// The notation of input for which none was given. It is DIMACS in a `.cnf` file, SMT-LIB in a
    /// `.smt2` file and SCI elsewhere, unless the input cannot be read so and points to another.
    pub fn detect(path: Option<&Path>, bytes: &[u8], connectives: Connectives) -> Self {
        let extension = path
            .and_then(Path::extension)
            .map(|extension| extension.to_ascii_lowercase());
        let (usual, suggested) = match extension.as_ref().and_then(|extension| extension.to_str()) {
            Some("cnf") => (Self::Dimacs, None),
            Some("smt2") => (Self::SmtLib, None),
            Some("dimacs") => (Self::Sci, Some(Self::Dimacs)),
            Some("smt" | "smtlib" | "smtlib2") => (Self::Sci, Some(Self::SmtLib)),
            _ => (Self::Sci, None),
        };
        let Some(other) = Self::of_content(bytes)
            .or(suggested)
            .filter(|&other| other != usual)
        else {
            return usual;
        };
        // Whatever `prove` can read, `solve` can.
        let read_as = |format: Self| {
            let options = ParseOptions {
                question: Question::Satisfiability,
                format,
                connectives,
                ..ParseOptions::default()
            };
            read(bytes, &options)
        };
        let Ok(document) = read_as(usual) else {
            return other;
        };
        // A column of `1` and `0` is a clause sooner than a list of truth constants.
        let is_column = other == Self::Dimacs && has_constant(&document) && read_as(other).is_ok();
        if is_column { other } else { usual }
    }

    fn of_content(bytes: &[u8]) -> Option<Self> {
        let decoded = decode(bytes).ok()?;
        if smtlib::is_likely(&decoded) {
            Some(Self::SmtLib)
        } else {
            dimacs::is_likely(&decoded.text).then_some(Self::Dimacs)
        }
    }

    /// A name for a comment in an exported file. It cannot end the comment or drive a terminal,
    /// and is escaped rather than blotted out, so that two atoms never look like one.
    pub(crate) fn name_in_comment(name: &str) -> String {
        if printable(name) == name && !name.starts_with('"') {
            name.into()
        } else {
            quoted(name)
        }
    }
}

fn has_constant(document: &Document) -> bool {
    let dag = &document.problems[0].dag;
    dag.find_constant(true)
        .or(dag.find_constant(false))
        .is_some()
}

//! The notations of problem files, and how to tell them apart.

use std::path::Path;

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

//! A model in the terms of the DIMACS or SMT-LIB file that its problem came from.

use std::fmt;

use serde::Serialize;

use super::assignment::Assignment;
use super::interpretation::Interpretation;
use crate::decide::Certificate;
use crate::problem::Source;

#[derive(Serialize)]
#[serde(tag = "format")]
pub enum SourceModel<'a> {
    #[serde(rename = "dimacs")]
    Dimacs(Assignment),
    #[serde(rename = "smt2")]
    SmtLib(Interpretation<'a>),
}

impl<'a> SourceModel<'a> {
    pub fn new(source: &'a Source, certificate: &Certificate) -> Option<Self> {
        let (certified, model) = (certificate.problem(), certificate.model()?);
        Some(match source {
            &Source::Dimacs { declared, highest } => {
                Self::Dimacs(Assignment::new(certified, model, declared, highest))
            }
            Source::SmtLib { signature, last } => {
                Self::SmtLib(Interpretation::new(certified, model, signature, *last))
            }
        })
    }
}

impl fmt::Display for SourceModel<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dimacs(assignment) => assignment.fmt(out),
            Self::SmtLib(interpretation) => interpretation.fmt(out),
        }
    }
}

//! Finds a verdict that holds only because ∧, ∨ and ↔ are abbreviations by default.

use super::Kind;
use crate::decide::{Certificate, Options, decide_briefly};
use crate::limits;
use crate::problem::{Connectives, Problem};
use crate::syntax::{self, ParseOptions, statement_excerpt};

pub fn doubt(certificate: &Certificate, options: &Options) -> Option<Kind> {
    let problem: &Problem = certificate.problem();
    // A model for the abbreviations is one for primitive connectives too.
    if certificate.checked.has_model() || problem.connectives() != Connectives::Defined {
        return None;
    }
    if problem.names_language {
        return None;
    }
    // The instances in a proof are no part of the question.
    let size: usize = if problem.axioms.is_empty() {
        problem.dag.len()
    } else {
        problem.dag.subformulas(problem.stated_formulas()).len()
    };
    if size > limits::BRIEF_SUBFORMULAS || !problem.has_abbreviation_under_identity() {
        return None;
    }
    let reading = ParseOptions {
        question: problem.question(),
        connectives: Connectives::Primitive,
        ..Default::default()
    };
    let mut document = syntax::read(problem.to_string().as_bytes(), &reading).ok()?;
    let other: Certificate = decide_briefly(&document.problems.pop()?, options)?;
    other.checked.has_model().then(|| Kind::Language {
        verdict: other.verdict(),
        reading: statement_excerpt(problem),
    })
}

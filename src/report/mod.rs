//! An answer as a sentence for a person or as JSON, and a model in the terms of its source.

mod assignment;
mod axioms;
mod classification;
mod definitions;
mod independence;
mod interpretation;
mod json;
mod model_json;
mod sentence;
mod source_model;

pub use classification::sentence_with_logic;
pub use json::Json;
pub use sentence::{counted, in_logic};
pub use source_model::SourceModel;

use crate::decide::Certificate;
use crate::problem::Premise;

/// Characters for a formula in JSON.
const LONGEST_FORMULA: usize = 200;

/// The premises that a refutation uses, less those that an embedding added. Each has a line,
/// unless the problem comes from a certificate file, which keeps none.
fn stated_premises(certificate: &Certificate) -> Option<Vec<(usize, Premise)>> {
    let problem = certificate.problem();
    if certificate.checked.has_model() || problem.premises.len() == 0 {
        return None;
    }
    let mut used: Vec<_> = certificate
        .used_premises()
        .into_iter()
        .filter_map(|index| Some((index, problem.premises.get(index)?)))
        .collect();
    if problem.premises.iter().any(|premise| premise.line > 0) {
        used.retain(|(_, premise)| premise.line > 0);
    }
    Some(used)
}

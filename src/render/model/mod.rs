//! Turns a checked model into blocks of a document.

mod elements;
mod explanation;
mod grounds;
mod points;
mod reach;
mod valuation;

use super::document::phrases::Phrases;
use super::document::{Block, Purpose};
use crate::decide::Certificate;
use crate::evidence::Evidence;

/// Nothing, if the certificate has no model.
pub fn blocks(
    certificate: &Certificate,
    purpose: Purpose,
    phrases: &mut Phrases<'_>,
) -> Vec<Block> {
    blocks_within(certificate, purpose, None, phrases)
}

/// The same, with more of a model by points if many nodes are asked for.
pub fn blocks_within(
    certificate: &Certificate,
    purpose: Purpose,
    max_nodes: Option<usize>,
    phrases: &mut Phrases<'_>,
) -> Vec<Block> {
    let mut by_elements = |is_total: bool| {
        let model = certificate.model();
        model.map(|model| elements::blocks(model, is_total, purpose, phrases))
    };
    let blocks: Option<Vec<Block>> = match certificate.evidence() {
        Evidence::OpenBranch(_) => by_elements(false),
        Evidence::Tables(_) => by_elements(true),
        Evidence::Points(_) => {
            let model = certificate.point_model();
            model.map(|model| points::blocks(model, purpose, max_nodes, phrases))
        }
        Evidence::Tableau(_)
        | Evidence::Dual(_)
        | Evidence::Lemmas(_)
        | Evidence::Derivation(_) => None,
    };
    blocks.unwrap_or_default()
}

//! Turns a checked proof, or an open branch, into blocks of a document.

mod agreement;
mod changes;
mod condense;
mod derivation;
mod dual;
mod entries;
mod lemmas;
mod symmetry;
mod trees;

use super::document::phrases::Phrases;
use super::document::{Block, words};
use crate::decide::{Certificate, Model};
use crate::evidence::{Evidence, OpenBranch};

/// About `limit` nodes of it. Evidence that is only a model gives nothing.
pub fn blocks(
    certificate: &Certificate,
    phrases: &mut Phrases<'_>,
    limit: usize,
    is_condensed: bool,
) -> Vec<Block> {
    let (mut blocks, is_whole) = match certificate.evidence() {
        Evidence::Points(_) | Evidence::Tables(_) => (Vec::new(), true),
        Evidence::Tableau(tableau) => {
            let (tree, is_whole) = trees::tableau(tableau, phrases, limit, is_condensed);
            let title: String = trees::title(tableau, &tree);
            (vec![Block::heading(title), Block::Tree(tree)], is_whole)
        }
        Evidence::Dual(proof) => dual::blocks(proof, phrases, limit, is_condensed),
        Evidence::Lemmas(proof) => lemmas::blocks(proof, phrases, limit),
        Evidence::Derivation(proof) => derivation::blocks(proof, phrases, limit),
        Evidence::OpenBranch(branch) => open_branch(branch, certificate, phrases, limit),
    };
    if !is_whole {
        let unit: &str = certificate.as_derivation().map_or("nodes", |_| "lines");
        let notice = format!(
            "The drawing stops at the limit of {limit} {unit}. The certificate is whole, and all of it was checked."
        );
        blocks.insert(1, Block::Paragraph(vec![words(notice)]));
    }
    blocks
}

/// The drawing, and whether it is whole.
fn open_branch(
    branch: &OpenBranch,
    certificate: &Certificate,
    phrases: &mut Phrases<'_>,
    limit: usize,
) -> (Vec<Block>, bool) {
    let model: Model<'_> = certificate.model().expect("a checked branch has a model");
    let (tree, classes) = trees::branch(branch, model, phrases, limit);
    let mut blocks = vec![Block::heading("Open branch".into()), Block::Tree(tree)];
    let Some(classes) = classes else {
        return (blocks, false);
    };
    if !classes.is_empty() {
        // The checker allows coarser classes than the rules force, so they are not called least.
        let lead =
            "With these classes of labels the branch is open, and no equality rule adds more:";
        blocks.push(Block::Paragraph(vec![words(lead)]));
        blocks.push(Block::Display(classes));
    }
    (blocks, true)
}

//! Tells the reader of a long proof that a much shorter one can be had.

use super::Setting;
use crate::decide::{Certificate, Proof, derivation_size_below, dual_size_below};
use crate::evidence::Evidence;
use crate::report::counted;

/// Whoever has more proofs than these before them is not reading each.
pub const MOST_PROOFS_READ: usize = 20;
/// A proof of fewer nodes or steps is read at a glance.
const LONG: usize = 25;

/// The sizes, and how to get the smaller ones.
pub fn shorter_proof(
    certificate: &Certificate,
    wording: impl Fn(Setting) -> String,
) -> Option<String> {
    let size: usize = certificate.evidence().size();
    let unit: &str = match certificate.evidence() {
        Evidence::Tableau(_) if size >= LONG => "nodes",
        Evidence::Lemmas(_) if size >= LONG => "steps",
        _ => return None,
    };
    let how = |proof: Proof| wording(Setting::Proof(proof));
    let (dual, derivation): (String, String) = (how(Proof::Dual), how(Proof::Derivation));
    let lines = derivation_size_below(certificate, size / 2).map(|it| counted(it, "line"));
    let offer: String = match (dual_size_below(certificate, size / 2), lines) {
        (None, None) => return None,
        (None, Some(lines)) => format!("{derivation} gives one of {lines}"),
        (Some(nodes), None) => format!("{dual} gives one of {nodes} nodes"),
        (Some(nodes), Some(lines)) => {
            format!("{dual} gives one of {nodes} nodes, and {derivation} one of {lines}")
        }
    };
    Some(format!("this proof has {size} {unit}; {offer}"))
}

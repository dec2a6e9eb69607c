//! Tells the reader of a long proof that a much shorter dual tableau can be had.

use super::Setting;
use crate::decide::{Certificate, Proof, dual_size_below};
use crate::evidence::Evidence;

/// Whoever has more proofs than these before them is not reading each.
pub const MOST_PROOFS_READ: usize = 20;
/// A proof of fewer nodes or steps is read at a glance.
const LONG: usize = 25;

/// Both sizes, and how to get the smaller.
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
    let dual_size: usize = dual_size_below(certificate, size / 2)?;
    let how: String = wording(Setting::Proof(Proof::Dual));
    Some(format!(
        "this proof has {size} {unit}; {how} gives one of {dual_size} nodes"
    ))
}

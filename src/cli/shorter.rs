//! Tells the reader of a long proof that a much shorter dual tableau can be had.

use crate::decide::dual_size_below;
use crate::evidence::Evidence;
use crate::text::printable;
use crate::{Certificate, Question};

/// Whoever has more proofs than these before them is not reading each.
pub const MOST_PROOFS: usize = 20;
/// A proof of fewer nodes or steps is read at a glance.
const LONG: usize = 25;

/// One line for standard error, with both sizes.
pub fn note(certificate: &Certificate) -> Option<String> {
    let size: usize = certificate.evidence().size();
    let unit: &str = match certificate.evidence() {
        Evidence::Tableau(_) if size >= LONG => "nodes",
        Evidence::Lemmas(_) if size >= LONG => "steps",
        _ => return None,
    };
    let dual_size: usize = dual_size_below(certificate, size / 2)?;
    let command: &str = match certificate.problem().question() {
        Question::Satisfiability => "solve",
        Question::Validity => "prove",
    };
    Some(format!(
        "{}: note: this proof has {size} {unit}; `{command} --proof dual` gives one of {dual_size} nodes",
        printable(certificate.problem().name())
    ))
}

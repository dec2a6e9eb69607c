//! A file often has its valid exercises first, or every other one. So a sheet has an order of its
//! own, which comes from the formulas alone and is the same on every machine.

use super::{Asked, Exercise};
use crate::problem::{Logic, Problem};

/// Mixes the exercises of each section.
pub fn mix(exercises: &mut [&Exercise]) {
    for section in exercises.chunk_by_mut(|earlier, later| continues(earlier, later)) {
        section.sort_by_cached_key(|exercise| lot(&exercise.problem));
    }
}

/// Whether both are in one section.
fn continues(earlier: &Exercise, later: &Exercise) -> bool {
    let is_alike: bool = match later.asked {
        Asked::Verdict => later.problem.logic == earlier.problem.logic,
        // Sections by logic would be the answers.
        Asked::WeakestLogic => true,
        // The axioms are asked about in the order in which they are listed.
        Asked::Standing(..) => false,
    };
    is_alike && later.has_axioms_of(earlier)
}

/// FNV-1a, since the standard hashers may change. Its last bytes hardly reach its high bits, so
/// the halves are folded once more.
fn lot(problem: &Problem) -> u64 {
    const BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x0100_0000_01b3;
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let text: String = problem.without_names().in_logic(Logic::Sci).to_string();
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(PRIME);
    let hash: u64 = text.bytes().fold(BASIS, step);
    (hash ^ hash >> 32).wrapping_mul(GOLDEN_RATIO)
}

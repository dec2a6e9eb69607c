//! What a proof by lemmas assumes without loss of generality; `docs/logic.md` has the argument.

use crate::kernel::formula::Id;

/// If `formula` equals an atom that is left in the set of `atom`, it may be taken to equal `atom`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Preference {
    pub formula: Id,
    pub atom: Id,
}

#[derive(Clone, Debug, Default)]
pub struct Symmetry {
    /// All the roots that the proof rests on. Together they treat the atoms of each set alike.
    pub roots: Vec<u32>,
    /// Disjoint sets of interchangeable atoms.
    pub sets: Vec<Vec<Id>>,
    /// In order: each takes its atom, and the atoms of its formula, out of the sets.
    pub preferences: Vec<Preference>,
}

impl Symmetry {
    /// Each set costs the checker two passes over the problem.
    pub const MOST_SETS: usize = 32;
}

//! A model given in full: the evidence for `sat` and `invalid` in SCI under axioms.

use super::{Element, Model};
use crate::kernel::formula::Id;

#[derive(Clone, Debug)]
pub struct Tables {
    /// Its rows hold every cell, so its defaults mean nothing.
    pub model: Model,
    /// The denotations of atoms. One that is left out denotes element 0.
    pub valuation: Vec<(Id, Element)>,
    /// The denotations of ⊥ and ⊤.
    pub constants: [Element; 2],
}

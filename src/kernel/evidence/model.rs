//! Finite SCI-models.

use hashbrown::HashMap;

use crate::kernel::formula::{Connective, Sign};

/// An element of a model's universe, which is `0..size`.
pub type Element = u32;

#[derive(Clone, Debug)]
pub struct Model {
    pub designated: Vec<Sign>,
    /// The values of the rows that `rows` leaves out: undesignated first, then designated.
    pub defaults: [Element; 2],
    /// A row for a negation holds its argument twice.
    pub rows: HashMap<(Connective, Element, Element), Element>,
}

impl Model {
    pub fn size(&self) -> usize {
        self.designated.len()
    }

    /// The sign that the model conditions demand of an operation's value.
    pub fn demanded(&self, connective: Connective, left: Element, right: Element) -> Sign {
        connective.sign(
            self.designated[left as usize],
            self.designated[right as usize],
            left == right,
        )
    }

    pub fn apply(&self, connective: Connective, left: Element, right: Element) -> Element {
        let default = || self.defaults[usize::from(self.demanded(connective, left, right))];
        self.rows
            .get(&(connective, left, right))
            .copied()
            .unwrap_or_else(default)
    }
}

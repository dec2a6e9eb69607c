//! A model that has the roots and some instances of the axioms.

use itertools::iproduct;

use crate::evidence::Element;
use crate::problem::{Connective, Sign};

pub struct Candidate {
    pub designated: Vec<Sign>,
    /// ⊥ and ⊤.
    pub constants: [Element; 2],
    /// A square for each connective, defined ones too. Negation uses its diagonal.
    cells: Vec<Element>,
}

impl Candidate {
    /// `value` may read the tables of the connectives that come before its own.
    pub fn new(
        designated: Vec<Sign>,
        constants: [Element; 2],
        mut value: impl FnMut(&Self, Connective, Element, Element) -> Element,
    ) -> Self {
        let size = designated.len();
        let mut this = Self {
            designated,
            constants,
            cells: vec![0; Connective::ALL.len() * size * size],
        };
        for (connective, left, right) in cells(&Connective::ALL, size) {
            let place = this.place(connective, left, right);
            this.cells[place] = value(&this, connective, left, right);
        }
        this
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    fn place(&self, connective: Connective, left: Element, right: Element) -> usize {
        let size = self.designated.len();
        (connective as usize * size + left as usize) * size + right as usize
    }

    #[inline]
    pub fn apply(&self, connective: Connective, left: Element, right: Element) -> Element {
        self.cells[self.place(connective, left, right)]
    }
}

/// The cells of these connectives' tables.
pub fn cells(
    connectives: &[Connective],
    size: usize,
) -> impl Iterator<Item = (Connective, Element, Element)> + '_ {
    let elements = 0..size as Element;
    iproduct!(connectives.iter().copied(), elements.clone(), elements)
        .filter(|(connective, left, right)| !connective.is_unary() || left == right)
}

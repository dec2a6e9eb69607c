//! A model that has the roots and some instances of the axioms, and the instances that it lacks.

use itertools::iproduct;

use super::pattern::Pattern;
use crate::evidence::Element;
use crate::problem::{Connective, Sign};
use crate::stop::{Reason, Stop};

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

    /// Up to `most` assignments under which a schema fails, and the number of those tried.
    /// Low elements go first: the atoms denote those, so a refutation is likely to need them.
    pub fn violations(
        &self,
        schema: &Pattern,
        most: usize,
        stop: &Stop,
    ) -> Result<(Vec<Vec<Element>>, u64), Reason> {
        let mut assignments = Assignments::new(schema.letters.len());
        let mut values = vec![0; schema.node_count()];
        let (mut found, mut tried) = (Vec::new(), 0);
        while found.len() < most && (assignments.highest as usize) < self.designated.len() {
            stop.spend(values.len())?;
            tried += 1;
            let value = schema.evaluate(&assignments.letters, self, &mut values);
            if !self.designated[value as usize] {
                found.push(assignments.letters.clone());
            }
            assignments.step();
        }
        Ok((found, tried))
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

/// All assignments, ordered by their highest element and then by the first letter that has it.
struct Assignments {
    letters: Vec<Element>,
    highest: Element,
    first: usize,
}

impl Assignments {
    fn new(count: usize) -> Self {
        Self {
            letters: vec![0; count],
            highest: 0,
            first: 0,
        }
    }

    fn step(&mut self) {
        if self.letters.is_empty() {
            self.highest = Element::MAX;
            return;
        }
        for place in (0..self.letters.len())
            .rev()
            .filter(|&place| place != self.first)
        {
            let end = self.highest + Element::from(place > self.first);
            self.letters[place] += 1;
            if self.letters[place] < end {
                return;
            }
            self.letters[place] = 0;
        }
        self.letters[self.first] = 0;
        self.first += 1;
        if self.first == self.letters.len() || self.highest == 0 {
            self.first = 0;
            self.highest += 1;
        }
        self.letters[self.first] = self.highest;
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn each_assignment_comes_once() {
        for (count, size) in iproduct!(0..5, 1..5) {
            let mut assignments = Assignments::new(count);
            let mut seen = Vec::new();
            while assignments.highest < size {
                seen.push(assignments.letters.clone());
                assignments.step();
            }
            assert_eq!(seen.len(), (size as usize).pow(count as u32));
            assert!(seen.iter().all_unique());
            assert!(seen.iter().flatten().all(|&element| element < size));
        }
    }
}

//! All assignments, ordered by their highest element and then by the first letter that has it.

use crate::evidence::Element;

pub struct Assignments {
    pub letters: Vec<Element>,
    pub highest: Element,
    first: usize,
}

impl Assignments {
    pub fn new(count: usize) -> Self {
        Self {
            letters: vec![0; count],
            highest: 0,
            first: 0,
        }
    }

    pub fn step(&mut self) {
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
    use itertools::{Itertools, iproduct};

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

//! How completion weighs its critical pairs. The lightest is taken next.

use super::term::{Cell, Term, subterm};

#[derive(Clone, Copy)]
pub struct Strategy {
    /// For each symbol of the larger side, and of the smaller.
    sides: [u32; 2],
    /// For each generation between a pair and the theory. It keeps proofs short.
    depth: u32,
    /// Whether a compound that recurs in a side weighs as one symbol.
    shares: bool,
    /// Whether the parts of the goal are named by constants.
    pub names_goal: bool,
}

impl Strategy {
    const PLAIN: Self = Self {
        sides: [4, 1],
        depth: 16,
        shares: false,
        names_goal: false,
    };
    /// Each soon finds proofs that the other does not.
    pub const SWIFT: [Self; 2] = [
        Self::PLAIN,
        Self {
            shares: true,
            names_goal: true,
            ..Self::PLAIN
        },
    ];
    /// These find short proofs.
    pub const BRIEF: [Self; 3] = [
        Self::PLAIN,
        Self {
            sides: [2, 2],
            depth: 40,
            ..Self::PLAIN
        },
        Self {
            sides: [3, 1],
            depth: 0,
            ..Self::PLAIN
        },
    ];

    pub fn weight(self, sides: &[Term; 2], depth: u32) -> u32 {
        let [a, b]: [u32; 2] = sides.each_ref().map(|side| self.of_term(side));
        self.sides[0] * a.max(b) + self.sides[1] * a.min(b) + self.depth * depth
    }

    fn of_term(self, term: &[Cell]) -> u32 {
        const VARIABLE: u32 = 6;
        const SYMBOL: u32 = 7;
        let (mut weight, mut place): (u32, usize) = (0, 0);
        while let Some(cell) = term.get(place) {
            let is_same = |earlier: usize| {
                term[earlier] == *cell && subterm(term, earlier) == subterm(term, place)
            };
            let recurs: bool = self.shares && cell.size > 1 && (0..place).any(is_same);
            weight += if cell.as_variable().is_some() {
                VARIABLE
            } else {
                SYMBOL
            };
            place += if recurs { cell.size.into() } else { 1 };
        }
        weight
    }
}

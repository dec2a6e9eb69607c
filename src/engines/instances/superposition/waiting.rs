//! The clauses that wait for their turn: mostly the lightest, and now and then the oldest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::clause::Clause;

const TURNS_FOR_EACH_OLDEST: usize = 8;

#[derive(Default)]
pub struct Waiting {
    clauses: Vec<Option<Clause>>,
    lightest: BinaryHeap<Reverse<(u32, u32)>>,
    oldest: usize,
    turns: usize,
}

impl Waiting {
    /// How many have ever waited.
    pub fn total(&self) -> usize {
        self.clauses.len()
    }

    pub fn push(&mut self, weight: u32, clause: Clause) {
        self.lightest
            .push(Reverse((weight, self.clauses.len() as u32)));
        self.clauses.push(Some(clause));
    }

    /// Counts a clause that was not redundant.
    pub fn end_turn(&mut self) {
        self.turns += 1;
    }

    pub fn pop(&mut self) -> Option<Clause> {
        if self.turns % TURNS_FOR_EACH_OLDEST == TURNS_FOR_EACH_OLDEST - 1 {
            while let Some(slot) = self.clauses.get_mut(self.oldest) {
                self.oldest += 1;
                if slot.is_some() {
                    return slot.take();
                }
            }
        }
        loop {
            let Reverse((_, place)) = self.lightest.pop()?;
            if let Some(clause) = self.clauses[place as usize].take() {
                return Some(clause);
            }
        }
    }
}

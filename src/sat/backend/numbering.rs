//! A solver sees only the variables of its clauses, numbered from 1 as in DIMACS.

use crate::sat::literal::{Lit, Var};

#[derive(Default)]
pub struct Numbering {
    /// For each of our variables, the solver's, or 0.
    theirs: Vec<i32>,
    ours: Vec<Var>,
}

impl Numbering {
    pub fn len(&self) -> usize {
        self.ours.len()
    }

    /// The solver's literal, numbering its variable if it is new.
    #[inline]
    pub fn export(&mut self, literal: Lit) -> i32 {
        if literal.slot() >= self.theirs.len() {
            self.theirs.resize(literal.slot() + 1, 0);
        }
        let number = &mut self.theirs[literal.slot()];
        if *number == 0 {
            self.ours.push(literal.var());
            *number = self.ours.len() as i32;
        }
        if literal.is_positive() {
            *number
        } else {
            -*number
        }
    }

    #[inline]
    pub fn import(&self, literal: i32) -> Lit {
        Lit::new(self.ours[literal.unsigned_abs() as usize - 1], literal > 0)
    }

    pub fn number(&self, var: Var) -> Option<i32> {
        self.theirs
            .get(var as usize)
            .copied()
            .filter(|&number| number != 0)
    }
}

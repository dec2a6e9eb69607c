//! The assignment, with the level and the reason of each variable.

use crate::engines::sat::index::IndexVec;
use crate::engines::sat::literal::{Lit, Var};
use crate::engines::sat::log::{ClauseId, Log};

/// In place of a reason.
pub const DECIDED: ClauseId = ClauseId::NONE;

#[derive(Clone, Copy, Default)]
pub struct Assigned {
    pub level: u32,
    pub place: u32,
    /// A logged clause, which is never forgotten, or [`DECIDED`], or the reasoner.
    pub reason: ClauseId,
}

#[derive(Default)]
pub struct Trail {
    pub literals: Vec<Lit>,
    /// It is stale for a free variable, and has level 0 for a fact of the root.
    pub assigned: IndexVec<Var, Assigned>,
    truths: IndexVec<Lit, bool>,
    /// Where each level above the root starts.
    starts: Vec<usize>,
}

impl Trail {
    pub fn fit(&mut self, variables: usize) {
        self.assigned.resize(variables, Assigned::default());
        self.truths.resize(2 * variables, false);
    }

    #[inline]
    pub fn is_true(&self, literal: Lit) -> bool {
        self.truths[literal]
    }

    #[inline]
    pub fn is_false(&self, literal: Lit) -> bool {
        self.truths[!literal]
    }

    #[inline]
    pub fn is_free(&self, var: Var) -> bool {
        !self.is_true(var.positive()) && !self.is_true(var.negative())
    }

    #[inline]
    pub fn level(&self) -> u32 {
        self.starts.len() as u32
    }

    #[inline]
    pub fn level_of(&self, literal: Lit) -> u32 {
        self.assigned[literal.var()].level
    }

    /// The decision that opens the level above this one.
    pub fn decision_above(&self, level: u32) -> Option<Lit> {
        let &start = self.starts.get(level as usize)?;
        Some(self.literals[start])
    }

    #[inline]
    pub fn assign(&mut self, literal: Lit, reason: ClauseId) {
        debug_assert!(self.is_free(literal.var()), "a variable is assigned twice");
        self.truths[literal] = true;
        self.assigned[literal.var()] = Assigned {
            level: self.level(),
            place: self.literals.len() as u32,
            reason,
        };
        self.literals.push(literal);
    }

    pub fn decide(&mut self, literal: Lit) {
        self.starts.push(self.literals.len());
        self.assign(literal, DECIDED);
    }

    /// At the root: gives each literal from `start` on its unit clause, for proofs to cite.
    pub fn fix_from(&self, start: usize, log: &mut Log) {
        for &literal in &self.literals[start..] {
            log.fix(literal, self.assigned[literal.var()].reason);
        }
    }

    /// Frees the literals above a level, and shows each to `freed`.
    #[inline]
    pub fn backtrack(&mut self, level: u32, mut freed: impl FnMut(Lit)) {
        let Some(&start) = self.starts.get(level as usize) else {
            return;
        };
        self.starts.truncate(level as usize);
        for literal in self.literals.drain(start..) {
            self.truths[literal] = false;
            freed(literal);
        }
    }
}

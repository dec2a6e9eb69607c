//! The reasoner's trail: each change of an equality's state, by levels, so that it can be undone.

use super::closure::{Mark, Term};
use super::{Reasoner, State};
use crate::engines::sat::literal::{Lit, Var};

#[derive(Clone, Copy)]
pub struct Change {
    pub(super) var: Var,
    pub(super) before: State,
}

/// How far things had come when a level began.
#[derive(Clone, Copy, Default)]
pub struct Level {
    trail: usize,
    separations: usize,
    closure: Mark,
}

impl Reasoner {
    pub fn level(&self) -> usize {
        self.levels.len()
    }

    pub fn push_level(&mut self) {
        // Backtracking empties the queues, so nothing of the lower level may wait in them.
        self.propagate();
        self.audit();
        self.levels.push(Level {
            trail: self.trail.len(),
            separations: self.separations.len(),
            closure: self.closure.mark(),
        });
    }

    pub fn backtrack(&mut self, level: usize) {
        let Some(&start) = self.levels.get(level) else {
            return;
        };
        self.levels.truncate(level);
        for change in self.trail.drain(start.trail..).rev() {
            self.states[change.var] = change.before;
        }
        self.separations.truncate(start.separations);
        self.closure.undo(start.closure);
        self.assigned.clear();
        self.implied.clear();
        self.conflict = self.conflict.filter(|conflict| conflict.level <= level);
        self.audit();
    }

    /// The ends of the merges of the latest level.
    pub fn merged_terms(&self) -> impl Iterator<Item = Term> + '_ {
        let start = self.levels.last().copied().unwrap_or_default();
        self.closure.merged_since(start.closure)
    }

    /// Takes note of a literal. One that is known already, or is no equality, is ignored.
    #[inline]
    pub fn assign(&mut self, literal: Lit) {
        let var = literal.var();
        let is_news = match self.states.get(var) {
            None | Some(State::Unrelated | State::True | State::False) => return,
            Some(State::Free) => true,
            Some(State::ImpliedTrue) => !literal.is_positive(),
            Some(State::ImpliedFalse) => literal.is_positive(),
        };
        let state = if literal.is_positive() {
            State::True
        } else {
            State::False
        };
        self.equalities[var].assigned_at = self.trail.len() as u32;
        self.change(var, state);
        if is_news {
            self.assigned.push_back(literal);
        }
    }

    #[inline]
    pub(super) fn change(&mut self, var: Var, state: State) {
        let before = self.states[var];
        self.trail.push(Change { var, before });
        self.states[var] = state;
    }
}

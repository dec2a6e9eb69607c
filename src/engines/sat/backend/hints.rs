//! Recomputes the hints of a DRUP proof by unit propagation.

use crate::engines::sat::literal::Lit;
use crate::engines::sat::log::{ClauseId, Log};
use crate::engines::sat::propagate::Propagator;

pub struct Hinter {
    propagator: Propagator,
    empty: Option<ClauseId>,
}

impl Hinter {
    /// All inputs come first, even those that the solver got later: more clauses never hinder
    /// unit propagation.
    pub fn new(inputs: &[ClauseId], log: &mut Log) -> Self {
        let mut hinter = Self {
            propagator: Propagator::default(),
            empty: None,
        };
        hinter.propagator.fit(log);
        for &clause in inputs {
            hinter.add(clause, log);
        }
        hinter
    }

    pub fn empty_clause(&self) -> Option<ClauseId> {
        self.empty
    }

    fn derive(&mut self, last: ClauseId, goal: Option<Lit>, log: &mut Log) -> ClauseId {
        self.propagator.derive(last, goal, log, |_, _| {
            unreachable!("no reasoner takes part")
        })
    }

    fn add(&mut self, clause: ClauseId, log: &mut Log) {
        if self.empty.is_some() {
            return;
        }
        let added = self.propagator.add(clause, log);
        let propagated = added.and_then(|()| self.propagator.propagate(log));
        if let Err(violated) = propagated {
            self.empty = Some(self.derive(violated, None, log));
        }
    }

    /// Logs the next clause of the proof, or a part of it. One that does not follow is left out;
    /// if the proof needs it, the empty clause will not follow either.
    pub fn step(&mut self, clause: &[Lit], log: &mut Log) {
        if self.empty.is_some() || self.propagator.satisfies(clause) {
            return;
        }
        let derived = self.deny(clause, log);
        self.propagator.backtrack(0);
        if let Some(clause) = derived {
            self.add(clause, log);
        }
    }

    /// Denies the literals in turn until that fails, and logs the clause that this shows.
    fn deny(&mut self, clause: &[Lit], log: &mut Log) -> Option<ClauseId> {
        for &literal in clause {
            if self.propagator.is_true(literal) {
                let reason = self.propagator.reason(literal)?;
                return Some(self.derive(reason, Some(literal), log));
            }
            if self.propagator.is_free(literal) {
                self.propagator.decide(!literal, log);
                if let Err(violated) = self.propagator.propagate(log) {
                    return Some(self.derive(violated, None, log));
                }
            }
        }
        None
    }
}

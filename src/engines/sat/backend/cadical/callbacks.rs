//! What CaDiCaL calls during a search.
//!
//! A panic cannot unwind through C++ and would abort the process, so each callback catches it,
//! answers harmlessly, and has the search stopped; its result is then discarded.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use cadical_sys::{ExternalPropagator, ProofTracer, Terminator};

use crate::engines::sat::Core;
use crate::engines::sat::backend::numbering::Numbering;
use crate::engines::sat::log::ClauseId;
use crate::stop::{Reason, Stop};

#[derive(Default)]
pub struct State {
    pub(in crate::engines::sat) core: Core,
    pub numbering: Numbering,
    pub stop: Stop,
    /// The final clause of the last refutation.
    pub conclusion: Option<ClauseId>,
    failure: Option<Reason>,
    /// Our clause for each of CaDiCaL's ids.
    clauses: Vec<ClauseId>,
    /// The clause that CaDiCaL is taking in; the tracer learns its id only afterwards.
    incoming: ClauseId,
    /// The literals that CaDiCaL has yet to ask for, last first, under their terminating 0.
    outgoing: Vec<i32>,
}

impl State {
    pub fn may_go_on(&self) -> Result<(), Reason> {
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        self.core.log.within(self.core.memory)?;
        self.stop.check()
    }

    /// Announces a clause, and puts the solver's literals for it in `literals`.
    pub fn hand_over(&mut self, clause: ClauseId, literals: &mut Vec<i32>) {
        self.incoming = clause;
        let clause = self.core.log.clause(clause);
        self.numbering.export_clause(clause, literals);
    }

    /// Announces a clause that CaDiCaL will ask for, a literal at a time.
    fn send(&mut self, clause: ClauseId) {
        let mut outgoing = std::mem::take(&mut self.outgoing);
        self.hand_over(clause, &mut outgoing);
        outgoing.push(0);
        outgoing.reverse();
        self.outgoing = outgoing;
    }

    fn record(&mut self, id: i64, clause: ClauseId) {
        if id as usize >= self.clauses.len() {
            self.clauses.resize(id as usize + 1, ClauseId::NONE);
        }
        self.clauses[id as usize] = clause;
    }

    fn derived(&mut self, id: i64, literals: &[i32], hints: &[i64]) {
        let log = &mut self.core.log;
        let origin = log.hints(hints.iter().map(|&hint| self.clauses[hint as usize]));
        let clause = log.add(self.numbering.import_all(literals), origin);
        self.record(id, clause);
    }

    fn assign(&mut self, literals: &[i32]) {
        for literal in self.numbering.import_all(literals) {
            self.core.reasoner.assign(literal);
        }
    }

    fn next_implied(&mut self) -> Option<i32> {
        let literal = self.core.reasoner.next_implied()?;
        Some(self.numbering.export(literal))
    }

    /// The next literal of the reason for `implied`, which is explained at the first call.
    fn next_of_reason(&mut self, implied: i32) -> i32 {
        if self.outgoing.is_empty() {
            let Core { log, reasoner, .. } = &mut self.core;
            let clause = reasoner.explain_implied(self.numbering.import(implied), log);
            self.send(clause);
        }
        self.outgoing.pop().unwrap_or(0)
    }

    /// The same after a failure. CaDiCaL aborts on a reason that lacks the implied literal, so
    /// it gets a unit.
    fn next_of_unit(&mut self, implied: i32) -> i32 {
        if let Some(literal) = self.outgoing.pop() {
            return literal;
        }
        self.outgoing.push(0);
        implied
    }

    /// Sends the clause of the reasoner's conflict, if it has one.
    fn send_conflict(&mut self) -> Option<ClauseId> {
        let Core { log, reasoner, .. } = &mut self.core;
        let clause = reasoner.explain_conflict(log)?;
        self.send(clause);
        Some(clause)
    }
}

pub struct Callbacks(pub Rc<RefCell<State>>);

impl Callbacks {
    /// Runs `work`, or gives `None` if it panics or an earlier callback did.
    #[inline]
    fn run<T>(&self, work: impl FnOnce(&mut State) -> T) -> Option<T> {
        let state = &mut *self.0.try_borrow_mut().ok()?;
        if state.failure.is_some() {
            return None;
        }
        match catch_unwind(AssertUnwindSafe(|| work(state))) {
            Ok(result) => Some(result),
            Err(panic) => {
                state.failure = Some(Reason::of_panic(&*panic));
                None
            }
        }
    }
}

impl Terminator for Callbacks {
    fn terminated(&mut self) -> bool {
        self.run(|state| state.may_go_on().is_err() || state.core.reasoner.wants_to_learn())
            .unwrap_or(true)
    }
}

impl ExternalPropagator for Callbacks {
    fn are_reasons_forgettable(&mut self) -> bool {
        true
    }

    /// After compacting its variables CaDiCaL reports the root's literals again.
    fn notify_assignment(&mut self, literals: &[i32]) {
        self.run(|state| state.assign(literals));
    }

    fn notify_new_decision_level(&mut self) {
        self.run(|state| state.core.reasoner.push_level());
    }

    fn notify_backtrack(&mut self, level: usize) {
        self.run(|state| state.core.reasoner.backtrack(level));
    }

    fn cb_check_found_model(&mut self, model: &[i32]) -> bool {
        let check = |state: &mut State| {
            state.assign(model);
            state.core.reasoner.propagate();
            !state.core.reasoner.has_conflict()
        };
        self.run(check).unwrap_or(true)
    }

    fn cb_propagate(&mut self) -> i32 {
        self.run(State::next_implied).flatten().unwrap_or(0)
    }

    fn cb_add_reason_clause_lit(&mut self, implied: i32) -> i32 {
        match self.run(|state| state.next_of_reason(implied)) {
            Some(literal) => literal,
            None => self.0.borrow_mut().next_of_unit(implied),
        }
    }

    /// Conflicts come this way, since the equality that fails may be unknown to the solver.
    fn cb_has_external_clause(&mut self, is_forgettable: &mut bool) -> bool {
        *is_forgettable = true;
        let sent = self.run(State::send_conflict).flatten();
        sent.is_some()
    }

    fn cb_add_external_clause_lit(&mut self) -> i32 {
        self.run(|state| state.outgoing.pop())
            .flatten()
            .unwrap_or(0)
    }
}

impl ProofTracer for Callbacks {
    /// A restored clause keeps the id that it had.
    fn add_original_clause(
        &mut self,
        id: i64,
        _redundant: bool,
        _literals: &[i32],
        restored: bool,
    ) {
        if !restored {
            self.run(|state| state.record(id, state.incoming));
        }
    }

    fn add_derived_clause(
        &mut self,
        id: i64,
        _redundant: bool,
        _witness: i32,
        literals: &[i32],
        hints: &[i64],
    ) {
        self.run(|state| state.derived(id, literals, hints));
    }

    fn add_assumption_clause(&mut self, id: i64, literals: &[i32], hints: &[i64]) {
        self.run(|state| state.derived(id, literals, hints));
    }

    fn conclude_unsat(&mut self, _kind: i32, ids: &[i64]) {
        self.run(|state| state.conclusion = ids.last().map(|&id| state.clauses[id as usize]));
    }

    // Replay keeps just the clauses that the last one needs, so the other events do not matter.
    fn delete_clause(&mut self, _id: i64, _redundant: bool, _literals: &[i32]) {}
    fn weaken_minus(&mut self, _id: i64, _literals: &[i32]) {}
    fn strengthen(&mut self, _id: i64) {}
    fn finalize_clause(&mut self, _id: i64, _literals: &[i32]) {}
    fn add_assumption(&mut self, _literal: i32) {}
    fn add_constraint(&mut self, _literals: &[i32]) {}
    fn reset_assumptions(&mut self) {}
    fn conclude_sat(&mut self, _kind: i32, _model: &[i32]) {}
    fn conclude_unknown(&mut self, _trail: &[i32]) {}
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_in_a_callback_stops_the_search_with_a_reason() {
        let mut callbacks = Callbacks(Rc::default());
        callbacks.notify_assignment(&[7]);
        assert!(callbacks.terminated());
        assert!(matches!(
            callbacks.0.borrow().may_go_on(),
            Err(Reason::EngineFailed(_))
        ));
        assert_eq!(
            [
                callbacks.cb_add_reason_clause_lit(3),
                callbacks.cb_add_reason_clause_lit(3)
            ],
            [3, 0]
        );
    }
}

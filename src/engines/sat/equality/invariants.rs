//! The reasoner's invariants, for debug builds.

use super::{Reasoner, State};
use crate::engines::sat::index::IndexVec;
use crate::engines::sat::literal::Var;

impl Reasoner {
    /// Checks the invariants, if that is due.
    #[inline]
    pub(super) fn audit(&mut self) {
        self.audits.count_occasion();
        let size = self.states.len() + self.closure.term_count();
        if self.audits.is_due(size) {
            self.assert_invariants();
        }
    }

    fn assert_invariants(&self) {
        self.closure.assert_classes();
        self.assert_trail();
        // A conflict leaves merges undone.
        if self.assigned.is_empty() && !self.has_conflict() {
            self.closure.assert_congruence();
            self.assert_states_match_classes();
        }
    }

    /// Undoing the whole trail frees every equality, and each knows its places on it.
    fn assert_trail(&self) {
        let mut states: IndexVec<Var, State> = self.states.values().copied().collect();
        for (place, change) in self.trail.iter().enumerate().rev() {
            let equality = self.equalities[change.var];
            let recorded = match states[change.var] {
                State::True | State::False => equality.assigned_at,
                State::ImpliedTrue | State::ImpliedFalse => equality.implied_at,
                State::Free | State::Unrelated => panic!("a change on the trail has no effect"),
            };
            assert_eq!(
                recorded as usize, place,
                "an equality has the wrong place on the trail"
            );
            states[change.var] = change.before;
        }
        for state in states.values() {
            let is_unset = matches!(state, State::Free | State::Unrelated);
            assert!(is_unset, "an equality is set, and not on the trail");
        }
    }

    fn assert_states_match_classes(&self) {
        for var in self.states.keys() {
            match self.states[var] {
                State::True | State::ImpliedTrue => {
                    assert!(self.holds(var), "the sides of a true equality are apart");
                }
                State::False | State::ImpliedFalse => {
                    assert!(!self.holds(var), "a false equality holds, with no conflict");
                }
                State::Free | State::Unrelated => {}
            }
        }
    }
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;
    use crate::engines::sat::equality::Term;
    use crate::engines::sat::equality::closure::Edge;
    use crate::engines::sat::log::Log;
    use crate::evidence::Proposition;
    use crate::problem::Dag;

    const ATOMS_EQUAL: Var = Var(0);
    const NEGATIONS_EQUAL: Var = Var(1);

    /// The terms are p, q, ¬p and ¬q.
    fn reasoner() -> Reasoner {
        let mut dag = Dag::default();
        let (p, q) = (dag.atom("p"), dag.atom("q"));
        let (not_p, not_q) = (dag.not(p), dag.not(q));
        let mut log = Log::default();
        log.variable(Proposition::equal(p, q));
        log.variable(Proposition::equal(not_p, not_q));
        Reasoner::new(&dag, &log)
    }

    #[test]
    #[should_panic(expected = "an edge leaves its class")]
    fn an_edge_with_no_merge_is_caught() {
        let mut reasoner = reasoner();
        reasoner.closure.forest[Term(0)].parent = Term(1);
        reasoner.push_level();
    }

    #[test]
    #[should_panic(expected = "congruent terms are apart")]
    fn a_missed_congruence_is_caught() {
        let mut reasoner = reasoner();
        reasoner.closure.request(Edge {
            from: Term(0),
            to: Term(1),
            cause: ATOMS_EQUAL,
        });
        reasoner.closure.merge_next();
        reasoner.push_level();
    }

    #[test]
    #[should_panic(expected = "not on the trail")]
    fn a_state_that_backtracking_misses_is_caught() {
        let mut reasoner = reasoner();
        reasoner.push_level();
        reasoner.states[NEGATIONS_EQUAL] = State::False;
        reasoner.backtrack(0);
    }

    #[test]
    #[should_panic(expected = "the sides of a true equality are apart")]
    fn a_lost_assignment_is_caught() {
        let mut reasoner = reasoner();
        reasoner.assign(ATOMS_EQUAL.positive());
        reasoner.assigned.clear();
        reasoner.push_level();
    }
}

//! Follows assigned equalities through the closure, to what they imply or to a conflict.

use super::closure::{Edge, Term};
use super::{Conflict, Occurrence, Reasoner, State, pair};
use crate::engines::sat::literal::{Lit, Var};

/// A longer scan for what is only an aid to the search would make large inputs quadratic.
const LONGEST_SCAN: u32 = 2048;

impl Reasoner {
    /// The next implied literal that is still unassigned; none while there is a conflict.
    #[inline]
    pub fn next_implied(&mut self) -> Option<Lit> {
        self.propagate();
        if self.has_conflict() {
            return None;
        }
        while let Some(literal) = self.implied.pop_front() {
            if let State::ImpliedTrue | State::ImpliedFalse = self.states[literal.var()] {
                return Some(literal);
            }
        }
        None
    }

    #[inline]
    pub fn propagate(&mut self) {
        while !self.has_conflict() {
            let Some(literal) = self.assigned.pop_front() else {
                return;
            };
            let cause = literal.var();
            let [from, to] = self.equalities[cause].sides;
            if literal.is_positive() {
                self.join(Edge { from, to, cause });
            } else {
                self.separate(self.class(from), self.class(to), cause);
            }
        }
    }

    /// Merges two classes, and then those that congruence makes equal.
    #[inline]
    fn join(&mut self, edge: Edge) {
        self.closure.request(edge);
        while !self.has_conflict() {
            let Some(root) = self.closure.merge_next() else {
                return;
            };
            self.follow_merge(root);
        }
    }

    /// Looks at the equalities of the terms that have just joined the class of `root`.
    fn follow_merge(&mut self, root: Term) {
        for index in 0..self.closure.moved.len() {
            let member = self.closure.moved[index];
            let count = self.occurrences.of(member).len();
            self.work += count as u64 + 1;
            for place in 0..count {
                let Occurrence { other, var } = self.occurrences.of(member)[place];
                let other = self.class(other);
                match self.states[var] {
                    State::Free if other == root => self.imply_equal(var),
                    State::Free => {
                        if let Some(witness) = self.separations.get(pair(root, other)) {
                            self.imply_distinct(var, witness);
                        }
                    }
                    State::False if other == root => {
                        self.violate(var);
                        return;
                    }
                    State::False => self.separate(root, other, var),
                    State::True | State::ImpliedTrue | State::ImpliedFalse | State::Unrelated => {}
                }
            }
        }
    }

    fn violate(&mut self, var: Var) {
        let level = self.level();
        self.conflict = Some(Conflict { var, level });
    }

    /// Records that `witness` parts two classes, and denies the other equalities across them.
    fn separate(&mut self, a: Term, b: Term, witness: Var) {
        if a == b {
            self.violate(witness);
            return;
        }
        let is_known = self.separations.get(pair(a, b)).is_some();
        if is_known {
            return;
        }
        self.separations.insert(pair(a, b), witness);
        // Between two lone terms there is no equality but the witness.
        if self.closure.is_alone(a) && self.closure.is_alone(b) {
            return;
        }
        let weights = &self.closure.weights;
        let (small, large) = if weights[a] <= weights[b] {
            (a, b)
        } else {
            (b, a)
        };
        if weights[small] <= LONGEST_SCAN {
            self.work += u64::from(weights[small]);
            self.deny_across(small, large, witness);
        }
    }

    /// Denies the free equalities between two classes, by scanning the smaller.
    fn deny_across(&mut self, small: Term, large: Term, witness: Var) {
        let mut across = std::mem::take(&mut self.across);
        for member in self.closure.members(small) {
            for &Occurrence { other, var } in self.occurrences.of(member) {
                if self.class(other) == large && self.states[var] == State::Free {
                    across.push(var);
                }
            }
        }
        for var in across.drain(..) {
            self.imply_distinct(var, witness);
        }
        self.across = across;
    }

    #[inline]
    fn imply_equal(&mut self, var: Var) {
        self.imply(var.positive(), State::ImpliedTrue);
    }

    #[inline]
    fn imply_distinct(&mut self, var: Var, witness: Var) {
        let first_side = |var: Var| self.equalities[var].sides[0];
        let is_same_way_round = self.are_equal(first_side(witness), first_side(var));
        self.equalities[var].witness = Lit::new(witness, is_same_way_round);
        self.imply(var.negative(), State::ImpliedFalse);
    }

    #[inline]
    fn imply(&mut self, literal: Lit, state: State) {
        self.equalities[literal.var()].implied_at = self.trail.len() as u32;
        self.change(literal.var(), state);
        self.implied.push_back(literal);
    }
}

//! Learns new equality variables from conflicts.
//!
//! Clauses over the input's own identities cannot say that two terms are equal by one of
//! several ways, and must list every combination of ways. So when conflicts keep passing from
//! `a` through `b` to `c`, the equality `a = c` gets a variable, which explanations then use.

use hashbrown::HashMap;

use super::Theory;
use super::closure::{CONGRUENCE, Term};
use crate::certificate::{Span, Step};
use crate::sat::literal::{Lit, Var};
use crate::sat::log::{ClauseId, Log};

/// How many conflicts must pass between two terms before they get a variable.
const RECURRENCES: u32 = 4;
const FIRST_ROUND: usize = 16;

#[derive(Default)]
pub struct Learner {
    pub conflicts: usize,
    counts: HashMap<(Term, Term), u32>,
    due: Vec<[Term; 3]>,
    /// The count of conflicts at the last round.
    last_round: usize,
}

impl Theory {
    pub(super) fn note_chain(&mut self, chain: &[(Term, Var)], log: &Log) {
        for link in chain.windows(3) {
            let [(a, _), (b, first), (c, second)] = [link[0], link[1], link[2]];
            // Bypassing a term that many equalities meet at would make a variable for every pair.
            let degree = |term: Term| self.occurrences.of(term).len();
            let is_fixed = |cause: Var| cause != CONGRUENCE && log.is_fixed(cause);
            if degree(b) > degree(a).min(degree(c)).max(2) || (is_fixed(first) && is_fixed(second)) {
                continue;
            }
            let count = self.learner.counts.entry((a.min(c), a.max(c))).or_default();
            *count = count.saturating_add(1);
            if *count == RECURRENCES && self.variable(a, c).is_none() {
                self.learner.due.push([a, b, c]);
            }
        }
    }

    /// Whether it is worth pausing the solver for [`Theory::learn`]. Rounds grow apart, so that
    /// they take a bounded share of a long run.
    pub fn wants_to_learn(&self) -> bool {
        let Learner { conflicts, last_round, due, .. } = &self.learner;
        !due.is_empty() && *conflicts >= last_round + FIRST_ROUND + last_round / 4
    }

    /// Makes the variables that are due, and gives their clauses of (tran). Only at the root.
    pub fn learn(&mut self, log: &mut Log) -> Vec<ClauseId> {
        self.learner.last_round = self.learner.conflicts;
        let mut clauses = Vec::new();
        for [a, b, c] in std::mem::take(&mut self.learner.due) {
            if self.class(a) == self.class(c) {
                continue;
            }
            let mut equal = |x: Term, y: Term| Lit::new(self.equality(x, y, log), true);
            let clause = [!equal(a, b), !equal(b, c), equal(a, c)];
            if clause.iter().any(|&literal| log.is_true(literal)) {
                continue;
            }
            let chain = Span::append(&mut log.numbers, [a, b, c].map(|term| self.closure.formulas[term as usize].0));
            let (first, last) = self.formulas(a, c);
            let origin = log.steps([Step::Tran(chain), Step::Bot1(first, last)]);
            let clause = log.add(clause, origin);
            clauses.push(log.reduce(clause));
        }
        clauses
    }
}

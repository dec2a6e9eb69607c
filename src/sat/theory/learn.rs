//! Learns new equality variables from conflicts.
//!
//! Clauses over the input's own identities cannot say that two terms are equal by one of
//! several ways, and must list every combination of ways. So a pair of terms that conflicts keep
//! connecting gets a variable, which explanations then use as a shortcut. Two kinds of pair are
//! counted: the ends of two links of a chain, and the arguments of a congruence (Ackermann).

use hashbrown::HashMap;

use super::Theory;
use super::closure::{CONGRUENCE, Term};
use crate::certificate::{Span, Step};
use crate::sat::literal::{Lit, Var};
use crate::sat::log::{ClauseId, Log};

/// How many conflicts must connect two terms before they get a variable.
const CHAIN_RECURRENCES: u32 = 4;
const ARGUMENT_RECURRENCES: u32 = 1;
const FIRST_ROUND: usize = 16;

#[derive(Default)]
pub struct Learner {
    /// The variables from here on are not the input's.
    pub input_variables: Var,
    pub conflicts: usize,
    counts: HashMap<(Term, Term), u32>,
    /// Pairs that are to get a variable, each with a term between them if it came from a chain.
    due: Vec<(Term, Option<Term>, Term)>,
    /// The count of conflicts at the last round.
    last_round: usize,
    /// Whether the conflict at hand is one whose congruences count.
    counts_congruences: bool,
    /// Whether it also rests on a single congruence, whose arguments then count.
    counts_arguments: bool,
}

#[derive(Default)]
pub struct Learnt {
    pub variables: Vec<Var>,
    /// The clauses of (tran) for those that came from chains.
    pub clauses: Vec<ClauseId>,
}

impl Theory {
    fn degree(&self, term: Term) -> usize {
        self.occurrences.of(term).len()
    }

    /// Takes note of a conflict's own chain, and then of those between arguments.
    pub(super) fn note_chain(&mut self, chain: &[(Term, Var)], is_argument: bool, log: &Log) {
        if !is_argument {
            // Only where the input compares every term does a congruence become a short clause.
            let is_compared = |term: Term| {
                self.occurrences
                    .of(term)
                    .first()
                    .is_some_and(|&(_, var)| var < self.learner.input_variables)
            };
            self.learner.counts_congruences = chain.iter().all(|&(term, _)| is_compared(term));
            self.learner.counts_arguments = self.learner.counts_congruences
                && chain[1..]
                    .iter()
                    .filter(|link| link.1 == CONGRUENCE)
                    .count()
                    == 1;
        } else if self.learner.counts_arguments && chain.len() > 2 {
            self.count(
                chain[0].0,
                None,
                chain[chain.len() - 1].0,
                ARGUMENT_RECURRENCES,
            );
        }
        for link in chain.windows(3) {
            let [(a, _), (b, first), (c, second)] = [link[0], link[1], link[2]];
            let by_congruence = first == CONGRUENCE || second == CONGRUENCE;
            let is_fixed = |cause: Var| cause != CONGRUENCE && log.is_fixed(cause);
            // Bypassing a term that many equalities meet at would make a variable for every pair.
            let most = if by_congruence {
                2
            } else {
                self.degree(a).min(self.degree(c)).max(2)
            };
            let varies = !(is_fixed(first) && is_fixed(second));
            if varies
                && (1..=most).contains(&self.degree(b))
                && (self.learner.counts_congruences || !by_congruence)
            {
                self.count(a, Some(b), c, CHAIN_RECURRENCES);
            }
        }
    }

    fn count(&mut self, a: Term, between: Option<Term>, c: Term, recurrences: u32) {
        let count = self.learner.counts.entry((a.min(c), a.max(c))).or_default();
        *count = count.saturating_add(1);
        if *count == recurrences && self.variable(a, c).is_none() {
            self.learner.due.push((a, between, c));
        }
    }

    /// Whether it is worth pausing the solver for [`Theory::learn`]. Rounds grow apart, so that
    /// they take a bounded share of a long run.
    pub fn wants_to_learn(&self) -> bool {
        let Learner {
            conflicts,
            last_round,
            due,
            ..
        } = &self.learner;
        !due.is_empty() && *conflicts >= last_round + FIRST_ROUND + last_round / 4
    }

    /// Makes the variables that are due. Only at the root.
    pub fn learn(&mut self, log: &mut Log) -> Learnt {
        self.learner.last_round = self.learner.conflicts;
        let mut learnt = Learnt::default();
        for (a, between, c) in std::mem::take(&mut self.learner.due) {
            if self.class(a) != self.class(c) && self.variable(a, c).is_none() {
                learnt.variables.push(self.equality(a, c, log));
                learnt
                    .clauses
                    .extend(between.and_then(|b| self.transitivity([a, b, c], log)));
            }
        }
        learnt
    }

    fn transitivity(&self, [a, b, c]: [Term; 3], log: &mut Log) -> Option<ClauseId> {
        let literal = |x: Term, y: Term, positive: bool| {
            Some(Lit::new(self.variable(x, y)?, positive)).filter(|&literal| !log.is_true(literal))
        };
        let clause = [
            literal(a, b, false)?,
            literal(b, c, false)?,
            literal(a, c, true)?,
        ];
        let chain = Span::append(
            &mut log.numbers,
            [a, b, c].map(|term| self.closure.formulas[term as usize].0),
        );
        let (first, last) = self.formulas(a, c);
        let origin = log.steps([Step::Tran(chain), Step::Bot1(first, last)]);
        let clause = log.add(clause, origin);
        Some(log.reduce(clause))
    }
}

//! Learns new equality variables from conflicts.
//!
//! Clauses over the input's own identities cannot say that two terms are equal by one of
//! several ways, and must list every combination of ways. So a pair of terms that conflicts keep
//! connecting gets a variable, which explanations then use as a shortcut. Two kinds of pair are
//! counted: the ends of two links of a chain, and the arguments of a congruence (Ackermann).

use hashbrown::HashMap;

use super::Reasoner;
use super::chain::Link;
use super::closure::{CONGRUENCE, Term};
use crate::engines::sat::literal::{Lit, Var};
use crate::engines::sat::log::{ClauseId, Log};
use crate::evidence::Step;

/// How many conflicts must connect two terms before they get a variable.
const CHAIN_RECURRENCES: u32 = 4;
const ARGUMENT_RECURRENCES: u32 = 1;
const FIRST_ROUND: usize = 16;

/// Two terms that a conflict has connected.
#[derive(Clone, Copy)]
struct Candidate {
    ends: [Term; 2],
    /// The term between them, if they come from a chain.
    between: Option<Term>,
}

#[derive(Default)]
pub struct Learner {
    /// The variables from here on are not the input's.
    pub first_learnt: Var,
    pub conflicts: usize,
    counts: HashMap<(Term, Term), u32>,
    /// Pairs that are to get a variable.
    due: Vec<Candidate>,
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

impl Reasoner {
    fn degree(&self, term: Term) -> usize {
        self.occurrences.of(term).len()
    }

    /// Whether a term is a side of an equality of the input.
    fn is_compared(&self, term: Term) -> bool {
        // The input's variables come first.
        let first = self.occurrences.of(term).first();
        first.is_some_and(|occurrence| occurrence.var < self.learner.first_learnt)
    }

    /// Takes note of the chain at hand, which is a conflict's own.
    pub(super) fn note_main_chain(&mut self, log: &Log) {
        let chain = &self.chains.chain;
        // Only where the input compares every term does a congruence become a short clause.
        let all_compared = chain.iter().all(|link| self.is_compared(link.term));
        let congruences = chain[1..].iter().filter(|link| link.cause == CONGRUENCE);
        self.learner.counts_congruences = all_compared;
        self.learner.counts_arguments = all_compared && congruences.count() == 1;
        self.count_bypasses(log);
    }

    /// Takes note of the chain at hand, which connects arguments of a congruence in a conflict.
    pub(super) fn note_argument_chain(&mut self, log: &Log) {
        if self.learner.counts_arguments
            && let [first, _, .., last] = self.chains.chain[..]
        {
            let candidate = Candidate {
                ends: [first.term, last.term],
                between: None,
            };
            self.count(candidate, ARGUMENT_RECURRENCES);
        }
        self.count_bypasses(log);
    }

    /// Counts the ends of each two links in a row.
    fn count_bypasses(&mut self, log: &Log) {
        for end in 2..self.chains.chain.len() {
            let chain = &self.chains.chain;
            let [a, b, c] = [chain[end - 2], chain[end - 1], chain[end]];
            if self.is_worth_bypassing([a, b, c], log) {
                let candidate = Candidate {
                    ends: [a.term, c.term],
                    between: Some(b.term),
                };
                self.count(candidate, CHAIN_RECURRENCES);
            }
        }
    }

    /// Whether an equality that skips the middle term could shorten many explanations.
    fn is_worth_bypassing(&self, [a, b, c]: [Link; 3], log: &Log) -> bool {
        let is_fixed = |link: Link| link.cause != CONGRUENCE && log.is_fixed(link.cause);
        if is_fixed(b) && is_fixed(c) {
            return false;
        }
        let by_congruence = b.cause == CONGRUENCE || c.cause == CONGRUENCE;
        if by_congruence && !self.learner.counts_congruences {
            return false;
        }
        // Bypassing a term that many equalities meet at would make a variable for every pair.
        let most = if by_congruence {
            2
        } else {
            self.degree(a.term).min(self.degree(c.term)).max(2)
        };
        (1..=most).contains(&self.degree(b.term))
    }

    fn count(&mut self, candidate: Candidate, recurrences: u32) {
        let [a, c] = candidate.ends;
        let count = self.learner.counts.entry((a.min(c), a.max(c))).or_default();
        *count = count.saturating_add(1);
        if *count == recurrences && self.variable(a, c).is_none() {
            self.learner.due.push(candidate);
        }
    }

    /// Whether it is worth pausing the solver for [`Reasoner::learn`]. Rounds grow apart, so that
    /// they take a bounded share of a long run.
    pub fn wants_to_learn(&self) -> bool {
        let learner = &self.learner;
        let next_round = learner.last_round + FIRST_ROUND + learner.last_round / 4;
        !learner.due.is_empty() && learner.conflicts >= next_round
    }

    /// Makes the variables that are due. Only at the root.
    pub fn learn(&mut self, log: &mut Log) -> Learnt {
        self.learner.last_round = self.learner.conflicts;
        let mut learnt = Learnt::default();
        let due = std::mem::take(&mut self.learner.due);
        for Candidate { ends, between } in due {
            let [a, c] = ends;
            if self.are_equal(a, c) || self.variable(a, c).is_some() {
                continue;
            }
            learnt.variables.push(self.equality(a, c, log));
            if let Some(b) = between {
                learnt.clauses.extend(self.transitivity([a, b, c], log));
            }
        }
        learnt
    }

    /// Logs the clause of (tran), unless a pair has no variable or the root satisfies it.
    fn transitivity(&self, [a, b, c]: [Term; 3], log: &mut Log) -> Option<ClauseId> {
        let clause: [Lit; 3] = [
            self.variable(a, b)?.negative(),
            self.variable(b, c)?.negative(),
            self.variable(a, c)?.positive(),
        ];
        if clause.iter().any(|&literal| log.is_true(literal)) {
            return None;
        }
        let tran = log.tran([a, b, c].map(|term| self.formula(term)));
        let origin = log.steps([tran, Step::Bot1(self.formula(a), self.formula(c))]);
        let clause = log.add(clause, origin);
        Some(log.reduce(clause))
    }
}

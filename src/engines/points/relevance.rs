//! Finds the literals that a point's goals really depend on.
//!
//! A relevant literal needs a true literal in each of its clauses, which is relevant in turn. All
//! else can be left undecided, so a point has few equalities to keep and few to find witnesses for.

use crate::engines::sat::{ClauseId, IndexVec, Lit, Log};
use crate::evidence::Proposition;

/// What a literal of an equality adds to a model: a false one needs a point of its own.
const COST_OF_EQUALITY: u32 = 2;
const COST_OF_INEQUALITY: u32 = 8;

/// How far the work has come. Going back to one takes back the choices since.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    relevant: usize,
    /// The relevant literal whose clauses are due, and the next of those.
    literal: usize,
    clause: usize,
    demand: usize,
}

#[derive(Default)]
pub struct Relevance {
    needs: IndexVec<Lit, Vec<ClauseId>>,
    costs: IndexVec<Lit, u32>,
    is_relevant: IndexVec<Lit, bool>,
    pub relevant: Vec<Lit>,
    progress: Progress,
    /// Whether a literal that holds at every point of every model may be taken for granted.
    pub trusts_units: bool,
    pub work: usize,
}

impl Relevance {
    /// Takes in clauses of the encoding. Those of a formula come before those of its parts.
    pub fn add(&mut self, clauses: &[ClauseId], log: &Log) {
        let known = self.costs.len() / 2;
        for meaning in log.meanings.values().skip(known) {
            let is_equality = matches!(meaning, Proposition::Equal(..));
            for cost in [COST_OF_EQUALITY, COST_OF_INEQUALITY] {
                self.costs.push(if is_equality { cost } else { 0 });
                self.needs.push(Vec::new());
                self.is_relevant.push(false);
            }
        }
        for &clause in clauses.iter().rev() {
            let (&head, body) = log
                .clause(clause)
                .split_first()
                .expect("no clause is empty");
            let cheapest = body.iter().map(|&literal| self.costs[literal]).min();
            self.costs[!head] = self.costs[!head].saturating_add(cheapest.unwrap_or(0));
            self.needs[!head].push(clause);
        }
    }

    pub fn start(&mut self, goals: &[Lit], log: &Log) {
        self.go_back(Progress::default());
        for &goal in goals {
            self.mark(goal, log);
        }
    }

    pub fn progress(&self) -> Progress {
        Progress {
            relevant: self.relevant.len(),
            ..self.progress
        }
    }

    pub fn go_back(&mut self, progress: Progress) {
        for literal in self.relevant.drain(progress.relevant..) {
            self.is_relevant[literal] = false;
        }
        self.progress = progress;
    }

    fn is_granted(&self, literal: Lit, log: &Log) -> bool {
        self.is_relevant[literal] || (self.trusts_units && log.is_true(literal))
    }

    fn mark(&mut self, literal: Lit, log: &Log) {
        if !self.is_granted(literal, log) {
            self.is_relevant[literal] = true;
            self.relevant.push(literal);
        }
    }

    /// Goes on until it needs a literal that has no value yet, and gives that. At the end each
    /// of the `demands` has a relevant literal too, the first that can be.
    pub fn next_decision(
        &mut self,
        demands: &[Vec<Lit>],
        value: impl Fn(Lit) -> Option<bool>,
        log: &Log,
    ) -> Option<Lit> {
        loop {
            self.work += 1;
            let Progress {
                literal,
                clause,
                demand,
                ..
            } = self.progress;
            let is_demand = literal == self.relevant.len();
            let options = if is_demand {
                demands.get(demand)?
            } else if let Some(&needed) = self.needs[self.relevant[literal]].get(clause) {
                &log.clause(needed)[1..]
            } else {
                self.progress.literal += 1;
                self.progress.clause = 0;
                continue;
            };
            if !options.iter().any(|&option| self.is_granted(option, log)) {
                let mut possible = options
                    .iter()
                    .copied()
                    .filter(|&option| value(option) != Some(false));
                let rank = |&option: &Lit| (self.costs[option], value(option).is_none());
                let choice = if is_demand {
                    possible.next()
                } else {
                    possible.min_by_key(rank)
                };
                let choice = choice.expect("the values violate no clause");
                if value(choice).is_none() {
                    return Some(choice);
                }
                self.mark(choice, log);
            }
            if is_demand {
                self.progress.demand += 1;
            } else {
                self.progress.clause += 1;
            }
        }
    }
}

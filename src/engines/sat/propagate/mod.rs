//! Unit propagation over logged clauses, which can say how it reached a conflict.
//!
//! It folds the facts of the root before a solver starts, and recomputes the hints that splr
//! does not give. It never searches. Watch lists are threaded through the clauses themselves,
//! so that setting up allocates nothing for each literal.

mod derive;
mod invariants;

use super::audit::Audits;
use super::index::{IndexVec, key};
use super::literal::{Lit, Var};
use super::log::{ClauseId, Log};

/// In place of a clause, as the reason for a literal.
const BY_DECISION: ClauseId = ClauseId::NONE;

key! {
    /// A clause, as its place among the watched ones.
    WatchId
}

/// A clause with its two watched literals, and the next clause in the list of each.
#[derive(Clone, Copy)]
struct Watched {
    clause: ClauseId,
    literals: [Lit; 2],
    next: [WatchId; 2],
}

/// One of the two watches of a clause.
#[derive(Clone, Copy)]
struct Watch {
    id: WatchId,
    side: usize,
}

#[derive(Default)]
pub struct Propagator {
    pub trail: Vec<Lit>,
    is_true: IndexVec<Lit, bool>,
    /// The first clause that watches each literal.
    heads: IndexVec<Lit, WatchId>,
    reasons: IndexVec<Var, ClauseId>,
    /// Work space for [`Propagator::derive`].
    seen: IndexVec<Var, bool>,
    watched: IndexVec<WatchId, Watched>,
    /// How much of the trail has had its watches visited.
    propagated: usize,
    /// Where each level above the root starts on the trail.
    levels: Vec<usize>,
    audits: Audits,
    /// Small steps taken, for budgets.
    pub work: u64,
}

impl Propagator {
    /// Makes room for the log's variables.
    pub fn fit(&mut self, log: &Log) {
        let variables = log.variable_count();
        self.is_true.resize(2 * variables, false);
        self.heads.resize(2 * variables, WatchId::NONE);
        self.reasons.resize(variables, BY_DECISION);
        self.seen.resize(variables, false);
    }

    /// Makes room for all the log's clauses, and a literal of each of its variables.
    pub fn reserve(&mut self, log: &Log) {
        self.watched.reserve(log.clause_count());
        self.trail.reserve(log.variable_count());
    }

    #[inline]
    pub fn is_true(&self, literal: Lit) -> bool {
        self.is_true[literal]
    }

    #[inline]
    fn is_false(&self, literal: Lit) -> bool {
        self.is_true[!literal]
    }

    pub fn is_free(&self, literal: Lit) -> bool {
        !self.is_true(literal) && !self.is_false(literal)
    }

    pub fn satisfies(&self, clause: &[Lit]) -> bool {
        clause.iter().any(|&literal| self.is_true(literal))
    }

    /// The clauses that had two free literals when they were added.
    pub fn clauses(&self) -> impl Iterator<Item = ClauseId> + '_ {
        self.watched.values().map(|watched| watched.clause)
    }

    pub fn level(&self) -> usize {
        self.levels.len()
    }

    /// The literals of the levels above the root.
    pub fn above_root(&self) -> &[Lit] {
        let end_of_root = self.levels.first().copied().unwrap_or(self.trail.len());
        &self.trail[end_of_root..]
    }

    /// The clause that set a literal, or that for the reasoner; `None` for a decision.
    pub fn reason(&self, literal: Lit) -> Option<ClauseId> {
        let reason = self.reasons[literal.var()];
        (reason != BY_DECISION).then_some(reason)
    }

    /// Adds a clause with no repeated variable at the root; gives it back if it is violated.
    pub fn add(&mut self, clause: ClauseId, log: &mut Log) -> Result<(), ClauseId> {
        let literals: &[Lit] = log.clause(clause);
        if self.satisfies(literals) {
            return Ok(());
        }
        let mut free = literals
            .iter()
            .copied()
            .filter(|&literal| !self.is_false(literal));
        match (free.next(), free.next()) {
            (None, _) => return Err(clause),
            (Some(unit), None) => self.assign(unit, clause, log),
            (Some(a), Some(b)) => {
                let literals = [a, b];
                let next = [WatchId::NONE; 2];
                let id = self.watched.push(Watched {
                    clause,
                    literals,
                    next,
                });
                self.link(Watch { id, side: 0 }, a);
                self.link(Watch { id, side: 1 }, b);
            }
        }
        Ok(())
    }

    #[inline]
    pub fn assign(&mut self, literal: Lit, reason: ClauseId, log: &mut Log) {
        debug_assert!(self.is_free(literal), "a variable is assigned twice");
        self.is_true[literal] = true;
        self.reasons[literal.var()] = reason;
        self.trail.push(literal);
        // A fact of the root gets a unit clause, for proofs to cite.
        if self.levels.is_empty() {
            log.fix(literal, reason);
        }
    }

    /// Opens a level with a free literal.
    pub fn decide(&mut self, literal: Lit, log: &mut Log) {
        self.audit(log);
        self.levels.push(self.trail.len());
        self.assign(literal, BY_DECISION, log);
    }

    pub fn backtrack(&mut self, level: usize) {
        let Some(&start) = self.levels.get(level) else {
            return;
        };
        self.levels.truncate(level);
        for literal in self.trail.drain(start..) {
            self.is_true[literal] = false;
        }
        self.propagated = self.propagated.min(start);
    }

    /// Propagates to a fixed point, or gives a violated clause.
    pub fn propagate(&mut self, log: &mut Log) -> Result<(), ClauseId> {
        while let Some(&literal) = self.trail.get(self.propagated) {
            self.propagated += 1;
            self.visit(!literal, log)?;
        }
        Ok(())
    }

    /// Visits the clauses that watch a literal that has become false.
    fn visit(&mut self, falsified: Lit, log: &mut Log) -> Result<(), ClauseId> {
        let mut previous: Option<Watch> = None;
        let mut id = self.heads[falsified];
        while let Some(&watched) = self.watched.get(id) {
            self.work += 1;
            let side = usize::from(watched.literals[1] == falsified);
            let watch = Watch { id, side };
            let other = watched.literals[1 - side];
            id = watched.next[side];
            if self.is_true(other) {
                previous = Some(watch);
                continue;
            }
            let mut literals = log.clause(watched.clause).iter().copied();
            let can_be_watched = |&literal: &Lit| literal != other && !self.is_false(literal);
            if let Some(replacement) = literals.find(can_be_watched) {
                // The clause leaves this list for that of the replacement.
                match previous {
                    None => self.heads[falsified] = id,
                    Some(before) => self.watched[before.id].next[before.side] = id,
                }
                self.link(watch, replacement);
            } else if self.is_false(other) {
                return Err(watched.clause);
            } else {
                self.assign(other, watched.clause, log);
                previous = Some(watch);
            }
        }
        Ok(())
    }

    /// Sets a watch on a literal, at the head of its list.
    #[inline]
    fn link(&mut self, Watch { id, side }: Watch, literal: Lit) {
        let watched = &mut self.watched[id];
        watched.literals[side] = literal;
        watched.next[side] = self.heads[literal];
        self.heads[literal] = id;
    }
}

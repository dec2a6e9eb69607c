//! Unit propagation over logged clauses, which can say how it reached a conflict.
//!
//! It folds the facts of the root before a solver starts, and recomputes the hints that splr
//! does not give. It never searches. Watch lists are threaded through the clauses themselves,
//! so that setting up allocates nothing for each literal.

use super::literal::{Lit, NONE};
use super::log::{ClauseId, Log, Origin};

/// In place of a clause, as the reason for a literal.
pub const BY_THEORY: ClauseId = NONE - 1;
const BY_DECISION: ClauseId = NONE;

struct Watched {
    clause: ClauseId,
    literals: [Lit; 2],
    next: [u32; 2],
}

#[derive(Default)]
pub struct Propagator {
    pub trail: Vec<Lit>,
    /// By literal.
    is_true: Vec<bool>,
    heads: Vec<u32>,
    /// By variable.
    reasons: Vec<ClauseId>,
    seen: Vec<bool>,
    watched: Vec<Watched>,
    propagated: usize,
    /// Where each level above the root starts on the trail.
    levels: Vec<usize>,
    /// Small steps taken, for budgets.
    pub work: u64,
}

impl Propagator {
    /// Makes room for the log's variables.
    pub fn fit(&mut self, log: &Log) {
        let variables = log.meanings.len();
        self.is_true.resize(2 * variables, false);
        self.heads.resize(2 * variables, NONE);
        self.reasons.resize(variables, BY_DECISION);
        self.seen.resize(variables, false);
    }

    #[inline]
    pub fn is_true(&self, literal: Lit) -> bool {
        self.is_true[literal.index()]
    }

    pub fn is_free(&self, literal: Lit) -> bool {
        !self.is_true(literal) && !self.is_true(!literal)
    }

    pub fn satisfies(&self, clause: &[Lit]) -> bool {
        clause.iter().any(|&literal| self.is_true(literal))
    }

    /// The clauses that had two free literals when they were added.
    pub fn clauses(&self) -> impl Iterator<Item = ClauseId> + '_ {
        self.watched.iter().map(|watched| watched.clause)
    }

    pub fn level(&self) -> usize {
        self.levels.len()
    }

    /// The clause that set a literal, or [`BY_THEORY`]; `None` for a decision.
    pub fn reason(&self, literal: Lit) -> Option<ClauseId> {
        Some(self.reasons[literal.slot()]).filter(|&reason| reason != BY_DECISION)
    }

    /// Adds a clause with no repeated variable at the root; gives it back if it is violated.
    pub fn add(&mut self, clause: ClauseId, log: &mut Log) -> Result<(), ClauseId> {
        if self.satisfies(log.clause(clause)) {
            return Ok(());
        }
        let mut free = log
            .clause(clause)
            .iter()
            .copied()
            .filter(|&literal| !self.is_true(!literal));
        match (free.next(), free.next()) {
            (None, _) => return Err(clause),
            (Some(unit), None) => self.assign(unit, clause, log),
            (Some(a), Some(b)) => {
                let next = [a, b].map(|literal| {
                    std::mem::replace(&mut self.heads[literal.index()], self.watched.len() as u32)
                });
                self.watched.push(Watched {
                    clause,
                    literals: [a, b],
                    next,
                });
            }
        }
        Ok(())
    }

    #[inline]
    pub fn assign(&mut self, literal: Lit, reason: ClauseId, log: &mut Log) {
        self.is_true[literal.index()] = true;
        self.reasons[literal.slot()] = reason;
        self.trail.push(literal);
        if self.levels.is_empty() {
            log.units[literal.slot()] = match reason {
                BY_THEORY => log.add([literal], Origin::Implied),
                _ if log.clause(reason).len() == 1 => reason,
                _ => log.add([literal], Origin::Reduced(reason)),
            };
        }
    }

    /// Opens a level with a free literal.
    pub fn decide(&mut self, literal: Lit, log: &mut Log) {
        self.levels.push(self.trail.len());
        self.assign(literal, BY_DECISION, log);
    }

    pub fn backtrack(&mut self, level: usize) {
        let Some(&start) = self.levels.get(level) else {
            return;
        };
        self.levels.truncate(level);
        self.trail
            .drain(start..)
            .for_each(|literal| self.is_true[literal.index()] = false);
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

    fn visit(&mut self, falsified: Lit, log: &mut Log) -> Result<(), ClauseId> {
        let (mut previous, mut current) = (None, self.heads[falsified.index()]);
        while let Some(&Watched {
            clause,
            literals,
            next,
        }) = self.watched.get(current as usize)
        {
            self.work += 1;
            let side = usize::from(literals[1] == falsified);
            let (place, other) = (
                std::mem::replace(&mut current, next[side]),
                literals[1 - side],
            );
            if !self.is_true(other) {
                match log
                    .clause(clause)
                    .iter()
                    .copied()
                    .find(|&literal| literal != other && !self.is_true(!literal))
                {
                    Some(replacement) => {
                        match previous {
                            None => self.heads[falsified.index()] = current,
                            Some((before, side)) => self.link(before, side, current),
                        }
                        self.watched[place as usize].literals[side] = replacement;
                        let head = std::mem::replace(&mut self.heads[replacement.index()], place);
                        self.link(place, side, head);
                        continue;
                    }
                    None if self.is_true(!other) => return Err(clause),
                    None => self.assign(other, clause, log),
                }
            }
            previous = Some((place, side));
        }
        Ok(())
    }

    fn link(&mut self, place: u32, side: usize, next: u32) {
        self.watched[place as usize].next[side] = next;
    }

    /// Logs the clause that `last` shows, given that the trail falsifies it apart from `goal`:
    /// the denials of the decisions that this takes, and `goal`.
    pub fn derive(
        &mut self,
        last: ClauseId,
        goal: Option<Lit>,
        log: &mut Log,
        mut explain: impl FnMut(Lit, &mut Log) -> ClauseId,
    ) -> ClauseId {
        let (mut clause, mut hints, mut marked) =
            (Vec::from_iter(goal), Vec::new(), Vec::from_iter(goal));
        let (mut units, mut place) = (Vec::new(), self.trail.len());
        marked
            .iter()
            .for_each(|literal| self.seen[literal.slot()] = true);
        let (mut reason, root) = (Some(last), self.levels.first().copied().unwrap_or(place));
        while let Some(used) = reason {
            hints.push(used);
            for &literal in log.clause(used) {
                if !std::mem::replace(&mut self.seen[literal.slot()], true) {
                    marked.push(literal);
                    units.extend(
                        log.is_fixed(literal.var())
                            .then(|| log.units[literal.slot()]),
                    );
                }
            }
            reason = None;
            while reason.is_none() && place > root {
                place -= 1;
                let literal = self.trail[place];
                match self.reasons[literal.slot()] {
                    _ if !self.seen[literal.slot()] || goal == Some(literal) => {}
                    BY_DECISION => clause.push(!literal),
                    BY_THEORY => reason = Some(explain(literal, log)),
                    cause => reason = Some(cause),
                }
            }
        }
        marked
            .iter()
            .for_each(|literal| self.seen[literal.slot()] = false);
        let origin = log.hints(units.into_iter().chain(hints.into_iter().rev()));
        log.add(clause, origin)
    }
}

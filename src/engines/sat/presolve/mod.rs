//! What can be settled before a solver starts: the facts of the root, the equalities that all
//! cases of a disjunction share, and problems that one pass with no backtracking decides.

mod cases;
mod single_pass;

use super::Core;
use super::equality::Reasoner;
use super::literal::Lit;
use super::log::{BY_EQUALITY, ClauseId, Log};
use super::propagate::Propagator;
use crate::stop::{Reason, Stop};

/// How many facts the reasoner takes in between two looks at the clock.
const FACTS_AT_A_TIME: usize = 1024;

#[derive(Default)]
pub struct Presolver {
    propagator: Propagator,
    /// How much of the trail the reasoner has been told.
    told: usize,
}

impl Presolver {
    /// Takes in all clauses of the log, and propagates them alone. Gives a violated clause.
    pub fn load(&mut self, log: &mut Log, stop: &Stop) -> Result<Option<ClauseId>, Reason> {
        self.propagator.fit(log);
        self.propagator.reserve(log);
        for clause in log.clause_ids() {
            stop.poll()?;
            if let Err(violated) = self.propagator.add(clause, log) {
                return Ok(Some(violated));
            }
        }
        Ok(self.propagator.propagate(log).err())
    }

    /// Brings in the reasoner at the root, a slice of the facts at a time. Gives a violated clause.
    pub fn settle_root(
        &mut self,
        core: &mut Core,
        stop: &Stop,
    ) -> Result<Option<ClauseId>, Reason> {
        for facts in self.propagator.trail.chunks(FACTS_AT_A_TIME) {
            stop.check()?;
            if core.reasoner.has_conflict() {
                break;
            }
            for &fact in facts {
                core.reasoner.assign(fact);
            }
            core.reasoner.propagate();
        }
        self.told = self.propagator.trail.len();
        Ok(self.settle(core).err())
    }

    /// Propagates clauses and reasoner in turn, or gives a violated clause.
    fn settle(&mut self, Core { log, reasoner, .. }: &mut Core) -> Result<(), ClauseId> {
        loop {
            self.propagator.propagate(log)?;
            for &literal in &self.propagator.trail[self.told..] {
                reasoner.assign(literal);
            }
            self.told = self.propagator.trail.len();
            while let Some(literal) = reasoner.next_implied() {
                self.propagator.assign(literal, BY_EQUALITY, log);
            }
            if let Some(violated) = reasoner.explain_conflict(log) {
                return Err(violated);
            }
            if self.told == self.propagator.trail.len() {
                return Ok(());
            }
        }
    }

    /// Takes in a further clause at the root, or gives a violated clause.
    pub fn add(&mut self, clause: ClauseId, core: &mut Core) -> Result<(), ClauseId> {
        self.propagator.add(clause, &mut core.log)?;
        self.settle(core)
    }

    /// Denies a literal at the root if propagation refutes it. Gives a clause violated there.
    pub fn probe(&mut self, literal: Lit, core: &mut Core) -> Result<(), ClauseId> {
        if !self.propagator.is_free(literal) {
            return Ok(());
        }
        let violated: Option<ClauseId> = self.decide(literal, core).err();
        let denial: Option<ClauseId> = violated.map(|it: ClauseId| self.derive(it, None, core));
        self.backtrack(0, &mut core.reasoner);
        denial.map_or(Ok(()), |denial: ClauseId| self.add(denial, core))
    }

    fn decide(&mut self, literal: Lit, core: &mut Core) -> Result<(), ClauseId> {
        core.reasoner.push_level();
        self.propagator.decide(literal, &mut core.log);
        self.settle(core)
    }

    fn backtrack(&mut self, level: usize, reasoner: &mut Reasoner) {
        self.propagator.backtrack(level);
        reasoner.backtrack(level);
        self.told = self.told.min(self.propagator.trail.len());
    }

    /// The clause that a violated one shows; at the root, the empty clause.
    pub fn derive(
        &mut self,
        violated: ClauseId,
        goal: Option<Lit>,
        Core { log, reasoner, .. }: &mut Core,
    ) -> ClauseId {
        self.propagator.derive(violated, goal, log, |literal, log| {
            reasoner.explain_implied(literal, log)
        })
    }

    /// The clause that derives a true literal from the decisions; `None` if it is one of them.
    fn derive_literal(&mut self, literal: Lit, core: &mut Core) -> Option<ClauseId> {
        let reason = self.propagator.reason(literal)?;
        if let Some(unit) = core.log.unit(literal.var()) {
            return Some(unit);
        }
        let last = match reason {
            BY_EQUALITY => core.reasoner.explain_implied(literal, &mut core.log),
            clause => clause,
        };
        Some(self.derive(last, Some(literal), core))
    }

    /// The clauses that the facts of the root leave open.
    pub fn open_clauses(&self, log: &Log) -> Vec<ClauseId> {
        self.propagator
            .clauses()
            .filter(|&clause| !self.propagator.satisfies(log.clause(clause)))
            .collect()
    }

    fn work(&self, reasoner: &Reasoner) -> u64 {
        self.propagator.work + reasoner.work
    }
}

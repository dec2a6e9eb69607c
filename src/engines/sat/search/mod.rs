//! Conflict-driven search with the equality reasoner built in.
//!
//! It starts at once, and reaches the reasoner and the log with no interface between. That beats
//! CaDiCaL until a search is long enough for simplifying the clauses to pay.

mod analyze;
mod clauses;
mod order;
mod schedule;
mod trail;

use super::index::IndexVec;
use super::literal::{Lit, Var};
use super::log::{BY_EQUALITY, ClauseId, Log};
use super::{Core, Ending, spend};
use crate::stop::{Reason, Stop};
use analyze::Analysis;
use clauses::Clauses;
use order::Order;
use schedule::Schedule;
use trail::Trail;

pub enum Searched {
    Ended(Ending),
    /// The clauses that are still open, with the best of those learnt.
    Unfinished(Vec<ClauseId>),
}

struct Search {
    trail: Trail,
    clauses: Clauses,
    order: Order,
    analysis: Analysis,
    /// The value that each variable had last, or `None` if it is in no clause.
    phases: IndexVec<Var, Option<bool>>,
    /// How much of the trail the clauses and the reasoner have seen.
    propagated: usize,
    told: usize,
    schedule: Schedule,
}

/// Searches from the root, where propagation has left each of these clauses open.
pub fn search(open: &[ClauseId], core: &mut Core, stop: &Stop) -> Result<Searched, Reason> {
    let is_equality = |var: Var| core.reasoner.is_equality(var);
    let has_equalities: bool = core.log.meanings.keys().any(is_equality);
    let mut search = Search {
        trail: Trail::default(),
        clauses: Clauses::default(),
        order: Order::default(),
        analysis: Analysis::default(),
        phases: IndexVec::default(),
        propagated: 0,
        told: 0,
        schedule: Schedule::new(core.log.variable_count(), has_equalities),
    };
    search.fit(&core.log);
    for &clause in open {
        stop.spend(8)?;
        let reduced: ClauseId = core.log.reduce(clause);
        search.add(reduced, &core.log);
    }
    search.watch(core);
    if let Some(ending) = search.run(core, stop)? {
        return Ok(Searched::Ended(ending));
    }
    let is_open = |&clause: &ClauseId| {
        let mut literals = core.log.clause(clause).iter();
        !literals.any(|&literal| search.trail.is_true(literal))
    };
    let open = search.clauses.lasting().filter(is_open);
    Ok(Searched::Unfinished(open.collect()))
}

impl Search {
    fn fit(&mut self, log: &Log) {
        let variables: usize = log.variable_count();
        self.trail.fit(variables);
        self.clauses.fit(variables);
        self.order.fit(variables);
        self.analysis.fit(variables);
        self.phases.resize(variables, None);
    }

    /// Adds a clause whose variables are all free. Only at the root.
    fn add(&mut self, clause: ClauseId, log: &Log) {
        let literals: &[Lit] = log.clause(clause);
        for literal in literals {
            self.introduce(literal.var());
        }
        self.clauses.add(clause, literals, 0);
    }

    fn introduce(&mut self, var: Var) {
        self.phases[var].get_or_insert(true);
        self.order.insert(var);
    }

    fn watch(&self, core: &mut Core) {
        core.reasoner.watch(|var: Var| self.phases[var].is_some());
    }

    /// `None`, at the root, once the schedule is over.
    fn run(&mut self, core: &mut Core, stop: &Stop) -> Result<Option<Ending>, Reason> {
        loop {
            let work_before: u64 = core.reasoner.work;
            let needs_root: bool = self.schedule.is_over() || core.reasoner.wants_to_learn();
            if let Err(violated) = self.propagate(core) {
                if let Some(empty) = self.learn(violated, core) {
                    return Ok(Some(Ending::Refuted(empty)));
                }
                core.log.within(core.memory)?;
            } else if needs_root && self.trail.level() > 0 {
                self.backtrack(0, core);
            } else if self.schedule.is_over() {
                return Ok(None);
            } else if core.reasoner.wants_to_learn() {
                self.learn_variables(core);
            } else if self.schedule.wants_restart() {
                self.restart(core);
            } else if !self.schedule.has_room_for(self.clauses.forgettable) {
                self.schedule.note_forgetting();
                self.clauses.forget();
            } else if let Some(var) = self.next_free() {
                self.decide(var, core);
            } else {
                let value = |var: Var| self.trail.is_true(var.positive());
                return Ok(Some(Ending::Model(core.model(value))));
            }
            spend(stop, 32 + core.reasoner.work - work_before)?;
        }
    }

    fn decide(&mut self, var: Var, core: &mut Core) {
        self.schedule.note_decision();
        core.reasoner.push_level();
        self.trail
            .decide(Lit::new(var, self.phases[var] == Some(true)));
    }

    /// Propagates clauses and reasoner in turn, or gives a violated clause.
    fn propagate(&mut self, Core { log, reasoner, .. }: &mut Core) -> Result<(), ClauseId> {
        loop {
            let start: usize = self.propagated;
            let by_clauses: Result<(), ClauseId> = self.propagate_clauses();
            if self.trail.level() == 0 {
                self.trail.fix_from(start, log);
            }
            by_clauses?;
            for &literal in &self.trail.literals[self.told..] {
                reasoner.assign(literal);
            }
            self.told = self.trail.literals.len();
            while let Some(literal) = reasoner.next_implied() {
                self.trail.assign(literal, BY_EQUALITY);
            }
            if let Some(violated) = reasoner.explain_conflict(log) {
                return Err(violated);
            }
            if self.told == self.trail.literals.len() {
                return Ok(());
            }
        }
    }

    fn propagate_clauses(&mut self) -> Result<(), ClauseId> {
        while let Some(&literal) = self.trail.literals.get(self.propagated) {
            self.propagated += 1;
            self.clauses.visit(!literal, &mut self.trail)?;
        }
        Ok(())
    }

    /// Learns from a violated clause and jumps back. At the root it gives the empty clause.
    fn learn(&mut self, violated: ClauseId, core: &mut Core) -> Option<ClauseId> {
        self.schedule.note_conflict();
        // A conflict of the reasoner need not involve the latest decision.
        let literals = core.log.clause(violated).iter();
        let levels = literals.map(|&literal| self.trail.level_of(literal));
        let level: u32 = levels.max().unwrap_or(0);
        if level == 0 {
            return Some(core.log.reduce(violated));
        }
        self.backtrack(level, core);
        let learnt: ClauseId = self.analyze(violated, core);
        self.order.end_conflict();

        let second: Option<&Lit> = self.analysis.clause.get(1);
        let level: u32 = second.map_or(0, |&literal| self.trail.level_of(literal));
        self.backtrack(level, core);
        let literals: &[Lit] = &self.analysis.clause;
        if literals.len() > 1 {
            self.clauses.add(learnt, literals, self.analysis.glue);
            self.clauses.note_use(learnt, self.schedule.conflicts);
        }
        self.trail.assign(literals[0], learnt);
        None
    }

    fn backtrack(&mut self, level: u32, core: &mut Core) {
        self.trail.backtrack(level, |literal: Lit| {
            self.phases[literal.var()] = Some(literal.is_positive());
            self.order.insert(literal.var());
        });
        core.reasoner.backtrack(level as usize);
        self.propagated = self.propagated.min(self.trail.literals.len());
        self.told = self.told.min(self.trail.literals.len());
    }

    /// Keeps the decisions that would be made again.
    fn restart(&mut self, core: &mut Core) {
        self.schedule.note_restart();
        let Some(next) = self.next_free() else {
            return;
        };
        let is_repeated = |&level: &u32| {
            let decision: Option<Lit> = self.trail.decision_above(level);
            decision.is_some_and(|decision: Lit| self.order.precedes(decision.var(), next))
        };
        let kept: usize = (0..).take_while(is_repeated).count();
        self.backtrack(kept as u32, core);
    }

    fn next_free(&mut self) -> Option<Var> {
        loop {
            let var: Var = self.order.top()?;
            if self.trail.is_free(var) {
                return Some(var);
            }
            self.order.drop_top();
        }
    }

    /// Takes in the reasoner's new variables and their clauses. Only at the root.
    fn learn_variables(&mut self, core: &mut Core) {
        let learnt = core.reasoner.learn(&mut core.log);
        self.fit(&core.log);
        for var in learnt.variables {
            self.introduce(var);
        }
        for clause in learnt.clauses {
            // A shorter one says what the closure finds by itself.
            if core.log.clause(clause).len() > 1 {
                self.add(clause, &core.log);
            }
        }
        self.watch(core);
    }
}

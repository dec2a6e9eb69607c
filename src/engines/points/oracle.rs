//! Answers one question: is there a point with these literals?
//!
//! Most questions are easy, and concern a small part of the problem, while a SAT solver must give
//! every variable a value. So a short search over the relevant clauses goes first.

use super::relevance::{Progress, Relevance};
use crate::engines::sat::{Assuming, ClauseId, Core, Ending, Lit, Log, Propagator, spend};
use crate::stop::{Reason, Stop};

/// Conflicts after which the solver takes over.
const PATIENCE: usize = 50;
/// Longer clauses of the short search are not worth watching.
const LONGEST_KEPT: usize = 8;

pub struct Question<'a> {
    /// No two are opposite. Those that consecutive questions start with are propagated once.
    pub assumptions: &'a [Lit],
    /// The assumptions from here on must be made true, and the earlier ones are only respected.
    pub first_goal: usize,
    pub demands: &'a [Vec<Lit>],
}

pub enum Reply {
    /// Its literals are [`Oracle::relevant`].
    Point,
    /// A clause that denies some of the assumptions.
    Refuted(ClauseId),
}

pub struct Oracle<'a> {
    propagator: Propagator,
    pub relevance: Relevance,
    /// The assumptions on the trail, each with the level that it leaves.
    assumed: Vec<(Lit, usize)>,
    /// The decisions after them.
    decisions: Vec<(Lit, Progress)>,
    /// Clauses that the propagator gets when it is next at the root.
    unwatched: Vec<ClauseId>,
    /// Clauses that the solver gets when it is next asked.
    unsent: Vec<ClauseId>,
    solver: &'a mut dyn Assuming,
    searches_first: bool,
    is_point_on_trail: bool,
    stop: &'a Stop,
}

impl<'a> Oracle<'a> {
    pub fn new(solver: &'a mut dyn Assuming, searches_first: bool, stop: &'a Stop) -> Self {
        Self {
            propagator: Propagator::default(),
            relevance: Relevance::default(),
            assumed: Vec::new(),
            decisions: Vec::new(),
            unwatched: Vec::new(),
            unsent: Vec::new(),
            solver,
            searches_first,
            is_point_on_trail: false,
            stop,
        }
    }

    pub fn relevant(&self) -> &[Lit] {
        &self.relevance.relevant
    }

    /// The literals that hold with the latest point: the relevant ones, and more if it is known.
    pub fn implied(&self) -> &[Lit] {
        if self.is_point_on_trail {
            self.propagator.above_root()
        } else {
            self.relevant()
        }
    }

    /// Adds clauses that hold at every point, and have no repeated variable.
    pub fn add(&mut self, clauses: &[ClauseId], log: &mut Log) -> Result<(), Reason> {
        self.unsent.extend(clauses);
        self.unwatched.extend(clauses);
        self.assumed.clear();
        self.propagator.backtrack(0);
        self.propagator.fit(log);
        let inconsistent = |_: ClauseId| Reason::EngineFailed("it refuted the logic itself".into());
        for clause in self.unwatched.drain(..) {
            self.stop.spend(4)?;
            self.propagator.add(clause, log).map_err(inconsistent)?;
        }
        self.propagator.propagate(log).map_err(inconsistent)
    }

    pub fn ask(&mut self, question: &Question<'_>, core: &mut Core) -> Result<Reply, Reason> {
        core.log.within(core.memory)?;
        let work_before = self.propagator.work;
        let reply = if self.searches_first {
            self.search(question, &mut core.log)
        } else {
            None
        };
        spend(self.stop, 16 + self.propagator.work - work_before)?;
        self.stop.spend(std::mem::take(&mut self.relevance.work))?;
        self.is_point_on_trail = reply.is_some();
        match reply {
            Some(reply) => Ok(reply),
            None => self.solve(question, core),
        }
    }

    fn solve(&mut self, question: &Question<'_>, core: &mut Core) -> Result<Reply, Reason> {
        let clauses = std::mem::take(&mut self.unsent);
        let values = match self.solver.solve(&clauses, question.assumptions, core)? {
            Ending::Refuted(clause) => return Ok(Reply::Refuted(clause)),
            Ending::Model(values) => values,
        };
        let value = |literal: Lit| Some(values[literal.var()] == literal.is_positive());
        self.relevance
            .start(&question.assumptions[question.first_goal..], &core.log);
        self.relevance
            .next_decision(question.demands, value, &core.log);
        Ok(Reply::Point)
    }

    fn assumed_level(&self) -> usize {
        self.assumed.last().map_or(0, |&(_, level)| level)
    }

    fn derive(&mut self, last: ClauseId, goal: Option<Lit>, log: &mut Log) -> ClauseId {
        self.propagator.derive(last, goal, log, |_, _| {
            unreachable!("no reasoner takes part")
        })
    }

    /// Puts the assumptions on the trail, or gives a clause that denies some of them.
    fn assume(&mut self, assumptions: &[Lit], log: &mut Log) -> Result<(), ClauseId> {
        let pairs = self.assumed.iter().zip(assumptions);
        let kept = pairs.take_while(|((old, _), new)| old == *new).count();
        self.assumed.truncate(kept);
        self.propagator.backtrack(self.assumed_level());
        for &assumption in &assumptions[kept..] {
            if self.propagator.is_true(!assumption) {
                if let Some(unit) = log.unit(assumption.var()) {
                    return Err(unit);
                }
                let reason = self.propagator.reason(assumption);
                let reason = reason.expect("no two assumptions are opposite");
                return Err(self.derive(reason, Some(!assumption), log));
            }
            if self.propagator.is_free(assumption) {
                self.propagator.decide(assumption, log);
                if let Err(violated) = self.propagator.propagate(log) {
                    return Err(self.derive(violated, None, log));
                }
            }
            self.assumed.push((assumption, self.propagator.level()));
        }
        Ok(())
    }

    /// Decides only what is relevant, with backjumping. `None` if it runs out of patience.
    fn search(&mut self, question: &Question<'_>, log: &mut Log) -> Option<Reply> {
        if let Err(clause) = self.assume(question.assumptions, log) {
            return Some(Reply::Refuted(clause));
        }
        self.relevance
            .start(&question.assumptions[question.first_goal..], log);
        self.decisions.clear();
        let mut conflicts = 0;
        loop {
            let propagator = &self.propagator;
            let value =
                |literal: Lit| (!propagator.is_free(literal)).then(|| propagator.is_true(literal));
            let Some(decision) = self.relevance.next_decision(question.demands, value, log) else {
                return Some(Reply::Point);
            };
            self.decisions.push((decision, self.relevance.progress()));
            self.propagator.decide(decision, log);
            while let Err(violated) = self.propagator.propagate(log) {
                let clause = self.derive(violated, None, log);
                if !self.backjump(clause, log) {
                    // The trail is in conflict at the last assumption, and cannot be kept.
                    self.assumed.clear();
                    return Some(Reply::Refuted(clause));
                }
                conflicts += 1;
            }
            if conflicts > PATIENCE {
                return None;
            }
        }
    }

    /// Goes back to where a clause that denies decisions, latest first, implies its first
    /// literal. False if it denies assumptions only.
    fn backjump(&mut self, clause: ClauseId, log: &mut Log) -> bool {
        let literals = log.clause(clause);
        let place_of = |denial: &Lit| {
            self.decisions
                .iter()
                .rposition(|&(decision, _)| decision == !*denial)
        };
        let Some(&implied) = literals.first().filter(|denial| place_of(denial).is_some()) else {
            return false;
        };
        let kept = literals
            .get(1)
            .and_then(place_of)
            .map_or(0, |place| place + 1);
        if literals.len() <= LONGEST_KEPT {
            self.unwatched.push(clause);
        }
        self.relevance.go_back(self.decisions[kept].1);
        self.decisions.truncate(kept);
        self.propagator.backtrack(self.assumed_level() + kept);
        self.propagator.assign(implied, clause, log);
        true
    }
}

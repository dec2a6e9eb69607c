//! The engine for WB, WT, WH and WF, which is guided by counterexamples.
//!
//! It finds point 0, and for each false equality that the roots depend on, a point where the
//! sides differ. Where there is none, the solver's reason becomes a clause, by the step of
//! agreement. Roots are only ever assumed, so every clause that it learns holds at all points.

mod encode;
mod model;
mod oracle;
mod pool;
mod relevance;
mod rows;
mod search;

use hashbrown::HashMap;

use crate::engines::sat::{
    AssumedRoots, ClauseId, Core, Lit, Log, Origin, Replayer, Settings, discharge, with_assuming,
};
use crate::evidence::{Evidence, Step};
use crate::problem::{BooleanLogic, Logic, Problem};
use crate::stop::{Reason, Stop};
use encode::Encoding;
use search::{Conclusion, Search};

pub struct PointSession<'a> {
    problem: &'a Problem,
    settings: Settings,
    core: Core,
    encoding: Encoding,
}

impl<'a> PointSession<'a> {
    pub fn new(
        problem: &'a Problem,
        logic: BooleanLogic,
        settings: Settings,
        stop: &Stop,
    ) -> Result<Self, Reason> {
        let mut core = Core::new(settings.memory);
        let encoding = Encoding::new(problem, logic, &mut core.log, stop)?;
        Ok(Self {
            problem,
            settings,
            core,
            encoding,
        })
    }

    /// Variables and clauses so far, derived ones included.
    pub fn size(&self) -> (usize, usize) {
        let log = &self.core.log;
        (log.variable_count(), log.clause_count())
    }

    /// A model by points, or a proof by lemmas.
    pub fn solve(&mut self, stop: &Stop) -> Result<Evidence, Reason> {
        let Self {
            problem,
            settings,
            core,
            encoding,
        } = self;
        let roots: AssumedRoots = encoding.roots.iter().copied().zip(0..).collect();
        let conclusion = match opposite_roots(&encoding.roots, &roots, &mut core.log) {
            Some(unit) => Conclusion::Refuted(unit),
            None => with_assuming(*settings, stop, |solver| {
                Search::new(problem, encoding, core, solver, settings.shortcuts, stop)?.run()
            })?,
        };
        let clause = match conclusion {
            Conclusion::Model(points) => return Ok(Evidence::Points(points)),
            Conclusion::Refuted(clause) => clause,
        };
        let clause = encoding.without_guard(clause, &mut core.log);
        let empty = discharge(clause, &roots, &mut core.log);
        let lemmas = Replayer::default().lemmas(problem, &encoding.variables, core, empty, stop)?;
        Ok(Evidence::Lemmas(lemmas))
    }
}

/// The unit clause of a root that denies another, since no solver can be given both.
fn opposite_roots(literals: &[Lit], roots: &HashMap<Lit, u32>, log: &mut Log) -> Option<ClauseId> {
    let &literal = literals
        .iter()
        .find(|&&literal| roots.contains_key(&!literal))?;
    Some(log.add([literal], Origin::Root(roots[&literal])))
}

/// Logs a clause with the one step that proves it.
fn proved(literals: &[Lit], step: Step, log: &mut Log) -> ClauseId {
    let origin = log.steps([step]);
    log.add(literals.iter().copied(), origin)
}

/// A model of one point, if a short search finds one. It is a model in every logic of the family,
/// and a large problem that has one would else get a point for each false identity.
pub fn lone_point(problem: &Problem, settings: Settings, stop: &Stop) -> Option<Evidence> {
    /// A smaller problem is quickly solved as it stands.
    const FEWEST_FORMULAS: usize = 200;
    const STEPS_FOR_A_FORMULA: usize = 100;
    let size: usize = problem.dag.len();
    let fregean: BooleanLogic = Logic::Wf
        .boolean()
        .filter(|&it| Some(it) != problem.logic.boolean())?;
    if size < FEWEST_FORMULAS || !settings.shortcuts {
        return None;
    }
    let stop: &Stop = &stop.rationed(STEPS_FOR_A_FORMULA * size);
    let found: Evidence = PointSession::new(problem, fregean, settings, stop)
        .ok()?
        .solve(stop)
        .ok()?;
    matches!(found, Evidence::Points(_)).then_some(found)
}

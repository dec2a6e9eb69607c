//! Decides a problem under axioms, by searching for a proof and for a finite model in turns.
//!
//! Consequence is undecidable, so neither search need end. Turns are measured in steps and not by
//! the clock, so that an answer is the same on every run.

use std::fmt;
use std::sync::Arc;

use super::grounding::{Grounding, Rounds};
use crate::decide::{Certificate, Engine, Options, accept};
use crate::engines::finite::ModelSearch;
use crate::engines::instances::Saturation;
use crate::engines::sat::Solver;
use crate::limits;
use crate::problem::{Family, Instance, Logic, Problem, Schema};
use crate::stop::{Reason, Stop};

/// A step is about a microsecond. Turns grow from the first length to the last.
const FIRST_TURN: u64 = 500;
const LONGEST_TURN: u64 = 20_000;
const SATURATION_WORK_PER_STEP: u64 = 100;
/// What the smaller sizes get once a model is found. It settles those of a small theory.
const SMALLER_MODEL_STEPS: u64 = 20_000;

/// How far the searches under axioms have come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tried {
    /// This many instances together are known not to refute the problem.
    pub instances: usize,
    /// In elements, or in points where models have those.
    pub no_model_up_to: usize,
    /// The next size, if it is past the limit on the work of trying the axioms.
    pub size_past_limit: Option<usize>,
}

impl Tried {
    /// In words, for a problem in this logic.
    pub fn describe(self, logic: Logic) -> String {
        let unit: &str = unit(logic);
        let proofs = match self.instances {
            0 => "no proof so far".into(),
            count => format!("no proof from the first {count} instances"),
        };
        match self.no_model_up_to {
            0 => proofs,
            1 => format!("{proofs}, and no model of 1 {unit}"),
            size => format!("{proofs}, and no model of up to {size} {unit}s"),
        }
    }

    /// Why no model can be found, however long the search, if so.
    pub fn limit_on_models(self, logic: Logic) -> Option<String> {
        let size: usize = self.size_past_limit?;
        let plural: &str = if size == 1 { "" } else { "s" };
        Some(format!(
            "even a model of {size} {}{plural} is past the limit of 2^{} on the work of trying the \
             axioms, which grows with their letters",
            unit(logic),
            limits::SCHEMA_WORK.ilog2()
        ))
    }
}

fn unit(logic: Logic) -> &'static str {
    match logic.family() {
        Family::Sci => "element",
        Family::Boolean(_) => "point",
    }
}

/// Is told after each turn how far a problem has come.
#[derive(Clone)]
pub struct Progress(pub Arc<Listener>);

type Listener = dyn Fn(&Problem, Tried) + Send + Sync;

// `Options` promises both, and a listener only shows what it is told.
impl std::panic::UnwindSafe for Progress {}
impl std::panic::RefUnwindSafe for Progress {}

impl fmt::Debug for Progress {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Progress")
    }
}

#[derive(Clone, Copy)]
enum Search {
    Matching,
    Saturation,
    Models,
}

impl Search {
    const ALL: [Self; 3] = [Self::Matching, Self::Saturation, Self::Models];

    /// Models get half of the steps, and the two searches for a proof the other half.
    fn share(self) -> u64 {
        match self {
            Self::Matching => 1,
            Self::Saturation => 3,
            Self::Models => 4,
        }
    }
}

struct Turns<'a> {
    problem: &'a Problem,
    grounding: Grounding<'a>,
    rounds: Rounds<'a>,
    saturation: Saturation<'a>,
    models: ModelSearch<'a>,
    /// For each search, the steps that it has had.
    spent: [u64; 3],
}

pub fn under_axioms(
    problem: &Problem,
    options: &Options,
    tried: &mut Tried,
    stop: &Stop,
) -> Result<Certificate, Reason> {
    let problem = &with_anchor(problem);
    let schemas: &[Schema] = &problem.schemas(stop)?;
    let grounding = Grounding::new(problem, options);
    // Every model of the true axioms has the lemmas.
    let asked: &Problem = &problem.without_lemmas();
    let mut turns = Turns {
        problem: asked,
        rounds: Rounds::new(schemas, grounding.anchor(), stop)?,
        saturation: Saturation::new(problem, schemas, grounding.anchor(), stop)?,
        models: ModelSearch::new(
            asked,
            &schemas[..asked.axioms.len()],
            solver_for_models(options),
        ),
        grounding,
        spent: [0; 3],
    };
    loop {
        let total: u64 = turns.spent.iter().sum();
        if options.timeout.is_none() && total > limits::THEORY_STEPS {
            let budget = || "the budget of steps is used up; a time-out replaces it".into();
            let why: Option<String> = tried.limit_on_models(problem.logic);
            return Err(Reason::Limit(why.unwrap_or_else(budget)));
        }
        if Search::ALL
            .into_iter()
            .all(|search| turns.is_finished(search))
        {
            let each = || "each search has reached its limit".into();
            let why: Option<String> = tried.limit_on_models(problem.logic);
            return Err(Reason::Limit(why.unwrap_or_else(each)));
        }
        let length = (total / 4).clamp(FIRST_TURN, LONGEST_TURN);
        let found = turns.take(length, stop);
        *tried = Tried {
            instances: turns.rounds.satisfied(),
            no_model_up_to: turns.models.no_model_up_to(),
            size_past_limit: turns.models.size_past_limit(),
        };
        if let Some(certificate) = found? {
            return Ok(certificate);
        }
        if let Some(Progress(tell)) = &options.progress {
            tell(problem, *tried);
        }
    }
}

/// The direct prover cannot search for tables, so it borrows the default solver.
fn solver_for_models(options: &Options) -> Solver {
    let chosen = options.engine.solver();
    chosen
        .or(Engine::default().solver())
        .unwrap_or(Solver::Varisat)
}

/// The problem without the instances of an earlier proof, and with an atom to fill letters with.
fn with_anchor(problem: &Problem) -> Problem {
    let mut problem = Problem {
        instances: Vec::new(),
        ..problem.clone()
    };
    if problem
        .dag
        .ids()
        .all(|id| problem.dag.atom_name(id).is_none())
    {
        Arc::make_mut(&mut problem.dag).atom("p");
    }
    problem
}

impl Turns<'_> {
    fn is_finished(&self, search: Search) -> bool {
        match search {
            Search::Matching => self.rounds.is_finished(),
            Search::Saturation => self.saturation.is_finished(),
            Search::Models => self.models.is_finished(),
        }
    }

    /// Gives a turn to the search that is furthest behind its share.
    fn take(&mut self, length: u64, stop: &Stop) -> Result<Option<Certificate>, Reason> {
        stop.check()?;
        let open = Search::ALL
            .into_iter()
            .filter(|&search| !self.is_finished(search));
        let Some(search) = open.min_by_key(|&search| self.spent[search as usize] / search.share())
        else {
            return Ok(None);
        };
        let refuting: Option<Vec<Instance>> = match search {
            Search::Matching => {
                let found = self.rounds.advance(&mut self.grounding, stop)?;
                self.spent[search as usize] = self.rounds.steps();
                found
            }
            Search::Saturation => {
                let work = length * SATURATION_WORK_PER_STEP;
                let found = self
                    .saturation
                    .advance(work, self.grounding.dag_mut(), stop)?;
                self.spent[search as usize] = self.saturation.work() / SATURATION_WORK_PER_STEP;
                found
            }
            Search::Models => {
                self.spent[search as usize] += length;
                let Some(model) = self.models.advance(length, stop)? else {
                    return Ok(None);
                };
                let first: Certificate = accept(self.problem, model, stop)?;
                return self.shrink(first, stop).map(Some);
            }
        };
        refuting
            .map(|instances| self.grounding.proof(instances, stop))
            .transpose()
    }

    /// Sizes overlap in time, so a smaller one may still be open when a model is found.
    fn shrink(&mut self, mut best: Certificate, stop: &Stop) -> Result<Certificate, Reason> {
        loop {
            self.models.stay_below(best.model_size());
            let found = self.models.advance(SMALLER_MODEL_STEPS, stop);
            let smaller = found.and_then(|model| {
                let checked = model.map(|evidence| accept(self.problem, evidence, stop));
                checked.transpose()
            });
            match smaller {
                Ok(Some(smaller)) => best = smaller,
                Err(fault @ Reason::Rejected(_)) => return Err(fault),
                Ok(None) | Err(_) => return Ok(best),
            }
        }
    }
}

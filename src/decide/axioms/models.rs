//! The search for a finite model under axioms, which ends early if an argument shows that there is none.

use super::equational::is_equational;
use super::finiteness::{Finiteness, excludes_finite_models};
use super::{Tried, turn_length};
use crate::decide::{Certificate, Engine, Options, accept};
use crate::engines::finite::ModelSearch;
use crate::engines::sat::Solver;
use crate::evidence::Evidence;
use crate::problem::{Problem, Schema};
use crate::stop::{Reason, Stop};

/// What the smaller sizes get once a model is found. It settles those of a small theory.
const SMALLER_MODEL_STEPS: u64 = 20_000;
/// After so many steps with no model, the argument is tried.
const PATIENCE: u64 = 200_000;

pub struct Models<'a> {
    problem: &'a Problem,
    search: ModelSearch<'a>,
    /// It joins in once the argument has failed, if the problem is about equations.
    algebras: Option<ModelSearch<'a>>,
    schemas: &'a [Schema],
    solver: Solver,
    steps: u64,
    /// What the argument has shown, once it has been tried.
    argued: Option<Option<Finiteness>>,
}

impl<'a> Models<'a> {
    pub fn new(problem: &'a Problem, schemas: &'a [Schema], options: &Options) -> Self {
        // The direct prover cannot search for tables, so it borrows the default solver.
        let solver = options.engine.solver().or(Engine::default().solver());
        let solver: Solver = solver.unwrap_or(Solver::Varisat);
        Self {
            problem,
            search: ModelSearch::new(problem, schemas, solver),
            algebras: None,
            schemas,
            solver,
            steps: 0,
            argued: None,
        }
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    pub fn is_finished(&self) -> bool {
        self.search.is_finished() || self.argued.flatten().is_some()
    }

    /// With no instances.
    pub fn tried(&self) -> Tried {
        Tried {
            instances: 0,
            no_model_up_to: self.search.no_model_up_to(),
            size_past_limit: self.search.size_past_limit(),
            no_finite_model: self.argued.flatten(),
        }
    }

    pub fn take_turn(&mut self, stop: &Stop) -> Result<Option<Certificate>, Reason> {
        stop.check()?;
        if self.steps > PATIENCE && self.argued.is_none() {
            self.argued = Some(excludes_finite_models(self.problem, &mut self.steps, stop)?);
            let is_algebraic: bool =
                self.problem.premises.len() == 0 && is_equational(self.problem);
            let start = || ModelSearch::of_bare_algebras(self.problem, self.schemas, self.solver);
            self.algebras = is_algebraic.then(start);
            return Ok(None);
        }
        let length: u64 = turn_length(self.steps);
        self.steps += length;
        let mut model: Option<Evidence> = self.search.advance(length, stop)?;
        if let (None, Some(algebras)) = (&model, &mut self.algebras) {
            self.steps += length;
            model = algebras.advance(length, stop)?;
        }
        let Some(model) = model else {
            return Ok(None);
        };
        let first: Certificate = accept(self.problem, model, stop)?;
        self.shrink(first, stop).map(Some)
    }

    /// Sizes overlap in time, so a smaller one may still be open when a model is found.
    fn shrink(&mut self, mut best: Certificate, stop: &Stop) -> Result<Certificate, Reason> {
        loop {
            self.search.stay_below(best.model_size());
            let found = self.search.advance(SMALLER_MODEL_STEPS, stop);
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

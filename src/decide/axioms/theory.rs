//! Decides a problem under axioms, by searching for a proof and for a finite model.
//!
//! Consequence is undecidable, so neither search need end. Each goes its own way, measured in steps
//! and not by the clock, and at most one can succeed. So the answer is the same on every run,
//! whether they take turns or run side by side.

use std::sync::{Arc, Mutex, PoisonError};

use super::models::Models;
use super::proofs::Proofs;
use super::{Found, Progress, Tried};
use crate::decide::guard::guarded;
use crate::decide::{Certificate, Options};
use crate::limits;
use crate::problem::{Problem, Schema};
use crate::stop::{Cancel, Reason, Stop};

/// A problem that is settled within these steps is not worth a second thread.
const STEPS_ALONE: u64 = 2_000;

/// What both searches share.
struct Run<'a> {
    /// Without its lemmas, which every model of the true axioms has.
    asked: &'a Problem,
    schemas: &'a [Schema],
    options: &'a Options,
    tried: Mutex<Tried>,
}

pub fn under_axioms(
    problem: &Problem,
    options: &Options,
    tried: &mut Tried,
    stop: &Stop,
) -> Result<Certificate, Reason> {
    let problem = &with_anchor(problem);
    let schemas: &[Schema] = &problem.schemas(stop)?;
    let asked: &Problem = &problem.without_lemmas();
    let run = Run {
        asked,
        schemas: &schemas[..asked.axioms.len()],
        options,
        tried: Mutex::default(),
    };
    let found = run.search(&mut Proofs::new(problem, schemas, options, stop)?, stop);
    *tried = run.update(|_| {});
    let found: Found = found?.ok_or_else(|| {
        let why: &str = match options.timeout {
            None => "the budget of steps is used up; a time-out replaces it",
            Some(_) => "each search has reached its limit",
        };
        Reason::Limit(tried.limit_on_models(problem.logic).unwrap_or(why.into()))
    })?;
    found.checked(options, stop)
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

impl Run<'_> {
    fn update(&self, change: impl FnOnce(&mut Tried)) -> Tried {
        let mut tried = self.tried.lock().unwrap_or_else(PoisonError::into_inner);
        change(&mut tried);
        *tried
    }

    fn tell(&self, tried: Tried) {
        if let Some(Progress(tell)) = &self.options.progress {
            tell(self.asked, tried);
        }
    }

    /// The steps of both searches together. Models get up to half, and proofs the rest.
    fn budget(&self) -> u64 {
        self.options
            .timeout
            .map_or(limits::THEORY_STEPS, |_| u64::MAX)
    }

    fn is_open(&self, models: &Models<'_>) -> bool {
        !models.is_finished() && models.steps() < self.budget() / 2
    }

    fn search(&self, proofs: &mut Proofs<'_>, stop: &Stop) -> Result<Option<Found>, Reason> {
        let mut models = Models::new(self.asked, self.schemas, self.options);
        self.update(|tried| *tried = models.tried());
        let mut may_part: bool = self.options.has_spare_thread;
        while self.is_open(&models) {
            if may_part && models.steps() > STEPS_ALONE {
                may_part = false;
                if let Some(outcome) = self.side_by_side(proofs, stop) {
                    return outcome;
                }
            }
            let found: Option<Found> = if proofs.is_finished() || models.steps() < proofs.steps() {
                self.seek_model(&mut models, stop)?
            } else {
                self.seek_proof(proofs, stop)?
            };
            if found.is_some() {
                return Ok(found);
            }
        }
        self.proofs_up_to(
            self.budget()
                .saturating_sub(models.steps())
                .max(self.budget() / 2),
            proofs,
            stop,
        )
    }

    fn seek_model(&self, models: &mut Models<'_>, stop: &Stop) -> Result<Option<Found>, Reason> {
        let found = models.take_turn(stop);
        self.tell(self.update(|tried| {
            *tried = Tried {
                instances: tried.instances,
                ..models.tried()
            };
        }));
        Ok(found?.map(Box::new).map(Found::Checked))
    }

    fn seek_proof(&self, proofs: &mut Proofs<'_>, stop: &Stop) -> Result<Option<Found>, Reason> {
        let found = proofs.take_turn(stop);
        self.tell(self.update(|tried| tried.instances = proofs.instances_tried()));
        found
    }

    fn proofs_up_to(
        &self,
        steps: u64,
        proofs: &mut Proofs<'_>,
        stop: &Stop,
    ) -> Result<Option<Found>, Reason> {
        while !proofs.is_finished() && proofs.steps() < steps {
            if let Some(found) = self.seek_proof(proofs, stop)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// The model, or else the steps that were taken.
    fn models_alone(&self, stop: &Stop) -> Result<Result<Found, u64>, Reason> {
        let mut models = Models::new(self.asked, self.schemas, self.options);
        while self.is_open(&models) {
            if let Some(found) = self.seek_model(&mut models, stop)? {
                return Ok(Ok(found));
            }
        }
        Ok(Err(models.steps()))
    }

    /// A solver cannot move to another thread, so the search for models starts again there.
    /// `None` if the system refuses the thread.
    fn side_by_side(
        &self,
        proofs: &mut Proofs<'_>,
        stop: &Stop,
    ) -> Option<Result<Option<Found>, Reason>> {
        let is_settled = Cancel::default();
        let (ours, theirs): (Stop, Stop) = (stop.or_until(&is_settled), stop.or_until(&is_settled));
        let is_settled: &Cancel = &is_settled;
        let (proof, model) = std::thread::scope(|scope| {
            let models = std::thread::Builder::new().spawn_scoped(scope, move || {
                let model = guarded(|| self.models_alone(&theirs));
                if !matches!(model, Ok(Err(_))) {
                    is_settled.cancel();
                }
                model
            });
            let models = models.ok()?;
            let proof = guarded(|| self.proofs_up_to(self.budget() / 2, proofs, &ours));
            if !matches!(proof, Ok(None)) {
                is_settled.cancel();
            }
            Some((proof, models.join().ok()?))
        })?;
        Some(match (proof, model) {
            (Ok(Some(found)), _) | (_, Ok(Ok(found))) => Ok(Some(found)),
            (Ok(None), Ok(Err(steps))) => {
                self.proofs_up_to(self.budget().saturating_sub(steps), proofs, stop)
            }
            // One of them was stopped only because the other had failed.
            (Err(Reason::Cancelled), Err(reason)) | (Err(reason), _) | (_, Err(reason)) => {
                Err(reason)
            }
        })
    }
}

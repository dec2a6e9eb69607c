//! Finds a least model under axioms.
//!
//! The search for models is run again on the smaller sizes. Its solvers give no proofs, so the
//! clauses that exclude a shape are refuted once more, as a problem whose certificate is checked.

use crate::decide::{Certificate, Decider, Options, accept};
use crate::engines::finite::ModelSearch;
use crate::engines::sat::Solver;
use crate::limits;
use crate::problem::{Problem, Schema};
use crate::stop::{Reason, Stop};

/// The steps of the search between two looks at its exclusions.
const TURN: u64 = 5_000;
/// What a turn counts as among the small steps of a [`Stop`].
const SMALL_STEPS_PER_TURN: usize = 50_000;

/// Replaces a model by ever smaller ones. An error leaves the best so far, not proved least.
pub fn minimize(best: &mut Certificate, options: &Options, stop: &Stop) -> Result<(), Reason> {
    let problem: Problem = best.problem().clone();
    let solver: Solver = options.engine.solver().unwrap_or(Solver::Varisat);
    let schemas: Vec<Schema> = problem.schemas(stop)?;
    let mut search: ModelSearch<'_> =
        ModelSearch::below(best.model_size(), &problem, &schemas, solver);
    let mut steps: u64 = 0;
    while !search.is_finished() {
        if options.timeout.is_none() && steps > limits::THEORY_STEPS {
            return Err(Reason::Limit("the budget of steps is used up".into()));
        }
        steps += TURN;
        stop.spend(SMALL_STEPS_PER_TURN)?;
        if let Some(smaller) = search.advance(TURN, stop)? {
            *best = accept(&problem, smaller, stop)?;
            search.stay_below(best.model_size());
        }
        while let Some(exclusion) = search.next_exclusion(stop)? {
            let answer: Certificate =
                Decider::new(&[exclusion], 0, options).certificate(0, stop)?;
            if answer.checked.has_model() {
                let fault = "a size that was ruled out is not refuted";
                return Err(Reason::Rejected(fault.into()));
            }
        }
    }
    if search.least_possible_size() < best.model_size() {
        let limit = "the problem is too large to minimize further";
        return Err(Reason::Limit(limit.into()));
    }
    Ok(())
}

//! From a problem to a checked answer: run an engine, replay its result, ask the checker.

mod answer;
mod batch;
mod classify;
mod decider;
mod dual_size;
mod form;
mod grounding;
mod guard;
mod independence;
mod least_of_theory;
mod minimize;
mod model;
mod numbering;
mod open_branch;
mod options;
mod theory;
mod unfolding;

pub use answer::{Answer, Certificate, Statistics, Verdict, check_each};
pub use batch::{Group, decide_all, groups};
pub use classify::{Classification, Weakest, classify};
pub use dual_size::dual_size_below;
pub use guard::catches_panics;
pub use independence::{Independence, Standing, independence};
pub use model::{Model, PointModel};
pub use options::{Encoding, Engine, Options, Proof};
pub use theory::{Progress, Tried};

use crate::check::{Fault, Refusal, check};
use crate::evidence::{Claim, Evidence};
use crate::problem::Problem;
use crate::stop::{Reason, Stop};
use decider::Decider;

/// Decides a problem. Any verdict other than unknown has passed the checker.
///
/// ```
/// use sci_sat::{Options, ParseOptions, Verdict, decide, parse};
///
/// let problems = parse("~~p = p", &ParseOptions::default())?;
/// let mut options = Options::default();
/// options.minimize = true;
/// let answer = decide(&problems[0], &options);
/// assert_eq!(answer.verdict(), Verdict::Invalid);
/// let model = answer.certificate().and_then(|certificate| certificate.model()).unwrap();
/// assert_eq!((model.size(), model.is_proved_least()), (3, true));
/// # Ok::<(), sci_sat::ParseError>(())
/// ```
pub fn decide(problem: &Problem, options: &Options) -> Answer {
    Decider::new(std::slice::from_ref(problem), 0, options).answer(0)
}

/// A second opinion, which must not keep the first waiting. It gives up after a fixed number of
/// steps, and takes only the time-out and the cancellation from `options`.
pub fn decide_briefly(problem: &Problem, options: &Options) -> Option<Certificate> {
    let quick = Options {
        proof: Proof::Lemmas,
        ..Options::default()
    };
    let mut decider = Decider::new(std::slice::from_ref(problem), 0, &quick);
    guard::guarded(|| decider.certificate(0, &options.brief_stop())).ok()
}

/// The only road from an engine's evidence to a verdict.
fn accept(problem: &Problem, mut evidence: Evidence, stop: &Stop) -> Result<Certificate, Reason> {
    if let Evidence::Tables(tables) = &mut evidence {
        numbering::sort_tables(tables);
    }
    let mut problem: Problem = problem.clone();
    problem.spell_instances();
    let claim = Claim { problem, evidence };
    match check(claim, stop) {
        Ok(checked) => Ok(Certificate::new(checked)),
        Err(Refusal::Stopped(reason)) => Err(reason),
        Err(Refusal::Wrong(_, fault @ Fault::ModelTooLarge)) => {
            Err(Reason::Limit(fault.to_string()))
        }
        Err(wrong) => Err(Reason::Rejected(wrong.to_string())),
    }
}

#[cfg(test)]
mod tests {
    use super::open_branch::open_branch;
    use super::*;

    #[test]
    fn wrong_evidence_gives_no_verdict() {
        let problem = &crate::parse("p -> p", &Default::default()).unwrap()[0];
        let branch = open_branch(problem, &[false, false], &Stop::default()).unwrap();
        assert!(matches!(
            accept(problem, Evidence::OpenBranch(branch), &Stop::default()),
            Err(Reason::Rejected(_))
        ));
    }
}

//! From a problem to a checked answer: run an engine, replay its result, ask the checker.

mod acceptance;
mod answer;
mod axioms;
mod batch;
mod classify;
mod decider;
mod derivation;
mod dual_size;
mod form;
mod guard;
mod least;
mod lemmas;
mod model;
mod numbering;
mod objection;
mod open_branch;
mod options;
mod pipeline;
mod rejected_line;
mod remedy;

pub use acceptance::check_each;
pub use answer::{Answer, Certificate, Statistics, Verdict};
pub use axioms::{Independence, Standing, independence, question_on_axiom};
pub use axioms::{Progress, Tried, is_equational};
pub use batch::{Group, decide_all, groups};
pub use classify::{Classification, Weakest, classify};
pub use decider::Shared;
pub use derivation::{derivation_size_below, derived};
pub use dual_size::dual_size_below;
pub use guard::catches_panics;
pub use model::{Model, PointModel};
pub use objection::{Objection, Remedy};
pub use options::{Encoding, Engine, Options, Proof};
pub use remedy::remedy_for_limit;

use crate::problem::Problem;
use acceptance::accept;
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
    let mut decider = Decider::new(std::slice::from_ref(problem), 0, options);
    pipeline::answer(&mut decider, 0)
}

/// A second opinion, which must not keep the first waiting. It gives up after a fixed number of
/// steps, and takes only the time-out and the cancellation from `options`.
pub fn decide_briefly(problem: &Problem, options: &Options) -> Option<Certificate> {
    let quick = Options {
        proof: Proof::Lemmas,
        ..Options::default()
    };
    let mut decider = Decider::new(std::slice::from_ref(problem), 0, &quick);
    let stop = options.brief_stop();
    guard::guarded(|| pipeline::first_certificate(&mut decider, 0, &mut None, &stop)).ok()
}

//! Puts a refutation into the form that was asked for. A tableau of either kind is searched for
//! anew, among the roots that the refutation uses.

use super::{Options, Proof};
use crate::engines::dual;
use crate::engines::tableau::{self, Effort, Prover};
use crate::evidence::Evidence;
use crate::limits;
use crate::problem::Problem;
use crate::stop::{Reason, Stop};

pub fn in_form(
    problem: &Problem,
    refutation: Evidence,
    options: &Options,
    stop: &Stop,
) -> Result<Evidence, Reason> {
    let is_as_asked: bool = match &refutation {
        Evidence::Tableau(closed) if options.proof == Proof::Lemmas => {
            return Ok(Evidence::Lemmas(tableau::as_lemmas(problem, closed)));
        }
        Evidence::Tableau(_) => matches!(options.proof, Proof::Auto | Proof::Tableau),
        Evidence::Dual(_) => matches!(options.proof, Proof::Auto | Proof::Dual),
        Evidence::Lemmas(_) => options.proof == Proof::Lemmas,
        Evidence::Derivation(_) => options.proof == Proof::Derivation,
        // A model has only one form.
        Evidence::OpenBranch(_) | Evidence::Tables(_) | Evidence::Points(_) => true,
    };
    let effort: Effort = match options.proof {
        _ if is_as_asked => return Ok(refutation),
        // It has formulas of its own, so it is made from the checked refutation.
        Proof::Derivation => return Ok(refutation),
        Proof::Dual => {
            return match dual_tableau(problem, refutation.roots_used(problem), options, stop)? {
                dual::Outcome::Closed(closed) => Ok(Evidence::Dual(closed)),
                dual::Outcome::Open(_) => Err(stays_open()),
            };
        }
        Proof::Auto => Effort::Modest,
        Proof::Tableau | Proof::Lemmas => Effort::Full,
    };
    let prover: Prover<'_> = Prover {
        problem,
        roots: refutation.roots_used(problem),
        blocking: true,
        effort,
        shorten: options.shorten,
        stop,
    };
    match prover.prove()? {
        Some(tableau::Outcome::Closed(closed)) => {
            in_form(problem, Evidence::Tableau(closed), options, stop)
        }
        Some(tableau::Outcome::Open(_)) => Err(stays_open()),
        None if effort == Effort::Modest => Ok(refutation),
        None => Err(too_large()),
    }
}

pub fn dual_tableau(
    problem: &Problem,
    roots: Vec<usize>,
    options: &Options,
    stop: &Stop,
) -> Result<dual::Outcome, Reason> {
    let steps: usize = limits::DUAL_STEPS;
    let prover: dual::Prover<'_> = dual::Prover {
        problem,
        roots,
        steps,
        shorten: options.shorten,
        stop,
    };
    let limit = || format!("the search for a dual tableau passed the limit of {steps} steps");
    prover.prove()?.ok_or_else(|| Reason::Limit(limit()))
}

fn stays_open() -> Reason {
    Reason::Rejected("the solver refuted the problem, but a tableau for it stays open".into())
}

pub fn too_large() -> Reason {
    let limit: usize = limits::TABLEAU_NODES;
    Reason::Limit(format!(
        "the search for a pure tableau passed the limit of {limit} nodes"
    ))
}

//! Finds the option that is to blame for a limit.

use super::form::too_large;
use super::{Encoding, Options, Remedy};
use crate::engines::sat::Log;
use crate::limits;
use crate::problem::Problem;
use crate::stop::Reason;

/// A [`Reason::Limit`] has no room for a kind. So it is compared with the reason that each limit
/// itself gives under these options, whatever the wording.
pub fn remedy_for_limit(reason: &Reason, problem: &Problem, options: &Options) -> Option<Remedy> {
    let is_past_eager_limit = || {
        let formulas = problem.root_formulas().chain(problem.axiom_formulas());
        options.encoding == Encoding::Eager
            && problem.dag.denoting(formulas).len() > limits::EAGER_LABELS
    };
    let Reason::Limit(_) = reason else {
        return None;
    };
    if Log::fits(usize::MAX, options.proof_memory).as_ref() == Err(reason) {
        Some(Remedy::MoreProofMemory)
    } else if *reason == too_large() {
        Some(Remedy::LemmasFromSolver)
    } else {
        is_past_eager_limit().then_some(Remedy::LazyEncoding)
    }
}

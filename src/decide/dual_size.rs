//! Finds out cheaply whether a refuted problem has a short dual tableau.

use super::Certificate;
use crate::engines::dual::{Outcome, Prover};
use crate::evidence::{Claim, Dual, Evidence};
use crate::kernel::{Checked, check};
use crate::problem::Problem;
use crate::stop::Stop;

/// Together these keep the search too short to need a timeout.
const STEPS: usize = 2_000;
const MOST_FORMULAS: usize = 2_000;

/// The nodes of a dual tableau that the checker has accepted, if a short search finds one of at
/// most `most` nodes among the roots that `refutation` uses.
pub fn dual_size_below(refutation: &Certificate, most: usize) -> Option<usize> {
    let problem: &Problem = refutation.problem();
    if !problem.logic.is_bare_sci() || problem.dag.len() > MOST_FORMULAS {
        return None;
    }
    let stop: Stop = Stop::new(None, None);
    let search = |shorten: bool| {
        let prover: Prover<'_> = Prover {
            problem,
            roots: refutation.evidence().roots_used(problem),
            steps: STEPS,
            shorten,
            stop: &stop,
        };
        match prover.prove() {
            Ok(Some(Outcome::Closed(closed))) => Some(closed),
            _ => None,
        }
    };
    // Shortening is most of the work, and is wasted on a tableau that is far too large.
    search(false).filter(|first: &Dual| first.nodes.len() < 2 * most)?;
    let claim: Claim = Claim {
        problem: problem.bare(),
        evidence: Evidence::Dual(search(true)?),
    };
    let checked: Checked = check(claim, &stop).ok()?;
    Some(checked.claim().evidence.size()).filter(|&size: &usize| size <= most)
}

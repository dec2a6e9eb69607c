//! All that one problem goes through: an engine or the searches under axioms, then minimizing
//! or a derivation.

use std::time::Duration;

use super::axioms::{Tried, under_axioms};
use super::decider::{Decider, timed};
use super::derivation::derived;
use super::guard::guarded;
use super::least::minimized;
use super::{Answer, Certificate, Options, Proof};
use crate::stop::{Reason, Stop};

pub fn answer(decider: &mut Decider<'_>, index: usize) -> Answer {
    let options = decider.options;
    let stop = Stop::new(options.timeout, options.cancel.clone());
    let mut tried: Option<Tried> = None;
    let mut result = guarded(|| first_certificate(decider, index, &mut tried, &stop));
    if let Ok(first) = result {
        let spent: &mut Duration = &mut decider.statistics.minimizing;
        result = minimized(first, options, spent, &stop);
    }
    let spent: &mut Duration = &mut decider.statistics.replay;
    result = result.and_then(|found| timed(spent, || in_its_form(found, options, &stop)));
    let problem = &decider.originals[index];
    Answer {
        name: problem.name().into(),
        logic: problem.logic(),
        connectives: problem.connectives(),
        tried: tried.filter(|_| result.is_err()),
        result,
        statistics: std::mem::take(&mut decider.statistics),
    }
}

/// The other forms of proof come from the engines themselves.
fn in_its_form(found: Certificate, options: &Options, stop: &Stop) -> Result<Certificate, Reason> {
    match options.proof {
        _ if found.checked.has_model() => Ok(found),
        Proof::Derivation => derived(&found, stop),
        Proof::Auto if options.is_read => Ok(found.for_a_reader(stop).unwrap_or(found)),
        Proof::Auto | Proof::Tableau | Proof::Lemmas | Proof::Dual => Ok(found),
    }
}

/// Under axioms, `tried` is left with how far the searches came.
pub fn first_certificate(
    decider: &mut Decider<'_>,
    index: usize,
    tried: &mut Option<Tried>,
    stop: &Stop,
) -> Result<Certificate, Reason> {
    if decider.originals[index].axioms.is_empty() {
        return decider.certificate(index, stop);
    }
    decider.prepare(index, stop)?;
    let tried = tried.insert(Tried::default());
    timed(&mut decider.statistics.solving, || {
        under_axioms(&decider.problems[index], decider.options, tried, stop)
    })
}

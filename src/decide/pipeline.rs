//! All that one problem goes through: an engine or the searches under axioms, then minimizing
//! or a derivation.

use std::time::Duration;

use super::axioms::{Tried, under_axioms};
use super::decider::{Decider, timed};
use super::derivation::derived;
use super::guard::guarded;
use super::least::minimized;
use super::{Answer, Certificate, Proof, Statistics, lemmas};
use crate::stop::{Reason, Stop};

pub fn answer(decider: &mut Decider<'_>, index: usize) -> Answer {
    let (problem, options) = (&decider.originals[index], decider.options);
    if lemmas::are_in_use(problem, options) {
        return lemmas::answer(problem, options);
    }
    answer_by(decider, index, |found, spent, stop| match options.proof {
        Proof::Derivation => timed(spent, || derived(&found, stop)),
        Proof::Auto if options.is_read => {
            Ok(timed(spent, || found.for_a_reader(stop)).unwrap_or(found))
        }
        // These forms come from the engines themselves.
        Proof::Auto | Proof::Tableau | Proof::Lemmas | Proof::Dual => Ok(found),
    })
}

/// `finish` puts a refutation into its last form, and counts the time for that.
pub fn answer_by(
    decider: &mut Decider<'_>,
    index: usize,
    finish: impl FnOnce(Certificate, &mut Duration, &Stop) -> Result<Certificate, Reason>,
) -> Answer {
    let options = decider.options;
    let stop = Stop::new(options.timeout, options.cancel.clone());
    let mut tried: Option<Tried> = None;
    let first = guarded(|| first_certificate(decider, index, &mut tried, &stop));
    let tried: Option<Tried> = tried.filter(|_| first.is_err());
    let statistics: &mut Statistics = &mut decider.statistics;
    let result = first.and_then(|first| {
        if first.checked.has_model() {
            minimized(first, options, &mut statistics.minimizing, &stop)
        } else {
            finish(first, &mut statistics.replay, &stop)
        }
    });
    let problem = &decider.originals[index];
    Answer {
        name: problem.name().into(),
        logic: problem.logic(),
        connectives: problem.connectives(),
        tried,
        is_idle_lemma: false,
        result,
        statistics: std::mem::take(&mut decider.statistics),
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

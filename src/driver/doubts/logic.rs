//! Finds a modal formula that fails only because no logic was chosen for it.

use std::fmt;

use super::Kind;
use crate::decide::{Certificate, Options, Verdict, decide_briefly};
use crate::problem::{Logic, Problem};

/// The weakest logic that is known to refute the problem.
#[derive(Clone, Copy, Debug)]
pub struct Stronger {
    pub logic: Logic,
    verdict: Verdict,
    /// Whether the logic below it is known not to.
    is_weakest: bool,
}

impl fmt::Display for Stronger {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { logic, verdict, .. } = self;
        if self.is_weakest {
            write!(out, "the weakest logic in which it is {verdict} is {logic}")?;
        } else {
            write!(out, "it is {verdict} in {logic}")?;
        }
        match logic {
            Logic::Wt => out.write_str(" (S4)"),
            Logic::Wh => out.write_str(" (S5)"),
            Logic::Wf => out.write_str(" (classical logic)"),
            Logic::Sci | Logic::Wb => Ok(()),
        }
    }
}

pub fn doubt(certificate: &Certificate, options: &Options) -> Option<Kind> {
    let problem: &Problem = certificate.problem();
    let is_bare_by_default: bool = problem.logic.goes_unnamed() && !problem.names_logic;
    if !is_bare_by_default || !certificate.checked.has_model() || !problem.has_modality() {
        return None;
    }
    let mut found: Option<Stronger> = None;
    // A model in one logic is one in all below it, so the search goes down until it meets one.
    for &logic in Logic::CHAIN[1..].iter().rev() {
        let Some(other) = decide_briefly(&problem.in_logic(logic), options) else {
            let unsure = |found: Stronger| Stronger {
                is_weakest: false,
                ..found
            };
            return Some(Kind::Logic(found.map(unsure)));
        };
        if other.checked.has_model() {
            break;
        }
        found = Some(Stronger {
            logic,
            verdict: other.verdict(),
            is_weakest: true,
        });
    }
    found.map(Some).map(Kind::Logic)
}

//! Checks that validity only grows from SCI to WF.

use itertools::Itertools;

use super::{Outcome, is_failure};
use crate::decide::Verdict;
use crate::problem::{Logic, Problem};
use crate::stop::Reason;

/// The outcome in the problem's own logic, if all five have a verdict and those fit together.
pub fn along_chain(problem: &Problem, run: impl Fn(&Problem) -> Outcome) -> Outcome {
    if !Logic::CHAIN[1..].contains(&problem.logic()) {
        return Err(Reason::Unsupported("the problem is not above SCI".into()));
    }
    let mut own: Outcome = Err(Reason::Cancelled);
    let mut unanswered: Option<Reason> = None;
    let mut verdicts: Vec<(Logic, Verdict)> = Vec::new();
    for logic in Logic::CHAIN {
        let outcome: Outcome = run(&problem.in_logic(logic));
        match &outcome {
            Ok((verdict, _)) => verdicts.push((logic, *verdict)),
            Err(reason) if is_failure(&outcome) => {
                return Err(Reason::EngineFailed(format!("in {logic}, {reason}")));
            }
            Err(reason) => unanswered = Some(reason.clone()),
        }
        if logic == problem.logic() {
            own = outcome;
        }
    }
    let is_refuted = |verdict: Verdict| matches!(verdict, Verdict::Valid | Verdict::Unsatisfiable);
    for ((weaker, below), (stronger, above)) in verdicts.into_iter().tuple_windows() {
        if is_refuted(below) && !is_refuted(above) {
            return Err(Reason::EngineFailed(format!(
                "{below} in {weaker}, but {above} in {stronger}"
            )));
        }
    }
    unanswered.map_or(own, Err)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn validity_that_is_lost_in_a_stronger_logic_is_a_failure() {
        let problem = crate::parse("p", &Default::default()).unwrap()[0].in_logic(Logic::Wt);
        let valid_in = |logics: &[Logic]| {
            along_chain(&problem, |problem| match problem.logic() {
                logic if logics.contains(&logic) => Ok((Verdict::Valid, 1)),
                _ => Ok((Verdict::Invalid, 1)),
            })
        };
        assert_eq!(valid_in(&Logic::CHAIN[2..]), Ok((Verdict::Valid, 1)));
        assert_eq!(valid_in(&[Logic::Wf]), Ok((Verdict::Invalid, 1)));
        assert_eq!(
            valid_in(&[Logic::Wt]),
            Err(Reason::EngineFailed(
                "valid in WT, but invalid in WH".into()
            ))
        );
        let with_gap = along_chain(&problem, |problem| match problem.logic() {
            Logic::Wh => Err(Reason::Timeout),
            _ => Ok((Verdict::Valid, 1)),
        });
        assert_eq!(with_gap, Err(Reason::Timeout));
    }
}

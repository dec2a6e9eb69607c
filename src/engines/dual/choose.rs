//! Which split comes next. A needless one costs time only, since the search drops it again.

use fastrand::Rng;

use super::branch::{Agenda, Branch, Mark, Split};
use crate::problem::{Id, Node, Sign};
use crate::stop::{Reason, Stop};

/// How many splits at the head of an agenda are compared.
const WINDOW: usize = 48;
/// With more subformulas than this, trying out each case costs more than it saves.
const MOST_TO_PROBE: usize = 1000;
/// What a case that closes is worth, against noise of up to `NOISE`.
const CLOSING: u32 = 8;
const NOISE: u32 = 12;

/// A split, and the case that is searched first.
pub type Choice = (Split, usize);

pub struct Chooser {
    noise: Option<Rng>,
}

impl Chooser {
    pub fn first() -> Self {
        Self { noise: None }
    }

    pub fn varied(seed: u64) -> Self {
        Self {
            noise: Some(Rng::with_seed(seed)),
        }
    }

    /// `None` if the branch is saturated.
    pub fn choose(
        &mut self,
        branch: &mut Branch<'_>,
        stop: &Stop,
    ) -> Result<Option<Choice>, Reason> {
        let is_small: bool = branch.formulas.all.len() <= MOST_TO_PROBE;
        let mut candidates: Vec<Split> =
            window(branch, |branch: &mut Branch<'_>| &mut branch.urgent);
        let probes: bool = is_small && (candidates.is_empty() || self.noise.is_some());
        if candidates.is_empty() || probes {
            candidates.extend(window(branch, |branch: &mut Branch<'_>| {
                &mut branch.waiting
            }));
        }
        stop.spend(candidates.len())?;
        let mut best: Option<(u32, Choice)> = None;
        for split in candidates {
            let closing: [bool; 2] = if probes {
                [
                    closes(branch, split, 0, stop)?,
                    closes(branch, split, 1, stop)?,
                ]
            } else {
                branch.closing_cases(split)
            };
            let noise: u32 = self
                .noise
                .as_mut()
                .map_or(0, |rng: &mut Rng| rng.u32(..NOISE));
            let score: u32 = CLOSING * (u32::from(closing[0]) + u32::from(closing[1])) + noise;
            if best.is_none_or(|(most, _): (u32, Choice)| score > most) {
                // If the closing case does not need the split, the other one is spared.
                best = Some((score, (split, usize::from(closing == [false, true]))));
            }
        }
        Ok(best
            .map(|(_, choice): (u32, Choice)| choice)
            .or_else(|| unsigned(branch)))
    }
}

/// The first splits of an agenda that add something.
fn window<'a>(
    branch: &mut Branch<'a>,
    agenda: for<'b> fn(&'b mut Branch<'a>) -> &'b mut Agenda,
) -> Vec<Split> {
    let mut found: Vec<Split> = Vec::new();
    let mut place: usize = agenda(branch).head;
    while let Some(&split) = agenda(branch).splits.get(place) {
        place += 1;
        if !branch.adds_nothing(split) {
            found.push(split);
        } else if found.is_empty() {
            agenda(branch).head = place;
        }
        if place - agenda(branch).head >= WINDOW {
            break;
        }
    }
    found
}

/// Whether a case closes with at most one more split.
fn closes(branch: &mut Branch<'_>, split: Split, case: usize, stop: &Stop) -> Result<bool, Reason> {
    let (mark, known): (Mark, usize) = (branch.mark(), branch.urgent.splits.len());
    branch.enter(split, case, 0);
    branch.propagate(stop)?;
    let is_fatal = |&split: &Split| branch.closing_cases(split) == [true; 2];
    let closes: bool =
        branch.closure.is_some() || branch.urgent.splits[known..].iter().any(is_fatal);
    branch.undo(mark);
    Ok(closes)
}

/// The split on `a ≡ a` for the first subformula with no sign. Its arguments have theirs, so the
/// sign that fits them is tried first.
fn unsigned(branch: &mut Branch<'_>) -> Option<Choice> {
    let mut formula: Id = *branch.formulas.all.get(branch.signed)?;
    while branch.sign(formula).is_some() {
        branch.signed += 1;
        formula = *branch.formulas.all.get(branch.signed)?;
    }
    let is_true = |argument: Id| branch.sign(argument) == Some(true);
    let fitting: Sign = match branch.formulas.dag.node(formula) {
        Node::Atom(_) => false,
        Node::Constant(sign) => sign,
        // An identity whose sides are in one class has its sign already.
        Node::Compound(connective, left, right) => {
            connective.sign(is_true(left), is_true(right), false)
        }
    };
    Some((Split::Equal(formula, formula), usize::from(!fitting)))
}

//! Which formula to decompose next: the one that leaves the fewest branches open.

use fastrand::Rng;
use hashbrown::HashSet;

use super::Prover;
use super::branch::{Branch, LabelIndex};
use super::prospects::{Prospect, prospects};
use crate::problem::Id;

/// The cost of a disjunct that stays open. All other costs are measured against it.
const OPEN: u64 = 100;
const DOOMED: u64 = OPEN / 8;
/// The cost of a formula that the best tableau so far does without.
const UNTRIED: u64 = 2 * OPEN;
/// The cost of the innermost part of a formula, where outer parts go first.
const INNERMOST: u64 = 2 * OPEN;
/// A formula with more parts than this is likely a list, in which no member should go first.
const MOST_RANKED: usize = 256;
/// Further orders take these amounts of noise in turn.
const NOISES: [u64; 4] = [OPEN / 2, OPEN, 5 * OPEN / 2, OPEN / 5];

/// One way to break the ties between formulas.
pub struct Order<'a> {
    seed: u64,
    /// How far chance can move a formula's cost.
    noise: u64,
    /// The formulas that the best tableau so far decomposes. Others are put off.
    useful: Option<&'a HashSet<Id>>,
    /// The only root, if its outer parts go first.
    whole: Option<Id>,
}

pub struct Choice {
    /// Where the label to decompose stands in the agenda.
    pub slot: usize,
    /// How many labels were looked at.
    pub scanned: usize,
}

impl<'a> Order<'a> {
    pub fn first(prover: &Prover<'_>) -> Self {
        let only_root: Option<Id> = match prover.roots[..] {
            [root] => prover.problem.root(root).map(|(formula, _)| formula),
            _ => None,
        };
        Self {
            seed: 0,
            noise: 1,
            useful: None,
            whole: only_root.filter(|root: &Id| root.index() < MOST_RANKED),
        }
    }

    pub fn varied(seed: u64, useful: &'a HashSet<Id>) -> Self {
        // Every third order starts afresh, in case the best tableau took a wrong turn.
        let useful = (!seed.is_multiple_of(3)).then_some(useful);
        let noise = NOISES[(seed % NOISES.len() as u64) as usize];
        Self {
            seed,
            noise,
            useful,
            whole: None,
        }
    }

    pub fn choose(&self, branch: &Branch<'_>, agenda: &[LabelIndex]) -> Choice {
        // On a long agenda, the search for the best must not make a branch quadratic.
        const THOROUGH: usize = 64;
        const WINDOW: usize = 1024;
        if agenda.len() == 1 {
            return Choice {
                slot: 0,
                scanned: 1,
            };
        }
        let is_long = agenda.len() > THOROUGH;
        let mut least = u64::MAX;
        let mut choice = Choice {
            slot: 0,
            scanned: 0,
        };
        for (slot, &label) in agenda.iter().enumerate().rev().take(WINDOW) {
            choice.scanned += 1;
            let cost = self.cost(branch, label);
            if cost < least {
                least = cost;
                choice.slot = slot;
            }
            if least == 0 || (is_long && least < 2 * OPEN) {
                break;
            }
        }
        choice
    }

    fn cost(&self, branch: &Branch<'_>, label: LabelIndex) -> u64 {
        let compound = branch.compound(label);
        // A step that does not branch is free, for it is dropped again if nothing uses it.
        if compound.disjuncts().len() == 1 {
            return 0;
        }
        let mut cost = 1;
        for prospect in prospects(branch, compound) {
            match prospect {
                Prospect::Holds => return 0,
                Prospect::Open => cost += OPEN,
                Prospect::Doomed => cost += DOOMED,
                Prospect::Closes => {}
            }
        }
        let formula = branch.labels[label].formula;
        if self.useful.is_some_and(|useful| !useful.contains(&formula)) {
            cost += UNTRIED;
        }
        if let Some(whole) = self.whole {
            // Ids put arguments before their compounds.
            let count = u64::from(whole.0) + 1;
            return cost + (count - u64::from(formula.0)) * INNERMOST / count;
        }
        // A formula has the same luck on every branch.
        let mut luck = Rng::with_seed(self.seed << 32 | u64::from(formula.0));
        cost + luck.u64(..self.noise)
    }
}

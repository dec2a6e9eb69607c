//! Which formula to decompose next: the one that leaves the fewest branches open.

use fastrand::Rng;
use hashbrown::HashSet;

use super::branch::{Branch, LabelIndex};
use super::prospects::{Prospect, prospects};
use crate::certificate::{Rule, Statement, Tableau};
use crate::formula::{Id, Problem};

/// The cost of a disjunct that stays open. All other costs are measured against it.
const OPEN: u64 = 100;
const DOOMED: u64 = OPEN / 8;
/// The cost of a formula that the best tableau so far does without.
const UNTRIED: u64 = 2 * OPEN;
/// Further orders take these amounts of noise in turn.
const NOISES: [u64; 4] = [OPEN / 2, OPEN, 5 * OPEN / 2, OPEN / 5];

/// One way to break the ties between formulas.
pub struct Order {
    seed: u64,
    /// How far chance can move a formula's cost.
    noise: u64,
    /// The formulas that the best tableau so far decomposes. Others are put off.
    useful: HashSet<Id>,
}

pub struct Choice {
    /// Where the label to decompose stands in the agenda.
    pub slot: usize,
    /// How many labels were looked at.
    pub scanned: usize,
}

impl Order {
    pub fn first() -> Self {
        Self {
            seed: 0,
            noise: 1,
            useful: HashSet::new(),
        }
    }

    pub fn varied(seed: u64, problem: &Problem, best: &Tableau) -> Self {
        // Every third order starts afresh, in case the best tableau took a wrong turn.
        let useful = if seed.is_multiple_of(3) {
            HashSet::new()
        } else {
            decomposed_formulas(problem, best)
        };
        let noise = NOISES[(seed % NOISES.len() as u64) as usize];
        Self {
            seed,
            noise,
            useful,
        }
    }

    pub fn choose(&self, branch: &Branch<'_>, agenda: &[LabelIndex]) -> Choice {
        // On a long agenda, the search for the best must not make a branch quadratic.
        const THOROUGH: usize = 64;
        const WINDOW: usize = 1024;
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
        if !self.useful.is_empty() && !self.useful.contains(&formula) {
            cost += UNTRIED;
        }
        // A formula has the same luck on every branch.
        let mut luck = Rng::with_seed(self.seed << 32 | u64::from(formula.0));
        cost + luck.u64(..self.noise)
    }
}

fn decomposed_formulas(problem: &Problem, tableau: &Tableau) -> HashSet<Id> {
    // For each line, its formula if it has one.
    let mut formulas: Vec<Option<Id>> = Vec::new();
    for &(root, _) in &tableau.given {
        let root = problem.root(root as usize);
        formulas.push(root.map(|(formula, _)| formula));
    }
    let mut decomposed = HashSet::new();
    for node in &tableau.nodes {
        if matches!(node.rule, Rule::Decompose(..)) {
            decomposed.extend(formulas[node.premises[0] as usize]);
        }
        for &conclusion in &node.conclusions {
            formulas.push(match conclusion {
                Statement::Labelled(_, formula) => Some(formula),
                Statement::Equal(..) | Statement::Distinct(..) => None,
            });
        }
    }
    decomposed
}

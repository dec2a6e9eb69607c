//! Which formula to decompose next: the one that leaves the fewest branches open.

use hashbrown::HashSet;

use super::branch::{Branch, Place};
use crate::certificate::{Disjunct, Rule, Statement, Tableau, disjuncts};
use crate::formula::{Connective, Id, Node, Problem, Sign};

/// What a disjunct would do to the branch, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Prospect {
    /// The branch says all that it says.
    Holds,
    Open,
    /// It closes after a step or two.
    Doomed,
    Closes,
}

/// The sign that the branch forces on a formula, looking `depth` connectives into it.
fn forced_sign(branch: &Branch<'_>, formula: Id, depth: u8) -> Option<Sign> {
    if let Some(urfather) = branch.urfather(formula) {
        return Some(branch.labels[urfather].sign);
    }
    let Node::Compound(connective, left, right) = branch.dag.node(formula) else {
        return None;
    };
    let part = |part: Id| forced_sign(branch, part, depth.checked_sub(1)?);
    match connective {
        Connective::Not => part(left).map(|sign| !sign),
        Connective::Ident => branch
            .equality(left, right)
            .or_else(|| (part(left)? != part(right)?).then_some(false)),
        _ => {
            let (left, right) = (part(left), part(right));
            let value =
                |a: Sign, b: Sign| connective.sign(left.unwrap_or(a), right.unwrap_or(b), false);
            let first = value(false, false);
            (first == value(false, true)
                && first == value(true, false)
                && first == value(true, true))
            .then_some(first)
        }
    }
}

/// The prospects of the disjuncts of a label's rule; places past the last say `Closes`.
pub fn prospects(branch: &Branch<'_>, label: Place) -> [Prospect; 4] {
    let (mut prospects, label) = ([Prospect::Closes; 4], branch.labels[label]);
    let Node::Compound(connective, left, right) = branch.dag.node(label.formula) else {
        return prospects;
    };
    let known = [left, right].map(|part| {
        branch
            .urfather(part)
            .map(|urfather| branch.labels[urfather].sign)
    });
    let forced = [left, right].map(|part| forced_sign(branch, part, 3));
    let equality = if connective == Connective::Ident {
        branch.equality(left, right)
    } else {
        None
    };
    for (
        prospect,
        &Disjunct {
            left: a,
            right: b,
            equal,
        },
    ) in prospects.iter_mut().zip(disjuncts(connective, label.sign))
    {
        let denies = |signs: [Option<Sign>; 2]| signs[0] == Some(!a) || signs[1] == Some(!b);
        *prospect = if denies(known)
            || (left == right && a != b)
            || equal.is_some_and(|equal| equality == Some(!equal))
        {
            Prospect::Closes
        } else if known == [Some(a), Some(b)] && equal.is_none_or(|equal| equality == Some(equal)) {
            Prospect::Holds
        } else if denies(forced) {
            Prospect::Doomed
        } else {
            Prospect::Open
        };
    }
    prospects
}

/// One way to break the ties between formulas.
pub struct Order {
    seed: u64,
    /// How far chance can move a formula, where an open branch weighs [`Order::OPEN`].
    noise: u64,
    /// The formulas that the best tableau so far decomposes. Others are put off.
    useful: HashSet<Id>,
}

impl Order {
    const OPEN: u64 = 100;

    pub fn first() -> Self {
        Self {
            seed: 0,
            noise: 1,
            useful: HashSet::new(),
        }
    }

    pub fn varied(seed: u64, problem: &Problem, best: &Tableau) -> Self {
        let mut useful = HashSet::new();
        if !seed.is_multiple_of(3) {
            let roots = best
                .given
                .iter()
                .map(|&(root, _)| problem.root(root as usize).map(|(formula, _)| formula));
            let conclusions = best.nodes.iter().flat_map(|node| &node.conclusions);
            let formula = |statement: &Statement| {
                if let Statement::Labelled(_, formula) = *statement {
                    Some(formula)
                } else {
                    None
                }
            };
            let formulas: Vec<Option<Id>> = roots.chain(conclusions.map(formula)).collect();
            let decompositions = best
                .nodes
                .iter()
                .filter(|node| matches!(node.rule, Rule::Decompose(..)));
            useful.extend(decompositions.filter_map(|node| formulas[node.premises[0] as usize]));
        }
        Self {
            seed,
            noise: [
                Self::OPEN / 2,
                Self::OPEN,
                5 * Self::OPEN / 2,
                Self::OPEN / 5,
            ][seed as usize % 4],
            useful,
        }
    }

    /// The place in the agenda of the label to decompose, and how many were looked at.
    pub fn choose(&self, branch: &Branch<'_>, agenda: &[Place]) -> (usize, usize) {
        // On a long agenda, the search for the best must not make a branch quadratic.
        const THOROUGH: usize = 64;
        const WINDOW: usize = 1024;
        let mut best = (u64::MAX, 0);
        for (seen, (place, &label)) in agenda.iter().enumerate().rev().take(WINDOW).enumerate() {
            let cost = self.cost(branch, label);
            if cost < best.0 {
                best = (cost, place);
            }
            if cost == 0 || (agenda.len() > THOROUGH && best.0 < 2 * Self::OPEN) {
                return (best.1, seen + 1);
            }
        }
        (best.1, agenda.len().min(WINDOW))
    }

    fn cost(&self, branch: &Branch<'_>, label: Place) -> u64 {
        let (formula, sign) = (branch.labels[label].formula, branch.labels[label].sign);
        // A step that does not branch is free, for it is dropped again if nothing uses it.
        if matches!(branch.dag.node(formula), Node::Compound(connective, ..) if disjuncts(connective, sign).len() == 1)
        {
            return 0;
        }
        let prospects = prospects(branch, label);
        if prospects.contains(&Prospect::Holds) {
            return 0;
        }
        let count = |wanted: Prospect| {
            prospects
                .iter()
                .filter(|&&prospect| prospect == wanted)
                .count() as u64
        };
        let chance =
            fastrand::Rng::with_seed(self.seed << 32 | u64::from(formula.0)).u64(..self.noise);
        let is_new = !self.useful.is_empty() && !self.useful.contains(&formula);
        1 + Self::OPEN * count(Prospect::Open)
            + Self::OPEN / 8 * count(Prospect::Doomed)
            + chance
            + 2 * Self::OPEN * u64::from(is_new)
    }
}

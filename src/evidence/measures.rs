//! How large evidence is, and what it uses.

use super::{
    Dual, DualNode, Entry, Evidence, Lemmas, Preference, Step, Symmetry, Tableau, TableauNode,
};
use crate::problem::{Id, Problem};

impl Evidence {
    /// Nodes, counted as in the paper's Figure 2; for lemmas their steps, for a derivation its
    /// lines, and for a model its points or elements.
    pub fn size(&self) -> usize {
        match self {
            Self::OpenBranch(branch) => branch.steps.len() + 1,
            Self::Tableau(tableau) => tableau.nodes.len() + 1,
            Self::Dual(dual) => dual.nodes.len() + 1,
            Self::Lemmas(lemmas) => lemmas.step_count(),
            Self::Derivation(proof) => proof.length(),
            Self::Points(points) => points.count as usize,
            Self::Tables(tables) => tables.model.size(),
        }
    }

    /// Nodes on the longest branch; lemmas are not one tree and have no depth.
    pub fn depth(&self) -> Option<usize> {
        match self {
            Self::OpenBranch(_) => Some(self.size()),
            Self::Tableau(tableau) => Some(tableau.depth()),
            Self::Dual(dual) => Some(dual.depth()),
            Self::Lemmas(_) | Self::Derivation(_) | Self::Points(_) | Self::Tables(_) => None,
        }
    }

    /// The roots of the problem that a refutation uses, in ascending order.
    pub fn roots_used(&self, problem: &Problem) -> Vec<usize> {
        let mut used: Vec<usize> = match self {
            Self::OpenBranch(_) | Self::Points(_) | Self::Tables(_) => Vec::new(),
            Self::Tableau(tableau) => tableau
                .given
                .iter()
                .map(|&(root, _)| root as usize)
                .collect(),
            Self::Dual(dual) => dual.given.iter().map(|&root: &u32| root as usize).collect(),
            Self::Lemmas(lemmas) => lemmas.roots_used().collect(),
            Self::Derivation(proof) => proof.roots_used(problem),
        };
        used.sort_unstable();
        used.dedup();
        used
    }
}

impl Dual {
    pub fn depth(&self) -> usize {
        depth(self.nodes.iter().map(|node: &DualNode| node.parent))
    }
}

impl Tableau {
    pub fn depth(&self) -> usize {
        depth(self.nodes.iter().map(|node: &TableauNode| node.parent))
    }
}

/// Nodes on the longest branch of a tree, from the parents of all but its root.
fn depth(parents: impl Iterator<Item = u32>) -> usize {
    let mut depths: Vec<usize> = vec![1];
    for parent in parents {
        depths.push(depths[parent as usize] + 1);
    }
    depths.into_iter().max().unwrap_or(1)
}

impl Lemmas {
    /// Whether it has a step that is beyond SCI.
    pub fn has_agreement(&self) -> bool {
        self.steps.iter().any(|step| matches!(step, Step::Agree(_)))
    }

    /// The number of steps, each use of a lemma counting as one.
    pub fn step_count(&self) -> usize {
        self.steps
            .iter()
            .map(|step| {
                if let Step::Use(used) = step {
                    used.range().len()
                } else {
                    1
                }
            })
            .sum()
    }

    pub fn roots_used(&self) -> impl Iterator<Item = usize> + '_ {
        let given = self.steps.iter().filter_map(|step: &Step| match step {
            Step::Given(root) => Some(root),
            _ => None,
        });
        let symmetric = self.symmetry.iter().flat_map(|symmetry| &symmetry.roots);
        given.chain(symmetric).map(|&root: &u32| root as usize)
    }
}

impl Symmetry {
    pub fn formulas(&self) -> impl Iterator<Item = Id> + '_ {
        let both = |preference: &Preference| [preference.formula, preference.atom];
        let atoms = self.sets.iter().flatten().copied();
        atoms.chain(self.preferences.iter().flat_map(both))
    }
}

impl Entry {
    /// The formulas of the problem that it is made of.
    pub fn parts(self) -> [Id; 2] {
        match self {
            Self::Plain(formula) | Self::Denied(formula) => [formula; 2],
            Self::Distinct(left, right) => [left, right],
        }
    }
}

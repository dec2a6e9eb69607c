//! The calculus as data, the kinds of evidence, and their file format.
//!
//! Nothing here is known to be right until [`crate::check`] has accepted it.

mod branch;
mod calculus;
mod dual;
mod lemmas;
mod model;
mod points;
mod read;
mod symmetry;
mod tableau;
mod tables;

pub use branch::{Decomposition, NO_CLASS, OpenBranch};
pub use calculus::{Disjunct, Rule, disjuncts};
pub use dual::{Case, Dual, DualNode, DualRule, Entry, cases, signed_arguments};
pub use lemmas::{Agreement, Fact, Lemmas, Proposition, Span, Step};
pub use model::{Element, Model};
pub use points::{IdentityRow, Point, PointSet, Points, pointwise, uniform};
pub use read::{Malformed, Reader, Remarks, Version};
pub use symmetry::{Preference, Symmetry};
pub use tableau::{Label, Statement, Tableau, TableauNode};
pub use tables::Tables;

use crate::problem::BareProblem;

#[derive(Clone, Debug)]
pub enum Evidence {
    OpenBranch(OpenBranch),
    Tableau(Tableau),
    Dual(Dual),
    Lemmas(Lemmas),
    Points(Points),
    Tables(Tables),
}

impl Evidence {
    /// The word for its kind in certificates and JSON.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::OpenBranch(_) => "branch",
            Self::Tableau(_) => "tableau",
            Self::Dual(_) => "dual",
            Self::Lemmas(_) => "lemmas",
            Self::Points(_) => "points",
            Self::Tables(_) => "tables",
        }
    }

    /// Nodes, counted as in the paper's Figure 2; for lemmas their steps, and for a model its
    /// points or elements.
    pub fn size(&self) -> usize {
        match self {
            Self::OpenBranch(branch) => branch.steps.len() + 1,
            Self::Tableau(tableau) => tableau.nodes.len() + 1,
            Self::Dual(dual) => dual.nodes.len() + 1,
            Self::Lemmas(lemmas) => lemmas.step_count(),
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
            Self::Lemmas(_) | Self::Points(_) | Self::Tables(_) => None,
        }
    }

    /// The roots of the problem that a refutation uses, in ascending order.
    pub fn roots_used(&self) -> Vec<usize> {
        let mut used: Vec<usize> = match self {
            Self::OpenBranch(_) | Self::Points(_) | Self::Tables(_) => Vec::new(),
            Self::Tableau(tableau) => tableau
                .given
                .iter()
                .map(|&(root, _)| root as usize)
                .collect(),
            Self::Dual(dual) => dual.given.iter().map(|&root: &u32| root as usize).collect(),
            Self::Lemmas(lemmas) => lemmas.roots_used().collect(),
        };
        used.sort_unstable();
        used.dedup();
        used
    }
}

/// The content of a certificate: a problem, and evidence for its answer.
#[derive(Clone, Debug)]
pub struct Claim {
    pub problem: BareProblem,
    pub evidence: Evidence,
}

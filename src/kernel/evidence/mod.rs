//! The rules as data, and the kinds of evidence. None of it is known to be right before it is checked.

mod branch;
mod calculus;
mod derivation;
mod dual;
mod lemmas;
mod model;
mod points;
mod symmetry;
mod tableau;
mod tables;

pub use branch::{Decomposition, NO_CLASS, OpenBranch};
pub use calculus::{Disjunct, Rule, disjuncts};
pub use derivation::{Derivation, Ground, Law, Link, ProofLine, Section, TruthTable, Warrant};
pub use dual::{Case, Dual, DualNode, DualRule, Entry, cases, signed_arguments};
pub use lemmas::{Agreement, Fact, Lemmas, Proposition, Span, Step};
pub use model::{Element, Model};
pub use points::{IdentityRow, Point, PointSet, Points, pointwise, uniform};
pub use symmetry::{Preference, Symmetry};
pub use tableau::{Label, Statement, Tableau, TableauNode};
pub use tables::Tables;

use super::formula::BareProblem;

#[derive(Clone, Debug)]
pub enum Evidence {
    OpenBranch(OpenBranch),
    Tableau(Tableau),
    Dual(Dual),
    Lemmas(Lemmas),
    Derivation(Derivation),
    Points(Points),
    Tables(Tables),
}

/// The content of a certificate: a problem, and evidence for its answer.
#[derive(Clone, Debug)]
pub struct Claim {
    pub problem: BareProblem,
    pub evidence: Evidence,
}

//! The trusted checker. It knows formulas and certificates, and nothing of any engine.
//!
//! It does no search: every step names its premises, and is right or wrong as it stands.

pub mod algebra;
mod axioms;
mod branch;
mod branch_model;
mod dual;
mod fault;
mod file;
mod lemmas;
mod meter;
mod points;
mod skeleton;
mod tableau;
mod tables;

pub use axioms::fits;
pub use fault::{Fault, Location, Refusal};
pub use file::{Rejection, check_file};
pub use meter::{Meter, Stopped};
pub use skeleton::{Kind, Part, Skeleton, conjuncts};

use crate::evidence::{Claim, Evidence, Model, PointSet};
use crate::problem::{Connective, Dag, Id, Logic};

/// A claim that the checker has accepted. [`check`] is the only way to get one.
#[derive(Clone, Debug)]
pub struct Checked {
    claim: Claim,
    finding: Finding,
}

/// What the checker made of the evidence.
#[derive(Clone, Debug)]
pub enum Finding {
    Refuted,
    /// The model of an open branch or of tables.
    Model(Model),
    /// The denotation of each formula in a model by points.
    Denotations(Vec<PointSet>),
}

impl Checked {
    pub fn claim(&self) -> &Claim {
        &self.claim
    }

    pub fn finding(&self) -> &Finding {
        &self.finding
    }

    /// Whether the problem has a model. If not, it has been refuted.
    pub fn has_model(&self) -> bool {
        !matches!(self.finding, Finding::Refuted)
    }
}

pub fn check(claim: Claim, meter: &impl Meter) -> Result<Checked, Refusal> {
    let problem = &claim.problem;
    let schemas = axioms::schemas(problem, meter)?;
    axioms::check_instances(problem, &schemas, meter)?;
    let finding = match &claim.evidence {
        Evidence::OpenBranch(branch) => {
            // A stronger logic has fewer models, but keeps every refutation.
            Location::Root.blame(require(problem.logic == Logic::Sci, Fault::NotInThisLogic))?;
            // The default rows of its model know nothing of the schemas.
            Location::Root.blame(require(schemas.is_empty(), Fault::BranchUnderAxioms))?;
            branch::check(problem, branch, meter)?;
            Finding::Model(branch_model::check(problem, branch, meter)?)
        }
        Evidence::Tables(tables) => {
            tables::check(problem, tables, &schemas, meter)?;
            Finding::Model(tables.model.clone())
        }
        Evidence::Points(points) => {
            Finding::Denotations(points::check(problem, points, &schemas, meter)?)
        }
        Evidence::Tableau(tableau) => {
            tableau::check(problem, tableau, meter)?;
            Finding::Refuted
        }
        Evidence::Dual(dual) => {
            dual::check(problem, dual, meter)?;
            Finding::Refuted
        }
        Evidence::Lemmas(lemmas) => {
            lemmas::check(problem, lemmas, meter)?;
            Finding::Refuted
        }
    };
    Ok(Checked { claim, finding })
}

#[inline]
fn require(condition: bool, fault: Fault) -> Result<(), Fault> {
    if condition { Ok(()) } else { Err(fault) }
}

/// The arguments of a formula to which a rule for `connective` is applied.
fn arguments(dag: &Dag, formula: Id, connective: Connective) -> Result<(Id, Id), Fault> {
    dag.arguments(formula, connective)
        .ok_or(Fault::WrongConnective)
}

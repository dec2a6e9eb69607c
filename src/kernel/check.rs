//! Joins each family of logics with the kinds of evidence that are sound for it.

use super::classical::{axioms, dual, lemmas, tableau};
use super::evidence::{Claim, Evidence, Model, PointSet};
use super::formula::Logic;
use super::sci::{branch, branch_model, tables};
use super::{Fault, Location, Meter, Refusal, boolean, require};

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
            Finding::Denotations(boolean::check(problem, points, &schemas, meter)?)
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

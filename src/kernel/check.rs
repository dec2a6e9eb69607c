//! Joins each family of logics with the kinds of evidence that are sound for it.

use super::classical::{axioms, derivation, dual, lemmas, tableau};
use super::evidence::{Claim, Evidence, Model, PointSet};
use super::formula::Family;
use super::sci::{branch, branch_model, tables};
use super::{Fault, Location, Meter, Refusal, boolean, require};

/// A claim that the checker has accepted. [`check`] is the only way to get one.
#[derive(Clone, Debug)]
pub struct Checked {
    claim: Claim,
    established: Established,
}

/// What the checker made of the evidence.
#[derive(Clone, Debug)]
pub enum Established {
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

    pub fn established(&self) -> &Established {
        &self.established
    }

    /// Whether the problem has a model. If not, it has been refuted.
    pub fn has_model(&self) -> bool {
        !matches!(self.established, Established::Refuted)
    }
}

pub fn check(claim: Claim, meter: &impl Meter) -> Result<Checked, Refusal> {
    let problem = &claim.problem;
    let schemas = axioms::schemas(problem, meter)?;
    axioms::check_instances(problem, &schemas, meter)?;
    let unsound = |place: Location| Err(Refusal::Wrong(place, Fault::NotInThisLogic));
    // No wildcard stands for a family or a kind of evidence, so a new one must be judged here.
    let established = match (problem.logic.family(), &claim.evidence) {
        // A stronger logic has fewer models, but keeps every refutation.
        (Family::Sci | Family::Boolean(_), Evidence::Tableau(proof)) => {
            tableau::check(problem, proof, meter)?;
            Established::Refuted
        }
        (Family::Sci | Family::Boolean(_), Evidence::Dual(proof)) => {
            dual::check(problem, proof, meter)?;
            Established::Refuted
        }
        (Family::Sci, Evidence::Lemmas(proof)) => {
            lemmas::check(problem, None, proof, meter)?;
            Established::Refuted
        }
        (Family::Boolean(logic), Evidence::Lemmas(proof)) => {
            lemmas::check(problem, Some(logic), proof, meter)?;
            Established::Refuted
        }
        (Family::Sci, Evidence::Derivation(proof)) => {
            derivation::check(problem, None, &schemas, proof, meter)?;
            Established::Refuted
        }
        (Family::Boolean(logic), Evidence::Derivation(proof)) => {
            derivation::check(problem, Some(logic), &schemas, proof, meter)?;
            Established::Refuted
        }
        (Family::Sci, Evidence::OpenBranch(branch)) => {
            // The default rows of its model know nothing of the schemas.
            Location::Root.blame(require(schemas.is_empty(), Fault::BranchUnderAxioms))?;
            branch::check(problem, branch, meter)?;
            Established::Model(branch_model::check(problem, branch, meter)?)
        }
        (Family::Sci, Evidence::Tables(given)) => {
            tables::check(problem, given, &schemas, meter)?;
            Established::Model(given.model.clone())
        }
        (Family::Boolean(logic), Evidence::Points(points)) => {
            Established::Denotations(boolean::check(problem, logic, points, &schemas, meter)?)
        }
        (Family::Sci, Evidence::Points(_)) => return unsound(Location::Points),
        (Family::Boolean(_), Evidence::OpenBranch(_) | Evidence::Tables(_)) => {
            return unsound(Location::Root);
        }
    };
    Ok(Checked { claim, established })
}

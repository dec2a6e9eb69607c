//! The trusted checker. It knows formulas and certificates, and nothing of any engine.
//!
//! It does no search: every step names its premises, and is right or wrong as it stands.

mod branch;
mod branch_model;
mod fault;
mod file;
mod lemmas;
mod tableau;

pub use fault::{Fault, Location, Refusal};
pub use file::{Rejection, check_file};

use crate::certificate::{Claim, Evidence, Model};
use crate::formula::{Connective, Dag, Id};
use crate::stop::Stop;

/// A claim that the checker has accepted. [`check`] is the only way to get one.
#[derive(Clone, Debug)]
pub struct Checked {
    claim: Claim,
    model: Option<Model>,
}

impl Checked {
    pub fn claim(&self) -> &Claim {
        &self.claim
    }

    /// The model of an open branch. Without one, the problem has been refuted.
    pub fn model(&self) -> Option<&Model> {
        self.model.as_ref()
    }
}

pub fn check(claim: Claim, stop: &Stop) -> Result<Checked, Refusal> {
    let problem = &claim.problem;
    let model = match &claim.evidence {
        Evidence::OpenBranch(branch) => {
            branch::check(problem, branch, stop)?;
            Some(branch_model::check(problem, branch, stop)?)
        }
        Evidence::Tableau(tableau) => {
            tableau::check(problem, tableau, stop)?;
            None
        }
        Evidence::Lemmas(lemmas) => {
            lemmas::check(problem, lemmas, stop)?;
            None
        }
    };
    Ok(Checked { claim, model })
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

//! Problems under axiom schemas, and the independence of those.

mod equational;
mod finiteness;
mod grounding;
mod independence;
mod models;
mod proofs;
mod theory;
mod tried;

pub use equational::is_equational;
pub use independence::{Independence, Standing, independence, question as question_on_axiom};
pub use theory::under_axioms;
pub use tried::{Progress, Tried};

use super::derivation::accept_derivation;
use super::{Certificate, Options};
use crate::engines::derivation::derive_by_rewriting;
use crate::engines::equations::Rewriting;
use crate::problem::Problem;
use crate::stop::{Reason, Stop};

/// What a search ends in.
enum Found {
    Checked(Box<Certificate>),
    /// It is yet to be written as a derivation, and checked.
    Rewriting(Box<(Problem, Rewriting)>),
}

impl Found {
    fn checked(self, options: &Options, stop: &Stop) -> Result<Certificate, Reason> {
        match self {
            Self::Checked(certificate) => Ok(*certificate),
            Self::Rewriting(found) => {
                let (problem, rewriting) = *found;
                let (proof, formulas) =
                    derive_by_rewriting(&problem, rewriting, options.shorten, stop)?;
                accept_derivation(&problem, proof, formulas, stop)
            }
        }
    }
}

/// In steps of about a microsecond. Turns grow with the steps that a search has had.
fn turn_length(steps: u64) -> u64 {
    (steps / 2).clamp(500, 20_000)
}

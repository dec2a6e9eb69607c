//! All that a verdict rests on, and nothing else. `checker/` builds this folder alone, with dead
//! code denied.
//!
//! It does no search: every step names its premises, and is right or wrong as it stands.

pub mod boolean;
mod check;
pub mod classical;
pub mod evidence;
mod fault;
mod file;
pub mod formula;
pub mod limits;
mod meter;
pub mod read;
mod sci;
pub mod text;

pub use check::{Checked, Established, check};
pub use fault::{Fault, Location, Refusal};
pub use file::{Rejection, check_file};
pub use meter::{Meter, Stopped};

use formula::{Connective, Dag, Id};

#[inline]
fn require(condition: bool, fault: Fault) -> Result<(), Fault> {
    if condition { Ok(()) } else { Err(fault) }
}

/// The arguments of a formula to which a rule for `connective` is applied.
fn arguments(dag: &Dag, formula: Id, connective: Connective) -> Result<(Id, Id), Fault> {
    dag.arguments(formula, connective)
        .ok_or(Fault::WrongConnective)
}

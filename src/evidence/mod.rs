//! The kernel's kinds of evidence, with what only the rest of the crate asks of them.

mod derivation;
pub mod elaborated;
mod measures;
mod names;

pub use crate::kernel::evidence::*;
pub use derivation::Reference;
pub use names::sign_symbol;

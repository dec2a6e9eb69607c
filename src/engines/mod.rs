//! The searches for proofs and models. None is trusted: what they find goes to the kernel.

pub mod congruence;
pub mod derivation;
pub mod dual;
pub mod equations;
pub mod finite;
pub mod instances;
pub mod points;
pub mod sat;
pub mod tableau;

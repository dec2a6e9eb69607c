//! What SCI and all the logics that extend it have in common: their refutations, and the test of
//! axioms in a finite model.

pub mod algebra;
pub mod axioms;
pub mod derivation;
pub mod dual;
pub mod lemmas;
pub mod skeleton;
pub mod tableau;

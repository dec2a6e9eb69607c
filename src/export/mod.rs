//! Problems and proofs as files for other programs.

pub mod certificate;
pub mod dimacs;
#[cfg(not(target_family = "wasm"))]
pub mod hilbert;
pub mod smtlib;
pub mod tptp;

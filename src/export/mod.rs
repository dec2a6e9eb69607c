//! Problems and proofs as files for other programs.

pub mod certificate;
pub mod dimacs;
pub mod hilbert;
pub mod smtlib;
pub mod tptp;

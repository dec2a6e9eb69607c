//! The models of bare SCI: that of an open branch, and one given by tables.

pub mod branch;
pub mod branch_model;
pub mod tables;

//! Problems under axioms, and the independence of axioms.

mod grounding;
mod independence;
mod theory;

pub use independence::{Independence, Standing, independence};
pub use theory::{Progress, Tried, under_axioms};

//! Problems under axioms, and the independence of axioms.

mod grounding;
mod independence;
mod theory;

pub use independence::{Independence, Standing, independence, question as question_on_axiom};
pub use theory::{Progress, Tried, under_axioms};

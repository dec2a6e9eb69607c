//! What the command, the Python package and the page have in common.

mod doubts;
mod setting;
mod typed_model;

pub use doubts::{Doubt, Doubts, Stated, doubts};
pub use setting::{Setting, Wording};
pub use typed_model::{Assignment, Flaw, Misfit, Subject, Trial, TypedModel};

//! What the command, the Python package and the page have in common.

mod doubts;
mod setting;

pub use doubts::{Doubt, Doubts, Stated, doubts};
pub use setting::{Setting, Wording};

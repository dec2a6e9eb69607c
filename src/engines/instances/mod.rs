//! Two searches for the instances of axiom schemas that refute a problem.
//!
//! Neither is trusted, and neither proves anything: they only propose instances. Whether those
//! refute the problem is an ordinary question for the other engines.

mod matching;
mod refuting;
mod situation;
mod superposition;

pub use matching::Matcher;
pub use refuting::Refuter;
pub use situation::Situation;
pub use superposition::Saturation;

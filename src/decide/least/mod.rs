//! Least models: of the fewest elements or points, with or without axioms.

mod least_of_theory;
mod minimize;
mod unfolding;

pub use minimize::minimized;

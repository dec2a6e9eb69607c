//! A solver of bare clauses, with no proof, which works for a given time and can then go on.
//!
//! Time is counted in ticks, CaDiCaL's estimate of the cache lines that it touches.

#[cfg(all(feature = "cadical", not(target_family = "wasm")))]
mod cadical;
mod varisat;

use super::Solver;
use crate::stop::{Reason, Stop};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Satisfied,
    Refuted,
    Paused,
}

/// Literals are as in DIMACS.
pub trait Plain {
    fn add(&mut self, clause: &[i32]);

    /// Works for about `ticks`, and gives the ticks that it took. After an error it is spent.
    fn solve(&mut self, ticks: u64, stop: &Stop) -> Result<(Status, u64), Reason>;

    /// The value in the model just found. A variable of no clause has either.
    fn holds(&mut self, literal: i32) -> bool;
}

/// splr cannot pause, so varisat stands in for it.
pub fn start(solver: Solver) -> Box<dyn Plain> {
    match solver {
        #[cfg(all(feature = "cadical", not(target_family = "wasm")))]
        Solver::Cadical => Box::new(cadical::Cadical::new()),
        _ => Box::new(varisat::Varisat::new()),
    }
}

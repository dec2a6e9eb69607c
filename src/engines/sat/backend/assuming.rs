//! A solver that keeps its clauses and answers many questions, each under its own assumptions.

use super::varisat;
use crate::engines::sat::literal::Lit;
use crate::engines::sat::log::ClauseId;
use crate::engines::sat::{Core, Ending, Settings};
use crate::stop::{Reason, Stop};

pub trait Assuming {
    /// Takes in further clauses, and solves. No two assumptions may be opposite.
    fn solve(
        &mut self,
        clauses: &[ClauseId],
        assumptions: &[Lit],
        core: &mut Core,
    ) -> Result<Ending, Reason>;
}

/// Lends a solver to `work`: varisat borrows the recorder of its proof, and cannot be returned.
pub fn with_assuming<T>(
    settings: Settings,
    stop: &Stop,
    work: impl FnOnce(&mut dyn Assuming) -> T,
) -> T {
    #[cfg(all(feature = "cadical", not(target_family = "wasm")))]
    if settings.solver == super::Solver::Cadical {
        return work(&mut super::cadical::OnDemand {
            started: None,
            stop,
        });
    }
    varisat::with_solver(settings.memory, stop, |solver| work(solver))
}

//! The three SAT solvers, behind one seam.

mod assuming;
#[cfg(all(feature = "cadical", not(target_family = "wasm")))]
mod cadical;
#[cfg(not(target_family = "wasm"))]
mod hints;
mod numbering;
pub mod plain;
mod refine;
#[cfg(not(target_family = "wasm"))]
mod splr;
mod varisat;

pub use assuming::{Assuming, with_assuming};

use super::literal::Lit;
use super::log::ClauseId;
use super::{Core, Ending};
use crate::stop::{Reason, Stop};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solver {
    Cadical,
    Varisat,
    Splr,
}

impl Solver {
    pub fn is_built_in(self) -> bool {
        // CaDiCaL is C++, and splr needs a clock and a file.
        let is_native = cfg!(not(target_family = "wasm"));
        match self {
            Self::Cadical => is_native && cfg!(feature = "cadical"),
            Self::Varisat => true,
            Self::Splr => is_native,
        }
    }

    /// Whether one instance can decide several problems, under assumptions.
    pub fn takes_assumptions(self) -> bool {
        self == Self::Cadical
    }
}

pub(super) enum Backend {
    #[cfg(all(feature = "cadical", not(target_family = "wasm")))]
    Cadical(cadical::Cadical),
    /// A solver that is run once on these clauses, and has its models checked afterwards.
    Refining(Solver, Vec<ClauseId>),
}

impl Backend {
    /// `assumable` are all the literals that [`Backend::solve`] may be given.
    #[cfg_attr(
        any(not(feature = "cadical"), target_family = "wasm"),
        expect(unused_variables)
    )]
    pub fn new(
        solver: Solver,
        mut clauses: Vec<ClauseId>,
        assumable: impl Iterator<Item = Lit>,
        core: &mut Core,
        stop: &Stop,
    ) -> Result<Self, Reason> {
        for clause in &mut clauses {
            stop.poll()?;
            *clause = core.log.reduce(*clause);
        }
        #[cfg(all(feature = "cadical", not(target_family = "wasm")))]
        if solver == Solver::Cadical {
            return cadical::Cadical::new(&clauses, assumable, core, stop).map(Self::Cadical);
        }
        Ok(Self::Refining(solver, clauses))
    }

    pub fn solve(
        &mut self,
        assumptions: &[Lit],
        core: &mut Core,
        stop: &Stop,
    ) -> Result<Ending, Reason> {
        match self {
            #[cfg(all(feature = "cadical", not(target_family = "wasm")))]
            Self::Cadical(cadical) => cadical.solve(assumptions, core, stop),
            Self::Refining(..) if !assumptions.is_empty() => {
                unreachable!("only CaDiCaL is given several problems")
            }
            #[cfg(not(target_family = "wasm"))]
            Self::Refining(Solver::Splr, clauses) => splr::solve(clauses, core, stop),
            Self::Refining(Solver::Varisat, clauses) => varisat::solve(clauses, core, stop),
            Self::Refining(..) => unreachable!("only a solver that is built in is started"),
        }
    }
}

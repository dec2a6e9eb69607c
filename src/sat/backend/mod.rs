//! The three SAT solvers, behind one seam.

#[cfg(feature = "cadical")]
mod cadical;
mod hints;
mod numbering;
mod refine;
mod splr;
mod varisat;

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
        self != Self::Cadical || cfg!(feature = "cadical")
    }

    /// Whether one instance can decide several problems, under assumptions.
    pub fn takes_assumptions(self) -> bool {
        self == Self::Cadical
    }
}

pub(super) enum Backend {
    #[cfg(feature = "cadical")]
    Cadical(cadical::Cadical),
    /// A solver that is run once on these clauses, and has its models checked afterwards.
    Refining(Solver, Vec<ClauseId>),
}

impl Backend {
    /// `assumable` are all the literals that [`Backend::solve`] may be given.
    #[cfg_attr(not(feature = "cadical"), expect(unused_variables))]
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
        #[cfg(feature = "cadical")]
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
            #[cfg(feature = "cadical")]
            Self::Cadical(cadical) => cadical.solve(assumptions, core, stop),
            Self::Refining(..) if !assumptions.is_empty() => {
                unreachable!("only CaDiCaL is given several problems")
            }
            Self::Refining(Solver::Splr, clauses) => splr::solve(clauses, core, stop),
            Self::Refining(_, clauses) => varisat::solve(clauses, core, stop),
        }
    }
}

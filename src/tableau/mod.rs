//! The direct tableau prover. It shares no code with the SAT engines, so each vouches for the other.

mod assemble;
mod branch;
mod derive;
mod lemmas;
mod order;
mod search;

pub use lemmas::as_lemmas;

use crate::certificate::Tableau;
use crate::formula::{Problem, Sign};
use crate::limits;
use crate::stop::{Reason, Stop};
use order::Order;
use search::{Budget, Ending, Search};

pub enum Outcome {
    /// The sign of each formula on a fully expanded open branch.
    Open(Vec<Sign>),
    Closed(Tableau),
}

/// How hard to look for a pure tableau. Both budgets count steps, never time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// Give up soon: there is a proof by lemmas to fall back on.
    Modest,
    /// Give up at the limit on a tableau's size.
    Full,
    /// Search on past that limit, recording nothing, in case a branch stays open.
    Unbounded,
}

pub struct Prover<'a> {
    pub problem: &'a Problem,
    /// The problem's roots that may stand at the root of the tableau.
    pub roots: Vec<usize>,
    /// Whether only urfathers are decomposed.
    pub blocking: bool,
    pub effort: Effort,
    /// Whether to try further orders of rules for a smaller tableau.
    pub shorten: bool,
    pub stop: &'a Stop,
}

impl Prover<'_> {
    const MODEST_NODES: usize = 6_000;
    /// Nodes that all further orders may visit together, with modest effort.
    const SHORTENING_NODES: usize = 20_000;

    /// `None` if the search outgrew its effort.
    pub fn prove(&self) -> Result<Option<Outcome>, Reason> {
        let mut search = Search::new(self);
        let budget = match self.effort {
            Effort::Modest => Budget {
                nodes: Self::MODEST_NODES,
                goes_on: false,
            },
            effort => Budget {
                nodes: limits::TABLEAU_NODES,
                goes_on: effort == Effort::Unbounded,
            },
        };
        let mut best = match search.run(&Order::first(), budget)? {
            Ending::Open(signs) => return Ok(Some(Outcome::Open(signs))),
            Ending::Closed(tableau) if tableau.nodes.len() < limits::TABLEAU_NODES => tableau,
            _ => return Ok(None),
        };
        if self.shorten {
            self.shorten(&mut best, &mut search)?;
        }
        Ok(Some(Outcome::Closed(best)))
    }

    /// Tries further orders until several in a row bring nothing. The larger the tableau, the
    /// more there is to gain, and the longer it goes on.
    fn shorten(&self, best: &mut Tableau, search: &mut Search<'_>) -> Result<(), Reason> {
        let scale = if self.effort == Effort::Modest { 1 } else { 12 };
        let (mut allowance, mut cost_of_best, mut failures) =
            (scale * Self::SHORTENING_NODES, search.nodes_visited(), 0);
        for seed in 1.. {
            if allowance == 0 || failures >= scale * (best.nodes.len() / 8).min(8) {
                break;
            }
            let budget = Budget {
                nodes: (cost_of_best + cost_of_best / 2).min(allowance),
                goes_on: false,
            };
            match search.run(&Order::varied(seed, self.problem, best), budget)? {
                Ending::Closed(tableau) if tableau.nodes.len() < best.nodes.len() => {
                    (*best, cost_of_best, failures) = (tableau, search.nodes_visited(), 0)
                }
                _ => failures += 1,
            }
            allowance = allowance.saturating_sub(search.nodes_visited());
        }
        Ok(())
    }
}

//! The direct tableau prover. It shares no code with the SAT engines, so each vouches for the other.

mod assemble;
mod branch;
mod derive;
mod lemmas;
mod order;
mod prospects;
mod record;
mod search;
mod users;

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
        let nodes = match self.effort {
            Effort::Modest => Self::MODEST_NODES,
            Effort::Full | Effort::Unbounded => limits::TABLEAU_NODES,
        };
        let goes_on = self.effort == Effort::Unbounded;
        let budget = Budget { nodes, goes_on };
        let mut best = match search.run(&Order::first(), budget)? {
            Ending::Open(signs) => return Ok(Some(Outcome::Open(signs))),
            Ending::Closed(tableau) if tableau.nodes.len() < limits::TABLEAU_NODES => tableau,
            Ending::Closed(_) | Ending::OverBudget => return Ok(None),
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
        let mut allowance = scale * Self::SHORTENING_NODES;
        let mut cost_of_best = search.nodes_visited();
        let mut failures = 0;
        for seed in 1.. {
            let patience = scale * (best.nodes.len() / 8).min(8);
            if allowance == 0 || failures >= patience {
                break;
            }
            // A search that costs much more than the best one seldom ends in a smaller tableau.
            let budget = Budget {
                nodes: (cost_of_best + cost_of_best / 2).min(allowance),
                goes_on: false,
            };
            let order = Order::varied(seed, self.problem, best);
            match search.run(&order, budget)? {
                Ending::Closed(tableau) if tableau.nodes.len() < best.nodes.len() => {
                    *best = tableau;
                    cost_of_best = search.nodes_visited();
                    failures = 0;
                }
                Ending::Closed(_) | Ending::Open(_) | Ending::OverBudget => failures += 1,
            }
            allowance = allowance.saturating_sub(search.nodes_visited());
        }
        Ok(())
    }
}

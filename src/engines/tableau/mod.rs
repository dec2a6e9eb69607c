//! The direct tableau prover. It shares no code with the SAT engines, so each vouches for the other.

mod assemble;
mod branch;
mod derive;
mod draft;
mod lemmas;
mod order;
mod paths;
mod prospects;
mod record;
mod search;
mod tighten;

pub use lemmas::as_lemmas;

use hashbrown::HashSet;

use crate::evidence::Tableau;
use crate::limits;
use crate::problem::{Id, Problem, Sign};
use crate::stop::{Reason, Stop};
use assemble::assemble;
use draft::Draft;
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
    /// Nodes that further orders may visit in vain, with modest effort.
    const FIRST_CREDIT: usize = 250;
    /// What each node saved adds to that.
    const REWARD: usize = 16;

    /// `None` if the search outgrew its effort.
    pub fn prove(&self) -> Result<Option<Outcome>, Reason> {
        let mut search = Search::new(self);
        let nodes = match self.effort {
            Effort::Modest => Self::MODEST_NODES,
            Effort::Full | Effort::Unbounded => limits::TABLEAU_NODES,
        };
        let goes_on = self.effort == Effort::Unbounded;
        let budget = Budget { nodes, goes_on };
        let best: Draft = match search.run(&Order::first(self), budget)? {
            Ending::Open(signs) => return Ok(Some(Outcome::Open(signs))),
            Ending::Closed if search.draft.support.nodes < limits::TABLEAU_NODES => {
                self.shortest(&mut search)?
            }
            Ending::Closed | Ending::OverBudget => return Ok(None),
        };
        Ok(Some(Outcome::Closed(assemble(&best, self)?)))
    }

    /// Tries further orders while they pay, and until several in a row bring nothing.
    fn shortest(&self, search: &mut Search<'_>) -> Result<Draft, Reason> {
        let mut cost_of_best = search.nodes_visited();
        let mut best: Draft = std::mem::take(&mut search.draft);
        if !self.shorten {
            return Ok(best);
        }
        let (scale, mut credit): (usize, usize) = match self.effort {
            Effort::Modest => (1, Self::FIRST_CREDIT),
            Effort::Full | Effort::Unbounded => (12, usize::MAX),
        };
        let allowance = scale * Self::SHORTENING_NODES;
        let mut useful: HashSet<Id> = HashSet::new();
        let (mut spent, mut failures): (usize, usize) = (0, 0);
        for seed in 1.. {
            let patience = scale * (best.support.nodes / 8).min(8);
            if spent >= credit.min(allowance) || failures >= patience {
                break;
            }
            if failures == 0 {
                useful.clear();
                useful.extend(best.decomposed_formulas());
            }
            // A search that costs much more than the best one seldom ends in a smaller tableau.
            let budget = Budget {
                nodes: (cost_of_best + cost_of_best / 8).min(allowance - spent),
                goes_on: false,
            };
            let ending = search.run(&Order::varied(seed, &useful), budget)?;
            spent += search.nodes_visited();
            if matches!(ending, Ending::Closed) && search.draft.support.nodes < best.support.nodes {
                let saved = best.support.nodes - search.draft.support.nodes;
                credit = credit.saturating_add(saved * Self::REWARD);
                cost_of_best = search.nodes_visited();
                std::mem::swap(&mut best, &mut search.draft);
                failures = 0;
            } else {
                failures += 1;
            }
        }
        Ok(best)
    }
}

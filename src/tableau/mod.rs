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
    const MOST_ORDERS: usize = 120;
    /// Nodes that all further orders may visit together.
    const SHORTENING_NODES: usize = 40_000;

    /// `None` if the search outgrew its effort.
    pub fn prove(&self) -> Result<Option<Outcome>, Reason> {
        let mut search = Search::new(self);
        let budget = match self.effort {
            Effort::Modest => Budget { nodes: Self::MODEST_NODES, goes_on: false },
            effort => Budget { nodes: limits::TABLEAU_NODES, goes_on: effort == Effort::Unbounded },
        };
        let mut best = match search.run(&Order::first(), budget)? {
            Ending::Open(signs) => return Ok(Some(Outcome::Open(signs))),
            Ending::Closed(tableau) if tableau.nodes.len() < limits::TABLEAU_NODES => tableau,
            _ => return Ok(None),
        };
        let (first_cost, mut spent) = (search.nodes_visited(), 0);
        let allowance = Self::SHORTENING_NODES * if self.effort == Effort::Modest { 1 } else { 10 };
        for attempt in 1..=Self::MOST_ORDERS {
            if !self.shorten || attempt > 2 * best.nodes.len() || spent > allowance {
                break;
            }
            let budget = Budget { nodes: (first_cost + first_cost / 2).min(allowance), goes_on: false };
            if let Ending::Closed(tableau) = search.run(&Order::varied(attempt as u64, self.problem, &best), budget)?
                && tableau.nodes.len() < best.nodes.len()
            {
                best = tableau;
            }
            spent += search.nodes_visited();
        }
        Ok(Some(Outcome::Closed(best)))
    }
}

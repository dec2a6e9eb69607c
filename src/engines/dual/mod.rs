//! The dual tableau prover. It shares no code with the SAT engines.

mod assemble;
mod branch;
mod choose;
mod classes;
mod equality;
mod formulas;
mod record;
mod search;

use crate::evidence::{Dual, DualNode};
use crate::problem::{Problem, Sign};
use crate::stop::{Reason, Stop};
use choose::Chooser;
use formulas::Formulas;
use search::Search;

pub enum Outcome {
    /// The sign of each formula on a saturated branch.
    Open(Vec<Sign>),
    Closed(Dual),
}

pub struct Prover<'a> {
    pub problem: &'a Problem,
    /// The problem's roots that may stand at the root of the tableau, in ascending order.
    pub roots: Vec<usize>,
    /// The most steps that the first search may record.
    pub steps: usize,
    /// Whether to try further orders of rules for a smaller tableau.
    pub shorten: bool,
    pub stop: &'a Stop,
}

impl Prover<'_> {
    /// Rules that all orders may apply together.
    const SHORTENING_WORK: usize = 200_000;
    /// Orders that may fail in a row, for each split of the best tableau.
    const PATIENCE: usize = 12;

    /// `None` if the search outgrew its steps.
    pub fn prove(&self) -> Result<Option<Outcome>, Reason> {
        let formulas: Formulas<'_> = Formulas::new(self.problem, &self.roots);
        let mut search: Search<'_> = Search::new(&formulas, Chooser::first(), self.stop);
        Ok(match search.run(self.steps)? {
            Some(Outcome::Closed(first)) if self.shorten => {
                let shortest: Dual = self.shortest(&formulas, first, &search)?;
                Some(Outcome::Closed(shortest))
            }
            outcome => outcome,
        })
    }

    fn shortest(
        &self,
        formulas: &Formulas<'_>,
        mut best: Dual,
        first: &Search<'_>,
    ) -> Result<Dual, Reason> {
        let (mut spent, mut failures): (usize, usize) = (first.work(), 0);
        for seed in 1.. {
            let leaves = best
                .nodes
                .iter()
                .filter(|node: &&DualNode| node.rule.closes());
            let splits: usize = leaves.count() - 1;
            if spent >= Self::SHORTENING_WORK || failures >= Self::PATIENCE * splits {
                break;
            }
            let mut search: Search<'_> = Search::new(formulas, Chooser::varied(seed), self.stop);
            // A search that costs much more than the first seldom ends in a smaller tableau.
            match search.run(2 * first.steps())? {
                Some(Outcome::Closed(found)) if found.nodes.len() < best.nodes.len() => {
                    best = found;
                    failures = 0;
                }
                _ => failures += 1,
            }
            spent += search.work();
        }
        Ok(best)
    }
}

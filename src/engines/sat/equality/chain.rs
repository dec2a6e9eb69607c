//! Finds a short chain of equalities between two terms of one class: their path in the proof
//! forest, with any true equality as a shortcut.

use super::closure::{Closure, Term};
use super::tables::Marks;
use super::{Reasoner, State};
use crate::engines::sat::literal::Var;

/// A term of a chain, with the cause of its equality to the one before.
#[derive(Clone, Copy)]
pub struct Link {
    pub term: Term,
    pub cause: Var,
}

#[derive(Default)]
pub struct ChainFinder {
    /// The chain at hand. The cause of its first link means nothing.
    pub chain: Vec<Link>,
    /// Only equalities assigned before this place on the trail may serve as shortcuts.
    pub horizon: u32,
    climbs: [Vec<Term>; 2],
    climbed: Marks<Term>,
}

impl ChainFinder {
    /// Fills `climbs` with the ways from two terms up to their common ancestor. Climbing in
    /// turns keeps the cost to the length of the path, however deep the tree.
    fn climb(&mut self, from: Term, to: Term, closure: &Closure) {
        self.climbed.reset(closure.term_count());
        self.climbs.iter_mut().for_each(Vec::clear);
        let mut tops = [from, to];
        let mut side = 0;
        let ancestor = loop {
            let term = tops[side];
            if term != Term::NONE {
                self.climbs[side].push(term);
                if self.climbed.contains(term) {
                    break term;
                }
                self.climbed.insert(term);
                tops[side] = closure.forest[term].parent;
            }
            assert!(
                tops != [Term::NONE; 2],
                "only terms of one class are connected"
            );
            side = 1 - side;
        };
        // The side that came first may have climbed past it.
        let first = &mut self.climbs[1 - side];
        while first.last().is_some_and(|&last| last != ancestor) {
            first.pop();
        }
    }
}

impl Reasoner {
    /// Makes the chain at hand one between two terms of one class.
    pub(super) fn start_chain(&mut self, from: Term, to: Term) {
        self.chains.chain.clear();
        self.extend_chain(from, Var::NONE, to);
    }

    /// Goes on to `from` by `cause`, and from there to a term of its class.
    pub(super) fn extend_chain(&mut self, from: Term, cause: Var, to: Term) {
        self.chains.chain.push(Link { term: from, cause });
        if from == to {
            return;
        }
        // Shortcuts leave the links below this alone.
        let floor = self.chains.chain.len();
        self.chains.climb(from, to, &self.closure);
        let [up, down] = std::mem::take(&mut self.chains.climbs);
        for step in up.windows(2) {
            let (child, parent) = (step[0], step[1]);
            self.append(floor, parent, self.closure.forest[child].cause);
        }
        // The common ancestor ends both climbs, and is in the chain already.
        for &child in down.iter().rev().skip(1) {
            self.append(floor, child, self.closure.forest[child].cause);
        }
        self.chains.climbs = [up, down];
        // Appending has tried every shortcut over two links, but not one over the whole path.
        if self.chains.chain.len() > floor + 2
            && let Some(cause) = self.shortcut(from, to)
        {
            self.chains.chain.truncate(floor);
            self.chains.chain.push(Link { term: to, cause });
        }
    }

    /// Appends a term, after dropping each last link that a shortcut to it bypasses.
    fn append(&mut self, floor: usize, term: Term, mut cause: Var) {
        while self.chains.chain.len() > floor {
            let chain = &self.chains.chain;
            let last_but_one = chain[chain.len() - 2].term;
            let Some(shortcut) = self.shortcut(last_but_one, term) else {
                break;
            };
            self.chains.chain.pop();
            cause = shortcut;
        }
        self.chains.chain.push(Link { term, cause });
    }

    fn shortcut(&self, a: Term, b: Term) -> Option<Var> {
        let var = self.variable(a, b)?;
        let is_usable = self.states[var] == State::True
            && self.equalities[var].assigned_at < self.chains.horizon;
        is_usable.then_some(var)
    }
}

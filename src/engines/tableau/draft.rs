//! The part of a record that makes up a tableau. It tells the size without writing the tableau.

use super::record::{Line, Record, Subtree};
use crate::problem::Id;

/// What the closures and decompositions of a subtree rest on.
#[derive(Default)]
pub struct Support {
    /// The subtree, and all below it.
    pub subtrees: Vec<usize>,
    /// The numbers of the equality steps.
    pub steps: Vec<u32>,
    /// For each root, whether it is used.
    pub roots: Vec<bool>,
    /// All but the root.
    pub nodes: usize,
    is_step_used: Vec<bool>,
}

impl Support {
    /// Becomes the support of the subtree `whole`.
    pub fn trace(&mut self, record: &Record, whole: usize, root_count: usize) {
        self.steps.clear();
        self.roots.clear();
        self.roots.resize(root_count, false);
        self.is_step_used.clear();
        self.is_step_used
            .resize(record.equalities.steps.len(), false);
        self.subtrees.clear();
        self.subtrees.push(whole);
        self.nodes = 0;
        let mut visited: usize = 0;
        while let Some(&subtree) = self.subtrees.get(visited) {
            visited += 1;
            match &record.subtrees[subtree] {
                Subtree::Closure(closure) => {
                    self.nodes += 1;
                    closure.premises().for_each(|line: Line| self.cite(line));
                }
                Subtree::Fork(fork) => {
                    self.cite(Line::Labelled(fork.premise));
                    for child in &fork.children[..fork.compound.disjuncts().len()] {
                        self.nodes += 1;
                        self.subtrees.push(child.subtree);
                    }
                }
            }
        }
        let mut visited: usize = 0;
        while let Some(&number) = self.steps.get(visited) {
            visited += 1;
            let step = &record.equalities.steps[number as usize];
            for &line in record.equalities.premises(step) {
                self.cite(line);
            }
        }
        self.nodes += self.steps.len();
    }

    fn cite(&mut self, line: Line) {
        match line {
            // The roots were labelled first, so their serials count from 0.
            Line::Labelled(serial) if (serial as usize) < self.roots.len() => {
                self.roots[serial as usize] = true;
            }
            Line::Derived(number) if !self.is_step_used[number as usize] => {
                self.is_step_used[number as usize] = true;
                self.steps.push(number);
            }
            Line::Labelled(_) | Line::Related(_) | Line::Derived(_) => {}
        }
    }
}

/// A closed tableau as a search left it.
#[derive(Default)]
pub struct Draft {
    pub record: Record,
    pub support: Support,
    /// The number of serials that the search gave out.
    pub serials: usize,
}

impl Draft {
    pub fn decomposed_formulas(&self) -> impl Iterator<Item = Id> {
        let formula = |&subtree: &usize| match &self.record.subtrees[subtree] {
            Subtree::Fork(fork) => Some(fork.formula),
            Subtree::Closure(_) => None,
        };
        self.support.subtrees.iter().filter_map(formula)
    }
}

//! The fewest replacements by given identities that lead from one subformula to another.
//!
//! It is congruence closure in the manner of Dijkstra's algorithm: pairs are settled cheapest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;
use itertools::iproduct;

use super::Finder;
use crate::problem::{Connective, Dag, Form, Id, Node};
use crate::stop::Reason;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Way {
    /// By the identity at this place among the given ones.
    Given(usize),
    /// Argument by argument, of this connective.
    Arguments(Connective),
    Through(Id),
}

/// The lower formula comes first.
type Pair = (Id, Id);

#[derive(Default)]
pub struct Equalities {
    settled: HashMap<Pair, (u32, Way)>,
    equals: HashMap<Id, Vec<(Id, u32)>>,
    parents: HashMap<Id, Vec<(Connective, Id)>>,
    waiting: BinaryHeap<Reverse<(u32, Pair, Way)>>,
}

fn pair(a: Id, b: Id) -> Pair {
    (a.min(b), a.max(b))
}

/// A defined `↔` counts as a connective too, or each of its arguments would be replaced twice.
pub fn arguments(dag: &Dag, formula: Id, connective: Connective) -> Option<(Id, Id)> {
    let defined = || {
        Form::Iff
            .arguments(dag, formula)
            .filter(|_| connective == Connective::Iff)
    };
    dag.arguments(formula, connective).or_else(defined)
}

impl Finder<'_> {
    /// The one of the `wanted` identities that the `given` ones yield most cheaply, and how.
    pub(super) fn cheapest_equality(
        &mut self,
        given: &[Id],
        wanted: &[Id],
    ) -> Result<Option<(Id, Equalities)>, Reason> {
        let sides = |identity: &Id| self.formulas.sides(*identity);
        let targets: Vec<(Id, Id)> = wanted.iter().filter_map(sides).collect();
        if let Some(place) = targets.iter().position(|(left, right)| left == right) {
            return Ok(Some((wanted[place], Equalities::default())));
        }
        let equations: Vec<(Id, Id)> = given.iter().filter_map(sides).collect();
        let mut found = Equalities::default();
        let all = equations.iter().chain(&targets).flat_map(|&(a, b)| [a, b]);
        let size: usize = found.read(&self.formulas, all);
        self.spend(8 * size)?;
        for (place, &(left, right)) in equations.iter().enumerate() {
            found.offer(left, right, 1, Way::Given(place));
        }
        while let Some(Reverse((cost, (a, b), way))) = found.waiting.pop() {
            if found.settled.contains_key(&(a, b)) {
                continue;
            }
            found.settled.insert((a, b), (cost, way));
            if let Some(place) = targets.iter().position(|&(c, d)| pair(c, d) == (a, b)) {
                return Ok(Some((wanted[place], found)));
            }
            let tried: usize = found.follow(a, b, cost, &self.formulas);
            self.spend(4 * tried + targets.len())?;
        }
        Ok(None)
    }
}

impl Equalities {
    /// Of two formulas that are equal, and not the same.
    pub fn way(&self, from: Id, to: Id) -> Way {
        self.settled[&pair(from, to)].1
    }

    fn read(&mut self, dag: &Dag, roots: impl Iterator<Item = Id>) -> usize {
        let formulas = dag.few_subformulas(roots);
        for &formula in &formulas {
            let Node::Compound(main, left, right) = dag.node(formula) else {
                continue;
            };
            let defined = Form::Iff
                .arguments(dag, formula)
                .map(|(a, b)| (Connective::Iff, a, b));
            for (connective, a, b) in defined.into_iter().chain([(main, left, right)]) {
                for argument in [a, b].into_iter().take(1 + usize::from(a != b)) {
                    self.parents
                        .entry(argument)
                        .or_default()
                        .push((connective, formula));
                }
            }
        }
        formulas.len()
    }

    fn cost(&self, a: Id, b: Id) -> Option<u32> {
        if a == b {
            Some(0)
        } else {
            Some(self.settled.get(&pair(a, b))?.0)
        }
    }

    fn offer(&mut self, a: Id, b: Id, cost: u32, way: Way) {
        if self.cost(a, b).is_none() {
            self.waiting.push(Reverse((cost, pair(a, b), way)));
        }
    }

    /// Offers what a settled pair leads to, and counts what it tried.
    fn follow(&mut self, a: Id, b: Id, cost: u32, dag: &Dag) -> usize {
        let mut offers: Vec<(Id, Id, u32, Way)> = Vec::new();
        for (near, far) in [(a, b), (b, a)] {
            let equals: &mut Vec<(Id, u32)> = self.equals.entry(near).or_default();
            for &(other, further) in equals.iter() {
                offers.push((other, far, cost.saturating_add(further), Way::Through(near)));
            }
            equals.push((far, cost));
        }
        let parents = |formula: Id| self.parents.get(&formula).map_or(&[][..], Vec::as_slice);
        let tried: usize = offers.len() + parents(a).len() * parents(b).len();
        for (&(main, one), &(other_main, other)) in iproduct!(parents(a), parents(b)) {
            if main == other_main
                && let Some(cost) = self.cost_by_arguments(main, one, other, dag)
            {
                offers.push((one, other, cost, Way::Arguments(main)));
            }
        }
        for (from, to, cost, way) in offers {
            self.offer(from, to, cost, way);
        }
        tried
    }

    fn cost_by_arguments(&self, main: Connective, one: Id, other: Id, dag: &Dag) -> Option<u32> {
        let ((a, b), (c, d)) = (arguments(dag, one, main)?, arguments(dag, other, main)?);
        let right: u32 = if (a, c) == (b, d) {
            0
        } else {
            self.cost(b, d)?
        };
        Some(self.cost(a, c)?.saturating_add(right))
    }

    /// The places of the given identities that lead from one formula to the other.
    pub fn used(&self, from: Id, to: Id, dag: &Dag) -> Vec<usize> {
        let mut used: Vec<usize> = Vec::new();
        let mut seen: hashbrown::HashSet<(Id, Id)> = hashbrown::HashSet::new();
        let mut pending: Vec<(Id, Id)> = vec![(from, to)];
        while let Some((from, to)) = pending.pop() {
            let is_new: bool = from != to && seen.insert(pair(from, to));
            match is_new.then(|| self.way(from, to)) {
                None => {}
                Some(Way::Given(place)) => used.push(place),
                Some(Way::Through(middle)) => pending.extend([(middle, to), (from, middle)]),
                Some(Way::Arguments(main)) => {
                    let both = arguments(dag, from, main).zip(arguments(dag, to, main));
                    pending.extend(
                        both.into_iter()
                            .flat_map(|((a, b), (c, d))| [(b, d), (a, c)]),
                    );
                }
            }
        }
        used
    }
}

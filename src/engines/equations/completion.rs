//! Unfailing Knuth–Bendix completion, until the sides of the goal have one normal form.
//!
//! A critical pair waits as its overlap and its weight alone, and is made again when its turn comes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::critical::{Overlap, Pair};
use super::definitions::Definitions;
use super::joinability::is_ground_joinable;
use super::order::{Variables, is_greater};
use super::rearrange::Operation;
use super::rewrite::Rules;
use super::strategy::Strategy;
use super::term::{Cell, Term, VARIABLES, numbering, renamed, variables};
use super::{Chain, Cite, Equation, Proof, Theory};
use crate::stop::{Reason, Stop};

/// Together these keep its memory to some hundreds of megabytes.
const MOST_WAITING: usize = 8_000_000;
const MOST_EQUATIONS: usize = 100_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Candidate {
    Equation(u32),
    Pair(Overlap),
}

pub struct Completion {
    strategy: Strategy,
    /// Every one that was ever kept, with its generation.
    equations: Vec<Equation>,
    depths: Vec<u32>,
    rules: Rules,
    /// The numbers of the rules that are not retired.
    active: Vec<usize>,
    operations: Vec<Operation>,
    waiting: BinaryHeap<Reverse<(u32, Candidate)>>,
    /// From each side of the goal to its normal form.
    goal: [Chain; 2],
    definitions: Definitions,
    pair: Pair,
}

impl Completion {
    pub fn new(theory: &Theory, strategy: Strategy) -> Self {
        let mut equations: Vec<Equation> = theory.equations.clone();
        let definitions = strategy
            .names_goal
            .then(|| Definitions::of_goal(theory, &mut equations));
        let stated = (0..equations.len() as u32).map(|it| Reverse((0, Candidate::Equation(it))));
        Self {
            strategy,
            waiting: stated.collect(),
            depths: vec![0; equations.len()],
            operations: Operation::among(&equations, 0..equations.len()),
            equations,
            rules: Rules::default(),
            active: Vec::new(),
            goal: theory.goal.clone().map(Chain::at),
            definitions: definitions.unwrap_or_default(),
            pair: Pair::default(),
        }
    }

    /// Small steps taken, for budgets.
    pub fn work(&self) -> u64 {
        self.rules.work
    }

    /// Whether it has nothing more to try, or no room.
    pub fn is_finished(&self) -> bool {
        self.waiting.is_empty() || self.equations.len() > MOST_EQUATIONS
    }

    pub fn normal_form(&mut self, term: &[Cell]) -> Term {
        let mut term: Term = term.into();
        self.rules.normalize(&mut term, Variables::Unordered);
        term
    }

    /// Does about this much more work.
    pub fn advance(&mut self, work: u64, stop: &Stop) -> Result<Option<Proof>, Reason> {
        let end: u64 = self.work().saturating_add(work);
        while self.goal[0].last() != self.goal[1].last() {
            stop.spend(64)?;
            if self.work() >= end || self.is_finished() {
                return Ok(None);
            }
            if let Some(Reverse((_, candidate))) = self.waiting.pop() {
                self.consider(candidate, stop)?;
            }
        }
        let [left, right] = self.goal.clone();
        Ok(Some(self.definitions.unfolded(Proof {
            equations: self.equations.clone(),
            goal: left.then(right.reversed()),
        })))
    }

    /// The chain between its sides, and its generation.
    fn recalled(&mut self, candidate: Candidate) -> Option<(Chain, u32)> {
        match candidate {
            Candidate::Equation(number) => {
                let [left, right] = self.equations[number as usize].sides.clone();
                let mut chain = Chain::at(left);
                chain.push(Cite::Equation(number), right);
                Some((chain, self.depths[number as usize]))
            }
            Candidate::Pair(overlap) => {
                let [outer, inner] =
                    [overlap.outer, overlap.inner].map(|it| &self.rules.all[it as usize]);
                // What took a retired rule's place has overlaps of its own.
                (!outer.is_retired && !inner.is_retired).then_some(())?;
                let [outer, inner] = [outer.equation, inner.equation];
                self.pair.set(overlap, &mut self.rules)?;
                let mut chain = Chain::at(self.pair.results[0].clone());
                chain.push(Cite::Equation(outer), self.pair.peak.clone());
                chain.push(Cite::Equation(inner), self.pair.results[1].clone());
                Some((chain, self.depth(overlap)))
            }
        }
    }

    fn depth(&self, overlap: Overlap) -> u32 {
        let of_rule = |rule: u32| self.depths[self.rules.all[rule as usize].equation as usize];
        1 + of_rule(overlap.outer).max(of_rule(overlap.inner))
    }

    fn consider(&mut self, candidate: Candidate, stop: &Stop) -> Result<(), Reason> {
        self.rules.work += 40;
        let Some((mut chain, depth)) = self.recalled(candidate) else {
            return Ok(());
        };
        self.rules.extend(&mut chain);
        chain = chain.reversed();
        self.rules.extend(&mut chain);
        let Some((equation, count)) = equation_of(chain.reversed()) else {
            return Ok(());
        };
        if self.is_redundant(&equation.sides, count) {
            return Ok(());
        }
        let number: u32 = match candidate {
            Candidate::Equation(known)
                if self.equations[known as usize].sides == equation.sides =>
            {
                known
            }
            _ => self.keep(equation, depth),
        };
        if self.split(number) {
            Ok(())
        } else {
            self.activate(number, stop)
        }
    }

    fn is_redundant(&mut self, sides: &[Term; 2], count: usize) -> bool {
        let [left, right] = sides;
        // The laws themselves, and the one that completes them, have at most three variables.
        let rearranges = |operation: &Operation| operation.sorted(left) == operation.sorted(right);
        left == right
            || self.rules.equates(left, right)
            || (left.len() > 5
                && left.len() == right.len()
                && self.operations.iter().any(rearranges))
            || is_ground_joinable(sides, count, &mut self.rules)
    }

    fn keep(&mut self, equation: Equation, depth: u32) -> u32 {
        self.equations.push(equation);
        self.depths.push(depth);
        self.equations.len() as u32 - 1
    }

    /// `a → a = b → b` cannot be oriented, but says that a side ignores a variable. If so, this
    /// queues `a → a = ANY → ANY` and `b → b = ANY → ANY` in its place.
    fn split(&mut self, number: u32) -> bool {
        let [left, right] = self.equations[number as usize].sides.clone();
        let is_above = |a: &Term, b: &Term| is_greater(a, b, Variables::Unordered);
        let has_more = |(wider, other): &(&Term, &Term)| variables(wider) & !variables(other) != 0;
        let wider = [(&right, &left), (&left, &right)]
            .into_iter()
            .find(has_more);
        let Some((wider, other)) =
            wider.filter(|_| !is_above(&left, &right) && !is_above(&right, &left))
        else {
            return false;
        };
        let shared: u32 = variables(other);
        let narrow: Term = renamed(wider, |it| {
            if shared >> it & 1 == 1 {
                Cell::variable(it)
            } else {
                Cell::ANY
            }
        });
        let mut direct = Chain::at(other.clone());
        direct.push(Cite::Equation(number), narrow);
        let mut around = Chain::at(wider.clone());
        around.push(Cite::Equation(number), other.clone());
        for (equation, _) in [direct.clone(), around.then(direct)]
            .into_iter()
            .filter_map(equation_of)
        {
            let part: u32 = self.keep(equation, self.depths[number as usize]);
            self.waiting.push(Reverse((0, Candidate::Equation(part))));
        }
        true
    }

    fn activate(&mut self, number: u32, stop: &Stop) -> Result<(), Reason> {
        let new = self
            .rules
            .add(number, &self.equations[number as usize].sides);
        self.retire_simplified(new.clone());
        for side in &mut self.goal {
            self.rules.extend(side);
        }
        if self.goal[0].last() == self.goal[1].last() {
            return Ok(());
        }
        for rule in new {
            self.active.push(rule);
            for place in 0..self.active.len() {
                stop.spend(64)?;
                let other: usize = self.active[place];
                self.queue_overlaps(rule, other);
                if other != rule {
                    self.queue_overlaps(other, rule);
                }
            }
        }
        if self.waiting.len() > MOST_WAITING {
            let mut waiting = std::mem::take(&mut self.waiting).into_vec();
            waiting.select_nth_unstable(MOST_WAITING / 2);
            self.waiting = waiting.split_off(MOST_WAITING / 2).into();
        }
        Ok(())
    }

    /// Queues again the equations that new rules rewrite.
    fn retire_simplified(&mut self, new: std::ops::Range<usize>) {
        let mut retired: Option<u32> = None;
        for old in std::mem::take(&mut self.active) {
            let equation: u32 = self.rules.all[old].equation;
            let sides: &[Term; 2] = &self.equations[equation as usize].sides;
            self.rules.work += (sides[0].len() + sides[1].len()) as u64 / 2;
            let mut both = itertools::iproduct!(&self.rules.all[new.clone()], sides);
            if !both.any(|(rule, side)| rule.rewrites(side)) {
                self.active.push(old);
                continue;
            }
            self.rules.retire(old);
            if retired != Some(equation) {
                let weight: u32 = self.strategy.weight(sides, 0) / 2;
                self.waiting
                    .push(Reverse((weight, Candidate::Equation(equation))));
            }
            retired = Some(equation);
        }
    }

    fn queue_overlaps(&mut self, outer: usize, inner: usize) {
        let head: Cell = self.rules.all[inner].from[0];
        // An overlap at the root is the same both ways round.
        let first: usize = usize::from(outer <= inner);
        for place in first..self.rules.all[outer].from.len() {
            let cell: Cell = self.rules.all[outer].from[place];
            if cell.symbol != head.symbol || cell.as_variable().is_some() {
                continue;
            }
            let overlap = Overlap {
                outer: outer as u32,
                inner: inner as u32,
                place: place as u16,
            };
            if self.pair.set(overlap, &mut self.rules).is_none()
                || self.pair.is_composite(&mut self.rules)
            {
                continue;
            }
            for result in &mut self.pair.results {
                self.rules.normalize(result, Variables::Unordered);
            }
            if self.pair.results[0] != self.pair.results[1] {
                let weight: u32 = self
                    .strategy
                    .weight(&self.pair.results, self.depth(overlap));
                self.waiting
                    .push(Reverse((weight, Candidate::Pair(overlap))));
            }
        }
    }
}

/// The equation between the ends of a chain, and the number of its variables.
fn equation_of(mut chain: Chain) -> Option<(Equation, usize)> {
    let (names, count) = numbering([&chain.terms[0], chain.last()]);
    for term in &mut chain.terms {
        *term = renamed(term, |number| names[number]);
    }
    let equation = Equation {
        sides: [chain.terms[0].clone(), chain.last().clone()],
        chain: Some(chain),
    };
    (count <= VARIABLES).then_some((equation, count))
}

//! Spells out why two formulas are in one class, by (ref), (sym), (tran) and congruence.

use itertools::Itertools;

use super::branch::{Branch, Cause};
use super::record::{Cited, Origin, Record, StepIndex};
use crate::evidence::{DualRule, Entry};
use crate::problem::{Connective, Id};

/// The sides of an identity.
type Sides = (Id, Id);

impl Record {
    /// Writes the steps that add `¬(left ≡ right)`.
    pub fn equality(&mut self, branch: &Branch<'_>, left: Id, right: Id) -> Cited {
        let mut goals: Vec<Sides> = vec![(left, right)];
        while let Some(&goal) = goals.last() {
            if self.has(branch, goal) {
                goals.pop();
                continue;
            }
            let (rule, needed): (DualRule, Vec<Sides>) = self.plan(branch, goal);
            let before: usize = goals.len();
            goals.extend(
                needed
                    .iter()
                    .rev()
                    .filter(|&&sides: &&Sides| !self.has(branch, sides)),
            );
            if goals.len() == before {
                self.conclude(branch, goal, rule, &needed);
            }
        }
        self.get(branch, (left, right))
    }

    /// The two in the order whose identity takes fewer steps.
    pub fn cheaper_way(&self, branch: &Branch<'_>, one: Id, other: Id) -> Sides {
        let is_kept: bool = one == other
            || self.has(branch, (one, other))
            || !(self.has(branch, (other, one))
                || self.lead(branch, &links(branch, (one, other))) < 0);
        if is_kept { (one, other) } else { (other, one) }
    }

    /// The place of the identity on the branch, unless only the classes put it there.
    fn stated(branch: &Branch<'_>, (left, right): Sides) -> Option<usize> {
        let place: usize = branch.place(branch.formulas.identity(left, right)?, true)?;
        (branch.facts[place].cause != Cause::Classes).then_some(place)
    }

    fn has(&self, branch: &Branch<'_>, sides: Sides) -> bool {
        let entry: Entry = Entry::Distinct(sides.0, sides.1);
        self.find(entry).is_some() || Self::stated(branch, sides).is_some()
    }

    fn get(&mut self, branch: &Branch<'_>, sides: Sides) -> Cited {
        let found: Option<Cited> = self.find(Entry::Distinct(sides.0, sides.1));
        let stated = || Some(self.cite(branch, Self::stated(branch, sides)?));
        found
            .or_else(stated)
            .expect("the identity has been derived")
    }

    /// How many more of these links are at hand as they are than turned round.
    fn lead(&self, branch: &Branch<'_>, links: &[Sides]) -> isize {
        let lead = |&(left, right): &Sides| {
            isize::from(self.has(branch, (left, right)))
                - isize::from(self.has(branch, (right, left)))
        };
        links.iter().map(lead).sum()
    }

    /// The last rule for an identity, and the identities that it needs.
    fn plan(&self, branch: &Branch<'_>, (left, right): Sides) -> (DualRule, Vec<Sides>) {
        if left == right {
            return (DualRule::Ref, Vec::new());
        }
        let turned: (DualRule, Vec<Sides>) = (DualRule::Sym, vec![(right, left)]);
        if self.has(branch, (right, left)) {
            return turned;
        }
        let links: Vec<Sides> = links(branch, (left, right));
        if links.len() > 1 {
            let is_backwards: bool = self.lead(branch, &links) < -1;
            return if is_backwards {
                turned
            } else {
                (DualRule::Tran, links)
            };
        }
        let (connective, a, c): (Connective, Id, Id) = branch.formulas.parts(left);
        let (_, b, d): (Connective, Id, Id) = branch.formulas.parts(right);
        let arguments = connective.each_argument((a, b), (c, d));
        (DualRule::Congruence(connective), arguments.collect())
    }

    fn conclude(&mut self, branch: &Branch<'_>, goal: Sides, rule: DualRule, needed: &[Sides]) {
        let premises: Vec<Cited> = needed
            .iter()
            .map(|&sides: &Sides| self.get(branch, sides))
            .collect();
        if rule != DualRule::Tran {
            self.add(
                Origin::Rule(rule),
                premises,
                vec![Entry::Distinct(goal.0, goal.1)],
            );
            return;
        }
        let mut so_far: Cited = premises[0];
        for (&link, &(_, end)) in premises.iter().zip(needed).skip(1) {
            let entry: Entry = Entry::Distinct(goal.0, end);
            so_far = self.find(entry).unwrap_or_else(|| {
                let step: StepIndex = self.add(Origin::Rule(rule), vec![so_far, link], vec![entry]);
                Cited { step, entry }
            });
        }
    }
}

fn links(branch: &Branch<'_>, (from, to): Sides) -> Vec<Sides> {
    branch
        .classes
        .path(from, to)
        .into_iter()
        .tuple_windows()
        .collect()
}

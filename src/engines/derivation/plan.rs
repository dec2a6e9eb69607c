//! Chooses how a goal is proved from the lines at hand and the facts that it needs.

use itertools::iproduct;

use super::draft::Proved;
use super::facts::{Basis, Fact};
use super::{Finder, lost};
use crate::evidence::{Ground, TruthTable};
use crate::problem::{Connective, Id};
use crate::stop::Reason;

const PARTS: usize = TruthTable::MOST_PARTS;
/// Goals that are taken apart, one inside the other. This bounds the recursion.
const DEEPEST: usize = 24;
/// After so many steps, the first way to a goal is taken, and no other is tried.
const EFFORT: u64 = 1_500_000;

impl Finder<'_> {
    /// `goal` must follow from `known` and `facts` by truth tables.
    pub(super) fn prove(
        &mut self,
        goal: Id,
        known: &[Proved],
        facts: &[usize],
        depth: usize,
    ) -> Result<Proved, Reason> {
        if let Some(line) = self.draft.find(goal, known) {
            return Ok(line);
        }
        let all: Vec<Id> = self.with_facts(&self.draft.formulas(known), facts);
        let core: Vec<usize> = self.core(&all, goal)?.ok_or_else(lost)?;
        let lines: Vec<Proved> = core
            .iter()
            .filter_map(|&it| known.get(it).copied())
            .collect();
        let needed = core
            .iter()
            .filter_map(|it| Some(facts[it.checked_sub(known.len())?]));
        let needed: Vec<usize> = needed.collect();
        if needed.is_empty() && self.parts_for(goal, &lines, PARTS).is_some() {
            return self.join(goal, &lines, PARTS);
        }
        if let Some(line) = self.by_replacement(goal, &lines) {
            return Ok(line);
        }
        let backward: Option<Proved> = match depth {
            ..DEEPEST => self.by_its_connective(goal, &lines, &needed, depth + 1)?,
            _ => None,
        };
        if let Some(proof) = backward.filter(|_| self.work > EFFORT) {
            return Ok(proof);
        }
        let forward: Proved = self.forward(goal, lines, needed, depth)?;
        Ok(self.draft.shorter(backward, forward))
    }

    /// An identity is left to a chain, which shows more.
    fn by_replacement(&mut self, goal: Id, lines: &[Proved]) -> Option<Proved> {
        let &[one, other] = lines else {
            return None;
        };
        let fits = |&(line, by): &(Proved, Proved)| {
            line != by && self.replaces(self.draft[line].formula, goal, self.draft[by].formula)
        };
        let (line, by) = iproduct!([one, other], [one, other]).find(fits)?;
        let is_identity: bool = self.formulas.sides(goal).is_some();
        (!is_identity).then(|| self.draft.infer(goal, Ground::Replace { line, by }))
    }

    fn by_its_connective(
        &mut self,
        goal: Id,
        known: &[Proved],
        facts: &[usize],
        depth: usize,
    ) -> Result<Option<Proved>, Reason> {
        let Some((main, left, right)) = self.formulas.written(goal) else {
            return Ok(None);
        };
        let halves: [Id; 2] = match main {
            Connective::Implies => {
                let known: Vec<Proved> = [known, &[self.draft.suppose(left)]].concat();
                let last: Proved = self.prove(right, &known, facts, depth)?;
                return Ok(Some(self.conditional(left, last)));
            }
            Connective::Not => {
                let falsum: Id = self.formulas.falsum();
                let known: Vec<Proved> = [known, &[self.draft.suppose(left)]].concat();
                let absurdity: Proved = self.prove(falsum, &known, facts, depth)?;
                return Ok(Some(self.reductio(goal, left, absurdity, PARTS)));
            }
            Connective::And => [left, right],
            Connective::Iff => [(left, right), (right, left)]
                .map(|(from, to)| self.formulas.apply(Connective::Implies, from, to)),
            Connective::Or | Connective::Ident => return Ok(None),
        };
        let first: Proved = self.prove(halves[0], known, facts, depth)?;
        let second: Proved = self.prove(halves[1], &[known, &[first]].concat(), facts, depth)?;
        let parts: Vec<Id> = self.as_parts([left, right]);
        Ok(Some(self.step(goal, vec![first, second], parts, PARTS)))
    }

    /// `supposition → A`, from a proof of `A` that may rest on it.
    pub(super) fn conditional(&mut self, supposition: Id, last: Proved) -> Proved {
        let consequent: Id = self.draft[last].formula;
        let formula: Id = self
            .formulas
            .apply(Connective::Implies, supposition, consequent);
        if self.draft.rests_on(last, supposition) {
            return self.draft.discharge(formula, supposition, last);
        }
        let parts: Vec<Id> = self.as_parts([supposition, consequent]);
        self.step(formula, vec![last], parts, PARTS)
    }

    /// Proves the facts one by one, and then joins them.
    fn forward(
        &mut self,
        goal: Id,
        mut known: Vec<Proved>,
        mut facts: Vec<usize>,
        depth: usize,
    ) -> Result<Proved, Reason> {
        while !facts.is_empty() {
            let (place, supposed) = self.readiest(&known, &facts)?;
            let number: usize = facts.remove(place);
            let fact: Fact = self.facts[number].clone();
            if fact.basis == Basis::Agreement && !supposed.is_empty() {
                known.push(self.draft.infer(fact.formula, Ground::Identity(None)));
                continue;
            }
            let mut conditions: Vec<Proved> = Vec::new();
            for &condition in &fact.conditions {
                conditions.push(if supposed.contains(&condition) {
                    self.draft.suppose(condition)
                } else {
                    self.join(condition, &known, PARTS)?
                });
            }
            let mut proof: Proved = self.conclusion(number, &conditions, depth)?;
            for &condition in supposed.iter().rev() {
                if self.draft.rests_on(proof, condition) {
                    proof = self.conditional(condition, proof);
                }
            }
            known.push(proof);
        }
        self.join(goal, &known, PARTS)
    }

    /// The place of the fact that is cheapest to use now, and the conditions to be supposed for it.
    fn readiest(&mut self, known: &[Proved], facts: &[usize]) -> Result<(usize, Vec<Id>), Reason> {
        let given: Vec<Id> = self.draft.formulas(known);
        let mut ranked: Vec<(usize, usize, Vec<Id>)> = Vec::new();
        for (place, &number) in facts.iter().enumerate() {
            let Fact {
                mut conditions,
                basis,
                ..
            } = self.facts[number].clone();
            conditions.retain(|condition| !given.contains(condition));
            if conditions.is_empty() {
                return Ok((place, conditions));
            } else if basis == Basis::Agreement {
                // As a law it takes one line, whatever is known.
                ranked.push((1, place, conditions));
                continue;
            }
            let mut missing: Vec<Id> = Vec::new();
            for condition in conditions {
                missing.extend(
                    self.entails(&given, condition)?
                        .is_none()
                        .then_some(condition),
                );
            }
            ranked.push((2 * missing.len(), place, missing));
        }
        let (_, place, supposed) = ranked.into_iter().min().ok_or_else(lost)?;
        Ok((place, supposed))
    }

    /// The conclusion of a fact, from lines for its conditions.
    fn conclusion(
        &mut self,
        number: usize,
        conditions: &[Proved],
        depth: usize,
    ) -> Result<Proved, Reason> {
        let Fact {
            conclusion, basis, ..
        } = self.facts[number].clone();
        let facts: Option<Vec<usize>> = match basis {
            Basis::Agreement => {
                return Ok(self
                    .draft
                    .infer(conclusion, Ground::Identity(Some(conditions[0]))));
            }
            Basis::Equations => None,
            Basis::AnyPoint(facts) => Some(facts),
        };
        let by_equations: Option<Proved> = self.by_equations(conclusion, conditions)?;
        let Some(facts) = facts else {
            return by_equations.ok_or_else(lost);
        };
        let last: Proved = match self.facts[number].block {
            Some(last) => last,
            None => {
                let outside = self.draft.formulas(conditions).into_iter();
                let outside: Vec<Proved> = outside.map(|it| self.draft.suppose(it)).collect();
                let agreement: Id = self.formulas.agreement(conclusion);
                self.prove(agreement, &outside, &facts, depth)?
            }
        };
        self.facts[number].block = Some(last);
        let by_block: Proved = self.draft.everywhere(conclusion, conditions, last);
        Ok(self.draft.shorter(by_equations, by_block))
    }

    /// An identity with no block, from the identities among `known`.
    fn by_equations(&mut self, identity: Id, known: &[Proved]) -> Result<Option<Proved>, Reason> {
        let mut equations: Vec<Proved> = known.to_vec();
        equations.retain(|&line| self.formulas.sides(self.draft[line].formula).is_some());
        let mut best: Option<Proved> = self.by_chain(identity, &equations)?;
        let length: Option<usize> = best.map(|chain| self.draft[chain].ground.length());
        if length.is_some_and(|links| links > 2) && self.work < EFFORT {
            let rewritten: Option<Proved> = self.by_rewriting(identity, &equations)?;
            best = rewritten.map(|it| self.draft.shorter(best, it)).or(best);
        }
        // A chain of two links says more than one appeal to truth tables.
        if self.logic.is_some() && length.is_none_or(|links| links > 2) {
            let mut boolean: Option<Proved> = self.by_truth_tables(identity, &equations)?;
            if boolean.is_none() {
                equations = self.with_congruences(&equations, &[identity])?;
                boolean = self.by_truth_tables(identity, &equations)?;
            }
            best = boolean.map(|it| self.draft.shorter(best, it)).or(best);
        }
        Ok(best)
    }
}

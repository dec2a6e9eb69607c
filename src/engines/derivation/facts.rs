//! Finds the truths about `≡` that a proof needs, beyond truth tables.
//!
//! An open branch that breaks a law of the logic shows a fact that rules it out. Facts are theorems,
//! so one that is found at any point serves at all.

use hashbrown::HashSet;
use itertools::Itertools;

use super::cases::{Outcome, sequent};
use super::draft::Proved;
use super::{Finder, lost, too_large};
use crate::problem::{BooleanLogic, Carried, Connective, Id, Sign};
use crate::stop::Reason;

/// Blocks about any point, one inside the other. This bounds the recursion of the search.
const MOST_NESTED: usize = 40;

#[derive(Clone, PartialEq)]
pub enum Basis {
    /// The sides of its one condition have one truth value.
    Agreement,
    /// Congruence, and Boolean steps.
    Equations,
    /// The sides agree at any point, by these earlier facts.
    AnyPoint(Vec<usize>),
}

#[derive(Clone)]
pub struct Fact {
    pub conditions: Vec<Id>,
    pub conclusion: Id,
    /// The implication from the conditions to the conclusion.
    pub formula: Id,
    pub basis: Basis,
    /// The inside of its block about any point, once that has been needed.
    pub block: Option<Proved>,
}

/// The identities that are being sought from some conditions, or were sought in vain.
#[derive(Default)]
pub struct OpenQuestions {
    in_order: Vec<(Vec<Id>, Id)>,
    all: HashSet<(Vec<Id>, Id)>,
}

impl OpenQuestions {
    /// A question that was open is settled, and the later ones may have leant on it.
    fn reopen_from(&mut self, place: usize) {
        for question in self.in_order.drain(place..) {
            self.all.remove(&question);
        }
    }
}

/// The identities of an open branch.
struct Branch {
    true_ones: Vec<Id>,
    false_ones: Vec<Id>,
}

impl Finder<'_> {
    /// Facts with which `goal` follows from `given` by truth tables, if it follows in the logic.
    pub(super) fn facts_for(
        &mut self,
        given: &[Id],
        goal: Id,
        depth: usize,
    ) -> Result<Option<Vec<usize>>, Reason> {
        if depth > MOST_NESTED {
            return Err(too_large(format!(
                "{MOST_NESTED} nested blocks about any point"
            )));
        }
        // In WH all points have the same identities, so the first point must settle each.
        let mut wanted: Vec<Id> = Vec::new();
        if depth == 0 && self.carries(Carried::Relations) {
            wanted.extend(
                self.formulas
                    .few_subformulas(given.iter().copied().chain([goal])),
            );
            wanted.retain(|&formula| self.formulas.sides(formula).is_some());
        }
        let mut used: Vec<usize> = Vec::new();
        loop {
            let all: Vec<Id> = self.with_facts(given, &used);
            let Outcome::Open(leaves) = self.cases(&sequent(&all, goal), &wanted)? else {
                return Ok(Some(used));
            };
            let with_sign = |wanted: Sign| {
                let leaves = leaves.iter().filter(|&&(_, sign)| sign == wanted);
                let formulas = leaves.map(|&(formula, _)| formula);
                formulas
                    .filter(|&it| self.formulas.sides(it).is_some())
                    .collect()
            };
            let branch = Branch {
                true_ones: with_sign(true),
                false_ones: with_sign(false),
            };
            let broken: Vec<usize> = self.facts_against(&branch, &used, depth)?;
            if broken.is_empty() {
                return Ok(None);
            }
            used.extend(broken);
        }
    }

    pub(super) fn with_facts(&self, given: &[Id], facts: &[usize]) -> Vec<Id> {
        let formulas = facts.iter().map(|&fact| self.facts[fact].formula);
        given.iter().copied().chain(formulas).collect()
    }

    fn carries(&self, carried: Carried) -> bool {
        self.logic.is_some_and(|logic| logic.carried == carried)
    }

    fn fact(&mut self, conditions: Vec<Id>, conclusion: Id, basis: Basis) -> usize {
        let implied =
            |rest: Id, &condition: &Id| self.formulas.apply(Connective::Implies, condition, rest);
        let formula: Id = conditions.iter().rfold(conclusion, implied);
        if let Some(known) = self.facts.iter().position(|fact| fact.formula == formula) {
            return known;
        }
        self.facts.push(Fact {
            conditions,
            conclusion,
            formula,
            basis,
            block: None,
        });
        self.facts.len() - 1
    }

    /// Facts that are not yet `used`, the simplest kind first. With none, the branch is a point of a model.
    fn facts_against(
        &mut self,
        branch: &Branch,
        used: &[usize],
        depth: usize,
    ) -> Result<Vec<usize>, Reason> {
        self.spend(branch.true_ones.len() * self.facts.len())?;
        if let Some(fact) = self.congruence_against(branch)? {
            return Ok(vec![fact]);
        }
        let mut facts: Vec<usize> = Vec::new();
        for &identity in &branch.true_ones {
            let agreement: Id = self.formulas.agreement(identity);
            facts.push(self.fact(vec![identity], agreement, Basis::Agreement));
        }
        facts.retain(|fact| !used.contains(fact));
        let (true, Some(logic)) = (facts.is_empty(), self.logic) else {
            return Ok(facts);
        };
        let found: Option<usize> = match logic {
            BooleanLogic {
                identity_is_free: true,
                ..
            } => self.boolean_fact_against(branch)?,
            BooleanLogic {
                carried: Carried::Everything,
                ..
            } => self.fregean_fact_against(branch, used),
            BooleanLogic {
                carried: Carried::Relations,
                ..
            } if depth > 0 => None,
            BooleanLogic {
                carried: Carried::Relations | Carried::Equalities,
                ..
            } => self.modal_fact_against(branch, depth)?,
        };
        Ok(Vec::from_iter(found))
    }

    fn congruence_against(&mut self, branch: &Branch) -> Result<Option<usize>, Reason> {
        let found = self.cheapest_equality(&branch.true_ones, &branch.false_ones)?;
        let Some((identity, equalities)) = found else {
            return Ok(None);
        };
        let (left, right) = self.formulas.sides(identity).ok_or_else(lost)?;
        let used = equalities.used(left, right, &self.formulas).into_iter();
        let conditions: Vec<Id> = used.map(|place| branch.true_ones[place]).collect();
        Ok(Some(self.fact(conditions, identity, Basis::Equations)))
    }

    fn boolean_fact_against(&mut self, branch: &Branch) -> Result<Option<usize>, Reason> {
        let supposed = branch.true_ones.iter().map(|&it| self.draft.suppose(it));
        let supposed: Vec<Proved> = supposed.collect();
        let equations: Vec<Proved> = self.with_congruences(&supposed, &branch.false_ones)?;
        for &identity in &branch.false_ones {
            if let Some(proof) = self.by_truth_tables(identity, &equations)? {
                let conditions: Vec<Id> = self.draft[proof].supposed.clone();
                return Ok(Some(self.fact(conditions, identity, Basis::Equations)));
            }
        }
        Ok(None)
    }

    fn fregean_fact_against(&mut self, branch: &Branch, used: &[usize]) -> Option<usize> {
        for &identity in &branch.false_ones {
            let agreement: Id = self.formulas.agreement(identity);
            let fact: usize = self.fact(vec![agreement], identity, Basis::AnyPoint(Vec::new()));
            if !used.contains(&fact) {
                return Some(fact);
            }
        }
        None
    }

    /// Each false identity needs a point at which its sides differ.
    fn modal_fact_against(
        &mut self,
        branch: &Branch,
        depth: usize,
    ) -> Result<Option<usize>, Reason> {
        let mut carried: Vec<Id> = branch.true_ones.clone();
        if self.carries(Carried::Relations) {
            carried.extend(branch.false_ones.iter().map(|&it| self.formulas.not(it)));
        }
        let is_broken = |fact: &Fact| {
            let is_modal = matches!(fact.basis, Basis::AnyPoint(_));
            is_modal
                && branch.false_ones.contains(&fact.conclusion)
                && fact.conditions.iter().all(|it| carried.contains(it))
        };
        if let Some(known) = self.facts.iter().position(is_broken) {
            return Ok(Some(known));
        }
        for &identity in &branch.false_ones {
            let question: (Vec<Id>, Id) = (carried.clone(), identity);
            let is_new: bool = self.open_questions.all.insert(question.clone());
            if !is_new {
                continue;
            }
            let place: usize = self.open_questions.in_order.len();
            self.open_questions.in_order.push(question);
            let agreement: Id = self.formulas.agreement(identity);
            let Some(facts) = self.facts_for(&carried, agreement, depth + 1)? else {
                continue;
            };
            self.open_questions.reopen_from(place);
            // Facts come first, so that it is conditions that are left out.
            let all: Vec<Id> = [self.with_facts(&[], &facts), carried].concat();
            let core: Vec<usize> = self.core(&all, agreement)?.ok_or_else(lost)?;
            let conditions = core.into_iter().filter(|&place| place >= facts.len());
            let conditions: Vec<Id> = conditions.map(|place| all[place]).collect_vec();
            return Ok(Some(self.fact(
                conditions,
                identity,
                Basis::AnyPoint(facts),
            )));
        }
        Ok(None)
    }
}

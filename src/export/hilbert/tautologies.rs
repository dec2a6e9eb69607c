//! Spells out one classical step of a derivation.

use super::deduction::{Deduction, Derived, Hypothesis};
use super::rules::Clash;
use crate::problem::{Connective, Id};

/// Suppositions in one step. This bounds the recursion too.
const MOST_SUPPOSITIONS: usize = 200;

pub struct Tables<'a> {
    deduction: &'a mut Deduction,
    parts: &'a [Id],
    suppositions: usize,
}

fn find(facts: &[Derived], formula: Id) -> Option<Derived> {
    facts.iter().find(|it| it.conclusion == formula).cloned()
}

impl<'a> Tables<'a> {
    pub fn new(deduction: &'a mut Deduction, parts: &'a [Id]) -> Self {
        Self {
            deduction,
            parts,
            suppositions: 0,
        }
    }

    fn analysed(&self, formula: Id, connective: Connective) -> Option<(Id, Id)> {
        let arguments = self.deduction.lines.dag.arguments(formula, connective);
        arguments.filter(|_| !self.parts.contains(&formula))
    }

    fn supposing(&mut self, formula: Id, facts: &[Derived]) -> Option<(Hypothesis, Vec<Derived>)> {
        self.suppositions += 1;
        let hypothesis: Hypothesis = self.deduction.suppose(formula);
        let facts: Vec<Derived> = [facts, &[hypothesis.into()]].concat();
        (self.suppositions <= MOST_SUPPOSITIONS).then_some((hypothesis, facts))
    }

    pub fn prove(&mut self, goal: Id, mut facts: Vec<Derived>) -> Option<Derived> {
        self.saturate(&mut facts);
        if let Some(known) = find(&facts, goal) {
            return Some(known);
        }
        if let Some((antecedent, consequent)) = self.analysed(goal, Connective::Implies) {
            let (hypothesis, facts) = self.supposing(antecedent, &facts)?;
            let last: Derived = self.prove(consequent, facts)?;
            return Some(self.deduction.discharge(hypothesis, &last));
        }
        if let Some((denied, _)) = self.analysed(goal, Connective::Not) {
            let (hypothesis, facts) = self.supposing(denied, &facts)?;
            let clash: Clash = self.clash(facts)?;
            return Some(self.deduction.deny(hypothesis, &clash));
        }
        let denial: Id = self.deduction.lines.dag.not(goal);
        let (hypothesis, facts) = self.supposing(denial, &facts)?;
        let clash: Clash = self.clash(facts)?;
        Some(self.deduction.affirm(hypothesis, &clash))
    }

    pub fn clash(&mut self, mut facts: Vec<Derived>) -> Option<Clash> {
        self.saturate(&mut facts);
        let opposed = |denied: &Derived| {
            let (formula, _) = self.analysed(denied.conclusion, Connective::Not)?;
            Some(Clash::new(find(&facts, formula)?, denied.clone()))
        };
        if let Some(clash) = facts.iter().find_map(opposed) {
            return Some(clash);
        }
        let denial: Id = self.next_case(&facts)?;
        let (hypothesis, further) = self.supposing(denial, &facts)?;
        let first: Clash = self.clash(further)?;
        if !first.uses(hypothesis) {
            return Some(first);
        }
        facts.push(self.deduction.affirm(hypothesis, &first));
        self.clash(facts)
    }

    /// The denial of the antecedent of an implication that nothing satisfies yet. One whose
    /// consequent is denied comes first, since its second case closes at once.
    fn next_case(&mut self, facts: &[Derived]) -> Option<Id> {
        let mut open: Vec<(bool, Id)> = Vec::new();
        for fact in facts {
            if let Some((a, b)) = self.analysed(fact.conclusion, Connective::Implies) {
                let [not_a, not_b] = [a, b].map(|it| self.deduction.lines.dag.not(it));
                let is_satisfied: bool = find(facts, not_a).or(find(facts, b)).is_some();
                open.extend((!is_satisfied).then(|| (find(facts, not_b).is_none(), not_a)));
            }
        }
        open.into_iter().min().map(|(_, denial)| denial)
    }

    /// Adds all that follows with no supposition.
    fn saturate(&mut self, facts: &mut Vec<Derived>) {
        let mut place: usize = 0;
        while let Some(fact) = facts.get(place).cloned() {
            let count: usize = facts.len();
            self.draw_from(&fact, facts);
            // A new fact may be the antecedent of an earlier one.
            place = if facts.len() > count { 0 } else { place + 1 };
        }
    }

    fn draw_from(&mut self, fact: &Derived, facts: &mut Vec<Derived>) {
        let lacks = |formula: Id, facts: &[Derived]| find(facts, formula).is_none();
        if let Some((a, b)) = self.analysed(fact.conclusion, Connective::Implies) {
            let minor: Option<Derived> = find(facts, a).filter(|_| lacks(b, facts));
            facts.extend(minor.map(|minor| self.deduction.apply(fact, &minor)));
        }
        let Some((denied, _)) = self.analysed(fact.conclusion, Connective::Not) else {
            return;
        };
        if self
            .analysed(denied, Connective::Not)
            .is_some_and(|(a, _)| lacks(a, facts))
        {
            facts.push(self.deduction.cancel_negations(fact));
        }
        if let Some((a, b)) = self.analysed(denied, Connective::Implies) {
            if lacks(a, facts) {
                facts.push(self.deduction.antecedent(fact));
            }
            if lacks(self.deduction.lines.dag.not(b), facts) {
                facts.push(self.deduction.denied_consequent(fact));
            }
        }
    }
}

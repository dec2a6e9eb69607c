//! A problem with nothing but what decides its answer: is there a model of the logic and the
//! axioms that designates every premise and no goal?

use std::sync::Arc;

use super::{Dag, Id, Instance, Logic, Sign};

/// What is asked of a formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// Does some model designate it? An entailment asks for validity all the same.
    Satisfiability,
    /// Does every model designate it?
    #[default]
    Validity,
}

#[derive(Clone, Debug, Default)]
pub struct BareProblem {
    pub question: Question,
    pub logic: Logic,
    pub dag: Arc<Dag>,
    /// The first `shared_len` of these are the first premises. Many problems can share the list.
    pub shared: Arc<[Id]>,
    pub shared_len: usize,
    /// The other premises.
    pub premises: Vec<Id>,
    pub goals: Vec<Id>,
    /// The schemas of its theory.
    pub axioms: Vec<Id>,
    /// The further roots of a proof under axioms. They are no part of the question.
    pub instances: Vec<Instance>,
}

impl BareProblem {
    /// The premises with `+`, and the goals with `−`.
    pub fn stated_roots(&self) -> impl Iterator<Item = (Id, Sign)> + '_ {
        let premises = self.shared[..self.shared_len].iter().chain(&self.premises);
        let goals = self.goals.iter().map(|&goal| (goal, false));
        premises.map(|&premise| (premise, true)).chain(goals)
    }

    /// What stands at the root of a tableau: the stated roots, and then the instances with `+`.
    pub fn roots(&self) -> impl Iterator<Item = (Id, Sign)> + '_ {
        let instances = self.instances.iter().map(|used| (used.formula, true));
        self.stated_roots().chain(instances)
    }

    pub fn root(&self, index: usize) -> Option<(Id, Sign)> {
        let Some(index) = index.checked_sub(self.shared_len) else {
            return Some((self.shared[index], true));
        };
        let Some(index) = index.checked_sub(self.premises.len()) else {
            return Some((self.premises[index], true));
        };
        let Some(index) = index.checked_sub(self.goals.len()) else {
            return Some((self.goals[index], false));
        };
        Some((self.instances.get(index)?.formula, true))
    }

    pub fn root_count(&self) -> usize {
        self.shared_len + self.premises.len() + self.goals.len() + self.instances.len()
    }

    /// The formulas that the question is made of: premises, goals and axioms.
    pub fn stated_formulas(&self) -> impl Iterator<Item = Id> + '_ {
        let roots = self.stated_roots().map(|(formula, _)| formula);
        roots.chain(self.axioms.iter().copied())
    }
}

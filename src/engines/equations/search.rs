//! Completes the equations of a problem by several strategies, in turns.

use super::{Completion, Proof, Strategy, Theory};
use crate::problem::{Connective, Id, Problem, SpelledDag};
use crate::stop::{Reason, Stop};

/// A proof of a problem's goal as an equation. The theory's premises are the problem's, and then
/// the antecedents of the goal.
pub struct Rewriting {
    pub theory: Theory,
    pub proof: Proof,
}

pub struct Search {
    readings: Vec<Theory>,
    /// Each with the place of its reading.
    completions: Vec<(usize, Completion)>,
    work: u64,
}

/// The antecedents of a formula, and what is left of it.
pub fn antecedents(formulas: &SpelledDag, mut formula: Id) -> (Vec<Id>, Id) {
    let mut antecedents: Vec<Id> = Vec::new();
    while let Some((Connective::Implies, antecedent, rest)) = formulas.written(formula) {
        antecedents.push(antecedent);
        formula = rest;
    }
    (antecedents, formula)
}

impl Search {
    /// It is finished at once unless the one goal, less its antecedents, is an identity, and so is
    /// some axiom.
    pub fn new(problem: &Problem) -> Self {
        let axioms: Vec<Id> = problem.axiom_formulas().collect();
        let is_identity =
            |&formula: &Id| problem.dag.arguments(formula, Connective::Ident).is_some();
        let mut premises: Vec<Id> = problem.premises.iter().map(|it| it.formula).collect();
        let mut readings: Vec<Theory> = Vec::new();
        if let (&[goal], true) = (&problem.goals[..], axioms.iter().any(is_identity)) {
            let formulas: SpelledDag = problem.respelled_dag();
            let (supposed, identity) = antecedents(&formulas, goal);
            premises.extend(supposed);
            readings = Theory::readings(&formulas, &axioms, &premises, identity);
        }
        let all = itertools::iproduct!(0..readings.len(), Strategy::SWIFT);
        let start = |(place, strategy): (usize, Strategy)| {
            (place, Completion::new(&readings[place], strategy))
        };
        Self {
            completions: all.map(start).collect(),
            readings,
            work: 0,
        }
    }

    /// Small steps taken, for budgets.
    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn is_finished(&self) -> bool {
        self.completions.is_empty()
    }

    /// Gives about this much work to the completion that is furthest behind. A proof finishes it.
    pub fn advance(&mut self, work: u64, stop: &Stop) -> Result<Option<Rewriting>, Reason> {
        /// The problem as it is written gets so many times the work of it unfolded.
        const AS_WRITTEN: u64 = 4;
        let behind = |(reading, completion): &&mut (usize, Completion)| {
            completion.work() * if *reading == 0 { 1 } else { AS_WRITTEN }
        };
        let Some((reading, completion)) = self.completions.iter_mut().min_by_key(behind) else {
            return Ok(None);
        };
        let before: u64 = completion.work();
        let proof: Option<Proof> = completion.advance(work, stop)?;
        self.work += 1 + completion.work() - before;
        let found: Option<Rewriting> = proof.map(|proof| Rewriting {
            theory: self.readings.swap_remove(*reading),
            proof,
        });
        self.completions
            .retain(|(_, it)| found.is_none() && !it.is_finished());
        Ok(found)
    }
}

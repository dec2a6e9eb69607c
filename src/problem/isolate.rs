//! Copies problems out of their file's formulas, so that their cost depends on their own size.

use std::sync::Arc;

use hashbrown::HashMap;

use super::notation::SMALL_PROBLEM;
use super::{
    Axiom, Dag, Id, Node, Notation, Premise, Problem, SharedPremises, SpelledDag, Spelling,
};
use crate::stop::{Reason, Stop};

/// The same problems over a DAG that holds their formulas alone. They must share one DAG and
/// their first `common` premises, which are copied once.
pub fn isolate(problems: &[Problem], common: usize, stop: &Stop) -> Result<Vec<Problem>, Reason> {
    let first = &problems[0];
    if !first.shares_dag {
        return Ok(problems.to_vec());
    }
    let mut copier = Copier::new(first, stop);
    let shared = SharedPremises::new(&copier.premises(first, 0..common)?);
    let mut isolated = Vec::with_capacity(problems.len());
    for problem in problems {
        isolated.push(copier.problem_after(problem, &shared, common)?);
    }
    let (dag, notation) = copier.target.into_shared();
    Problem::share(&mut isolated, &dag, &notation);
    Ok(isolated)
}

impl Problem {
    /// The problem over a DAG of its own.
    pub(crate) fn alone(&self) -> Self {
        let copies = isolate(std::slice::from_ref(self), 0, &Stop::default());
        copies
            .ok()
            .and_then(|mut copies| copies.pop())
            .unwrap_or_else(|| self.clone())
    }
}

/// Copies formulas of one problem, with their notation, into another DAG.
pub struct Copier<'a> {
    source: &'a Dag,
    notation: &'a Notation,
    pub target: SpelledDag,
    copies: HashMap<Id, Id>,
    /// The compounds above the formula in hand, each with the copy of its left side, once made.
    pending: Vec<(Id, Option<Id>)>,
    stop: &'a Stop,
}

impl<'a> Copier<'a> {
    pub fn new(source: &'a Problem, stop: &'a Stop) -> Self {
        Self {
            source: &source.dag,
            notation: &source.notation,
            target: Dag::with_capacity(source.connectives(), SMALL_PROBLEM).into(),
            copies: HashMap::with_capacity(SMALL_PROBLEM),
            pending: Vec::with_capacity(SMALL_PROBLEM),
            stop,
        }
    }

    /// The copy is yet to be given the target as its formulas.
    pub fn problem(&mut self, problem: &Problem) -> Result<Problem, Reason> {
        self.problem_after(problem, &SharedPremises::default(), 0)
    }

    /// The same, with its first `common` premises copied already.
    fn problem_after(
        &mut self,
        problem: &Problem,
        shared: &SharedPremises,
        common: usize,
    ) -> Result<Problem, Reason> {
        let own = self.premises(problem, common..problem.premises.len())?;
        let premises = shared.followed_by(common, own);
        let goals = problem
            .goals
            .iter()
            .map(|&goal| self.copy(goal))
            .collect::<Result<_, _>>()?;
        let mut copy = problem.with_roots(Arc::clone(&problem.dag), premises, goals);
        copy.axioms = self.axioms(problem)?;
        copy.instances.clone_from(&problem.instances);
        for instance in &mut copy.instances {
            instance.formula = self.copy(instance.formula)?;
        }
        let respelled = problem.spellings.iter();
        copy.spellings = respelled
            .filter_map(|(id, &spelling)| Some((*self.copies.get(id)?, spelling)))
            .collect();
        copy.typed.clone_from(&problem.typed);
        Ok(copy)
    }

    fn premises(
        &mut self,
        problem: &Problem,
        range: std::ops::Range<usize>,
    ) -> Result<Vec<Premise>, Reason> {
        range
            .filter_map(|index| problem.premises.get(index))
            .map(|premise| {
                Ok(Premise {
                    formula: self.copy(premise.formula)?,
                    ..premise
                })
            })
            .collect()
    }

    fn axioms(&mut self, problem: &Problem) -> Result<Arc<[Axiom]>, Reason> {
        if problem.axioms.is_empty() {
            return Ok(Arc::default());
        }
        let copy = |axiom: &Axiom| {
            let formula = self.copy(axiom.formula)?;
            let typed = self.notation.typed(axiom.formula).cloned();
            self.target.notation.set_typed(formula, typed);
            Ok(Axiom {
                formula,
                ..axiom.clone()
            })
        };
        problem.axioms.iter().map(copy).collect()
    }

    pub fn copy(&mut self, root: Id) -> Result<Id, Reason> {
        let mut copy: Id = self.descend(root)?;
        while let Some((id, left_copy)) = self.pending.pop() {
            self.stop.poll()?;
            let Node::Compound(connective, left, right) = self.source.node(id) else {
                unreachable!("only compounds wait for their arguments");
            };
            if left_copy.is_none() && left != right {
                self.pending.push((id, Some(copy)));
                copy = self.descend(right)?;
            } else {
                copy = self
                    .target
                    .compound(connective, left_copy.unwrap_or(copy), copy);
                self.record(id, copy);
            }
        }
        Ok(copy)
    }

    /// Goes down the left sides to a formula that needs no other copied first, and gives its copy.
    fn descend(&mut self, mut id: Id) -> Result<Id, Reason> {
        loop {
            self.stop.poll()?;
            if let Some(&copy) = self.copies.get(&id) {
                return Ok(copy);
            }
            let copy: Id = match self.source.node(id) {
                Node::Atom(_) => self
                    .target
                    .atom(self.source.atom_name(id).unwrap_or_default()),
                Node::Constant(sign) => self.target.constant(sign),
                Node::Compound(_, left, _) => {
                    self.pending.push((id, None));
                    id = left;
                    continue;
                }
            };
            self.record(id, copy);
            return Ok(copy);
        }
    }

    /// Remembers a copy, and gives it the notation of its original.
    fn record(&mut self, id: Id, copy: Id) {
        self.copies.insert(id, copy);
        let (source, target) = (self.notation, &mut self.target.notation);
        let spelling: Spelling = source.spelling(id);
        if spelling != Spelling::default() {
            target.spell(copy, spelling);
        }
        if spelling.named
            && let Some(name) = source.name(id)
        {
            target.set_name(copy, name);
            target.set_typed(copy, source.typed(id).cloned());
        }
    }
}

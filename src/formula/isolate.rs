//! Copies problems out of their file's formulas, so that their cost depends on their own size.

use std::sync::Arc;

use hashbrown::HashMap;

use super::{Axiom, Dag, Id, Node, Premise, Premises, Problem, Spelling};
use crate::stop::{Reason, Stop};

/// The same problems over a DAG that holds their formulas alone. They must share one DAG and
/// their first `common` premises, which are copied once.
pub fn isolate(problems: &[Problem], common: usize, stop: &Stop) -> Result<Vec<Problem>, Reason> {
    let first = &problems[0];
    if !first.shares_dag {
        return Ok(problems.to_vec());
    }
    let mut copier = Copier {
        source: &first.dag,
        target: Dag::new(first.connectives()),
        copies: HashMap::with_capacity(64),
        pending: Vec::new(),
        stop,
    };
    let shared = copier.premises(first, 0..common)?.into();
    let mut isolated = Vec::with_capacity(problems.len());
    for problem in problems {
        let own = copier.premises(problem, common..problem.premises.len())?;
        let premises = Premises {
            shared: Arc::clone(&shared),
            shared_len: common,
            own,
        };
        let goals = problem
            .goals
            .iter()
            .map(|&goal| copier.copy(goal))
            .collect::<Result<_, _>>()?;
        let mut copy = problem.with_roots(Arc::clone(&first.dag), premises, goals);
        copy.axioms = copier.axioms(problem)?;
        copy.instances.clone_from(&problem.instances);
        for instance in &mut copy.instances {
            instance.formula = copier.copy(instance.formula)?;
        }
        let respelled = problem.spellings.iter();
        copy.spellings = respelled
            .filter_map(|(id, &spelling)| Some((*copier.copies.get(id)?, spelling)))
            .collect();
        copy.typed.clone_from(&problem.typed);
        isolated.push(copy);
    }
    Problem::share(&mut isolated, Arc::new(copier.target));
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

struct Copier<'a> {
    source: &'a Dag,
    target: Dag,
    copies: HashMap<Id, Id>,
    pending: Vec<Id>,
    stop: &'a Stop,
}

impl Copier<'_> {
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
            let typed = self.source.notation.typed(axiom.formula).cloned();
            self.target.notation.set_typed(formula, typed);
            Ok(Axiom {
                formula,
                ..axiom.clone()
            })
        };
        problem.axioms.iter().map(copy).collect()
    }

    fn copy(&mut self, root: Id) -> Result<Id, Reason> {
        self.pending.push(root);
        while let Some(&id) = self.pending.last() {
            self.stop.poll()?;
            let copy = match self.source.node(id) {
                Node::Atom(_) => self
                    .target
                    .atom(self.source.atom_name(id).unwrap_or_default()),
                Node::Constant(sign) => self.target.constant(sign),
                Node::Compound(connective, left, right) => {
                    match (self.copies.get(&left), self.copies.get(&right)) {
                        (Some(&left), Some(&right)) => {
                            self.target.compound(connective, left, right)
                        }
                        (copied_left, _) => {
                            self.pending
                                .push(if copied_left.is_none() { left } else { right });
                            continue;
                        }
                    }
                }
            };
            self.pending.pop();
            self.copies.insert(id, copy);
            let spelling = self.source.notation.spelling(id);
            if spelling != Spelling::default() {
                self.target.notation.spell(copy, spelling);
            }
            if let Some(name) = spelling
                .named
                .then(|| self.source.notation.name(id))
                .flatten()
            {
                self.target.notation.set_name(copy, name);
                self.target
                    .notation
                    .set_typed(copy, self.source.notation.typed(id).cloned());
            }
        }
        Ok(self.copies[&root])
    }
}

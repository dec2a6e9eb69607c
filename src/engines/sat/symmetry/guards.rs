//! Finds the guards among the roots: disjunctions `t ≡ c₁ ∨ … ∨ t ≡ cₙ` with atoms `c₁, …, cₙ`.

use crate::kernel::classical::skeleton::conjuncts;
use crate::problem::{Connective, Dag, Id, Node, Problem, Sign};

/// To tell two atoms apart saves half the search at best.
const FEWEST_ATOMS: usize = 3;
/// Shared disjunctions are walked again for each use, up to this much for each formula.
const WORK_PER_FORMULA: usize = 8;

pub struct Guard {
    pub formula: Id,
    /// In ascending order.
    pub atoms: Vec<Id>,
}

pub fn guards(problem: &Problem) -> Vec<Guard> {
    let dag: &Dag = &problem.dag;
    let mut reader: Reader<'_> = Reader {
        dag,
        pending: Vec::new(),
        identities: Vec::new(),
        work_left: WORK_PER_FORMULA * dag.len(),
    };
    let mut found: Vec<Guard> = Vec::new();
    let mut is_seen: Vec<[bool; 2]> = vec![[false; 2]; dag.len()];
    let mut pending: Vec<(Id, Sign)> = problem.roots().collect();
    while let Some((formula, sign)) = pending.pop() {
        if std::mem::replace(&mut is_seen[formula.index()][usize::from(sign)], true) {
            continue;
        }
        match conjuncts(dag, (formula, sign)) {
            Some(both) => pending.extend(both),
            None => found.extend(reader.guard(formula, sign)),
        }
    }
    found.sort_by_key(|guard: &Guard| guard.formula);
    found
}

struct Reader<'a> {
    dag: &'a Dag,
    pending: Vec<(Id, Sign)>,
    /// The sides of the disjuncts so far.
    identities: Vec<(Id, Id)>,
    work_left: usize,
}

impl Reader<'_> {
    fn guard(&mut self, formula: Id, sign: Sign) -> Option<Guard> {
        self.identities.clear();
        self.pending.clear();
        // The denial of a guard is a conjunction of denied identities.
        self.pending.push((formula, !sign));
        while let Some((part, sign)) = self.pending.pop() {
            self.work_left = self.work_left.checked_sub(1)?;
            match conjuncts(self.dag, (part, sign)) {
                Some([first, second]) if first == second => self.pending.push(first),
                Some(both) => self.pending.extend(both),
                None if sign => return None,
                None => self
                    .identities
                    .push(self.dag.arguments(part, Connective::Ident)?),
            }
        }
        if self.identities.len() < FEWEST_ATOMS {
            return None;
        }
        let (left, right): (Id, Id) = self.identities[0];
        self.about(left).or_else(|| self.about(right))
    }

    fn about(&self, formula: Id) -> Option<Guard> {
        let atom = |&(left, right): &(Id, Id)| {
            let other: Id = if left == formula { right } else { left };
            let is_atom: bool = matches!(self.dag.node(other), Node::Atom(_));
            (is_atom && (left == formula || right == formula)).then_some(other)
        };
        let mut atoms: Vec<Id> = self.identities.iter().map(atom).collect::<Option<_>>()?;
        atoms.sort_unstable();
        atoms.dedup();
        Some(Guard { formula, atoms })
    }
}

//! Replays a model as an open branch. An engine gives only the signs: they fix each choice of a
//! disjunct, and the classes are the least that the equality rules allow.

use hashbrown::HashMap;

use crate::certificate::{Decomposition, Disjunct, NO_CLASS, OpenBranch, disjuncts};
use crate::formula::{Connective, Dag, Id, Node, Problem, Sign};
use crate::stop::{Reason, Stop};

pub fn open_branch(problem: &Problem, signs: &[Sign], stop: &Stop) -> Result<OpenBranch, Reason> {
    let dag = &*problem.dag;
    let (mut branch, mut classes) = (OpenBranch::default(), Classes::new(dag));
    let mut on_branch = vec![false; dag.len()];
    let mut pending: Vec<Id> = problem.root_formulas().collect();
    pending.reverse();
    while let Some(formula) = pending.pop() {
        stop.poll()?;
        let is_urfather = !std::mem::replace(&mut on_branch[formula.index()], true);
        let (true, Node::Compound(connective, left, right)) = (is_urfather, dag.node(formula))
        else {
            continue;
        };
        let sign = signs[formula.index()];
        let fits = |disjunct: &Disjunct| {
            (disjunct.left, disjunct.right) == (signs[left.index()], signs[right.index()])
        };
        // If no disjunct fits, the engine is wrong, and the checker will say so.
        let disjunct = disjuncts(connective, sign)
            .iter()
            .position(fits)
            .unwrap_or(0) as u8;
        branch.steps.push(Decomposition {
            connective,
            sign,
            formula,
            disjunct,
        });
        if connective == Connective::Ident && sign {
            classes.merge(left, right);
        }
        pending.extend([right, left]);
    }
    let formulas = || dag.ids().filter(|formula| on_branch[formula.index()]);
    if classes.has_merged {
        classes.signatures.reserve(branch.steps.len());
        formulas().try_for_each(|formula| classes.enter(formula, stop))?;
    }
    branch.class_of = vec![NO_CLASS; dag.len()];
    for formula in formulas() {
        let root = classes.find(formula);
        if branch.class_of[root.index()] == NO_CLASS {
            branch.class_of[root.index()] = branch.class_signs.len() as u32;
            branch.class_signs.push(signs[formula.index()]);
        }
        branch.class_of[formula.index()] = branch.class_of[root.index()];
    }
    Ok(branch)
}

/// Congruence closure with no way back and no explanations.
struct Classes<'a> {
    dag: &'a Dag,
    parents: Vec<Id>,
    /// For each root: its members and their uses so far, and one more than its latest use.
    lists: Vec<(u32, u32)>,
    /// A compound with an argument in the class, and the class's previous use.
    uses: Vec<(Id, u32)>,
    signatures: HashMap<(Connective, Id, Id), Id>,
    stale: Vec<Id>,
    has_merged: bool,
}

impl<'a> Classes<'a> {
    fn new(dag: &'a Dag) -> Self {
        let (uses, signatures, stale) = Default::default();
        Self {
            dag,
            parents: dag.ids().collect(),
            lists: vec![(0, 0); dag.len()],
            uses,
            signatures,
            stale,
            has_merged: false,
        }
    }

    fn find(&mut self, mut formula: Id) -> Id {
        while self.parents[formula.index()] != formula {
            let grandparent = self.parents[self.parents[formula.index()].index()];
            self.parents[formula.index()] = grandparent;
            formula = grandparent;
        }
        formula
    }

    fn merge(&mut self, a: Id, b: Id) {
        let (a, b) = (self.find(a), self.find(b));
        if a == b {
            return;
        }
        let (small, large) = if self.lists[a.index()].0 <= self.lists[b.index()].0 {
            (a, b)
        } else {
            (b, a)
        };
        let (weight, mut next) = self.lists[small.index()];
        self.parents[small.index()] = large;
        self.lists[large.index()].0 += weight + 1;
        self.has_merged = true;
        while next != 0 {
            let (user, previous) = self.uses[next as usize - 1];
            self.uses[next as usize - 1].1 =
                std::mem::replace(&mut self.lists[large.index()].1, next);
            self.stale.push(user);
            next = previous;
        }
    }

    /// Takes in a formula whose arguments are in already.
    fn enter(&mut self, formula: Id, stop: &Stop) -> Result<(), Reason> {
        let Node::Compound(connective, left, right) = self.dag.node(formula) else {
            return Ok(());
        };
        for argument in [left, right].into_iter().take(connective.arity()) {
            let root = self.find(argument);
            let (weight, latest) = &mut self.lists[root.index()];
            self.uses.push((formula, *latest));
            (*weight, *latest) = (*weight + 1, self.uses.len() as u32);
        }
        self.stale.push(formula);
        while let Some(user) = self.stale.pop() {
            stop.spend(4)?;
            if let Node::Compound(connective, left, right) = self.dag.node(user) {
                let signature = (connective, self.find(left), self.find(right));
                let twin = *self.signatures.entry(signature).or_insert(user);
                self.merge(user, twin);
            }
        }
        Ok(())
    }
}

//! The subformulas of the roots, which are all that a branch may speak of.

use hashbrown::HashMap;

use crate::problem::{Connective, Dag, Id, Node, Problem, Sign};

pub struct Formulas<'a> {
    pub dag: &'a Dag,
    /// Each root's number, formula and sign.
    pub roots: Vec<(u32, Id, Sign)>,
    /// Arguments come first.
    pub all: Vec<Id>,
    users: Vec<Vec<Id>>,
    negations: Vec<Option<Id>>,
    identities: HashMap<(Id, Id), Id>,
}

impl<'a> Formulas<'a> {
    pub fn new(problem: &'a Problem, roots: &[usize]) -> Self {
        let dag: &Dag = &problem.dag;
        let numbered = |&root: &usize| {
            let (formula, sign): (Id, Sign) = problem.root(root)?;
            Some((root as u32, formula, sign))
        };
        let roots: Vec<(u32, Id, Sign)> = roots.iter().filter_map(numbered).collect();
        let mut formulas: Self = Self {
            dag,
            all: dag.subformulas(roots.iter().map(|root: &(u32, Id, Sign)| root.1)),
            roots,
            users: vec![Vec::new(); dag.len()],
            negations: vec![None; dag.len()],
            identities: HashMap::new(),
        };
        for &formula in &formulas.all {
            let Node::Compound(connective, left, right) = dag.node(formula) else {
                continue;
            };
            formulas.users[left.index()].push(formula);
            if left != right {
                formulas.users[right.index()].push(formula);
            }
            if connective == Connective::Not {
                formulas.negations[left.index()] = Some(formula);
            } else if connective == Connective::Ident {
                formulas.identities.insert((left, right), formula);
            }
        }
        formulas
    }

    /// The compounds that have it as an argument.
    pub fn users(&self, formula: Id) -> &[Id] {
        &self.users[formula.index()]
    }

    pub fn negation(&self, formula: Id) -> Option<Id> {
        self.negations[formula.index()]
    }

    pub fn identity(&self, left: Id, right: Id) -> Option<Id> {
        self.identities.get(&(left, right)).copied()
    }

    /// The connective and arguments of a formula that is known to be a compound.
    pub fn parts(&self, compound: Id) -> (Connective, Id, Id) {
        match self.dag.node(compound) {
            Node::Compound(connective, left, right) => (connective, left, right),
            Node::Atom(_) | Node::Constant(_) => unreachable!("only a compound has parts"),
        }
    }
}

//! Tries the assignments of an axiom or a problem, with the checker's own evaluation.

use crate::evidence::Element;
use crate::kernel::classical::algebra::{Algebra, work};
use crate::limits;
use crate::problem::{Axiom, Dag, Id, Node, Problem, Question, Schema};
use crate::stop::{Reason, Stop};
use crate::syntax::TypedModel;

/// Atoms with the names of their elements.
pub type Assignment = Vec<(String, String)>;

/// What a [`Trial`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// A schema, all of whose letters range over the elements.
    Axiom,
    /// A problem that asks this question.
    Problem(Question),
}

/// How one axiom or problem fares in a typed model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trial {
    /// What was tried.
    pub subject: Subject,
    /// Its name, or else its place.
    pub name: String,
    /// The atoms that kept the value that the model gives them.
    pub fixed: Assignment,
    /// The first assignment under which it fails, or satisfies a question of satisfiability.
    pub found: Result<Option<Assignment>, Reason>,
}

pub struct Judge<'a> {
    pub model: &'a TypedModel,
    pub algebra: &'a Algebra,
    /// The formulas of one file, to which [`Judge::problem`] adds.
    pub dag: Dag,
}

impl Judge<'_> {
    /// Seeks an assignment under which the axiom is not designated.
    pub fn axiom(&self, axiom: &Axiom) -> Trial {
        let place = || format!("on line {}", axiom.line);
        let name = axiom.name.as_deref().map_or_else(place, String::from);
        let schema = Schema::new(&self.dag, axiom.formula);
        self.falsify(Subject::Axiom, name, &schema, &[])
    }

    /// Seeks an assignment that gives every root its sign.
    pub fn problem(&mut self, problem: &Problem) -> Trial {
        // A chain of implications that ends in ⊥ is undesignated exactly if all antecedents hold.
        let mut denial = self.dag.constant(false);
        let roots: Vec<(Id, bool)> = problem.roots().collect();
        for (root, sign) in roots.into_iter().rev() {
            let demand = if sign { root } else { self.dag.not(root) };
            denial = self.dag.implies(demand, denial);
        }
        let mut schema = Schema::new(&self.dag, denial);
        let given = |atom: Id| {
            let name = self.dag.atom_name(atom)?;
            self.model.valuation.get(name).copied()
        };
        // The letters that stay fixed must come first.
        let mut order: Vec<usize> = (0..schema.letters.len()).collect();
        order.sort_by_key(|&letter| given(schema.letters[letter]).is_none());
        let mut places = vec![0; order.len()];
        for (place, &letter) in order.iter().enumerate() {
            places[letter] = place as u32;
        }
        for node in &mut schema.nodes {
            if let Node::Atom(letter) = node {
                *letter = places[*letter as usize];
            }
        }
        schema.letters = order.iter().map(|&letter| schema.letters[letter]).collect();
        let fixed: Vec<Element> = schema.letters.iter().copied().map_while(given).collect();
        let subject = Subject::Problem(problem.question());
        self.falsify(subject, problem.name().into(), &schema, &fixed)
    }

    fn falsify(&self, subject: Subject, name: String, schema: &Schema, fixed: &[Element]) -> Trial {
        let named = |elements: &[Element]| -> Assignment {
            let name = |(&atom, &element): (&Id, &Element)| {
                let atom = self.dag.atom_name(atom).unwrap_or_default();
                (atom.into(), self.model.names[element as usize].clone())
            };
            schema.letters.iter().zip(elements).map(name).collect()
        };
        let found = if work(schema, self.algebra.size(), fixed.len()) > limits::SCHEMA_WORK {
            let message = "its assignments take more work than the limit allows";
            Err(Reason::Limit(message.into()))
        } else {
            let stop = Stop::default();
            self.algebra
                .falsify(schema, fixed, &stop)
                .map_err(|_| stop.reason())
        };
        Trial {
            subject,
            name,
            fixed: named(fixed),
            found: found.map(|found| found.as_deref().map(named)),
        }
    }
}

//! Formulas in the making, with how they are written.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use super::{Connective, Connectives, Dag, Form, Id, Node, Notation, Problem};

#[derive(Clone, Debug, Default)]
pub struct SpelledDag {
    dag: Dag,
    pub notation: Notation,
}

impl SpelledDag {
    pub fn new(language: Connectives) -> Self {
        Dag::new(language).into()
    }

    /// Applies a connective, and records that the result was written with it.
    pub fn connect(&mut self, connective: Connective, left: Id, right: Id) -> Id {
        let formula = self.dag.apply(connective, left, right);
        self.notation.set_form(formula, Form::of(connective));
        formula
    }

    pub fn possible(&mut self, argument: Id) -> Id {
        self.notation.possible(&mut self.dag, argument)
    }

    /// The connective of a compound and its arguments, with a defined one as it is written.
    pub fn written(&self, formula: Id) -> Option<(Connective, Id, Id)> {
        let Node::Compound(main, left, right) = self.node(formula) else {
            return None;
        };
        let form: Form = self.notation.spelling(formula).form;
        Some(match (form, form.arguments(self, formula)) {
            (Form::And, Some((left, right))) => (Connective::And, left, right),
            (Form::Or, Some((left, right))) => (Connective::Or, left, right),
            (Form::Iff, Some((left, right))) => (Connective::Iff, left, right),
            _ => (main, left, right),
        })
    }

    pub fn into_shared(self) -> (Arc<Dag>, Arc<Notation>) {
        (Arc::new(self.dag), Arc::new(self.notation))
    }
}

/// With no abbreviations and no names.
impl From<Dag> for SpelledDag {
    fn from(dag: Dag) -> Self {
        let notation = Notation::default();
        Self { dag, notation }
    }
}

impl Deref for SpelledDag {
    type Target = Dag;

    fn deref(&self) -> &Dag {
        &self.dag
    }
}

impl DerefMut for SpelledDag {
    fn deref_mut(&mut self) -> &mut Dag {
        &mut self.dag
    }
}

impl Problem {
    /// A copy of its formulas, to which more can be added.
    pub(crate) fn spelled_dag(&self) -> SpelledDag {
        SpelledDag {
            dag: Dag::clone(&self.dag),
            notation: Notation::clone(&self.notation),
        }
    }

    /// The same, with the spellings that this problem has for itself.
    pub(crate) fn respelled_dag(&self) -> SpelledDag {
        let mut formulas: SpelledDag = self.spelled_dag();
        for (&id, &spelling) in &self.spellings {
            formulas.notation.spell(id, spelling);
        }
        formulas
    }

    /// The same problem, whose roots and axioms are now formulas of `formulas`.
    pub(crate) fn over(mut self, formulas: SpelledDag) -> Self {
        (self.dag, self.notation) = formulas.into_shared();
        self
    }
}

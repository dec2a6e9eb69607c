//! The formulas of a derivation in the making, written as their reader would expect.

use std::ops::Deref;

use hashbrown::HashSet;

use crate::problem::{Connective, Dag, Form, Id, Node, Problem, Schema, Sign, SpelledDag};

pub struct Formulas {
    spelled: SpelledDag,
    /// For each formula of the problem's DAG, whether its author typed it.
    is_stated: Vec<bool>,
}

impl Deref for Formulas {
    type Target = SpelledDag;

    fn deref(&self) -> &SpelledDag {
        &self.spelled
    }
}

impl Formulas {
    pub fn of(problem: &Problem) -> Self {
        let spelled: SpelledDag = problem.respelled_dag();
        let is_stated: Vec<bool> = problem.dag.below(problem.stated_formulas());
        Self { spelled, is_stated }
    }

    pub fn into_spelled(self) -> SpelledDag {
        self.spelled
    }

    pub fn atom(&mut self, name: &str) -> Id {
        self.spelled.atom(name)
    }

    pub fn constant(&mut self, sign: Sign) -> Id {
        self.spelled.constant(sign)
    }

    pub fn falsum(&mut self) -> Id {
        self.constant(false)
    }

    pub fn not(&mut self, formula: Id) -> Id {
        self.spelled.not(formula)
    }

    pub fn signed(&mut self, formula: Id, sign: Sign) -> Id {
        if sign { formula } else { self.not(formula) }
    }

    /// What is supposed, to prove a formula by reductio.
    pub fn opposite(&mut self, formula: Id) -> Id {
        match self.written(formula) {
            Some((Connective::Not, denied, _)) => denied,
            _ => self.not(formula),
        }
    }

    pub fn apply(&mut self, connective: Connective, left: Id, right: Id) -> Id {
        let formula: Id = self.spelled.apply(connective, left, right);
        self.suggest(formula, Form::of(connective));
        formula
    }

    pub fn instance(&mut self, schema: &Schema, values: &[Id]) -> Id {
        let instance: Id = schema.instantiate(values, &mut self.spelled);
        self.spell_like(schema.formula, instance, None);
        instance
    }

    pub fn sides(&self, identity: Id) -> Option<(Id, Id)> {
        self.arguments(identity, Connective::Ident)
    }

    /// That the sides of an identity have one truth value.
    pub fn agreement(&mut self, identity: Id) -> Id {
        let (left, right) = self.sides(identity).expect("only an identity has sides");
        if self.constant_sign(right) == Some(true) {
            left
        } else {
            self.apply(Connective::Iff, left, right)
        }
    }

    /// What was typed keeps its spelling, and else the first abbreviation does.
    fn suggest(&mut self, formula: Id, form: Form) {
        let is_stated: bool = self.is_stated.get(formula.index()) == Some(&true);
        let is_plain: bool = self.notation.spelling(formula).form == Form::Plain;
        if is_plain && !is_stated && form.arguments(self, formula).is_some() {
            self.spelled.notation.set_form(formula, form);
        }
    }

    /// Abbreviates a formula as `model` is, as far as they are alike. No abbreviation may hide the
    /// sides of the identity by which one comes from the other.
    pub fn spell_like(&mut self, model: Id, formula: Id, identity: Option<Id>) {
        let sides: Option<(Id, Id)> = identity.and_then(|it| self.sides(it));
        let is_replaced = |old: Id, new: Id| sides == Some((old, new)) || sides == Some((new, old));
        let mut seen: HashSet<(Id, Id)> = HashSet::new();
        let mut pending: Vec<(Id, Id)> = vec![(model, formula)];
        while let Some((model, formula)) = pending.pop() {
            let is_new: bool = model != formula && seen.insert((model, formula));
            if is_new
                && let Node::Compound(main, a, b) = self.node(model)
                && let Some((c, d)) = self.arguments(formula, main)
            {
                let form: Form = self.notation.spelling(model).form;
                let hides: bool = is_replaced(a, c) && form != Form::Box;
                if !hides && !is_replaced(model, formula) {
                    self.suggest(formula, form);
                }
                pending.extend([(a, c), (b, d)]);
            }
        }
    }
}

/// A formula without the negations in front of it.
pub fn undenied(dag: &Dag, mut formula: Id) -> Id {
    while let Some((argument, _)) = dag.arguments(formula, Connective::Not) {
        formula = argument;
    }
    formula
}

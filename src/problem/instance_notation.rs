//! How axioms are called, and how their instances are written. Nobody typed an instance, so it
//! borrows the connectives of its schema.

use hashbrown::HashSet;

use super::{Dag, Form, Id, Instance, Node, Problem, Schema, first_axiom_past_limit};
use crate::limits;

/// Of two forms that fit one formula, the one that hides more comes first.
const LARGEST_FIRST: [Form; 6] = [
    Form::Iff,
    Form::And,
    Form::Or,
    Form::Diamond,
    Form::Distinct,
    Form::Box,
];

impl Problem {
    /// The name of an axiom, or else its number, counted from 1.
    pub(crate) fn axiom_label(&self, index: usize) -> String {
        match &self.axioms[index].name {
            Some(name) => name.to_string(),
            None => (index + 1).to_string(),
        }
    }

    /// Why its axioms are too large for any search, check or export, if so.
    pub(crate) fn excess_of_axioms(&self) -> Option<String> {
        let axioms: Vec<Id> = self.axiom_formulas().collect();
        let index = first_axiom_past_limit(&self.dag, &axioms)?;
        let line: u32 = self.axioms[index].line;
        let place: String = match line {
            0 => format!("axiom {}", index + 1),
            _ => format!("the axiom in line {line}"),
        };
        Some(format!(
            "with {place}, the axioms pass the limit of {} subformulas, each axiom counted apart",
            limits::SUBFORMULAS
        ))
    }

    /// Each atom of an instance's axiom, with the formula that stands for it.
    pub(crate) fn substitution(&self, instance: Instance) -> Vec<(Id, Id)> {
        let schema: Schema = Schema::new(&self.dag, self.axioms[instance.axiom as usize].formula);
        let values: Option<Vec<Id>> = schema.substitution(&self.dag, instance.formula);
        let letters = schema.letters.into_iter();
        letters.zip(values.unwrap_or_default()).collect()
    }

    /// Writes the instances as their axioms are written. What the user typed keeps its spelling.
    pub(crate) fn spell_instances(&mut self) {
        if self.instances.is_empty() {
            return;
        }
        let stated: Vec<Id> = self.dag.subformulas(self.stated_formulas());
        let is_in_use = |form: &Form| stated.iter().any(|&id| self.spelling(id).form == *form);
        let in_use: Vec<Form> = LARGEST_FIRST.into_iter().filter(is_in_use).collect();
        let mut settled: HashSet<Id> = stated.into_iter().collect();

        let mut images: Vec<(Id, Form)> = self.images();
        // An image of several parts of schemas is abbreviated if any of them is.
        images.sort_by_key(|&(_, form)| form == Form::Plain);
        // A substituted formula may come from an instance that the proof did not keep.
        for id in self.subformulas() {
            let fits = |form: &Form| form.arguments(&self.dag, id).is_some();
            images.extend(in_use.iter().copied().find(fits).map(|form| (id, form)));
        }
        for (id, form) in images {
            let is_new: bool = settled.insert(id);
            if is_new {
                self.spellings.entry(id).or_default().form = form;
            }
        }
    }

    /// Each formula that stands for a compound of a schema, with the form of that compound.
    fn images(&self) -> Vec<(Id, Form)> {
        let dag: &Dag = &self.dag;
        let with_axiom =
            |used: &Instance| Some((self.axioms.get(used.axiom as usize)?.formula, used.formula));
        let mut pending: Vec<(Id, Id)> = self.instances.iter().filter_map(with_axiom).collect();
        let mut seen: HashSet<(Id, Id)> = HashSet::new();
        let mut images: Vec<(Id, Form)> = Vec::new();
        while let Some((part, image)) = pending.pop() {
            let is_new: bool = seen.insert((part, image));
            if is_new
                && let Node::Compound(connective, left, right) = dag.node(part)
                && let Some((left_image, right_image)) = dag.arguments(image, connective)
            {
                images.push((image, self.spelling(part).form));
                pending.extend([(right, right_image), (left, left_image)]);
            }
        }
        images
    }
}

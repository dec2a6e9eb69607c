//! What a proof takes from its theory, in words and as JSON.

use std::collections::BTreeMap;

use itertools::Itertools;
use serde::Serialize;

use super::LONGEST_FORMULA;
use crate::decide::Certificate;
use crate::problem::{Axiom, Id, Instance, Problem};
use crate::syntax::formula_excerpt;
use crate::text::printable;

const MOST_AXIOMS: usize = 12;

#[derive(Serialize)]
pub struct AxiomJson<'a> {
    pub index: usize,
    name: Option<&'a str>,
    line: Option<u32>,
    formula: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    instances: Vec<InstanceJson<'a>>,
}

#[derive(Serialize)]
struct InstanceJson<'a> {
    substitution: BTreeMap<&'a str, String>,
    formula: String,
}

impl<'a> AxiomJson<'a> {
    pub fn new(problem: &'a Problem, index: usize) -> Self {
        let axiom: &Axiom = &problem.axioms[index];
        Self {
            index,
            name: axiom.name.as_deref(),
            line: (axiom.line > 0).then_some(axiom.line),
            formula: formula_excerpt(problem, axiom.formula, LONGEST_FORMULA),
            instances: Vec::new(),
        }
    }

    /// The same axiom, as it stands in a larger theory.
    pub fn placed_in(self, theory: &'a Problem, index: usize) -> Self {
        Self {
            index,
            name: theory.axioms[index].name.as_deref(),
            ..self
        }
    }
}

fn is_proof_under_axioms(certificate: &Certificate) -> bool {
    !certificate.checked.has_model() && !certificate.problem().axioms.is_empty()
}

/// The axioms that a proof under axioms uses, each with its instances.
pub fn used_axioms_json(certificate: &Certificate) -> Option<Vec<AxiomJson<'_>>> {
    let problem: &Problem = certificate.problem();
    if !is_proof_under_axioms(certificate) {
        return None;
    }
    let entry = |index: usize| (index, AxiomJson::new(problem, index));
    let mut used: BTreeMap<usize, AxiomJson<'_>> =
        certificate.used_axioms().into_iter().map(entry).collect();
    for instance in certificate.used_instances() {
        let axiom: &mut AxiomJson<'_> = used.get_mut(&(instance.axiom as usize))?;
        axiom.instances.push(instance_json(problem, instance));
    }
    Some(used.into_values().collect())
}

fn instance_json(problem: &Problem, instance: Instance) -> InstanceJson<'_> {
    let text = |formula: Id| formula_excerpt(problem, formula, LONGEST_FORMULA);
    let entry = |(atom, value): (Id, Id)| Some((problem.dag.atom_name(atom)?, text(value)));
    let pairs = problem.substitution(instance).into_iter();
    InstanceJson {
        substitution: pairs.filter_map(entry).collect(),
        formula: text(instance.formula),
    }
}

/// The axioms that a proof under axioms uses, by name or number.
pub fn used_axioms_in_words(certificate: &Certificate) -> Option<String> {
    if !is_proof_under_axioms(certificate) {
        return None;
    }
    let used: Vec<usize> = certificate.used_axioms();
    let label = |&index: &usize| printable(&certificate.problem().axiom_label(index));
    let labels: String = used.iter().take(MOST_AXIOMS).map(label).join(", ");
    Some(match used.len() {
        0 => "no axiom".into(),
        1 => format!("axiom {labels}"),
        2..=MOST_AXIOMS => format!("axioms {labels}"),
        count => format!("{count} axioms ({labels}, …)"),
    })
}

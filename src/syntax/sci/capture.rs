//! Finds a letter of an axiom that its author seems to take for the atom of an `assume` line.
//!
//! Sharing a letter is no sign of that, since people write `p` and `q` everywhere. The axiom must
//! also be odd as a schema, or the letter unlike the axiom's others.

use std::collections::BTreeSet;

use hashbrown::HashMap;

use crate::kernel::evidence::TruthTable;
use crate::problem::{Axiom, Connective, Dag, Id, Node, Premise};
use crate::syntax::error::quote;
use crate::syntax::note::Notes;

/// Larger axioms are not typed by hand, and are not looked at.
const MOST_SUBFORMULAS: usize = 200;

/// Watches the declarations of one text, which at the prompt follows others.
#[derive(Default)]
pub struct Captures {
    /// Where each axiom of this text starts, if it is still in force.
    pub axiom_offsets: Vec<usize>,
    /// The number of this text's first assumption, and where it starts.
    pub first_assumption: Option<(usize, usize)>,
    /// The subformulas of the assumptions so far, each with the first assumption that has it.
    assumed: HashMap<Id, usize>,
    assumptions_seen: usize,
    found: Vec<(usize, String)>,
}

impl Captures {
    /// Looks at a theory when it ends.
    pub fn close_theory(&mut self, axioms: &[Axiom], assumptions: &[Premise], dag: &Dag) {
        let offsets = std::mem::take(&mut self.axiom_offsets);
        let has_news = !offsets.is_empty() || self.first_assumption.is_some();
        if axioms.is_empty() || assumptions.is_empty() || !has_news {
            return;
        }
        self.take_in(assumptions, dag);
        let earlier_axioms = axioms.len() - offsets.len();
        for (index, axiom) in axioms.iter().enumerate() {
            let Some(letter) = self.captured_letter(axiom.formula, dag) else {
                continue;
            };
            let is_new = |&(number, _): &(usize, usize)| self.assumed[&letter] >= number;
            let offset = match index.checked_sub(earlier_axioms) {
                Some(own) => Some(offsets[own]),
                None => self
                    .first_assumption
                    .filter(is_new)
                    .map(|(_, offset)| offset),
            };
            let name = quote(dag.atom_name(letter).unwrap_or_default());
            self.found.extend(offset.map(|offset| (offset, name)));
        }
    }

    pub fn report(self, notes: &mut Notes) {
        for (offset, name) in self.found {
            notes.add("captured atom", offset, || {
                format!(
                    "in an axiom {name} stands for any formula, not for the {name} of `assume`; \
                     if you mean that one, `assume` the instances that you need"
                )
            });
        }
    }

    fn take_in(&mut self, assumptions: &[Premise], dag: &Dag) {
        for (number, premise) in assumptions.iter().enumerate().skip(self.assumptions_seen) {
            let mut pending = vec![premise.formula];
            while let Some(id) = pending.pop() {
                if self.assumed.try_insert(id, number).is_ok()
                    && let Node::Compound(_, left, right) = dag.node(id)
                {
                    pending.extend([left, right]);
                }
            }
        }
        self.assumptions_seen = assumptions.len();
    }

    fn captured_letter(&self, axiom: Id, dag: &Dag) -> Option<Id> {
        let parts = subformulas(axiom, dag)?;
        let name = |id: Id| dag.atom_name(id).unwrap_or_default();
        let letters = parts
            .iter()
            .copied()
            .filter(|&id| dag.atom_name(id).is_some());
        let (shared, own): (Vec<Id>, Vec<Id>) =
            letters.partition(|letter| self.assumed.contains_key(letter));
        let stands_apart = |letter: &Id| {
            let mut others = shared.iter().chain(&own).filter(|other| *other != letter);
            let has_kin = others.any(|&other| are_akin(name(*letter), name(other)));
            is_word(name(*letter)) || (!own.is_empty() && !has_kin)
        };
        let first = shared.first().copied();
        let odd_one = shared.iter().copied().find(stands_apart);
        odd_one.or_else(|| first.filter(|_| !is_classical_law(&parts, dag)))
    }
}

/// The subformulas, with arguments first, unless there are too many.
fn subformulas(formula: Id, dag: &Dag) -> Option<BTreeSet<Id>> {
    let mut found = BTreeSet::new();
    let mut pending = vec![formula];
    while let Some(id) = pending.pop() {
        if found.insert(id)
            && let Node::Compound(_, left, right) = dag.node(id)
        {
            pending.extend([left, right]);
        }
        if found.len() > MOST_SUBFORMULAS {
            return None;
        }
    }
    Some(found)
}

/// Whether the last of `parts` is a tautology with identity for equivalence, as most schemas are.
/// Letters after the sixth repeat earlier ones.
fn is_classical_law(parts: &BTreeSet<Id>, dag: &Dag) -> bool {
    let mut columns = TruthTable::COLUMNS.into_iter().cycle();
    let mut values: HashMap<Id, u64> = HashMap::new();
    let mut value = 0;
    for &id in parts {
        value = match dag.node(id) {
            Node::Atom(_) => columns.next().unwrap_or_default(),
            Node::Constant(true) => u64::MAX,
            Node::Constant(false) => 0,
            Node::Compound(connective, left, right) => {
                let (left, right) = (values[&left], values[&right]);
                match connective {
                    Connective::Not => !left,
                    Connective::Implies => !left | right,
                    Connective::And => left & right,
                    Connective::Or => left | right,
                    Connective::Ident | Connective::Iff => !(left ^ right),
                }
            }
        };
        values.insert(id, value);
    }
    value == u64::MAX
}

/// Whether a name is a word such as `liar`, and no letter or name of a letter.
fn is_word(name: &str) -> bool {
    let letters = name.chars().take_while(|letter| letter.is_alphabetic());
    letters.count() > 1 && crate::syntax::tokens::commands::letter(name).is_none()
}

/// Whether two names belong to one series, as `p` and `q`, `a1` and `a2`, or `φ` and `ψ` do.
fn are_akin(one: &str, other: &str) -> bool {
    let initial =
        |name: &str| crate::syntax::tokens::commands::letter(name).or(name.chars().next());
    let (Some(one), Some(other)) = (initial(one), initial(other)) else {
        return false;
    };
    let is_greek = |letter: char| ('α'..='ω').contains(&letter);
    u32::from(one).abs_diff(other.into()) <= 1 || (is_greek(one) && is_greek(other))
}

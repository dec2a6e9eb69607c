//! The steps of a derivation that are judged by the shapes of their formulas.

use hashbrown::HashSet;

use super::Work;
use crate::kernel::formula::{Connective, Dag, Form, Id, Node};
use crate::kernel::{Fault, arguments};

/// The arguments of a connective, be it primitive or defined as `form`.
fn in_either_language(dag: &Dag, id: Id, connective: Connective, form: Form) -> Option<(Id, Id)> {
    let primitive: Option<(Id, Id)> = dag.arguments(id, connective);
    primitive.or_else(|| form.arguments(dag, id))
}

/// Whether `identity` is `a ≡ b`, and `formula` is `a ↔ b`, or is `a` where `b` is ⊤.
pub fn says_sides_agree(dag: &Dag, formula: Id, identity: Id) -> bool {
    let Some((left, right)) = dag.arguments(identity, Connective::Ident) else {
        return false;
    };
    let is_boxed: bool = formula == left && dag.constant_sign(right) == Some(true);
    is_boxed || in_either_language(dag, formula, Connective::Iff, Form::Iff) == Some((left, right))
}

/// Whether it is `a ≡ a`, `(a ≡ b) → (a ↔ b)` or `□a → a`.
pub fn is_law_of_identity(dag: &Dag, formula: Id) -> bool {
    match dag.node(formula) {
        Node::Compound(Connective::Ident, left, right) => left == right,
        Node::Compound(Connective::Implies, left, right) => says_sides_agree(dag, right, left),
        _ => false,
    }
}

/// Whether `formula` follows once `supposed` has led to `last`.
pub fn discharges(dag: &Dag, formula: Id, supposed: Id, last: Id) -> bool {
    let denies = |one: Id, other: Id| dag.arguments(one, Connective::Not) == Some((other, other));
    let is_absurd: bool = dag.constant_sign(last) == Some(false);
    dag.arguments(formula, Connective::Implies) == Some((supposed, last))
        || (is_absurd && (denies(formula, supposed) || denies(supposed, formula)))
}

/// Accepts formulas that differ only where one has one side of `identity`, and the other the other.
pub fn replacement(
    dag: &Dag,
    before: Id,
    after: Id,
    identity: Id,
    work: &Work,
) -> Result<(), Fault> {
    let sides: (Id, Id) = arguments(dag, identity, Connective::Ident)?;
    let mut seen: HashSet<(Id, Id)> = HashSet::new();
    let mut pending: Vec<(Id, Id)> = vec![(before, after)];
    while let Some((old, new)) = pending.pop() {
        work.spend(1)?;
        if old == new || (old, new) == sides || (new, old) == sides {
            continue;
        }
        match (dag.node(old), dag.node(new)) {
            (Node::Compound(main, a, b), Node::Compound(other, c, d)) if main == other => {
                let is_new: bool = seen.insert((old, new));
                if is_new {
                    pending.extend([(a, c), (b, d)]);
                }
            }
            _ => return Err(Fault::NotAReplacement),
        }
    }
    Ok(())
}

/// The goals of which `formula` is a disjunction, if it is one. ⊥ is that of none.
pub fn disjoined_goals(dag: &Dag, formula: Id, goals: &[Id]) -> Option<Vec<Id>> {
    let goals: HashSet<Id> = goals.iter().copied().collect();
    let mut found: Vec<Id> = Vec::new();
    let mut seen: HashSet<Id> = HashSet::new();
    let mut pending: Vec<Id> = vec![formula];
    while let Some(next) = pending.pop() {
        let is_new: bool = seen.insert(next);
        if is_new && goals.contains(&next) {
            found.push(next);
        } else if is_new && dag.constant_sign(next) != Some(false) {
            let (left, right) = in_either_language(dag, next, Connective::Or, Form::Or)?;
            pending.extend([left, right]);
        }
    }
    Some(found)
}

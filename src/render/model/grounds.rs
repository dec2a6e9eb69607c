//! Finds a few facts about atoms and identities from which the roots have their signs in a model.

use crate::problem::{Connective, Dag, Id, Node, Sign};

/// Atoms and identities whose signs settle those of the `roots`, in the order of their ids.
/// `sign` must be that of a model, in which the roots' subformulas all have one.
pub fn grounds(dag: &Dag, roots: &[Id], sign: &dyn Fn(Id) -> Sign) -> Vec<Id> {
    let formulas: Vec<Id> = dag.subformulas(roots.iter().copied());
    let costs: Vec<u32> = costs(dag, &formulas, sign);
    let mut is_needed: Vec<bool> = vec![false; dag.len()];
    let mut pending: Vec<Id> = roots.to_vec();
    // A choice waits until all that is forced is known, since that may serve it too.
    let mut choices: Vec<[Id; 2]> = Vec::new();
    loop {
        let price = |id: &Id| (!is_needed[id.index()], costs[id.index()]);
        let chosen = || choices.pop()?.into_iter().min_by_key(price);
        let Some(formula) = pending.pop().or_else(chosen) else {
            break;
        };
        if is_needed[formula.index()] {
            continue;
        }
        is_needed[formula.index()] = true;
        match need(dag, formula, sign) {
            Need::Nothing | Need::Itself => {}
            Need::Both(arguments) => pending.extend(arguments),
            Need::Either(arguments) => choices.push(arguments),
        }
    }
    let is_ground = |&id: &Id| is_needed[id.index()] && matches!(need(dag, id, sign), Need::Itself);
    formulas.into_iter().filter(is_ground).collect()
}

/// What must be said to settle the sign of a formula.
enum Need {
    Nothing,
    Itself,
    Both([Id; 2]),
    Either([Id; 2]),
}

fn need(dag: &Dag, formula: Id, sign: &dyn Fn(Id) -> Sign) -> Need {
    match dag.node(formula) {
        Node::Constant(_) => Need::Nothing,
        Node::Compound(Connective::Ident, left, right) if left == right => Need::Nothing,
        Node::Atom(_) | Node::Compound(Connective::Ident, ..) => Need::Itself,
        Node::Compound(connective, left, right) => {
            let by_left: Option<Sign> = connective.settled_sign(Some(sign(left)), None);
            let by_right: Option<Sign> = connective.settled_sign(None, Some(sign(right)));
            match (by_left, by_right) {
                (Some(_), Some(_)) => Need::Either([left, right]),
                (Some(_), None) => Need::Both([left, left]),
                (None, Some(_)) => Need::Both([right, right]),
                (None, None) => Need::Both([left, right]),
            }
        }
    }
}

/// For each formula, about how much it takes to say why it has its sign.
fn costs(dag: &Dag, formulas: &[Id], sign: &dyn Fn(Id) -> Sign) -> Vec<u32> {
    let mut costs: Vec<u32> = vec![0; dag.len()];
    for &formula in formulas {
        let cost = |id: Id| costs[id.index()];
        costs[formula.index()] = match need(dag, formula, sign) {
            Need::Nothing => 0,
            Need::Itself if dag.atom_name(formula).is_some() => 1,
            Need::Itself => 3,
            Need::Both([left, right]) if left == right => cost(left),
            Need::Both([left, right]) => cost(left).saturating_add(cost(right)),
            Need::Either([left, right]) => cost(left).min(cost(right)),
        };
    }
    costs
}

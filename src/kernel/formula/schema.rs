//! Axiom schemas, in which each atom stands for any formula, and their instances.

use hashbrown::HashMap;

use super::{Dag, Id, Node};
use crate::kernel::limits;

/// A formula that a proof claims to be an instance of the axiom with this index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Instance {
    pub axiom: u32,
    pub formula: Id,
}

/// An axiom as a list of its subformulas, to be evaluated or instantiated many times.
#[derive(Clone, Debug)]
pub struct Schema {
    pub formula: Id,
    /// Arguments come first, and the axiom itself last. An [`Id`] here is a place in this list,
    /// and an atom's number is its place in `letters`.
    pub nodes: Vec<Node>,
    /// The axiom's atoms, from left to right.
    pub letters: Vec<Id>,
}

impl Schema {
    /// It costs the size of the formula, and not that of its DAG.
    pub fn new(dag: &Dag, formula: Id) -> Self {
        let mut places: HashMap<Id, Id> = HashMap::new();
        let (mut nodes, mut letters) = (Vec::new(), Vec::new());
        let mut pending = vec![formula];
        while let Some(&next) = pending.last() {
            if places.contains_key(&next) {
                pending.pop();
                continue;
            }
            let node = match dag.node(next) {
                Node::Atom(_) => {
                    letters.push(next);
                    Node::Atom(letters.len() as u32 - 1)
                }
                constant @ Node::Constant(_) => constant,
                Node::Compound(connective, left, right) => {
                    let (Some(&a), Some(&b)) = (places.get(&left), places.get(&right)) else {
                        pending.extend([right, left]);
                        continue;
                    };
                    Node::Compound(connective, a, b)
                }
            };
            places.insert(next, Id(nodes.len() as u32));
            nodes.push(node);
        }
        Self {
            formula,
            nodes,
            letters,
        }
    }

    /// The formulas for the letters that make `formula` an instance, if it is one.
    pub fn substitution(&self, dag: &Dag, formula: Id) -> Option<Vec<Id>> {
        let mut images: Vec<Option<Id>> = vec![None; self.nodes.len()];
        let mut values = vec![formula; self.letters.len()];
        *images.last_mut()? = Some(formula);
        // Every use of a node comes before it in this order, and they must agree on its image.
        for (place, &node) in self.nodes.iter().enumerate().rev() {
            let image = images[place]?;
            match node {
                Node::Atom(letter) => values[letter as usize] = image,
                Node::Constant(sign) if dag.constant_sign(image) == Some(sign) => {}
                Node::Constant(_) => return None,
                Node::Compound(connective, left, right) => {
                    let (a, b) = dag.arguments(image, connective)?;
                    for (argument, part) in [(left, a), (right, b)] {
                        if *images[argument.index()].get_or_insert(part) != part {
                            return None;
                        }
                    }
                }
            }
        }
        Some(values)
    }
}

/// The axiom with which the subformulas of the axioms, each counted apart, pass their limit.
/// Axioms can share one large formula, so a short file may have that many.
pub fn first_axiom_past_limit(dag: &Dag, axioms: &[Id]) -> Option<usize> {
    // No formula has a subformula with a greater id.
    let bounds = axioms.iter().copied().map(|formula| formula.index() + 1);
    if bounds.fold(0, usize::saturating_add) <= limits::SUBFORMULAS {
        return None;
    }
    let mut last_seen_in: Vec<u32> = vec![0; dag.len()];
    let mut count: usize = 0;
    for (number, axiom) in (1..).zip(axioms.iter().copied()) {
        let mut pending: Vec<Id> = vec![axiom];
        while let Some(formula) = pending.pop() {
            if last_seen_in[formula.index()] == number {
                continue;
            }
            last_seen_in[formula.index()] = number;
            count += 1;
            if let Node::Compound(_, left, right) = dag.node(formula) {
                pending.extend([left, right]);
            }
        }
        if count > limits::SUBFORMULAS {
            return Some(number as usize - 1);
        }
    }
    None
}

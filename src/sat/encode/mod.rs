//! The two encodings of a branch as clauses.

pub mod eager;
pub mod gates;
pub mod lazy;

use super::literal::{NONE, Var};
use crate::formula::{Connective, Dag, Node, Sign};

/// For each formula, the variable that holds its sign, or [`NONE`].
pub type SignVariables = Vec<Var>;

/// The sign of every formula, from the values of the variables of atoms and identities.
pub fn signs(dag: &Dag, variables: &[Var], values: &[bool]) -> Vec<Sign> {
    let mut signs: Vec<Sign> = Vec::with_capacity(dag.len());
    for (formula, &var) in dag.ids().zip(variables) {
        signs.push(match dag.node(formula) {
            Node::Atom(_) | Node::Compound(Connective::Ident, ..) => {
                var != NONE && values[var as usize]
            }
            Node::Compound(connective, left, right) => {
                connective.sign(signs[left.index()], signs[right.index()], false)
            }
        });
    }
    signs
}

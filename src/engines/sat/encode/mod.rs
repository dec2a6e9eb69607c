//! The two encodings of a branch as clauses.

pub mod eager;
pub mod gates;
pub mod lazy;
pub mod usage;

use super::index::IndexVec;
use super::literal::{Lit, Var};
use super::log::Log;
use crate::evidence::Step;
use crate::problem::{Connective, Dag, Id, Node, Sign};

/// For each formula, the variable that holds its sign, or [`Var::NONE`].
pub type SignVariables = Vec<Var>;

/// The sign of every formula, from the values of the variables of atoms and identities.
pub fn signs(dag: &Dag, variables: &[Var], values: &IndexVec<Var, bool>) -> Vec<Sign> {
    let mut signs: Vec<Sign> = Vec::with_capacity(dag.len());
    for (formula, &var) in dag.ids().zip(variables) {
        signs.push(match dag.node(formula) {
            Node::Atom(_) | Node::Compound(Connective::Ident, ..) => {
                var != Var::NONE && values[var]
            }
            Node::Constant(sign) => sign,
            Node::Compound(connective, left, right) => {
                connective.sign(signs[left.index()], signs[right.index()], false)
            }
        });
    }
    signs
}

/// Logs the unit clause which says that a constant has its sign.
pub fn constant(formula: Id, holds: Lit, log: &mut Log) {
    let origin = log.steps([Step::Constant(formula), Step::Bot2(formula, formula)]);
    log.add([holds], origin);
}

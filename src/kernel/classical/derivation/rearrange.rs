//! Checks that two formulas differ only in the order and grouping of one operation.
//!
//! The operation is any formula with two letters, so that a defined connective can be one.

use std::collections::BTreeSet;

use hashbrown::HashMap;

use super::Work;
use crate::kernel::formula::{Connective, Dag, Id, Node, Schema};
use crate::kernel::{Fault, arguments, limits, require};

/// A formula, with its arguments by the numbers of their own shapes.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    Plain(Node),
    /// Two or more, in ascending order. None of them is itself of this kind.
    Operands(Vec<Id>),
}

/// `laws` are to say that the operation is associative, and that it is commutative.
pub fn check(dag: &Dag, laws: [Id; 2], identity: Id, work: &Work) -> Result<(), Fault> {
    let [association, commutation] = laws;
    let operation: Schema = operation(dag, association, commutation).ok_or(Fault::NotThoseLaws)?;
    let (left, right) = arguments(dag, identity, Connective::Ident)?;
    let formulas: BTreeSet<Id> = dag.few_subformulas([left, right]);
    work.spend(formulas.len() * (operation.nodes.len() + limits::OPERANDS))?;

    let mut shapes: Vec<Shape> = Vec::new();
    let mut numbers: HashMap<Shape, Id> = HashMap::new();
    let mut number_of: HashMap<Id, Id> = HashMap::new();
    for formula in formulas {
        let shape: Shape = match (operation.substitution(dag, formula), dag.node(formula)) {
            (Some(both), _) => {
                let mut operands: Vec<Id> = Vec::new();
                for number in both.iter().map(|argument| number_of[argument]) {
                    match &shapes[number.index()] {
                        Shape::Operands(inner) => operands.extend(inner),
                        Shape::Plain(_) => operands.push(number),
                    }
                }
                require(operands.len() <= limits::OPERANDS, Fault::StepTooLarge)?;
                operands.sort_unstable();
                Shape::Operands(operands)
            }
            (None, Node::Compound(main, a, b)) => {
                Shape::Plain(Node::Compound(main, number_of[&a], number_of[&b]))
            }
            (None, leaf) => Shape::Plain(leaf),
        };
        let number: Id = *numbers.entry(shape).or_insert_with_key(|shape| {
            shapes.push(shape.clone());
            Id(shapes.len() as u32 - 1)
        });
        number_of.insert(formula, number);
    }
    require(
        number_of[&left] == number_of[&right],
        Fault::NotARearrangement,
    )
}

/// The `a ∘ b` for which the laws are `(a ∘ b) ∘ c ≡ a ∘ (b ∘ c)`, either way round, and
/// `a ∘ b ≡ b ∘ a`.
fn operation(dag: &Dag, association: Id, commutation: Id) -> Option<Schema> {
    let (forth, back) = dag.arguments(commutation, Connective::Ident)?;
    let operation = Schema::new(dag, forth);
    let split = |formula: Id| <[Id; 2]>::try_from(operation.substitution(dag, formula)?).ok();
    let regroups = |to_the_left: Id, to_the_right: Id| {
        let ([ab, c], [a, bc]) = (split(to_the_left)?, split(to_the_right)?);
        let [_, b] = split(ab)?;
        let are_atoms: bool = [a, b, c].iter().all(|&id| dag.atom_name(id).is_some());
        let are_letters: bool = are_atoms && a != b && b != c && a != c;
        (are_letters && split(ab)? == [a, b] && split(bc)? == [b, c]).then_some(())
    };
    let [a, b] = split(forth)?;
    let (one, other) = dag.arguments(association, Connective::Ident)?;
    regroups(one, other).or_else(|| regroups(other, one))?;
    (split(back)? == [b, a]).then_some(operation)
}

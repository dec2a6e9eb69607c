//! Shows that a problem has no finite model, as Claessen and Lillieström's Infinox does.
//!
//! On a finite set, an operation is one-to-one exactly if it is onto. So where an axiom says one,
//! a finite model has the other too. If the problem is refuted with that added, it has none.

use std::sync::Arc;

use hashbrown::HashMap;

use super::proofs::Proofs;
use crate::decide::{Options, Proof};
use crate::problem::{Axiom, Connective, Dag, Id, Node, Premises, Problem, Schema, fresh_prefix};
use crate::stop::{Reason, Stop};

/// The steps for each axiom, the axioms that are tried, and the subformulas of one.
const STEPS: u64 = 30_000;
const MOST_AXIOMS: usize = 4;
const LARGEST: usize = 60;
/// Formulas that an operation which is onto is asked to take as a value.
const MOST_VALUES: usize = 8;

/// The axiom that says something of an operation, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finiteness {
    Onto(usize),
    OneToOne(usize),
}

/// It adds the steps that it takes to `steps`.
pub fn excludes_finite_models(
    problem: &Problem,
    steps: &mut u64,
    stop: &Stop,
) -> Result<Option<Finiteness>, Reason> {
    let is_small = |index: &usize| {
        problem
            .dag
            .few_subformulas([problem.axioms[*index].formula])
            .len()
            <= LARGEST
    };
    let strengthened = (0..problem.axioms.len().min(LARGEST))
        .filter(is_small)
        .filter_map(|index| {
            let onto = with_inverses(problem, index).map(|it| (Finiteness::Onto(index), it));
            onto.or_else(|| Some((Finiteness::OneToOne(index), with_preimages(problem, index)?)))
        });
    let options = Options {
        proof: Proof::Lemmas,
        shorten: false,
        takes_any_proof: true,
        ..Options::default()
    };
    for (argument, finite) in strengthened.take(MOST_AXIOMS) {
        let schemas: Vec<Schema> = finite.schemas(stop)?;
        let mut proofs = Proofs::new(&finite, &schemas, &options, stop)?;
        while proofs.steps() < STEPS && !proofs.is_finished() {
            if let Some(found) = proofs.take_turn(stop)? {
                found.checked(&options, stop)?;
                return Ok(Some(argument));
            }
        }
        *steps += proofs.steps();
    }
    Ok(None)
}

/// An axiom `g(f(a)) ≡ a` makes `g` onto, and then in a finite model `f(g(a)) ≡ a`.
fn with_inverses(problem: &Problem, index: usize) -> Option<Problem> {
    let mut dag = Dag::clone(&problem.dag);
    let (left, right) = dag.arguments(problem.axioms[index].formula, Connective::Ident)?;
    let is_letter = |(_, letter): &(Id, Id)| dag.atom_name(*letter).is_some();
    let (whole, letter) = [(left, right), (right, left)].into_iter().find(is_letter)?;
    let has_letter = |dag: &Dag, formula: Id| dag.few_subformulas([formula]).contains(&letter);
    let elsewhere: Id = dag.atom(&format!("{}0", fresh_atoms(problem)));
    let mut axioms: Vec<Axiom> = problem.axioms.to_vec();
    for inner in dag.few_subformulas([whole]) {
        let rest: Id = replaced(&mut dag, whole, inner, elsewhere);
        if inner != letter && inner != whole && has_letter(&dag, inner) && !has_letter(&dag, rest) {
            let outer: Id = replaced(&mut dag, whole, inner, letter);
            let turned: Id = replaced(&mut dag, inner, letter, outer);
            axioms.push(Axiom {
                formula: dag.ident(turned, letter),
                name: None,
                line: 0,
            });
        }
    }
    let is_stronger: bool = axioms
        .iter()
        .any(|new| problem.axiom_formulas().all(|it| it != new.formula));
    is_stronger.then(|| Problem {
        axioms: axioms.into(),
        ..problem.with_roots(
            Arc::new(dag),
            problem.premises.clone(),
            problem.goals.clone(),
        )
    })
}

/// An axiom `f(a) ≡ f(b) → a ≡ b` makes `f` one-to-one, and then in a finite model every formula
/// is `f` of something.
fn with_preimages(problem: &Problem, index: usize) -> Option<Problem> {
    let mut dag = Dag::clone(&problem.dag);
    let (condition, conclusion) =
        dag.arguments(problem.axioms[index].formula, Connective::Implies)?;
    let (image, other_image) = dag.arguments(condition, Connective::Ident)?;
    let (a, b) = dag.arguments(conclusion, Connective::Ident)?;
    let inside = dag.few_subformulas([image]);
    let (letter, other) = if inside.contains(&a) { (a, b) } else { (b, a) };
    let are_letters: bool = dag.atom_name(a).is_some() && dag.atom_name(b).is_some();
    if !are_letters
        || inside.contains(&other)
        || replaced(&mut dag, image, letter, other) != other_image
    {
        return None;
    }
    let constants = [true, false]
        .into_iter()
        .filter_map(|sign| problem.dag.find_constant(sign));
    let denoting: Vec<Id> = problem.dag.denoting(problem.stated_formulas());
    let prefix: String = fresh_atoms(problem);
    let mut premises: Premises = problem.premises.clone();
    for (number, value) in constants.chain(denoting).take(MOST_VALUES).enumerate() {
        let witness: Id = dag.atom(&format!("{prefix}{number}"));
        let reaching: Id = replaced(&mut dag, image, letter, witness);
        premises.push(dag.ident(reaching, value).into());
    }
    Some(problem.with_roots(Arc::new(dag), premises, problem.goals.clone()))
}

/// No atom of the problem is this and a number.
fn fresh_atoms(problem: &Problem) -> String {
    let dag: &Dag = &problem.dag;
    fresh_prefix('w', dag.ids().filter_map(|id| dag.atom_name(id)))
}

/// With `new` for each occurrence of `old`.
fn replaced(dag: &mut Dag, formula: Id, old: Id, new: Id) -> Id {
    let mut images: HashMap<Id, Id> = HashMap::new();
    for part in dag.few_subformulas([formula]) {
        let image: Id = match dag.node(part) {
            _ if part == old => new,
            Node::Compound(main, left, right) => dag.compound(main, images[&left], images[&right]),
            Node::Atom(_) | Node::Constant(_) => part,
        };
        images.insert(part, image);
    }
    images[&formula]
}

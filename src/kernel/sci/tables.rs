//! Checks a model given in full: it must be an SCI-model of the axioms, and give each root its
//! sign.

use crate::kernel::Meter;
use crate::kernel::classical::algebra::{Algebra, cells};
use crate::kernel::classical::axioms;
use crate::kernel::evidence::{Element, Tables};
use crate::kernel::formula::{BareProblem, Connectives, Dag, Node, Schema};
use crate::kernel::{Fault, Location, Refusal, require};

pub fn check(
    problem: &BareProblem,
    tables: &Tables,
    schemas: &[Schema],
    meter: &impl Meter,
) -> Result<(), Refusal> {
    let fits = axioms::fits(schemas, tables.model.size());
    Location::Elements.blame(require(fits, Fault::ModelTooLarge))?;
    let algebra = algebra(problem.dag.language(), tables, meter)?;
    let dag = &*problem.dag;
    let atoms = Location::Elements.blame(valuation(dag, tables))?;
    let mut values = vec![0; dag.len()];
    for formula in dag.subformulas(problem.roots().map(|(formula, _)| formula)) {
        meter.poll()?;
        values[formula.index()] = algebra.value(dag.node(formula), &values, &atoms);
    }
    for (formula, sign) in problem.roots() {
        let is_designated = algebra.is_designated(values[formula.index()]);
        Location::Formula(formula).blame(require(is_designated == sign, Fault::WrongValue))?;
    }
    axioms::check_model(&algebra, schemas, meter)
}

/// Refuses what is no total SCI-model of exactly this language.
fn algebra(language: Connectives, tables: &Tables, meter: &impl Meter) -> Result<Algebra, Refusal> {
    let model = &tables.model;
    let algebra = Algebra::new(language, model.designated.clone(), tables.constants);
    let mut algebra = Location::Elements.blame(algebra)?;
    let mut count = 0;
    for cell in cells(language, model.size()) {
        meter.poll()?;
        let value = model.rows.get(&cell).ok_or(Fault::CellMissing);
        Location::Cell(cell).blame(value.and_then(|&value| algebra.set(cell, value)))?;
        count += 1;
    }
    Location::Elements.blame(require(count == model.rows.len(), Fault::CellUnknown))?;
    Ok(algebra)
}

/// The denotations of the atoms, by their numbers.
fn valuation(dag: &Dag, tables: &Tables) -> Result<Vec<Element>, Fault> {
    let mut atoms: Vec<Option<Element>> = vec![None; dag.len()];
    for &(atom, element) in &tables.valuation {
        let Node::Atom(number) = dag.node(atom) else {
            return Err(Fault::NotAnAtom);
        };
        require((element as usize) < tables.model.size(), Fault::OutOfRange)?;
        let earlier = atoms[number as usize].replace(element);
        require(earlier.is_none(), Fault::NotAFunction)?;
    }
    Ok(atoms.into_iter().map(Option::unwrap_or_default).collect())
}

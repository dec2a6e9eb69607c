//! Checks that a proof's further roots are instances of the axioms, and that a model has the
//! axioms under every assignment.

use super::algebra::{Algebra, work};
use crate::kernel::Meter;
use crate::kernel::formula::{BareProblem, Schema, first_axiom_past_limit};
use crate::kernel::limits;
use crate::kernel::{Fault, Location, Refusal, require};

pub fn schemas(problem: &BareProblem, meter: &impl Meter) -> Result<Vec<Schema>, Refusal> {
    if let Some(number) = first_axiom_past_limit(&problem.dag, &problem.axioms) {
        return Err(Refusal::Wrong(
            Location::Axiom(number),
            Fault::AxiomsTooLarge,
        ));
    }
    let mut schemas = Vec::new();
    for &formula in &problem.axioms {
        let schema = Schema::new(&problem.dag, formula);
        meter.spend(schema.nodes.len())?;
        schemas.push(schema);
    }
    Ok(schemas)
}

pub fn check_instances(
    problem: &BareProblem,
    schemas: &[Schema],
    meter: &impl Meter,
) -> Result<(), Refusal> {
    let mut matched = 0;
    for (number, instance) in problem.instances.iter().enumerate() {
        let place = Location::Instance(number);
        let schema = schemas.get(instance.axiom as usize);
        let schema = place.blame(schema.ok_or(Fault::OutOfRange))?;
        meter.spend(schema.nodes.len())?;
        matched += schema.nodes.len() as u64;
        let is_small = matched <= limits::SCHEMA_WORK;
        place.blame(require(is_small, Fault::AxiomsTooLarge))?;
        let substitution = schema.substitution(&problem.dag, instance.formula);
        place.blame(require(substitution.is_some(), Fault::NotAnInstance))?;
    }
    Ok(())
}

/// Whether the checker takes a model of these schemas that has so many elements.
pub fn fits(schemas: &[Schema], elements: usize) -> bool {
    let each = schemas.iter().map(|schema| work(schema, elements, 0));
    elements <= limits::TABLE_ELEMENTS && each.fold(0, u64::saturating_add) <= limits::SCHEMA_WORK
}

/// Every formula denotes some element, so this covers every instance, whatever its atoms.
pub fn check_model(
    algebra: &Algebra,
    schemas: &[Schema],
    meter: &impl Meter,
) -> Result<(), Refusal> {
    for (number, schema) in schemas.iter().enumerate() {
        let holds = algebra.falsify(schema, &[], meter)?.is_none();
        Location::Axiom(number).blame(require(holds, Fault::AxiomFails))?;
    }
    Ok(())
}

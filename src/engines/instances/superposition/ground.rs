//! Reads the instances of axioms off a refutation, by following its uses with ground values.

use hashbrown::HashSet;

use super::clause::{Clause, Source};
use super::terms::{Shape, Term, Terms, VARIABLES};
use crate::problem::{Dag, Id, Instance, Schema};
use crate::stop::{Reason, Stop};

/// Each use of a clause under other values counts anew, so this can be exponential in the proof.
const MOST_USES: usize = 300_000;

type Formulas = [Id; VARIABLES];

/// The instances, made in `dag`, or `None` if they are too many.
pub fn instances(
    refutation: &Clause,
    clauses: &[Clause],
    terms: &Terms,
    schemas: &[Schema],
    dag: &mut Dag,
    stop: &Stop,
) -> Result<Option<Vec<Instance>>, Reason> {
    let least = formula(Term::LEAST, &Formulas::default(), terms, dag);
    let mut seen: HashSet<(Source, Formulas)> = HashSet::new();
    let mut pending: Vec<(&Clause, Formulas)> = vec![(refutation, [least; VARIABLES])];
    let mut instances = Vec::new();
    while let Some((clause, formulas)) = pending.pop() {
        for used in &clause.uses {
            stop.spend(32)?;
            let ground = |value: Option<Term>| {
                value.map_or(least, |term| formula(term, &formulas, terms, dag))
            };
            let values = used.values.map(ground);
            if !seen.insert((used.source, values)) {
                continue;
            }
            match used.source {
                Source::Clause(number) => pending.push((&clauses[number as usize], values)),
                Source::Axiom(axiom) => instances.push(Instance {
                    axiom,
                    formula: schemas[axiom as usize].instantiate(&values, dag),
                }),
            }
        }
        if seen.len() > MOST_USES {
            return Ok(None);
        }
    }
    Ok(Some(instances))
}

fn formula(term: Term, values: &Formulas, terms: &Terms, dag: &mut Dag) -> Id {
    match terms.shape(term) {
        Shape::Variable(variable) => values[variable as usize],
        Shape::Leaf(leaf) => leaf,
        Shape::Compound(connective, left, right) => {
            let first = formula(left, values, terms, dag);
            let second = if left == right {
                first
            } else {
                formula(right, values, terms, dag)
            };
            dag.compound(connective, first, second)
        }
    }
}

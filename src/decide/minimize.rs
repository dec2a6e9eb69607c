//! Finds a model with the fewest elements.
//!
//! That a problem has a model of at most `k` elements is itself an SCI problem: take fresh atoms
//! `e₀ … eₖ₋₁`, and let every subformula be identical to one of them. One incremental solver
//! answers it for falling `k`, and the refutation that ends the descent is checked like any other.

use std::sync::Arc;

use hashbrown::HashMap;

use super::open_branch::open_branch;
use super::{Certificate, Decider, Encoding, Engine, Options, Proof, accept};
use crate::certificate::{Element, Evidence, NO_CLASS};
use crate::formula::{Connective, Dag, Id, Premise, Problem, Sign};
use crate::limits;
use crate::stop::{Reason, Stop};

/// Replaces a model by ever smaller ones. An error leaves the best so far, not proved least.
pub fn minimize(best: &mut Certificate, options: &Options, stop: &Stop) -> Result<(), Reason> {
    let engine = if options.engine.solver().is_some() {
        options.engine
    } else {
        Engine::default()
    };
    let options = Options {
        engine,
        encoding: Encoding::Lazy,
        proof: Proof::Lemmas,
        ..options.clone()
    };
    let (problem, size) = (best.problem().clone(), |best: &Certificate| {
        best.model().map_or(0, |model| model.size())
    });
    // Every model has a designated element and another; none has fewer than `floor`.
    let (mut floor, mut room) = (2, 4);
    while floor < size(best) {
        let mut bound = room.min(size(best) - 1);
        let bounded = bounded_problems(&problem, bound, stop)?;
        let mut decider = Decider::new(&bounded, bounded[0].premises.len() - 1, &options);
        while bound >= floor {
            match decider.certificate(bound - 2, stop)?.model() {
                None => floor = bound + 1,
                Some(model) => {
                    let signs: Vec<Sign> = problem
                        .dag
                        .ids()
                        .map(|id| {
                            model.branch.has(id)
                                && model.is_designated(model.branch.element(id) as usize)
                        })
                        .collect();
                    let smaller = merged_branch(&problem, &signs, &model.branch.class_of, stop)?;
                    *best = accept(&problem, smaller, stop)?;
                    bound = size(best).min(bound) - 1;
                }
            }
        }
        room *= 3;
    }
    Ok(())
}

/// The branch with these signs, whose classes are merged as in `coarse`.
fn merged_branch(
    problem: &Problem,
    signs: &[Sign],
    coarse: &[u32],
    stop: &Stop,
) -> Result<Evidence, Reason> {
    let mut branch = open_branch(problem, signs, stop)?;
    let mut numbers: HashMap<u32, Element> = HashMap::new();
    let mut elements = vec![0; branch.class_signs.len()];
    for (&class, &coarse) in branch
        .class_of
        .iter()
        .zip(coarse)
        .filter(|&(&class, _)| class != NO_CLASS)
    {
        let next = numbers.len() as Element;
        elements[class as usize] = *numbers.entry(coarse).or_insert(next);
    }
    branch.merged = Some(elements);
    Ok(Evidence::OpenBranch(branch))
}

/// The problem with at most 2, 3, … `most` elements. They differ in their last premise only.
fn bounded_problems(problem: &Problem, most: usize, stop: &Stop) -> Result<Vec<Problem>, Reason> {
    let subformulas = problem.subformulas();
    if subformulas.len() * most > limits::MINIMIZE_PAIRS {
        return Err(Reason::Limit(
            "the problem is too large to minimize further".into(),
        ));
    }
    let mut dag = Dag::clone(&problem.dag);
    let is_fresh = |name: &String| problem.dag.find_atom(name).is_none();
    let elements: Vec<Id> = (0..)
        .map(|number| format!("element {number}"))
        .filter(is_fresh)
        .take(most)
        .map(|name| dag.atom(&name))
        .collect();
    let mut axioms = vec![elements[0], dag.not(elements[1])];
    // For each element, that some subformula so far denotes it.
    let mut used: Vec<Id> = Vec::new();
    for &formula in &subformulas {
        stop.spend(8 * most)?;
        let cases: Vec<Id> = elements
            .iter()
            .take(used.len().max(2) + 1)
            .map(|&element| dag.ident(formula, element))
            .collect();
        axioms.extend(
            cases
                .iter()
                .copied()
                .reduce(|left, right| dag.apply(Connective::Or, left, right)),
        );
        // The elements after the first two are interchangeable, so take them in order of first use.
        axioms
            .extend((3..cases.len()).map(|element| dag.implies(cases[element], used[element - 1])));
        let or_earlier = |(element, &case): (usize, &Id)| {
            used.get(element)
                .map_or(case, |&earlier| dag.apply(Connective::Or, earlier, case))
        };
        used = cases.iter().enumerate().map(or_earlier).collect();
    }
    let mut assumptions = crate::formula::Assumptions::default();
    problem
        .premises
        .iter()
        .chain(axioms.into_iter().map(Premise::from))
        .for_each(|premise| assumptions.push(premise));
    let limits: Vec<Id> = (2..=most)
        .map(|bound| used.get(bound).map_or(elements[0], |&next| dag.not(next)))
        .collect();
    let dag = Arc::new(dag);
    let bounded = |limit: Id| {
        let mut premises = assumptions.premises().map_err(Reason::Limit)?;
        premises.push(limit.into());
        Ok(problem.with_roots(Arc::clone(&dag), premises, problem.goals.clone()))
    };
    limits.into_iter().map(bounded).collect()
}

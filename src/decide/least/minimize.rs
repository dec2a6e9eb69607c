//! Finds a model with the fewest elements, or from WB to WF the fewest points.
//!
//! That a problem has a model of at most `k` elements is itself an SCI problem: take fresh atoms
//! `e₀ … eₖ₋₁`, and let every subformula be identical to one of them. One incremental solver
//! answers it for falling `k`, and the refutation that ends the descent is checked like any other.
//! For points, the question is an [`Unfolding`]. Axioms need [`least_of_theory`].

use std::sync::Arc;
use std::time::Duration;

use hashbrown::HashMap;

use super::least_of_theory;
use super::unfolding::Unfolding;
use crate::decide::decider::timed;
use crate::decide::guard::guarded;
use crate::decide::open_branch::open_branch;
use crate::decide::{Certificate, Decider, Encoding, Engine, Model, Options, Proof, accept};
use crate::evidence::{Element, Evidence, NO_CLASS};
use crate::limits;
use crate::problem::{
    Assumptions, BooleanLogic, Connective, Dag, Family, Id, Premise, Problem, Sign,
};
use crate::stop::{Reason, Stop};

/// Every model has a designated element and another.
const FEWEST: usize = 2;

/// Makes a model as small as the options ask, and adds the time for that to `spent`.
pub fn minimized(
    mut best: Certificate,
    options: &Options,
    spent: &mut Duration,
    stop: &Stop,
) -> Result<Certificate, Reason> {
    let is_small = |problem: &Problem| problem.subformulas().len() <= limits::BRIEF_SUBFORMULAS;
    let stop: &Stop = if !best.checked.has_model() {
        return Ok(best);
    } else if options.minimize {
        stop
    } else if options.minimize_briefly && is_small(best.problem()) {
        &stop.rationed(limits::BRIEF_STEPS)
    } else {
        return Ok(best);
    };
    let search: Result<(), Reason> =
        timed(spent, || guarded(|| minimize(&mut best, options, stop)));
    best.is_least = match search {
        Ok(()) => Some(true),
        Err(fault @ (Reason::Rejected(_) | Reason::Cancelled)) => return Err(fault),
        // The smallest model so far remains. Only one who asked for the least is told so.
        Err(_) => options.minimize.then_some(false),
    };
    Ok(best)
}

/// Replaces a model by ever smaller ones. An error leaves the best so far, not proved least.
fn minimize(best: &mut Certificate, options: &Options, stop: &Stop) -> Result<(), Reason> {
    // The steps of a brief search are measured for the default engine.
    let engine = if options.minimize && options.engine.solver().is_some() {
        options.engine
    } else {
        Engine::default()
    };
    let options = Options {
        engine,
        encoding: Encoding::Lazy,
        proof: Proof::Lemmas,
        // The questions put their elements in order themselves, which leaves nothing to find.
        symmetry: false,
        ..options.clone()
    };
    if !best.problem().axioms.is_empty() {
        return least_of_theory::minimize(best, &options, stop);
    }
    match best.problem().logic.family() {
        Family::Sci => fewest_elements(best, &options, stop),
        Family::Boolean(logic) => fewest_points(best, logic, &options, stop),
    }
}

/// Tries each smaller size, from one point up.
fn fewest_points(
    best: &mut Certificate,
    logic: BooleanLogic,
    options: &Options,
    stop: &Stop,
) -> Result<(), Reason> {
    let problem: Problem = best.problem().clone();
    for fewer in 1..best.model_size() {
        let unfolding: Unfolding<'_> = Unfolding::new(&problem, logic, fewer, stop)?;
        let answer: Certificate =
            Decider::new(&[unfolding.problem()], 0, options).certificate(0, stop)?;
        if let Some(model) = answer.model() {
            *best = accept(&problem, Evidence::Points(unfolding.points(model)), stop)?;
            break;
        }
    }
    Ok(())
}

fn fewest_elements(best: &mut Certificate, options: &Options, stop: &Stop) -> Result<(), Reason> {
    let problem: Problem = best.problem().clone();
    // No model has fewer elements than this.
    let mut floor = FEWEST;
    // The encoding grows with the bound, and most least models are tiny, so small bounds go first.
    let mut ceiling = 4;
    while floor < best.model_size() {
        let mut bound = ceiling.min(best.model_size() - 1);
        let bounded = bounded_problems(&problem, bound, stop)?;
        let shared_premises = bounded[0].premises.len() - 1;
        let mut decider = Decider::new(&bounded, shared_premises, options);
        while bound >= floor {
            let answer = decider.certificate(bound - FEWEST, stop)?;
            match answer.model() {
                None => floor = bound + 1,
                Some(model) => {
                    let smaller = merged_branch(&problem, model, stop)?;
                    *best = accept(&problem, smaller, stop)?;
                    bound = best.model_size().min(bound) - 1;
                }
            }
        }
        ceiling *= 3;
    }
    Ok(())
}

/// The problem's own branch under the model of a bounded problem, with classes merged as there.
fn merged_branch(problem: &Problem, model: Model<'_>, stop: &Stop) -> Result<Evidence, Reason> {
    let sign = |id: Id| model.has(id) && model.is_designated(model.element(id) as usize);
    let signs: Vec<Sign> = problem.dag.ids().map(sign).collect();
    let mut branch = open_branch(problem, &signs, stop)?;
    let mut elements: Vec<Element> = vec![0; branch.class_signs.len()];
    for (formula, &class) in problem.dag.ids().zip(&branch.class_of) {
        if class != NO_CLASS {
            elements[class as usize] = model.element(formula);
        }
    }
    // The checker wants elements numbered in order of first use, so the undesignated stay first.
    let mut numbers: HashMap<Element, Element> = HashMap::new();
    for element in &mut elements {
        let next: Element = numbers.len() as Element;
        *element = *numbers.entry(*element).or_insert(next);
    }
    branch.merged = Some(elements);
    Ok(Evidence::OpenBranch(branch))
}

/// The problem with at most 2, 3, … `most` elements. They differ in their last premise only.
fn bounded_problems(problem: &Problem, most: usize, stop: &Stop) -> Result<Vec<Problem>, Reason> {
    let subformulas = problem.subformulas();
    if subformulas.len().saturating_mul(most) > limits::MINIMIZE_PAIRS {
        return Err(Reason::Limit(
            "the problem is too large to minimize further".into(),
        ));
    }
    let mut universe = Universe::new(&problem.dag, most);
    for &formula in &subformulas {
        stop.spend(8 * most)?;
        universe.confine(formula);
    }
    let bounds: Vec<Id> = (FEWEST..=most).map(|size| universe.at_most(size)).collect();

    let mut assumptions = Assumptions::default();
    let axioms = universe.axioms.into_iter().map(Premise::from);
    for premise in problem.premises.iter().chain(axioms) {
        assumptions.push(premise);
    }
    let dag = Arc::new(universe.dag);
    let mut problems = Vec::new();
    for bound in bounds {
        let mut premises = assumptions.premises().map_err(Reason::Limit)?;
        premises.push(bound.into());
        problems.push(problem.with_roots(Arc::clone(&dag), premises, problem.goals.clone()));
    }
    Ok(problems)
}

/// Fresh atoms that stand for elements, and the axioms that confine formulas to them.
struct Universe {
    dag: Dag,
    elements: Vec<Id>,
    axioms: Vec<Id>,
    /// For each element, the formula that says that some subformula so far denotes it.
    denoted: Vec<Id>,
}

impl Universe {
    fn new(original: &Dag, size: usize) -> Self {
        let mut dag = original.clone();
        let names = (0..).map(|number| format!("element {number}"));
        let fresh_names = names.filter(|name| original.find_atom(name).is_none());
        let elements: Vec<Id> = fresh_names.take(size).map(|name| dag.atom(&name)).collect();
        // The first element is designated, and the second is not.
        let axioms = vec![elements[0], dag.not(elements[1])];
        Self {
            dag,
            elements,
            axioms,
            denoted: Vec::new(),
        }
    }

    /// Demands that a formula denote one of the elements. Those after the first two are
    /// interchangeable, so they are taken in order of first use.
    fn confine(&mut self, formula: Id) {
        let dag = &mut self.dag;
        let within_reach = self.denoted.len().max(FEWEST) + 1;
        let candidates = self.elements.iter().take(within_reach);
        let cases: Vec<Id> = candidates
            .map(|&element| dag.ident(formula, element))
            .collect();

        let mut some_case = cases[0];
        for &case in &cases[1..] {
            some_case = dag.apply(Connective::Or, some_case, case);
        }
        self.axioms.push(some_case);

        for (element, &case) in cases.iter().enumerate().skip(FEWEST + 1) {
            let in_order = dag.implies(case, self.denoted[element - 1]);
            self.axioms.push(in_order);
        }

        for (element, &case) in cases.iter().enumerate() {
            match self.denoted.get_mut(element) {
                Some(denoted) => *denoted = dag.apply(Connective::Or, *denoted, case),
                None => self.denoted.push(case),
            }
        }
    }

    /// The formula that says that at most `size` elements are denoted.
    fn at_most(&mut self, size: usize) -> Id {
        match self.denoted.get(size) {
            Some(&one_more) => self.dag.not(one_more),
            // No further element is within reach, so an axiom will do.
            None => self.elements[0],
        }
    }
}

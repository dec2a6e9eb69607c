//! Tells whether a problem is one of universal algebra, in which truth plays no part.
//!
//! Let the axioms, the premises and the goal be identities with no identity inside. Let the axioms
//! be tautologies, and the premises satisfiable, when `≡` is read as `↔`. Take any algebra in which
//! the axioms and premises hold as equations and the goal fails. Its product with the two truth
//! values is then a countermodel: an element is designated if its truth value is 1, and `≡` is free
//! to be defined as it must. So the problem is valid exactly if the goal follows as an equation.

use std::sync::Arc;

use crate::decide::{Options, decide_briefly};
use crate::problem::{Connective, Id, Logic, Premises, Problem, Question};

/// Whether it is in bare SCI, and all that it states are identities with none inside.
pub fn has_only_equations(problem: &Problem) -> bool {
    let is_identity = |formula: Id| problem.dag.arguments(formula, Connective::Ident).is_some();
    let is_nested = || {
        problem
            .dag
            .denoting(problem.stated_formulas())
            .into_iter()
            .any(is_identity)
    };
    let has_shape: bool = problem.logic.is_bare_sci() && problem.goals.len() == 1;
    has_shape && problem.stated_formulas().all(is_identity) && !is_nested()
}

/// Whether it is valid exactly if its goal follows as an equation. It is false if a short search
/// does not show that.
pub fn is_equational(problem: &Problem) -> bool {
    let has_model = |premises: Premises, goals: Vec<Id>| {
        let classical = Problem {
            logic: Logic::Wf,
            question: Question::Validity,
            axioms: Arc::default(),
            shares_dag: true,
            ..problem.with_roots(Arc::clone(&problem.dag), premises, goals)
        };
        decide_briefly(&classical, &Options::default()).map(|it| it.checked.has_model())
    };
    let is_tautology = |axiom: Id| has_model(Premises::default(), vec![axiom]) == Some(false);
    let is_consistent = || has_model(problem.premises.clone(), Vec::new()) == Some(true);
    has_only_equations(problem)
        && problem.axiom_formulas().all(is_tautology)
        && (problem.premises.len() == 0 || is_consistent())
}

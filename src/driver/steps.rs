//! A formula as a flat list, for a host that has formulas of its own.

use crate::problem::{Connective, Id, Node, Problem};
use crate::syntax::{Operator, as_written};

/// One subformula: its operator, its name if it is an atom, and the places of its arguments.
pub type Step = (String, String, Vec<usize>);

/// The subformulas of a problem's goal as they were written, arguments first, if the problem is
/// that formula and no more.
pub fn steps_of_lone_goal(problem: &Problem) -> Option<Vec<Step>> {
    let [goal]: [Id; 1] = problem.goals.as_slice().try_into().ok()?;
    if problem.premises.len() > 0 || !problem.axioms.is_empty() {
        return None;
    }
    let mut steps: Vec<Step> = Vec::new();
    let mut places: Vec<usize> = vec![0; problem.dag.len()];
    for id in problem.dag.subformulas([goal]) {
        let leaf = |word: String, name: &str| -> Step { (word, name.into(), Vec::new()) };
        let step: Step = match (as_written(problem, id), problem.dag.node(id)) {
            (Some((operator, left, right)), _) => {
                let mut arguments: Vec<usize> = vec![places[left.index()]];
                if !operator.is_unary() {
                    arguments.push(places[right.index()]);
                }
                if operator == Operator::Distinct {
                    steps.push((Connective::Ident.name().into(), String::new(), arguments));
                    arguments = vec![steps.len() - 1];
                }
                (word(operator).into(), String::new(), arguments)
            }
            (None, Node::Constant(sign)) => leaf(sign.to_string(), ""),
            (None, _) => leaf("atom".into(), problem.dag.atom_name(id)?),
        };
        places[id.index()] = steps.len();
        steps.push(step);
    }
    Some(steps)
}

/// The word for the outermost step of an operator.
fn word(operator: Operator) -> &'static str {
    match operator {
        Operator::Plain(connective) => connective.name(),
        Operator::Distinct => Connective::Not.name(),
        Operator::Box => "box",
        Operator::Diamond => "diamond",
    }
}

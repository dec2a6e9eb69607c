//! Replays a model as an open branch. An engine gives only the signs: they fix each choice of a
//! disjunct, and the classes are the least that the equality rules allow.

mod classes;

use crate::evidence::{Decomposition, Disjunct, NO_CLASS, OpenBranch, disjuncts};
use crate::problem::{Connective, Id, Node, Problem, Sign};
use crate::stop::{Reason, Stop};
use classes::Classes;

pub fn open_branch(problem: &Problem, signs: &[Sign], stop: &Stop) -> Result<OpenBranch, Reason> {
    let dag = &*problem.dag;
    let mut branch = OpenBranch::default();
    let mut classes = Classes::new(dag);
    let mut on_branch = vec![false; dag.len()];
    branch.steps.reserve(dag.len());
    let mut pending: Vec<Id> = Vec::with_capacity(dag.len());
    pending.extend(problem.root_formulas());
    pending.reverse();
    while let Some(formula) = pending.pop() {
        stop.poll()?;
        // Only an urfather is decomposed.
        if on_branch[formula.index()] {
            continue;
        }
        on_branch[formula.index()] = true;
        match dag.node(formula) {
            Node::Atom(_) | Node::Constant(_) => {}
            Node::Compound(connective, left, right) => {
                let sign = signs[formula.index()];
                let argument_signs = [signs[left.index()], signs[right.index()]];
                branch.steps.push(Decomposition {
                    connective,
                    sign,
                    formula,
                    disjunct: fitting_disjunct(connective, sign, argument_signs),
                });
                if connective == Connective::Ident && sign {
                    classes.merge(left, right);
                }
                pending.extend([right, left]);
            }
        }
    }
    let formulas = dag.ids().filter(|formula| on_branch[formula.index()]);
    classes.close(formulas.clone(), branch.steps.len(), stop)?;

    // Classes are numbered in the order of their first formulas, the undesignated ones first.
    branch.class_signs.reserve(dag.len());
    branch.class_of = vec![NO_CLASS; dag.len()];
    let with_sign = |sign: Sign| {
        let has_sign = move |formula: &Id| signs[formula.index()] == sign;
        formulas.clone().filter(has_sign)
    };
    for formula in with_sign(false).chain(with_sign(true)) {
        let root = classes.find(formula);
        if branch.class_of[root.index()] == NO_CLASS {
            branch.class_of[root.index()] = branch.class_signs.len() as u32;
            branch.class_signs.push(signs[formula.index()]);
        }
        branch.class_of[formula.index()] = branch.class_of[root.index()];
    }
    Ok(branch)
}

fn fitting_disjunct(connective: Connective, sign: Sign, argument_signs: [Sign; 2]) -> u8 {
    let fits = |disjunct: &Disjunct| [disjunct.left, disjunct.right] == argument_signs;
    let number = disjuncts(connective, sign).iter().position(fits);
    // If no disjunct fits, the engine is wrong, and the checker will say so.
    number.unwrap_or(0) as u8
}

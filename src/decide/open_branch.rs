//! Replays a model as an open branch. An engine gives only the signs: they fix each choice of a
//! disjunct, and the classes are the least that the equality rules allow.

use crate::engines::congruence::{Congruence, Signature, Users};
use crate::evidence::{Decomposition, Disjunct, NO_CLASS, OpenBranch, disjuncts};
use crate::problem::{Connective, Dag, Id, Node, Problem, Sign};
use crate::stop::{Reason, Stop};

pub fn open_branch(problem: &Problem, signs: &[Sign], stop: &Stop) -> Result<OpenBranch, Reason> {
    let dag = &*problem.dag;
    let mut branch = OpenBranch::default();
    let mut classes = Congruence::new(dag.ids().map(|formula| (formula, 1)));
    let mut has_merged = false;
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
                if connective == Connective::Ident
                    && sign
                    && let Some([light, heavy]) = apart(&classes, [left, right])
                {
                    classes.merge(light, heavy);
                    has_merged = true;
                }
                pending.extend([right, left]);
            }
        }
    }
    let formulas = dag.ids().filter(|formula| on_branch[formula.index()]);
    // Formulas are hash-consed, so with no equality none is congruent to another.
    if has_merged {
        classes.reserve_signatures(branch.steps.len());
        close(&mut classes, dag, formulas.clone(), stop)?;
    }

    // Classes are numbered in the order of their first formulas, the undesignated ones first.
    branch.class_signs.reserve(dag.len());
    branch.class_of = vec![NO_CLASS; dag.len()];
    let with_sign = |sign: Sign| {
        let has_sign = move |formula: &Id| signs[formula.index()] == sign;
        formulas.clone().filter(has_sign)
    };
    for formula in with_sign(false).chain(with_sign(true)) {
        let root = classes.class(formula);
        if branch.class_of[root.index()] == NO_CLASS {
            branch.class_of[root.index()] = branch.class_signs.len() as u32;
            branch.class_signs.push(signs[formula.index()]);
        }
        branch.class_of[formula.index()] = branch.class_of[root.index()];
    }
    Ok(branch)
}

/// The classes of two formulas, the lighter first, unless they are one.
fn apart(classes: &Congruence<Id>, formulas: [Id; 2]) -> Option<[Id; 2]> {
    let [a, b] = formulas.map(|formula| classes.class(formula));
    (a != b).then(|| classes.lighter_first([a, b]))
}

/// Merges all that is congruent among `formulas`, which come arguments first.
fn close(
    classes: &mut Congruence<Id>,
    dag: &Dag,
    formulas: impl Iterator<Item = Id>,
    stop: &Stop,
) -> Result<(), Reason> {
    let mut users: Users<Id> = Users::new(dag.len());
    // Compounds whose signature may have changed.
    let mut stale: Vec<Id> = Vec::new();
    for formula in formulas {
        if let Node::Compound(connective, left, right) = dag.node(formula) {
            users.push(formula, connective.each_argument(left, right));
            stale.push(formula);
        }
        while let Some(user) = stale.pop() {
            stop.spend(4)?;
            let Node::Compound(connective, left, right) = dag.node(user) else {
                unreachable!("only compounds have arguments")
            };
            let signature = Signature(connective, classes.class(left), classes.class(right));
            if let Some(twin) = classes.file(user, signature)
                && let Some([light, heavy]) = apart(classes, [user, twin])
            {
                for member in classes.members(light) {
                    stale.extend(users.of(member));
                }
                classes.merge(light, heavy);
            }
        }
    }
    Ok(())
}

fn fitting_disjunct(connective: Connective, sign: Sign, argument_signs: [Sign; 2]) -> u8 {
    let fits = |disjunct: &Disjunct| [disjunct.left, disjunct.right] == argument_signs;
    let number = disjuncts(connective, sign).iter().position(fits);
    // If no disjunct fits, the engine is wrong, and the checker will say so.
    number.unwrap_or(0) as u8
}

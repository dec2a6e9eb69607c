//! The paper's transformation T, which keeps validity and leaves only very simple identities.

use std::sync::Arc;

use super::{Connective, Dag, Id, Node, Premises, Problem, SpelledDag};

/// T of a validity problem. An entailment is first read as `premise → … → goal`.
///
/// It keeps the logic: in each, a true identity gives its sides one denotation, so every new atom
/// denotes what its subformula does. It keeps the axioms as they are: they bind a model's tables,
/// and the new atoms only extend its valuation.
pub fn transform(problem: &Problem) -> Problem {
    let mut dag = SpelledDag::from(Dag::clone(&problem.dag));
    for id in dag.subformulas(problem.axiom_formulas()) {
        dag.notation.set_form(id, problem.spelling(id).form);
    }
    let goal = problem
        .goals
        .iter()
        .copied()
        .reduce(|left, right| dag.apply(Connective::Or, left, right));
    let mut premises: Vec<Id> = problem
        .premises
        .iter()
        .map(|premise| premise.formula)
        .collect();
    // With no conclusion, the question is whether the premises contradict each other.
    let goal = goal.or_else(|| premises.pop().map(|last| dag.not(last)));
    let goal = goal.expect("a problem from a problem file has a formula");
    let formula = premises
        .iter()
        .rev()
        .fold(goal, |rest, &premise| dag.implies(premise, rest));

    let subformulas = dag.subformulas([formula]);
    let prefix = fresh_prefix('v', subformulas.iter().filter_map(|&id| dag.atom_name(id)));
    let mut variable = vec![Id(0); dag.len()];
    let mut definitions = Vec::with_capacity(subformulas.len());
    for (number, &id) in subformulas.iter().enumerate() {
        variable[id.index()] = dag.atom(&format!("{prefix}{}", number + 1));
        let body = match dag.node(id) {
            Node::Atom(_) | Node::Constant(_) => id,
            Node::Compound(main, left, right) => {
                dag.compound(main, variable[left.index()], variable[right.index()])
            }
        };
        definitions.push(dag.ident(variable[id.index()], body));
    }
    let horn = definitions
        .iter()
        .rev()
        .fold(variable[formula.index()], |rest, &first| {
            dag.implies(first, rest)
        });
    problem
        .with_roots(Arc::default(), Premises::default(), vec![horn])
        .over(dag)
}

/// The shortest run of a letter that no atom continues with digits alone.
pub fn fresh_prefix<'a>(letter: char, atoms: impl Iterator<Item = &'a str>) -> String {
    let run_before_digits = |name: &str| {
        let rest = name.trim_start_matches(letter);
        rest.bytes()
            .all(|byte| byte.is_ascii_digit())
            .then_some(name.len() - rest.len())
            .filter(|_| !rest.is_empty())
    };
    let taken: hashbrown::HashSet<usize> = atoms.filter_map(run_before_digits).collect();
    letter.to_string().repeat(
        (1..=taken.len())
            .find(|run| !taken.contains(run))
            .unwrap_or(taken.len() + 1),
    )
}

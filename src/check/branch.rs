//! Checks an open branch, builds its branch model, and evaluates the problem there.

use hashbrown::HashMap;

use super::{Fault, Location, Refusal, arguments, require};
use crate::certificate::{Decomposition, Element, Model, OpenBranch, disjuncts};
use crate::formula::{Connective, Dag, Id, Node, Problem, Sign};
use crate::stop::Stop;

type Rows = HashMap<(Connective, Element, Element), Element>;

pub fn check(problem: &Problem, branch: &OpenBranch, stop: &Stop) -> Result<Model, Refusal> {
    let dag = &*problem.dag;
    let mut replay = Replay {
        dag,
        branch,
        signs: vec![None; dag.len()],
        decomposed: vec![false; dag.len()],
    };
    for (formula, sign) in problem.roots() {
        Location::Root.blame(replay.label(formula, sign))?;
    }
    for (number, step) in branch.steps.iter().enumerate() {
        stop.poll()?;
        Location::Step(number).blame(replay.decompose(step))?;
    }
    for formula in dag.ids() {
        Location::Formula(formula).blame(replay.saturated(formula))?;
    }
    // No congruence rule adds an equality exactly if the classes give each operation one value.
    let mut rows = operations(
        dag,
        branch,
        |formula| branch.class_of[formula.index()],
        Fault::EqualityMissing,
        stop,
    )?;
    let mut designated = branch.class_signs.clone();
    if let Some(elements) = &branch.merged {
        designated = Location::Elements.blame(merged_signs(elements, &branch.class_signs))?;
        rows = operations(
            dag,
            branch,
            |formula| branch.element(formula),
            Fault::NotAFunction,
            stop,
        )?;
    }
    let defaults = [false, true].map(|sign| default_element(&mut designated, sign));
    let model = Model {
        designated,
        defaults,
        rows,
    };
    Location::Elements.blame(meets_conditions(&model))?;
    evaluate(problem, branch, &model, stop)?;
    Ok(model)
}

struct Replay<'a> {
    dag: &'a Dag,
    branch: &'a OpenBranch,
    /// The sign of each urfather.
    signs: Vec<Option<Sign>>,
    decomposed: Vec<bool>,
}

impl Replay<'_> {
    /// A label whose sign is not its urfather's would close the branch, by (F) and (⊥2).
    fn label(&mut self, formula: Id, sign: Sign) -> Result<(), Fault> {
        require(
            *self.signs[formula.index()].get_or_insert(sign) == sign,
            Fault::BranchClosed,
        )
    }

    fn decompose(&mut self, step: &Decomposition) -> Result<(), Fault> {
        let sign = self.signs[step.formula.index()].ok_or(Fault::PremiseNotOnBranch)?;
        require(sign == step.sign, Fault::WrongSign)?;
        let (left, right) = arguments(self.dag, step.formula, step.connective)?;
        let disjunct = disjuncts(step.connective, sign)
            .get(usize::from(step.disjunct))
            .ok_or(Fault::OutOfRange)?;
        require(
            !std::mem::replace(&mut self.decomposed[step.formula.index()], true),
            Fault::DecomposedTwice,
        )?;
        self.label(left, disjunct.left)?;
        self.label(right, disjunct.right)?;
        let same_class = self.branch.class_of[left.index()] == self.branch.class_of[right.index()];
        match disjunct.equal {
            Some(true) => require(same_class, Fault::EqualityMissing),
            Some(false) => require(!same_class, Fault::BranchClosed),
            None => Ok(()),
        }
    }

    fn saturated(&self, formula: Id) -> Result<(), Fault> {
        let class_sign = self
            .branch
            .class_signs
            .get(self.branch.class_of[formula.index()] as usize)
            .copied();
        let sign = self.signs[formula.index()];
        let is_atom = matches!(self.dag.node(formula), Node::Atom(_));
        require(
            sign.is_none() || is_atom || self.decomposed[formula.index()],
            Fault::NotDecomposed,
        )?;
        require(
            class_sign.is_some() == sign.is_some(),
            Fault::WrongClassMembers,
        )?;
        require(class_sign == sign, Fault::WrongSign)
    }
}

fn on_branch<'a>(dag: &Dag, branch: &'a OpenBranch) -> impl Iterator<Item = Id> + 'a {
    dag.ids().filter(|&formula| branch.has(formula))
}

/// The rows that the compounds on the branch give the operations.
fn operations(
    dag: &Dag,
    branch: &OpenBranch,
    value: impl Fn(Id) -> Element,
    clash: Fault,
    stop: &Stop,
) -> Result<Rows, Refusal> {
    let mut rows = Rows::with_capacity(branch.steps.len());
    for formula in on_branch(dag, branch) {
        stop.poll()?;
        if let Node::Compound(connective, left, right) = dag.node(formula) {
            let row = rows
                .entry((connective, value(left), value(right)))
                .or_insert(value(formula));
            Location::Formula(formula).blame(require(*row == value(formula), clash))?;
        }
    }
    Ok(rows)
}

/// Which elements of a smaller model are designated.
fn merged_signs(elements: &[Element], class_signs: &[Sign]) -> Result<Vec<Sign>, Fault> {
    require(elements.len() == class_signs.len(), Fault::WrongElements)?;
    let mut designated = Vec::new();
    for (&element, &sign) in elements.iter().zip(class_signs) {
        if element as usize == designated.len() {
            designated.push(sign);
        }
        require(
            *designated
                .get(element as usize)
                .ok_or(Fault::WrongElements)?
                == sign,
            Fault::WrongSign,
        )?;
    }
    Ok(designated)
}

/// The first element with this sign. A branch may have none, and a model needs one.
fn default_element(designated: &mut Vec<Sign>, sign: Sign) -> Element {
    if !designated.contains(&sign) {
        designated.push(sign);
    }
    designated
        .iter()
        .take_while(|&&other| other != sign)
        .count() as Element
}

fn meets_conditions(model: &Model) -> Result<(), Fault> {
    model
        .rows
        .iter()
        .try_for_each(|(&(connective, left, right), &value)| {
            require(
                model.designated[value as usize] == model.demanded(connective, left, right),
                Fault::ConditionBroken,
            )
        })
}

/// Computes the problem's value from the atoms and the model alone. The paper's completeness
/// proof says that it must come out right; with this, a verdict does not rest on that proof.
fn evaluate(
    problem: &Problem,
    branch: &OpenBranch,
    model: &Model,
    stop: &Stop,
) -> Result<(), Refusal> {
    let mut values = vec![0; problem.dag.len()];
    for formula in on_branch(&problem.dag, branch) {
        stop.poll()?;
        values[formula.index()] = match problem.dag.node(formula) {
            Node::Atom(_) => branch.element(formula),
            Node::Compound(connective, left, right) => {
                model.apply(connective, values[left.index()], values[right.index()])
            }
        };
    }
    problem.roots().try_for_each(|(formula, sign)| {
        let designated = model.designated[values[formula.index()] as usize];
        Location::Formula(formula).blame(require(designated == sign, Fault::WrongValue))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No certificate gets this far with a wrong model, so the last line of defence is tested alone.
    #[test]
    fn evaluation_refuses_a_model_that_gives_a_root_the_wrong_sign() {
        let mut dag = Dag::default();
        let p = dag.atom("p");
        let goal = dag.not(p);
        let problem = Problem::new(
            String::new(),
            Default::default(),
            dag.into(),
            Default::default(),
            vec![goal],
        );
        let branch = OpenBranch {
            class_of: vec![0, 1],
            ..OpenBranch::default()
        };
        let value = |designated: Vec<bool>, defaults| {
            evaluate(
                &problem,
                &branch,
                &Model {
                    designated,
                    defaults,
                    rows: Rows::new(),
                },
                &Stop::default(),
            )
        };
        assert_eq!(value(vec![true, false], [1, 0]), Ok(()));
        assert_eq!(
            value(vec![false, true], [0, 1]),
            Err(Refusal::Wrong(Location::Formula(goal), Fault::WrongValue))
        );
    }
}

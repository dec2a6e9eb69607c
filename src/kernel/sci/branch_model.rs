//! Builds the model of a saturated branch, and evaluates the problem there.

use hashbrown::HashMap;

use crate::kernel::Meter;
use crate::kernel::evidence::{Element, Model, OpenBranch};
use crate::kernel::formula::{BareProblem, Connective, Dag, Id, Node, Sign};
use crate::kernel::{Fault, Location, Refusal, require};

type Rows = HashMap<(Connective, Element, Element), Element>;

pub fn check(
    problem: &BareProblem,
    branch: &OpenBranch,
    meter: &impl Meter,
) -> Result<Model, Refusal> {
    let dag = &*problem.dag;
    // No congruence rule adds an equality exactly if the classes give each operation one value.
    let class = |formula: Id| branch.class_of[formula.index()];
    let mut rows = operations(dag, branch, class, Fault::EqualityMissing, meter)?;
    let mut designated = branch.class_signs.clone();
    if let Some(elements) = &branch.merged {
        designated = Location::Elements.blame(merged_signs(elements, &branch.class_signs))?;
        let element = |formula: Id| branch.element(formula);
        rows = operations(dag, branch, element, Fault::NotAFunction, meter)?;
    }
    let default_false = default_element(&mut designated, false);
    let default_true = default_element(&mut designated, true);
    let model = Model {
        designated,
        defaults: [default_false, default_true],
        rows,
    };
    Location::Elements.blame(meets_conditions(&model))?;
    evaluate(problem, branch, &model, meter)?;
    Ok(model)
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
    meter: &impl Meter,
) -> Result<Rows, Refusal> {
    let mut rows = Rows::with_capacity(branch.steps.len());
    for formula in on_branch(dag, branch) {
        meter.poll()?;
        if let Node::Compound(connective, left, right) = dag.node(formula) {
            let cell = (connective, value(left), value(right));
            let first = *rows.entry(cell).or_insert(value(formula));
            Location::Formula(formula).blame(require(first == value(formula), clash))?;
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
        let &element_sign = designated
            .get(element as usize)
            .ok_or(Fault::WrongElements)?;
        require(element_sign == sign, Fault::WrongSign)?;
    }
    Ok(designated)
}

/// The first element with this sign. A branch may have none, and a model needs one.
fn default_element(designated: &mut Vec<Sign>, sign: Sign) -> Element {
    if let Some(first) = designated.iter().position(|&other| other == sign) {
        return first as Element;
    }
    designated.push(sign);
    designated.len() as Element - 1
}

fn meets_conditions(model: &Model) -> Result<(), Fault> {
    for (&(connective, left, right), &value) in &model.rows {
        let demanded = model.demanded(connective, left, right);
        require(
            model.designated[value as usize] == demanded,
            Fault::ConditionBroken,
        )?;
    }
    Ok(())
}

/// Computes the problem's value from the atoms and the model alone. The paper's completeness
/// proof says that it must come out right; with this, a verdict does not rest on that proof.
fn evaluate(
    problem: &BareProblem,
    branch: &OpenBranch,
    model: &Model,
    meter: &impl Meter,
) -> Result<(), Refusal> {
    let mut values = vec![0; problem.dag.len()];
    for formula in on_branch(&problem.dag, branch) {
        meter.poll()?;
        values[formula.index()] = match problem.dag.node(formula) {
            Node::Atom(_) => branch.element(formula),
            Node::Constant(sign) => {
                let element = branch.element(formula);
                let has_sign = model.designated[element as usize] == sign;
                Location::Formula(formula).blame(require(has_sign, Fault::ConditionBroken))?;
                element
            }
            Node::Compound(connective, left, right) => {
                model.apply(connective, values[left.index()], values[right.index()])
            }
        };
    }
    for (formula, sign) in problem.roots() {
        let is_designated = model.designated[values[formula.index()] as usize];
        Location::Formula(formula).blame(require(is_designated == sign, Fault::WrongValue))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Stopped;

    struct Unlimited;

    impl Meter for Unlimited {
        fn spend(&self, _steps: usize) -> Result<(), Stopped> {
            Ok(())
        }
    }

    /// No certificate gets this far with a wrong model, so the last line of defence is tested alone.
    #[test]
    fn evaluation_refuses_a_model_that_gives_a_root_the_wrong_sign() {
        let mut dag = Dag::default();
        let p = dag.atom("p");
        let goal = dag.compound(Connective::Not, p, p);
        let problem = BareProblem {
            dag: dag.into(),
            goals: vec![goal],
            ..BareProblem::default()
        };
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
                &Unlimited,
            )
        };
        assert_eq!(value(vec![true, false], [1, 0]), Ok(()));
        assert_eq!(
            value(vec![false, true], [0, 1]),
            Err(Refusal::Wrong(Location::Formula(goal), Fault::WrongValue))
        );
    }
}

//! Checks that a branch follows the rules, stays open, and is saturated.

use crate::kernel::Meter;
use crate::kernel::evidence::{Decomposition, OpenBranch, disjuncts};
use crate::kernel::formula::{BareProblem, Dag, Id, Node, Sign};
use crate::kernel::{Fault, Location, Refusal, arguments, require};

pub fn check(
    problem: &BareProblem,
    branch: &OpenBranch,
    meter: &impl Meter,
) -> Result<(), Refusal> {
    let dag = &*problem.dag;
    let mut replay = Replay {
        dag,
        branch,
        signs: vec![None; dag.len()],
        is_decomposed: vec![false; dag.len()],
    };
    for (formula, sign) in problem.roots() {
        Location::Root.blame(replay.label(formula, sign))?;
    }
    for (number, step) in branch.steps.iter().enumerate() {
        meter.poll()?;
        Location::Step(number).blame(replay.decompose(step))?;
    }
    for formula in dag.ids() {
        Location::Formula(formula).blame(replay.saturated(formula))?;
    }
    Ok(())
}

struct Replay<'a> {
    dag: &'a Dag,
    branch: &'a OpenBranch,
    /// The sign of each urfather.
    signs: Vec<Option<Sign>>,
    is_decomposed: Vec<bool>,
}

impl Replay<'_> {
    /// A label whose sign is not its urfather's would close the branch, by (F) and (⊥2).
    fn label(&mut self, formula: Id, sign: Sign) -> Result<(), Fault> {
        require(
            self.dag.constant_sign(formula) != Some(!sign),
            Fault::BranchClosed,
        )?;
        let urfather = self.signs[formula.index()].get_or_insert(sign);
        require(*urfather == sign, Fault::BranchClosed)
    }

    fn decompose(&mut self, step: &Decomposition) -> Result<(), Fault> {
        let index = step.formula.index();
        let sign = self.signs[index].ok_or(Fault::PremiseNotOnBranch)?;
        require(sign == step.sign, Fault::WrongSign)?;
        let (left, right) = arguments(self.dag, step.formula, step.connective)?;
        let disjunct = disjuncts(step.connective, sign).get(usize::from(step.disjunct));
        let disjunct = disjunct.ok_or(Fault::OutOfRange)?;
        require(!self.is_decomposed[index], Fault::DecomposedTwice)?;
        self.is_decomposed[index] = true;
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
        let sign = self.signs[formula.index()];
        let is_done = match self.dag.node(formula) {
            Node::Atom(_) | Node::Constant(_) => true,
            Node::Compound(..) => self.is_decomposed[formula.index()],
        };
        require(sign.is_none() || is_done, Fault::NotDecomposed)?;
        let class = self.branch.class_of[formula.index()];
        let class_sign = self.branch.class_signs.get(class as usize).copied();
        require(
            class_sign.is_some() == sign.is_some(),
            Fault::WrongClassMembers,
        )?;
        require(class_sign == sign, Fault::WrongSign)
    }
}

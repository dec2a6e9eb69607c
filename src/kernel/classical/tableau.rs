//! Checks a closed tableau against Figure 1 of the paper, one function for each rule.

use hashbrown::HashSet;

use crate::kernel::Meter;
use crate::kernel::evidence::Statement::{Distinct, Equal, Labelled};
use crate::kernel::evidence::{Label, Rule, Statement, Tableau, TableauNode, disjuncts};
use crate::kernel::formula::{BareProblem, Connective, Dag, Sign};
use crate::kernel::{Fault, Location, Refusal, arguments, require};

pub fn check(problem: &BareProblem, tableau: &Tableau, meter: &impl Meter) -> Result<(), Refusal> {
    let mut walk = Walk {
        open: Some(0),
        ..Walk::default()
    };
    for &(root, label) in &tableau.given {
        Location::Root.blame(walk.given(problem, root, label))?;
    }
    for (number, node) in tableau.nodes.iter().enumerate() {
        meter.poll()?;
        Location::Node(number).blame(walk.visit(&problem.dag, node, number as u32 + 1))?;
    }
    Location::End.blame(require(walk.open.is_none(), Fault::LeftOpen))?;
    Location::End.blame(require(walk.owed.is_empty(), Fault::DisjunctMissing))
}

/// A disjunct that has yet to get its branch.
struct Owed<'a> {
    first: &'a TableauNode,
    disjunct: usize,
    branch_len: usize,
}

#[derive(Default)]
struct Walk<'a> {
    /// Every statement so far; those of finished branches are gone.
    statements: Vec<Option<Statement>>,
    /// The numbers of the statements on the current branch.
    branch: Vec<usize>,
    labels: HashSet<u32>,
    /// The last node of the current branch, unless that is closed.
    open: Option<u32>,
    owed: Vec<Owed<'a>>,
}

impl<'a> Walk<'a> {
    fn given(&mut self, problem: &BareProblem, root: u32, label: Label) -> Result<(), Fault> {
        let (formula, sign) = problem.root(root as usize).ok_or(Fault::OutOfRange)?;
        require(label.sign == sign, Fault::WrongSign)?;
        self.add(Labelled(label, formula))
    }

    fn add(&mut self, statement: Statement) -> Result<(), Fault> {
        if let Labelled(label, _) = statement {
            let is_fresh = self.labels.insert(label.number);
            require(is_fresh, Fault::LabelNotFresh)?;
        }
        self.branch.push(self.statements.len());
        self.statements.push(Some(statement));
        Ok(())
    }

    /// Checks that a node stands where the tree goes on, and tells which disjunct it must be.
    fn enter(&mut self, node: &'a TableauNode) -> Result<usize, Fault> {
        let Some(last) = self.open else {
            return self.enter_owed_branch(node);
        };
        require(node.parent == last, Fault::LeftOpen)?;
        if let Rule::Decompose(connective, sign) = node.rule {
            let branch_len = self.branch.len();
            for disjunct in (1..disjuncts(connective, sign).len()).rev() {
                self.owed.push(Owed {
                    first: node,
                    disjunct,
                    branch_len,
                });
            }
        }
        Ok(0)
    }

    fn enter_owed_branch(&mut self, node: &TableauNode) -> Result<usize, Fault> {
        let owed = self.owed.pop().ok_or(Fault::AlreadyClosed)?;
        let first = owed.first;
        let is_sibling = node.parent == first.parent
            && node.rule == first.rule
            && node.premises == first.premises;
        require(is_sibling, Fault::DisjunctMissing)?;
        for number in self.branch.drain(owed.branch_len..) {
            let gone = self.statements[number].take();
            if let Some(Labelled(label, _)) = gone {
                self.labels.remove(&label.number);
            }
        }
        Ok(owed.disjunct)
    }

    fn premises(&self, node: &TableauNode) -> Result<Vec<Statement>, Fault> {
        let cited = |&number: &u32| match self.statements.get(number as usize) {
            Some(&Some(statement)) => Ok(statement),
            _ => Err(Fault::PremiseNotOnBranch),
        };
        node.premises.iter().map(cited).collect()
    }

    fn visit(&mut self, dag: &Dag, node: &'a TableauNode, number: u32) -> Result<(), Fault> {
        let disjunct = self.enter(node)?;
        let premises = self.premises(node)?;
        let expected = match node.rule {
            Rule::Decompose(connective, sign) => decompose(
                dag,
                connective,
                sign,
                disjunct,
                &premises,
                &node.conclusions,
            )?,
            Rule::Congruence(connective) => vec![congruence(dag, connective, &premises)?],
            Rule::F => vec![same_formula(&premises)?],
            Rule::Sym => vec![sym(&premises)?],
            Rule::Tran => vec![tran(&premises)?],
            Rule::Constant => constant(dag, &premises).map(|()| Vec::new())?,
            Rule::Bot1 => bot1(&premises).map(|()| Vec::new())?,
            Rule::Bot2 => bot2(&premises).map(|()| Vec::new())?,
        };
        require(node.conclusions == expected, Fault::WrongConclusions)?;
        self.open = (!node.rule.closes()).then_some(number);
        for statement in expected {
            self.add(statement)?;
        }
        Ok(())
    }
}

/// The conclusions of one disjunct, under the labels that `claimed` gives the arguments.
fn decompose(
    dag: &Dag,
    connective: Connective,
    sign: Sign,
    disjunct: usize,
    premises: &[Statement],
    claimed: &[Statement],
) -> Result<Vec<Statement>, Fault> {
    let &[Labelled(w, formula)] = premises else {
        return Err(Fault::WrongPremises);
    };
    let (left, right) = arguments(dag, formula, connective)?;
    require(w.sign == sign, Fault::WrongSign)?;
    let disjunct = disjuncts(connective, sign)[disjunct];
    let label_of = |argument: usize| match claimed.get(argument) {
        Some(&Labelled(label, _)) => Ok(label),
        _ => Err(Fault::WrongConclusions),
    };
    let v = label_of(0)?;
    let u = label_of(connective.arity() - 1)?;
    require(v.sign == disjunct.left, Fault::WrongSign)?;
    require(u.sign == disjunct.right, Fault::WrongSign)?;
    let labelled = connective.each_argument(Labelled(v, left), Labelled(u, right));
    let mut conclusions: Vec<Statement> = labelled.collect();
    match disjunct.equal {
        Some(true) => conclusions.push(Equal(v, u)),
        Some(false) => conclusions.push(Distinct(v, u)),
        None => {}
    }
    Ok(conclusions)
}

/// Three premises for each pair of arguments (the paper's φ ≈ ψ), then the two compounds.
fn congruence(
    dag: &Dag,
    connective: Connective,
    premises: &[Statement],
) -> Result<Statement, Fault> {
    let Some((pairs, &[Labelled(x, first), Labelled(z, second)])) =
        premises.split_at_checked(3 * connective.arity())
    else {
        return Err(Fault::WrongPremises);
    };
    let (a, b) = arguments(dag, first, connective)?;
    let (c, d) = arguments(dag, second, connective)?;
    for (pair, wanted) in pairs.chunks(3).zip([(a, c), (b, d)]) {
        let &[Labelled(w, phi), Labelled(v, psi), equality] = pair else {
            return Err(Fault::WrongPremises);
        };
        require((phi, psi) == wanted, Fault::ArgumentsNotEqual)?;
        require(equality == Equal(w, v), Fault::ArgumentsNotEqual)?;
    }
    Ok(Equal(x, z))
}

fn same_formula(premises: &[Statement]) -> Result<Statement, Fault> {
    match *premises {
        [Labelled(w, phi), Labelled(v, psi)] if phi == psi => Ok(Equal(w, v)),
        _ => Err(Fault::WrongPremises),
    }
}

fn sym(premises: &[Statement]) -> Result<Statement, Fault> {
    match *premises {
        [Equal(w, v)] => Ok(Equal(v, w)),
        _ => Err(Fault::WrongPremises),
    }
}

fn tran(premises: &[Statement]) -> Result<Statement, Fault> {
    match *premises {
        [Equal(w, v), Equal(middle, u)] if v == middle => Ok(Equal(w, u)),
        _ => Err(Fault::WrongPremises),
    }
}

fn bot1(premises: &[Statement]) -> Result<(), Fault> {
    let &[Equal(w, v), denial] = premises else {
        return Err(Fault::WrongPremises);
    };
    require(denial == Distinct(w, v), Fault::WrongPremises)
}

/// The signs may come in either order, as they do in the paper's Figure 2.
fn bot2(premises: &[Statement]) -> Result<(), Fault> {
    let &[Equal(w, v)] = premises else {
        return Err(Fault::WrongPremises);
    };
    require(w.sign != v.sign, Fault::WrongSign)
}

fn constant(dag: &Dag, premises: &[Statement]) -> Result<(), Fault> {
    let &[Labelled(w, formula)] = premises else {
        return Err(Fault::WrongPremises);
    };
    let sign = dag.constant_sign(formula).ok_or(Fault::WrongConnective)?;
    require(w.sign != sign, Fault::WrongSign)
}

//! Checks a closed tableau against Figure 1 of the paper, one function for each rule.

use hashbrown::HashSet;

use super::{Fault, Location, Refusal, arguments, require};
use crate::certificate::Statement::{Distinct, Equal, Labelled};
use crate::certificate::{Label, Rule, Statement, Tableau, TableauNode, disjuncts};
use crate::formula::{Connective, Dag, Problem, Sign};
use crate::stop::Stop;

pub fn check(problem: &Problem, tableau: &Tableau, stop: &Stop) -> Result<(), Refusal> {
    let mut walk = Walk {
        open: Some(0),
        ..Walk::default()
    };
    for &(root, label) in &tableau.given {
        Location::Root.blame(walk.given(problem, root, label))?;
    }
    for (number, node) in tableau.nodes.iter().enumerate() {
        stop.poll()?;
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
    fn given(&mut self, problem: &Problem, root: u32, label: Label) -> Result<(), Fault> {
        let (formula, sign) = problem.root(root as usize).ok_or(Fault::OutOfRange)?;
        require(label.sign == sign, Fault::WrongSign)?;
        self.add(Labelled(label, formula))
    }

    fn add(&mut self, statement: Statement) -> Result<(), Fault> {
        if let Labelled(label, _) = statement {
            require(self.labels.insert(label.number), Fault::LabelNotFresh)?;
        }
        self.branch.push(self.statements.len());
        self.statements.push(Some(statement));
        Ok(())
    }

    /// Checks that a node stands where the tree goes on, and tells which disjunct it must be.
    fn place(&mut self, node: &'a TableauNode) -> Result<usize, Fault> {
        if let Some(last) = self.open {
            require(node.parent == last, Fault::LeftOpen)?;
            if let Rule::Decompose(connective, sign) = node.rule {
                let (later, branch_len) = (1..disjuncts(connective, sign).len(), self.branch.len());
                self.owed.extend(later.rev().map(|disjunct| Owed {
                    first: node,
                    disjunct,
                    branch_len,
                }));
            }
            return Ok(0);
        }
        let Owed {
            first,
            disjunct,
            branch_len,
        } = self.owed.pop().ok_or(Fault::AlreadyClosed)?;
        let is_sibling =
            (node.parent, node.rule, &node.premises) == (first.parent, first.rule, &first.premises);
        require(is_sibling, Fault::DisjunctMissing)?;
        for number in self.branch.drain(branch_len..) {
            if let Some(Labelled(label, _)) = self.statements[number].take() {
                self.labels.remove(&label.number);
            }
        }
        Ok(disjunct)
    }

    fn visit(&mut self, dag: &Dag, node: &'a TableauNode, number: u32) -> Result<(), Fault> {
        let disjunct = self.place(node)?;
        let cited = |&premise: &u32| self.statements.get(premise as usize).copied().flatten();
        let premises: Vec<Statement> = node
            .premises
            .iter()
            .map(cited)
            .collect::<Option<_>>()
            .ok_or(Fault::PremiseNotOnBranch)?;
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
            Rule::Bot1 => bot1(&premises).map(|()| Vec::new())?,
            Rule::Bot2 => bot2(&premises).map(|()| Vec::new())?,
        };
        require(node.conclusions == expected, Fault::WrongConclusions)?;
        self.open = (!node.rule.closes()).then_some(number);
        expected
            .into_iter()
            .try_for_each(|statement| self.add(statement))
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
    let (Some(&Labelled(v, _)), Some(&Labelled(u, _))) =
        (claimed.first(), claimed.get(connective.arity() - 1))
    else {
        return Err(Fault::WrongConclusions);
    };
    require(
        (v.sign, u.sign) == (disjunct.left, disjunct.right),
        Fault::WrongSign,
    )?;
    let mut conclusions = vec![Labelled(v, left), Labelled(u, right)];
    conclusions.truncate(connective.arity());
    conclusions.extend(
        disjunct
            .equal
            .map(|equal| if equal { Equal(v, u) } else { Distinct(v, u) }),
    );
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
    let ((a, b), (c, d)) = (
        arguments(dag, first, connective)?,
        arguments(dag, second, connective)?,
    );
    for (pair, wanted) in pairs.chunks(3).zip([(a, c), (b, d)]) {
        let &[Labelled(w, phi), Labelled(v, psi), equality] = pair else {
            return Err(Fault::WrongPremises);
        };
        require(
            (phi, psi) == wanted && equality == Equal(w, v),
            Fault::ArgumentsNotEqual,
        )?;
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
    require(
        matches!(*premises, [Equal(w, v), other] if other == Distinct(w, v)),
        Fault::WrongPremises,
    )
}

/// The signs may come in either order, as they do in the paper's Figure 2.
fn bot2(premises: &[Statement]) -> Result<(), Fault> {
    let &[Equal(w, v)] = premises else {
        return Err(Fault::WrongPremises);
    };
    require(w.sign != v.sign, Fault::WrongSign)
}

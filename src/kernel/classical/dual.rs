//! Checks a closed dual tableau, one function for each rule.
//!
//! A model that makes a whole branch false does so for one of the branches that a rule makes of
//! it, and no model does so for a closed one.

use crate::kernel::Meter;
use crate::kernel::evidence::Entry::{Denied, Distinct, Plain};
use crate::kernel::evidence::{Case, Dual, DualNode, DualRule, Entry, cases, signed_arguments};
use crate::kernel::formula::{BareProblem, Connective, Dag, Id, Sign};
use crate::kernel::{Fault, Location, Refusal, arguments, require};

pub fn check(problem: &BareProblem, dual: &Dual, meter: &impl Meter) -> Result<(), Refusal> {
    let mut walk: Walk<'_> = Walk {
        open: Some(0),
        ..Walk::default()
    };
    for &root in &dual.given {
        let root: Option<(Id, Sign)> = problem.root(root as usize);
        let (formula, sign): (Id, Sign) = Location::Root.blame(root.ok_or(Fault::OutOfRange))?;
        walk.add(Entry::signed(&problem.dag, formula, sign));
    }
    for (number, node) in dual.nodes.iter().enumerate() {
        meter.poll()?;
        Location::Node(number).blame(walk.visit(&problem.dag, node, number as u32 + 1))?;
    }
    Location::End.blame(require(walk.open.is_none(), Fault::LeftOpen))?;
    Location::End.blame(require(walk.owed.is_empty(), Fault::DisjunctMissing))
}

#[derive(Default)]
struct Walk<'a> {
    /// Every entry so far, in normal form; those of finished branches are gone.
    entries: Vec<Option<Entry>>,
    /// The numbers of the entries on the current branch.
    branch: Vec<usize>,
    /// The last node of the current branch, unless that is closed.
    open: Option<u32>,
    /// Splits whose second branch is yet to come: the first one's node, and the length above it.
    owed: Vec<(&'a DualNode, usize)>,
}

impl<'a> Walk<'a> {
    fn add(&mut self, entry: Entry) {
        self.branch.push(self.entries.len());
        self.entries.push(Some(entry));
    }

    /// Checks that a node stands where the tree goes on, and tells which case it must be.
    fn enter(&mut self, node: &'a DualNode) -> Result<usize, Fault> {
        if let Some(last) = self.open {
            require(node.parent == last, Fault::LeftOpen)?;
            if matches!(node.rule, DualRule::Decompose(main, sign) if cases(main, sign).len() > 1) {
                self.owed.push((node, self.branch.len()));
            }
            return Ok(0);
        }
        let (first, above): (&DualNode, usize) = self.owed.pop().ok_or(Fault::AlreadyClosed)?;
        let is_sibling: bool =
            (node.parent, node.rule, &node.premises) == (first.parent, first.rule, &first.premises);
        require(is_sibling, Fault::DisjunctMissing)?;
        for number in self.branch.drain(above..) {
            self.entries[number] = None;
        }
        Ok(1)
    }

    fn visit(&mut self, dag: &Dag, node: &'a DualNode, number: u32) -> Result<(), Fault> {
        let case: usize = self.enter(node)?;
        let cited = |&number: &u32| self.entries.get(number as usize).copied().flatten();
        let premises: Option<Vec<Entry>> = node.premises.iter().map(cited).collect();
        let premises: Vec<Entry> = premises.ok_or(Fault::PremiseNotOnBranch)?;
        let normal = |entry: &Entry| entry.normal(dag);
        let claimed: Vec<Entry> = node.conclusions.iter().map(normal).collect();
        let expected: Vec<Entry> = match (node.rule, &premises[..]) {
            (DualRule::Decompose(connective, sign), &[premise]) => {
                decompose(dag, connective, sign, case, premise)?
            }
            (DualRule::Ref, []) => vec![reflexivity(&claimed)?],
            (DualRule::Sym, &[Distinct(a, b)]) => vec![Distinct(b, a)],
            (DualRule::Tran, &[Distinct(a, b), Distinct(middle, c)]) if b == middle => {
                vec![Distinct(a, c)]
            }
            (DualRule::Congruence(connective), _) => {
                vec![congruence(dag, connective, &premises, &claimed)?]
            }
            (DualRule::Clash, &[entry, denial]) if denies(dag, denial, entry) => Vec::new(),
            (DualRule::Same, &[Plain(identity)]) if is_trivial(dag, identity) => Vec::new(),
            (DualRule::Constant, &[Plain(a)]) if dag.constant_sign(a) == Some(true) => Vec::new(),
            (DualRule::Constant, &[Denied(a)]) if dag.constant_sign(a) == Some(false) => Vec::new(),
            _ => return Err(Fault::WrongPremises),
        };
        require(claimed == expected, Fault::WrongConclusions)?;
        self.open = (!node.rule.closes()).then_some(number);
        for entry in expected {
            self.add(entry);
        }
        Ok(())
    }
}

fn decompose(
    dag: &Dag,
    connective: Connective,
    sign: Sign,
    case: usize,
    premise: Entry,
) -> Result<Vec<Entry>, Fault> {
    let (left, right): (Id, Id) = match (premise, sign) {
        (Distinct(left, right), true) if connective == Connective::Ident => (left, right),
        (Plain(formula), false) | (Denied(formula), true) => arguments(dag, formula, connective)?,
        _ => return Err(Fault::WrongPremises),
    };
    let case: &Case = cases(connective, sign)
        .get(case)
        .ok_or(Fault::WrongConnective)?;
    let entry = |(argument, sign): (Id, Sign)| Entry::signed(dag, argument, sign);
    Ok(signed_arguments(*case, left, right).map(entry).collect())
}

fn reflexivity(claimed: &[Entry]) -> Result<Entry, Fault> {
    match *claimed {
        [Distinct(a, _)] => Ok(Distinct(a, a)),
        _ => Err(Fault::WrongConclusions),
    }
}

/// One premise for each pair of arguments of the two compounds that are claimed.
fn congruence(
    dag: &Dag,
    connective: Connective,
    premises: &[Entry],
    claimed: &[Entry],
) -> Result<Entry, Fault> {
    let &[Distinct(first, second)] = claimed else {
        return Err(Fault::WrongConclusions);
    };
    let (a, c): (Id, Id) = arguments(dag, first, connective)?;
    let (b, d): (Id, Id) = arguments(dag, second, connective)?;
    let needed = connective.each_argument(Distinct(a, b), Distinct(c, d));
    require(
        needed.eq(premises.iter().copied()),
        Fault::ArgumentsNotEqual,
    )?;
    Ok(Distinct(first, second))
}

fn denies(dag: &Dag, denial: Entry, entry: Entry) -> bool {
    match (denial, entry) {
        (Denied(formula), _) => Plain(formula).normal(dag) == entry,
        (Distinct(..), Plain(formula)) => Denied(formula).normal(dag) == denial,
        _ => false,
    }
}

fn is_trivial(dag: &Dag, identity: Id) -> bool {
    let sides: Option<(Id, Id)> = dag.arguments(identity, Connective::Ident);
    sides.is_some_and(|(left, right): (Id, Id)| left == right)
}

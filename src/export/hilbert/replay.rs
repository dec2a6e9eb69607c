//! Turns a checked proof by lemmas into derived lines, step by step.
//!
//! A lemma becomes the theorem that its facts imply falsity, so its steps are spelt out once
//! however often it is used.

use super::branch::{Branch, Literal, Mark};
use super::cases::Cases;
use super::deduction::{Derived, Hypothesis};
use super::rules::Clash;
use crate::evidence::{Fact, Lemmas, Proposition, Step};
use crate::limits;
use crate::problem::{Connective, Id, Problem, Sign};
use crate::stop::{Reason, Stop};

enum Theorem {
    /// It is used once and uses no other. Where it is used, its facts need not be supposed.
    Postponed,
    /// The opposite of its one fact is on every later branch.
    Unit,
    /// That the facts which it needs imply falsity, and how many they are.
    Implication(Derived, usize),
}

pub struct Replay<'a> {
    problem: &'a Problem,
    lemmas: &'a Lemmas,
    branch: &'a mut Branch,
    theorems: Vec<Theorem>,
    stop: &'a Stop,
}

/// The clash that the roots lead to. The branch must have derivations of them.
pub fn replay(
    problem: &Problem,
    lemmas: &Lemmas,
    branch: &mut Branch,
    stop: &Stop,
) -> Result<Clash, Reason> {
    let mut uses: Vec<usize> = vec![0; lemmas.lemmas.len()];
    for step in &lemmas.steps {
        if let Step::Use(used) = step {
            for &lemma in &lemmas.numbers[used.range()] {
                uses[lemma as usize] += 1;
            }
        }
    }
    let mut replay: Replay<'_> = Replay {
        problem,
        lemmas,
        branch,
        theorems: Vec::new(),
        stop,
    };
    let last: usize = uses.len() - 1;
    for (lemma, &count) in uses[..last].iter().enumerate() {
        let is_use = |step: &Step| matches!(step, Step::Use(_));
        let is_leaf: bool = !lemmas.steps_of(lemma).iter().any(is_use);
        let theorem: Theorem = if is_leaf && count <= 1 && lemmas.facts_of(lemma).len() > 1 {
            Theorem::Postponed
        } else {
            replay.theorem(lemma)?
        };
        replay.theorems.push(theorem);
    }
    replay.close(last)
}

/// Ends the work if it has been stopped, or has made too many lines.
pub fn poll(branch: &Branch, stop: &Stop) -> Result<(), Reason> {
    let limit: usize = limits::HILBERT_LINES;
    if branch.deduction.lines.count() > limit {
        let message: String = format!("the derivation passed the limit of {limit} lines");
        return Err(Reason::Limit(message));
    }
    stop.spend(64)
}

impl Replay<'_> {
    fn literals(&self, lemma: usize) -> Vec<Literal> {
        let formulas: usize = self.problem.dag.len();
        let literal = |&fact: &Fact| (self.lemmas.proposition(fact, formulas), fact.holds());
        self.lemmas.facts_of(lemma).iter().map(literal).collect()
    }

    fn theorem(&mut self, lemma: usize) -> Result<Theorem, Reason> {
        let mark: Mark = self.branch.mark();
        let literals: Vec<Literal> = self.literals(lemma);
        let suppose = |&literal: &Literal| self.branch.suppose_literal(literal);
        let hypotheses: Vec<Hypothesis> = literals.iter().map(suppose).collect();
        let clash: Clash = self.close(lemma)?;
        self.branch.return_to(mark);
        if let [(_, sign)] = literals[..] {
            let opposite: Derived = self.branch.opposite(hypotheses[0], sign, &clash);
            self.branch.keep(opposite);
            return Ok(Theorem::Unit);
        }
        let mut theorem: Derived = self.branch.deduction.falsity(&clash);
        let mut needed: usize = 0;
        for &hypothesis in hypotheses.iter().rev() {
            if theorem.uses(hypothesis) {
                theorem = self.branch.deduction.discharge(hypothesis, &theorem);
                needed += 1;
            }
        }
        Ok(Theorem::Implication(theorem, needed))
    }

    /// Follows a lemma's steps from the current branch, which has its facts.
    fn close(&mut self, lemma: usize) -> Result<Clash, Reason> {
        let mut pending: Vec<Cases> = Vec::new();
        for &step in self.lemmas.steps_of(lemma) {
            poll(self.branch, self.stop)?;
            let mut closed: Option<Clash> = self.step(step, &mut pending)?;
            let mut has_branched: bool = matches!(step, Step::Split(_) | Step::Decompose { .. });
            while closed.is_some() || has_branched {
                poll(self.branch, self.stop)?;
                let Some(cases) = pending.last_mut() else {
                    return closed.ok_or_else(|| unexpected("an open lemma"));
                };
                closed = cases.advance(self.branch, closed);
                has_branched = false;
                if closed.is_some() {
                    pending.pop();
                }
            }
        }
        Err(unexpected("an open lemma"))
    }

    fn step(&mut self, step: Step, pending: &mut Vec<Cases>) -> Result<Option<Clash>, Reason> {
        let numbers: &[u32] = &self.lemmas.numbers;
        match step {
            Step::Given(root) => {
                let (formula, sign): (Id, Sign) =
                    self.problem.root(root as usize).unwrap_or_default();
                self.branch.note((Proposition::Designated(formula), sign));
            }
            Step::Use(used) => {
                for &lemma in &numbers[used.range()] {
                    if let Some(clash) = self.apply(lemma as usize)? {
                        return Ok(Some(clash));
                    }
                }
            }
            Step::Split(formula) => pending.push(Cases::split(self.branch, formula)),
            Step::Decompose {
                connective,
                sign,
                formula,
                open,
            } => pending.push(Cases::decompose(
                self.branch,
                connective,
                (formula, sign),
                open,
            )),
            Step::Tran(chain) => self.tran(&numbers[chain.range()])?,
            Step::Congruence(connective, a, b) => self.congruence(connective, a, b),
            Step::Bot1(a, b) => return Ok(self.branch.equal_and_distinct(a, b)),
            Step::Bot2(a, b) => return Ok(self.branch.equal_and_opposed(a, b)),
            Step::Chosen(..) | Step::Constant(_) | Step::Agree(_) | Step::Swap(..) => {
                return Err(unexpected("a step beyond the paper's calculus"));
            }
        }
        Ok(None)
    }

    /// Closes the branch by a lemma, or else adds the opposite of the one fact that is missing.
    fn apply(&mut self, lemma: usize) -> Result<Option<Clash>, Reason> {
        let literals: Vec<Literal> = self.literals(lemma);
        let is_missing = |literal: &&Literal| !self.branch.has(**literal);
        let Some(&(proposition, sign)) = literals.iter().find(is_missing) else {
            return self.clash_by(lemma).map(Some);
        };
        let wanted: Id = self.branch.formula((proposition, !sign));
        if self.branch.find(wanted).is_none() {
            let mark: Mark = self.branch.mark();
            let hypothesis: Hypothesis = self.branch.suppose_literal((proposition, sign));
            let clash: Clash = self.clash_by(lemma)?;
            self.branch.return_to(mark);
            let opposite: Derived = self.branch.opposite(hypothesis, sign, &clash);
            self.branch.keep(opposite);
        }
        self.branch.note((proposition, !sign));
        Ok(None)
    }

    /// The clash on a branch that has all the facts of a lemma.
    fn clash_by(&mut self, lemma: usize) -> Result<Clash, Reason> {
        match &self.theorems[lemma] {
            // It uses no lemma, so this goes no deeper.
            Theorem::Postponed => self.close(lemma),
            Theorem::Unit => {
                let formula: Id = self.branch.formula((self.literals(lemma)[0].0, true));
                let denied: Derived = self.branch.get_signed(formula, false);
                Ok(Clash::new(self.branch.get(formula), denied))
            }
            Theorem::Implication(theorem, needed) => {
                let mut rest: Derived = theorem.clone();
                for _ in 0..*needed {
                    poll(self.branch, self.stop)?;
                    let (fact, _): (Id, Id) = self.branch.deduction.lines.sides(rest.conclusion);
                    let fact: Derived = self.branch.get(fact);
                    rest = self.branch.deduction.apply(&rest, &fact);
                }
                Ok(Clash::new(self.branch.deduction.truth(), rest))
            }
        }
    }

    fn tran(&mut self, chain: &[u32]) -> Result<(), Reason> {
        let mut chain: Vec<Id> = chain.iter().copied().map(Id).collect();
        let (first, last): (Id, Id) = (chain[0], chain[chain.len() - 1]);
        if self.branch.oriented(first, last).0 != first {
            chain.reverse();
        }
        let mut so_far: Derived = self.branch.identity(chain[0], chain[1]);
        for link in chain[1..].windows(2) {
            poll(self.branch, self.stop)?;
            let next: Derived = self.branch.identity(link[0], link[1]);
            so_far = self.branch.deduction.transitivity(&so_far, &next);
        }
        self.branch.keep(so_far);
        self.branch.note((Proposition::equal(first, last), true));
        Ok(())
    }

    fn congruence(&mut self, connective: Connective, first: Id, second: Id) {
        let branch: &mut Branch = self.branch;
        let (first, second): (Id, Id) = branch.oriented(first, second);
        let (a, b): (Id, Id) = branch.deduction.parts(first, connective);
        let (c, d): (Id, Id) = branch.deduction.parts(second, connective);
        let (left, right): (Derived, Derived) = (branch.identity(a, c), branch.identity(b, d));
        let compounds: Derived = branch.deduction.congruence(connective, &left, &right);
        branch.keep(compounds);
        branch.note((Proposition::equal(first, second), true));
    }
}

pub fn unexpected(what: &str) -> Reason {
    Reason::EngineFailed(format!("no Hilbert derivation can be made from {what}"))
}

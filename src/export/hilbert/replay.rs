//! Turns a checked proof by lemmas into derived lines, move by move.
//!
//! A lemma becomes the theorem that its facts imply falsity, so its steps are spelt out once
//! however often it is used.

use super::branch::{Branch, Mark};
use super::cases::Cases;
use super::deduction::{Derived, Hypothesis};
use super::rules::Clash;
use crate::evidence::elaborated::{By, Elaborated, Literal, Move};
use crate::limits;
use crate::problem::{Connective, Id};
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
    proof: Elaborated<'a>,
    branch: &'a mut Branch,
    theorems: Vec<Theorem>,
    stop: &'a Stop,
}

/// The clash that the roots lead to. The branch must have derivations of them.
pub fn replay(proof: Elaborated<'_>, branch: &mut Branch, stop: &Stop) -> Result<Clash, Reason> {
    let mut uses: Vec<usize> = vec![0; proof.count()];
    for cited in (0..proof.count()).flat_map(|lemma: usize| proof.cited(lemma)) {
        uses[cited] += 1;
    }
    let mut replay: Replay<'_> = Replay {
        proof,
        branch,
        theorems: Vec::new(),
        stop,
    };
    let last: usize = uses.len() - 1;
    for (lemma, &count) in uses[..last].iter().enumerate() {
        let is_leaf: bool = proof.cited(lemma).next().is_none();
        let theorem: Theorem = if is_leaf && count <= 1 && proof.supposed(lemma).len() > 1 {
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
    fn theorem(&mut self, lemma: usize) -> Result<Theorem, Reason> {
        let mark: Mark = self.branch.mark();
        let literals: Vec<Literal> = self.proof.supposed(lemma);
        let suppose = |&literal: &Literal| self.branch.suppose_literal(literal);
        let hypotheses: Vec<Hypothesis> = literals.iter().map(suppose).collect();
        let clash: Clash = self.close(lemma)?;
        self.branch.return_to(mark);
        if let [only] = literals[..] {
            let opposite: Derived = self.branch.opposite(hypotheses[0], only.holds, &clash);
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

    /// Follows a lemma's moves from the current branch, which has what it supposes.
    fn close(&mut self, lemma: usize) -> Result<Clash, Reason> {
        let mut pending: Vec<Cases> = Vec::new();
        let mut moves = self.proof.moves(lemma);
        while let Some(next) = moves.next() {
            poll(self.branch, self.stop)?;
            let mut closed: Option<Clash> = self.follow(&next, &mut pending)?;
            // Its first clash was taken, which may need less than the closing move does.
            if next.case.closes_at_once {
                moves.next();
            }
            while let Some(clash) = closed {
                poll(self.branch, self.stop)?;
                let Some(cases) = pending.last_mut() else {
                    return Ok(clash);
                };
                closed = cases.leave(self.branch, clash);
                if closed.is_some() {
                    pending.pop();
                }
            }
        }
        Err(unexpected("an open lemma"))
    }

    /// The clash, if this ends the branch.
    fn follow(&mut self, next: &Move, pending: &mut Vec<Cases>) -> Result<Option<Clash>, Reason> {
        let branch: &mut Branch = self.branch;
        match next.by {
            By::Root(_) => {}
            By::Lemma(lemma) => match next.gives.first() {
                Some(&given) => self.apply(lemma, given)?,
                None => return self.clash_by(lemma).map(Some),
            },
            By::Split(_) | By::Decomposing(..) if next.case.number > 0 => {}
            By::Split(formula) => pending.push(Cases::split(branch, formula)),
            By::Decomposing(connective, formula, sign) => {
                pending.push(Cases::decompose(branch, connective, formula, sign));
            }
            By::Chain(ref chain) => self.tran(chain.to_vec())?,
            By::Congruence(connective, a, b) => self.congruence(connective, a, b),
            By::Distinct(a, b) => return Ok(branch.equal_and_distinct(a, b)),
            By::Opposed(a, b) => return Ok(branch.equal_and_opposed(a, b)),
            By::Constant
            | By::Meaning(..)
            | By::Agreement(_)
            | By::Preference(_)
            | By::Choice
            | By::Exclusion => {
                return Err(unexpected("a step beyond the paper's calculus"));
            }
        }
        let is_case: bool = matches!(next.by, By::Split(_) | By::Decomposing(..));
        let cases: Option<&Cases> = pending.last().filter(|_| is_case);
        Ok(cases.and_then(|cases| cases.enter(self.branch, next.case.closes_at_once)))
    }

    /// Derives what a lemma gives, by supposing the opposite.
    fn apply(&mut self, lemma: usize, given: Literal) -> Result<(), Reason> {
        let wanted: Id = self.branch.formula(given);
        if self.branch.find(wanted).is_none() {
            let mark: Mark = self.branch.mark();
            let hypothesis: Hypothesis = self.branch.suppose_literal(given.denial());
            let clash: Clash = self.clash_by(lemma)?;
            self.branch.return_to(mark);
            let opposite: Derived = self.branch.opposite(hypothesis, !given.holds, &clash);
            self.branch.keep(opposite);
        }
        Ok(())
    }

    /// The clash on a branch that has all the facts of a lemma.
    fn clash_by(&mut self, lemma: usize) -> Result<Clash, Reason> {
        match &self.theorems[lemma] {
            // It uses no lemma, so this goes no deeper.
            Theorem::Postponed => self.close(lemma),
            Theorem::Unit => {
                let only: Literal = self.proof.supposed(lemma)[0];
                let formula: Id = self.branch.formula(Literal {
                    holds: true,
                    ..only
                });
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

    fn tran(&mut self, mut chain: Vec<Id>) -> Result<(), Reason> {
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
    }
}

pub fn unexpected(what: &str) -> Reason {
    Reason::EngineFailed(format!("no Hilbert derivation can be made from {what}"))
}

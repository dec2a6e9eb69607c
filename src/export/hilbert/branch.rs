//! What holds on the current branch of a lemma's tableau, with a derivation of each.

use hashbrown::HashMap;

use super::deduction::{Deduction, Derived, Hypothesis};
use super::rules::Clash;
use crate::evidence::Proposition;
use crate::evidence::elaborated::Literal;
use crate::problem::{Connective, Id, Sign};

/// How many derivations a branch had.
#[derive(Clone, Copy)]
pub struct Mark(usize);

pub struct Branch {
    pub deduction: Deduction,
    /// The identity that stands for an equality. The problem's own spares a turn by symmetry.
    identities: HashMap<Proposition, Id>,
    /// By their conclusions. They include every literal.
    derivations: HashMap<Id, Derived>,
    derivation_trail: Vec<Id>,
}

impl Branch {
    /// Of two identities with the same sides, the goal is preferred, and else the earlier.
    pub fn new(deduction: Deduction, goal: Id) -> Self {
        let mut identities: HashMap<Proposition, Id> = HashMap::new();
        for formula in deduction.lines.dag.ids().rev().chain([goal]) {
            if let Some((a, b)) = deduction.lines.dag.arguments(formula, Connective::Ident) {
                identities.insert(Proposition::equal(a, b), formula);
            }
        }
        Self {
            deduction,
            identities,
            derivations: HashMap::new(),
            derivation_trail: Vec::new(),
        }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.derivation_trail.len())
    }

    pub fn return_to(&mut self, Mark(derivations): Mark) {
        for formula in self.derivation_trail.drain(derivations..) {
            self.derivations.remove(&formula);
        }
    }

    pub fn signed(&mut self, formula: Id, sign: Sign) -> Id {
        if sign {
            formula
        } else {
            self.deduction.lines.dag.not(formula)
        }
    }

    pub fn formula(&mut self, Literal { proposition, holds }: Literal) -> Id {
        let formula: Id = match proposition {
            Proposition::Designated(formula) => formula,
            Proposition::Equal(a, b) => match self.identities.get(&proposition) {
                Some(&identity) => identity,
                None => self.deduction.lines.dag.ident(a, b),
            },
            Proposition::Chosen(..) => unreachable!("only the eager encoding has choices"),
        };
        self.signed(formula, holds)
    }

    pub fn find(&self, formula: Id) -> Option<Derived> {
        if self.deduction.lines.has(formula) {
            return Some(Derived::line(formula));
        }
        self.derivations.get(&formula).cloned()
    }

    pub fn get(&self, formula: Id) -> Derived {
        let found: Option<Derived> = self.find(formula);
        found.expect("the checker has seen this premise on the branch")
    }

    pub fn get_signed(&mut self, formula: Id, sign: Sign) -> Derived {
        let signed: Id = self.signed(formula, sign);
        self.get(signed)
    }

    /// An earlier derivation stays, since it tends to need fewer hypotheses.
    pub fn keep(&mut self, derived: Derived) {
        self.derivations
            .entry(derived.conclusion)
            .or_insert_with(|| {
                self.derivation_trail.push(derived.conclusion);
                derived
            });
    }

    /// Derives a formula, unless that has been done.
    pub fn provide(&mut self, formula: Id, derive: impl FnOnce(&mut Self) -> Derived) {
        if self.find(formula).is_none() {
            let derived: Derived = derive(self);
            self.keep(derived);
        }
    }

    pub fn suppose(&mut self, formula: Id) -> Hypothesis {
        let hypothesis: Hypothesis = self.deduction.suppose(formula);
        self.keep(hypothesis.into());
        hypothesis
    }

    pub fn suppose_literal(&mut self, literal: Literal) -> Hypothesis {
        let formula: Id = self.formula(literal);
        self.suppose(formula)
    }

    /// The opposite of a literal with this sign, whose hypothesis has led to a clash.
    pub fn opposite(&mut self, hypothesis: Hypothesis, sign: Sign, clash: &Clash) -> Derived {
        if sign {
            self.deduction.deny(hypothesis, clash)
        } else {
            self.deduction.affirm(hypothesis, clash)
        }
    }

    pub fn are_equal(&mut self, a: Id, b: Id) -> bool {
        let identity: Id = self.formula(Literal::related(a, b, true));
        a == b || self.find(identity).is_some()
    }

    /// `a ≡ b`, with its sides in this order.
    pub fn identity(&mut self, a: Id, b: Id) -> Derived {
        if a == b {
            return self.deduction.axiom(4, &[a]);
        }
        let wanted: Id = self.deduction.lines.dag.ident(a, b);
        self.find(wanted).unwrap_or_else(|| {
            let turned: Id = self.deduction.lines.dag.ident(b, a);
            self.deduction.symmetry(&self.get(turned))
        })
    }

    /// The sides of the identity that stands for the equality of two formulas.
    pub fn oriented(&mut self, a: Id, b: Id) -> (Id, Id) {
        let identity: Id = self.formula(Literal::related(a, b, true));
        self.deduction.parts(identity, Connective::Ident)
    }

    /// `b`, from `a` and their equality.
    pub fn transfer(&mut self, a: &Derived, b: Id) -> Derived {
        if a.conclusion == b {
            return a.clone();
        }
        let identity: Derived = self.identity(a.conclusion, b);
        let implication: Derived = self.deduction.implication(&identity);
        self.deduction.apply(&implication, a)
    }

    /// Rule (⊥1), if it applies.
    pub fn equal_and_distinct(&mut self, a: Id, b: Id) -> Option<Clash> {
        let distinct: Id = self.formula(Literal::related(a, b, false));
        let denied: Derived = self.find(distinct)?;
        let (a, b): (Id, Id) = self.oriented(a, b);
        (self.are_equal(a, b)).then(|| Clash::new(self.identity(a, b), denied))
    }

    /// Rule (⊥2), if it applies.
    pub fn equal_and_opposed(&mut self, a: Id, b: Id) -> Option<Clash> {
        let not_b: Id = self.signed(b, false);
        let (asserted, denied): (Derived, Derived) = self.find(a).zip(self.find(not_b))?;
        (self.are_equal(a, b)).then(|| Clash::new(self.transfer(&asserted, b), denied))
    }
}

//! The derived rules of negation and of identity.

use super::deduction::{Deduction, Derived, Hypothesis};
use crate::problem::{Connective, Id};

/// A formula and its negation.
#[derive(Clone, Debug)]
pub struct Clash {
    pub asserted: Derived,
    pub denied: Derived,
}

impl Clash {
    pub fn new(asserted: Derived, denied: Derived) -> Self {
        Self { asserted, denied }
    }

    pub fn uses(&self, hypothesis: Hypothesis) -> bool {
        self.asserted.uses(hypothesis) || self.denied.uses(hypothesis)
    }
}

impl Deduction {
    pub fn parts(&self, formula: Id, connective: Connective) -> (Id, Id) {
        let parts: Option<(Id, Id)> = self.lines.dag.arguments(formula, connective);
        parts.expect("the checker has seen this connective")
    }

    fn denied_by(&self, negation: Id) -> Id {
        self.parts(negation, Connective::Not).0
    }

    pub fn truth(&mut self) -> Derived {
        self.axiom(4, &[self.anchor])
    }

    /// From `¬a`, `a → b`.
    fn vacuously(&mut self, denial: &Derived, b: Id) -> Derived {
        self.by_rule(denial, |this: &mut Self, denial: &Derived| {
            let not_b: Id = this.lines.dag.not(b);
            let weakening: Derived = this.axiom(1, &[denial.conclusion, not_b]);
            let weakened: Derived = this.apply(&weakening, denial);
            let contraposition: Derived = this.axiom(3, &[b, this.denied_by(denial.conclusion)]);
            this.apply(&contraposition, &weakened)
        })
    }

    /// The negation of truth.
    pub fn falsity(&mut self, clash: &Clash) -> Derived {
        let truth: Id = self.truth().conclusion;
        if clash.asserted.conclusion == truth {
            return clash.denied.clone();
        }
        let falsity: Id = self.lines.dag.not(truth);
        let implication: Derived = self.vacuously(&clash.denied, falsity);
        self.apply(&implication, &clash.asserted)
    }

    /// From `¬¬a`, `a`.
    pub fn cancel_negations(&mut self, double: &Derived) -> Derived {
        self.by_rule(double, |this: &mut Self, double: &Derived| {
            let a: Id = this.denied_by(this.denied_by(double.conclusion));
            let triple: Id = this.lines.dag.not(double.conclusion);
            let implication: Derived = this.vacuously(double, triple);
            let contraposition: Derived = this.axiom(3, &[a, double.conclusion]);
            let turned: Derived = this.apply(&contraposition, &implication);
            this.apply(&turned, double)
        })
    }

    /// `a`, since the hypothesis `¬a` leads to a clash.
    pub fn affirm(&mut self, denial: Hypothesis, clash: &Clash) -> Derived {
        let a: Id = self.denied_by(denial.formula);
        let (asserted, denied): (Derived, Derived) = if clash.asserted.uses(denial) {
            (self.truth(), self.falsity(clash))
        } else if clash.asserted.conclusion == a {
            return clash.asserted.clone();
        } else {
            (clash.asserted.clone(), clash.denied.clone())
        };
        let implication: Derived = self.discharge(denial, &denied);
        let contraposition: Derived = self.axiom(3, &[a, asserted.conclusion]);
        let turned: Derived = self.apply(&contraposition, &implication);
        self.apply(&turned, &asserted)
    }

    /// `¬a`, since the hypothesis `a` leads to a clash.
    pub fn deny(&mut self, hypothesis: Hypothesis, clash: &Clash) -> Derived {
        if clash.asserted.conclusion == hypothesis.formula && !clash.denied.uses(hypothesis) {
            return clash.denied.clone();
        }
        let single: Id = self.lines.dag.not(hypothesis.formula);
        let double: Id = self.lines.dag.not(single);
        let denial: Hypothesis = self.suppose(double);
        let cancelled: Derived = self.cancel_negations(&denial.into());
        let clash: Clash = self.cut(hypothesis, clash, &cancelled);
        self.affirm(denial, &clash)
    }

    /// The same clash, with a derivation in the place of a hypothesis.
    fn cut(&mut self, hypothesis: Hypothesis, clash: &Clash, derivation: &Derived) -> Clash {
        let mut replace = |side: &Derived| {
            if !side.uses(hypothesis) {
                side.clone()
            } else if side.conclusion == hypothesis.formula {
                derivation.clone()
            } else {
                let implication: Derived = self.discharge(hypothesis, side);
                self.apply(&implication, derivation)
            }
        };
        Clash::new(replace(&clash.asserted), replace(&clash.denied))
    }

    /// A clash with neither of the hypotheses `¬a` and `a`, from one for each.
    pub fn by_cases(&mut self, cases: [Hypothesis; 2], [denied, asserted]: [Clash; 2]) -> Clash {
        if !asserted.uses(cases[1]) {
            return asserted;
        }
        if !denied.uses(cases[0]) {
            return denied;
        }
        let a: Derived = self.affirm(cases[0], &denied);
        self.cut(cases[1], &asserted, &a)
    }

    /// From `¬(a → b)`, `a`.
    pub fn antecedent(&mut self, denial: &Derived) -> Derived {
        self.by_rule(denial, |this: &mut Self, denial: &Derived| {
            let (a, b): (Id, Id) = this.lines.sides(this.denied_by(denial.conclusion));
            let not_a: Id = this.lines.dag.not(a);
            let hypothesis: Hypothesis = this.suppose(not_a);
            let implication: Derived = this.vacuously(&hypothesis.into(), b);
            this.affirm(hypothesis, &Clash::new(implication, denial.clone()))
        })
    }

    /// From `¬(a → b)`, `¬b`.
    pub fn denied_consequent(&mut self, denial: &Derived) -> Derived {
        self.by_rule(denial, |this: &mut Self, denial: &Derived| {
            let (a, b): (Id, Id) = this.lines.sides(this.denied_by(denial.conclusion));
            let hypothesis: Hypothesis = this.suppose(b);
            let weakening: Derived = this.axiom(1, &[b, a]);
            let implication: Derived = this.apply(&weakening, &hypothesis.into());
            this.deny(hypothesis, &Clash::new(implication, denial.clone()))
        })
    }

    /// From `a ≡ b`, `a → b`.
    pub fn implication(&mut self, identity: &Derived) -> Derived {
        let (a, b): (Id, Id) = self.parts(identity.conclusion, Connective::Ident);
        let axiom: Derived = self.axiom(8, &[a, b]);
        self.apply(&axiom, identity)
    }

    /// From the identities of their arguments, that of two compounds.
    pub fn congruence(
        &mut self,
        connective: Connective,
        left: &Derived,
        right: &Derived,
    ) -> Derived {
        let (a, b): (Id, Id) = self.parts(left.conclusion, Connective::Ident);
        let (c, d): (Id, Id) = self.parts(right.conclusion, Connective::Ident);
        let number: usize = match connective {
            Connective::Not => 5,
            Connective::Implies => 6,
            _ => 7,
        };
        let mut result: Derived = self.axiom(number, &[a, b, c, d]);
        for identity in connective.each_argument(left, right) {
            result = self.apply(&result, identity);
        }
        result
    }

    /// From `a ≡ b`, `b ≡ a`, by way of `(a ≡ a) ≡ (b ≡ a)`.
    pub fn symmetry(&mut self, identity: &Derived) -> Derived {
        self.by_rule(identity, |this: &mut Self, identity: &Derived| {
            let (a, _): (Id, Id) = this.parts(identity.conclusion, Connective::Ident);
            let reflexive: Derived = this.axiom(4, &[a]);
            let both: Derived = this.congruence(Connective::Ident, identity, &reflexive);
            let implication: Derived = this.implication(&both);
            this.apply(&implication, &reflexive)
        })
    }

    /// From `a ≡ b` and `b ≡ c`, `a ≡ c`, by way of `(a ≡ b) ≡ (a ≡ c)`.
    pub fn transitivity(&mut self, first: &Derived, second: &Derived) -> Derived {
        let (a, _): (Id, Id) = self.parts(first.conclusion, Connective::Ident);
        let implication: Derived = self.by_rule(second, |this: &mut Self, second: &Derived| {
            let reflexive: Derived = this.axiom(4, &[a]);
            let both: Derived = this.congruence(Connective::Ident, &reflexive, second);
            this.implication(&both)
        });
        self.apply(&implication, first)
    }
}

//! The decomposition rules, as arguments by cases on the signs of two formulas.

use super::branch::{Branch, Mark};
use super::deduction::{Derived, Hypothesis};
use super::rules::Clash;
use crate::evidence::elaborated::Literal;
use crate::evidence::{Disjunct, disjuncts};
use crate::problem::{Connective, Id, Sign};

/// A step whose branches are not all closed yet.
pub struct Cases {
    mark: Mark,
    /// The signed formula that is decomposed. A split has none.
    premise: Option<(Connective, Sign, Derived)>,
    arguments: (Id, Id),
    /// For each argument and each sign.
    hypotheses: [[Hypothesis; 2]; 2],
    disjuncts: &'static [Disjunct],
    /// For each disjunct that has been closed.
    clashes: Vec<Clash>,
}

impl Cases {
    pub fn split(branch: &mut Branch, formula: Id) -> Self {
        const fn both(sign: Sign) -> Disjunct {
            Disjunct {
                left: sign,
                right: sign,
                equal: None,
            }
        }
        const SIGNS: [Disjunct; 2] = [both(true), both(false)];
        Self::new(branch, (formula, formula), &SIGNS)
    }

    pub fn decompose(branch: &mut Branch, connective: Connective, formula: Id, sign: Sign) -> Self {
        let arguments: (Id, Id) = branch.deduction.parts(formula, connective);
        Self {
            premise: Some((connective, sign, branch.get_signed(formula, sign))),
            ..Self::new(branch, arguments, disjuncts(connective, sign))
        }
    }

    fn new(branch: &mut Branch, arguments: (Id, Id), disjuncts: &'static [Disjunct]) -> Self {
        let hypotheses: [[Hypothesis; 2]; 2] = [arguments.0, arguments.1].map(|argument: Id| {
            [false, true].map(|sign: Sign| {
                let signed: Id = branch.signed(argument, sign);
                branch.deduction.suppose(signed)
            })
        });
        Self {
            mark: branch.mark(),
            premise: None,
            arguments,
            hypotheses,
            disjuncts,
            clashes: Vec::new(),
        }
    }

    /// Takes the clash of the disjunct in hand. After the last, it gives that of the whole step.
    pub fn leave(&mut self, branch: &mut Branch, clash: Clash) -> Option<Clash> {
        self.clashes.push(clash);
        branch.return_to(self.mark);
        (self.clashes.len() == self.disjuncts.len()).then(|| self.combine(branch))
    }

    /// Derives what the next disjunct gives. If it `closes_at_once`, only up to the first clash.
    pub fn enter(&self, branch: &mut Branch, closes_at_once: bool) -> Option<Clash> {
        let disjunct: Disjunct = self.disjuncts[self.clashes.len()];
        let (left, right): (Id, Id) = self.arguments;
        if let Some(equal) = disjunct.equal {
            relate(branch, left, right, equal);
        }
        let closing = |branch: &mut Branch| closes_at_once.then(|| self.clash(branch)).flatten();
        for (side, sign) in [disjunct.left, disjunct.right].into_iter().enumerate() {
            if let Some(clash) = closing(branch) {
                return Some(clash);
            }
            let hypothesis: Hypothesis = self.hypotheses[side][usize::from(sign)];
            branch.provide(hypothesis.formula, |branch: &mut Branch| {
                let forced: Option<Derived> = self.forced(branch, disjunct, side == 1);
                forced.unwrap_or(hypothesis.into())
            });
        }
        closing(branch)
    }

    /// An argument's sign, where no other disjunct offers the opposite one.
    fn forced(&self, branch: &mut Branch, disjunct: Disjunct, is_right: bool) -> Option<Derived> {
        let (left, right): (Id, Id) = self.arguments;
        let (connective, sign, premise): &(Connective, Sign, Derived) = self.premise.as_ref()?;
        Some(match (connective, sign, is_right, disjunct.left) {
            (Connective::Not, false, ..) => branch.deduction.cancel_negations(premise),
            (Connective::Implies, false, false, _) => branch.deduction.antecedent(premise),
            (Connective::Implies, false, true, _) => branch.deduction.denied_consequent(premise),
            (Connective::Implies, true, true, true) => {
                branch.deduction.apply(premise, &branch.get(left))
            }
            (Connective::Ident, true, true, true) => branch.transfer(&branch.get(left), right),
            (Connective::Ident, true, true, false) => {
                let hypothesis: Hypothesis = branch.deduction.suppose(right);
                let asserted: Derived = branch.transfer(&hypothesis.into(), left);
                let clash: Clash = Clash::new(asserted, branch.get_signed(left, false));
                branch.deduction.deny(hypothesis, &clash)
            }
            _ => return None,
        })
    }

    fn clash(&self, branch: &mut Branch) -> Option<Clash> {
        let (a, b): (Id, Id) = self.arguments;
        branch.equal_and_distinct(a, b).or_else(|| {
            let mut pairs = [(a, a), (b, b), (a, b), (b, a)].into_iter();
            pairs.find_map(|(first, second): (Id, Id)| branch.equal_and_opposed(first, second))
        })
    }

    fn combine(&self, branch: &mut Branch) -> Clash {
        let mut either = |side: usize, clashes: [Option<Clash>; 2]| match clashes {
            [Some(denied), Some(asserted)] => {
                Some((branch.deduction).by_cases(self.hypotheses[side], [denied, asserted]))
            }
            // The sign was forced, so its hypothesis is not in use.
            [denied, asserted] => denied.or(asserted),
        };
        let mut table: [[Option<Clash>; 2]; 2] = Default::default();
        for (disjunct, clash) in self.disjuncts.iter().zip(&self.clashes) {
            table[usize::from(disjunct.left)][usize::from(disjunct.right)] = Some(clash.clone());
        }
        let by_left: [Option<Clash>; 2] = table.map(|row: [Option<Clash>; 2]| either(1, row));
        either(0, by_left).expect("a rule has a disjunct")
    }
}

/// Adds the equality or inequality that `left ≡ right`, or its negation, states on the branch.
fn relate(branch: &mut Branch, left: Id, right: Id, equal: bool) {
    let formula: Id = branch.formula(Literal::related(left, right, equal));
    // If it is not there yet, its sides stand the other way round.
    branch.provide(formula, |branch: &mut Branch| {
        if equal {
            return branch.identity(right, left);
        }
        let turned: Id = branch.deduction.lines.dag.ident(right, left);
        let hypothesis: Hypothesis = branch.deduction.suppose(turned);
        let asserted: Derived = branch.deduction.symmetry(&hypothesis.into());
        let denied: Derived = branch.get_signed(asserted.conclusion, false);
        branch
            .deduction
            .deny(hypothesis, &Clash::new(asserted, denied))
    });
}

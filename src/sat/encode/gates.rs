//! Proves the clauses of the lazy encoding, as the steps of small closed tableaux.
//!
//! The recursion here follows one gate, whose depth `lazy` bounds, never the input's depth.

use crate::certificate::{Step, disjuncts};
use crate::formula::{Connective, Dag, Id, Node, Sign};
use crate::sat::literal::{Lit, NONE, Var};

pub struct GateProver<'a> {
    pub dag: &'a Dag,
    pub variables: &'a [Var],
    /// The lemma's facts are the denials of these.
    pub clause: &'a [Lit],
    pub steps: &'a mut Vec<Step>,
    /// The formulas of the gate, arguments first.
    pub parts: &'a mut Vec<Part>,
}

/// A formula of the gate with the sign that the facts give it, if they do.
#[derive(Clone, Copy)]
pub struct Part {
    formula: Id,
    sign: Option<Sign>,
    /// Places in `parts`; a formula with a variable has none.
    arguments: Option<[usize; 2]>,
    /// Roughly the steps that refuting it takes: 0 if its sign is a fact.
    cost: usize,
}

impl GateProver<'_> {
    fn fact(&self, formula: Id) -> Option<Sign> {
        let var = self.variables[formula.index()];
        self.clause
            .iter()
            .find(|literal| literal.var() == var)
            .map(|literal| !literal.is_positive())
    }

    fn evaluate(&mut self, formula: Id, is_top: bool) -> usize {
        let part = match self.dag.node(formula) {
            Node::Compound(Connective::Ident, ..) => Part {
                formula,
                sign: self.fact(formula),
                arguments: None,
                cost: 1,
            },
            Node::Compound(connective, left, right)
                if is_top || self.variables[formula.index()] == NONE =>
            {
                let first = self.evaluate(left, false);
                let second = if left == right {
                    first
                } else {
                    self.evaluate(right, false)
                };
                let (a, b) = (self.parts[first], self.parts[second]);
                let under = |unknown: Sign, other: Sign| {
                    connective.sign(a.sign.unwrap_or(unknown), b.sign.unwrap_or(other), false)
                };
                let sign = Some(under(false, false)).filter(|&sign| {
                    [under(false, true), under(true, false), under(true, true)] == [sign; 3]
                });
                Part {
                    formula,
                    sign,
                    arguments: Some([first, second]),
                    cost: 1 + a.cost + if left == right { 0 } else { b.cost },
                }
            }
            _ => Part {
                formula,
                sign: self.fact(formula),
                arguments: None,
                cost: 0,
            },
        };
        self.parts.push(part);
        self.parts.len() - 1
    }

    /// Closes a branch on which a part has `sign`, though the facts give it the other.
    fn refute(&mut self, place: usize, sign: Sign) {
        let Part {
            formula,
            arguments,
            cost,
            ..
        } = self.parts[place];
        let (1.., Node::Compound(connective, ..)) = (cost, self.dag.node(formula)) else {
            return self.steps.push(Step::Bot2(formula, formula));
        };
        let (mut open, mut culprits) = (0, [None; 4]);
        if let Some([left, right]) = arguments {
            for (number, disjunct) in disjuncts(connective, sign).iter().enumerate() {
                let denied = [(left, disjunct.left), (right, disjunct.right)]
                    .into_iter()
                    .filter(|&(part, sign)| self.parts[part].sign == Some(!sign));
                culprits[number] = denied
                    .min_by_key(|&(part, _)| self.parts[part].cost)
                    .filter(|&(part, _)| self.parts[part].cost > 0);
                open |= u8::from(culprits[number].is_some()) << number;
            }
        }
        self.steps.push(Step::Decompose {
            connective,
            sign,
            formula,
            open,
        });
        culprits
            .into_iter()
            .flatten()
            .for_each(|(part, sign)| self.refute(part, sign));
    }

    /// For the unit clause of a root.
    pub fn root(mut self, index: u32, formula: Id, sign: Sign) {
        self.steps.push(Step::Given(index));
        let place = self.evaluate(formula, false);
        self.refute(place, sign);
    }

    /// For a clause of the gate with this top.
    pub fn gate(mut self, top: Id) {
        let place = self.evaluate(top, true);
        self.refute(place, self.fact(top).unwrap_or_default());
    }

    /// For a clause that denies two equal formulas opposite signs.
    pub fn same_sign(mut self, a: Id, b: Id) {
        let places = [a, b].map(|side| self.evaluate(side, false));
        let bottom = if self.parts[places[0]].sign == Some(true) {
            Step::Bot2(a, b)
        } else {
            Step::Bot2(b, a)
        };
        self.with_signs(&places, bottom);
    }

    /// Gives each part the sign that the facts force, by refuting the other, and then closes.
    fn with_signs(&mut self, places: &[usize], closure: Step) {
        let Some((&place, rest)) = places.split_first() else {
            return self.steps.push(closure);
        };
        let Part {
            formula,
            sign,
            cost,
            ..
        } = self.parts[place];
        if cost == 0 {
            return self.with_signs(rest, closure);
        }
        self.steps.push(Step::Split(formula));
        for branch in [true, false] {
            if sign == Some(branch) {
                self.with_signs(rest, closure)
            } else {
                self.refute(place, branch)
            }
        }
    }
}

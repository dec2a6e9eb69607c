//! Proves the clauses of the lazy encoding, as the steps of small closed tableaux.
//!
//! The recursion here follows one gate, whose depth `lazy` bounds, never the input's depth.

use crate::engines::sat::index::IndexVec;
use crate::engines::sat::literal::{Lit, Var};
use crate::evidence::{Disjunct, Proposition, Step, disjuncts};
use crate::problem::{Connective, Dag, Id, Node, Sign};

pub struct GateProver<'a> {
    pub dag: &'a Dag,
    pub variables: &'a [Var],
    pub meanings: &'a IndexVec<Var, Proposition>,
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
    /// The sign that the lemma's facts give a formula through its variable.
    fn fact(&self, formula: Id) -> Option<Sign> {
        let var = self.variables[formula.index()];
        let literal = self.clause.iter().find(|literal| literal.var() == var)?;
        Some(!literal.is_positive())
    }

    /// Adds a formula and what it needs to `parts`, and gives its place.
    fn evaluate(&mut self, formula: Id, is_top: bool) -> usize {
        let is_inside = is_top || self.variables[formula.index()] == Var::NONE;
        let part = match self.dag.node(formula) {
            Node::Compound(Connective::Ident, ..) => {
                // An equality is one decomposition away from the identity's sign.
                let meaning = self.meanings[self.variables[formula.index()]];
                self.leaf(
                    formula,
                    usize::from(matches!(meaning, Proposition::Equal(..))),
                )
            }
            Node::Compound(connective, left, right) if is_inside => {
                self.compound(formula, connective, left, right)
            }
            Node::Compound(..) | Node::Atom(_) | Node::Constant(_) => self.leaf(formula, 0),
        };
        self.parts.push(part);
        self.parts.len() - 1
    }

    fn leaf(&self, formula: Id, cost: usize) -> Part {
        Part {
            formula,
            sign: self.fact(formula),
            arguments: None,
            cost,
        }
    }

    fn compound(&mut self, formula: Id, connective: Connective, left: Id, right: Id) -> Part {
        let first = self.evaluate(left, false);
        let mut second = first;
        let mut cost = 1 + self.parts[first].cost;
        if right != left {
            second = self.evaluate(right, false);
            cost += self.parts[second].cost;
        }
        Part {
            formula,
            sign: connective.settled_sign(self.parts[first].sign, self.parts[second].sign),
            arguments: Some([first, second]),
            cost,
        }
    }

    /// Closes a branch on which a part has `sign`, though the facts give it the other.
    fn refute(&mut self, place: usize, sign: Sign) {
        let part = self.parts[place];
        let formula = part.formula;
        match self.dag.node(formula) {
            Node::Compound(connective, ..) if part.cost > 0 => {
                self.decompose(part, connective, sign)
            }
            Node::Compound(..) | Node::Atom(_) | Node::Constant(_) => {
                self.steps.push(Step::Bot2(formula, formula))
            }
        }
    }

    /// Decomposes a part, and refutes each disjunct that does not close at once.
    fn decompose(&mut self, part: Part, connective: Connective, sign: Sign) {
        const MOST_DISJUNCTS: usize = 4;
        let mut culprits = [None; MOST_DISJUNCTS];
        let mut open = 0;
        if let Some(arguments) = part.arguments {
            for (number, disjunct) in disjuncts(connective, sign).iter().enumerate() {
                culprits[number] = self.culprit(arguments, disjunct);
                if culprits[number].is_some() {
                    open |= 1 << number;
                }
            }
        }
        self.steps.push(Step::Decompose {
            connective,
            sign,
            formula: part.formula,
            open,
        });
        for (place, sign) in culprits.into_iter().flatten() {
            self.refute(place, sign);
        }
    }

    /// The conclusion of a disjunct that is cheapest to refute; `None` if a fact denies one.
    fn culprit(&self, [left, right]: [usize; 2], disjunct: &Disjunct) -> Option<(usize, Sign)> {
        let conclusions = [(left, disjunct.left), (right, disjunct.right)];
        let is_denied = |&(place, sign): &(usize, Sign)| self.parts[place].sign == Some(!sign);
        let cost = |&(place, _): &(usize, Sign)| self.parts[place].cost;
        let cheapest = conclusions.into_iter().filter(is_denied).min_by_key(cost)?;
        (cost(&cheapest) > 0).then_some(cheapest)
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
            self.steps.push(closure);
            return;
        };
        let part = self.parts[place];
        if part.cost == 0 {
            self.with_signs(rest, closure);
            return;
        }
        self.steps.push(Step::Split(part.formula));
        for branch in [true, false] {
            if part.sign == Some(branch) {
                self.with_signs(rest, closure);
            } else {
                self.refute(place, branch);
            }
        }
    }
}

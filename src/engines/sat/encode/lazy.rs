//! The lazy encoding: clauses for the truth-functional structure, one variable for each pair of
//! formulas that an identity compares, and nothing yet for transitivity or congruence.
//!
//! A nest of connectives that amounts to one disjunction is a *gate*, and only its top gets a
//! variable. A gate is encoded only in the directions in which it is used.

use hashbrown::HashMap;

use super::SignVariables;
use super::usage::{Signs, Usage, survey};
use crate::engines::sat::literal::{Lit, Var};
use crate::engines::sat::log::{Log, Origin};
use crate::evidence::{Proposition, Step, disjuncts};
use crate::problem::{Connective, Dag, Id, Node, Sign};
use crate::stop::{Reason, Stop};

/// With the length of a run of negations, this bounds the depth of a gate, and with it the
/// lemmas for its clauses and the recursion that builds them.
const GATE_CONNECTIVES: usize = 40;
const GATE_PARTS: usize = GATE_CONNECTIVES + 2;

pub struct Encoded {
    pub variables: SignVariables,
    /// The literal of each root.
    pub roots: Vec<Lit>,
}

/// Encodes signed formulas, and asserts the first `asserted` of them.
pub fn encode(
    dag: &Dag,
    roots: &[(Id, Sign)],
    asserted: usize,
    log: &mut Log,
    stop: &Stop,
) -> Result<Encoded, Reason> {
    log.reserve(dag.len());
    let mut encoder = Encoder::new(dag, survey(dag, roots, |_| false), log);
    let mut literals = Vec::with_capacity(roots.len());
    for (index, &(formula, sign)) in roots.iter().enumerate() {
        stop.poll()?;
        let literal = encoder.literal(formula, sign, Signs::only(sign));
        literals.push(literal);
        if index < asserted {
            encoder.log.add([literal], Origin::Root(index as u32));
        }
    }
    // Every use of a formula comes before it in this order.
    for formula in dag.ids().rev() {
        stop.spend(2)?;
        encoder.define(formula);
    }
    Ok(Encoded {
        variables: encoder.variables,
        roots: literals,
    })
}

/// A formula that has `sign` exactly when one of its parts has the sign listed with it.
#[derive(Clone, Copy)]
struct Disjunction {
    sign: Sign,
    parts: [(Id, Sign); 2],
}

/// A formula is a disjunction if a single row of its truth table gives it the other sign.
#[inline]
fn as_disjunction(dag: &Dag, formula: Id) -> Option<Disjunction> {
    let (connective, left, right) = match dag.node(formula) {
        Node::Atom(_) | Node::Constant(_) => return None,
        Node::Compound(connective, left, right) => (connective, left, right),
    };
    for sign in [true, false] {
        if let [row] = disjuncts(connective, !sign) {
            let parts = [(left, !row.left), (right, !row.right)];
            return Some(Disjunction { sign, parts });
        }
    }
    None
}

pub struct Encoder<'a> {
    dag: &'a Dag,
    pub log: &'a mut Log,
    usages: Vec<Usage>,
    pub variables: SignVariables,
    equalities: HashMap<(Id, Id), Var>,
    /// Work space for a gate: its clause so far, and the parts that are yet to go in it.
    clause: Vec<Lit>,
    pending: Vec<(Id, Sign)>,
}

impl<'a> Encoder<'a> {
    pub fn new(dag: &'a Dag, usages: Vec<Usage>, log: &'a mut Log) -> Self {
        Self {
            dag,
            log,
            usages,
            variables: vec![Var::NONE; dag.len()],
            equalities: HashMap::new(),
            clause: Vec::with_capacity(GATE_PARTS + 1),
            pending: Vec::with_capacity(GATE_PARTS),
        }
    }

    pub fn wanted(&self, formula: Id) -> Signs {
        self.usages[formula.index()].wanted
    }

    /// Logs a formula's clauses, once all its uses are known.
    #[inline]
    pub fn define(&mut self, formula: Id) {
        let wanted = self.wanted(formula);
        if wanted.is_empty() {
            return;
        }
        match self.dag.node(formula) {
            Node::Atom(_) => {}
            Node::Constant(sign) => {
                let holds = Lit::new(self.variables[formula.index()], sign);
                super::constant(formula, holds, self.log);
            }
            Node::Compound(connective, left, right) => match connective {
                Connective::Ident => self.identity(formula, left, right),
                Connective::Iff => self.equivalence(formula, left, right, wanted),
                Connective::Not | Connective::Implies | Connective::And | Connective::Or => {
                    self.gate(formula, wanted);
                }
            },
        }
    }

    /// The formula under a run of negations, and whether the run is odd.
    #[inline]
    fn strip(&self, mut formula: Id) -> (Id, bool) {
        let run = self.usages[formula.index()].negations;
        for _ in 0..run {
            if let Some((argument, _)) = self.dag.arguments(formula, Connective::Not) {
                formula = argument;
            }
        }
        (formula, run % 2 == 1)
    }

    /// The literal that says that `formula` has `sign`. The formula will be encoded for the
    /// signs that are `wanted`.
    pub fn literal(&mut self, formula: Id, sign: Sign, wanted: Signs) -> Lit {
        let (inner, is_odd) = self.strip(formula);
        let wanted = if is_odd { wanted.flipped() } else { wanted };
        self.usages[inner.index()].wanted.add(wanted);
        if self.variables[inner.index()] == Var::NONE {
            self.variables[inner.index()] = self.make_variable(inner);
        }
        Lit::new(self.variables[inner.index()], sign != is_odd)
    }

    /// `a ≡ b` and `b ≡ a` share the variable of their equality.
    fn make_variable(&mut self, formula: Id) -> Var {
        let Some((a, b)) = self.dag.arguments(formula, Connective::Ident) else {
            return self.log.variable(Proposition::Designated(formula));
        };
        let entry = self.equalities.entry((a.min(b), a.max(b)));
        *entry.or_insert_with(|| self.log.variable(Proposition::equal(a, b)))
    }

    fn identity(&mut self, formula: Id, left: Id, right: Id) {
        let equal = self.variables[formula.index()].positive();
        let a = self.literal(left, true, Signs::BOTH);
        let b = self.literal(right, true, Signs::BOTH);
        if left == right {
            let origin = self.log.steps([Step::Bot1(left, left)]);
            self.log.add([equal], origin);
        } else {
            // This is all that (⊥2) needs: merges by congruence then keep signs by themselves.
            self.agree_if(equal, a, b, Origin::SameSign(left, right));
        }
    }

    fn equivalence(&mut self, formula: Id, left: Id, right: Id, wanted: Signs) {
        let holds = self.variables[formula.index()].positive();
        let a = self.literal(left, true, Signs::BOTH);
        let b = self.literal(right, true, Signs::BOTH);
        if wanted.contains(true) {
            self.agree_if(holds, a, b, Origin::Gate(formula));
        }
        if wanted.contains(false) {
            self.agree_if(!holds, a, !b, Origin::Gate(formula));
        }
    }

    /// The clauses that give `a` and `b` one value under a condition.
    fn agree_if(&mut self, condition: Lit, a: Lit, b: Lit, origin: Origin) {
        self.log.add_tidied(&[!condition, !a, b], origin);
        self.log.add_tidied(&[!condition, a, !b], origin);
    }

    fn gate(&mut self, top: Id, wanted: Signs) {
        let disjunction = as_disjunction(self.dag, top).expect("a gate's top is a disjunction");
        let holds = Lit::new(self.variables[top.index()], disjunction.sign);
        self.clause.clear();
        self.clause.push(!holds);
        self.gather(disjunction, wanted);
        if wanted.contains(disjunction.sign) {
            self.log.add_tidied(&self.clause, Origin::Gate(top));
        }
        if wanted.contains(!disjunction.sign) {
            for &part in &self.clause[1..] {
                self.log.add([holds, !part], Origin::Gate(top));
            }
        }
    }

    /// Adds the literals of a gate's parts to `clause`, from left to right.
    fn gather(&mut self, top: Disjunction, wanted: Signs) {
        self.pending.extend(top.parts.into_iter().rev());
        let mut room = GATE_CONNECTIVES;
        while let Some((part, sign)) = self.pending.pop() {
            if room > 0
                && let Some(nested) = self.nested(part, sign)
            {
                room -= 1;
                self.pending.extend(nested.parts.into_iter().rev());
                continue;
            }
            let wanted = if sign == top.sign {
                wanted
            } else {
                wanted.flipped()
            };
            let literal = self.literal(part, sign, wanted);
            self.clause.push(literal);
        }
    }

    /// The disjunction that a signed part amounts to, if the gate can take it in.
    fn nested(&self, part: Id, sign: Sign) -> Option<Disjunction> {
        let (inner, is_odd) = self.strip(part);
        let is_private = self.usages[inner.index()].uses == 1;
        // A negation that is left after stripping ends a run, and must get a variable.
        let ends_run = self.dag.arguments(inner, Connective::Not).is_some();
        if !is_private || ends_run {
            return None;
        }
        let inner_sign = sign != is_odd;
        as_disjunction(self.dag, inner).filter(|nested| nested.sign == inner_sign)
    }
}

//! The lazy encoding: clauses for the truth-functional structure, one variable for each pair of
//! formulas that an identity compares, and nothing yet for transitivity or congruence.
//!
//! A nest of connectives that amounts to one disjunction is a *gate*, and only its top gets a
//! variable. A gate is encoded only in the directions in which it is used.

use hashbrown::HashMap;

use super::SignVariables;
use crate::certificate::{Proposition, Step};
use crate::formula::{Connective, Dag, Id, Node, Sign};
use crate::sat::literal::{Lit, NONE, Var};
use crate::sat::log::{Log, Origin};
use crate::stop::{Reason, Stop};

/// These bound the depth of a gate, and with it the lemmas for its clauses and the recursion
/// that builds them.
const GATE_CONNECTIVES: usize = 40;
const NEGATION_RUN: u8 = 8;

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
    let mut encoder = Encoder {
        dag,
        log,
        facts: survey(dag, roots),
        variables: vec![NONE; dag.len()],
        equalities: HashMap::new(),
        clause: Vec::new(),
        pending: Vec::new(),
    };
    let mut literals = Vec::with_capacity(roots.len());
    for (index, &(formula, sign)) in roots.iter().enumerate() {
        stop.poll()?;
        literals.push(encoder.literal(formula, sign, ONLY[usize::from(sign)]));
        if index < asserted {
            encoder
                .log
                .add([literals[index]], Origin::Root(index as u32));
        }
    }
    // Every use of a formula comes before it in this order.
    for formula in dag.ids().rev() {
        let wanted = encoder.facts[formula.index()].wanted;
        if let (1.., Node::Compound(connective, left, right)) = (wanted, dag.node(formula)) {
            stop.spend(4)?;
            match connective {
                Connective::Ident => encoder.identity(formula, left, right),
                Connective::Iff => encoder.equivalence(formula, left, right, wanted),
                _ => encoder.gate(formula, wanted),
            }
        }
    }
    Ok(Encoded {
        variables: encoder.variables,
        roots: literals,
    })
}

/// A set of signs, as bits: those that a formula must really have when its literal says so.
type Signs = u8;
const ONLY: [Signs; 2] = [1, 2];
const BOTH: Signs = 3;

fn flipped(signs: Signs) -> Signs {
    (signs & 1) << 1 | signs >> 1
}

#[derive(Clone, Copy, Default)]
struct Facts {
    /// 2 stands for more as well, and for a root or a side of an identity.
    uses: u8,
    /// A negation's place in its run, which starts again after one that gets a variable.
    negations: u8,
    wanted: Signs,
}

fn survey(dag: &Dag, roots: &[(Id, Sign)]) -> Vec<Facts> {
    let mut facts = vec![Facts::default(); dag.len()];
    roots
        .iter()
        .for_each(|(root, _)| facts[root.index()].uses = 2);
    for formula in dag.ids().rev() {
        if let (uses @ 1.., Node::Compound(connective, left, right)) =
            (facts[formula.index()].uses, dag.node(formula))
        {
            let more = match connective {
                // A negation has no variable to hide its argument behind.
                Connective::Not => uses,
                Connective::Ident | Connective::Iff => 2,
                _ => 1,
            };
            for argument in [left, right].into_iter().take(connective.arity()) {
                facts[argument.index()].uses = 2.min(facts[argument.index()].uses + more);
            }
        }
    }
    for formula in dag.ids() {
        if let Some((argument, _)) = dag.arguments(formula, Connective::Not) {
            facts[formula.index()].negations =
                (facts[argument.index()].negations + 1) % NEGATION_RUN;
        }
    }
    facts
}

/// A formula as a disjunction: it has the first sign exactly when a part has its listed sign.
fn as_disjunction(dag: &Dag, formula: Id) -> Option<(Sign, [(Id, Sign); 2])> {
    match dag.node(formula) {
        Node::Compound(Connective::Implies, left, right) => {
            Some((true, [(left, false), (right, true)]))
        }
        Node::Compound(Connective::Or, left, right) => Some((true, [(left, true), (right, true)])),
        Node::Compound(Connective::And, left, right) => {
            Some((false, [(left, false), (right, false)]))
        }
        Node::Compound(Connective::Not, argument, _) => Some((true, [(argument, false); 2])),
        _ => None,
    }
}

struct Encoder<'a> {
    dag: &'a Dag,
    log: &'a mut Log,
    facts: Vec<Facts>,
    variables: SignVariables,
    equalities: HashMap<(Id, Id), Var>,
    clause: Vec<Lit>,
    pending: Vec<(Id, Sign)>,
}

impl Encoder<'_> {
    /// The formula under a run of negations, and whether the run is odd.
    fn strip(&self, mut formula: Id) -> (Id, bool) {
        let run = self.facts[formula.index()].negations;
        for _ in 0..run {
            formula = self
                .dag
                .arguments(formula, Connective::Not)
                .map_or(formula, |(argument, _)| argument);
        }
        (formula, run % 2 == 1)
    }

    /// The literal that says that `formula` has `sign`.
    fn literal(&mut self, formula: Id, sign: Sign, wanted: Signs) -> Lit {
        let (formula, is_odd) = self.strip(formula);
        self.facts[formula.index()].wanted |= if is_odd { flipped(wanted) } else { wanted };
        if self.variables[formula.index()] == NONE {
            self.variables[formula.index()] = match self.dag.arguments(formula, Connective::Ident) {
                Some((a, b)) => *self
                    .equalities
                    .entry((a.min(b), a.max(b)))
                    .or_insert_with(|| self.log.variable(Proposition::equal(a, b))),
                None => self.log.variable(Proposition::Designated(formula)),
            };
        }
        Lit::new(self.variables[formula.index()], sign != is_odd)
    }

    fn identity(&mut self, formula: Id, left: Id, right: Id) {
        let equal = Lit::new(self.variables[formula.index()], true);
        let (a, b) = (
            self.literal(left, true, BOTH),
            self.literal(right, true, BOTH),
        );
        if left == right {
            let origin = self.log.steps([Step::Bot1(left, left)]);
            self.log.add([equal], origin);
        } else {
            // This is all that (⊥2) needs: merges by congruence then keep signs by themselves.
            self.log
                .add_tidied(&[!equal, !a, b], Origin::SameSign(left, right));
            self.log
                .add_tidied(&[!equal, a, !b], Origin::SameSign(left, right));
        }
    }

    fn equivalence(&mut self, formula: Id, left: Id, right: Id, wanted: Signs) {
        let (a, b) = (
            self.literal(left, true, BOTH),
            self.literal(right, true, BOTH),
        );
        for (sign, b) in [(true, b), (false, !b)] {
            if wanted & ONLY[usize::from(sign)] != 0 {
                let otherwise = Lit::new(self.variables[formula.index()], !sign);
                self.log
                    .add_tidied(&[otherwise, !a, b], Origin::Gate(formula));
                self.log
                    .add_tidied(&[otherwise, a, !b], Origin::Gate(formula));
            }
        }
    }

    fn gate(&mut self, top: Id, wanted: Signs) {
        let Some((sign, parts)) = as_disjunction(self.dag, top) else {
            return;
        };
        let holds = Lit::new(self.variables[top.index()], sign);
        self.clause.clear();
        self.clause.push(!holds);
        self.pending.extend(parts.into_iter().rev());
        let mut room = GATE_CONNECTIVES;
        while let Some((part, part_sign)) = self.pending.pop() {
            let (inner, is_odd) = self.strip(part);
            let is_private = room > 0
                && self.facts[inner.index()].uses == 1
                && self.dag.arguments(inner, Connective::Not).is_none();
            match as_disjunction(self.dag, inner) {
                Some((inner_sign, parts)) if is_private && inner_sign == (part_sign != is_odd) => {
                    room -= 1;
                    self.pending.extend(parts.into_iter().rev());
                }
                _ => {
                    let literal = self.literal(
                        part,
                        part_sign,
                        if part_sign == sign {
                            wanted
                        } else {
                            flipped(wanted)
                        },
                    );
                    self.clause.push(literal);
                }
            }
        }
        if wanted & ONLY[usize::from(sign)] != 0 {
            self.log.add_tidied(&self.clause, Origin::Gate(top));
        }
        if wanted & ONLY[usize::from(!sign)] != 0 {
            self.clause[1..]
                .iter()
                .for_each(|&part| _ = self.log.add([holds, !part], Origin::Gate(top)));
        }
    }
}

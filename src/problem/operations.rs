//! What the rest of the crate does with the kernel's formulas, and checking has no need of.

use super::{Connective, Connectives, Dag, Id, Node, Schema, Sign};

impl Dag {
    pub fn new(language: Connectives) -> Self {
        Self::with_capacity(language, 0)
    }

    /// `□a`, which is `a ≡ ⊤`.
    pub fn necessary(&mut self, argument: Id) -> Id {
        let truth = self.constant(true);
        self.ident(argument, truth)
    }

    pub fn not(&mut self, argument: Id) -> Id {
        self.compound(Connective::Not, argument, argument)
    }

    pub fn implies(&mut self, left: Id, right: Id) -> Id {
        self.compound(Connective::Implies, left, right)
    }

    pub fn ident(&mut self, left: Id, right: Id) -> Id {
        self.compound(Connective::Ident, left, right)
    }

    /// Applies a connective, by its definition where the language lacks it.
    pub fn apply(&mut self, connective: Connective, left: Id, right: Id) -> Id {
        match (self.language(), connective) {
            (_, Connective::Not) => self.not(left),
            (Connectives::Defined, Connective::And) => {
                let denial = self.not(right);
                let exclusion = self.implies(left, denial);
                self.not(exclusion)
            }
            (Connectives::Defined, Connective::Or) => {
                let denial = self.not(left);
                self.implies(denial, right)
            }
            (Connectives::Defined, Connective::Iff) => {
                let (forth, back) = (self.implies(left, right), self.implies(right, left));
                self.apply(Connective::And, forth, back)
            }
            _ => self.compound(connective, left, right),
        }
    }

    /// The subformulas of `roots` that stand below an identity: only their denotations matter.
    pub fn denoting(&self, roots: impl IntoIterator<Item = Id>) -> Vec<Id> {
        let identities = self
            .subformulas(roots)
            .into_iter()
            .filter_map(|id| self.arguments(id, Connective::Ident));
        self.subformulas(identities.flat_map(|(left, right)| [left, right]))
    }
}

impl Connective {
    /// The sign of a compound, if those that its arguments have so far settle it. They never
    /// settle an identity, which is no truth function.
    pub(crate) fn settled_sign(self, left: Option<Sign>, right: Option<Sign>) -> Option<Sign> {
        if self == Self::Ident {
            return None;
        }
        let under = |first: Sign, second: Sign| {
            self.sign(left.unwrap_or(first), right.unwrap_or(second), false)
        };
        let sign = under(false, false);
        let others = [under(false, true), under(true, false), under(true, true)];
        (others == [sign; 3]).then_some(sign)
    }
}

impl Schema {
    /// The instance with these formulas for the letters.
    pub fn instantiate(&self, values: &[Id], dag: &mut Dag) -> Id {
        let mut made: Vec<Id> = Vec::with_capacity(self.nodes.len());
        for &node in &self.nodes {
            made.push(match node {
                Node::Atom(letter) => values[letter as usize],
                Node::Constant(sign) => dag.constant(sign),
                Node::Compound(connective, left, right) => {
                    dag.compound(connective, made[left.index()], made[right.index()])
                }
            });
        }
        made[made.len() - 1]
    }
}

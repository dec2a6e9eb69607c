//! How each formula is used, which tells the lazy encoding what needs a variable.

use crate::problem::{Connective, Dag, Id, Node, Sign};

/// One negation in so many gets a variable, which bounds the depth of a gate.
const NEGATION_RUN: u8 = 8;
/// The uses of a formula that no gate can take in: a shared one, a root, or a side of an
/// identity or an equivalence.
const SHARED: u8 = 2;

/// A set of signs.
#[derive(Clone, Copy, Default)]
pub struct Signs(u8);

impl Signs {
    pub const BOTH: Self = Self(0b11);

    pub fn only(sign: Sign) -> Self {
        Self(1 << u8::from(sign))
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn contains(self, sign: Sign) -> bool {
        self.0 & Self::only(sign).0 != 0
    }

    pub fn add(&mut self, more: Self) {
        self.0 |= more.0;
    }

    /// The opposites of its members.
    pub fn flipped(self) -> Self {
        Self((self.0 & 1) << 1 | self.0 >> 1)
    }
}

#[derive(Clone, Copy, Default)]
pub struct Usage {
    /// Counted up to [`SHARED`].
    pub uses: u8,
    /// A negation's place in its run, which starts again after one that gets a variable.
    pub negations: u8,
    /// The signs that it must really have when its literal says so. The encoder adds these.
    pub wanted: Signs,
}

/// The usage of each formula under these roots. A negation that `needs_variable` ends its run.
pub fn survey(dag: &Dag, roots: &[(Id, Sign)], needs_variable: impl Fn(Id) -> bool) -> Vec<Usage> {
    let mut usages = vec![Usage::default(); dag.len()];
    for (root, _) in roots {
        usages[root.index()].uses = SHARED;
    }
    count_uses(dag, &mut usages);
    for formula in dag.ids() {
        if let Some((argument, _)) = dag.arguments(formula, Connective::Not)
            && !needs_variable(formula)
        {
            let run = usages[argument.index()].negations + 1;
            usages[formula.index()].negations = run % NEGATION_RUN;
        }
    }
    usages
}

/// Hands uses down from compounds to their arguments.
fn count_uses(dag: &Dag, usages: &mut [Usage]) {
    for formula in dag.ids().rev() {
        let uses = usages[formula.index()].uses;
        if uses == 0 {
            continue;
        }
        let (connective, left, right) = match dag.node(formula) {
            Node::Atom(_) | Node::Constant(_) => continue,
            Node::Compound(connective, left, right) => (connective, left, right),
        };
        let more = match connective {
            // A negation has no variable to hide its argument behind.
            Connective::Not => uses,
            Connective::Ident | Connective::Iff => SHARED,
            Connective::Implies | Connective::And | Connective::Or => 1,
        };
        for argument in connective.each_argument(left, right) {
            let usage = &mut usages[argument.index()];
            usage.uses = SHARED.min(usage.uses + more);
        }
    }
}

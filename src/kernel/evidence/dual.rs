//! A closed dual tableau. It has no labels: a branch is a set of formulas, read as a disjunction.

use crate::kernel::formula::{Connective, Dag, Id, Node, Sign};

/// A formula on a branch, over the formulas of the problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Entry {
    /// `a`
    Plain(Id),
    /// `¬a`
    Denied(Id),
    /// `¬(a ≡ b)`, where the identity need not be a formula of the problem.
    Distinct(Id, Id),
}

impl Entry {
    /// The entry that a countermodel makes false if it gives `formula` this sign.
    pub fn signed(dag: &Dag, formula: Id, sign: Sign) -> Self {
        let entry: Self = if sign {
            Self::Denied(formula)
        } else {
            Self::Plain(formula)
        };
        entry.normal(dag)
    }

    /// The same formula with the most of it spelled out. Equal formulas have equal normal entries.
    pub fn normal(self, dag: &Dag) -> Self {
        let denied: Id = match self {
            Self::Distinct(..) => return self,
            Self::Denied(formula) => formula,
            Self::Plain(formula) => match dag.node(formula) {
                Node::Compound(Connective::Not, argument, _) => argument,
                _ => return self,
            },
        };
        match dag.arguments(denied, Connective::Ident) {
            Some((left, right)) => Self::Distinct(left, right),
            None => Self::Denied(denied),
        }
    }
}

/// What one branch of a decomposition adds for each argument: the argument itself with `−`, its
/// negation with `+`, or nothing.
pub type Case = [Option<Sign>; 2];

/// The branches of the rule for a compound (`−`) or for its negation (`+`). There is no rule for
/// `a ≡ b`, and `¬a` is the negation of `a`, so those have none.
pub fn cases(connective: Connective, sign: Sign) -> &'static [Case] {
    const PLAIN: Option<Sign> = Some(false);
    const DENIED: Option<Sign> = Some(true);
    match (connective, sign) {
        (Connective::Not | Connective::Ident, false) => &[],
        (Connective::Not, true) => &[[PLAIN, None]],
        (Connective::Implies, false) => &[[DENIED, PLAIN]],
        (Connective::Implies, true) => &[[PLAIN, None], [None, DENIED]],
        (Connective::Ident | Connective::Iff, true) => &[[DENIED, DENIED], [PLAIN, PLAIN]],
        (Connective::Iff, false) => &[[DENIED, PLAIN], [PLAIN, DENIED]],
        (Connective::And, false) => &[[PLAIN, None], [None, PLAIN]],
        (Connective::And, true) => &[[DENIED, DENIED]],
        (Connective::Or, false) => &[[PLAIN, PLAIN]],
        (Connective::Or, true) => &[[DENIED, None], [None, DENIED]],
    }
}

/// The arguments that a case speaks of, with their signs.
pub fn signed_arguments(case: Case, left: Id, right: Id) -> impl Iterator<Item = (Id, Sign)> {
    let arguments = [left, right].into_iter().zip(case);
    arguments.filter_map(|(argument, sign): (Id, Option<Sign>)| Some((argument, sign?)))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DualRule {
    /// For a compound with `−`, and for its negation with `+`.
    Decompose(Connective, Sign),
    Ref,
    Sym,
    Tran,
    Congruence(Connective),
    /// Closes on `a` and `¬a`.
    Clash,
    /// Closes on `a ≡ a`.
    Same,
    /// Closes on `⊤` or `¬⊥`.
    Constant,
}

impl DualRule {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "ref" => Self::Ref,
            "sym" => Self::Sym,
            "tran" => Self::Tran,
            "clash" => Self::Clash,
            "same" => Self::Same,
            "const" => Self::Constant,
            _ => match name.split_once('-') {
                Some(("cong", connective)) => Self::Congruence(Connective::named(connective)?),
                Some(("not", connective)) => Self::Decompose(Connective::named(connective)?, true),
                Some(_) => return None,
                None => Self::Decompose(Connective::named(name)?, false),
            },
        })
    }

    pub fn closes(self) -> bool {
        matches!(self, Self::Clash | Self::Same | Self::Constant)
    }
}

/// What one rule adds to one branch, or the mark that closes a branch, which adds nothing.
#[derive(Clone, Debug)]
pub struct DualNode {
    /// The root is node 0, and `nodes[k]` is node `k + 1`.
    pub parent: u32,
    pub rule: DualRule,
    /// Entries are numbered from 0 through the whole tableau, the root's first.
    pub premises: Vec<u32>,
    pub conclusions: Vec<Entry>,
}

#[derive(Clone, Debug, Default)]
pub struct Dual {
    /// Which of the problem's roots stand at the root: a goal as it is, any other negated.
    pub given: Vec<u32>,
    /// The other nodes, in preorder.
    pub nodes: Vec<DualNode>,
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::iproduct;

    #[test]
    fn a_compound_has_its_sign_exactly_if_some_case_holds() {
        let both = [false, true];
        for (connective, sign, left, right) in iproduct!(Connective::ALL, both, both, both) {
            let cases = cases(connective, sign);
            let holds =
                |&[a, b]: &Case| a.is_none_or(|a| a == left) && b.is_none_or(|b| b == right);
            // An identity can hold only if its sides have one sign.
            let has_sign = connective.sign(left, right, left == right) == sign;
            assert!(
                cases.is_empty() || cases.iter().any(holds) == has_sign,
                "{connective:?} {sign}"
            );
        }
    }
}

//! The rules of TSCI (Figure 1 of the paper), extended to primitive ∧, ∨ and ↔.

use crate::kernel::formula::{Connective, Sign};

/// One set of conclusions of a decomposition rule. For a negation both signs are its argument's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Disjunct {
    pub left: Sign,
    pub right: Sign,
    /// Whether it says that the two labels are equal, or that they are distinct.
    pub equal: Option<bool>,
}

const fn signs(left: Sign, right: Sign) -> Disjunct {
    Disjunct {
        left,
        right,
        equal: None,
    }
}

const fn related(sign: Sign, equal: bool) -> Disjunct {
    Disjunct {
        left: sign,
        right: sign,
        equal: Some(equal),
    }
}

/// The disjuncts of the rule for a signed connective, in the order of Figure 1. For a
/// truth-functional connective they are the rows of its truth table with that value.
pub fn disjuncts(connective: Connective, sign: Sign) -> &'static [Disjunct] {
    const FF: Disjunct = signs(false, false);
    const FT: Disjunct = signs(false, true);
    const TF: Disjunct = signs(true, false);
    const TT: Disjunct = signs(true, true);
    const EQUAL: [Disjunct; 2] = [related(true, true), related(false, true)];
    const DISTINCT: [Disjunct; 4] = [related(true, false), TF, FT, related(false, false)];
    match (connective, sign) {
        (Connective::Not, true) | (Connective::Or, false) => &[FF],
        (Connective::Not, false) | (Connective::And, true) => &[TT],
        (Connective::Implies, true) => &[FF, FT, TT],
        (Connective::Implies, false) => &[TF],
        (Connective::Ident, true) => &EQUAL,
        (Connective::Ident, false) => &DISTINCT,
        (Connective::And, false) => &[FF, FT, TF],
        (Connective::Or, true) => &[FT, TF, TT],
        (Connective::Iff, true) => &[FF, TT],
        (Connective::Iff, false) => &[FT, TF],
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    Decompose(Connective, Sign),
    /// (≡¬), (≡→), (≡≡), and their like for primitive connectives.
    Congruence(Connective),
    F,
    Sym,
    Tran,
    Bot1,
    Bot2,
    /// Closes on ⊤ with `−`, or ⊥ with `+`.
    Constant,
}

impl Rule {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "F" => Self::F,
            "sym" => Self::Sym,
            "tran" => Self::Tran,
            "bot1" => Self::Bot1,
            "bot2" => Self::Bot2,
            "const" => Self::Constant,
            _ => match name.strip_prefix("cong-") {
                Some(connective) => Self::Congruence(Connective::named(connective)?),
                None => Self::Decompose(
                    Connective::named(name.strip_suffix(['+', '-'])?)?,
                    name.ends_with('+'),
                ),
            },
        })
    }

    pub fn closes(self) -> bool {
        matches!(self, Self::Bot1 | Self::Bot2 | Self::Constant)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::iproduct;

    #[test]
    fn disjuncts_are_exactly_the_cases_that_the_model_conditions_allow() {
        let both = [false, true];
        for (connective, sign, left, right, same) in
            iproduct!(Connective::ALL, both, both, both, both)
        {
            if (same && left != right) || (connective.is_unary() && !same) {
                continue;
            }
            let fits = |d: &&Disjunct| {
                (d.left, d.right) == (left, right) && d.equal.is_none_or(|equal| equal == same)
            };
            let fitting = disjuncts(connective, sign).iter().filter(fits).count();
            assert_eq!(
                fitting,
                usize::from(connective.sign(left, right, same) == sign),
                "{connective:?} {sign}"
            );
        }
    }
}

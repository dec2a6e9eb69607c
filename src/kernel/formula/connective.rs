//! The connectives and the conditions that an SCI-model puts on them.

use std::array::IntoIter;
use std::iter::Take;

/// The sign of a label: `true` is `+`, a designated denotation.
pub type Sign = bool;

/// A connective of SCI.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Connective {
    /// Negation, ¬.
    Not,
    /// Implication, →.
    Implies,
    /// Identity, ≡.
    Ident,
    /// Conjunction, ∧.
    And,
    /// Disjunction, ∨.
    Or,
    /// Equivalence, ↔.
    Iff,
}

impl Connective {
    pub(crate) const ALL: [Self; 6] = [
        Self::Not,
        Self::Implies,
        Self::Ident,
        Self::And,
        Self::Or,
        Self::Iff,
    ];

    /// The word for it in certificates and JSON.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Not => "not",
            Self::Implies => "implies",
            Self::Ident => "ident",
            Self::And => "and",
            Self::Or => "or",
            Self::Iff => "iff",
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|connective| connective.name() == name)
    }

    pub(crate) fn arity(self) -> usize {
        match self {
            Self::Not => 1,
            Self::Implies | Self::Ident | Self::And | Self::Or | Self::Iff => 2,
        }
    }

    pub(crate) fn is_unary(self) -> bool {
        self.arity() == 1
    }

    /// One item for each argument: a unary connective has the left one only.
    #[inline]
    pub(crate) fn each_argument<T>(self, left: T, right: T) -> Take<IntoIter<T, 2>> {
        [left, right].into_iter().take(self.arity())
    }

    /// The sign of a compound, from its arguments' signs and whether they denote the same.
    pub(crate) fn sign(self, left: Sign, right: Sign, identical: bool) -> Sign {
        match self {
            Self::Not => !left,
            Self::Implies => !left || right,
            Self::Ident => identical,
            Self::And => left && right,
            Self::Or => left || right,
            Self::Iff => left == right,
        }
    }
}

/// How ∧, ∨ and ↔ are understood. The two languages have different theorems.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Connectives {
    /// Abbreviations: `a & b` is `~(a -> ~b)`, `a | b` is `~a -> b`, and `a <-> b` is
    /// `(a -> b) & (b -> a)`.
    #[default]
    Defined,
    /// Connectives of their own, as in Suszko's language.
    Primitive,
}

impl Connectives {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Defined => "defined",
            Self::Primitive => "primitive",
        }
    }

    /// The connectives that a formula of this language can contain.
    pub(crate) fn members(self) -> &'static [Connective] {
        match self {
            Self::Defined => &Connective::ALL[..3],
            Self::Primitive => &Connective::ALL,
        }
    }
}

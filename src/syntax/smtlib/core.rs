//! The operators of SMT-LIB's Core theory, and uninterpreted functions, as SCI formulas.

use itertools::Itertools;

use super::embed::Embedding;
use super::sorts::{BOOL, Sort};
use super::symbols::{Builtin, Term};
use crate::problem::{Connective, Id};

impl Builtin {
    /// The least and the greatest number of arguments.
    pub fn arity(self) -> (usize, usize) {
        match self {
            Self::True | Self::False => (0, 0),
            Self::Not => (1, 1),
            // The standard asks for two, but generated scripts often give one.
            Self::And | Self::Or => (1, usize::MAX),
            Self::Implies | Self::Xor | Self::Equal | Self::Distinct => (2, usize::MAX),
            Self::Ite => (3, 3),
        }
    }

    /// The sort that the argument at `index` must have.
    pub fn parameter(self, index: usize, arguments: &[Term]) -> Sort {
        match self {
            Self::Equal | Self::Distinct => arguments[0].sort,
            Self::Ite if index > 0 => arguments[1].sort,
            _ => BOOL,
        }
    }

    pub fn result(self, arguments: &[Term]) -> Sort {
        if self == Self::Ite {
            arguments[1].sort
        } else {
            BOOL
        }
    }
}

impl Embedding<'_> {
    /// Applies an operator to well-sorted arguments.
    pub fn builtin(&mut self, builtin: Builtin, arguments: &[Term]) -> Id {
        let formulas = arguments.iter().map(|argument| argument.id);
        let result = match builtin {
            Builtin::True => None,
            Builtin::False => {
                let truth = self.truth();
                Some(self.dag.not(truth))
            }
            Builtin::Not => Some(self.dag.not(arguments[0].id)),
            Builtin::And => {
                formulas.reduce(|left, right| self.connect(Connective::And, left, right))
            }
            Builtin::Or => formulas.reduce(|left, right| self.connect(Connective::Or, left, right)),
            Builtin::Implies => formulas
                .rev()
                .reduce(|right, left| self.dag.implies(left, right)),
            Builtin::Xor => formulas.reduce(|left, right| {
                let same = self.connect(Connective::Iff, left, right);
                self.dag.not(same)
            }),
            Builtin::Equal => self.compare(arguments.iter().tuple_windows(), true),
            Builtin::Distinct => {
                let pairs = arguments
                    .iter()
                    .enumerate()
                    .flat_map(|(index, a)| arguments[index + 1..].iter().map(move |b| (a, b)));
                self.compare(pairs, false)
            }
            Builtin::Ite if arguments[1].sort == BOOL => {
                let then = self.dag.implies(arguments[0].id, arguments[1].id);
                let otherwise = self.connect(Connective::Or, arguments[0].id, arguments[2].id);
                Some(self.connect(Connective::And, then, otherwise))
            }
            Builtin::Ite => Some(self.choice(arguments[0].id, arguments[1].id, arguments[2].id)),
        };
        result.unwrap_or_else(|| self.truth())
    }

    /// That each pair is equal, or that each is distinct.
    fn compare<'t>(
        &mut self,
        pairs: impl Iterator<Item = (&'t Term, &'t Term)>,
        equal: bool,
    ) -> Option<Id> {
        pairs.fold(None, |before, (a, b)| {
            let same = self.connect(
                if a.sort == BOOL {
                    Connective::Iff
                } else {
                    Connective::Ident
                },
                a.id,
                b.id,
            );
            let claim = if equal { same } else { self.dag.not(same) };
            Some(before.map_or(claim, |before| self.connect(Connective::And, before, claim)))
        })
    }

    pub fn uninterpreted(&mut self, function: Id, arguments: &[Term], result: Sort) -> Id {
        let mut value = self.axiom(function);
        for argument in arguments {
            let individual = if argument.sort == BOOL {
                self.as_individual(argument.id)
            } else {
                argument.id
            };
            value = self.dag.implies(value, individual);
        }
        if result == BOOL {
            self.as_formula(value)
        } else {
            value
        }
    }
}

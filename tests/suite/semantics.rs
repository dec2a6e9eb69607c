//! A brute-force semantics, written for the tests and sharing nothing with the crate: it tries
//! all signs and partitions of a problem's subformulas.

use std::fmt;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use sci_sat::{Connective, Model};

#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    Atom(String),
    Compound(Connective, Vec<Tree>),
}

impl fmt::Display for Tree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (connective, parts) = match self {
            Self::Atom(name) => return write!(out, "{name}"),
            Self::Compound(Connective::Not, parts) => return write!(out, "~{}", parts[0]),
            Self::Compound(connective, parts) => (connective, parts),
        };
        let symbols = [
            (Connective::Implies, "->"),
            (Connective::Ident, "="),
            (Connective::And, "&"),
            (Connective::Or, "|"),
            (Connective::Iff, "<->"),
        ];
        write!(
            out,
            "({} {} {})",
            parts[0],
            symbols
                .iter()
                .find(|symbol| symbol.0 == *connective)
                .unwrap()
                .1,
            parts[1]
        )
    }
}

pub const BINARY: [Connective; 5] = [
    Connective::Ident,
    Connective::Implies,
    Connective::And,
    Connective::Or,
    Connective::Iff,
];

/// Formulas over negation and the first `binary` of [`BINARY`].
pub fn trees(binary: usize, depth: u32) -> impl Strategy<Value = Tree> {
    prop::sample::select(vec!["p", "q", "r"]).prop_map(|name| Tree::Atom(name.into())).prop_recursive(
        depth,
        10,
        2,
        move |inner| {
            let pair = (prop_oneof![Just(0), 0..binary], inner.clone(), inner.clone());
            prop_oneof![
                1 => inner.prop_map(|part| Tree::Compound(Connective::Not, vec![part])),
                3 => pair.prop_map(|(index, left, right)| Tree::Compound(BINARY[index], vec![left, right])),
            ]
        },
    )
}

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1968),
        failure_persistence: None,
        max_global_rejects: 100_000,
        ..Config::default()
    }
}

fn demanded(connective: Connective, signs: &[bool], same: bool) -> bool {
    match connective {
        Connective::Not => !signs[0],
        Connective::Implies => !signs[0] || signs[1],
        Connective::Ident => same,
        Connective::And => signs[0] && signs[1],
        Connective::Or => signs[0] || signs[1],
        _ => signs[0] == signs[1],
    }
}

/// Subformulas, arguments first, and the signs that some must have.
#[derive(Default)]
pub struct Table {
    pub nodes: Vec<Result<(Connective, Vec<usize>), String>>,
    pub roots: Vec<(usize, bool)>,
}

impl Table {
    pub fn of(premises: &[Tree], goal: &Tree) -> Self {
        let mut table = Self::default();
        table.roots = premises
            .iter()
            .map(|tree| (tree, true))
            .chain([(goal, false)])
            .map(|(tree, sign)| (table.add(tree), sign))
            .collect();
        table
    }

    fn add(&mut self, tree: &Tree) -> usize {
        let node = match tree {
            Tree::Atom(name) => Err(name.clone()),
            Tree::Compound(connective, parts) => Ok((
                *connective,
                parts.iter().map(|part| self.add(part)).collect(),
            )),
        };
        self.nodes
            .iter()
            .position(|known| *known == node)
            .unwrap_or_else(|| {
                self.nodes.push(node);
                self.nodes.len() - 1
            })
    }

    /// The size of the smallest model, if there is any.
    pub fn least_model(&self) -> Option<usize> {
        (2..=self.nodes.len() + 2)
            .find(|&size| self.extend(&mut Vec::new(), &mut vec![false, true], size))
    }

    fn extend(&self, values: &mut Vec<usize>, signs: &mut Vec<bool>, size: usize) -> bool {
        let here = values.len();
        let Some(node) = self.nodes.get(here) else {
            return true;
        };
        let known = signs.len();
        let fresh = [(known, false), (known, true)]
            .into_iter()
            .filter(|_| known < size);
        signs.clone().into_iter().enumerate().chain(fresh).any(|(value, sign)| {
            let row = |parts: &[usize]| parts.iter().map(|&part| values[part]).collect::<Vec<_>>();
            if let Ok((connective, parts)) = node {
                let arguments = row(parts);
                let argument_signs: Vec<bool> = arguments.iter().map(|&argument| signs[argument]).collect();
                let differs = |earlier: usize| matches!(&self.nodes[earlier], Ok((other, parts)) if other == connective && row(parts) == arguments && values[earlier] != value);
                if sign != demanded(*connective, &argument_signs, arguments.first() == arguments.last()) || (0..here).any(differs) {
                    return false;
                }
            }
            if self.roots.contains(&(here, !sign)) {
                return false;
            }
            values.push(value);
            signs.extend((value == known).then_some(sign));
            let found = self.extend(values, signs, size);
            values.pop();
            signs.truncate(known);
            found
        })
    }

    /// Asserts that `model` is an SCI-model in which the roots have their signs.
    pub fn assert_model(&self, model: Model<'_>) {
        for (connective, a, b) in itertools::iproduct!(
            BINARY.into_iter().chain([Connective::Not]),
            0..model.size(),
            0..model.size()
        ) {
            let arguments = if connective == Connective::Not {
                vec![a]
            } else {
                vec![a, b]
            };
            if let Some(value) = model.apply(connective, &arguments) {
                assert_eq!(
                    model.is_designated(value),
                    demanded(connective, &[a, b].map(|x| model.is_designated(x)), a == b)
                );
            }
        }
        let mut values: Vec<Option<usize>> = Vec::new();
        for node in &self.nodes {
            values.push(match node {
                Err(atom) => model.value(atom),
                Ok((connective, parts)) => parts
                    .iter()
                    .map(|&part| values[part])
                    .collect::<Option<Vec<_>>>()
                    .and_then(|row| model.apply(*connective, &row)),
            });
        }
        assert!(
            self.roots
                .iter()
                .all(|&(root, sign)| model.is_designated(values[root].unwrap()) == sign)
        );
    }
}

//! Every small formula, each a function of its number, so that a campaign can be sharded.

use std::sync::Arc;

use super::generate::{Vocabulary, atom};
use crate::problem::{Connective, Premises, Problem, Question, Sign, SpelledDag};

#[derive(Clone, Copy)]
enum Symbol {
    Atom(usize),
    Constant(Sign),
    Connective(Connective),
}

/// All that matters about the symbols written so far.
#[derive(Clone, Copy)]
struct Prefix {
    /// The arguments that are yet to come.
    open: usize,
    /// The atoms that have been used.
    atoms: usize,
}

impl Prefix {
    const EMPTY: Self = Self { open: 1, atoms: 0 };

    fn followed_by(self, symbol: Symbol) -> Self {
        match symbol {
            Symbol::Atom(number) => Self {
                open: self.open - 1,
                atoms: self.atoms.max(number + 1),
            },
            Symbol::Constant(_) => Self {
                open: self.open - 1,
                atoms: self.atoms,
            },
            Symbol::Connective(connective) => Self {
                open: self.open - 1 + connective.arity(),
                atoms: self.atoms,
            },
        }
    }
}

/// All formulas of up to some number of symbols, brackets aside, modulo renaming of atoms.
///
/// A formula is its Polish notation, with atoms named in order of first use.
pub struct Exhaustive {
    vocabulary: Vocabulary,
    /// `endings[n][open][atoms]`: the ways to complete a prefix with exactly `n` more symbols.
    endings: Vec<Vec<Vec<u64>>>,
}

impl Exhaustive {
    /// Past this size the count would leave 64 bits, and no campaign would end anyway.
    pub const LARGEST: usize = 20;

    pub fn new(size: usize, vocabulary: Vocabulary) -> Self {
        let mut this = Self {
            vocabulary,
            endings: vec![vec![vec![0; size + 2]; size + 2]; size + 1],
        };
        this.endings[0][0].fill(1);
        for length in 1..=size {
            for (open, atoms) in itertools::iproduct!(1..=size, 0..=size - length) {
                let prefix = Prefix { open, atoms };
                let count = |symbol: Symbol| this.endings(prefix.followed_by(symbol), length - 1);
                let counts = this.next_symbols(prefix).map(count);
                this.endings[length][open][atoms] = counts.fold(0, u64::saturating_add);
            }
        }
        this
    }

    fn endings(&self, prefix: Prefix, length: usize) -> u64 {
        self.endings[length][prefix.open][prefix.atoms]
    }

    /// An atom used before, the first new one, a constant, or a connective.
    fn next_symbols(&self, prefix: Prefix) -> impl Iterator<Item = Symbol> + use<> {
        let atoms = (0..=prefix.atoms).map(Symbol::Atom);
        let signs: &[Sign] = if self.vocabulary.has_constants {
            &[true, false]
        } else {
            &[]
        };
        let connectives = self.vocabulary.connectives.members().iter().copied();
        atoms
            .chain(signs.iter().copied().map(Symbol::Constant))
            .chain(connectives.map(Symbol::Connective))
    }

    pub fn len(&self) -> u64 {
        let lengths = 0..self.endings.len();
        lengths
            .map(|length| self.endings(Prefix::EMPTY, length))
            .fold(0, u64::saturating_add)
    }

    /// The Polish notation of the formula at `index`. Each choice skips the formulas before it.
    fn symbols(&self, mut index: u64) -> Vec<Symbol> {
        let mut prefix = Prefix::EMPTY;
        let mut length = 0;
        while index >= self.endings(prefix, length) {
            index -= self.endings(prefix, length);
            length += 1;
        }
        let mut symbols = Vec::new();
        for remaining in (0..length).rev() {
            for symbol in self.next_symbols(prefix) {
                let longer = prefix.followed_by(symbol);
                let count = self.endings(longer, remaining);
                if index < count {
                    symbols.push(symbol);
                    prefix = longer;
                    break;
                }
                index -= count;
            }
        }
        symbols
    }

    /// The formula at `index`, which is below [`Exhaustive::len`]; shorter ones come first.
    pub fn problem(&self, index: u64) -> Problem {
        let mut dag = SpelledDag::new(self.vocabulary.connectives);
        let mut stack = Vec::new();
        // Read backwards, the notation leaves a connective's left argument on top of the stack.
        for symbol in self.symbols(index).into_iter().rev() {
            let formula = match symbol {
                Symbol::Atom(number) => atom(&mut dag, number),
                Symbol::Constant(sign) => dag.constant(sign),
                Symbol::Connective(connective) => {
                    let arguments = stack.split_off(stack.len() - connective.arity());
                    dag.compound(connective, arguments[arguments.len() - 1], arguments[0])
                }
            };
            stack.push(formula);
        }
        Problem::new(
            format!("formula {index}"),
            Question::Validity,
            Arc::default(),
            Premises::default(),
            stack,
        )
        .over(dag)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;

    #[test]
    fn exhaustive_lists_each_formula_once() {
        let formulas = |size| {
            let all = Exhaustive::new(size, Vocabulary::default());
            (0..all.len())
                .map(|index| {
                    all.problem(index)
                        .to_string()
                        .split_once("|- ")
                        .unwrap()
                        .1
                        .to_string()
                })
                .collect_vec()
        };
        assert_eq!(
            formulas(3),
            ["p", "~p", "~~p", "p -> p", "p -> q", "p = p", "p = q"]
        );
        // 1, 1, 1 + 2·2, 1 + 6·2, and 1 + 12·2 + 8·5 formulas of 1 to 5 symbols.
        assert_eq!(formulas(5).into_iter().unique().count(), 85);
        let richest = Vocabulary {
            connectives: crate::Connectives::Primitive,
            has_constants: true,
        };
        // Three leaves under up to two negations, and five connectives on ten pairs of leaves.
        assert_eq!(Exhaustive::new(3, richest).len(), 3 * 3 + 5 * 10);
        assert!(Exhaustive::new(Exhaustive::LARGEST, richest).len() > 0);
    }
}

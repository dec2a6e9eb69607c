//! What the symbols of a script mean at each point.

use std::rc::Rc;

use hashbrown::HashMap;

use super::sorts::Sort;
use crate::formula::Id;

/// A formula if its sort is Bool, else an individual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub id: Id,
    pub sort: Sort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    True,
    False,
    Not,
    And,
    Or,
    Implies,
    Xor,
    Equal,
    Distinct,
    Ite,
}

#[derive(Debug)]
pub struct Function {
    pub parameters: Vec<Sort>,
    pub result: Sort,
    pub body: Body,
}

#[derive(Debug)]
pub enum Body {
    Uninterpreted(Id),
    /// The names of the parameters, and the offset of the text that is read again at each use.
    Macro(Vec<Symbol>, usize),
}

#[derive(Clone, Debug, Default)]
pub enum Meaning {
    #[default]
    Unknown,
    Builtin(Builtin),
    Term(Term),
    /// A declared individual, which is assumed to be true once it is used.
    Individual(Term),
    Function(Rc<Function>),
}

pub type Symbol = usize;

/// A `let` or parameter binding.
#[derive(Clone, Copy)]
pub struct Binding {
    pub term: Term,
    /// How many bindings were in force before it.
    pub number: usize,
    /// The depth of expansions at which it is visible.
    depth: usize,
}

type Local = Option<Binding>;

#[derive(Default)]
pub struct Symbols<'a> {
    numbers: HashMap<&'a str, Symbol>,
    entries: Vec<(&'a str, Meaning, Local)>,
    declared: Vec<Symbol>,
    shadowed: Vec<(Symbol, Local)>,
}

impl<'a> Symbols<'a> {
    pub fn new() -> Self {
        use Builtin::{And, Distinct, Equal, False, Implies, Ite, Not, Or, True, Xor};
        let mut symbols = Self::default();
        let names = [
            "true", "false", "not", "and", "or", "=>", "xor", "=", "distinct", "ite",
        ];
        for (name, builtin) in names.into_iter().zip([
            True, False, Not, And, Or, Implies, Xor, Equal, Distinct, Ite,
        ]) {
            let symbol = symbols.intern(name);
            symbols.entries[symbol].1 = Meaning::Builtin(builtin);
        }
        symbols
    }

    #[inline]
    pub fn intern(&mut self, name: &'a str) -> Symbol {
        *self.numbers.entry(name).or_insert_with(|| {
            self.entries.push((name, Meaning::Unknown, None));
            self.entries.len() - 1
        })
    }

    pub fn name(&self, symbol: Symbol) -> &'a str {
        self.entries[symbol].0
    }

    pub fn global(&self, symbol: Symbol) -> &Meaning {
        &self.entries[symbol].1
    }

    pub fn local(&self, symbol: Symbol, depth: usize) -> Option<Binding> {
        self.entries[symbol]
            .2
            .filter(|binding| binding.depth == depth)
    }

    /// False if the symbol has a meaning already.
    pub fn declare(&mut self, symbol: Symbol, meaning: Meaning) -> bool {
        let is_free = matches!(self.entries[symbol].1, Meaning::Unknown);
        if is_free {
            self.entries[symbol].1 = meaning;
            self.declared.push(symbol);
        }
        is_free
    }

    pub fn count(&self) -> usize {
        self.declared.len()
    }

    /// Keeps the first `count` declarations.
    pub fn retract(&mut self, count: usize) {
        for symbol in self.declared.drain(count..) {
            self.entries[symbol].1 = Meaning::Unknown;
        }
    }

    pub fn bind(&mut self, symbol: Symbol, term: Term, depth: usize) {
        let hidden = self.entries[symbol].2.replace(Binding {
            term,
            number: self.shadowed.len(),
            depth,
        });
        self.shadowed.push((symbol, hidden));
    }

    pub fn bindings(&self) -> usize {
        self.shadowed.len()
    }

    /// Keeps the first `count` bindings.
    pub fn unbind(&mut self, count: usize) {
        for (symbol, local) in self.shadowed.drain(count..).rev() {
            self.entries[symbol].2 = local;
        }
    }
}

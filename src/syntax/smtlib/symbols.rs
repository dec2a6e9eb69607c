//! What the symbols of a script mean at each point.

use std::hash::BuildHasher;
use std::rc::Rc;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::sorts::Sort;
use crate::problem::{Id, widen};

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

struct Interned<'a> {
    name: &'a str,
    meaning: Meaning,
    /// The number of its innermost binding.
    local: Option<u32>,
}

/// A binding in force, and the number of the one that it hides.
struct Bound {
    symbol: Symbol,
    binding: Binding,
    hidden: Option<u32>,
}

#[derive(Default)]
pub struct Symbols<'a> {
    /// Each symbol with the low half of its name's hash, so that growing reads no names.
    numbers: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
    entries: Vec<Interned<'a>>,
    declared: Vec<Symbol>,
    bound: Vec<Bound>,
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
            symbols.entries[symbol].meaning = Meaning::Builtin(builtin);
        }
        symbols
    }

    #[inline]
    pub fn intern(&mut self, name: &'a str) -> Symbol {
        let hash = self.hasher.hash_one(name) as u32;
        let is_it =
            |&(symbol, other): &(u32, u32)| other == hash && self.name(symbol as Symbol) == name;
        match self.numbers.find(widen(hash), is_it) {
            Some(&(symbol, _)) => symbol as Symbol,
            None => self.add(name, hash),
        }
    }

    fn add(&mut self, name: &'a str, hash: u32) -> Symbol {
        let symbol: Symbol = self.entries.len();
        self.entries.push(Interned {
            name,
            meaning: Meaning::Unknown,
            local: None,
        });
        let rehash = |&(_, hash): &(u32, u32)| widen(hash);
        self.numbers
            .insert_unique(widen(hash), (symbol as u32, hash), rehash);
        symbol
    }

    pub fn name(&self, symbol: Symbol) -> &'a str {
        self.entries[symbol].name
    }

    pub fn global(&self, symbol: Symbol) -> &Meaning {
        &self.entries[symbol].meaning
    }

    pub fn local(&self, symbol: Symbol, depth: usize) -> Option<Binding> {
        let binding: Binding = self.bound[self.entries[symbol].local? as usize].binding;
        (binding.depth == depth).then_some(binding)
    }

    /// False if the symbol has a meaning already.
    pub fn declare(&mut self, symbol: Symbol, meaning: Meaning) -> bool {
        let is_free = matches!(self.entries[symbol].meaning, Meaning::Unknown);
        if is_free {
            self.entries[symbol].meaning = meaning;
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
            self.entries[symbol].meaning = Meaning::Unknown;
        }
    }

    pub fn bind(&mut self, symbol: Symbol, term: Term, depth: usize) {
        let number: usize = self.bound.len();
        self.bound.push(Bound {
            symbol,
            binding: Binding {
                term,
                number,
                depth,
            },
            hidden: self.entries[symbol].local.replace(number as u32),
        });
    }

    pub fn bindings(&self) -> usize {
        self.bound.len()
    }

    /// Keeps the first `count` bindings.
    pub fn unbind(&mut self, count: usize) {
        for Bound { symbol, hidden, .. } in self.bound.drain(count..).rev() {
            self.entries[symbol].local = hidden;
        }
    }
}

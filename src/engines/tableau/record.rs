//! What a search writes down: its closed subtrees, and the equality steps that close them.
//!
//! Labels are named by their serials here, since a record outlives the branches that it came from.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::hash_table::Entry::{Occupied, Vacant};
use hashbrown::{DefaultHashBuilder, HashTable};

use crate::evidence::{Disjunct, Rule, disjuncts};
use crate::problem::{Connective, Id, Sign};

/// The most disjuncts that a rule has.
pub const MOST_DISJUNCTS: usize = 4;

/// A statement of the tableau under construction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Line {
    /// The labelled formula with this serial.
    Labelled(u32),
    /// The equality or inequality concluded along with the label of this serial.
    Related(u32),
    /// The conclusion of an equality step.
    Derived(u32),
}

impl Line {
    /// One number, which is quicker to hash than a variant and its field.
    fn code(self) -> u64 {
        match self {
            Self::Labelled(serial) => u64::from(serial) << 2,
            Self::Related(serial) => u64::from(serial) << 2 | 1,
            Self::Derived(step) => u64::from(step) << 2 | 2,
        }
    }
}

pub struct EqualityStep {
    pub rule: Rule,
    /// Where they stand among those of all steps.
    premises: Range<usize>,
    hash: u64,
    /// The serials of the labels that it makes equal.
    pub conclusion: [u32; 2],
    /// The latest serial that it rests on. It is placed right below that label, so that all
    /// the branches under it share the step.
    pub home: u32,
}

/// The equality steps of one search, each stored once.
#[derive(Default)]
pub struct EqualitySteps {
    pub steps: Vec<EqualityStep>,
    premises: Vec<Line>,
    numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl EqualitySteps {
    pub fn premises(&self, step: &EqualityStep) -> &[Line] {
        &self.premises[step.premises.clone()]
    }

    /// Gives the line of the step's conclusion.
    pub fn add(&mut self, rule: Rule, premises: &[Line], conclusion: [u32; 2]) -> Line {
        let mix = |hash: u64, line: &Line| self.hasher.hash_one(hash ^ line.code());
        let hash: u64 = premises.iter().fold(0, mix);
        let is_same = |&number: &u32| {
            let step = &self.steps[number as usize];
            step.rule == rule && self.premises[step.premises.clone()] == *premises
        };
        let rehash = |&number: &u32| self.steps[number as usize].hash;
        let number = self.steps.len() as u32;
        match self.numbers.entry(hash, is_same, rehash) {
            Occupied(known) => return Line::Derived(*known.get()),
            Vacant(vacant) => vacant.insert(number),
        };
        let homes = premises.iter().map(|&line: &Line| match line {
            Line::Labelled(serial) | Line::Related(serial) => serial,
            Line::Derived(step) => self.steps[step as usize].home,
        });
        let home: u32 = homes.max().unwrap_or(0);
        let start = self.premises.len();
        self.premises.extend_from_slice(premises);
        self.steps.push(EqualityStep {
            rule,
            premises: start..self.premises.len(),
            hash,
            conclusion,
            home,
        });
        Line::Derived(number)
    }
}

/// A compound with a sign: what a decomposition rule is applied to.
#[derive(Clone, Copy)]
pub struct SignedCompound {
    pub connective: Connective,
    pub sign: Sign,
    pub left: Id,
    pub right: Id,
}

impl SignedCompound {
    pub fn disjuncts(self) -> &'static [Disjunct] {
        disjuncts(self.connective, self.sign)
    }
}

/// One disjunct of a decomposition, and what closes it.
#[derive(Clone, Copy, Default)]
pub struct Child {
    /// The serial of the disjunct's first label.
    pub serial: u32,
    pub subtree: usize,
}

pub struct Fork {
    pub formula: Id,
    pub compound: SignedCompound,
    /// The serial of the label that is decomposed.
    pub premise: u32,
    /// In the order of the rule's disjuncts; those past its last mean nothing.
    pub children: [Child; MOST_DISJUNCTS],
}

pub struct Closure {
    pub rule: Rule,
    pub premise: Line,
    /// The second premise of (⊥₁).
    pub inequality: Option<Line>,
}

impl Closure {
    pub fn premises(&self) -> impl Iterator<Item = Line> {
        std::iter::once(self.premise).chain(self.inequality)
    }
}

pub enum Subtree {
    Closure(Closure),
    Fork(Fork),
}

/// All closed subtrees of a search, abandoned ones too. Children precede their parents.
#[derive(Default)]
pub struct Record {
    pub subtrees: Vec<Subtree>,
    pub equalities: EqualitySteps,
}

impl Record {
    /// Keeps the memory, for the next search.
    pub fn clear(&mut self) {
        self.subtrees.clear();
        self.equalities.steps.clear();
        self.equalities.premises.clear();
        self.equalities.numbers.clear();
    }

    pub fn add(&mut self, subtree: Subtree) -> usize {
        self.subtrees.push(subtree);
        self.subtrees.len() - 1
    }
}

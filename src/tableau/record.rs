//! What a search writes down: its closed subtrees, and the equality steps that close them.
//!
//! Labels are named by their serials here, since a record outlives the branches that it came from.

use hashbrown::HashMap;

use crate::certificate::{Disjunct, Rule, disjuncts};
use crate::formula::{Connective, Id, Sign};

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
    Derived(usize),
}

pub struct EqualityStep {
    pub rule: Rule,
    pub premises: Vec<Line>,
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
    numbers: HashMap<(Rule, Vec<Line>), usize>,
}

impl EqualitySteps {
    /// Gives the line of the step's conclusion.
    pub fn add(&mut self, rule: Rule, premises: Vec<Line>, conclusion: [u32; 2]) -> Line {
        let steps = &mut self.steps;
        let entry = self.numbers.entry((rule, premises));
        let number = entry.or_insert_with_key(|(_, premises)| {
            let homes = premises.iter().map(|&line| match line {
                Line::Labelled(serial) | Line::Related(serial) => serial,
                Line::Derived(step) => steps[step].home,
            });
            let home = homes.max().unwrap_or(0);
            steps.push(EqualityStep {
                rule,
                premises: premises.clone(),
                conclusion,
                home,
            });
            steps.len() - 1
        });
        Line::Derived(*number)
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
    pub compound: SignedCompound,
    /// The serial of the label that is decomposed.
    pub premise: u32,
    /// In the order of the rule's disjuncts; those past its last mean nothing.
    pub children: [Child; MOST_DISJUNCTS],
}

pub struct Closure {
    pub rule: Rule,
    pub premises: Vec<Line>,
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
    pub fn add(&mut self, subtree: Subtree) -> usize {
        self.subtrees.push(subtree);
        self.subtrees.len() - 1
    }
}

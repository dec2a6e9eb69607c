//! Congruence closure with no way back and no explanations.

use hashbrown::HashMap;

use crate::problem::{Connective, Dag, Id, Node};
use crate::stop::{Reason, Stop};

/// Uses are numbered from 1, so that this can end a list.
const NO_USE: u32 = 0;

#[derive(Clone, Copy, Default)]
struct Class {
    /// Its further members and their uses so far. The lighter of two classes is the one to move.
    weight: u32,
    latest_use: u32,
}

/// A compound with an argument in some class.
#[derive(Clone, Copy)]
struct Use {
    user: Id,
    /// The class's use before this one.
    previous: u32,
}

pub struct Classes<'a> {
    dag: &'a Dag,
    parents: Vec<Id>,
    /// Only the entry of a root means anything.
    classes: Vec<Class>,
    uses: Vec<Use>,
    /// A compound for each connective and pair of roots.
    signatures: HashMap<(Connective, Id, Id), Id>,
    /// Compounds whose signature may have changed.
    stale: Vec<Id>,
    has_merged: bool,
}

impl<'a> Classes<'a> {
    pub fn new(dag: &'a Dag) -> Self {
        Self {
            dag,
            parents: dag.ids().collect(),
            classes: vec![Class::default(); dag.len()],
            uses: Vec::new(),
            signatures: HashMap::new(),
            stale: Vec::new(),
            has_merged: false,
        }
    }

    pub fn find(&mut self, mut formula: Id) -> Id {
        while self.parents[formula.index()] != formula {
            let parent = self.parents[formula.index()];
            let grandparent = self.parents[parent.index()];
            self.parents[formula.index()] = grandparent;
            formula = grandparent;
        }
        formula
    }

    pub fn merge(&mut self, a: Id, b: Id) {
        let (a, b) = (self.find(a), self.find(b));
        if a == b {
            return;
        }
        let a_is_lighter = self.classes[a.index()].weight <= self.classes[b.index()].weight;
        let (light, heavy) = if a_is_lighter { (a, b) } else { (b, a) };
        self.parents[light.index()] = heavy;
        self.has_merged = true;

        let absorbed = self.classes[light.index()];
        let class = &mut self.classes[heavy.index()];
        class.weight += absorbed.weight + 1;
        // Each use moves to the front of the heavier class's list.
        let mut number = absorbed.latest_use;
        while number != NO_USE {
            let moved = &mut self.uses[number as usize - 1];
            let next = moved.previous;
            moved.previous = class.latest_use;
            class.latest_use = number;
            self.stale.push(moved.user);
            number = next;
        }
    }

    /// Merges all that is congruent among `formulas`, which come arguments first.
    pub fn close(
        &mut self,
        formulas: impl Iterator<Item = Id>,
        compounds: usize,
        stop: &Stop,
    ) -> Result<(), Reason> {
        // Formulas are hash-consed, so with no equality none is congruent to another.
        if !self.has_merged {
            return Ok(());
        }
        self.signatures.reserve(compounds);
        self.uses.reserve(2 * compounds);
        for formula in formulas {
            self.enter(formula);
            self.merge_stale(stop)?;
        }
        Ok(())
    }

    fn enter(&mut self, formula: Id) {
        match self.dag.node(formula) {
            Node::Atom(_) | Node::Constant(_) => {}
            Node::Compound(connective, left, right) => {
                for argument in connective.each_argument(left, right) {
                    self.add_use(argument, formula);
                }
                self.stale.push(formula);
            }
        }
    }

    fn add_use(&mut self, argument: Id, user: Id) {
        let root = self.find(argument);
        let class = &mut self.classes[root.index()];
        let previous = class.latest_use;
        self.uses.push(Use { user, previous });
        class.latest_use = self.uses.len() as u32;
        class.weight += 1;
    }

    fn merge_stale(&mut self, stop: &Stop) -> Result<(), Reason> {
        while let Some(user) = self.stale.pop() {
            stop.spend(4)?;
            match self.dag.node(user) {
                Node::Atom(_) | Node::Constant(_) => unreachable!("only compounds have arguments"),
                Node::Compound(connective, left, right) => {
                    let signature = (connective, self.find(left), self.find(right));
                    let twin = *self.signatures.entry(signature).or_insert(user);
                    self.merge(user, twin);
                }
            }
        }
        Ok(())
    }
}

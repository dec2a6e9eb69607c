//! The lines made so far, and the derived rules of implication. A line is known by its formula,
//! so none is made twice.

use hashbrown::HashMap;

use super::check::{AXIOMS, Ground, is_instance};
use crate::problem::{Connective, Dag, Id};

pub struct Lines {
    pub dag: Dag,
    lines: Vec<(Id, Ground)>,
    /// The number of each formula's line, from 1.
    numbers: HashMap<Id, usize>,
}

/// The number of an axiom that the formula is an instance of.
pub fn axiom_of(dag: &Dag, formula: Id) -> Option<usize> {
    let fits = |pattern: &&str| is_instance(dag, formula, pattern);
    AXIOMS.iter().position(fits).map(|index: usize| index + 1)
}

impl Lines {
    pub fn new(dag: Dag) -> Self {
        Self {
            dag,
            lines: Vec::new(),
            numbers: HashMap::new(),
        }
    }

    pub fn count(&self) -> usize {
        self.lines.len()
    }

    pub fn has(&self, formula: Id) -> bool {
        self.numbers.contains_key(&formula)
    }

    pub fn add(&mut self, formula: Id, ground: Ground) -> Id {
        self.numbers.entry(formula).or_insert_with(|| {
            self.lines.push((formula, ground));
            self.lines.len()
        });
        formula
    }

    /// The instance of an axiom with these formulas for its letters.
    pub fn axiom(&mut self, number: usize, values: &[Id]) -> Id {
        let mut made: Vec<Id> = Vec::new();
        for symbol in AXIOMS[number - 1].bytes().rev() {
            let mut take = || made.pop().expect("a pattern is a formula");
            let formula: Id = match symbol {
                b'N' => self.dag.not(take()),
                b'C' => self.dag.implies(take(), take()),
                b'I' => self.dag.ident(take(), take()),
                letter => values[usize::from(letter - b'a')],
            };
            made.push(formula);
        }
        self.add(made[0], Ground::Axiom(number))
    }

    /// The antecedent and the consequent.
    pub fn sides(&self, implication: Id) -> (Id, Id) {
        let sides: Option<(Id, Id)> = self.dag.arguments(implication, Connective::Implies);
        sides.expect("only an implication is applied")
    }

    /// From `a → b`, whose `a` is a line too, `b`.
    pub fn detach(&mut self, implication: Id) -> Id {
        let (a, b): (Id, Id) = self.sides(implication);
        let ground: Ground = Ground::ModusPonens(self.numbers[&a], self.numbers[&implication]);
        self.add(b, ground)
    }

    /// From `a`, `h → a`.
    pub fn weaken(&mut self, a: Id, h: Id) -> Id {
        let axiom: Id = self.axiom(1, &[a, h]);
        self.detach(axiom)
    }

    /// From `h → (a → b)`, `(h → a) → (h → b)`.
    pub fn distribute(&mut self, line: Id) -> Id {
        let (h, inner): (Id, Id) = self.sides(line);
        let (a, b): (Id, Id) = self.sides(inner);
        let axiom: Id = self.axiom(2, &[h, a, b]);
        self.detach(axiom)
    }

    /// From `a → b`, `(h → a) → (h → b)`.
    pub fn lift(&mut self, line: Id, h: Id) -> Id {
        let weakened: Id = self.weaken(line, h);
        self.distribute(weakened)
    }

    /// From `a → b` and `b → c`, `a → c`.
    pub fn compose(&mut self, first: Id, second: Id) -> Id {
        let lifted: Id = self.lift(second, self.sides(first).0);
        self.detach(lifted)
    }

    /// From `h → (a → b)`, whose `a` is a line too, `h → b`.
    pub fn detach_second(&mut self, line: Id) -> Id {
        let (h, inner): (Id, Id) = self.sides(line);
        self.weaken(self.sides(inner).0, h);
        let distributed: Id = self.distribute(line);
        self.detach(distributed)
    }

    /// From `a → (b → c)`, `b → (a → c)`.
    pub fn exchange(&mut self, line: Id) -> Id {
        let (a, inner): (Id, Id) = self.sides(line);
        let weakening: Id = self.axiom(1, &[self.sides(inner).0, a]);
        let distributed: Id = self.distribute(line);
        self.compose(weakening, distributed)
    }

    /// `a → a`
    pub fn identity(&mut self, a: Id) -> Id {
        let wanted: Id = self.dag.implies(a, a);
        if self.has(wanted) {
            return wanted;
        }
        self.axiom(1, &[a, a]);
        let axiom: Id = self.axiom(1, &[a, wanted]);
        let distributed: Id = self.distribute(axiom);
        self.detach(distributed)
    }

    /// `(h → (a → b)) → ((h → a) → (h → b))`, or without the first `h` unless it is `shared`.
    pub fn distribution(&mut self, implication: Id, h: Id, shared: bool) -> Id {
        let (a, b): (Id, Id) = self.sides(implication);
        let axiom: Id = self.axiom(2, &[h, a, b]);
        if shared {
            return axiom;
        }
        let weakening: Id = self.axiom(1, &[implication, h]);
        self.compose(weakening, axiom)
    }

    /// The lines that `goal` rests on, numbered anew.
    pub fn needed_for(mut self, goal: Id) -> (Dag, Vec<(Id, Ground)>) {
        let last: usize = self.numbers[&goal];
        let mut is_needed: Vec<bool> = vec![false; last + 1];
        is_needed[last] = true;
        for number in (1..=last).rev() {
            let (formula, ground): &mut (Id, Ground) = &mut self.lines[number - 1];
            let (true, Ground::ModusPonens(minor, major)) = (is_needed[number], *ground) else {
                continue;
            };
            match axiom_of(&self.dag, *formula) {
                Some(axiom) => *ground = Ground::Axiom(axiom),
                None => (is_needed[minor], is_needed[major]) = (true, true),
            }
        }
        let mut renumbered: Vec<usize> = vec![0; last + 1];
        let mut kept: Vec<(Id, Ground)> = Vec::new();
        for number in (1..=last).filter(|&number: &usize| is_needed[number]) {
            let (formula, mut ground): (Id, Ground) = self.lines[number - 1];
            if let Ground::ModusPonens(minor, major) = ground {
                ground = Ground::ModusPonens(renumbered[minor], renumbered[major]);
            }
            kept.push((formula, ground));
            renumbered[number] = kept.len();
        }
        (self.dag, kept)
    }
}

//! Random problems with interchangeable atoms, and with atoms that are nearly so.

use fastrand::Rng;
use itertools::Itertools;

use crate::problem::{Connective, Id, SpelledDag};

/// A term of a clause that is stated for all values of its two places.
#[derive(Clone, Copy)]
enum Term {
    Place(usize),
    /// One of the guarded atoms.
    Unknown(usize),
    /// The guarded compound on a place.
    Image(usize),
}

struct Maker<'a> {
    dag: &'a mut SpelledDag,
    rng: &'a mut Rng,
    values: Vec<Id>,
    unknowns: Vec<Id>,
    function: Id,
}

/// Premises and a goal: some formulas take one of a few values, under clauses that treat the
/// values alike. One time in three a premise is missing, which may break the symmetry.
pub fn entailment(dag: &mut SpelledDag, rng: &mut Rng) -> (Vec<Id>, Id) {
    let mut atoms = |letter: char, count: usize| -> Vec<Id> {
        let name = |number: usize| format!("{letter}{number}");
        (0..count).map(|it: usize| dag.atom(&name(it))).collect()
    };
    let (values, unknowns): (Vec<Id>, Vec<Id>) = (atoms('c', 3), atoms('x', rng.usize(3..=4)));
    let function: Id = dag.atom("f");
    let mut maker: Maker<'_> = Maker {
        dag,
        rng,
        values,
        unknowns,
        function,
    };
    let mut premises: Vec<Id> = maker.guards();
    premises.extend(maker.differences());
    if maker.rng.bool() {
        premises.extend(maker.clauses());
    }
    maker.rng.shuffle(&mut premises);
    if maker.rng.u8(..3) == 0 {
        premises.pop();
    }
    (
        premises,
        maker.identity(maker.unknowns[0], maker.unknowns[1]),
    )
}

impl Maker<'_> {
    fn identity(&mut self, a: Id, b: Id) -> Id {
        let (left, right): (Id, Id) = if self.rng.bool() { (a, b) } else { (b, a) };
        self.dag.connect(Connective::Ident, left, right)
    }

    fn disjunction(&mut self, mut cases: Vec<Id>) -> Id {
        self.rng.shuffle(&mut cases);
        let or = |so_far: Id, &case: &Id| self.dag.connect(Connective::Or, so_far, case);
        cases[1..].iter().fold(cases[0], or)
    }

    fn guard(&mut self, formula: Id) -> Id {
        let values = self.values.clone().into_iter();
        let cases: Vec<Id> = values.map(|it: Id| self.identity(formula, it)).collect();
        self.disjunction(cases)
    }

    fn guards(&mut self) -> Vec<Id> {
        let unknowns = self.unknowns.clone().into_iter();
        unknowns.map(|unknown: Id| self.guard(unknown)).collect()
    }

    /// Most pairs of unknowns differ, apart from that of the goal.
    fn differences(&mut self) -> Vec<Id> {
        let mut differences: Vec<Id> = Vec::new();
        for [a, b] in self
            .unknowns
            .clone()
            .into_iter()
            .array_combinations()
            .skip(1)
        {
            if self.rng.u8(..8) > 0 {
                let same: Id = self.identity(a, b);
                differences.push(self.dag.not(same));
            }
        }
        differences
    }

    fn term(&mut self) -> Term {
        match self.rng.u8(..3) {
            0 => Term::Place(self.rng.usize(..2)),
            1 => Term::Unknown(self.rng.usize(..self.unknowns.len())),
            _ => Term::Image(self.rng.usize(..2)),
        }
    }

    fn instance(&mut self, term: Term, places: [Id; 2]) -> Id {
        match term {
            Term::Place(place) => places[place],
            Term::Unknown(number) => self.unknowns[number],
            Term::Image(place) => self.dag.implies(self.function, places[place]),
        }
    }

    /// The guards of the images, and one random clause for each pair of values.
    fn clauses(&mut self) -> Vec<Id> {
        let pattern: Vec<([Term; 2], bool)> = (0..self.rng.usize(1..=2))
            .map(|_| ([self.term(), self.term()], self.rng.bool()))
            .collect();
        let mut clauses: Vec<Id> = Vec::new();
        for value in self.values.clone() {
            let image: Id = self.dag.implies(self.function, value);
            clauses.push(self.guard(image));
        }
        for pair in self.values.clone().into_iter().permutations(2) {
            let literal = |&(sides, holds): &([Term; 2], bool)| {
                let [a, b]: [Id; 2] = sides.map(|it: Term| self.instance(it, [pair[0], pair[1]]));
                let same: Id = self.identity(a, b);
                if holds { same } else { self.dag.not(same) }
            };
            let cases: Vec<Id> = pattern.iter().map(literal).collect();
            clauses.push(self.disjunction(cases));
        }
        clauses
    }
}

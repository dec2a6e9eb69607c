//! The reasoner for TSCI's equality rules: it follows an assignment to the equality variables,
//! implies others, and finds conflicts.

mod chain;
mod closure;
mod explain;
mod imply;
mod invariants;
mod learn;
mod tables;
#[cfg(test)]
mod tests;
mod trail;

use std::collections::VecDeque;

pub use closure::Term;

use super::audit::Audits;
use super::index::IndexVec;
use super::literal::{Lit, Var};
use super::log::Log;
use crate::evidence::Proposition;
use crate::problem::{Dag, Id};
use closure::Closure;
use tables::{Lists, StackTable};
use trail::{Change, Level};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Free,
    /// The reasoner has implied it, and the solver has yet to assign it.
    ImpliedTrue,
    ImpliedFalse,
    True,
    False,
    /// Not an equality of two different terms.
    Unrelated,
}

#[derive(Clone, Copy)]
struct Equality {
    sides: [Term; 2],
    /// Places on the trail. An explanation may use only what was assigned before its literal
    /// was implied.
    assigned_at: u32,
    implied_at: u32,
    /// If it is implied false: a false equality across the same classes, positive if its sides
    /// lie the same way round.
    witness: Lit,
}

/// An equality, as seen from one of its sides.
#[derive(Clone, Copy, Default)]
struct Occurrence {
    other: Term,
    var: Var,
}

/// A false equality whose sides are in one class.
#[derive(Clone, Copy)]
struct Conflict {
    var: Var,
    /// The level at which it arose.
    level: usize,
}

#[derive(Default)]
pub struct Reasoner {
    closure: Closure,
    states: IndexVec<Var, State>,
    equalities: IndexVec<Var, Equality>,
    /// The variable of each pair of terms that has one.
    variables: StackTable<Var>,
    /// For each term, the watched equalities that it is a side of.
    occurrences: Lists<Term, Occurrence>,
    /// For a pair of roots, a false equality across their classes.
    separations: StackTable<Var>,
    trail: Vec<Change>,
    levels: Vec<Level>,
    /// Literals that the closure has yet to follow.
    assigned: VecDeque<Lit>,
    /// Literals that the solver has yet to be given.
    implied: VecDeque<Lit>,
    conflict: Option<Conflict>,
    /// Work space for [`Reasoner::deny_across`].
    across: Vec<Var>,
    explainer: explain::Explainer,
    chains: chain::ChainFinder,
    learner: learn::Learner,
    audits: Audits,
    /// Small steps taken, for budgets.
    pub work: u64,
}

/// The key of two terms, in either order.
fn pair(a: Term, b: Term) -> u64 {
    u64::from(a.min(b).0) << 32 | u64::from(a.max(b).0)
}

/// The two different formulas that a variable compares, if it does.
fn compared(meaning: &Proposition) -> Option<[Id; 2]> {
    match *meaning {
        Proposition::Equal(a, b) if a != b => Some([a, b]),
        _ => None,
    }
}

impl Reasoner {
    /// A reasoner for the equalities among the log's variables.
    pub fn new(dag: &Dag, log: &Log) -> Self {
        let pairs = log.meanings.values().filter_map(compared);
        let formulas: IndexVec<Term, Id> = dag.subformulas(pairs.clone().flatten()).into();
        let mut term_of = vec![Term::NONE; dag.len()];
        for term in formulas.keys() {
            term_of[formulas[term].index()] = term;
        }
        let mut reasoner = Self {
            closure: Closure::new(dag, formulas, &term_of),
            variables: StackTable::with_room(pairs.count()),
            separations: StackTable::with_room(0),
            ..Self::default()
        };
        reasoner.equalities.reserve(log.variable_count());
        for meaning in log.meanings.values() {
            match compared(meaning) {
                Some([a, b]) => reasoner.declare_equality(term_of[a.index()], term_of[b.index()]),
                None => reasoner.declare(State::Unrelated, [Term::NONE; 2]),
            }
        }
        reasoner.learner.first_learnt = log.meanings.next_key();
        reasoner.watch(|_| true);
        // Moving a term also means looking at its equalities.
        for term in reasoner.closure.weights.keys() {
            reasoner.closure.weights[term] += reasoner.occurrences.of(term).len() as u32;
        }
        reasoner
    }

    /// Takes in the next variable, as the equality of two terms that have none.
    fn declare_equality(&mut self, a: Term, b: Term) {
        self.variables.insert(pair(a, b), self.states.next_key());
        self.declare(State::Free, [a, b]);
    }

    fn declare(&mut self, state: State, sides: [Term; 2]) {
        self.states.push(state);
        self.equalities.push(Equality {
            sides,
            assigned_at: 0,
            implied_at: 0,
            witness: Var(0).positive(),
        });
    }

    /// Restricts implications to the equalities that are `wanted`, and takes in new ones. Only
    /// at the root.
    pub fn watch(&mut self, wanted: impl Fn(Var) -> bool + Copy) {
        let is_watched = |&var: &Var| match self.states[var] {
            State::Unrelated | State::True => false,
            // It can still be violated.
            State::False => true,
            State::Free | State::ImpliedTrue | State::ImpliedFalse => wanted(var),
        };
        let from_both_sides = |var: Var| {
            let [a, b] = self.equalities[var].sides;
            [
                (a, Occurrence { other: b, var }),
                (b, Occurrence { other: a, var }),
            ]
        };
        let watched = self.states.keys().filter(is_watched);
        let occurrences = watched.flat_map(from_both_sides);
        self.occurrences = Lists::new(self.closure.term_count(), occurrences);
    }

    fn variable(&self, a: Term, b: Term) -> Option<Var> {
        self.variables.get(pair(a, b))
    }

    fn formula(&self, term: Term) -> Id {
        self.closure.formulas[term]
    }

    /// The variable for the equality of two different terms, which is made if need be.
    pub fn equality(&mut self, a: Term, b: Term, log: &mut Log) -> Var {
        if let Some(var) = self.variable(a, b) {
            return var;
        }
        self.declare_equality(a.min(b), a.max(b));
        log.variable(Proposition::equal(self.formula(a), self.formula(b)))
    }

    #[inline]
    pub fn is_equality(&self, var: Var) -> bool {
        let state = self.states.get(var);
        state.is_some_and(|&state| state != State::Unrelated)
    }

    #[inline]
    pub fn class(&self, term: Term) -> Term {
        self.closure.root(term)
    }

    pub fn are_equal(&self, a: Term, b: Term) -> bool {
        self.class(a) == self.class(b)
    }

    /// Whether the sides of an equality are in one class.
    pub fn holds(&self, var: Var) -> bool {
        let [a, b] = self.equalities[var].sides;
        self.are_equal(a, b)
    }

    pub fn has_conflict(&self) -> bool {
        self.conflict.is_some()
    }
}

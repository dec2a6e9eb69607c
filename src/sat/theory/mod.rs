//! The equality rules of TSCI as a theory: it follows an assignment to the equality variables,
//! implies others, and finds conflicts.

mod closure;
mod explain;
mod learn;
mod tables;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;

pub use closure::Term;

use super::literal::{Lit, NONE, Var};
use super::log::Log;
use crate::certificate::Proposition;
use crate::formula::{Dag, Id};
use closure::{Closure, Edge, Mark};
use tables::{Lists, StackTable};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Free,
    /// The theory has implied it, and the solver has yet to assign it.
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

#[derive(Clone, Copy)]
struct Level {
    trail: usize,
    separations: usize,
    closure: Mark,
}

#[derive(Default)]
pub struct Theory {
    closure: Closure,
    states: Vec<State>,
    equalities: Vec<Equality>,
    /// The variable of each pair of terms that has one.
    variables: StackTable,
    /// For each term, the watched equalities that it is a side of, with their other side.
    occurrences: Lists<(Term, Var)>,
    /// For a pair of roots, a false equality across their classes.
    separations: StackTable,
    trail: Vec<(Var, State)>,
    levels: Vec<Level>,
    assigned: VecDeque<Lit>,
    implied: VecDeque<Lit>,
    /// A false equality whose sides are in one class, and the level at which that happened.
    conflict: Option<(Var, usize)>,
    /// Work space for [`Theory::separate`].
    across: Vec<Var>,
    explainer: explain::Explainer,
    learner: learn::Learner,
    /// Small steps taken, for budgets.
    pub work: u64,
}

fn pair(a: Term, b: Term) -> u64 {
    u64::from(a.min(b)) << 32 | u64::from(a.max(b))
}

impl Theory {
    /// A theory of the equalities among the log's variables.
    pub fn new(dag: &Dag, log: &Log) -> Self {
        let sides = |meaning: &Proposition| match *meaning {
            Proposition::Equal(a, b) if a != b => Some([a, b]),
            _ => None,
        };
        let formulas = dag.subformulas(log.meanings.iter().filter_map(sides).flatten());
        let mut term_of = vec![0; dag.len()];
        (0..)
            .zip(&formulas)
            .for_each(|(term, formula)| term_of[formula.index()] = term);
        let variables = StackTable::with_room(log.meanings.iter().filter_map(sides).count());
        let explainer = explain::Explainer::new(formulas.len());
        let closure = Closure::new(dag, formulas, &term_of);
        let mut theory = Self {
            closure,
            variables,
            explainer,
            separations: StackTable::with_room(0),
            ..Self::default()
        };
        theory.equalities.reserve(log.meanings.len());
        for meaning in &log.meanings {
            theory.declare(sides(meaning).map(|sides| sides.map(|side| term_of[side.index()])));
        }
        theory.learner.input_variables = log.meanings.len() as Var;
        theory.watch(|_| true);
        for (term, weight) in (0..).zip(&mut theory.closure.weights) {
            *weight += theory.occurrences.of(term).len() as u32;
        }
        theory
    }

    fn declare(&mut self, sides: Option<[Term; 2]>) {
        if let Some([a, b]) = sides {
            self.variables.claim(pair(a, b), self.states.len() as Var);
        }
        self.states.push(if sides.is_some() {
            State::Free
        } else {
            State::Unrelated
        });
        self.equalities.push(Equality {
            sides: sides.unwrap_or([NONE; 2]),
            assigned_at: 0,
            implied_at: 0,
            witness: Lit::new(0, true),
        });
    }

    /// Restricts implications to the equalities that are `wanted`, and takes in new ones. Only
    /// at the root.
    pub fn watch(&mut self, wanted: impl Fn(Var) -> bool + Copy) {
        let is_watched = |&(var, _): &(Var, &Equality)| match self.states[var as usize] {
            State::Unrelated | State::True => false,
            state => state == State::False || wanted(var),
        };
        let watched = (0..).zip(&self.equalities).filter(is_watched);
        self.occurrences = Lists::new(
            self.closure.roots.len(),
            watched
                .flat_map(|(var, &Equality { sides: [a, b], .. })| [(a, (b, var)), (b, (a, var))]),
        );
    }

    fn variable(&self, a: Term, b: Term) -> Option<Var> {
        self.variables.get(pair(a, b))
    }

    fn formulas(&self, a: Term, b: Term) -> (Id, Id) {
        (
            self.closure.formulas[a as usize],
            self.closure.formulas[b as usize],
        )
    }

    /// The variable for the equality of two different terms, which is made if need be.
    pub fn equality(&mut self, a: Term, b: Term, log: &mut Log) -> Var {
        self.variable(a, b).unwrap_or_else(|| {
            let (first, second) = self.formulas(a.min(b), a.max(b));
            let var = log.variable(Proposition::Equal(first, second));
            self.declare(Some([a.min(b), a.max(b)]));
            var
        })
    }

    #[inline]
    pub fn is_equality(&self, var: Var) -> bool {
        self.states
            .get(var as usize)
            .is_some_and(|&state| state != State::Unrelated)
    }

    pub fn class(&self, term: Term) -> Term {
        self.closure.root(term)
    }

    /// Whether the sides of an equality are in one class.
    pub fn holds(&self, var: Var) -> bool {
        let [a, b] = self.equalities[var as usize].sides;
        self.class(a) == self.class(b)
    }

    /// The ends of the merges of the latest level.
    pub fn merged_terms(&self) -> impl Iterator<Item = Term> + '_ {
        let first = self.levels.last().map_or(0, |level| level.closure.merges);
        self.closure.merges[first..]
            .iter()
            .flat_map(|(edge, _)| [edge.from, edge.to])
    }

    pub fn has_conflict(&self) -> bool {
        self.conflict.is_some()
    }

    pub fn level(&self) -> usize {
        self.levels.len()
    }

    pub fn push_level(&mut self) {
        self.propagate();
        self.levels.push(Level {
            trail: self.trail.len(),
            separations: self.separations.len(),
            closure: self.closure.mark(),
        });
    }

    pub fn backtrack(&mut self, level: usize) {
        let Some(&Level {
            trail,
            separations,
            closure,
        }) = self.levels.get(level)
        else {
            return;
        };
        self.levels.truncate(level);
        for (var, state) in self.trail.drain(trail..).rev() {
            self.states[var as usize] = state;
        }
        self.separations.truncate(separations);
        self.closure.undo(closure);
        self.assigned.clear();
        self.implied.clear();
        self.conflict = self.conflict.filter(|&(_, arose)| arose <= level);
    }

    /// Takes note of a literal. One that is known already, or is no equality, is ignored.
    #[inline]
    pub fn assign(&mut self, literal: Lit) {
        let (new, expected) = if literal.is_positive() {
            (State::True, State::ImpliedTrue)
        } else {
            (State::False, State::ImpliedFalse)
        };
        let Some(&old @ (State::Free | State::ImpliedTrue | State::ImpliedFalse)) =
            self.states.get(literal.slot())
        else {
            return;
        };
        self.equalities[literal.slot()].assigned_at = self.trail.len() as u32;
        self.trail.push((literal.var(), old));
        self.states[literal.slot()] = new;
        if old != expected {
            self.assigned.push_back(literal);
        }
    }

    /// The next implied literal that is still unassigned; none while there is a conflict.
    #[inline]
    pub fn next_implied(&mut self) -> Option<Lit> {
        self.propagate();
        while self.conflict.is_none() {
            let literal = self.implied.pop_front()?;
            if matches!(
                self.states[literal.slot()],
                State::ImpliedTrue | State::ImpliedFalse
            ) {
                return Some(literal);
            }
        }
        None
    }

    #[inline]
    pub fn propagate(&mut self) {
        while self.conflict.is_none() {
            let Some(literal) = self.assigned.pop_front() else {
                return;
            };
            let [from, to] = self.equalities[literal.slot()].sides;
            if literal.is_positive() {
                self.closure.request(Edge {
                    from,
                    to,
                    cause: literal.var(),
                });
                while let Some(root) = self
                    .conflict
                    .is_none()
                    .then(|| self.closure.merge_next())
                    .flatten()
                {
                    self.follow_merge(root);
                }
            } else {
                self.separate(self.class(from), self.class(to), literal.var());
            }
        }
    }

    /// Looks at the equalities of the terms that have just joined the class of `root`.
    fn follow_merge(&mut self, root: Term) {
        for index in 0..self.closure.moved.len() {
            let member = self.closure.moved[index];
            let count = self.occurrences.of(member).len();
            self.work += count as u64 + 1;
            for place in 0..count {
                let (other, var) = self.occurrences.of(member)[place];
                match (self.states[var as usize], self.class(other)) {
                    (State::Free, other) if other == root => self.imply(Lit::new(var, true), NONE),
                    (State::Free, other) => {
                        if let Some(witness) = self.separations.get(pair(root, other)) {
                            self.imply(Lit::new(var, false), witness);
                        }
                    }
                    (State::False, other) if other == root => {
                        return self.conflict = Some((var, self.level()));
                    }
                    (State::False, other) => self.separate(root, other, var),
                    _ => {}
                }
            }
        }
    }

    /// Records that `witness` parts two classes, and denies the other equalities across them.
    fn separate(&mut self, a: Term, b: Term, witness: Var) {
        // A longer scan for what is only an aid to the search would make large inputs quadratic.
        const LONGEST_SCAN: u32 = 2048;
        if a == b {
            return self.conflict = Some((witness, self.level()));
        }
        let (small, large) = if self.closure.weights[a as usize] <= self.closure.weights[b as usize]
        {
            (a, b)
        } else {
            (b, a)
        };
        let is_alone = |root: Term| self.closure.members(root).nth(1).is_none();
        if self.separations.claim(pair(a, b), witness).is_some()
            || (is_alone(a) && is_alone(b))
            || self.closure.weights[small as usize] > LONGEST_SCAN
        {
            return;
        }
        self.work += u64::from(self.closure.weights[small as usize]);
        let mut across = std::mem::take(&mut self.across);
        for member in self.closure.members(small) {
            let is_across = |&&(other, var): &&(Term, Var)| {
                self.class(other) == large && self.states[var as usize] == State::Free
            };
            across.extend(
                self.occurrences
                    .of(member)
                    .iter()
                    .filter(is_across)
                    .map(|&(_, var)| var),
            );
        }
        across
            .drain(..)
            .for_each(|var| self.imply(Lit::new(var, false), witness));
        self.across = across;
    }

    #[inline]
    fn imply(&mut self, literal: Lit, witness: Var) {
        if witness != NONE {
            let first_class = |var: Var| self.class(self.equalities[var as usize].sides[0]);
            self.equalities[literal.slot()].witness =
                Lit::new(witness, first_class(witness) == first_class(literal.var()));
        }
        self.equalities[literal.slot()].implied_at = self.trail.len() as u32;
        self.trail.push((literal.var(), State::Free));
        self.states[literal.slot()] = if literal.is_positive() {
            State::ImpliedTrue
        } else {
            State::ImpliedFalse
        };
        self.implied.push_back(literal);
    }
}

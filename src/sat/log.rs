//! Every clause of a run, with why it holds. Replay turns the needed ones into lemmas.
//!
//! Invariant: a clause rests only on earlier clauses.

use super::literal::{Lit, NONE, Var};
use crate::certificate::{Proposition, Span, Step};
use crate::formula::Id;
use crate::stop::Reason;

pub type ClauseId = u32;

#[derive(Clone, Copy, Debug)]
pub enum Origin {
    /// The unit clause of a root of the problem.
    Root(u32),
    /// A clause of the lazy encoding of this formula's connective.
    Gate(Id),
    /// Equal formulas have one sign.
    SameSign(Id, Id),
    /// A lemma's steps in `steps`, in which a [`Step::Use`] lists clauses.
    Steps(Span),
    /// Follows by unit propagation over these clauses, listed in `numbers`.
    Hints(Span),
    /// Another clause, less the literals that are false at the root.
    Reduced(ClauseId),
    /// A unit that the theory implied at the root. It is explained only if a proof needs it.
    Implied,
}

#[derive(Default)]
pub struct Log {
    pub meanings: Vec<Proposition>,
    /// For each variable that is fixed at the root, its unit clause.
    pub units: Vec<ClauseId>,
    pub origins: Vec<Origin>,
    pub steps: Vec<Step>,
    pub numbers: Vec<u32>,
    literals: Vec<Lit>,
    ends: Vec<u32>,
}

impl Log {
    pub fn variable(&mut self, meaning: Proposition) -> Var {
        self.meanings.push(meaning);
        self.units.push(NONE);
        self.meanings.len() as Var - 1
    }

    pub fn clause_count(&self) -> ClauseId {
        self.ends.len() as ClauseId
    }

    #[inline]
    pub fn clause(&self, id: ClauseId) -> &[Lit] {
        let start = id
            .checked_sub(1)
            .map_or(0, |previous| self.ends[previous as usize]);
        &self.literals[start as usize..self.ends[id as usize] as usize]
    }

    #[inline]
    pub fn add(&mut self, literals: impl IntoIterator<Item = Lit>, origin: Origin) -> ClauseId {
        self.literals.extend(literals);
        self.ends.push(self.literals.len() as u32);
        self.origins.push(origin);
        self.clause_count() - 1
    }

    /// Adds a short clause without its repeated literals, unless it is a tautology.
    #[inline]
    pub fn add_tidied(&mut self, literals: &[Lit], origin: Origin) {
        let start = self.literals.len();
        for &literal in literals {
            match self.literals[start..]
                .iter()
                .find(|other| other.var() == literal.var())
            {
                None => self.literals.push(literal),
                Some(&other) if other == literal => {}
                Some(_) => return self.literals.truncate(start),
            }
        }
        self.add([], origin);
    }

    pub fn steps(&mut self, steps: impl IntoIterator<Item = Step>) -> Origin {
        Origin::Steps(Span::append(&mut self.steps, steps))
    }

    pub fn hints(&mut self, clauses: impl IntoIterator<Item = ClauseId>) -> Origin {
        Origin::Hints(Span::append(&mut self.numbers, clauses))
    }

    #[inline]
    pub fn is_fixed(&self, var: Var) -> bool {
        self.units[var as usize] != NONE
    }

    /// Whether a literal is a fact of the root.
    pub fn is_true(&self, literal: Lit) -> bool {
        self.is_fixed(literal.var()) && self.clause(self.units[literal.slot()]) == [literal]
    }

    /// A clause that no root fact satisfies, without its fixed literals.
    pub fn reduce(&mut self, id: ClauseId) -> ClauseId {
        if !self
            .clause(id)
            .iter()
            .any(|literal| self.is_fixed(literal.var()))
        {
            return id;
        }
        let end = self.ends[id as usize] as usize;
        for index in end - self.clause(id).len()..end {
            if !self.is_fixed(self.literals[index].var()) {
                self.literals.push(self.literals[index]);
            }
        }
        self.add([], Origin::Reduced(id))
    }

    pub fn within(&self, bytes: usize) -> Result<(), Reason> {
        Self::fits(
            self.literals.len() + self.numbers.len() + 3 * self.steps.len() + 5 * self.ends.len(),
            bytes,
        )
    }

    /// Whether a proof of this many 32-bit words is within the limit.
    pub fn fits(words: usize, bytes: usize) -> Result<(), Reason> {
        // Spans count with 32 bits.
        const MOST_WORDS: usize = i32::MAX as usize;
        if words <= MOST_WORDS.min(bytes / size_of::<u32>()) {
            return Ok(());
        }
        Err(Reason::Limit(format!(
            "the proof needs more than the limit of {} MiB",
            bytes >> 20
        )))
    }
}

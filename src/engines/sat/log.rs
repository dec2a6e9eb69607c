//! Every clause of a run, with why it holds. Replay turns the needed ones into lemmas.
//!
//! Invariant: a clause rests only on earlier clauses.

use std::ops::Range;

use super::index::{IndexVec, Key, key};
use super::literal::{Lit, Var};
use crate::evidence::{Proposition, Span, Step};
use crate::problem::Id;
use crate::stop::Reason;

key! {
    /// A clause, as its place in the [`Log`].
    ClauseId
}

/// In place of a clause, as the reason for a literal that the reasoner implied.
pub const BY_EQUALITY: ClauseId = ClauseId(ClauseId::NONE.0 - 1);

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
    /// The step of agreement, as its two sides and the two clauses that it cites, in `numbers`.
    Agreement(Span),
    /// A unit that the reasoner implied at the root. It is explained only if a proof needs it.
    Implied,
}

#[derive(Default)]
pub struct Log {
    pub meanings: IndexVec<Var, Proposition>,
    /// For each variable that is fixed at the root, its unit clause; else [`ClauseId::NONE`].
    pub units: IndexVec<Var, ClauseId>,
    pub steps: Vec<Step>,
    /// The clauses and the formulas that steps and hints list.
    numbers: Vec<u32>,
    origins: IndexVec<ClauseId, Origin>,
    literals: Vec<Lit>,
    /// Where each clause ends in `literals`, and the next one starts.
    ends: Vec<u32>,
}

impl Log {
    /// Makes room for the usual encoding of so many formulas, since growing means copying.
    pub fn reserve(&mut self, formulas: usize) {
        // A guess that is too high must not use up the address space.
        let formulas: usize = formulas.min(1 << 18);
        self.meanings.reserve(formulas);
        self.units.reserve(formulas);
        self.origins.reserve(2 * formulas);
        self.ends.reserve(2 * formulas);
        self.literals.reserve(5 * formulas);
    }

    pub fn variable(&mut self, meaning: Proposition) -> Var {
        self.units.push(ClauseId::NONE);
        self.meanings.push(meaning)
    }

    pub fn variable_count(&self) -> usize {
        self.meanings.len()
    }

    pub fn clause_count(&self) -> usize {
        self.origins.len()
    }

    /// The clauses so far, in order.
    pub fn clause_ids(&self) -> impl Iterator<Item = ClauseId> + use<> {
        self.origins.keys()
    }

    #[inline]
    fn range(&self, id: ClauseId) -> Range<usize> {
        let start = match id.index() {
            0 => 0,
            index => self.ends[index - 1],
        };
        start as usize..self.ends[id.index()] as usize
    }

    #[inline]
    pub fn clause(&self, id: ClauseId) -> &[Lit] {
        &self.literals[self.range(id)]
    }

    pub fn origin(&self, id: ClauseId) -> Origin {
        self.origins[id]
    }

    /// Gives an [`Origin::Implied`] clause its proof.
    pub fn justify(&mut self, id: ClauseId, origin: Origin) {
        self.origins[id] = origin;
        self.debug_assert_premises_earlier(id);
    }

    #[inline]
    pub fn add(&mut self, literals: impl IntoIterator<Item = Lit>, origin: Origin) -> ClauseId {
        self.literals.extend(literals);
        self.end_clause(origin)
    }

    /// Makes a clause of the literals pushed since the last one.
    #[inline]
    fn end_clause(&mut self, origin: Origin) -> ClauseId {
        self.ends.push(self.literals.len() as u32);
        let id = self.origins.push(origin);
        self.debug_assert_premises_earlier(id);
        id
    }

    /// The invariant, for one clause. It costs no more than listing the premises did.
    #[inline]
    fn debug_assert_premises_earlier(&self, clause: ClauseId) {
        if cfg!(debug_assertions) {
            self.for_each_premise(clause, |premise| {
                assert!(
                    premise < clause,
                    "a clause rests on one that is not earlier"
                );
            });
        }
    }

    /// Adds a short clause without its repeated literals, unless it is a tautology.
    #[inline]
    pub fn add_tidied(&mut self, literals: &[Lit], origin: Origin) {
        let start = self.literals.len();
        for &literal in literals {
            let kept = &self.literals[start..];
            match kept.iter().find(|other| other.var() == literal.var()) {
                None => self.literals.push(literal),
                Some(&repeated) if repeated == literal => {}
                Some(_opposite) => {
                    self.literals.truncate(start);
                    return;
                }
            }
        }
        self.end_clause(origin);
    }

    pub fn steps(&mut self, steps: impl IntoIterator<Item = Step>) -> Origin {
        Origin::Steps(Span::append(&mut self.steps, steps))
    }

    pub fn hints(&mut self, clauses: impl IntoIterator<Item = ClauseId>) -> Origin {
        Origin::Hints(self.list_clauses(clauses))
    }

    pub fn agreement(&mut self, [a, b]: [Id; 2], [first, second]: [ClauseId; 2]) -> Origin {
        Origin::Agreement(Span::append(
            &mut self.numbers,
            [a.0, b.0, first.0, second.0],
        ))
    }

    pub fn list_clauses(&mut self, clauses: impl IntoIterator<Item = ClauseId>) -> Span {
        let numbers = clauses.into_iter().map(|clause| clause.0);
        Span::append(&mut self.numbers, numbers)
    }

    pub fn listed_clauses(&self, list: Span) -> impl Iterator<Item = ClauseId> + '_ {
        self.listed(list).map(ClauseId)
    }

    pub fn listed(&self, list: Span) -> impl Iterator<Item = u32> + '_ {
        self.numbers[list.range()].iter().copied()
    }

    /// The step of (tran) along a chain of formulas.
    pub fn tran(&mut self, chain: impl IntoIterator<Item = Id>) -> Step {
        let numbers = chain.into_iter().map(|formula| formula.0);
        Step::Tran(Span::append(&mut self.numbers, numbers))
    }

    /// What [`Origin::Reduced`] uses: the units that reduce `whole` to `clause`, in the order of
    /// its literals, and then `whole`.
    pub fn reduction(
        &self,
        clause: ClauseId,
        whole: ClauseId,
    ) -> impl Iterator<Item = ClauseId> + '_ {
        let units = self
            .clause(whole)
            .iter()
            .map(|literal| self.units[literal.var()]);
        // A variable that was fixed only later is still in the clause.
        let earlier_units = units.filter(move |&unit| unit < clause);
        earlier_units.chain([whole])
    }

    /// Visits the clauses that a clause rests on.
    #[inline]
    pub fn for_each_premise(&self, clause: ClauseId, visit: impl FnMut(ClauseId)) {
        match self.origins[clause] {
            Origin::Hints(hints) => self.listed_clauses(hints).for_each(visit),
            Origin::Agreement(list) => self.listed_clauses(list).skip(2).for_each(visit),
            Origin::Reduced(whole) => self.reduction(clause, whole).for_each(visit),
            Origin::Steps(steps) => {
                // Only the first step cites clauses.
                if let Step::Use(units) = self.steps[steps.start as usize] {
                    self.listed_clauses(units).for_each(visit);
                }
            }
            Origin::Root(_) | Origin::Gate(_) | Origin::SameSign(..) | Origin::Implied => {}
        }
    }

    /// Gives a fact of the root its unit clause.
    #[inline]
    pub fn fix(&mut self, literal: Lit, reason: ClauseId) {
        self.units[literal.var()] = match reason {
            BY_EQUALITY => self.add([literal], Origin::Implied),
            _ if self.clause(reason).len() == 1 => reason,
            _ => self.add([literal], Origin::Reduced(reason)),
        };
    }

    /// The unit clause of a variable that is fixed at the root.
    #[inline]
    pub fn unit(&self, var: Var) -> Option<ClauseId> {
        self.is_fixed(var).then_some(self.units[var])
    }

    #[inline]
    pub fn is_fixed(&self, var: Var) -> bool {
        self.units[var] != ClauseId::NONE
    }

    /// Whether a literal is a fact of the root.
    pub fn is_true(&self, literal: Lit) -> bool {
        let unit = self.unit(literal.var());
        unit.is_some_and(|unit| self.clause(unit) == [literal])
    }

    /// A clause that no root fact satisfies, without its fixed literals.
    pub fn reduce(&mut self, id: ClauseId) -> ClauseId {
        let is_fixed = |literal: &Lit| self.is_fixed(literal.var());
        if !self.clause(id).iter().any(is_fixed) {
            return id;
        }
        for index in self.range(id) {
            let literal = self.literals[index];
            if !self.is_fixed(literal.var()) {
                self.literals.push(literal);
            }
        }
        self.end_clause(Origin::Reduced(id))
    }

    pub fn within(&self, bytes: usize) -> Result<(), Reason> {
        const STEP_WORDS: usize = 3;
        const CLAUSE_WORDS: usize = 5;
        let words = self.literals.len()
            + self.numbers.len()
            + STEP_WORDS * self.steps.len()
            + CLAUSE_WORDS * self.clause_count();
        Self::fits(words, bytes)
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

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "a clause rests on one that is not earlier")]
    fn a_clause_that_rests_on_itself_is_caught() {
        let mut log = Log::default();
        let origin = log.hints([ClauseId(0)]);
        log.add([], origin);
    }
}

//! A sequence of small closed tableaux, each of which refutes a set of facts.
//!
//! Every formula is its own urfather label here, and may be spoken of before it has a sign.
//! Proofs run to millions of steps, so all lemmas share three flat arrays.

use std::hash::{Hash, Hasher};
use std::ops::{Not, Range};

use super::Symmetry;
use crate::kernel::formula::{Connective, Id, Sign};

/// Something that a model makes true or false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proposition {
    Designated(Id),
    /// Made by [`Proposition::equal`], which orders the pair: this is rule (sym).
    Equal(Id, Id),
    /// The formula has this sign, and this disjunct of its rule holds.
    Chosen(Id, Sign, u8),
}

/// One word, where the derived hash would take three; the checker hashes at every equality.
impl Hash for Proposition {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let (high, low) = match *self {
            Self::Designated(formula) => (formula.0, 0),
            Self::Equal(a, b) => (a.0, b.0),
            Self::Chosen(formula, sign, disjunct) => {
                (formula.0, 2 * u32::from(disjunct) + u32::from(sign))
            }
        };
        state.write_u64(u64::from(high) << 32 | u64::from(low));
    }
}

impl Proposition {
    pub fn equal(a: Id, b: Id) -> Self {
        Self::Equal(a.min(b), a.max(b))
    }
}

/// A proposition or its denial. Slots below the number of formulas say that the formula with
/// that id is designated; the later ones are [`Lemmas::relations`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fact(u32);

impl Fact {
    pub fn new(slot: usize, holds: bool) -> Self {
        Self((slot as u32) << 1 | u32::from(!holds))
    }

    pub fn signed(formula: Id, sign: Sign) -> Self {
        Self::new(formula.index(), sign)
    }

    pub fn slot(self) -> usize {
        self.index() / 2
    }

    pub fn holds(self) -> bool {
        self.0 & 1 == 0
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Fact {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A stretch of a flat array.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// Appends `items` to `array`, and tells where they stand.
    pub fn append<T>(array: &mut Vec<T>, items: impl IntoIterator<Item = T>) -> Self {
        let start = array.len();
        array.extend(items);
        Self::since(start, array)
    }

    pub fn since<T>(start: usize, array: &[T]) -> Self {
        Self {
            start: start as u32,
            end: array.len() as u32,
        }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A step of a lemma's tableau. The tree is stored in preorder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Adds a root of the problem.
    Given(u32),
    /// Applies earlier lemmas in turn, until one closes the branch. All facts of each but at
    /// most one are on the branch, and it adds the denial of that one.
    Use(Span),
    /// Gives a formula a sign: the `+` branch follows, then the `−` branch.
    Split(Id),
    /// A branch follows for each disjunct whose bit is set in `open`; the others close at once.
    Decompose {
        connective: Connective,
        sign: Sign,
        formula: Id,
        open: u8,
    },
    /// Spells out a choice that is on the branch.
    Chosen(Id, Sign, u8),
    /// From a chain of formulas, each equal to the next, the equality of its ends.
    Tran(Span),
    Congruence(Connective, Id, Id),
    /// Closes on two formulas that are equal and distinct.
    Bot1(Id, Id),
    /// Closes on two equal formulas, the first `+` and the second `−`.
    Bot2(Id, Id),
    /// Gives ⊤ or ⊥ its sign.
    Constant(Id),
    /// An [`Agreement`], as four numbers: held here, it would make every step larger.
    Agree(Span),
    /// Applies a preference of the [`Symmetry`], by its number, to the equality with this atom.
    Swap(u32, Id),
}

/// The step of the logics beyond SCI: two formulas are equal, since no point parts them.
#[derive(Clone, Copy, Debug)]
pub struct Agreement {
    pub left: Id,
    pub right: Id,
    /// The lemma that refutes `left+` with `right−`, and the one for the other way round.
    pub lemmas: [usize; 2],
}

#[derive(Clone, Debug, Default)]
pub struct Lemmas {
    /// The equalities and choices that facts speak of.
    pub relations: Vec<Proposition>,
    pub facts: Vec<Fact>,
    pub steps: Vec<Step>,
    /// The lemmas of each [`Step::Use`] and the like lists of other steps.
    pub numbers: Vec<u32>,
    /// The facts that each lemma refutes, and its steps. The last has no facts.
    pub lemmas: Vec<(Span, Span)>,
    pub symmetry: Option<Box<Symmetry>>,
}

impl Lemmas {
    /// Ends a lemma, which takes the facts and steps pushed since the previous one.
    pub fn end_lemma(&mut self) {
        let (facts, steps) = self.lemmas.last().copied().unwrap_or_default();
        self.lemmas.push((
            Span::since(facts.end as usize, &self.facts),
            Span::since(steps.end as usize, &self.steps),
        ));
    }

    #[inline]
    pub fn facts_of(&self, lemma: usize) -> &[Fact] {
        &self.facts[self.lemmas[lemma].0.range()]
    }

    pub fn steps_of(&self, lemma: usize) -> &[Step] {
        &self.steps[self.lemmas[lemma].1.range()]
    }

    pub fn agreement(&self, span: Span) -> Agreement {
        let number = |place: usize| self.numbers[span.start as usize + place];
        Agreement {
            left: Id(number(0)),
            right: Id(number(1)),
            lemmas: [number(2) as usize, number(3) as usize],
        }
    }

    /// What a fact speaks of, in a problem whose DAG has `formulas` formulas.
    pub fn proposition(&self, fact: Fact, formulas: usize) -> Proposition {
        match fact.slot().checked_sub(formulas) {
            None => Proposition::Designated(Id(fact.slot() as u32)),
            Some(relation) => self.relations[relation],
        }
    }
}

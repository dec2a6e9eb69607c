//! A checked proof by lemmas as moves that say what they need and give, with the branches that a
//! certificate leaves implicit spelled out. Outside the kernel, only this interprets its steps.

mod abridged;
mod fold;
mod moves;

use std::rc::Rc;

pub use abridged::Abridged;
pub use moves::Elaborated;

use super::{Agreement, Proposition};
use crate::problem::{Connective, Id, Sign};

/// A proposition or its denial.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Literal {
    pub proposition: Proposition,
    pub holds: bool,
}

impl Literal {
    pub fn signed(formula: Id, holds: Sign) -> Self {
        let proposition: Proposition = Proposition::Designated(formula);
        Self { proposition, holds }
    }

    pub fn related(a: Id, b: Id, holds: bool) -> Self {
        let proposition: Proposition = Proposition::equal(a, b);
        Self { proposition, holds }
    }

    pub fn denial(self) -> Self {
        let holds: bool = !self.holds;
        Self { holds, ..self }
    }
}

/// What justifies a move.
#[derive(Clone)]
pub enum By {
    Root(usize),
    Constant,
    Split(Id),
    Decomposing(Connective, Id, Sign),
    /// This formula's rule, with the cases left out that close at once. Only folding makes it.
    Meaning(Connective, Id),
    /// Each of these formulas equals the next.
    Chain(Rc<[Id]>),
    Congruence(Connective, Id, Id),
    /// Rule (⊥1): the two are equal and distinct.
    Distinct(Id, Id),
    /// Rule (⊥2): the two are equal, the first `+` and the second `−`.
    Opposed(Id, Id),
    Lemma(usize),
    Agreement(Agreement),
    Preference(usize),
    /// A disjunct holds, since it was chosen.
    Choice,
    /// A disjunct closes, since its choice was denied.
    Exclusion,
}

/// Which of the outcomes of its rule a move is.
#[derive(Clone, Copy)]
pub struct Case {
    pub number: usize,
    pub count: usize,
    /// Whether the next move closes it, by a step that the certificate leaves out.
    pub closes_at_once: bool,
}

impl Case {
    const ONLY: Self = Self {
        number: 0,
        count: 1,
        closes_at_once: false,
    };

    pub fn forks(self) -> bool {
        self.count > 1
    }
}

/// A lemma's moves come in preorder: once a branch has ended, the next case of the nearest fork
/// that has one follows.
#[derive(Clone)]
pub struct Move {
    pub by: By,
    pub case: Case,
    /// Each is supposed, or given higher on the branch, unless it is `A ≈ A`.
    pub needs: Vec<Literal>,
    /// Nothing, if it ends its branch.
    pub gives: Vec<Literal>,
}

impl Move {
    fn new(by: By, needs: impl Into<Vec<Literal>>, gives: impl Into<Vec<Literal>>) -> Self {
        Self {
            by,
            case: Case::ONLY,
            needs: needs.into(),
            gives: gives.into(),
        }
    }

    pub fn closes(&self) -> bool {
        self.gives.is_empty()
    }

    fn cited(&mut self) -> &mut [usize] {
        match &mut self.by {
            By::Lemma(lemma) => std::slice::from_mut(lemma),
            By::Agreement(agreement) => &mut agreement.lemmas,
            _ => &mut [],
        }
    }
}

#[derive(Clone)]
pub struct Lemma {
    /// What it shows to be contradictory.
    pub supposed: Vec<Literal>,
    pub moves: Vec<Move>,
    /// Whether it uses a root or a preference, itself or through others.
    pub rests_on_roots: bool,
}

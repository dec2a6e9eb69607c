//! What the search needs of an unknown model of one shape.

use super::candidate::Candidate;
use super::circuit::{Bit, Circuit};
use crate::evidence::{Element, Evidence};
use crate::problem::{Connective, Id, Sign};

/// An unknown element. The first terms are the elements themselves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(pub u32);

pub trait Universe {
    fn circuit(&mut self) -> &mut Circuit;

    fn constant(&self, sign: Sign) -> Term;

    /// A term that may be any element.
    fn unknown(&mut self) -> Term;

    /// The value of an operation. The caller will demand that it equal `twin`, so that may serve.
    fn apply(
        &mut self,
        connective: Connective,
        left: Term,
        right: Term,
        twin: Option<Term>,
    ) -> Term;

    fn is_designated(&mut self, term: Term) -> Bit;

    fn are_same(&mut self, left: Term, right: Term) -> Bit;

    /// Excludes models that only rename others, given the terms of the problem's atoms.
    fn break_symmetry(&mut self, atoms: &[Term]);

    /// The model that the solver has found. If that is none, it adds clauses against it instead.
    fn candidate(&mut self) -> Option<Candidate>;

    /// The value of a term in the solver's model.
    fn element(&mut self, term: Term) -> Element;

    fn evidence(&mut self, candidate: &Candidate, valuation: Vec<(Id, Element)>) -> Evidence;
}

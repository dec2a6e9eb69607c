//! A `lemma` line: it is asked like a problem, and once it is proved it serves as a schema.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::{Axiom, Logic, Problem};
use crate::kernel::evidence::Derivation;

#[derive(Clone, Debug)]
pub struct Lemma {
    pub stated: Axiom,
    /// How many axioms stand above it. It is proved from those alone.
    pub axioms: usize,
    /// All the problems of its file share these, so that it is proved once for each logic.
    pub attempts: Arc<Mutex<Vec<Attempt>>>,
}

#[derive(Clone, Debug)]
pub struct Attempt {
    pub logic: Logic,
    pub timeout: Option<Duration>,
    /// The derivation, and the problem that has its formulas. A certificate that cites the lemma
    /// gets a copy, and is checked whole, so nothing rests on this.
    pub proof: Option<Arc<(Problem, Derivation)>>,
}

/// The lemmas that a problem is asked with.
#[derive(Clone, Debug, Default)]
pub struct Lemmas {
    pub above: Arc<[Lemma]>,
    /// The problem's own line, if that is a lemma.
    pub own: Option<Lemma>,
}

impl Problem {
    /// The axioms that are not proved lemmas.
    pub(crate) fn true_axioms(&self) -> &[Axiom] {
        &self.axioms[..self.axioms.len() - self.lemmas_as_axioms]
    }

    /// The problem as it was asked. Instances of lemmas must not be among its roots.
    pub(crate) fn without_lemmas(&self) -> Self {
        Self {
            axioms: self.true_axioms().into(),
            lemmas_as_axioms: 0,
            ..self.clone()
        }
    }
}

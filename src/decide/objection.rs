//! Why a problem is not tried, and what its author can change.

/// A change of options that gets past an [`Objection`] or a limit. Each front end words it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// More memory for the record of a solver's proof.
    MoreProofMemory,
    /// The lazy encoding.
    LazyEncoding,
    /// A proof by lemmas, from a SAT engine.
    LemmasFromSolver,
    /// The default engine.
    DefaultEngine,
    /// A form of proof that may have lemmas.
    ProofWithLemmas,
}

/// Why a problem is not tried with some options. Its text names no flag, keyword or menu.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{why}")]
pub struct Objection {
    why: String,
    remedy: Option<Remedy>,
}

impl Objection {
    pub(crate) fn new(why: String, remedy: Option<Remedy>) -> Self {
        Self { why, remedy }
    }

    /// What gets past it.
    pub fn remedy(&self) -> Option<Remedy> {
        self.remedy
    }
}

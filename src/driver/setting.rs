//! The choices that a message may advise. Each front end has its own way to make them.

use super::Named;
use crate::decide::{Encoding, Options, Proof};
use crate::problem::{Connectives, Logic};

/// An option with a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// The logic that a text starts in.
    Logic(Logic),
    /// How ∧, ∨ and ↔ are understood.
    Connectives(Connectives),
    /// The form of a refutation.
    Proof(Proof),
}

/// Names a setting as a user would make it: by a flag, a keyword or a menu.
pub type Wording = fn(Setting) -> String;

impl Setting {
    /// The option's name, such as `logic`.
    pub fn option(self) -> &'static str {
        match self {
            Self::Logic(_) => Logic::OPTION,
            Self::Connectives(_) => Connectives::OPTION,
            Self::Proof(_) => Proof::OPTION,
        }
    }

    /// The value's name, such as `WT`.
    pub fn value(self) -> &'static str {
        match self {
            Self::Logic(logic) => logic.word(),
            Self::Connectives(connectives) => connectives.word(),
            Self::Proof(proof) => proof.word(),
        }
    }
}

/// Why options suit no problem at all, if so. It begins with the name of the option at fault.
pub fn conflict(options: &Options) -> Option<&'static str> {
    let is_idle: bool = options.encoding == Encoding::Eager && options.engine.solver().is_none();
    is_idle.then_some("encoding is for the SAT engines; the direct prover encodes nothing")
}

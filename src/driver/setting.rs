//! The choices that a message may advise. Each front end has its own way to make them.

use crate::problem::{Connectives, Logic};

/// An option with a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// The logic that a text starts in.
    Logic(Logic),
    /// How ∧, ∨ and ↔ are understood.
    Connectives(Connectives),
}

/// Names a setting as a user would make it: by a flag, a keyword or a menu.
pub type Wording = fn(Setting) -> String;

impl Setting {
    /// The option's name, such as `logic`.
    pub fn option(self) -> &'static str {
        match self {
            Self::Logic(_) => "logic",
            Self::Connectives(_) => "connectives",
        }
    }

    /// The value's name, such as `WT`.
    pub fn value(self) -> &'static str {
        match self {
            Self::Logic(logic) => logic.name(),
            Self::Connectives(connectives) => connectives.name(),
        }
    }
}

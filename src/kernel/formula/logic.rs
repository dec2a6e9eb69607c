//! SCI and Suszko's theories in it.

use std::fmt;

/// The logic in which a problem is asked. Each has more theorems than the one before, and they
/// compare in that order. `docs/logics.md` defines them by their models.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Logic {
    /// Bare SCI.
    #[default]
    Sci,
    /// WB: denotations form a Boolean algebra.
    Wb,
    /// WT: under the box it is the modal logic S4.
    Wt,
    /// WH: under the box it is S5.
    Wh,
    /// WF: the Fregean logic, in which identity is equivalence.
    Wf,
}

impl Logic {
    pub(crate) const ALL: [Self; 5] = [Self::Sci, Self::Wb, Self::Wt, Self::Wh, Self::Wf];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Sci => "SCI",
            Self::Wb => "WB",
            Self::Wt => "WT",
            Self::Wh => "WH",
            Self::Wf => "WF",
        }
    }
}

/// Its usual name, such as `WT`.
impl fmt::Display for Logic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

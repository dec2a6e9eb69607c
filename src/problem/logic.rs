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

    /// The logic with this name, in any case. `S4` names WT, and `S5` names WH.
    pub fn named(name: &str) -> Option<Self> {
        let own_names = Self::ALL.map(|logic| (logic.name(), logic));
        let modal_names = [("S4", Self::Wt), ("S5", Self::Wh)];
        let mut names = own_names.into_iter().chain(modal_names);
        let (_, logic) = names.find(|(known, _)| known.eq_ignore_ascii_case(name))?;
        Some(logic)
    }
}

/// Its usual name, such as `WT`.
impl fmt::Display for Logic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

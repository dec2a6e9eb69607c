//! What the rest of the crate asks of a logic, and checking does not.

use super::{BooleanLogic, Family, Logic};

impl Logic {
    /// Suszko's logics, each of which extends the one before.
    pub(crate) const CHAIN: [Self; 5] = [Self::Sci, Self::Wb, Self::Wt, Self::Wh, Self::Wf];

    /// Its properties, if its models have points.
    pub(crate) fn boolean(self) -> Option<BooleanLogic> {
        match self.family() {
            Family::Sci => None,
            Family::Boolean(logic) => Some(logic),
        }
    }

    /// Whether it can matter that ∧, ∨ and ↔ are defined or primitive.
    pub(crate) fn tells_languages_apart(self) -> bool {
        match self.family() {
            Family::Sci => true,
            // Both readings denote one set, and identity sees only the sets.
            Family::Boolean(_) => false,
        }
    }

    /// Whether it is SCI with no further law, which is all that other formats and calculi know.
    pub(crate) fn is_bare_sci(self) -> bool {
        self.family() == Family::Sci
    }

    /// Whether a file, a certificate or an answer means this logic when it names none.
    pub(crate) fn goes_unnamed(self) -> bool {
        self == Self::default()
    }

    /// Every name of a logic. Its own comes first.
    pub(crate) fn names() -> impl Iterator<Item = (&'static str, Self)> {
        let own_names = Self::ALL.map(|logic| (logic.name(), logic));
        let modal_names = [("S4", Self::Wt), ("S5", Self::Wh)];
        own_names.into_iter().chain(modal_names)
    }

    /// The logic with this name, in any case. `S4` names WT, and `S5` names WH.
    pub fn named(name: &str) -> Option<Self> {
        let (_, logic) = Self::names().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
        Some(logic)
    }
}

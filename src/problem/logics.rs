//! What the rest of the crate asks of a logic, and checking does not.

use super::Logic;

impl Logic {
    /// The logic with this name, in any case. `S4` names WT, and `S5` names WH.
    pub fn named(name: &str) -> Option<Self> {
        let own_names = Self::ALL.map(|logic| (logic.name(), logic));
        let modal_names = [("S4", Self::Wt), ("S5", Self::Wh)];
        let mut names = own_names.into_iter().chain(modal_names);
        let (_, logic) = names.find(|(known, _)| known.eq_ignore_ascii_case(name))?;
        Some(logic)
    }
}

//! What the earlier items of a file leave in force for the later ones.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::axiom::AxiomsInForce;
use crate::problem::{Assumptions, Id, Logic, Typed};

#[derive(Clone, Debug, Default)]
pub struct Scope<'a> {
    /// The parser holds these while it runs.
    pub definitions: HashMap<Cow<'a, str>, Id>,
    pub assumptions: Assumptions,
    /// The first few assumptions as they were typed, by their number.
    pub typed_assumptions: Vec<(usize, Typed)>,
    /// Whether a declaration has spelled some formula in a second way.
    pub has_two_spellings: bool,
    /// The logic, if one was chosen. Otherwise it is SCI, or the one that a turnstile names.
    pub logic: Option<Logic>,
    /// Where the last `logic` line starts, if no problem has followed it.
    pub idle_logic_line: Option<usize>,
    /// Whether there has been a `language` line.
    pub names_language: bool,
    pub theory: AxiomsInForce,
    /// How many items were no problems.
    pub declarations: usize,
}

impl Scope<'_> {
    /// The scope before the first item of a file.
    pub fn starting_in(logic: Logic) -> Self {
        Self {
            logic: (!logic.goes_unnamed()).then_some(logic),
            ..Self::default()
        }
    }

    pub fn remove_assumption(&mut self, index: usize) {
        self.assumptions.remove(index);
        self.typed_assumptions
            .retain(|(number, _): &(usize, Typed)| *number != index);
        for (number, _) in &mut self.typed_assumptions {
            *number -= usize::from(*number > index);
        }
    }

    /// The scope with no ties to the text that it came from.
    pub fn into_owned(self) -> Scope<'static> {
        let own = |(name, id): (Cow<'_, str>, Id)| (Cow::Owned(name.into_owned()), id);
        Scope {
            definitions: self.definitions.into_iter().map(own).collect(),
            assumptions: self.assumptions,
            typed_assumptions: self.typed_assumptions,
            has_two_spellings: self.has_two_spellings,
            logic: self.logic,
            idle_logic_line: self.idle_logic_line,
            names_language: self.names_language,
            theory: self.theory,
            declarations: self.declarations,
        }
    }
}

//! How formulas were written. Notation is for display alone and never changes a meaning.

use std::ops::Range;

use hashbrown::HashMap;

use super::dag::SMALL_PROBLEM;
use super::{Connective, Connectives, Dag, Id, Logic, Problem, Typed};

/// The abbreviation that a formula was written with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    #[default]
    Plain,
    And,
    Or,
    Iff,
    Distinct,
    Box,
    Diamond,
}

impl Form {
    pub const ABBREVIATIONS: [Self; 6] = [
        Self::And,
        Self::Or,
        Self::Iff,
        Self::Distinct,
        Self::Box,
        Self::Diamond,
    ];

    pub fn of(connective: Connective) -> Self {
        match connective {
            Connective::And => Self::And,
            Connective::Or => Self::Or,
            Connective::Iff => Self::Iff,
            Connective::Not | Connective::Implies | Connective::Ident => Self::Plain,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::And => "and",
            Self::Or => "or",
            Self::Iff => "iff",
            Self::Distinct => "distinct",
            Self::Box => "box",
            Self::Diamond => "diamond",
        }
    }

    /// The arguments under which `id` is this abbreviation, if it has that shape.
    pub fn arguments(self, dag: &Dag, id: Id) -> Option<(Id, Id)> {
        let denied = |id: Id| {
            dag.arguments(id, Connective::Not)
                .map(|(argument, _)| argument)
        };
        match self {
            Self::Plain => None,
            Self::Distinct => dag.arguments(denied(id)?, Connective::Ident),
            Self::Box => {
                let (argument, truth) = dag.arguments(id, Connective::Ident)?;
                (dag.find_constant(true) == Some(truth)).then_some((argument, argument))
            }
            Self::Diamond => {
                let (denial, _) = Self::Box.arguments(dag, denied(id)?)?;
                dag.arguments(denial, Connective::Not)
            }
            _ if dag.language() == Connectives::Primitive => None,
            Self::And => {
                let (left, right) = dag.arguments(denied(id)?, Connective::Implies)?;
                Some((left, denied(right)?))
            }
            Self::Or => {
                let (left, right) = dag.arguments(id, Connective::Implies)?;
                Some((denied(left)?, right))
            }
            Self::Iff => {
                let (forth, back) = Self::And.arguments(dag, id)?;
                let (left, right) = dag.arguments(forth, Connective::Implies)?;
                (dag.arguments(back, Connective::Implies)? == (right, left))
                    .then_some((left, right))
            }
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spelling {
    pub form: Form,
    /// Whether its `let` name stood for it.
    pub named: bool,
}

/// The first spelling of each formula in a file. A problem may override it for itself.
#[derive(Clone, Debug, Default)]
pub struct Notation {
    spellings: Vec<Spelling>,
    /// For each formula, one more than the place of its `let` name in `name_places`, or 0.
    names: Vec<u32>,
    name_places: Vec<Range<usize>>,
    name_text: String,
    /// The definitions that spell a formula in two ways.
    typed: HashMap<Id, Typed>,
}

impl Notation {
    #[inline]
    pub fn spelling(&self, id: Id) -> Spelling {
        self.spellings.get(id.index()).copied().unwrap_or_default()
    }

    #[inline]
    pub fn spell(&mut self, id: Id, spelling: Spelling) {
        if id.index() >= self.spellings.len() {
            let room: usize = (id.index() + 1).next_power_of_two().max(SMALL_PROBLEM);
            self.spellings.resize(room, Spelling::default());
        }
        self.spellings[id.index()] = spelling;
    }

    pub fn set_form(&mut self, id: Id, form: Form) {
        self.spell(
            id,
            Spelling {
                form,
                ..self.spelling(id)
            },
        );
    }

    /// Makes `◇a`, which is `¬□¬a`.
    pub fn possible(&mut self, dag: &mut Dag, argument: Id) -> Id {
        let denial = dag.not(argument);
        let known = dag.len();
        let impossible = dag.necessary(denial);
        // Proofs take the diamond apart, and should then show the box that it stands for.
        if impossible.index() >= known {
            self.set_form(impossible, Form::Box);
        }
        dag.not(impossible)
    }

    pub fn name(&self, id: Id) -> Option<&str> {
        let place = self.names.get(id.index())?.checked_sub(1)?;
        Some(&self.name_text[self.name_places[place as usize].clone()])
    }

    pub fn typed(&self, id: Id) -> Option<&Typed> {
        self.typed.get(&id)
    }

    pub fn set_typed(&mut self, id: Id, typed: Option<Typed>) {
        self.typed.extend(typed.map(|typed| (id, typed)));
    }

    /// Takes a name from every formula that has it.
    pub fn forget_name(&mut self, name: &str) {
        for (index, number) in self.names.iter_mut().enumerate() {
            let Some(place) = number.checked_sub(1) else {
                continue;
            };
            if self.name_text[self.name_places[place as usize].clone()] == *name {
                *number = 0;
                self.spellings[index].named = false;
            }
        }
    }

    /// Names a formula; one that has a name keeps it.
    pub fn set_name(&mut self, id: Id, name: &str) {
        self.names.resize(self.names.len().max(id.index() + 1), 0);
        if self.names[id.index()] == 0 {
            self.name_places
                .push(self.name_text.len()..self.name_text.len() + name.len());
            self.name_text.push_str(name);
            self.names[id.index()] = self.name_places.len() as u32;
        }
        self.spell(
            id,
            Spelling {
                named: true,
                ..self.spelling(id)
            },
        );
    }
}

impl Problem {
    /// Whether □ or ◇ is written in it.
    pub(crate) fn has_modality(&self) -> bool {
        if self.dag.find_constant(true).is_none() {
            return false;
        }
        let mut stated = self.dag.subformulas(self.stated_formulas()).into_iter();
        stated.any(|id| matches!(self.spelling(id).form, Form::Box | Form::Diamond))
    }

    /// Whether ∧, ∨ or ↔ is written inside an identity: only there does their language matter.
    /// From WB on it never does: both readings denote one set, and identity sees only the sets.
    pub(crate) fn has_abbreviation_under_identity(&self) -> bool {
        if self.logic != Logic::Sci {
            return false;
        }
        let is_abbreviation = |form: Form| matches!(form, Form::And | Form::Or | Form::Iff);
        let mut denoting = self.dag.denoting(self.stated_formulas()).into_iter();
        denoting.any(|id| {
            is_abbreviation(self.spelling(id).form)
                || is_abbreviation(self.notation.spelling(id).form)
        })
    }
}

//! How formulas were written. Notation is for display alone and never changes a meaning.

use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashMap;

use super::{Axiom, Connective, Dag, Form, Id, Problem, Typed};

/// Room for this many formulas spares a problem of one line all growing.
pub(super) const SMALL_PROBLEM: usize = 64;

impl Form {
    pub fn of(connective: Connective) -> Self {
        match connective {
            Connective::And => Self::And,
            Connective::Or => Self::Or,
            Connective::Iff => Self::Iff,
            Connective::Not | Connective::Implies | Connective::Ident => Self::Plain,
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
    /// With no name for itself, an axiom or a formula. Atoms keep theirs.
    pub(crate) fn without_names(&self) -> Self {
        let unnamed = |axiom: &Axiom| Axiom {
            name: None,
            ..axiom.clone()
        };
        let mut problem: Self = self.clone();
        problem.name.clear();
        problem.axioms = self.axioms.iter().map(unnamed).collect();
        Arc::make_mut(&mut problem.notation).names.clear();
        problem
    }

    /// Whether □ or ◇ is written in it.
    pub(crate) fn has_modality(&self) -> bool {
        if self.dag.find_constant(true).is_none() {
            return false;
        }
        let mut stated = self.dag.subformulas(self.stated_formulas()).into_iter();
        stated.any(|id| matches!(self.spelling(id).form, Form::Box | Form::Diamond))
    }

    /// Whether ∧, ∨ or ↔ is written inside an identity: only there does their language matter.
    pub(crate) fn has_abbreviation_under_identity(&self) -> bool {
        if !self.logic.tells_languages_apart() {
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

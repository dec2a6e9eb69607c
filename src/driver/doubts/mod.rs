//! Notes on a verdict that is right, but may answer another question than its author meant.

mod language;
mod local_axiom;
mod logic;

use std::mem::discriminant;

use super::{Setting, Wording};
use crate::decide::{Certificate, Options, Verdict};
use crate::problem::{Connectives, Logic};
use crate::text::printable;

/// The options that the user chose herself. They are not doubted.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Stated {
    /// The logic that a text starts in.
    pub logic: bool,
    /// The language of ∧, ∨ and ↔.
    pub connectives: bool,
}

/// A sign that the author of a problem meant something else.
#[derive(Clone, Debug)]
pub struct Doubt {
    problem: String,
    kind: Kind,
    /// How many later doubts of the same kind it stands for.
    repeats: usize,
}

#[derive(Clone, Debug)]
enum Kind {
    /// Primitive connectives give this other verdict.
    Language { verdict: Verdict, reading: String },
    /// A box was typed in bare SCI. With `None`, the stronger logics took too long.
    Logic(Option<logic::Stronger>),
    /// An axiom is false at some point of the model, which the `mend` would forbid.
    LocalAxiom { label: String, mend: String },
}

/// The doubts about one answer. Each may cost a short search, which heeds the time-out and the
/// cancellation of `options`.
pub fn doubts(certificate: &Certificate, stated: Stated, options: &Options) -> Vec<Doubt> {
    let mut kinds: Vec<Kind> = Vec::new();
    if !stated.connectives {
        kinds.extend(language::doubt(certificate, options));
    }
    if !stated.logic {
        kinds.extend(logic::doubt(certificate, options));
    }
    kinds.extend(local_axiom::doubt(certificate, options));
    let about_problem = |kind: Kind| Doubt {
        problem: printable(certificate.problem().name()),
        kind,
        repeats: 0,
    };
    kinds.into_iter().map(about_problem).collect()
}

impl Doubt {
    /// Puts the name of its file before that of its problem.
    #[must_use]
    pub fn in_file(self, file: &str) -> Self {
        Self {
            problem: format!("{file}: {}", self.problem),
            ..self
        }
    }

    /// What is doubted, and how to ask the other question.
    pub fn message(&self, wording: Wording) -> String {
        match &self.kind {
            Kind::Language { verdict, .. } => format!(
                "with {} this is {verdict}; here ∧, ∨ and ↔ are defined by ¬ and →",
                wording(Setting::Connectives(Connectives::Primitive))
            ),
            Kind::Logic(stronger) => {
                let logic: Logic = stronger.map_or(Logic::Wt, |found| found.logic);
                let finding: String =
                    stronger.map_or("WT is S4, and WH is S5".into(), |found| found.to_string());
                format!(
                    "no logic was chosen, so this is bare SCI; {finding}: use {}, or a line `logic {logic}`",
                    wording(Setting::Logic(logic))
                )
            }
            Kind::LocalAxiom { label, mend } => format!(
                "axiom {label} holds at point 0 of this model, but fails at another; to have it at every point, write `{mend}`"
            ),
        }
    }

    /// The message under the name of its problem, as a note on a terminal.
    pub fn note(&self, wording: Wording) -> String {
        let mut note: String = format!("{}: note: {}", self.problem, self.message(wording));
        if self.repeats > 0 {
            note += &format!(" (and {} more like it)", self.repeats);
        }
        if let Kind::Language { reading, .. } = &self.kind {
            note += &format!("\n  read as: {reading}");
        }
        note
    }
}

/// The first doubt of each kind in a run, which counts the later ones.
#[derive(Clone, Debug, Default)]
pub struct Doubts(Vec<Doubt>);

impl Doubts {
    /// In the order in which their kinds first came up.
    pub fn iter(&self) -> impl Iterator<Item = &Doubt> {
        self.0.iter()
    }
}

impl Extend<Doubt> for Doubts {
    fn extend<I: IntoIterator<Item = Doubt>>(&mut self, doubts: I) {
        for doubt in doubts {
            let is_alike =
                |first: &&mut Doubt| discriminant(&first.kind) == discriminant(&doubt.kind);
            match self.0.iter_mut().find(is_alike) {
                Some(first) => first.repeats += 1,
                None => self.0.push(doubt),
            }
        }
    }
}

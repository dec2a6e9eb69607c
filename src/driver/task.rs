//! The four things that can be asked of a text, and what differs between them.

use crate::decide::{Objection, Options};
use crate::problem::{Problem, Question};
use crate::syntax::{self, Document, ParseError, ParseOptions};

/// What is done with each problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// Is it satisfiable?
    Solve,
    /// Is it valid?
    Prove,
    /// In which logic is it first valid?
    Classify,
    /// The one problem is a theory. Does each axiom follow from the others?
    Independence,
}

impl Task {
    /// What a text is read for.
    pub fn question(self) -> Question {
        match self {
            // A theory's file may hold problems too, and this reading refuses none.
            Self::Solve | Self::Independence => Question::Satisfiability,
            Self::Prove | Self::Classify => Question::Validity,
        }
    }

    /// Reads a text, whatever question `options` name. For [`Task::Independence`] the only
    /// problem is the text's last theory, which may have no axioms.
    ///
    /// # Errors
    ///
    /// As for [`parse`](crate::parse).
    pub fn read(
        self,
        text: impl AsRef<[u8]>,
        options: &ParseOptions,
    ) -> Result<Document, ParseError> {
        let options = ParseOptions {
            question: self.question(),
            ..*options
        };
        match self {
            Self::Solve | Self::Prove | Self::Classify => syntax::read(text.as_ref(), &options),
            Self::Independence => {
                let mut document: Document = syntax::read_theory(text.as_ref(), &options)?;
                document.problems = vec![document.theory().clone()];
                Ok(document)
            }
        }
    }

    /// How many items the problems of one text have. An item is a problem or an axiom, and gets
    /// one finding.
    pub fn item_count(self, problems: &[Problem]) -> usize {
        match self {
            Self::Solve | Self::Prove | Self::Classify => problems.len(),
            Self::Independence => problems.first().map_or(0, |theory| theory.axioms.len()),
        }
    }

    /// The name of an item, or else its place.
    pub fn item_name(self, problems: &[Problem], item: usize) -> Option<String> {
        Some(match self {
            Self::Solve | Self::Prove | Self::Classify => problems.get(item)?.name().into(),
            Self::Independence => match &problems.first()?.axioms.get(item)?.name {
                Some(name) => name.to_string(),
                None => format!("axiom {}", item + 1),
            },
        })
    }

    /// Why a problem is not worth trying with these options, if so.
    pub fn refusal(self, problem: &Problem, options: &Options) -> Option<Objection> {
        let of_options: Option<Objection> = match self {
            Self::Solve | Self::Prove | Self::Independence => options.refusal(problem),
            Self::Classify => options.refusal_to_classify(problem),
        };
        of_options.or_else(|| Some(Objection::new(problem.excess_of_axioms()?, None)))
    }

    /// A note on what the problems say and this task ignores.
    pub fn note(self, problems: &[Problem]) -> Option<&'static str> {
        let names_logic = |problem: &Problem| !problem.logic().goes_unnamed();
        let is_ignored: bool = self == Self::Classify && problems.iter().any(names_logic);
        is_ignored.then_some("classify tries every logic, whichever the input names")
    }
}

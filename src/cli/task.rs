//! The four commands that decide, and what differs between them.

use crate::{Options, Problem, Question};

/// What is done with each problem.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    /// Is it satisfiable?
    Solve,
    /// Is it valid?
    Prove,
    /// In which logic is it first valid?
    Classify,
    /// Each problem is a theory, and gets an answer for each axiom.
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

    /// How many answers the problems of one source get.
    pub fn answer_count(self, problems: &[Problem]) -> usize {
        match self {
            Self::Independence => problems[0].axioms.len(),
            Self::Solve | Self::Prove | Self::Classify => problems.len(),
        }
    }

    /// Why a problem is not even tried, if so.
    pub fn refusal(self, problem: &Problem, options: &Options) -> Option<String> {
        let of_options: Option<String> = match self {
            Self::Solve | Self::Prove | Self::Independence => options.refusal(problem),
            Self::Classify => options.refusal_to_classify(problem),
        };
        of_options.or_else(|| problem.excess_of_axioms())
    }
}

//! Sheets of numbered exercises: the questions alone, or the solutions set close together.

mod notes;
mod order;
mod paper;
mod questions;
mod solutions;

pub use order::mix;
pub use paper::{LATEX_OPENING, TEXT_MARK};
pub use questions::questions;
pub use solutions::solutions;

use super::document::{Block, Phrase, legend, phrases::Phrases, words};
use crate::decide::Certificate;
use crate::problem::Problem;

/// What an exercise asks of its problem.
#[derive(Clone, Debug)]
pub enum Asked {
    /// Whether it is valid, or satisfiable, as the problem says.
    Verdict,
    WeakestLogic,
    /// Whether the axiom of this theory with this index follows from the others.
    Standing(Box<Problem>, usize),
}

#[derive(Clone, Debug)]
pub struct Exercise {
    pub problem: Problem,
    pub asked: Asked,
    pub certificates: Vec<Certificate>,
}

impl Exercise {
    pub fn is_subject_of(&self, certificate: &Certificate) -> bool {
        let certified: &Problem = certificate.problem();
        match self.asked {
            Asked::WeakestLogic => certified.is_same_as(&self.problem.in_logic(certified.logic)),
            Asked::Verdict | Asked::Standing(..) => certified.is_same_as(&self.problem),
        }
    }

    /// The problem that has all of its axioms.
    fn theory(&self) -> &Problem {
        match &self.asked {
            Asked::Standing(theory, _) => theory,
            Asked::Verdict | Asked::WeakestLogic => &self.problem,
        }
    }

    fn has_axioms_of(&self, other: &Self) -> bool {
        let (ours, theirs): (&Problem, &Problem) = (self.theory(), other.theory());
        let bare = |problem: &Problem| {
            let mut theory: Problem =
                problem.with_roots(problem.dag.clone(), Default::default(), vec![]);
            theory.question = ours.question;
            theory.in_logic(ours.logic)
        };
        let mut pairs = ours.axioms.iter().zip(theirs.axioms.iter());
        let starts_anew: bool = matches!(self.asked, Asked::Standing(_, 0));
        !starts_anew
            && pairs.all(|(one, other)| one.name == other.name)
            && bare(ours).is_same_as(&bare(theirs))
    }
}

/// The runs of exercises that have the same axioms, each with the number of its first.
fn runs<'a>(exercises: &'a [&'a Exercise]) -> impl Iterator<Item = (usize, &'a [&'a Exercise])> {
    let runs = exercises.chunk_by(|earlier, later| later.has_axioms_of(earlier));
    runs.scan(1, |next: &mut usize, run| {
        Some((std::mem::replace(next, *next + run.len()), run))
    })
}

/// States the axioms once, for `count` exercises from number `first` on.
fn axioms(theory: &Problem, first: usize, count: usize, formula_length: usize) -> Vec<Block> {
    let mut phrases: Phrases<'_> = Phrases::new(theory, formula_length);
    let mut blocks: Vec<Block> = super::document::axioms::stated(&mut phrases);
    let numbers: String = match count {
        1 => format!("exercise {first}"),
        2 => format!("exercises {first} and {}", first + 1),
        _ => format!("exercises {first} to {}", first + count - 1),
    };
    let lead: Phrase = vec![words(format!(
        "Axioms for {numbers}, in which each atom stands for any formula:"
    ))];
    if let Some(usual_lead) = blocks.first_mut() {
        *usual_lead = Block::Paragraph(lead);
    }
    blocks.extend(legend::names(&mut phrases, &[&blocks]));
    blocks
}

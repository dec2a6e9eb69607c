//! The note that says what ∧, ∨ and ↔ mean in a drawing.

use super::document::{Block, Mark, Phrase, Symbol, schematic, words};
use crate::formula::Connective::{self, And, Ident, Iff, Implies, Not, Or};
use crate::formula::{Connectives, Problem};
use crate::syntax::{Operator, as_written};

pub fn note(problem: &Problem) -> Option<Block> {
    if problem.connectives() == Connectives::Primitive {
        let note = "Conjunction, disjunction and equivalence are primitive connectives.";
        return Some(Block::Paragraph(vec![words(note)]));
    }
    let formulas = problem.subformulas();
    let is_written = |wanted: Connective| {
        let mut written = formulas.iter().filter_map(|&id| as_written(problem, id));
        written.any(|(operator, ..)| operator == Operator::Plain(wanted))
    };
    let mut definitions: Vec<Phrase> = Vec::new();
    for connective in Connective::ALL {
        let Some([short, long]) = definition(connective) else {
            continue;
        };
        // The definition of ↔ uses ∧.
        if is_written(connective) || (connective == And && is_written(Iff)) {
            definitions.push([spell(short), vec![words(" is ")], spell(long)].concat());
        }
    }
    if definitions.is_empty() {
        return None;
    }
    let mut note = vec![words("For any formulas, ")];
    note.extend(definitions.join(&words("; ")));
    note.push(words("."));
    Some(Block::Paragraph(note))
}

/// A defined connective, and what it abbreviates, in the shorthand of [`spell`].
fn definition(connective: Connective) -> Option<[&'static str; 2]> {
    match connective {
        And => Some(["A&B", "~(A>~B)"]),
        Or => Some(["A|B", "~A>B"]),
        Iff => Some(["A=B", "(A>B)&(B>A)"]),
        Not | Implies | Ident => None,
    }
}

/// A schema that is written with one character for each symbol.
fn spell(text: &str) -> Phrase {
    let operator = |connective: Connective| Symbol::Operator(Operator::Plain(connective));
    let symbol = |character: char| match character {
        '(' => Symbol::Mark(Mark::Open),
        ')' => Symbol::Mark(Mark::Close),
        '~' => operator(Not),
        '>' => operator(Implies),
        '&' => operator(And),
        '|' => operator(Or),
        '=' => operator(Iff),
        letter => schematic(letter),
    };
    text.chars().map(symbol).collect()
}

//! The note that says what ∧, ∨ and ↔ mean in a drawing.

use super::document::{Block, Mark, Phrase, Symbol, schematic, words};
use crate::formula::Connective::{self, And, Iff, Implies, Not, Or};
use crate::formula::{Connectives, Problem};
use crate::syntax::{Operator, as_written};

pub fn note(problem: &Problem) -> Option<Block> {
    let formulas = problem.subformulas();
    let is_used = |wanted: Connective| {
        formulas.iter().any(|&id| {
            as_written(problem, id)
                .is_some_and(|(operator, ..)| operator == Operator::Plain(wanted))
        })
    };
    let used: Vec<Connective> = [And, Or, Iff]
        .into_iter()
        .filter(|&connective| is_used(connective) || (connective == And && is_used(Iff)))
        .collect();
    if problem.connectives() == Connectives::Primitive {
        return Some(Block::Paragraph(vec![words(
            "Conjunction, disjunction and equivalence are primitive connectives.",
        )]));
    }
    let spell = |text: &str| -> Phrase {
        let symbol = |character: char| match character {
            '(' => Symbol::Mark(Mark::Open),
            ')' => Symbol::Mark(Mark::Close),
            '~' | '>' | '&' | '|' | '=' => Symbol::Operator(Operator::Plain(
                [Not, Implies, And, Or, Iff]["~>&|=".find(character).unwrap_or(0)],
            )),
            letter => schematic(letter),
        };
        text.chars().map(symbol).collect()
    };
    let definition = |connective: &Connective| {
        let (short, long) = match connective {
            And => ("A&B", "~(A>~B)"),
            Or => ("A|B", "~A>B"),
            _ => ("A=B", "(A>B)&(B>A)"),
        };
        [spell(short), vec![words(" is ")], spell(long)].concat()
    };
    let definitions = used
        .iter()
        .map(definition)
        .collect::<Vec<Phrase>>()
        .join(&words("; "));
    (!used.is_empty()).then(|| {
        Block::Paragraph(
            [
                vec![words("For any formulas, ")],
                definitions,
                vec![words(".")],
            ]
            .concat(),
        )
    })
}

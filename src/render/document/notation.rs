//! The notes that name a drawing's logic, and say what its abbreviations mean, and the
//! citation of a step that unfolds one.

use super::{Block, Mark, Phrase, Symbol, schematic, words};
use crate::problem::Connective::{self, And, Ident, Iff, Implies, Not, Or};
use crate::problem::{Connectives, Id, Logic, Problem};
use crate::syntax::{Operator, as_written};

/// Each abbreviation and its meaning, in the shorthand of [`spell`].
const DEFINITIONS: [(Operator, &str, &str); 6] = [
    (Operator::Plain(And), "A&B", "~(A>~B)"),
    (Operator::Plain(Or), "A|B", "~A>B"),
    (Operator::Plain(Iff), "A=B", "(A>B)&(B>A)"),
    (Operator::Distinct, "A≢B", "~(A≡B)"),
    (Operator::Box, "□A", "A≡⊤"),
    (Operator::Diamond, "◇A", "~□~A"),
];

/// The abbreviation that a formula is written with, if that is its main connective.
pub fn abbreviation(problem: &Problem, formula: Id) -> Option<Operator> {
    let (operator, ..): (Operator, Id, Id) = as_written(problem, formula)?;
    is_abbreviation(problem, operator).then_some(operator)
}

pub fn is_defined(problem: &Problem, formula: Id) -> bool {
    abbreviation(problem, formula).is_some()
}

fn is_abbreviation(problem: &Problem, operator: Operator) -> bool {
    match operator {
        Operator::Plain(Not | Implies | Ident) => false,
        Operator::Plain(And | Or | Iff) => problem.connectives() == Connectives::Defined,
        Operator::Distinct | Operator::Box | Operator::Diamond => true,
    }
}

/// Cites a rule that looks at the main connectives of `formulas`, after the definitions that it
/// has to unfold for that: `def ↔, (¬⁺)`.
pub fn unfolding(
    problem: &Problem,
    formulas: impl IntoIterator<Item = Id>,
    rule: Symbol,
) -> Phrase {
    let mut unfolded: Vec<Operator> = Vec::new();
    for operator in formulas
        .into_iter()
        .filter_map(|id: Id| abbreviation(problem, id))
    {
        if !unfolded.contains(&operator) {
            unfolded.push(operator);
        }
    }
    let mut citation: Phrase = Vec::with_capacity(3 * unfolded.len() + 1);
    for operator in unfolded {
        citation.extend([words("def "), Symbol::Mention(operator), words(", ")]);
    }
    citation.push(rule);
    citation
}

/// The notes for a drawing of these symbols.
pub fn notes<'s>(
    problem: &Problem,
    symbols: impl Iterator<Item = &'s Symbol>,
) -> impl Iterator<Item = Block> {
    let mut shown: Vec<Operator> = Vec::new();
    for symbol in symbols {
        if let Symbol::Operator(operator) | Symbol::Mention(operator) = symbol
            && !shown.contains(operator)
        {
            shown.push(*operator);
        }
    }
    let primitive: &str = "Conjunction, disjunction and equivalence are primitive connectives.";
    let is_primitive =
        |operator: Operator| shown.contains(&operator) && !is_abbreviation(problem, operator);
    let has_primitive: bool = [And, Or, Iff]
        .map(Operator::Plain)
        .into_iter()
        .any(is_primitive);
    let notes: [Option<Phrase>; 3] = [
        logic(problem.logic),
        has_primitive.then(|| vec![words(primitive)]),
        definitions(problem, &shown),
    ];
    notes.into_iter().flatten().map(Block::Paragraph)
}

fn logic(logic: Logic) -> Option<Phrase> {
    let meaning: &str = meaning_of_identity(logic)?;
    Some(vec![words(format!("The logic is {logic}: {meaning}."))])
}

/// In a model by points.
pub fn meaning_of_identity(logic: Logic) -> Option<&'static str> {
    Some(match logic {
        Logic::Sci => return None,
        Logic::Wb => "an identity holds at point 0 exactly if its sides agree at every point",
        Logic::Wt => {
            "an identity holds at a point exactly if its sides agree at all points that it reaches"
        }
        Logic::Wh => "an identity holds everywhere if its sides agree at every point, else nowhere",
        Logic::Wf => "there is one point, and an identity holds exactly if its sides agree there",
    })
}

fn definitions(problem: &Problem, shown: &[Operator]) -> Option<Phrase> {
    // The definition of ↔ uses ∧, and that of ◇ uses □.
    let is_needed = |operator: Operator| match operator {
        _ if !is_abbreviation(problem, operator) => false,
        Operator::Plain(And) if shown.contains(&Operator::Plain(Iff)) => true,
        Operator::Box if shown.contains(&Operator::Diamond) => true,
        _ => shown.contains(&operator),
    };
    let definitions: Vec<Phrase> = DEFINITIONS
        .into_iter()
        .filter(|&(operator, ..)| is_needed(operator))
        .map(|(_, short, long)| [spell(short), vec![words(" is ")], spell(long)].concat())
        .collect();
    if definitions.is_empty() {
        return None;
    }
    let mut note = vec![words("For any formulas, ")];
    note.extend(definitions.join(&words("; ")));
    note.push(words("."));
    Some(note)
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
        '≡' => operator(Ident),
        '≢' => Symbol::Operator(Operator::Distinct),
        '□' => Symbol::Operator(Operator::Box),
        '◇' => Symbol::Operator(Operator::Diamond),
        '⊤' => Symbol::Mark(Mark::Top),
        letter => schematic(letter),
    };
    text.chars().map(symbol).collect()
}

//! The notes that name a drawing's logic, and say what its abbreviations mean.

use super::document::{Block, Mark, Phrase, Symbol, schematic, words};
use crate::formula::Connective::{self, And, Ident, Iff, Implies, Not, Or};
use crate::formula::{Connectives, Logic, Problem};
use crate::syntax::{Operator, as_written};

/// Each abbreviation and its meaning, in the shorthand of [`spell`].
const DEFINITIONS: [(Operator, &str, &str); 5] = [
    (Operator::Plain(And), "A&B", "~(A>~B)"),
    (Operator::Plain(Or), "A|B", "~A>B"),
    (Operator::Plain(Iff), "A=B", "(A>B)&(B>A)"),
    (Operator::Box, "□A", "A≡⊤"),
    (Operator::Diamond, "◇A", "~□~A"),
];

pub fn notes(problem: &Problem) -> impl Iterator<Item = Block> {
    let primitive: &str = "Conjunction, disjunction and equivalence are primitive connectives.";
    let is_primitive: bool = problem.connectives() == Connectives::Primitive;
    let notes: [Option<Phrase>; 3] = [
        logic(problem.logic),
        is_primitive.then(|| vec![words(primitive)]),
        definitions(problem),
    ];
    notes.into_iter().flatten().map(Block::Paragraph)
}

fn logic(logic: Logic) -> Option<Phrase> {
    let meaning: &str = match logic {
        Logic::Sci => return None,
        Logic::Wb => "an identity holds at point 0 exactly if its sides agree at every point",
        Logic::Wt => {
            "an identity holds at a point exactly if its sides agree at all points that it reaches"
        }
        Logic::Wh => "an identity holds everywhere if its sides agree at every point, else nowhere",
        Logic::Wf => "there is one point, and an identity holds exactly if its sides agree there",
    };
    Some(vec![words(format!("The logic is {logic}: {meaning}."))])
}

fn definitions(problem: &Problem) -> Option<Phrase> {
    let roots = problem.root_formulas().chain(problem.axiom_formulas());
    let formulas = problem.dag.subformulas(roots);
    let is_written = |wanted: Operator| {
        let mut written = formulas.iter().filter_map(|&id| as_written(problem, id));
        written.any(|(operator, ..)| operator == wanted)
    };
    let is_primitive: bool = problem.connectives() == Connectives::Primitive;
    // The definition of ↔ uses ∧, and that of ◇ uses □.
    let is_needed = |operator: Operator| match operator {
        Operator::Plain(_) if is_primitive => false,
        Operator::Plain(And) => is_written(operator) || is_written(Operator::Plain(Iff)),
        Operator::Box => is_written(operator) || is_written(Operator::Diamond),
        _ => is_written(operator),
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
        '□' => Symbol::Operator(Operator::Box),
        '◇' => Symbol::Operator(Operator::Diamond),
        '⊤' => Symbol::Mark(Mark::Top),
        letter => schematic(letter),
    };
    text.chars().map(symbol).collect()
}

//! Explains a model: its universe, what each element stands for, and its operations.

use super::document::{Block, Phrase, Symbol, Table, words};
use super::phrases::Phrases;
use crate::certificate::Element;
use crate::decide::Model;
use crate::formula::{Connective, Id};
use crate::syntax::Operator;

const MOST_ELEMENTS: usize = 60;
const MOST_FORMULAS: usize = 12;
/// The largest universe whose operations are given in full.
const LARGEST_TABLE: usize = 8;

pub fn blocks(model: Model<'_>, phrases: &mut Phrases<'_>) -> Vec<Block> {
    let (size, problem) = (model.size(), phrases.problem);
    let least = match model.is_least {
        Some(true) => ", the fewest possible",
        Some(false) => ", not proved to be the fewest",
        None => "",
    };
    let kind = if problem.goals.is_empty() {
        "Model"
    } else {
        "Countermodel"
    };
    let mut blocks = vec![Block::Heading(
        vec![words(format!("{kind} with {size} elements{least}"))],
        None,
    )];

    let mut denoted: Vec<Vec<Id>> = vec![Vec::new(); size.min(MOST_ELEMENTS)];
    for formula in problem.subformulas() {
        if let Some(formulas) = denoted.get_mut(model.branch.element(formula) as usize) {
            formulas.push(formula);
        }
    }
    let mut rows = vec![
        ["element", "designated", "denotation of"]
            .map(|title| vec![words(title)])
            .to_vec(),
    ];
    for (element, formulas) in denoted.into_iter().enumerate() {
        let formulas = if formulas.is_empty() {
            vec![words("no subformula")]
        } else {
            phrases.list(formulas.into_iter(), MOST_FORMULAS)
        };
        rows.push(vec![
            vec![Symbol::Element(element as Element)],
            vec![words(if model.is_designated(element) {
                "yes"
            } else {
                "no"
            })],
            formulas,
        ]);
    }
    blocks.push(Block::Tables(vec![Table {
        rows,
        is_operation: false,
    }]));
    if size > MOST_ELEMENTS {
        blocks.push(Block::Paragraph(vec![words(format!(
            "The table stops at the limit of {MOST_ELEMENTS} elements."
        ))]));
    }
    blocks.push(if size <= LARGEST_TABLE {
        Block::Tables(
            problem
                .connectives()
                .members()
                .iter()
                .map(|&connective| operation(model, connective))
                .collect(),
        )
    } else {
        let [no, yes] = model.tables.defaults.map(Symbol::Element);
        let lead =
            "The subformulas fix the operations on their own arguments. Every other value is ";
        Block::Paragraph(vec![
            words(lead),
            yes,
            words(" where it must be designated, and otherwise "),
            no,
            words("."),
        ])
    });
    blocks
}

fn operation(model: Model<'_>, connective: Connective) -> Table {
    let (universe, cell) = (0..model.size() as Element, |element: Element| {
        vec![Symbol::Element(element)]
    });
    let symbol: Phrase = vec![Symbol::Operator(Operator::Plain(connective))];
    let is_unary = connective == Connective::Not;
    let header = if is_unary {
        vec![Vec::new(), symbol]
    } else {
        [symbol]
            .into_iter()
            .chain(universe.clone().map(cell))
            .collect()
    };
    let row = |left: Element| {
        let rights = if is_unary {
            left..left + 1
        } else {
            universe.clone()
        };
        [cell(left)]
            .into_iter()
            .chain(rights.map(|right| cell(model.tables.apply(connective, left, right))))
            .collect()
    };
    Table {
        rows: [header]
            .into_iter()
            .chain(universe.clone().map(row))
            .collect(),
        is_operation: true,
    }
}

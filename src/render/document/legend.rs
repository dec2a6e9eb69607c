//! Defines the names and abbreviations that a drawing uses, and no others.

use std::iter::once;

use hashbrown::HashSet;
use itertools::Either;

use super::notation;
use super::phrases::Phrases;
use super::{Block, Line, Phrase, Symbol, Table, TreeNode, words};
use crate::problem::{Id, Problem};

const MOST_DEFINITIONS: usize = 100;

/// The notes on the logic and the connectives, for a drawing of these blocks.
pub fn notes(problem: &Problem, drawn: &[&[Block]]) -> Vec<Block> {
    let all = drawn.iter().copied().flatten();
    notation::notes(problem, all.flat_map(symbols)).collect()
}

/// The definitions of the names in these blocks, and of those that the definitions bring in.
pub fn names(phrases: &mut Phrases<'_>, drawn: &[&[Block]]) -> Vec<Block> {
    let shown = drawn.iter().copied().flatten().flat_map(symbols);
    let mut named: Vec<Id> = phrases.named_among(shown);
    let mut is_used: HashSet<Id> = named.iter().copied().collect();
    let mut definitions: Vec<Phrase> = Vec::new();
    // A definition can mention further names, so the list grows as it is read.
    while definitions.len() < named.len().min(MOST_DEFINITIONS) {
        let definition: Phrase = phrases.definition(named[definitions.len()], &is_used);
        for id in phrases.named_among(definition.iter()) {
            if is_used.insert(id) {
                named.push(id);
            }
        }
        definitions.push(definition);
    }
    if definitions.is_empty() {
        return Vec::new();
    }
    let mut blocks: Vec<Block> = vec![
        Block::Explanation(vec![words("where")]),
        Block::Display(definitions),
    ];
    if named.len() > MOST_DEFINITIONS {
        let notice: String =
            format!("The list stops at the limit of {MOST_DEFINITIONS} definitions.");
        blocks.push(Block::Paragraph(vec![words(notice)]));
    }
    blocks
}

pub fn symbols(block: &Block) -> impl Iterator<Item = &Symbol> {
    let phrases: Box<dyn Iterator<Item = &Phrase>> = match block {
        Block::Title(phrase)
        | Block::Heading(phrase, _)
        | Block::Paragraph(phrase)
        | Block::Explanation(phrase) => Box::new(once(phrase)),
        Block::Display(lines) => Box::new(lines.iter()),
        Block::Tree(tree) => Box::new(tree.nodes.iter().flat_map(phrases_of_node)),
        Block::Steps(steps) => return Either::Left(steps.symbols()),
        Block::Graph {
            graph,
            caption,
            in_words,
        } => {
            let boxes = graph.boxes.iter().flatten();
            Box::new(boxes.chain(caption).chain(in_words))
        }
        Block::Tables(tables) => {
            let rows = tables.iter().flat_map(|table: &Table| &table.rows);
            Box::new(rows.flatten())
        }
    };
    Either::Right(phrases.flatten())
}

fn phrases_of_node(node: &TreeNode) -> impl Iterator<Item = &Phrase> {
    let lines = node.lines.iter().map(|line: &Line| &line.phrase);
    lines.chain([&node.rule])
}

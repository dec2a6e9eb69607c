//! What a drawing of one problem explains in place, a sheet explains once, at its end.

use super::Exercise;
use super::paper::Part;
use crate::problem::{Logic, Problem};
use crate::render::document::{Block, Phrase, Symbol, legend, notation, words};

pub struct Notes {
    /// A problem in the language of all exercises, unless they differ in that.
    language: Option<Problem>,
    operators: Vec<Symbol>,
    keys: Vec<Phrase>,
}

impl Notes {
    pub fn new(exercises: &[&Exercise]) -> Self {
        let first: Option<&Problem> = exercises.first().map(|first| &first.problem);
        let is_common = |first: &&Problem| {
            let mut languages = exercises.iter().map(|it| it.problem.connectives());
            languages.all(|language| language == first.connectives())
        };
        Self {
            language: first.filter(is_common).cloned(),
            operators: Vec::new(),
            keys: Vec::new(),
        }
    }

    /// Says how to read a kind of evidence.
    pub fn add(&mut self, key: Phrase) {
        if !self.keys.contains(&key) {
            self.keys.push(key);
        }
    }

    /// Makes a part of blocks about a problem, and sees to it that their connectives are explained.
    pub fn part(&mut self, problem: &Problem, mut blocks: Vec<Block>) -> Option<Part> {
        let symbols = blocks.iter().flat_map(legend::symbols);
        if self.language.is_none() {
            blocks.extend(on_connectives(problem, symbols));
        } else {
            for symbol in symbols {
                let is_operator: bool = matches!(symbol, Symbol::Operator(_) | Symbol::Mention(_));
                if is_operator && !self.operators.contains(symbol) {
                    self.operators.push(symbol.clone());
                }
            }
        }
        Part::new(blocks)
    }

    /// For a sheet that shows some of `count` exercises.
    pub fn finish(self, shown: usize, count: usize) -> Option<Part> {
        let mut blocks: Vec<Block> =
            Vec::from_iter(Block::cut_short("sheet", count, shown, "exercises"));
        if let Some(problem) = &self.language {
            blocks.extend(on_connectives(problem, self.operators.iter()));
        }
        blocks.extend(self.keys.into_iter().map(Block::Paragraph));
        if !blocks.is_empty() {
            blocks.insert(0, Block::Title(vec![words("Notes")]));
        }
        Part::new(blocks)
    }
}

fn on_connectives<'s>(problem: &Problem, symbols: impl Iterator<Item = &'s Symbol>) -> Vec<Block> {
    // SCI gets no note on the logic, which each exercise names for itself.
    notation::notes(&problem.in_logic(Logic::Sci), symbols).collect()
}

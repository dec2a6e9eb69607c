//! What a proof assumes without loss of generality, in words.

use crate::evidence::{Preference, Symmetry};
use crate::problem::Id;
use crate::render::document::phrases::Phrases;
use crate::render::document::{Block, Phrase, series, words};

const MOST_ATOMS: usize = 12;
const MOST_PREFERENCES: usize = 40;

pub fn blocks(symmetry: &Symmetry, phrases: &mut Phrases<'_>) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    for set in &symmetry.sets {
        blocks.push(Block::Paragraph(interchangeable(set, phrases)));
    }
    blocks.push(Block::Explanation(vec![words(
        "Swapping two such atoms turns a model into a model, as long as no assumption has named \
         either. So the following are assumed in turn, without loss of generality.",
    )]));
    let shown = symmetry.preferences.iter().take(MOST_PREFERENCES);
    for (number, &Preference { formula, atom }) in (1_usize..).zip(shown) {
        let mut phrase: Phrase = vec![words(format!("(wlog {number}) If "))];
        phrase.extend(phrases.operand(formula));
        phrase.push(words(
            " equals an atom not yet named that is interchangeable with ",
        ));
        phrase.extend(phrases.operand(atom));
        phrase.push(words(", it equals "));
        phrase.extend(phrases.operand(atom));
        phrase.push(words("."));
        blocks.push(Block::Paragraph(phrase));
    }
    if let more @ 1.. = symmetry.preferences.len().saturating_sub(MOST_PREFERENCES) {
        let notice: String = format!("The certificate has {more} more.");
        blocks.push(Block::Paragraph(vec![words(notice)]));
    }
    blocks
}

fn interchangeable(set: &[Id], phrases: &mut Phrases<'_>) -> Phrase {
    let mut phrase: Phrase = vec![words("The atoms ")];
    let atoms = set.iter().take(MOST_ATOMS);
    phrase.extend(series(atoms.map(|&atom| phrases.operand(atom)), set.len()));
    if set.len() > MOST_ATOMS {
        phrase.push(words(format!(" and {} more", set.len() - MOST_ATOMS)));
    }
    phrase.push(words(" are interchangeable."));
    phrase
}

//! Draws a proof by lemmas: each with what it proves, and the trivial ones written in place.

mod statement;
mod tree;

use hashbrown::HashMap;

use super::{agreement, symmetry};
use crate::evidence::elaborated::{Abridged, By, Elaborated, Lemma, Literal};
use crate::evidence::{Lemmas, Proposition};
use crate::problem::Problem;
use crate::render::document::phrases::Phrases;
use crate::render::document::{Block, Mark, Phrase, Symbol, Tree, schematic, words};
use crate::report::counted;

/// The last lemmas that fit in `limit` nodes, and whether that is the whole proof.
pub fn blocks(lemmas: &Lemmas, phrases: &mut Phrases<'_>, limit: usize) -> (Vec<Block>, bool) {
    let problem: &Problem = phrases.problem;
    let proof: Abridged<'_> = Abridged::new(Elaborated { problem, lemmas });
    let mut blocks: Vec<Block> = vec![
        Block::heading(title(proof.count() - 1, lemmas.lemmas.len())),
        Block::Explanation(guide()),
    ];
    blocks.extend(agreement::guide(problem).map(Block::Explanation));
    if let Some(assumed) = &lemmas.symmetry {
        blocks.extend(symmetry::blocks(assumed, phrases));
    }
    let (mut shown, is_whole): (Vec<Lemma>, bool) = last_fitting(&proof, limit);
    let first: usize = proof.count() - shown.len();
    put_conclusions_last(&mut shown, first);
    let name = |lemma: usize| Symbol::Lemma(lemma + 1, lemma >= first);
    for (number, lemma) in (first + 1..).zip(&shown) {
        let heading: Phrase = if number == proof.count() {
            [vec![words("Theorem. ")], statement::theorem(phrases)].concat()
        } else {
            [
                vec![words(format!("Lemma {number}. "))],
                statement::lemma(lemma, phrases),
            ]
            .concat()
        };
        let (mut tree, arguments): (Tree, Vec<Phrase>) = tree::draw(lemma, &name, phrases);
        tree.lemma = number;
        blocks.extend([Block::Heading(heading, Some(number)), Block::Tree(tree)]);
        blocks.extend(arguments.into_iter().map(Block::Paragraph));
    }
    (blocks, is_whole)
}

/// The verdict counts every lemma of the certificate, so the title says how the counts differ.
fn title(numbered: usize, all: usize) -> String {
    let [shown, whole] = [numbered, all].map(|count: usize| counted(count, "lemma"));
    if numbered == 0 {
        return format!("Proof by one tree ({whole} in the certificate)");
    }
    let trivial: &str = match all - numbered {
        1 => "",
        _ => " and trivial ones",
    };
    format!("Proof by {shown} ({all} in the certificate, with the theorem{trivial})")
}

fn guide() -> Phrase {
    vec![
        words("Each tree supposes that its claim fails, and ends in a contradiction. "),
        words("A label has + if its formula is true, and "),
        schematic('A'),
        Symbol::Mark(Mark::Approx),
        schematic('B'),
        words(" says that two formulas denote the same. "),
        words("A step named by a connective alone follows from its meaning. "),
        words("A lemma or a rule may also be used in contraposition."),
    ]
}

/// The lemmas to draw, and whether they are the whole proof. If not even the theorem fits, it is
/// drawn as far as the limit.
fn last_fitting(proof: &Abridged<'_>, mut room: usize) -> (Vec<Lemma>, bool) {
    let mut shown: Vec<Lemma> = Vec::new();
    let mut is_whole: bool = true;
    for number in (0..proof.count()).rev() {
        let mut lemma: Lemma = proof.lemma(number, room);
        let Some(left) = room.checked_sub(lemma.supposed.len() + lemma.moves.len()) else {
            lemma.moves.truncate(room);
            shown.extend(shown.is_empty().then_some(lemma));
            is_whole = false;
            break;
        };
        room = left;
        shown.push(lemma);
    }
    shown.reverse();
    (shown, is_whole)
}

/// Turns each lemma, from number `first` on, so that it concludes what a use of it gives.
fn put_conclusions_last(lemmas: &mut [Lemma], first: usize) {
    let mut conclusions: HashMap<usize, Literal> = HashMap::new();
    for (place, lemma) in lemmas.iter_mut().enumerate().rev() {
        let refuted: Option<Literal> = conclusions.remove(&(first + place)).map(Literal::denial);
        let supposed = lemma.supposed.iter().copied();
        let last: Option<Literal> = refuted.or(supposed.max_by_key(|literal| !literal.holds));
        // "If p ≡ q and r is false" could be misread, so truth values come first.
        let is_relation =
            |literal: Literal| !matches!(literal.proposition, Proposition::Designated(_));
        lemma
            .supposed
            .sort_by_key(|&literal| (Some(literal) == last, is_relation(literal)));
        for next in &lemma.moves {
            if let (&By::Lemma(used), Some(&given)) = (&next.by, next.gives.first()) {
                conclusions.entry(used).or_insert(given);
            }
        }
    }
}

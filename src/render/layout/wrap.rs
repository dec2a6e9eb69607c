//! Breaks phrases into lines.

use super::metrics::{Type, width_in};
use super::runs::Run;
use crate::render::document::{Phrase, Symbol, words};

/// Cuts pieces into lines no wider than `width`, after a piece that `ends_in_space` if it can.
pub fn break_lines<T>(
    pieces: &[T],
    width: usize,
    measure: impl Fn(&T) -> usize,
    ends_in_space: impl Fn(&T) -> bool,
    mut add_line: impl FnMut(&[T]),
) {
    let (mut start, mut filled): (usize, usize) = (0, 0);
    for (index, piece) in pieces.iter().enumerate() {
        if filled + measure(piece) > width && start < index {
            let space = pieces[start..index].iter().rposition(&ends_in_space);
            let end = space.map_or(index, |space: usize| start + space + 1);
            add_line(&pieces[start..end]);
            start = end;
            filled = pieces[start..index].iter().map(&measure).sum();
        }
        filled += measure(piece);
    }
    add_line(&pieces[start..]);
}

/// Whether a symbol, which reads as `text`, may be broken at its spaces.
pub fn is_prose(symbol: &Symbol, text: &str) -> bool {
    let is_words = matches!(
        symbol,
        Symbol::Words(_) | Symbol::Quoted(_) | Symbol::Lemma(_, false)
    );
    is_words && text.trim().contains(' ')
}

/// Breaks a phrase into lines no wider than `width` pixels, at spaces if it can.
pub fn wrap(phrase: &[Symbol], width: usize, face: Type) -> Vec<Phrase> {
    if width_in(phrase, face) <= width {
        return vec![phrase.to_vec()];
    }
    let mut pieces: Phrase = Vec::new();
    for symbol in phrase {
        let (text, kind): (&str, fn(String) -> Symbol) = match symbol {
            Symbol::Words(text) => (text, words),
            Symbol::Quoted(text) => (text, Symbol::Quoted),
            _ => {
                pieces.push(symbol.clone());
                continue;
            }
        };
        pieces.extend(
            text.split_inclusive(' ')
                .map(|word: &str| kind(word.into())),
        );
    }
    let mut lines: Vec<Phrase> = Vec::new();
    let measure = |symbol: &Symbol| width_in(std::slice::from_ref(symbol), face);
    let ends_in_space = |symbol: &Symbol| Run::new(symbol).text.ends_with(' ');
    break_lines(
        &pieces,
        width,
        measure,
        ends_in_space,
        |line: &[Symbol]| lines.push(line.to_vec()),
    );
    lines
}

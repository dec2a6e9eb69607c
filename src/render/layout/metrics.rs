//! The size of text in a picture, in pixels of 0.6 pt.
//!
//! Widths are those of Computer Modern, rounded up. The other fonts that an SVG names are narrower.

use unicode_width::UnicodeWidthChar;

use super::runs::{Run, Style};
use crate::render::document::Symbol;

pub const FONT: usize = 15;
pub const LINE: usize = 20;
/// TeX's points in a pixel.
pub const POINTS: f64 = 0.6;
pub const MILLIMETRES: f64 = POINTS * 25.4 / 72.27;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Normal,
    /// For line numbers and the names of rules.
    Small,
    Bold,
}

/// In hundredths of the font's size.
fn advance(character: char) -> usize {
    match character {
        'i' | 'l' | '.' | ':' | ';' | '\'' => 30,
        ' ' | 'j' | '-' => 34,
        '(' | ')' | ',' | 'f' | 't' => 39,
        'c' | 'e' | 'r' | 's' | 'z' => 46,
        '0'..='9' | '{' | '}' | '–' => 50,
        'w' => 75,
        'm' => 88,
        'a'..='z' => 55,
        '¬' | '∧' | '∨' | 'α'..='ω' => 67,
        'M' | 'W' | '→' | '↔' => 102,
        '!'..='~' | '≡' | '≢' | '≠' | '≈' | '≉' | '⊥' | '⊤' | '−' | '×' | '⊢' => {
            79
        }
        '…' => 135,
        '\u{a0}'..='\u{52f}' | '\u{2100}'..='\u{25ff}' => 108 * character.width().unwrap_or(1),
        // LaTeX shows the code point.
        _ => 380,
    }
}

fn hundredths(run: &Run) -> usize {
    let of = |text: &str| -> usize { text.chars().map(advance).sum() };
    let script: usize = of(&run.subscript).max(of(run.superscript));
    let scripts: usize = if script > 0 { script * 82 / 100 + 6 } else { 0 };
    let total: usize = of(&run.text) + scripts + of(run.tail);
    match run.style {
        Style::Element | Style::Defined => total * 115 / 100,
        _ => total,
    }
}

pub fn width_in(phrase: &[Symbol], face: Type) -> usize {
    // Smaller sizes of Computer Modern are wider for their height.
    let percent: usize = match face {
        Type::Normal => 103,
        Type::Small => 95,
        Type::Bold => 119,
    };
    let measure = |symbol: &Symbol| hundredths(&Run::new(symbol));
    (phrase.iter().map(measure).sum::<usize>() * FONT * percent).div_ceil(10_000)
}

pub fn width(phrase: &[Symbol]) -> usize {
    width_in(phrase, Type::Normal)
}

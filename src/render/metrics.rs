//! The size of text in a picture, in pixels. Fonts differ, so widths are estimated generously.

use unicode_width::UnicodeWidthChar;

use super::document::Symbol;
use super::runs::Run;

pub const FONT: usize = 15;
pub const LINE: usize = 21;

pub fn text_width(text: &str) -> usize {
    let hundredths = |character: char| match character {
        ' ' | ',' | '.' | ':' | ';' | '\'' | 'i' | 'l' | 'j' => 34,
        '(' | ')' | 'f' | 't' | 'r' => 46,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 104,
        'a'..='z' | '0'..='9' => 65,
        '!'..='~' | '¬' | '→' | '≡' | '∧' | '∨' | '↔' | '≠' | '≈' | '⊥' | '⊤' | '−' | 'α'..='ω' => {
            86
        }
        _ => 108 * character.width().unwrap_or(1).min(1),
    };
    (text.chars().map(hundredths).sum::<usize>() * FONT).div_ceil(100)
}

pub fn run_width(run: &Run) -> usize {
    text_width(&run.text)
        + text_width(run.tail)
        + (text_width(&run.subscript) + text_width(run.superscript)) * 3 / 4
}

pub fn runs(phrase: &[Symbol]) -> Vec<Run> {
    phrase.iter().map(Run::new).collect()
}

pub fn width(phrase: &[Symbol]) -> usize {
    runs(phrase).iter().map(run_width).sum()
}

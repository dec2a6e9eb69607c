//! Symbols as text on one line, with Unicode's own small digits and signs.

use unicode_width::UnicodeWidthStr;

use super::runs::{dual_rule_name, rule_name};
use crate::render::document::{Name, Symbol};
use crate::text::{escape_json, is_right_to_left};

const LOWERED: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// In terminal columns. The tables of Unicode are slow, and ASCII needs none.
pub fn text_width(text: &str) -> usize {
    if text.bytes().all(|byte: u8| matches!(byte, b' '..=b'~')) {
        text.len()
    } else {
        text.width()
    }
}

/// Adds text of our own, whose characters take one column each.
#[inline]
fn push_narrow(text: &str, out: &mut String) -> usize {
    out.push_str(text);
    // Unlike `chars().count()`, this is quick for a few bytes.
    let starts_character = |byte: &u8| byte & 0xc0 != 0x80;
    text.bytes().filter(starts_character).count()
}

fn push_lowered(digits: &str, out: &mut String) -> usize {
    for digit in digits.bytes() {
        out.push(LOWERED[usize::from(digit - b'0')]);
    }
    digits.len()
}

fn push_foreign(text: &str, out: &mut String) -> usize {
    out.push_str(text);
    text_width(text)
}

/// Only bidi marks could hold a right-to-left name in its place in a formula, and those are never
/// printed, so it is spelled with escapes, as a problem file may.
fn push_name(Name { stem, subscript }: &Name, out: &mut String) -> usize {
    let width = if !stem.is_ascii() && stem.contains(is_right_to_left) {
        let quote = if stem.starts_with('"') { "" } else { "\"" };
        push_foreign(&escape_json(format!("{quote}{stem}{quote}")), out)
    } else {
        push_foreign(stem, out)
    };
    width + push_lowered(subscript, out)
}

/// Adds a symbol, and gives its width in terminal columns.
pub fn push(symbol: &Symbol, out: &mut String) -> usize {
    match symbol {
        Symbol::Words(text) => push_foreign(text, out),
        Symbol::Quoted(text) => push_foreign(text, out),
        Symbol::Atom(name) | Symbol::Defined(name) => push_name(name, out),
        Symbol::Operator(operator) => push_narrow(operator.unicode(), out),
        Symbol::Mention(operator) => push_narrow(operator.unicode().trim(), out),
        Symbol::Mark(mark) => push_narrow(mark.spellings().0, out),
        Symbol::Label { stem, number, sign } => {
            push_narrow(stem, out)
                + push_lowered(itoa::Buffer::new().format(*number), out)
                + push_narrow(if *sign { "⁺" } else { "⁻" }, out)
        }
        Symbol::Element(element) => push_narrow(itoa::Buffer::new().format(*element), out),
        Symbol::Lemma(number, _) => push_narrow(&format!("lemma {number}"), out),
        &Symbol::DualRule(main, sign) => push_narrow(&dual_rule_name(main, sign), out),
        Symbol::Rule(rule) => {
            let [name, subscript, superscript] = rule_name(*rule);
            let raised = match superscript {
                "+" => "⁺",
                "−" => "⁻",
                other => other,
            };
            push_narrow("(", out)
                + push_narrow(name, out)
                + push_lowered(subscript, out)
                + push_narrow(raised, out)
                + push_narrow(")", out)
        }
    }
}

pub fn text(symbol: &Symbol) -> String {
    let mut text = String::new();
    push(symbol, &mut text);
    text
}

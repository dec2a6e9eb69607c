//! Phrases as LaTeX source.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::alphabets;
use crate::evidence::Rule;
use crate::problem::{Connective, Sign};
use crate::render::document::{Name, Symbol};
use crate::syntax::{GREEK, Operator};

/// Whether this source has `□` or `◇`, which LaTeX by itself lacks.
pub fn is_modal(source: &str) -> bool {
    let is_used = |operator: Operator| source.contains(operator.latex().trim_end());
    is_used(Operator::Box) || is_used(Operator::Diamond)
}

pub fn phrase(symbols: &[Symbol]) -> String {
    let mut out = String::new();
    for (in_math, run) in &symbols.iter().map(symbol).chunk_by(|&(in_math, _)| in_math) {
        let text: String = run.map(|(_, text)| text).collect();
        out += &if in_math {
            format!("${}$", text.trim_end())
        } else {
            text
        };
    }
    out
}

/// For math mode. It has no words.
pub fn formula(symbols: &[Symbol]) -> String {
    symbols.iter().map(|one| symbol(one).1).collect()
}

/// The source for a symbol, and whether it belongs in math mode.
fn symbol(symbol: &Symbol) -> (bool, String) {
    let sign = |sign: Sign| if sign { '+' } else { '-' };
    let connective = |connective: Connective| Operator::Plain(connective).latex().trim_end();
    let math = match symbol {
        Symbol::Words(text) => return (false, text.to_string()),
        Symbol::Quoted(text) => return (false, escape(text)),
        Symbol::Lemma(number, _) => return (false, format!("lemma~{number}")),
        Symbol::Atom(atom) => name(atom, "sf"),
        Symbol::Defined(defined) => name(defined, "it"),
        Symbol::Operator(operator) => operator.latex().into(),
        Symbol::Mention(operator) => format!("{{{}}}", operator.latex().trim()),
        Symbol::Mark(mark) => mark.spellings().1.into(),
        Symbol::Label {
            stem,
            number,
            sign: value,
        } => format!("{stem}_{{{number}}}^{}", sign(*value)),
        Symbol::Element(element) => format!("\\mathbf{{{element}}}"),
        &Symbol::Rule(Rule::Decompose(main, value)) => {
            format!("({{{}}}^{})", connective(main), sign(value))
        }
        &Symbol::DualRule(main, false) => format!("({{{}}})", connective(main)),
        &Symbol::DualRule(main, true) => format!("({{\\neg}}{{{}}})", connective(main)),
        &Symbol::Rule(Rule::Congruence(main)) => format!("({{\\equiv}}^{{{}}})", connective(main)),
        Symbol::Rule(Rule::Bot1) => r"(\bot_1)".into(),
        Symbol::Rule(Rule::Bot2) => r"(\bot_2)".into(),
        Symbol::Rule(other) => format!("(\\mathsf{{{other}}})"),
    };
    (true, math)
}

fn greek(letter: char) -> Option<&'static str> {
    GREEK
        .iter()
        .find(|&&(_, known)| known == letter)
        .map(|&(command, _)| command)
}

fn name(Name { stem, subscript }: &Name, font: &str) -> String {
    let base = stem.trim_end_matches('\'');
    let letters = match base.chars().exactly_one().ok().and_then(greek) {
        Some(command) => format!("{{\\{command}}}"),
        None if base.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
            format!("\\math{font}{{{base}}}")
        }
        None => format!("\\mbox{{\\text{font}{{{}}}}}", escape(base)),
    };
    let lowered = if subscript.is_empty() {
        String::new()
    } else {
        format!("_{{{subscript}}}")
    };
    letters + &lowered + &stem[base.len()..]
}

/// Any text as text, in the fonts that every LaTeX has. A character with no glyph there is
/// shown by its code point.
fn escape(text: &str) -> String {
    const ACCENTS: [(char, char); 14] = [
        ('\u{300}', '`'),
        ('\u{301}', '\''),
        ('\u{302}', '^'),
        ('\u{303}', '~'),
        ('\u{304}', '='),
        ('\u{306}', 'u'),
        ('\u{307}', '.'),
        ('\u{308}', '"'),
        ('\u{30a}', 'r'),
        ('\u{30b}', 'H'),
        ('\u{30c}', 'v'),
        ('\u{323}', 'd'),
        ('\u{327}', 'c'),
        ('\u{331}', 'b'),
    ];
    const LETTERS: [(char, &str); 11] = [
        ('ł', "l"),
        ('Ł', "L"),
        ('ø', "o"),
        ('Ø', "O"),
        ('ß', "ss"),
        ('æ', "ae"),
        ('Æ', "AE"),
        ('œ', "oe"),
        ('Œ', "OE"),
        ('ı', "i"),
        ('…', "ldots"),
    ];
    let escaped = |character: char| {
        let accented = character
            .nfd()
            .collect_tuple()
            .filter(|(base, _): &(char, char)| base.is_ascii_alphabetic());
        let accent = accented.and_then(|(base, mark)| {
            Some((base, ACCENTS.iter().find(|accent| accent.0 == mark)?.1))
        });
        match (
            character,
            greek(character),
            accent,
            LETTERS.iter().find(|letter| letter.0 == character),
        ) {
            (_, Some(command), ..) => format!("$\\{command}$"),
            _ if alphabets::is_declared(character) => character.into(),
            ('ș' | 'Ș' | 'ț' | 'Ț', ..) => {
                format!("\\textcommabelow{{{}}}", character.nfd().take(1).format(""))
            }
            // An accent above takes the place of the dot.
            (_, _, Some((base @ ('i' | 'j'), accent)), _) if !"bcd".contains(accent) => {
                format!("\\{accent}{{\\{base}}}")
            }
            (_, _, Some((base, accent)), _) => format!("\\{accent}{{{base}}}"),
            (.., Some((_, command))) => format!("\\{command}{{}}"),
            (' ' | '.' | ',' | '(' | ')' | '/' | '+' | '0'..='9' | 'a'..='z' | 'A'..='Z', ..) => {
                character.into()
            }
            ('-' | '\'' | ':' | ';' | '?' | '!' | '*' | '=' | '@', ..) => {
                format!("{{{character}}}")
            }
            ('_' | '#' | '%' | '&', ..) => format!("\\{character}"),
            ('!'..='~', ..) => format!("{{\\upshape\\ttfamily\\char{}}}", character as u32),
            _ => format!("{{\\scriptsize U+{:04X}}}", character as u32),
        }
    };
    text.chars().map(escaped).collect()
}

//! Phrases as styled Unicode text, for SVG and HTML.

use super::document::{Phrase, Symbol, words};
use super::metrics::{Type, width_in};
use crate::evidence::Rule;
use crate::problem::{Connective, Sign};
use crate::syntax::Operator;
use crate::text::is_right_to_left;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    Atom,
    Defined,
    Label(Sign),
    Element,
    /// A reference to a lemma that the drawing has.
    Link(usize),
}

impl Style {
    pub fn of(symbol: &Symbol) -> Self {
        match *symbol {
            Symbol::Atom(_) => Self::Atom,
            Symbol::Defined(_) => Self::Defined,
            Symbol::Label { sign, .. } => Self::Label(sign),
            Symbol::Element(_) => Self::Element,
            Symbol::Lemma(number, true) => Self::Link(number),
            _ => Self::Plain,
        }
    }

    /// Its class in SVG and HTML.
    pub fn class(self) -> Option<&'static str> {
        match self {
            Self::Plain | Self::Link(_) => None,
            Self::Atom => Some("atom"),
            Self::Defined => Some("name"),
            Self::Label(sign) => Some(if sign { "plus" } else { "minus" }),
            Self::Element => Some("element"),
        }
    }
}

#[derive(Clone)]
pub struct Run {
    pub style: Style,
    pub text: String,
    pub subscript: String,
    pub superscript: &'static str,
    /// What follows the scripts.
    pub tail: &'static str,
}

fn sign(sign: Sign) -> &'static str {
    if sign { "+" } else { "−" }
}

fn connective(connective: Connective) -> &'static str {
    Operator::Plain(connective).unicode().trim()
}

/// A rule's name, with its subscript and its superscript.
pub fn rule_name(rule: Rule) -> [&'static str; 3] {
    match rule {
        Rule::Decompose(main, value) => [connective(main), "", sign(value)],
        Rule::Congruence(main) => ["≡", "", connective(main)],
        Rule::Bot1 => ["⊥", "1", ""],
        Rule::Bot2 => ["⊥", "2", ""],
        other => [other.name_parts()[0], "", ""],
    }
}

pub fn dual_rule_name(main: Connective, sign: Sign) -> String {
    format!("({}{})", if sign { "¬" } else { "" }, connective(main))
}

impl Run {
    pub fn new(symbol: &Symbol) -> Self {
        let run = |text: &str| Self {
            style: Style::of(symbol),
            text: text.into(),
            subscript: String::new(),
            superscript: "",
            tail: "",
        };
        match symbol {
            Symbol::Words(text) => run(text),
            Symbol::Quoted(text) => run(text),
            Symbol::Atom(name) | Symbol::Defined(name) => Self {
                subscript: name.subscript.clone(),
                ..run(&name.stem)
            },
            Symbol::Operator(operator) => run(operator.unicode()),
            Symbol::Mention(operator) => run(operator.unicode().trim()),
            Symbol::Mark(mark) => run(mark.spellings().0),
            Symbol::Label {
                stem,
                number,
                sign: value,
            } => Self {
                subscript: number.to_string(),
                superscript: sign(*value),
                ..run(stem)
            },
            Symbol::Element(element) => run(&element.to_string()),
            Symbol::Lemma(number, _) => run(&format!("lemma {number}")),
            &Symbol::DualRule(main, sign) => run(&dual_rule_name(main, sign)),
            Symbol::Rule(rule) => {
                let [name, subscript, superscript] = rule_name(*rule);
                Self {
                    subscript: subscript.into(),
                    superscript,
                    tail: ")",
                    ..run(&format!("({name}"))
                }
            }
        }
    }

    /// Whether bidirectional layout could move this run past its neighbours.
    pub fn is_right_to_left(&self) -> bool {
        self.text.contains(is_right_to_left)
    }
}

/// Text for XML and HTML.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// Text for SVG or a page's title, between left-to-right marks if it needs them to keep its place.
/// Unlike isolation, these work in every viewer.
pub fn escape_in_place(text: &str) -> String {
    let mark = if text.contains(is_right_to_left) {
        "&#x200E;"
    } else {
        ""
    };
    format!("{mark}{}{mark}", escape(text))
}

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

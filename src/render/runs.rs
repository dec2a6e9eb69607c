//! Phrases as styled Unicode text, for the terminal, SVG and HTML.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use super::document::{Name, Symbol};
use crate::certificate::Rule;
use crate::formula::{Connective, Sign};
use crate::syntax::Operator;
use crate::text::{escape_json, is_right_to_left};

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

impl Run {
    pub fn new(symbol: &Symbol) -> Self {
        let run = |style: Style, text: &str| Self {
            style,
            text: text.into(),
            subscript: String::new(),
            superscript: "",
            tail: "",
        };
        let name = |style: Style, name: &Name| Self {
            subscript: name.subscript.clone(),
            ..run(style, &name.stem)
        };
        let rule = |text: &str, subscript: &str, superscript: &'static str| Self {
            subscript: subscript.into(),
            superscript,
            tail: ")",
            ..run(Style::Plain, &format!("({text}"))
        };
        match symbol {
            Symbol::Words(text) | Symbol::Quoted(text) => run(Style::Plain, text),
            Symbol::Atom(atom) => name(Style::Atom, atom),
            Symbol::Defined(defined) => name(Style::Defined, defined),
            Symbol::Operator(operator) => run(Style::Plain, operator.unicode()),
            Symbol::Mark(mark) => run(Style::Plain, mark.spellings().0),
            Symbol::Label {
                stem,
                number,
                sign: value,
            } => Self {
                subscript: number.to_string(),
                superscript: sign(*value),
                ..run(Style::Label(*value), stem)
            },
            Symbol::Element(element) => run(Style::Element, &element.to_string()),
            &Symbol::Lemma(number, is_drawn) => run(
                if is_drawn {
                    Style::Link(number)
                } else {
                    Style::Plain
                },
                &format!("lemma {number}"),
            ),
            &Symbol::Rule(Rule::Decompose(main, value)) => rule(connective(main), "", sign(value)),
            &Symbol::Rule(Rule::Congruence(main)) => rule("≡", "", connective(main)),
            Symbol::Rule(Rule::Bot1) => rule("⊥", "1", ""),
            Symbol::Rule(Rule::Bot2) => rule("⊥", "2", ""),
            Symbol::Rule(other) => rule(&other.to_string(), "", ""),
        }
    }

    /// Whether bidirectional layout could move this run past its neighbours.
    pub fn is_right_to_left(&self) -> bool {
        self.text.contains(is_right_to_left)
    }

    /// The text for a terminal. Only bidi marks could hold a right-to-left name in its place in a
    /// formula, and those are never printed, so it is spelled with escapes, as a problem file may.
    fn left_to_right(&self) -> Cow<'_, str> {
        if !matches!(self.style, Style::Atom | Style::Defined) || !self.is_right_to_left() {
            return Cow::Borrowed(&self.text);
        }
        let quote = if self.text.starts_with('"') { "" } else { "\"" };
        Cow::Owned(escape_json(format!("{quote}{}{quote}", self.text)))
    }

    /// On one line, with Unicode's own small digits and signs.
    pub fn flat(&self) -> String {
        let lowered = self
            .subscript
            .bytes()
            .filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0')));
        let raised = match self.superscript {
            "+" => "⁺",
            "−" => "⁻",
            other => other,
        };
        self.left_to_right()
            .chars()
            .chain(lowered)
            .chain(raised.chars())
            .chain(self.tail.chars())
            .collect()
    }
}

/// In terminal columns.
pub fn width(phrase: &[Symbol]) -> usize {
    phrase
        .iter()
        .map(|symbol| Run::new(symbol).flat().width())
        .sum()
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

/// Breaks a phrase into lines that `measure` finds no wider than `width`, at spaces if it can.
pub fn wrap(phrase: &[Symbol], width: usize, measure: impl Fn(&Run) -> usize) -> Vec<Vec<Run>> {
    let (mut lines, mut line, mut filled) = (Vec::new(), Vec::<Run>::new(), 0);
    for run in phrase.iter().map(Run::new) {
        let is_prose =
            run.style == Style::Plain && run.tail.is_empty() && run.text.trim().contains(' ');
        let pieces: Vec<Run> = if is_prose {
            run.text
                .split_inclusive(' ')
                .map(|word| Run::new(&Symbol::Words(word.into())))
                .collect()
        } else {
            vec![run]
        };
        for piece in pieces {
            if filled + measure(&piece) > width && !line.is_empty() {
                let space = line
                    .iter()
                    .rposition(|run| run.text.ends_with(' '))
                    .map_or(line.len(), |space| space + 1);
                let rest = line.split_off(space);
                lines.push(std::mem::replace(&mut line, rest));
                filled = line.iter().map(&measure).sum();
            }
            filled += measure(&piece);
            line.push(piece);
        }
    }
    lines.push(line);
    lines
}

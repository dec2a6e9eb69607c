//! Phrases as styled Unicode text, for SVG and HTML.

use crate::evidence::Rule;
use crate::problem::{Connective, Sign};
use crate::render::document::Symbol;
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

//! The many ways in which people write the symbols of SCI.

use crate::problem::Connective::{self, And, Ident, Iff, Implies, Or};
use crate::problem::Sign;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Constant(Sign),
    Not,
    Box,
    Diamond,
    Binary(Connective),
    /// A negated identity.
    Distinct,
    Turnstile,
    /// An opening bracket, with the one that must close it.
    Open(char),
    Close(char),
    Comma,
    Define,
    EmptySet,
    FullStop,
    /// A ruled line between items.
    Rule,
    End,
    /// Layout with no meaning; the lexer skips it.
    Space,
    Foreign(Foreign),
}

impl Kind {
    pub fn starts_formula(self) -> bool {
        self.is_prefix() || matches!(self, Self::Name | Self::Constant(_) | Self::Open(_))
    }

    pub fn ends_formula(self) -> bool {
        matches!(self, Self::Name | Self::Constant(_) | Self::Close(_))
    }

    /// Whether it stands between formulas.
    pub fn is_infix(self) -> bool {
        matches!(self, Self::Binary(_) | Self::Distinct | Self::Turnstile)
    }

    /// Whether it is an operator that stands before its one argument.
    pub fn is_prefix(self) -> bool {
        matches!(self, Self::Not | Self::Box | Self::Diamond)
    }
}

pub const NUMBER_HINT: &str =
    "an atom starts with a letter, and a number can name a problem, as in `1: p -> p`";

/// Something outside the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foreign {
    Quantifier,
    Converse,
    Xor,
    Strict,
    Slash,
    NegatedTurnstile,
    Environment,
    Colon,
    Number,
    Command,
    Quote,
    Bullet,
    Logic,
    Other,
}

impl Foreign {
    /// What is wrong with it, and a hint.
    pub fn complaint(self) -> (&'static str, &'static str) {
        match self {
            Self::Quantifier => (
                "is a quantifier, and SCI is a propositional logic",
                "write out the instances you need",
            ),
            Self::Converse => (
                "is not a connective",
                "turn it round and write `->`, or write `<->`",
            ),
            Self::Xor => ("is not a connective of SCI", "write `~(p <-> q)`"),
            Self::Strict => (
                "is not a connective of SCI",
                "write strict implication as `[](p -> q)`, and strict equivalence as `[](p <-> q)`",
            ),
            Self::Slash => (
                "is not a symbol of SCI",
                "put `,` between premises and `|-` before the conclusion, as in `p -> q, p |- q`",
            ),
            Self::NegatedTurnstile => (
                "is not a symbol of SCI",
                "write `|-`; the answer `invalid` says that the conclusion does not follow",
            ),
            Self::Environment => (
                "is not of an environment that lists formulas",
                "keep only the formulas, or an `equation`, `align`, `gather` or their like",
            ),
            Self::Colon => (
                "is out of place",
                "a name comes first on its line, as in `name: formula`; a comment starts with `#`",
            ),
            Self::Number => ("is not a formula", NUMBER_HINT),
            Self::Command => (
                "is not a LaTeX command for a symbol of SCI",
                r"the connectives are \neg, \to, \equiv, \land, \lor, \leftrightarrow, \Box and \Diamond",
            ),
            Self::Quote => (
                "is not a whole quoted name",
                "close it with `\"` on the same line",
            ),
            Self::Bullet => (
                "cannot start a line",
                "remove a bullet; to go on with a conjunction, write `&`",
            ),
            Self::Logic => (
                "names an unknown logic",
                "the logics are SCI, WB, WT (S4 under the box), WH (S5) and WF (classical)",
            ),
            Self::Other => (
                "is not a symbol of SCI",
                "the connectives are ~ [] <> = & | -> <->, and a comment starts with `#`",
            ),
        }
    }
}

/// The symbol that `text` starts with, and its length. Longer spellings come first.
pub fn symbol(text: &str) -> (Kind, usize) {
    match text.as_bytes() {
        [b'(', ..] => (Kind::Open(')'), 1),
        [b')', ..] => (Kind::Close(')'), 1),
        [b'[', b']', ..] => (Kind::Box, 2),
        [b'<', b'>', ..] => (Kind::Diamond, 2),
        [b'0'..=b'9', ..] => number(text),
        [b'<', b'-', b'-', b'>', ..] | [b'<', b'=', b'=', b'>', ..] => (Kind::Binary(Iff), 4),
        [b'<', b'-' | b'=', b'>', ..] => (Kind::Binary(Iff), 3),
        [b'<', b'-' | b'=', ..] => (Kind::Foreign(Foreign::Converse), 2),
        [b'-', b'-', b'>', ..] | [b'=', b'=', b'>', ..] => (Kind::Binary(Implies), 3),
        [b'-' | b'=', b'>', ..] => (Kind::Binary(Implies), 2),
        [b'=', b'=', ..] => (Kind::Binary(Ident), 2),
        [b'!', b'=', ..] => (Kind::Distinct, 2),
        [b'|', b'-' | b'=', ..] => (Kind::Turnstile, 2),
        [b'&', b'&', ..] | [b'/', b'\\', ..] => (Kind::Binary(And), 2),
        [b'|', b'|', ..] | [b'\\', b'/', ..] => (Kind::Binary(Or), 2),
        [b':', b'=', ..] => (Kind::Define, 2),
        [b'/', ..] if text[1..].trim_start_matches(' ').starts_with('∴') => (
            Kind::Turnstile,
            text.find('∴').unwrap_or(0) + '∴'.len_utf8(),
        ),
        _ => {
            let mut characters = text.chars();
            let Some(first) = characters.next() else {
                return (Kind::End, 0);
            };
            match (first, characters.next()) {
                ('=' | '≡', Some(stroke @ '\u{338}')) => {
                    (Kind::Distinct, first.len_utf8() + stroke.len_utf8())
                }
                ('−' | '–' | '—', Some('>')) => (Kind::Binary(Implies), first.len_utf8() + 1),
                _ => (character(first), first.len_utf8()),
            }
        }
    }
}

/// Of all that starts with a digit, only `1` and `0` are formulas.
fn number(text: &str) -> (Kind, usize) {
    let length = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    let kind = match &text[..length] {
        "1" => Kind::Constant(true),
        "0" => Kind::Constant(false),
        _ => Kind::Foreign(Foreign::Number),
    };
    (kind, length)
}

fn character(character: char) -> Kind {
    match character {
        '~' | '!' | '-' | '¬' | '∼' | '˜' | '−' | '～' | '￢' => Kind::Not,
        '=' | '≡' => Kind::Binary(Ident),
        '≠' | '≢' => Kind::Distinct,
        '&' | '^' | '∧' | '⋀' | '•' | '·' | '⋅' | '∙' => Kind::Binary(And),
        '|' | '∨' | '⋁' => Kind::Binary(Or),
        '→' | '⊃' | '⟶' | '⇒' | '⟹' => Kind::Binary(Implies),
        '↔' | '⟷' | '⇔' | '⟺' => Kind::Binary(Iff),
        '⊢' | '⊨' | '⊧' | '∴' => Kind::Turnstile,
        '∅' => Kind::EmptySet,
        '.' => Kind::FullStop,
        '[' => Kind::Open(']'),
        '{' => Kind::Open('}'),
        ']' | '}' => Kind::Close(character),
        ',' => Kind::Comma,
        '≔' => Kind::Define,
        '$'
        | '\u{1a}'
        | '\u{ad}'
        | '\u{200b}'..='\u{200f}'
        | '\u{2060}'
        | '\u{fe0e}'
        | '\u{fe0f}'
        | '\u{feff}' => Kind::Space,
        _ if character.is_whitespace() => Kind::Space,
        '⊤' => Kind::Constant(true),
        '⊥' | '⟂' => Kind::Constant(false),
        '□' | '◻' | '☐' | '⬜' | '◽' | '▫' | '▢' => Kind::Box,
        '◇' | '◊' | '⋄' | '♢' | '⬦' | '⬨' => Kind::Diamond,
        '∀' | '∃' => Kind::Foreign(Foreign::Quantifier),
        '←' | '⇐' | '⟵' => Kind::Foreign(Foreign::Converse),
        '⊕' | '⊻' => Kind::Foreign(Foreign::Xor),
        '⥽' | '⥼' | '≺' | '⊰' => Kind::Foreign(Foreign::Strict),
        '⊬' | '⊭' => Kind::Foreign(Foreign::NegatedTurnstile),
        '/' => Kind::Foreign(Foreign::Slash),
        ':' => Kind::Foreign(Foreign::Colon),
        _ => Kind::Foreign(Foreign::Other),
    }
}

/// The meaning of a word that is not an atom, in any case.
pub fn word(word: &str) -> Option<Kind> {
    const WORDS: [(&str, Kind); 12] = [
        ("not", Kind::Not),
        ("and", Kind::Binary(And)),
        ("or", Kind::Binary(Or)),
        ("implies", Kind::Binary(Implies)),
        ("ident", Kind::Binary(Ident)),
        ("equiv", Kind::Binary(Iff)),
        ("iff", Kind::Binary(Iff)),
        ("true", Kind::Constant(true)),
        ("false", Kind::Constant(false)),
        ("forall", Kind::Foreign(Foreign::Quantifier)),
        ("exists", Kind::Foreign(Foreign::Quantifier)),
        ("xor", Kind::Foreign(Foreign::Xor)),
    ];
    if !word.as_bytes().get(1).is_some_and(u8::is_ascii_alphabetic) {
        return None;
    }
    WORDS
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(word))
        .map(|&(_, kind)| kind)
}

/// The meaning of a LaTeX command, given without its backslash.
pub fn command(name: &str) -> Kind {
    match name {
        "neg" | "lnot" | "sim" => Kind::Not,
        "top" => Kind::Constant(true),
        "bot" | "perp" => Kind::Constant(false),
        "Box" | "square" | "Square" | "medsquare" | "mdlgwhtsquare" => Kind::Box,
        "Diamond" | "diamond" | "lozenge" | "diamondsuit" | "meddiamond" | "mdlgwhtdiamond" => {
            Kind::Diamond
        }
        "equiv" => Kind::Binary(Ident),
        "neq" | "ne" | "nequiv" => Kind::Distinct,
        "land" | "wedge" | "&" | "cdot" | "bullet" => Kind::Binary(And),
        "lor" | "vee" => Kind::Binary(Or),
        "to" | "rightarrow" | "longrightarrow" | "Rightarrow" | "Longrightarrow" | "implies"
        | "supset" => Kind::Binary(Implies),
        "leftrightarrow" | "longleftrightarrow" | "Leftrightarrow" | "Longleftrightarrow"
        | "iff" => Kind::Binary(Iff),
        "vdash" | "models" | "vDash" | "therefore" => Kind::Turnstile,
        "emptyset" | "varnothing" => Kind::EmptySet,
        "coloneqq" => Kind::Define,
        "{" | "lbrace" => Kind::Open('}'),
        "}" | "rbrace" => Kind::Close('}'),
        "lbrack" => Kind::Open(']'),
        "rbrack" => Kind::Close(']'),
        "" | " " | "," | ";" | ":" | "!" | ">" | "\\" | "(" | ")" | "[" | "]" | "quad"
        | "qquad" | "thinspace" | "enspace" => Kind::Space,
        "left" | "right" | "displaystyle" | "mathbin" | "mathrel" | "mathord" | "mathop" => {
            Kind::Space
        }
        _ if is_font(name) => Kind::Space,
        _ if matches!(
            name.trim_end_matches(['l', 'r']),
            "big" | "Big" | "bigg" | "Bigg"
        ) =>
        {
            Kind::Space
        }
        "forall" | "exists" => Kind::Foreign(Foreign::Quantifier),
        "leftarrow" | "Leftarrow" | "gets" => Kind::Foreign(Foreign::Converse),
        "oplus" | "veebar" => Kind::Foreign(Foreign::Xor),
        "strictif" | "strictfi" | "strictiff" | "prec" | "fishhookright" | "rightfishtail" => {
            Kind::Foreign(Foreign::Strict)
        }
        "nvdash" | "nvDash" => Kind::Foreign(Foreign::NegatedTurnstile),
        "begin" | "end" => Kind::Foreign(Foreign::Environment),
        _ => Kind::Foreign(Foreign::Command),
    }
}

/// Whether a LaTeX command only chooses a typeface.
pub fn is_font(name: &str) -> bool {
    matches!(
        name,
        "mathit"
            | "mathsf"
            | "mathrm"
            | "mathbf"
            | "mathtt"
            | "text"
            | "textit"
            | "textsf"
            | "textrm"
    )
}

//! Splits an SCI problem file into tokens, and notes where lines break.

pub mod label;
pub mod rows;

use std::borrow::Cow;
use std::ops::Range;

use super::commands;
use super::latex;
use super::logic_names::{loose_script, script_logic};
use super::names::{problem_name_length, read_name};
use super::spellings::{self, Foreign, Kind};
use crate::problem::Logic;
use rows::{Gap, Rows};

/// Holds the current token.
#[derive(Clone)]
pub struct Lexer<'a> {
    pub text: &'a str,
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    pub line: u32,
    /// Line breaks between the previous token and this one.
    pub breaks: u32,
    /// The normal form of a [`Kind::Name`].
    pub name: Cow<'a, str>,
    /// The logic that the subscript of a [`Kind::Turnstile`] names.
    pub logic: Option<Logic>,
    /// The kind and place of the previous token.
    pub previous: (Kind, Range<usize>),
    /// Whether the token stands in LaTeX's mathematics mode.
    pub in_math: bool,
    /// Where a `//` comment starts on the line of the previous token.
    pub slashes: Option<usize>,
    pub rows: Rows,
    pub gap: Gap<'a>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, offset: usize) -> Self {
        let mut lexer = Self {
            text,
            kind: Kind::End,
            start: offset,
            end: offset,
            line: 1,
            breaks: 0,
            name: "".into(),
            logic: None,
            previous: (Kind::End, offset..offset),
            in_math: false,
            slashes: None,
            rows: Rows::default(),
            gap: Gap::default(),
        };
        lexer.advance();
        lexer
    }

    pub fn place(&self) -> Range<usize> {
        self.start..self.end
    }

    pub fn source(&self) -> &'a str {
        &self.text[self.place()]
    }

    /// The lexer at the next token.
    pub fn peek(&self) -> Self {
        let mut next = self.clone();
        next.advance();
        next
    }

    /// Whether the token is the first of its line.
    pub fn starts_line(&self) -> bool {
        self.breaks > 0 || self.previous.0 == Kind::End
    }

    /// Whether the line of the previous token has ended.
    pub fn is_past_line(&self) -> bool {
        self.breaks > 0 || self.kind == Kind::End
    }

    pub fn advance(&mut self) {
        self.previous = (self.kind, self.place());
        self.slashes = None;
        self.breaks = 0;
        self.gap = Gap::default();
        loop {
            while self.text.as_bytes().get(self.end) == Some(&b' ') {
                self.end += 1;
            }
            self.start = self.end;
            let rest = &self.text[self.start..];
            let (kind, length) = match rest.as_bytes() {
                [b'(' | b')', ..] => spellings::symbol(rest),
                [b'\n', after @ ..] => {
                    self.line += 1;
                    self.breaks += 1;
                    // As in LaTeX, mathematics cannot run over a blank line.
                    self.in_math &= !after.starts_with(b"\n");
                    self.rows.has_shown_tab &= !after.starts_with(b"\n");
                    (Kind::Space, 1)
                }
                [b'#' | b'%', ..] | [b'/', b'/', ..] => {
                    if rest.starts_with('/') && !self.starts_line() {
                        self.slashes = Some(self.start);
                    }
                    (Kind::Space, rest.find('\n').unwrap_or(rest.len()))
                }
                [first, ..] if self.starts_line() && !first.is_ascii_alphanumeric() => {
                    Self::layout(rest).unwrap_or_else(|| self.token(rest))
                }
                _ => self.token(rest),
            };
            self.end += length;
            if kind == Kind::Turnstile {
                self.kind = self.turnstile();
                break;
            } else if kind != Kind::Space {
                self.kind = kind;
                break;
            }
        }
        if self.gap.ends_row {
            self.break_row();
        }
    }

    /// A ruled line or a bullet, either of which must be first on its line.
    #[inline(never)]
    fn layout(rest: &str) -> Option<(Kind, usize)> {
        if rest.starts_with('•') {
            return Some((Kind::Foreign(Foreign::Bullet), '•'.len_utf8()));
        }
        let is_stroke = |character: char| "-=_*~−–—─━═".contains(character);
        let after = rest.trim_start_matches(|character: char| {
            is_stroke(character) || " \t".contains(character)
        });
        let ruled = rest[..rest.len() - after.len()].trim_end();
        let is_alone =
            after.is_empty() || after.starts_with(['\n', '#', '%']) || after.starts_with("//");
        let is_long = ruled
            .chars()
            .filter(|&character| is_stroke(character))
            .nth(2)
            .is_some();
        (is_alone && is_long).then_some((Kind::Rule, ruled.len()))
    }

    /// Plain names and symbols, which are nearly all of a large file.
    #[inline]
    fn token(&mut self, rest: &'a str) -> (Kind, usize) {
        match rest.as_bytes() {
            [b'_', b'|', b'_', after @ ..]
                if !after.first().is_some_and(u8::is_ascii_alphanumeric) =>
            {
                (Kind::Constant(false), 3)
            }
            bytes @ [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
                let end: Option<usize> = bytes.iter().position(|&byte: &u8| !is_name_part(byte));
                let length: usize = end.unwrap_or(bytes.len());
                match bytes.get(length) {
                    Some(b'{' | b'^' | 0x80..) => self.typeset(rest),
                    _ => self.word(rest[..length].into(), length),
                }
            }
            [b'"' | b'$' | b'\\' | b'{' | 0x80.., ..] => self.typeset(rest),
            [b'&', ..] => self.ampersand(rest),
            [b',' | b';', ..] if self.is_row_punctuation(rest) => (Kind::FullStop, 1),
            _ => spellings::symbol(rest),
        }
    }

    /// A token with quotes, LaTeX or Unicode in it.
    #[inline(never)]
    fn typeset(&mut self, rest: &'a str) -> (Kind, usize) {
        match rest.as_bytes() {
            [b'"', ..] => return self.quoted(rest),
            [b'$', ..] => return self.dollar(rest),
            [b'\\', delimiter @ (b'(' | b'[' | b')' | b']'), ..] => {
                self.in_math = b"([".contains(delimiter);
                return (Kind::Space, 2);
            }
            [b'{', ..] => {
                if let Some(symbol) = latex::braced_symbol(rest) {
                    return symbol;
                }
            }
            _ => {}
        }
        match read_name(rest, self.in_math) {
            Some((name, length)) => self.word(name.into(), length),
            None if commands::starts_with_command(rest) => match self.layout_command(rest) {
                Some(length) => (Kind::Space, length),
                None => commands::command(rest),
            },
            None => spellings::symbol(rest),
        }
    }

    #[inline]
    fn word(&mut self, name: Cow<'a, str>, length: usize) -> (Kind, usize) {
        self.name = name;
        (spellings::word(&self.name).unwrap_or(Kind::Name), length)
    }

    fn quoted(&mut self, rest: &str) -> (Kind, usize) {
        let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
        match strings.next() {
            Some(Ok(name)) => {
                self.name = name.into();
                (Kind::Name, strings.byte_offset())
            }
            _ => (
                Kind::Foreign(Foreign::Quote),
                rest.find('\n').unwrap_or(rest.len()),
            ),
        }
    }

    fn dollar(&mut self, rest: &str) -> (Kind, usize) {
        if !self.in_math
            && let Some(length) = latex::dollar_constant(rest)
        {
            let sign = rest[1..].starts_with(['T', 't']);
            return (Kind::Constant(sign), length);
        }
        self.in_math = !self.in_math;
        (Kind::Space, if rest.starts_with("$$") { 2 } else { 1 })
    }

    /// Takes in the name of a logic that follows a turnstile, as in `\vdash_{SCI}`.
    fn turnstile(&mut self) -> Kind {
        self.logic = None;
        self.rows.is_past_turnstile = true;
        let after = &self.text[self.end..];
        let Some((script, length)) = latex::script(after).or_else(|| loose_script(after)) else {
            return Kind::Turnstile;
        };
        self.end += length;
        self.logic = script_logic(script);
        match self.logic {
            Some(_) => Kind::Turnstile,
            None => Kind::Foreign(Foreign::Logic),
        }
    }

    #[inline]
    pub fn is_keyword(&self, keyword: &str) -> bool {
        self.kind == Kind::Name && self.source().eq_ignore_ascii_case(keyword)
    }

    /// Whether a declaration or a named problem starts at this token.
    pub fn at_item_head(&self) -> bool {
        self.is_keyword("let")
            || self.is_keyword("assume")
            || self.at_logic_line()
            || self.at_axiom_line()
            || self.at_schema_line("lemma")
            || self.at_setting("language")
            || self.problem_name().is_some()
            || self.label().is_some()
    }

    /// Whether `logic` is followed by a word or number. Elsewhere it is an atom.
    pub fn at_logic_line(&self) -> bool {
        self.at_setting("logic")
    }

    /// The same for any keyword before a setting.
    pub fn at_setting(&self, keyword: &str) -> bool {
        if !self.is_keyword(keyword) {
            return false;
        }
        let next = self.peek();
        let is_word = matches!(next.kind, Kind::Name | Kind::Foreign(Foreign::Number));
        is_word && next.breaks == 0 && !next.at_turnstile()
    }

    /// Whether `axiom` is followed by what cannot follow an atom. A problem's name comes first.
    pub fn at_axiom_line(&self) -> bool {
        self.at_schema_line("axiom")
    }

    /// The same for any keyword before a schema.
    pub fn at_schema_line(&self, keyword: &str) -> bool {
        if !self.is_keyword(keyword) {
            return false;
        }
        let next = self.peek();
        let is_formula = next.kind.starts_formula() && !next.at_turnstile();
        next.breaks == 0 && (is_formula || next.axiom_name().is_some() || next.label().is_some())
    }

    /// If `name :=` starts at this token, the name and the offset after the sign.
    pub fn axiom_name(&self) -> Option<(&str, usize)> {
        if self.kind == Kind::Name {
            let next = self.peek();
            if next.kind == Kind::Define && next.breaks == 0 {
                return Some((&self.name, next.end));
            }
        }
        // As with problems, a name may be a number or several words.
        let rest = &self.text[self.start..];
        let length = problem_name_length(rest);
        let (kind, sign_length) = match &rest[length..] {
            "" => return None,
            after => spellings::symbol(after),
        };
        (kind == Kind::Define).then(|| (rest[..length].trim(), self.start + length + sign_length))
    }

    /// Whether a new line starts with a problem's name, which may look like a connective, as `and:` does.
    #[inline]
    pub fn at_next_name(&self) -> bool {
        self.breaks > 0 && self.problem_name().is_some()
    }

    /// Whether a conclusion follows. `therefore` is an atom wherever an atom can stand.
    pub fn at_turnstile(&self) -> bool {
        if !self.is_keyword("therefore") {
            return self.kind == Kind::Turnstile;
        }
        let next = self.peek();
        let follows_formula = self.breaks == 0
            && (self.previous.0.ends_formula() || self.previous.0 == Kind::FullStop);
        let is_name = self.starts_line() && self.problem_name().is_some();
        follows_formula || (next.breaks == 0 && next.kind.starts_formula() && !is_name)
    }

    /// Whether this is `∴` or its like, which must have premises before it.
    pub fn at_therefore(&self) -> bool {
        self.at_turnstile()
            && (self.source().contains('∴')
                || self.source().to_ascii_lowercase().contains("therefore"))
    }

    /// If `name:` starts at this token, the name and the offset after its colon.
    pub fn problem_name(&self) -> Option<(&str, usize)> {
        let rest = &self.text[self.start..];
        let (name, length) = if self.kind == Kind::Name && rest.starts_with('"') {
            (&*self.name, self.end - self.start)
        } else {
            let length = problem_name_length(rest);
            (rest[..length].trim(), length)
        };
        let has_colon = rest[length..].starts_with(':') && !rest[length..].starts_with(":=");
        (has_colon && length > 0).then_some((name, self.start + length + 1))
    }

    /// Goes on with the first token after `offset`, which must be on the current line.
    pub fn skip_to(&mut self, offset: usize) {
        self.end = offset;
        self.advance();
    }
}

/// Whether this is an ASCII character that continues a name.
#[inline]
fn is_name_part(byte: u8) -> bool {
    const TABLE: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte: u8 = 0;
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'');
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

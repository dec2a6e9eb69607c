//! Splits an SCI problem file into tokens, and notes where lines break.

use std::borrow::Cow;
use std::ops::Range;

use super::names::{command_name, problem_name_length, read_name};
use super::spellings::{self, Foreign, Kind};
use crate::formula::Connective;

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
    /// The kind and place of the previous token.
    pub previous: (Kind, Range<usize>),
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, offset: usize) -> Self {
        let previous = (Kind::End, offset..offset);
        let mut lexer =
            Self { text, kind: Kind::End, start: offset, end: offset, line: 1, breaks: 0, name: "".into(), previous };
        lexer.advance();
        lexer
    }

    pub fn place(&self) -> Range<usize> {
        self.start..self.end
    }

    pub fn source(&self) -> &'a str {
        &self.text[self.place()]
    }

    pub fn advance(&mut self) {
        self.previous = (self.kind, self.place());
        let (bytes, first_line) = (self.text.as_bytes(), self.line);
        loop {
            self.start = self.end;
            let (kind, length) = match bytes[self.start..] {
                [b' ', ..] => (Kind::Space, 1),
                [b'\n', ..] => {
                    self.line += 1;
                    (Kind::Space, 1)
                }
                [b'#' | b'%', ..] | [b'/', b'/', ..] => {
                    (Kind::Space, self.text[self.start..].find('\n').unwrap_or(bytes.len() - self.start))
                }
                _ => self.token(&self.text[self.start..]),
            };
            self.end += length;
            if kind != Kind::Space {
                self.kind = kind;
                self.breaks = self.line - first_line;
                return;
            }
        }
    }

    fn token(&mut self, rest: &'a str) -> (Kind, usize) {
        match rest.as_bytes() {
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
                let length = rest
                    .bytes()
                    .take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\'')
                    .count();
                if rest.as_bytes().get(length).is_none_or(|&next| next.is_ascii() && next != b'{' && next != b'^') {
                    return self.word(rest[..length].into(), length);
                }
            }
            [b'"', ..] => return self.quoted(rest),
            [b'\\' | b'{' | 0x80.., ..] => {}
            _ => return spellings::symbol(rest),
        }
        match (read_name(rest), rest.strip_prefix('\\')) {
            (Some((name, length)), _) => self.word(name.into(), length),
            (None, Some(command)) if !command.starts_with('/') => Self::command(command),
            (None, _) => spellings::symbol(rest),
        }
    }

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
            _ => (Kind::Foreign(Foreign::Quote), rest.find('\n').unwrap_or(rest.len())),
        }
    }

    /// A LaTeX command; `text` starts after its backslash.
    fn command(text: &str) -> (Kind, usize) {
        let name = command_name(text);
        if name == "not" {
            let negated = text[name.len()..].trim_start_matches(' ');
            let (kind, length) = match negated.strip_prefix('\\').map(command_name) {
                Some(command) => (spellings::command(command), command.len() + 1),
                None => spellings::symbol(negated),
            };
            if kind == Kind::Binary(Connective::Ident) {
                return (Kind::Distinct, 1 + text.len() - negated.len() + length);
            }
        }
        (spellings::command(name), name.len() + 1)
    }

    pub fn is_keyword(&self, keyword: &str) -> bool {
        self.kind == Kind::Name && self.source().eq_ignore_ascii_case(keyword)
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

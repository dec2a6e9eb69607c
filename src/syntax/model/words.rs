//! The lines and words of a typed model, with their places.

use std::ops::Range;

use crate::syntax::error::{Mistake, quote};

#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    offset: usize,
}

impl Word<'_> {
    pub fn place(self) -> Range<usize> {
        self.offset..self.offset + self.text.len()
    }

    pub fn mistake(self, message: impl Into<String>) -> Mistake {
        Mistake::new(self.place(), message)
    }

    pub fn twice(self) -> Mistake {
        self.mistake(format!("{} is given twice", quote(self.text)))
    }
}

pub struct Line<'a> {
    /// It starts with a word, or is empty.
    rest: &'a str,
    offset: usize,
    pub number: usize,
}

/// The lines that are not blank, comments or rules.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut offset = 0;
    let all = text.split('\n').zip(1..).map(move |(rest, number)| {
        let mut line = Line {
            rest,
            offset,
            number,
        };
        offset += rest.len() + 1;
        line.advance(0);
        line
    });
    all.filter(|line| !line.is_done() && !is_rule(line.rest))
}

fn is_rule(text: &str) -> bool {
    text.starts_with("--") && text.trim_end().chars().all(|mark| "-+|".contains(mark))
}

fn is_gap(character: char) -> bool {
    character.is_whitespace() || character == ','
}

impl<'a> Line<'a> {
    pub fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    /// Passes `length` bytes, and the gap or comment after them.
    fn advance(&mut self, length: usize) {
        let next = self.rest[length..].trim_start_matches(is_gap);
        if next.is_empty() || next.starts_with('#') {
            self.offset += length;
            self.rest = "";
        } else {
            self.offset += self.rest.len() - next.len();
            self.rest = next;
        }
    }

    fn peek(&self) -> Word<'a> {
        let length = if self.rest.starts_with('|') {
            1
        } else {
            let ends_word = |character: char| is_gap(character) || "|#".contains(character);
            let plain = || self.rest.find(ends_word).unwrap_or(self.rest.len());
            string_length(self.rest).unwrap_or_else(plain)
        };
        Word {
            text: &self.rest[..length],
            offset: self.offset,
        }
    }

    pub fn word(&mut self, expected: &str) -> Result<Word<'a>, Mistake> {
        let word = self.peek();
        if self.is_done() {
            return Err(word.mistake(format!("the line ends too early: expected {expected}")));
        }
        self.advance(word.text.len());
        Ok(word)
    }

    pub fn words(mut self) -> impl Iterator<Item = Word<'a>> {
        std::iter::from_fn(move || self.word("a word").ok())
    }

    pub fn skip_bar(&mut self) {
        if self.rest.starts_with('|') {
            self.advance(1);
        }
    }

    pub fn end(&self, hint: &str) -> Result<(), Mistake> {
        if self.is_done() {
            return Ok(());
        }
        let word = self.peek();
        let message = format!("unexpected {}", quote(word.text));
        Err(word.mistake(message).hint(hint))
    }
}

/// The bytes of the JSON string that starts the text, if one does.
fn string_length(text: &str) -> Option<usize> {
    if !text.starts_with('"') {
        return None;
    }
    let mut strings = serde_json::Deserializer::from_str(text).into_iter::<String>();
    strings.next()?.ok()?;
    Some(strings.byte_offset())
}

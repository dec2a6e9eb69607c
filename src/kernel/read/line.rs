//! The words of one line of a certificate.

use super::{Malformed, Read};
use crate::kernel::formula::{Dag, Id, Sign};

pub struct Line<'a> {
    rest: &'a str,
    number: usize,
}

impl<'a> Line<'a> {
    pub fn new(text: &'a str, number: usize) -> Self {
        Self {
            rest: text.trim_ascii(),
            number,
        }
    }

    pub fn fail<T>(&self, message: impl Into<String>) -> Read<T> {
        Err(Malformed {
            line: self.number,
            message: message.into(),
        })
    }

    pub fn unknown<T>(&self, what: &str, word: &str) -> Read<T> {
        self.fail(format!("unknown {what} {}", shown(word)))
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn end(&self) -> Read<()> {
        if self.is_done() {
            Ok(())
        } else {
            self.fail(format!("unexpected {}", shown(self.rest)))
        }
    }

    fn split(&self) -> (&'a str, &'a str) {
        let end = self
            .rest
            .bytes()
            .position(|byte| byte.is_ascii_whitespace())
            .unwrap_or(self.rest.len());
        (&self.rest[..end], self.rest[end..].trim_ascii_start())
    }

    pub fn word(&mut self) -> Read<&'a str> {
        let (word, rest) = self.split();
        self.rest = rest;
        if word.is_empty() {
            self.fail("the line ends too early")
        } else {
            Ok(word)
        }
    }

    pub fn accept(&mut self, keyword: &str) -> bool {
        let (word, rest) = self.split();
        if word == keyword {
            self.rest = rest;
        }
        word == keyword
    }

    pub fn expect(&mut self, keyword: &str) -> Read<()> {
        if self.accept(keyword) {
            Ok(())
        } else {
            self.fail(format!("expected `{keyword}`"))
        }
    }

    /// A JSON string.
    pub fn string(&mut self) -> Read<String> {
        let mut values = serde_json::Deserializer::from_str(self.rest).into_iter::<String>();
        let Some(Ok(text)) = values.next() else {
            return self.fail("expected a string in double quotes");
        };
        self.rest = self.rest[values.byte_offset()..].trim_ascii_start();
        Ok(text)
    }

    pub fn has_number(&self) -> bool {
        self.rest.starts_with(|first: char| first.is_ascii_digit())
    }

    pub fn number_in(&self, word: &str) -> Read<u32> {
        match word.parse() {
            Ok(number) if !word.starts_with('+') => Ok(number),
            _ => self.fail(format!(
                "expected a number below 2^32, found {}",
                shown(word)
            )),
        }
    }

    pub fn number(&mut self) -> Read<u32> {
        let word = self.word()?;
        self.number_in(word)
    }

    /// A number that counts from 1, as an index from 0.
    pub fn index_in(&self, word: &str) -> Read<u32> {
        self.number_in(word)?
            .checked_sub(1)
            .map_or_else(|| self.fail("0 is out of range: numbering starts at 1"), Ok)
    }

    pub fn index(&mut self) -> Read<u32> {
        let word = self.word()?;
        self.index_in(word)
    }

    /// The number of an item that follows `before` others.
    pub fn serial(&mut self, before: usize, item: &str) -> Read<()> {
        if self.index()? as usize == before {
            Ok(())
        } else {
            self.fail(format!("expected {item} {}", before + 1))
        }
    }

    pub fn formula_in(&self, word: &str, dag: &Dag) -> Read<Id> {
        let id = Id(self.index_in(word)?);
        if id.index() < dag.len() {
            Ok(id)
        } else {
            self.fail(format!(
                "formula {word} is out of range: no earlier line defines it"
            ))
        }
    }

    pub fn formula(&mut self, dag: &Dag) -> Read<Id> {
        let word = self.word()?;
        self.formula_in(word, dag)
    }

    /// The number of a disjunct; no rule has more than four.
    pub fn disjunct_in(&self, word: &str) -> Read<u8> {
        let index = self.index_in(word)?;
        if index < 4 {
            Ok(index as u8)
        } else {
            self.fail(format!("disjunct {word} is out of range"))
        }
    }

    pub fn disjunct(&mut self) -> Read<u8> {
        let word = self.word()?;
        self.disjunct_in(word)
    }

    /// A word that ends in a sign, split in two.
    pub fn signed<'w>(&self, word: &'w str) -> Read<(&'w str, Sign)> {
        match word.strip_suffix(['+', '-']) {
            Some(stem) => Ok((stem, word.ends_with('+'))),
            None => self.fail(format!("expected a sign at the end of {}", shown(word))),
        }
    }
}

/// Input as it may safely stand in a message.
fn shown(text: &str) -> String {
    format!(
        "`{}`",
        text.chars()
            .take(40)
            .flat_map(char::escape_debug)
            .collect::<String>()
    )
}

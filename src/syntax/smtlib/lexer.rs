//! Splits an SMT-LIB script into tokens.

use std::ops::Range;

use crate::syntax::error::{Mistake, quote};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Open,
    Close,
    /// Without its bars, if it is quoted.
    Symbol(&'a str),
    Keyword(&'a str),
    /// A number or a string.
    Literal(&'a str),
    End,
}

pub struct Lexer<'a> {
    text: &'a str,
    /// Where the last token starts and ends. Setting `end` moves the lexer.
    pub start: usize,
    pub end: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, start: 0, end: 0 }
    }

    pub fn place(&self) -> Range<usize> {
        self.start..self.end
    }

    /// An error at the last token.
    pub fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake::new(self.place(), message)
    }

    pub fn unexpected(&self, expected: &str) -> Mistake {
        let found =
            if self.start == self.end { "the end of the input".into() } else { quote(&self.text[self.place()]) };
        self.mistake(format!("expected {expected}, found {found}"))
    }

    #[inline]
    pub fn token(&mut self) -> Result<Token<'a>, Mistake> {
        let bytes = self.text.as_bytes();
        loop {
            self.start = self.end;
            let Some(&first) = bytes.get(self.start) else { return Ok(Token::End) };
            self.end += 1;
            match first {
                b'(' => return Ok(Token::Open),
                b')' => return Ok(Token::Close),
                ..=b' ' => {}
                b';' => self.end = self.text[self.end..].find('\n').map_or(bytes.len(), |length| self.end + length),
                b'|' => return self.delimited('|').map(Token::Symbol),
                // A doubled quote reads as two strings, which are skipped alike.
                b'"' => return self.delimited('"').map(Token::Literal),
                _ => {
                    let is_inside = |&&byte: &&u8| byte > b' ' && !matches!(byte, b'(' | b')' | b';' | b'|' | b'"');
                    self.end += bytes[self.end..].iter().take_while(is_inside).count();
                    let word = &self.text[self.place()];
                    return Ok(match first {
                        b':' => Token::Keyword(word),
                        b'0'..=b'9' | b'#' => Token::Literal(word),
                        _ => Token::Symbol(word),
                    });
                }
            }
        }
    }

    fn delimited(&mut self, delimiter: char) -> Result<&'a str, Mistake> {
        let length =
            self.text[self.end..].find(delimiter).ok_or_else(|| self.mistake("this quote is never closed").fatal())?;
        self.end += length + 1;
        Ok(&self.text[self.start + 1..self.end - 1])
    }

    /// Takes the next token if it is this one.
    pub fn accept(&mut self, wanted: Token<'_>) -> Result<bool, Mistake> {
        let before = self.place();
        let is_wanted = self.token()? == wanted;
        if !is_wanted {
            (self.start, self.end) = (before.start, before.end);
        }
        Ok(is_wanted)
    }

    pub fn open(&mut self) -> Result<(), Mistake> {
        if self.token()? == Token::Open { Ok(()) } else { Err(self.unexpected("`(`")) }
    }

    pub fn close(&mut self) -> Result<(), Mistake> {
        if self.token()? == Token::Close { Ok(()) } else { Err(self.unexpected("`)`")) }
    }

    pub fn symbol(&mut self) -> Result<&'a str, Mistake> {
        if let Token::Symbol(symbol) = self.token()? { Ok(symbol) } else { Err(self.unexpected("a symbol")) }
    }

    /// A numeral and the closing bracket, or `default` at the bracket alone.
    pub fn last_numeral(&mut self, default: u64) -> Result<u64, Mistake> {
        match self.token()? {
            Token::Close => Ok(default),
            Token::Literal(digits) => {
                let numeral = digits.parse().map_err(|_| self.unexpected("a numeral below 2^64"))?;
                self.close().map(|()| numeral)
            }
            _ => Err(self.unexpected("a numeral")),
        }
    }

    /// Skips to the end of the list that is open.
    pub fn skip_list(&mut self) -> Result<(), Mistake> {
        let mut depth = 1_usize;
        while depth > 0 {
            match self.token()? {
                Token::Open => depth += 1,
                Token::Close => depth -= 1,
                Token::End => return Err(self.unexpected("`)`").fatal()),
                _ => {}
            }
        }
        Ok(())
    }
}

//! Splits an SMT-LIB script into tokens.

use std::ops::Range;

use crate::syntax::damaged;
use crate::syntax::error::{Mistake, quote};
use crate::syntax::line_ends::UNICODE_BREAKS;
use crate::text::Decoded;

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
    decoded: &'a Decoded<'a>,
    text: &'a str,
    /// Whether tokens may hold damaged bytes, because nothing will read them.
    is_skimming: bool,
    /// The first lone CR that ends a comment with more to come before a LF. Some solvers read on.
    pub doubtful_comment_end: Option<usize>,
    /// Where the last token starts and ends. Setting `end` moves the lexer.
    pub start: usize,
    pub end: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(decoded: &'a Decoded<'a>) -> Self {
        Self {
            decoded,
            text: &decoded.text,
            is_skimming: false,
            doubtful_comment_end: None,
            start: 0,
            end: 0,
        }
    }

    pub fn place(&self) -> Range<usize> {
        self.start..self.end
    }

    /// An error at the last token.
    pub fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake::new(self.place(), message)
    }

    pub fn unexpected(&self, expected: &str) -> Mistake {
        let found = if self.start == self.end {
            "the end of the input".into()
        } else {
            quote(&self.text[self.place()])
        };
        self.mistake(format!("expected {expected}, found {found}"))
    }

    #[inline]
    pub fn token(&mut self) -> Result<Token<'a>, Mistake> {
        let bytes = self.text.as_bytes();
        loop {
            self.start = self.end;
            let Some(&first) = bytes.get(self.start) else {
                return Ok(Token::End);
            };
            self.end += 1;
            match first {
                b'(' => return Ok(Token::Open),
                b')' => return Ok(Token::Close),
                ..=b' ' => {}
                b';' => self.skip_comment(),
                b'|' => return self.delimited('|').map(Token::Symbol),
                // A doubled quote reads as two strings, which are skipped alike.
                b'"' => return self.delimited('"').map(Token::Literal),
                _ => {
                    let rest: &[u8] = &bytes[self.start..];
                    let length = rest.iter().position(|&byte: &u8| !is_in_word(byte));
                    self.end = self.start + length.unwrap_or(rest.len());
                    if bytes.get(self.end).is_some_and(|byte| !byte.is_ascii())
                        && !self.finish_unicode_word()?
                    {
                        continue;
                    }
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

    /// Only LF and CR end a comment.
    fn skip_comment(&mut self) {
        let rest = &self.text.as_bytes()[self.end..];
        let length = rest
            .iter()
            .position(|&byte| matches!(byte, b'\n' | b'\r'))
            .unwrap_or(rest.len());
        self.end += length;
        if let [b'\r', next, ..] = rest[length..]
            && !matches!(next, b'\n' | b'\r')
        {
            self.doubtful_comment_end.get_or_insert(self.end);
        }
    }

    /// Reads on in a word that is not ASCII. A Unicode line break is a blank here: false if the
    /// word turns out to be one.
    #[cold]
    fn finish_unicode_word(&mut self) -> Result<bool, Mistake> {
        let rest = &self.text[self.start..];
        if let Some(after) = rest.strip_prefix(UNICODE_BREAKS) {
            self.end = self.text.len() - after.len();
            return Ok(false);
        }
        let ends_word = |next: char| {
            UNICODE_BREAKS.contains(&next) || (next.is_ascii() && !is_in_word(next as u8))
        };
        self.end = self.start + rest.find(ends_word).unwrap_or(rest.len());
        self.intact().map(|()| true)
    }

    /// All damaged bytes decode alike, so two different symbols would become one.
    fn intact(&self) -> Result<(), Mistake> {
        if self.is_skimming {
            Ok(())
        } else {
            damaged(self.decoded, self.place()).map_err(Mistake::fatal)
        }
    }

    fn delimited(&mut self, delimiter: char) -> Result<&'a str, Mistake> {
        let length = self.text[self.end..]
            .find(delimiter)
            .ok_or_else(|| self.mistake("this quote is never closed").fatal())?;
        self.end += length + 1;
        self.intact()?;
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
        if self.token()? == Token::Open {
            Ok(())
        } else {
            Err(self.unexpected("`(`"))
        }
    }

    pub fn close(&mut self) -> Result<(), Mistake> {
        if self.token()? == Token::Close {
            Ok(())
        } else {
            Err(self.unexpected("`)`"))
        }
    }

    pub fn symbol(&mut self) -> Result<&'a str, Mistake> {
        if let Token::Symbol(symbol) = self.token()? {
            Ok(symbol)
        } else {
            Err(self.unexpected("a symbol"))
        }
    }

    /// A numeral and the closing bracket, or `default` at the bracket alone.
    pub fn last_numeral(&mut self, default: u64) -> Result<u64, Mistake> {
        match self.token()? {
            Token::Close => Ok(default),
            Token::Literal(digits) => {
                let numeral = digits
                    .parse()
                    .map_err(|_| self.unexpected("a numeral below 2^64"))?;
                self.close().map(|()| numeral)
            }
            _ => Err(self.unexpected("a numeral")),
        }
    }

    /// Skips to the end of the list that is open, whatever bytes it holds.
    pub fn skim_list(&mut self) -> Result<(), Mistake> {
        self.is_skimming = true;
        let result = self.skip_list();
        self.is_skimming = false;
        result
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

/// Whether this is an ASCII character that continues a word.
#[inline]
fn is_in_word(byte: u8) -> bool {
    const TABLE: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte: u8 = b'!';
        while byte.is_ascii() {
            table[byte as usize] = !matches!(byte, b'(' | b')' | b';' | b'|' | b'"');
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

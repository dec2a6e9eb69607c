//! Reads lists of formulas, and the turnstile between two of them.

use std::ops::Range;

use super::formula::Parser;
use crate::limits;
use crate::problem::{Logic, Premise};
use crate::syntax::at_most;
use crate::syntax::error::Mistake;
use crate::syntax::tokens::lexer::Lexer;
use crate::syntax::tokens::spellings::Kind;

/// The formulas of one problem.
pub struct Sequent {
    pub left: Vec<Premise>,
    /// What follows the turnstile, if there is one.
    pub right: Option<Vec<Premise>>,
    /// The offset of a turnstile that starts its line.
    pub leading_turnstile: Option<usize>,
    /// The logic that the turnstile names, and the turnstile's place.
    pub logic: Option<(Logic, Range<usize>)>,
}

impl Parser<'_> {
    /// `stored` premises count towards the limit already.
    pub fn sequent(&mut self, stored: usize) -> Result<Sequent, Mistake> {
        let left = if self.lexer.at_turnstile() {
            Vec::new()
        } else {
            self.list(stored)?
        };
        // In an argument laid out for print, a full stop or a ruled line comes before `∴`.
        while matches!(self.lexer.kind, Kind::FullStop | Kind::Rule)
            && self.lexer.peek().at_therefore()
        {
            self.lexer.advance();
        }
        // After a blank line, `|- p` is a problem of its own.
        let is_apart = self.lexer.breaks > 1 && !left.is_empty() && !self.lexer.at_therefore();
        if !self.lexer.at_turnstile() || is_apart {
            return Ok(Sequent {
                left,
                right: None,
                leading_turnstile: None,
                logic: None,
            });
        }
        let leading_turnstile = self.lexer.starts_line().then_some(self.lexer.start);
        let is_symbol = self.lexer.kind == Kind::Turnstile;
        let named = self.lexer.logic.filter(|_| is_symbol);
        let logic = named.map(|logic| (logic, self.lexer.place()));
        let right = self.conclusions(stored, stored + left.len() > 0)?;
        Ok(Sequent {
            left,
            right: Some(right),
            leading_turnstile,
            logic,
        })
    }

    /// Reads the turnstile and what follows it, which may be nothing if there are premises.
    fn conclusions(&mut self, stored: usize, has_premises: bool) -> Result<Vec<Premise>, Mistake> {
        let (turnstile, is_therefore) = (self.lexer.start, self.lexer.at_therefore());
        self.doubts.turnstile(&self.lexer);
        self.lexer.advance();
        if is_therefore && self.lexer.kind == Kind::Comma {
            self.lexer.advance();
        }
        if has_premises && !is_therefore && ends_sequent(&self.lexer) {
            return Ok(Vec::new());
        }
        let is_indented = !self.lexer.text[..self.lexer.start].ends_with('\n');
        if has_premises && (self.lexer.breaks > 1 || (self.lexer.breaks == 1 && !is_indented)) {
            self.doubts.notes.add("far conclusion", turnstile, || {
                "the conclusion is taken from a later line; for none, write a full stop after the turnstile".into()
            });
        }
        self.list(stored)
    }

    /// Formulas and sets of formulas, with commas between them.
    pub fn list(&mut self, stored: usize) -> Result<Vec<Premise>, Mistake> {
        let mut list = Vec::new();
        loop {
            if self.lexer.kind == Kind::EmptySet {
                self.lexer.advance();
            } else if opens_set(&self.lexer) {
                self.set(stored, &mut list)?;
            } else {
                self.member(stored, &mut list)?;
            }
            if self.lexer.kind != Kind::Comma {
                return Ok(list);
            }
            self.lexer.advance();
            if self.lexer.at_therefore() {
                return Ok(list);
            }
        }
    }

    fn set(&mut self, stored: usize, list: &mut Vec<Premise>) -> Result<(), Mistake> {
        let opening = self.lexer.place();
        self.lexer.advance();
        self.in_set = true;
        let mut has_more = self.lexer.kind != Kind::Close('}');
        while has_more {
            self.member(stored, list)?;
            has_more = self.lexer.kind == Kind::Comma;
            if has_more {
                self.lexer.advance();
            }
        }
        self.in_set = false;
        match self.lexer.kind {
            Kind::Close('}') => self.lexer.advance(),
            Kind::End | Kind::Turnstile => {
                return Err(Mistake::new(opening, "this bracket is never closed")
                    .unfinished(self.lexer.kind == Kind::End));
            }
            _ => return Err(self.unexpected("a comma or `}`")),
        }
        Ok(())
    }

    fn member(&mut self, stored: usize, list: &mut Vec<Premise>) -> Result<(), Mistake> {
        let line = self.lexer.line;
        at_most(
            stored + list.len() + 1,
            limits::PREMISES,
            "premises",
            self.lexer.place(),
        )?;
        list.push(Premise {
            formula: self.formula()?,
            line,
        });
        Ok(())
    }
}

/// Whether these braces hold a list, and so are not the brackets of a formula.
fn opens_set(lexer: &Lexer<'_>) -> bool {
    if lexer.kind != Kind::Open('}') {
        return false;
    }
    let mut ahead = lexer.peek();
    if ahead.kind == Kind::Close('}') {
        return true;
    }
    let mut depth = 0_usize;
    loop {
        match ahead.kind {
            Kind::Comma => return depth == 0,
            Kind::Open(_) => depth += 1,
            Kind::Close(_) if depth > 0 => depth -= 1,
            Kind::Close(_) | Kind::Turnstile | Kind::End => return false,
            _ => {}
        }
        ahead.advance();
    }
}

/// Whether the token after a turnstile cannot start its conclusion.
fn ends_sequent(lexer: &Lexer<'_>) -> bool {
    if matches!(lexer.kind, Kind::End | Kind::Rule | Kind::FullStop) {
        return true;
    } else if lexer.breaks == 0 {
        return false;
    }
    let mut ahead = lexer.clone();
    while ahead.kind != Kind::End && ahead.kind != Kind::Turnstile && ahead.line == lexer.line {
        ahead.advance();
    }
    let line_has_turnstile = ahead.kind == Kind::Turnstile && ahead.line == lexer.line;
    line_has_turnstile || lexer.at_item_head()
}

//! Parses one formula by operator precedence, with explicit stacks.

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashMap;

use super::ambiguity::ambiguity;
use super::lexer::Lexer;
use super::spellings::Kind;
use crate::formula::{Connective, Dag, Form, Id, Spelling};
use crate::syntax::error::{Mistake, quote};
use crate::syntax::{within_limit, within_nesting};

/// An operator or opening bracket that waits for its right side.
struct Pending {
    kind: Kind,
    place: Range<u32>,
}

impl Pending {
    fn place(&self) -> Range<usize> {
        self.place.start as usize..self.place.end as usize
    }
}

fn binding(kind: Kind) -> u8 {
    match kind {
        Kind::Not => 6,
        Kind::Binary(Connective::Ident) | Kind::Distinct => IDENTITY,
        Kind::Binary(Connective::And) => 4,
        Kind::Binary(Connective::Or) => DISJUNCTION,
        Kind::Binary(Connective::Implies) => 2,
        Kind::Binary(_) => 1,
        _ => 0,
    }
}

const IDENTITY: u8 = 5;
const DISJUNCTION: u8 = 3;

pub struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub dag: &'a mut Dag,
    pub definitions: HashMap<Cow<'a, str>, Id>,
    /// Where the current item spells a formula unlike its first writing.
    pub respelled: HashMap<Id, Spelling>,
    operands: Vec<Id>,
    pending: Vec<Pending>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, dag: &'a mut Dag) -> Self {
        let (definitions, respelled) = Default::default();
        Self { lexer: Lexer::new(text, 0), dag, definitions, respelled, operands: Vec::new(), pending: Vec::new() }
    }

    /// Reads a formula, and stops at the first token that cannot continue it.
    pub fn formula(&mut self) -> Result<Id, Mistake> {
        self.operands.clear();
        self.pending.clear();
        let start = self.lexer.start;
        loop {
            self.operand()?;
            while let Kind::Close(bracket) = self.lexer.kind {
                self.close(bracket)?;
            }
            let strength = binding(self.lexer.kind);
            if !(1..=IDENTITY).contains(&strength) {
                break;
            }
            self.reduce(IDENTITY + 1)?;
            let before = self.pending.last().map_or(0, |pending| binding(pending.kind));
            if strength.max(before) == IDENTITY && strength.min(before) >= DISJUNCTION {
                let looser = self.pending.iter().rfind(|pending| binding(pending.kind) < DISJUNCTION);
                return Err(ambiguity(&self.lexer, looser.map_or(start, |pending| pending.place().end)));
            }
            let groups_right = strength < DISJUNCTION;
            self.reduce(strength + u8::from(groups_right))?;
            self.shift();
        }
        self.reduce(1)?;
        match self.pending.last() {
            None => Ok(self.operands[0]),
            Some(_)
                if self.lexer.breaks == 0 && !matches!(self.lexer.kind, Kind::End | Kind::Comma | Kind::Turnstile) =>
            {
                Err(self.unexpected("a connective or a closing bracket"))
            }
            Some(open) => {
                Err(Mistake::new(open.place(), "this bracket is never closed").unfinished(self.lexer.kind == Kind::End))
            }
        }
    }

    fn shift(&mut self) {
        self.pending.push(Pending { kind: self.lexer.kind, place: self.lexer.start as u32..self.lexer.end as u32 });
        self.lexer.advance();
    }

    fn operand(&mut self) -> Result<(), Mistake> {
        loop {
            let lexer = &self.lexer;
            within_nesting(self.pending.len(), lexer.place())?;
            if lexer.kind == Kind::End || (lexer.breaks > 0 && self.at_item_head()) {
                let last = quote(&lexer.text[lexer.previous.1.clone()]);
                let mistake = Mistake::new(lexer.previous.1.clone(), format!("a formula is missing after {last}"));
                return Err(mistake.unfinished(lexer.kind == Kind::End));
            }
            match lexer.kind {
                Kind::Not | Kind::Open(_) => self.shift(),
                Kind::Name => break,
                _ => return Err(self.unexpected("a formula")),
            }
        }
        within_limit(self.dag, self.lexer.place())?;
        let id = match self.definitions.get(&*self.lexer.name) {
            Some(&id) => {
                self.respelled.remove(&id);
                id
            }
            None => self.dag.atom(&self.lexer.name),
        };
        self.operands.push(id);
        self.lexer.advance();
        Ok(())
    }

    pub fn at_item_head(&self) -> bool {
        self.lexer.is_keyword("let") || self.lexer.is_keyword("assume") || self.lexer.problem_name().is_some()
    }

    fn close(&mut self, bracket: char) -> Result<(), Mistake> {
        self.reduce(1)?;
        match self.pending.pop().map(|open| open.kind) {
            Some(Kind::Open(expected)) if expected == bracket => self.lexer.advance(),
            Some(Kind::Open(expected)) => return Err(self.unexpected(&format!("`{expected}`"))),
            _ => return Err(Mistake::new(self.lexer.place(), "this bracket was never opened")),
        }
        Ok(())
    }

    /// Applies the pending operators that bind at least this tightly.
    fn reduce(&mut self, strength: u8) -> Result<(), Mistake> {
        while let Some(operator) = self.pending.pop_if(|pending| binding(pending.kind) >= strength) {
            within_limit(self.dag, operator.place())?;
            let known = self.dag.len();
            let right = self.operands[self.operands.len() - 1];
            if operator.kind != Kind::Not {
                self.operands.pop();
            }
            let top = self.operands.len() - 1;
            let left = self.operands[top];
            let (id, form) = match operator.kind {
                Kind::Binary(connective) => (self.dag.apply(connective, left, right), Form::of(connective)),
                Kind::Distinct => {
                    let identity = self.dag.ident(left, right);
                    (self.dag.not(identity), Form::Distinct)
                }
                _ => (self.dag.not(right), Form::Plain),
            };
            self.operands[top] = id;
            let spelling = Spelling { form, named: false };
            if spelling != self.dag.notation.spelling(id) {
                if id.index() >= known {
                    self.dag.notation.spell(id, spelling);
                } else {
                    self.respelled.insert(id, spelling);
                }
            }
        }
        Ok(())
    }

    /// The error for the current token, with a guess at what was meant.
    pub fn unexpected(&self, expected: &str) -> Mistake {
        let (lexer, found) = (&self.lexer, quote(self.lexer.source()));
        if let Kind::Foreign(foreign) = lexer.kind {
            let (complaint, hint) = foreign.complaint();
            return Mistake::new(lexer.place(), format!("{found} {complaint}")).hint(hint);
        }
        let found = if lexer.kind == Kind::End { "the end of the input".into() } else { found };
        let mistake = Mistake::new(lexer.place(), format!("expected {expected}, found {found}"));
        match (lexer.previous.0, lexer.kind) {
            (Kind::Name | Kind::Close(_), Kind::Name) if matches!(&*lexer.name, "v" | "V") => {
                mistake.hint("`v` is an atom; write `|`, `or` or `∨` for a disjunction")
            }
            (Kind::Name, Kind::Name) => mistake.hint("if this line is a title or a remark, start it with `#`"),
            (Kind::Name, Kind::Open(_)) => mistake.hint("a connective is missing; atoms take no arguments"),
            (Kind::Name | Kind::Close(_), Kind::Name | Kind::Not | Kind::Open(_)) => {
                mistake.hint("a connective is missing")
            }
            (_, Kind::Define) => mistake.hint("a definition is `let name := formula`"),
            (_, Kind::Turnstile) => mistake.hint("an entailment is `premises |- conclusion`, on a line of its own"),
            _ => mistake,
        }
    }
}

//! Parses one formula by operator precedence, with explicit stacks.

pub mod ambiguity;

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashMap;

use super::doubts::Doubts;
use super::modal;
use crate::problem::{Connective, Form, Id, SpelledDag, Spelling, Typist};
use crate::syntax::error::{Mistake, quote};
use crate::syntax::tokens::lexer::Lexer;
use crate::syntax::tokens::spellings::{Kind, NUMBER_HINT};
use crate::syntax::tokens::superscript::read_superscript;
use crate::syntax::{within_limit, within_nesting};
use ambiguity::ambiguity;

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
        Kind::Not | Kind::Box | Kind::Diamond => 6,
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
    pub dag: &'a mut SpelledDag,
    pub definitions: HashMap<Cow<'a, str>, Id>,
    /// Where the current item spells a formula unlike its first writing.
    pub respelled: HashMap<Id, Spelling>,
    pub typist: Typist,
    pub doubts: Doubts,
    /// Whether a `}` may end the formula, as the last member of a set.
    pub in_set: bool,
    /// Off while a hint is tried out, so that it needs no hints of its own.
    pub explains: bool,
    operands: Vec<Id>,
    pending: Vec<Pending>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, dag: &'a mut SpelledDag) -> Self {
        Self {
            lexer: Lexer::new(text, 0),
            dag,
            definitions: HashMap::new(),
            respelled: HashMap::new(),
            typist: Typist::default(),
            doubts: Doubts::default(),
            in_set: false,
            explains: true,
            operands: Vec::new(),
            pending: Vec::new(),
        }
    }

    /// Reads a formula, and stops at the first token that cannot continue it.
    pub fn formula(&mut self) -> Result<Id, Mistake> {
        self.operands.clear();
        self.pending.clear();
        let start = self.lexer.start;
        loop {
            self.operand()?;
            while let Kind::Close(bracket) = self.lexer.kind
                && !self.lexer.at_next_name()
            {
                self.reduce(1)?;
                if self.in_set && self.pending.is_empty() {
                    break;
                }
                self.close(bracket)?;
            }
            let strength = binding(self.lexer.kind);
            if !(1..=IDENTITY).contains(&strength) || self.lexer.at_next_name() {
                break;
            }
            self.reduce(IDENTITY + 1)?;
            let before = self
                .pending
                .last()
                .map_or(0, |pending| binding(pending.kind));
            if strength.max(before) == IDENTITY && strength.min(before) >= DISJUNCTION {
                if !self.explains {
                    return Err(Mistake::new(self.lexer.place(), "ambiguous"));
                }
                let looser = self
                    .pending
                    .iter()
                    .rfind(|pending| binding(pending.kind) < DISJUNCTION);
                return Err(ambiguity(
                    &self.lexer,
                    looser.map_or(start, |pending| pending.place().end),
                ));
            }
            let groups_right = strength < DISJUNCTION;
            if groups_right {
                self.reduce(DISJUNCTION)?;
                if let Some(arrow) = self
                    .pending
                    .last()
                    .filter(|pending| binding(pending.kind) > 0)
                {
                    self.doubts.arrows(&self.lexer, arrow.kind);
                }
            }
            self.reduce(strength + u8::from(groups_right))?;
            self.shift();
        }
        self.reduce(1)?;
        match self.pending.last() {
            None => {
                self.typist.end_formula();
                Ok(self.operands[0])
            }
            Some(_)
                if self.lexer.breaks == 0
                    && !matches!(self.lexer.kind, Kind::End | Kind::Comma | Kind::Turnstile) =>
            {
                Err(self.unexpected("a connective or a closing bracket"))
            }
            Some(open) => Err(Mistake::new(open.place(), "this bracket is never closed")
                .unfinished(self.lexer.kind == Kind::End)),
        }
    }

    fn shift(&mut self) {
        self.doubts.operator(&self.lexer);
        self.pending.push(Pending {
            kind: self.lexer.kind,
            place: self.lexer.start as u32..self.lexer.end as u32,
        });
        self.lexer.advance();
    }

    fn operand(&mut self) -> Result<(), Mistake> {
        loop {
            let lexer = &self.lexer;
            within_nesting(self.pending.len(), lexer.place())?;
            if matches!(lexer.kind, Kind::End | Kind::Rule)
                || (lexer.breaks > 0 && lexer.at_item_head())
            {
                let last = quote(&lexer.text[lexer.previous.1.clone()]);
                let mistake = Mistake::new(
                    lexer.previous.1.clone(),
                    format!("a formula is missing after {last}"),
                );
                return Err(mistake.unfinished(lexer.kind == Kind::End));
            }
            match lexer.kind {
                Kind::Not | Kind::Box | Kind::Diamond | Kind::Open(_) => self.shift(),
                Kind::Name | Kind::Constant(_) => break,
                _ => return Err(self.unexpected("a formula")),
            }
        }
        within_limit(self.dag, self.lexer.place())?;
        let id = match self.lexer.kind {
            Kind::Constant(sign) => self.dag.constant(sign),
            _ => self.named(),
        };
        self.operands.push(id);
        self.typist.push(Form::Plain, 0);
        self.lexer.advance();
        Ok(())
    }

    /// The formula that the current name is defined as, or else the atom.
    fn named(&mut self) -> Id {
        match self.definitions.get(&*self.lexer.name) {
            Some(&id) => {
                self.respelled.remove(&id);
                id
            }
            None => {
                let known = self.dag.len();
                let atom = self.dag.atom(&self.lexer.name);
                if atom.index() == known {
                    self.doubts.new_atom(&self.lexer);
                }
                atom
            }
        }
    }

    fn close(&mut self, bracket: char) -> Result<(), Mistake> {
        match self.pending.pop().map(|open| open.kind) {
            Some(Kind::Open(expected)) if expected == bracket => self.lexer.advance(),
            Some(Kind::Open(expected)) => return Err(self.unexpected(&format!("`{expected}`"))),
            _ => {
                return Err(Mistake::new(
                    self.lexer.place(),
                    "this bracket was never opened",
                ));
            }
        }
        let lexer = &self.lexer;
        let is_attached = lexer.source() == "^" && lexer.start == lexer.previous.1.end;
        if is_attached
            && lexer.in_math
            && read_superscript(&lexer.text[lexer.start..], true).is_some()
        {
            let mistake = Mistake::new(lexer.place(), "only an atom can have a superscript");
            return Err(mistake.hint(r"write `\land` for a conjunction"));
        }
        Ok(())
    }

    /// Applies the pending operators that bind at least this tightly.
    fn reduce(&mut self, strength: u8) -> Result<(), Mistake> {
        while let Some(operator) = self
            .pending
            .pop_if(|pending| binding(pending.kind) >= strength)
        {
            within_limit(self.dag, operator.place())?;
            let known = self.dag.len();
            let right = self.operands[self.operands.len() - 1];
            let is_prefix = operator.kind.is_prefix();
            if !is_prefix {
                self.operands.pop();
            }
            let top = self.operands.len() - 1;
            let left = self.operands[top];
            let (id, form) = match operator.kind {
                Kind::Binary(connective) => (
                    self.dag.apply(connective, left, right),
                    Form::of(connective),
                ),
                Kind::Distinct => {
                    let identity = self.dag.ident(left, right);
                    (self.dag.not(identity), Form::Distinct)
                }
                Kind::Box => (self.dag.necessary(right), Form::Box),
                Kind::Diamond => (self.dag.possible(right), Form::Diamond),
                _ => (self.dag.not(right), Form::Plain),
            };
            self.operands[top] = id;
            self.typist.push(form, if is_prefix { 1 } else { 2 });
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
            let hint = modal::hint(lexer).unwrap_or(hint);
            return Mistake::new(lexer.place(), format!("{found} {complaint}")).hint(hint);
        }
        let found = if lexer.kind == Kind::End {
            "the end of the input".into()
        } else {
            found
        };
        let mistake = Mistake::new(lexer.place(), format!("expected {expected}, found {found}"));
        if let Some(hint) = modal::hint(lexer) {
            return mistake.hint(hint);
        }
        let previous = &lexer.text[lexer.previous.1.clone()];
        let is_modal_word = || {
            ["box", "dia", "diamond", "nec", "pos", "poss"]
                .iter()
                .any(|word| word.eq_ignore_ascii_case(previous))
        };
        match (lexer.previous.0, lexer.kind) {
            (_, next) if lexer.gap.has_tab && next.starts_formula() => mistake.hint(
                r"here `&` is a tab; write `\land` for a conjunction, and `\\` between problems",
            ),
            (Kind::Constant(_), Kind::FullStop | Kind::Name) if previous == "1" => {
                mistake.hint(NUMBER_HINT)
            }
            (Kind::Name, next) if next.starts_formula() && is_modal_word() => {
                mistake.hint("the box is `[]` or `□`, and the diamond is `<>` or `◇`")
            }
            (before, Kind::Diamond) if before.ends_formula() && lexer.source() == "<>" => mistake
                .hint("a connective is missing; `<>` is the diamond, and `!=` denies an identity"),
            (Kind::Open(']'), Kind::Close(']')) => {
                mistake.hint("the box is `[]`, with no space inside")
            }
            (Kind::Name | Kind::Close(_), Kind::Name) if matches!(&*lexer.name, "v" | "V") => {
                mistake.hint("`v` is an atom; write `|`, `or` or `∨` for a disjunction")
            }
            (Kind::Close(_), Kind::Name) if lexer.name.starts_with(['v', 'V']) => {
                mistake.hint("a connective is missing; write `|` or `∨` for a disjunction")
            }
            (_, Kind::FullStop) => {
                mistake.hint("a full stop can only end a line; write `&` or `·` for a conjunction")
            }
            (Kind::Name, Kind::Name) => {
                mistake.hint("if this line is a title or a remark, start it with `#`")
            }
            (Kind::Name, Kind::Open(_)) => {
                mistake.hint("a connective is missing; atoms take no arguments")
            }
            (before, next) if before.ends_formula() && next.starts_formula() => {
                mistake.hint("a connective is missing")
            }
            (_, Kind::Define) => mistake.hint("a definition is `let name := formula`"),
            (_, Kind::Turnstile) => {
                mistake.hint("an entailment is `premises |- conclusion`, on a line of its own")
            }
            _ => mistake,
        }
    }
}

//! Reads SMT-LIB scripts in the logic QF_UF. Each `check-sat` becomes one problem.

mod core;
mod embed;
mod export;
mod lexer;
mod sorts;
mod symbols;
mod term;

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use hashbrown::HashMap;
use itertools::Itertools;

pub use export::export;

use super::error::{Mistake, quote};
use super::{Reading, at_most, within_limit, within_nesting};
use crate::formula::{Dag, Id, Premise, Problem, Question};
use crate::limits;
use embed::Embedding;
use lexer::{Lexer, Token};
use sorts::{BOOL, Sort, Sorts};
use symbols::{Body, Function, Meaning, Symbol, Symbols, Term};

pub(super) fn read<'a>(
    decoded: &'a crate::text::Decoded<'_>,
    question: Question,
    dag: &'a mut Dag,
) -> Result<Reading, Vec<Mistake>> {
    let text = &*decoded.text;
    if question == Question::Validity {
        return Err(vec![
            Mistake::new(0..0, "an SMT-LIB script asks for satisfiability, not validity").hint("use `solve`"),
        ]);
    }
    let mut script = Script {
        lexer: Lexer::new(text),
        embedding: Embedding::new(dag),
        sorts: Sorts::new(),
        symbols: Symbols::new(),
        stacks: term::Stacks::default(),
        expansions: HashMap::new(),
        expanded: 0,
        checking_body: false,
        scopes: Vec::new(),
        line: 1,
        problems: Vec::new(),
        ignored: BTreeSet::new(),
        no_dag: Arc::default(),
    };
    let mistakes = script.run(text);
    if !mistakes.is_empty() {
        return Err(mistakes);
    }
    let mut notes = super::Notes::default();
    if !script.ignored.is_empty() {
        notes.add("ignored", 0, || format!("ignored {}", script.ignored.iter().take(20).join(", ")));
    }
    Ok(Reading { problems: script.problems, notes })
}

/// How much was declared and assumed when `levels` levels were pushed.
#[derive(Clone, Copy, Default)]
struct Scope {
    levels: u64,
    sorts: usize,
    symbols: usize,
    assumptions: usize,
}

struct Script<'a> {
    lexer: Lexer<'a>,
    embedding: Embedding<'a>,
    sorts: Sorts<'a>,
    symbols: Symbols<'a>,
    stacks: term::Stacks,
    expansions: HashMap<(Symbol, Vec<Term>), Term>,
    expanded: usize,
    /// While a function is being defined, its body is read for its sorts alone.
    checking_body: bool,
    scopes: Vec<Scope>,
    /// The line of the current command.
    line: u32,
    problems: Vec<Problem>,
    ignored: BTreeSet<String>,
    /// Stands in until the file's formulas are complete.
    no_dag: Arc<Dag>,
}

impl<'a> Script<'a> {
    fn run(&mut self, text: &str) -> Vec<Mistake> {
        let (mut mistakes, mut counted) = (Vec::new(), 0);
        loop {
            let result = match self.lexer.token() {
                Ok(Token::End) => return mistakes,
                Ok(Token::Open) => {
                    self.line +=
                        text.as_bytes()[counted..self.lexer.start].iter().filter(|&&byte| byte == b'\n').count() as u32;
                    counted = self.lexer.start;
                    self.command()
                }
                Ok(_) => Err(self.lexer.unexpected("a command").fatal()),
                Err(mistake) => Err(mistake),
            };
            match result {
                Ok(true) => {}
                Ok(false) => return mistakes,
                Err(mistake) => {
                    self.symbols.unbind(0);
                    self.checking_body = false;
                    self.lexer.end = counted + 1;
                    if !mistake.report(&mut mistakes) || self.lexer.skip_list().is_err() {
                        return mistakes;
                    }
                }
            }
        }
    }

    /// Carries out a command whose bracket is open; false after `exit`.
    fn command(&mut self) -> Result<bool, Mistake> {
        let command = self.lexer.symbol()?;
        match command {
            "assert" => {
                let premise = self.premise()?;
                self.embedding.assumptions.push(premise);
                self.lexer.close()?;
            }
            "declare-fun" | "declare-const" => self.declaration(command == "declare-fun")?,
            "define-fun" | "define-const" => self.definition(command == "define-fun")?,
            "declare-sort" | "define-sort" => self.sorts.declare(&mut self.lexer, command == "define-sort")?,
            "check-sat" | "check-sat-assuming" => self.check(command != "check-sat")?,
            "push" => self.push()?,
            "pop" => self.pop()?,
            "reset" | "reset-assertions" => {
                self.lexer.close()?;
                self.scopes.clear();
                self.restore(Scope::default());
            }
            "set-logic" => self.logic()?,
            "set-option" => self.option()?,
            "set-info" => self.lexer.skip_list()?,
            "exit" => return self.lexer.close().map(|()| false),
            _ if command == "echo" || command.starts_with("get-") => {
                self.ignored.insert(quote(command));
                self.lexer.skip_list()?;
            }
            _ => return Err(self.lexer.mistake(format!("the command {} is outside QF_UF", quote(command)))),
        }
        Ok(true)
    }

    fn premise(&mut self) -> Result<Premise, Mistake> {
        Ok(Premise { formula: self.term_of(BOOL)?.id, line: self.line })
    }

    fn logic(&mut self) -> Result<(), Mistake> {
        let logic = self.lexer.symbol()?;
        if !matches!(logic, "QF_UF" | "UF" | "ALL" | "QF_BOOL" | "BOOL") {
            return Err(self
                .lexer
                .mistake(format!("the logic {} is not supported", quote(logic)))
                .hint("only QF_UF can be read")
                .fatal());
        }
        self.lexer.close()
    }

    fn option(&mut self) -> Result<(), Mistake> {
        let Token::Keyword(option) = self.lexer.token()? else { return Err(self.lexer.unexpected("an option")) };
        self.ignored.insert(format!("the option {}", quote(option)));
        self.lexer.skip_list()
    }

    fn declare(&mut self, name: &'a str, place: Range<usize>, meaning: Meaning) -> Result<(), Mistake> {
        let symbol = self.symbols.intern(name);
        at_most(symbol, limits::SUBFORMULAS, "names", place.clone())?;
        if self.symbols.declare(symbol, meaning) {
            Ok(())
        } else {
            Err(Mistake::new(place, format!("{} is already declared", quote(name))))
        }
    }

    fn declaration(&mut self, has_parameters: bool) -> Result<(), Mistake> {
        let (name, place, mut parameters) = (self.lexer.symbol()?, self.lexer.place(), Vec::new());
        if has_parameters {
            self.lexer.open()?;
            while !self.lexer.accept(Token::Close)? {
                parameters.push(self.sorts.read(&mut self.lexer)?);
            }
        }
        let result = self.sorts.read(&mut self.lexer)?;
        self.lexer.close()?;
        let atom = self.embedding.dag.atom(name);
        within_limit(self.embedding.dag, place.clone())?;
        let meaning = match (Term { id: atom, sort: result }) {
            _ if !parameters.is_empty() => {
                Meaning::Function(Rc::new(Function { parameters, result, body: Body::Uninterpreted(atom) }))
            }
            formula @ Term { sort: BOOL, .. } => Meaning::Term(formula),
            individual => Meaning::Individual(individual),
        };
        self.declare(name, place, meaning)
    }

    fn definition(&mut self, has_parameters: bool) -> Result<(), Mistake> {
        let (name, place) = (self.lexer.symbol()?, self.lexer.place());
        let (mut names, mut parameters): (Vec<Symbol>, Vec<Sort>) = Default::default();
        if has_parameters {
            self.lexer.open()?;
            while !self.lexer.accept(Token::Close)? {
                self.lexer.open()?;
                let (symbol, sort) = (self.symbols.intern(self.lexer.symbol()?), self.sorts.read(&mut self.lexer)?);
                self.lexer.close()?;
                self.symbols.bind(symbol, Term { id: Id(0), sort }, 0);
                names.push(symbol);
                parameters.push(sort);
            }
        }
        let (result, offset) = (self.sorts.read(&mut self.lexer)?, self.lexer.end);
        self.checking_body = !names.is_empty();
        let value = self.term_of(result)?;
        self.checking_body = false;
        self.symbols.unbind(0);
        self.lexer.close()?;
        let meaning = if names.is_empty() {
            Meaning::Term(value)
        } else {
            Meaning::Function(Rc::new(Function { parameters, result, body: Body::Macro(names, offset) }))
        };
        self.declare(name, place, meaning)
    }

    fn check(&mut self, has_assumptions: bool) -> Result<(), Mistake> {
        let mut assumed = Vec::new();
        if has_assumptions {
            self.lexer.open()?;
            while !self.lexer.accept(Token::Close)? {
                assumed.push(self.premise()?);
            }
        }
        self.lexer.close()?;
        let mut premises =
            self.embedding.assumptions.premises().map_err(|message| self.lexer.mistake(message).fatal())?;
        assumed.into_iter().for_each(|premise| premises.push(premise));
        at_most(self.problems.len() + 1, limits::PROBLEMS, "problems", self.lexer.place())?;
        let name = format!("line {}", self.line);
        self.problems.push(Problem::new(name, Question::Satisfiability, self.no_dag.clone(), premises, Vec::new()));
        Ok(())
    }

    fn push(&mut self) -> Result<(), Mistake> {
        let (levels, assumptions) = (self.lexer.last_numeral(1)?, self.embedding.assumptions.len());
        self.scopes.push(Scope { levels, sorts: self.sorts.count(), symbols: self.symbols.count(), assumptions });
        within_nesting(self.scopes.len(), self.lexer.place())
    }

    fn pop(&mut self) -> Result<(), Mistake> {
        let place = self.lexer.place();
        let mut levels = self.lexer.last_numeral(1)?;
        while levels > 0 {
            let scope = self
                .scopes
                .pop()
                .ok_or_else(|| Mistake::new(place.clone(), "more levels are popped than were pushed"))?;
            self.restore(scope);
            if scope.levels > levels {
                self.scopes.push(Scope { levels: scope.levels - levels, ..scope });
            }
            levels = levels.saturating_sub(scope.levels);
        }
        Ok(())
    }

    fn restore(&mut self, scope: Scope) {
        self.sorts.retract(scope.sorts);
        self.symbols.retract(scope.symbols);
        self.embedding.retract(scope.assumptions);
        self.expansions = HashMap::new();
    }
}

//! Reads SMT-LIB scripts in the logic QF_UF. Each `check-sat` becomes one problem.

mod core;
mod embed;
mod lexer;
mod sorts;
mod symbols;
mod term;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::error::{Mistake, quote};
use super::line_ends::{LineEnds, count_lines};
use super::{Reading, at_most, within_limit, within_nesting};
use crate::limits;
use crate::problem::{
    Dag, Declaration, Id, Premise, Problem, Question, Signature, Source, SpelledDag,
};
use crate::text::Decoded;
use embed::Embedding;
use lexer::{Lexer, Token};
use sorts::{BOOL, Sort, Sorts};
use symbols::{Body, Function, Meaning, Symbol, Symbols, Term};

pub fn read(
    decoded: &Decoded<'_>,
    question: Question,
    dag: &mut SpelledDag,
) -> Result<Reading, Vec<Mistake>> {
    if question == Question::Validity {
        return Err(vec![
            Mistake::new(
                0..0,
                "an SMT-LIB script asks for satisfiability, not validity",
            )
            .hint("use `solve`"),
        ]);
    }
    let mut script = Script::new(decoded, dag, Strictness::Standard);
    let mistakes = script.run();
    if mistakes.is_empty() {
        return Ok(script.finish());
    }
    let Some(offset) = script.first_extension else {
        return Err(mistakes);
    };
    drop(script);

    *dag = SpelledDag::new(dag.language());
    let mut script = Script::new(decoded, dag, Strictness::Lenient);
    if !script.run().is_empty() {
        return Err(mistakes);
    }
    let mut reading = script.finish();
    reading.notes.add("lenient script", offset, || {
        "ignored `:global-declarations` and any `:named` in a function's body, since the script is in error with \
         them, as when it declares a name twice"
            .into()
    });
    Ok(reading)
}

/// Whether the text starts as a script does: after any comments, with a command.
pub fn is_likely(decoded: &Decoded<'_>) -> bool {
    let mut lexer = Lexer::new(decoded);
    match lexer.open().and_then(|()| lexer.symbol()) {
        // These could also be atoms of a mistyped formula.
        Ok("assert" | "push" | "pop" | "reset" | "echo" | "exit") => {
            decoded.text.contains("check-sat")
        }
        Ok(command) => ["set-", "declare-", "define-", "check-sat", "get-", "reset-"]
            .iter()
            .any(|start| command.starts_with(start) && !command.contains("->")),
        Err(_) => false,
    }
}

/// Whether `:global-declarations`, and `:named` in a function's body, take effect. Both keep a
/// name in use, so a script that declares it again can be read only without them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Strictness {
    Standard,
    Lenient,
}

/// How much was declared and assumed when `levels` levels were pushed.
#[derive(Clone, Copy, Default)]
struct Scope {
    levels: u64,
    sorts: usize,
    symbols: usize,
    last_declaration: Option<usize>,
    assumptions: usize,
}

struct Script<'a> {
    text: &'a str,
    line_ends: OnceCell<LineEnds>,
    lexer: Lexer<'a>,
    embedding: Embedding<'a>,
    sorts: Sorts<'a>,
    symbols: Symbols<'a>,
    stacks: term::Stacks,
    expansions: HashMap<(Symbol, Vec<Term>), Term>,
    expanded: usize,
    /// While a function is being defined, its body is read for its sorts alone.
    checking_body: bool,
    /// What `:named` could not define, since the term was not closed.
    open_names: HashSet<&'a str>,
    strictness: Strictness,
    /// The first place where the strictness mattered.
    first_extension: Option<usize>,
    /// Whether declarations outlive their level.
    is_global: bool,
    scopes: Vec<Scope>,
    signature: Signature,
    last_declaration: Option<usize>,
    /// The line of the current command.
    line: u32,
    /// Each problem, with the last declaration that it can see.
    problems: Vec<(Problem, Option<usize>)>,
    ignored: BTreeSet<String>,
    first_ignored: Option<usize>,
    /// Stands in until the file's formulas are complete.
    no_dag: Arc<Dag>,
}

impl<'a> Script<'a> {
    fn new(decoded: &'a Decoded<'a>, dag: &'a mut SpelledDag, strictness: Strictness) -> Self {
        Self {
            text: &decoded.text,
            line_ends: OnceCell::new(),
            lexer: Lexer::new(decoded),
            embedding: Embedding::new(dag),
            sorts: Sorts::new(),
            symbols: Symbols::new(),
            stacks: term::Stacks::default(),
            expansions: HashMap::new(),
            expanded: 0,
            checking_body: false,
            open_names: HashSet::new(),
            strictness,
            first_extension: None,
            is_global: false,
            scopes: Vec::new(),
            signature: Signature::default(),
            last_declaration: None,
            line: 1,
            problems: Vec::new(),
            ignored: BTreeSet::new(),
            first_ignored: None,
            no_dag: Arc::default(),
        }
    }

    fn finish(mut self) -> Reading {
        let mut reading = Reading::default();
        if let Some(offset) = self.first_ignored {
            reading.notes.add("ignored", offset, || {
                format!("ignored {}", self.ignored.iter().take(20).join(", "))
            });
        }
        if let Some(offset) = self
            .lexer
            .doubtful_comment_end
            .filter(|_| self.text.contains('\n'))
        {
            reading
                .notes
                .add("comment end", offset, || LineEnds::LONE_CR_NOTE.into());
        }
        self.signature.sorts = self.sorts.into_table();
        let signature = Arc::new(self.signature);
        for (problem, last) in self.problems {
            let source = Some(Source::SmtLib {
                signature: Arc::clone(&signature),
                last,
            });
            reading.problems.push(Problem { source, ..problem });
        }
        reading
    }

    fn run(&mut self) -> Vec<Mistake> {
        let (mut mistakes, mut counted) = (Vec::new(), 0);
        loop {
            let result = match self.lexer.token() {
                Ok(Token::End) => return mistakes,
                Ok(Token::Open) => {
                    self.line += count_lines(&self.text[counted..self.lexer.start]) as u32;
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
                    if !mistake.report(&mut mistakes) || self.lexer.skim_list().is_err() {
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
            "declare-sort" | "define-sort" => self
                .sorts
                .declare(&mut self.lexer, command == "define-sort")?,
            "check-sat" | "check-sat-assuming" => self.check(command != "check-sat")?,
            "push" => self.push()?,
            "pop" => self.pop()?,
            "reset" | "reset-assertions" => {
                self.lexer.close()?;
                self.scopes.clear();
                self.is_global &= command != "reset";
                self.restore(Scope::default());
            }
            "set-logic" => self.logic()?,
            "set-option" => self.option()?,
            "set-info" => self.lexer.skim_list()?,
            "exit" => return self.lexer.close().map(|()| false),
            _ if command == "echo" || command.starts_with("get-") => {
                self.ignore(quote(command));
                self.lexer.skip_list()?;
            }
            _ => {
                return Err(self
                    .lexer
                    .mistake(format!("the command {} is outside QF_UF", quote(command))));
            }
        }
        Ok(true)
    }

    fn premise(&mut self) -> Result<Premise, Mistake> {
        Ok(Premise {
            formula: self.term_of(BOOL)?.id,
            line: self.line,
        })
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
        let Token::Keyword(option) = self.lexer.token()? else {
            return Err(self.lexer.unexpected("an option"));
        };
        if option == ":global-declarations" && self.strictness == Strictness::Standard {
            return self.global_declarations();
        }
        self.ignore(format!("the option {}", quote(option)));
        self.lexer.skip_list()
    }

    fn global_declarations(&mut self) -> Result<(), Mistake> {
        self.first_extension.get_or_insert(self.lexer.start);
        let is_wanted = match self.lexer.token()? {
            Token::Symbol("true") => true,
            Token::Symbol("false") => false,
            _ => return Err(self.lexer.unexpected("`true` or `false`")),
        };
        // Otherwise a definition could outlive the axioms that are kept for it.
        if self.is_global && !is_wanted && self.symbols.count() + self.sorts.count() > 0 {
            let mistake = self
                .lexer
                .mistake("global declarations have been made already");
            return Err(mistake.hint("`(reset)` forgets them, and turns the option off"));
        }
        self.is_global = is_wanted;
        self.lexer.close()
    }

    fn ignore(&mut self, what: String) {
        self.first_ignored.get_or_insert(self.lexer.start);
        self.ignored.insert(what);
    }

    /// A symbol's atom does not depend on how the file's line ends were saved, if all are alike.
    fn atom_name(&self, symbol: &'a str) -> Cow<'a, str> {
        if !symbol.contains('\r') {
            return symbol.into();
        }
        match self.line_ends.get_or_init(|| LineEnds::of(self.text)) {
            LineEnds::CrLf => symbol.replace("\r\n", "\n").into(),
            LineEnds::Cr => symbol.replace('\r', "\n").into(),
            LineEnds::Other => symbol.into(),
        }
    }

    fn declare(
        &mut self,
        name: &'a str,
        place: Range<usize>,
        meaning: Meaning,
    ) -> Result<(), Mistake> {
        let symbol = self.symbols.intern(name);
        at_most(symbol, limits::SUBFORMULAS, "names", place.clone())?;
        if self.symbols.declare(symbol, meaning) {
            Ok(())
        } else {
            Err(Mistake::new(
                place,
                format!("{} is already declared", quote(name)),
            ))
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
        let atom_name = self.atom_name(name);
        let atom = self.embedding.dag.atom(&atom_name);
        let declaration = Declaration {
            name,
            atom: &atom_name,
            parameters: &parameters,
            result,
        };
        self.last_declaration = Some(self.signature.add(self.last_declaration, declaration));
        within_limit(self.embedding.dag, place.clone())?;
        let meaning = match (Term {
            id: atom,
            sort: result,
        }) {
            _ if !parameters.is_empty() => Meaning::Function(Rc::new(Function {
                parameters,
                result,
                body: Body::Uninterpreted(atom),
            })),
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
                let (symbol, sort) = (
                    self.symbols.intern(self.lexer.symbol()?),
                    self.sorts.read(&mut self.lexer)?,
                );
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
            Meaning::Function(Rc::new(Function {
                parameters,
                result,
                body: Body::Macro(names, offset),
            }))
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
        let mut premises = self
            .embedding
            .assumptions
            .premises()
            .map_err(|message| self.lexer.mistake(message).fatal())?;
        assumed
            .into_iter()
            .for_each(|premise| premises.push(premise));
        at_most(
            self.problems.len() + 1,
            limits::PROBLEMS,
            "problems",
            self.lexer.place(),
        )?;
        let name = format!("line {}", self.line);
        let problem = Problem::new(
            name,
            Question::Satisfiability,
            self.no_dag.clone(),
            premises,
            Vec::new(),
        );
        self.problems.push((problem, self.last_declaration));
        Ok(())
    }

    fn push(&mut self) -> Result<(), Mistake> {
        let (levels, assumptions) = (
            self.lexer.last_numeral(1)?,
            self.embedding.assumptions.len(),
        );
        self.scopes.push(Scope {
            levels,
            sorts: self.sorts.count(),
            symbols: self.symbols.count(),
            last_declaration: self.last_declaration,
            assumptions,
        });
        within_nesting(self.scopes.len(), self.lexer.place())
    }

    fn pop(&mut self) -> Result<(), Mistake> {
        let place = self.lexer.place();
        let mut levels = self.lexer.last_numeral(1)?;
        while levels > 0 {
            let scope = self.scopes.pop().ok_or_else(|| {
                Mistake::new(place.clone(), "more levels are popped than were pushed")
            })?;
            self.restore(scope);
            if scope.levels > levels {
                self.scopes.push(Scope {
                    levels: scope.levels - levels,
                    ..scope
                });
            }
            levels = levels.saturating_sub(scope.levels);
        }
        Ok(())
    }

    fn restore(&mut self, scope: Scope) {
        if !self.is_global {
            self.sorts.retract(scope.sorts);
            self.symbols.retract(scope.symbols);
            self.last_declaration = scope.last_declaration;
        }
        self.embedding.retract(scope.assumptions, self.is_global);
        self.expansions = HashMap::new();
    }
}

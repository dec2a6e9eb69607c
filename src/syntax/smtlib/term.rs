//! Reads a term straight into the DAG, with an explicit stack of what is open.

use std::ops::Range;
use std::rc::Rc;

use super::lexer::Token;
use super::sorts::{BOOL, Sort};
use super::symbols::{Body, Builtin, Function, Meaning, Symbol, Term};
use super::{Script, Strictness};
use crate::limits;
use crate::problem::Id;
use crate::syntax::error::{Mistake, quote};
use crate::syntax::{at_most, within_limit, within_nesting};

/// A construct that waits for a term.
pub enum Frame {
    /// An application whose arguments so far are the values from `base` on.
    Apply {
        head: Symbol,
        place: Range<usize>,
        base: usize,
    },
    /// The bindings of a `let`, which take effect together: the last `count` names and values.
    Bindings {
        count: usize,
    },
    LetBody {
        outer_bindings: usize,
    },
    Annotated(Annotation),
    Ascribed,
    /// Lies under the application of an `(as f sort)`, whose sort is written at `place`.
    Qualified {
        sort: Sort,
        place: Range<usize>,
    },
    /// The body of a `define-fun`, read in place of a call that ends at `resume`.
    Expansion {
        call: (Symbol, Vec<Term>),
        outer_bindings: usize,
        resume: usize,
    },
}

/// What it takes to tell whether the term in a `(! term …)` is closed, and to read it again.
pub struct Annotation {
    offset: usize,
    outer_bindings: usize,
    /// [`Stacks::outermost_used`] before the term.
    outermost_before: usize,
}

/// Work space, kept between terms.
#[derive(Default)]
pub struct Stacks {
    frames: Vec<Frame>,
    values: Vec<Term>,
    names: Vec<Symbol>,
    /// How many expansions are open; a binding is visible at its own depth only.
    depth: usize,
    /// The number of the outermost binding that was used since the innermost annotation began.
    outermost_used: usize,
}

#[cold]
fn expands_too_far(place: Range<usize>) -> Mistake {
    let limit: usize = limits::EXPANSION;
    let message =
        format!("`define-fun` and `distinct` expand to more than the limit of {limit} terms");
    Mistake::new(place, message).fatal()
}

impl<'a> Script<'a> {
    pub(super) fn term_of(&mut self, sort: Sort) -> Result<Term, Mistake> {
        let before = self.lexer.end;
        let term = self.term()?;
        if term.sort == sort {
            return Ok(term);
        }
        self.lexer.end = before;
        self.lexer.token()?;
        let (wanted, found) = (self.sorts.describe(sort), self.sorts.describe(term.sort));
        Err(self.lexer.mistake(format!(
            "expected a term of sort {wanted}, found one of sort {found}"
        )))
    }

    fn term(&mut self) -> Result<Term, Mistake> {
        self.stacks.frames.clear();
        self.stacks.values.clear();
        self.stacks.names.clear();
        self.stacks.depth = 0;
        loop {
            let token = self.lexer.token()?;
            self.spend(usize::from(self.stacks.depth > 0), self.lexer.place())?;
            within_nesting(
                self.stacks.frames.len() + self.stacks.values.len(),
                self.lexer.place(),
            )?;
            let mut value = match token {
                Token::Symbol(name) => {
                    let symbol = self.symbols.intern(name);
                    match (
                        self.symbols.local(symbol, self.stacks.depth),
                        self.symbols.global(symbol),
                    ) {
                        (Some(binding), _) => {
                            self.stacks.outermost_used =
                                self.stacks.outermost_used.min(binding.number);
                            Some(binding.term)
                        }
                        (None, &Meaning::Term(term)) => self.revive(term).map(|()| Some(term))?,
                        _ => self.apply(symbol, self.lexer.place(), self.stacks.values.len())?,
                    }
                }
                Token::Open => self.open().map(|()| None)?,
                Token::Close => match self.stacks.frames.pop() {
                    Some(Frame::Apply { head, place, base }) if base < self.stacks.values.len() => {
                        self.apply(head, place, base)?
                    }
                    _ => return Err(self.lexer.unexpected("a term")),
                },
                Token::Literal(text) => {
                    return Err(self.lexer.mistake(format!(
                        "the constant {} belongs to a theory outside QF_UF",
                        quote(text)
                    )));
                }
                _ => return Err(self.lexer.unexpected("a term")),
            };
            while let Some(term) = value {
                if self.stacks.frames.is_empty() {
                    return Ok(term);
                }
                value = self.deliver(term)?;
            }
        }
    }

    #[inline]
    fn spend(&mut self, work: usize, place: Range<usize>) -> Result<(), Mistake> {
        self.expanded = self.expanded.saturating_add(work);
        if self.expanded > limits::EXPANSION {
            return Err(expands_too_far(place));
        }
        Ok(())
    }

    /// Makes a defined term usable, though the level that defined it may have been popped.
    #[inline]
    fn revive(&mut self, term: Term) -> Result<(), Mistake> {
        /// A visit stores nothing, so it costs far less than a term that is built.
        const VISITS_PER_TERM: usize = 16;
        let visits = if self.checking_body {
            0
        } else {
            self.embedding.revive(term.id)
        };
        self.spend(visits / VISITS_PER_TERM, self.lexer.place())
    }

    fn open(&mut self) -> Result<(), Mistake> {
        let frame = match self.lexer.token()? {
            Token::Symbol(name) if self.lexer.place().len() > name.len() => {
                self.application(name)?
            }
            Token::Symbol("let") => {
                self.lexer.open()?;
                self.lexer.open()?;
                self.binding_name()?;
                Frame::Bindings { count: 1 }
            }
            Token::Symbol("!") => Frame::Annotated(Annotation {
                offset: self.lexer.end,
                outer_bindings: self.symbols.bindings(),
                outermost_before: std::mem::replace(&mut self.stacks.outermost_used, usize::MAX),
            }),
            Token::Symbol("as") => Frame::Ascribed,
            Token::Symbol(name @ ("forall" | "exists")) => {
                return Err(self
                    .lexer
                    .mistake(format!("the quantifier `{name}` is outside QF_UF")));
            }
            Token::Symbol(name @ ("match" | "lambda")) => {
                return Err(self.lexer.mistake(format!("`{name}` is outside QF_UF")));
            }
            Token::Symbol("_") => return Err(self.indexed()),
            Token::Open if self.lexer.accept(Token::Symbol("_"))? => return Err(self.indexed()),
            Token::Open if self.lexer.accept(Token::Symbol("as"))? => {
                self.qualified_application()?
            }
            Token::Symbol(name) => self.application(name)?,
            _ => return Err(self.lexer.unexpected("a function symbol")),
        };
        self.stacks.frames.push(frame);
        Ok(())
    }

    /// Reads the rest of the head in `((as f sort) …)`. The sort is that of the result.
    fn qualified_application(&mut self) -> Result<Frame, Mistake> {
        let name = self.lexer.symbol()?;
        let application = self.application(name)?;
        let sort = self.sorts.read(&mut self.lexer)?;
        self.stacks.frames.push(Frame::Qualified {
            sort,
            place: self.lexer.place(),
        });
        self.lexer.close()?;
        Ok(application)
    }

    fn indexed(&mut self) -> Mistake {
        let name = self.lexer.symbol().unwrap_or("_");
        self.lexer.mistake(format!(
            "the indexed symbol {} belongs to a theory outside QF_UF",
            quote(name)
        ))
    }

    fn binding_name(&mut self) -> Result<(), Mistake> {
        let name = self.lexer.symbol()?;
        let symbol = self.symbols.intern(name);
        self.stacks.names.push(symbol);
        at_most(
            symbol.max(self.symbols.bindings()),
            limits::SUBFORMULAS,
            "names",
            self.lexer.place(),
        )
    }

    /// Hands a term to the innermost frame. If that completes the frame, gives its value.
    fn deliver(&mut self, term: Term) -> Result<Option<Term>, Mistake> {
        if let Some(Frame::Apply { .. }) = self.stacks.frames.last() {
            self.stacks.values.push(term);
            return Ok(None);
        }
        match self.stacks.frames.pop() {
            Some(Frame::Bindings { count }) => {
                return self.next_binding(term, count).map(|()| None);
            }
            Some(Frame::LetBody { outer_bindings }) => {
                self.symbols.unbind(outer_bindings);
                self.lexer.close()?;
            }
            Some(Frame::Annotated(annotation)) => {
                self.attributes(term, &annotation)?;
                self.stacks.outermost_used =
                    self.stacks.outermost_used.min(annotation.outermost_before);
            }
            Some(Frame::Qualified { sort, place }) if sort != term.sort => {
                return Err(Mistake::new(
                    place,
                    format!("the term has sort {}", self.sorts.describe(term.sort)),
                ));
            }
            Some(Frame::Ascribed) => {
                if self.sorts.read(&mut self.lexer)? != term.sort {
                    return Err(self.lexer.mistake(format!(
                        "the term has sort {}",
                        self.sorts.describe(term.sort)
                    )));
                }
                self.lexer.close()?;
            }
            Some(Frame::Expansion {
                call,
                outer_bindings,
                resume,
            }) => {
                self.symbols.unbind(outer_bindings);
                self.stacks.depth -= 1;
                self.lexer.end = resume;
                self.expansions.insert(call, term);
            }
            Some(Frame::Apply { .. } | Frame::Qualified { .. }) | None => {}
        }
        Ok(Some(term))
    }

    fn next_binding(&mut self, value: Term, count: usize) -> Result<(), Mistake> {
        self.stacks.values.push(value);
        self.lexer.close()?;
        let frame = match self.lexer.token()? {
            Token::Open => self
                .binding_name()
                .map(|()| Frame::Bindings { count: count + 1 })?,
            Token::Close => {
                let outer_bindings = self.symbols.bindings();
                let Stacks {
                    names,
                    values,
                    depth,
                    ..
                } = &mut self.stacks;
                for (name, value) in names
                    .drain(names.len() - count..)
                    .zip(values.drain(values.len() - count..))
                {
                    self.symbols.bind(name, value, *depth);
                }
                Frame::LetBody { outer_bindings }
            }
            _ => return Err(self.lexer.unexpected("a binding or `)`")),
        };
        self.stacks.frames.push(frame);
        Ok(())
    }

    fn attributes(&mut self, term: Term, annotation: &Annotation) -> Result<(), Mistake> {
        loop {
            match self.lexer.token()? {
                Token::Close => return Ok(()),
                Token::Keyword(":named")
                    if self.checking_body && self.strictness == Strictness::Standard =>
                {
                    self.name_in_body(term.sort, annotation)?;
                }
                // An expansion reads a body again, whose names are declared already.
                Token::Keyword(":named") if self.stacks.depth == 0 && !self.checking_body => {
                    let name = self.lexer.symbol()?;
                    self.declare(name, self.lexer.place(), Meaning::Term(term))?;
                }
                Token::Keyword(_) => {
                    let before = self.lexer.end;
                    match self.lexer.token()? {
                        Token::Open => self.lexer.skip_list()?,
                        Token::Symbol(_) | Token::Literal(_) => {}
                        _ => self.lexer.end = before,
                    }
                }
                Token::Literal(_) => {}
                _ => return Err(self.lexer.unexpected("an attribute or `)`")),
            }
        }
    }

    /// A function's body is not built until it is used, so a name in it is a macro of its own.
    fn name_in_body(&mut self, result: Sort, annotation: &Annotation) -> Result<(), Mistake> {
        self.first_extension.get_or_insert(self.lexer.start);
        let name = self.lexer.symbol()?;
        if self.stacks.outermost_used < annotation.outer_bindings {
            self.open_names.insert(name);
            return Ok(());
        }
        let function = Function {
            parameters: Vec::new(),
            result,
            body: Body::Macro(Vec::new(), annotation.offset),
        };
        self.declare(
            name,
            self.lexer.place(),
            Meaning::Function(Rc::new(function)),
        )
    }

    /// Applies a symbol to the values from `base` on; `None` if an expansion must be read first.
    fn apply(
        &mut self,
        head: Symbol,
        place: Range<usize>,
        base: usize,
    ) -> Result<Option<Term>, Mistake> {
        let count = self.stacks.values.len() - base;
        let meaning = self.symbols.local(head, self.stacks.depth).map_or_else(
            || self.symbols.global(head).clone(),
            |binding| Meaning::Term(binding.term),
        );
        let sort = self
            .result_sort(head, &meaning, &self.stacks.values[base..])
            .map_err(|message| Mistake::new(place.clone(), message))?;
        if let Meaning::Builtin(Builtin::Distinct) = meaning {
            // Each pair takes up to five subformulas.
            self.spend(count.saturating_mul(count - 2) / 2 * 5, place.clone())?;
        }

        let arguments = &self.stacks.values[base..];
        let id = match meaning {
            _ if self.checking_body => Id(0),
            Meaning::Builtin(builtin) => self.embedding.builtin(builtin, arguments),
            Meaning::Term(term) => term.id,
            Meaning::Individual(term) => self.embedding.axiom(term.id),
            Meaning::Function(function) => match &function.body {
                &Body::Uninterpreted(atom) => self.embedding.uninterpreted(atom, arguments, sort),
                Body::Macro(parameters, offset) => {
                    return Ok(self.expand(head, parameters, *offset, base));
                }
            },
            Meaning::Unknown => unreachable!("an unknown symbol has no sort"),
        };
        self.stacks.values.truncate(base);
        within_limit(self.embedding.dag, place)?;
        Ok(Some(Term { id, sort }))
    }

    fn expand(
        &mut self,
        head: Symbol,
        parameters: &[Symbol],
        offset: usize,
        base: usize,
    ) -> Option<Term> {
        let call = (head, self.stacks.values.split_off(base));
        if let Some(&known) = self.expansions.get(&call) {
            return Some(known);
        }
        let outer_bindings = self.symbols.bindings();
        self.stacks.depth += 1;
        for (&parameter, &argument) in parameters.iter().zip(&call.1) {
            self.symbols.bind(parameter, argument, self.stacks.depth);
        }
        self.stacks.frames.push(Frame::Expansion {
            call,
            outer_bindings,
            resume: self.lexer.end,
        });
        self.lexer.end = offset;
        None
    }

    fn result_sort(
        &self,
        head: Symbol,
        meaning: &Meaning,
        arguments: &[Term],
    ) -> Result<Sort, String> {
        let name = || quote(self.symbols.name(head));
        let (least, most) = match meaning {
            Meaning::Unknown => return Err(self.undeclared(self.symbols.name(head))),
            Meaning::Builtin(builtin) => builtin.arity(),
            Meaning::Term(_) | Meaning::Individual(_) => (0, 0),
            Meaning::Function(function) => (function.parameters.len(), function.parameters.len()),
        };
        if !(least..=most).contains(&arguments.len()) {
            let bound = if least == most { "" } else { "at least " };
            return Err(format!(
                "{} takes {bound}{least} arguments, not {}",
                name(),
                arguments.len()
            ));
        }
        for (index, argument) in arguments.iter().enumerate() {
            let wanted = match meaning {
                Meaning::Builtin(builtin) => builtin.parameter(index, arguments),
                Meaning::Function(function) => function.parameters[index],
                _ => BOOL,
            };
            if argument.sort != wanted {
                let (wanted, found) = (
                    self.sorts.describe(wanted),
                    self.sorts.describe(argument.sort),
                );
                return Err(format!(
                    "argument {} of {} has sort {found}, but must have sort {wanted}",
                    index + 1,
                    name()
                ));
            }
        }
        Ok(match meaning {
            Meaning::Builtin(builtin) => builtin.result(arguments),
            Meaning::Function(function) => function.result,
            Meaning::Term(term) | Meaning::Individual(term) => term.sort,
            Meaning::Unknown => BOOL,
        })
    }

    fn application(&mut self, name: &'a str) -> Result<Frame, Mistake> {
        let head = self.symbols.intern(name);
        if matches!(self.symbols.global(head), Meaning::Unknown)
            && self.symbols.local(head, self.stacks.depth).is_none()
        {
            return Err(self.lexer.mistake(self.undeclared(name)));
        }
        Ok(Frame::Apply {
            head,
            place: self.lexer.place(),
            base: self.stacks.values.len(),
        })
    }

    fn undeclared(&self, name: &str) -> String {
        if self.open_names.contains(name) {
            return format!(
                "{} names nothing, since its term has a variable that is bound outside it",
                quote(name)
            );
        }
        format!(
            "{} is not declared, and QF_UF has no such symbol",
            quote(name)
        )
    }
}

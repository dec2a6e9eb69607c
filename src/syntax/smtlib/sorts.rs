//! Declared and defined sorts. The embedding ignores them: they refuse ill-sorted terms, and label models.

use hashbrown::HashMap;

use super::lexer::{Lexer, Token};
use crate::limits;
use crate::syntax::error::{Mistake, quote};
use crate::syntax::within_nesting;

// Equal sorts have equal numbers, and a sort's arguments have lower ones.
pub use crate::problem::{BOOL, Sort};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Shape<'a> {
    Applied(&'a str, Vec<Sort>),
    Parameter(usize),
}

pub struct Sorts<'a> {
    shapes: Vec<Shape<'a>>,
    numbers: HashMap<Shape<'a>, Sort>,
    /// The arity of each name in scope, and its body if it is defined or has no parameters.
    names: HashMap<&'a str, (u64, Option<Sort>)>,
    declared: Vec<&'a str>,
    work: usize,
}

impl<'a> Sorts<'a> {
    pub fn new() -> Self {
        let mut sorts = Self {
            shapes: Vec::new(),
            numbers: HashMap::new(),
            names: HashMap::new(),
            declared: Vec::new(),
            work: 0,
        };
        sorts.intern(Shape::Applied("Bool", Vec::new()));
        sorts.names.insert("Bool", (0, Some(BOOL)));
        sorts
    }

    fn intern(&mut self, shape: Shape<'a>) -> Sort {
        *self.numbers.entry(shape).or_insert_with_key(|shape| {
            self.shapes.push(shape.clone());
            self.shapes.len() - 1
        })
    }

    pub fn describe(&self, sort: Sort) -> String {
        match &self.shapes[sort] {
            Shape::Applied(name, arguments) if arguments.is_empty() => quote(name),
            Shape::Applied(name, _) => quote(&format!("({name} …)")),
            Shape::Parameter(_) => "a parameter".into(),
        }
    }

    /// The name and the arguments of each sort.
    pub fn into_table(self) -> Vec<(String, Vec<Sort>)> {
        let entry = |shape: Shape<'_>| match shape {
            Shape::Applied(name, arguments) => (name.into(), arguments),
            Shape::Parameter(_) => Default::default(),
        };
        self.shapes.into_iter().map(entry).collect()
    }

    pub fn count(&self) -> usize {
        self.declared.len()
    }

    /// Keeps the first `count` names.
    pub fn retract(&mut self, count: usize) {
        for name in self.declared.drain(count..) {
            self.names.remove(name);
        }
    }

    /// Reads the rest of a `declare-sort`, or of a `define-sort`.
    pub fn declare(&mut self, lexer: &mut Lexer<'a>, is_definition: bool) -> Result<(), Mistake> {
        let name = lexer.symbol()?;
        if self.names.contains_key(name) {
            return Err(lexer.mistake(format!("the sort {} is already declared", quote(name))));
        }
        let meaning = if is_definition {
            lexer.open()?;
            let (mut parameters, mut arity) = (HashMap::new(), 0);
            while !lexer.accept(Token::Close)? {
                parameters.insert(lexer.symbol()?, self.intern(Shape::Parameter(arity)));
                arity += 1;
            }
            let body = self.read_with(lexer, &parameters)?;
            lexer.close()?;
            (arity as u64, Some(body))
        } else {
            let arity = lexer.last_numeral(0)?;
            (
                arity,
                (arity == 0).then(|| self.intern(Shape::Applied(name, Vec::new()))),
            )
        };
        self.names.insert(name, meaning);
        self.declared.push(name);
        Ok(())
    }

    pub fn read(&mut self, lexer: &mut Lexer<'a>) -> Result<Sort, Mistake> {
        self.read_with(lexer, &HashMap::new())
    }

    fn read_with(
        &mut self,
        lexer: &mut Lexer<'a>,
        parameters: &HashMap<&str, Sort>,
    ) -> Result<Sort, Mistake> {
        let mut open: Vec<(&'a str, Vec<Sort>)> = Vec::new();
        loop {
            let sort = match lexer.token()? {
                Token::Symbol(name) => match parameters.get(name) {
                    Some(&parameter) => parameter,
                    None => self.apply(lexer, name, Vec::new())?,
                },
                Token::Open => {
                    let name = lexer.symbol()?;
                    let name = if name == "_" { lexer.symbol()? } else { name };
                    self.meaning(lexer, name)?;
                    within_nesting(open.len(), lexer.place())?;
                    open.push((name, Vec::new()));
                    continue;
                }
                Token::Close if !open.is_empty() => {
                    let (name, arguments) = open.pop().unwrap_or_default();
                    self.apply(lexer, name, arguments)?
                }
                _ => return Err(lexer.unexpected("a sort")),
            };
            match open.last_mut() {
                Some((_, arguments)) => arguments.push(sort),
                None => return Ok(sort),
            }
        }
    }

    fn meaning(&self, lexer: &Lexer<'a>, name: &str) -> Result<(u64, Option<Sort>), Mistake> {
        self.names.get(name).copied().ok_or_else(|| {
            lexer
                .mistake(format!("the sort {} is not declared", quote(name)))
                .hint("QF_UF has Bool and the sorts of `declare-sort`, and no other theory")
        })
    }

    fn apply(
        &mut self,
        lexer: &Lexer<'a>,
        name: &'a str,
        arguments: Vec<Sort>,
    ) -> Result<Sort, Mistake> {
        let (arity, body) = self.meaning(lexer, name)?;
        if arity != arguments.len() as u64 {
            return Err(lexer.mistake(format!(
                "the sort {} takes {arity} arguments, not {}",
                quote(name),
                arguments.len()
            )));
        }
        match body {
            None => Ok(self.intern(Shape::Applied(name, arguments))),
            Some(body) if arguments.is_empty() => Ok(body),
            Some(body) => self.substitute(body, &arguments).ok_or_else(|| {
                lexer
                    .mistake("`define-sort` expands past the limit")
                    .fatal()
            }),
        }
    }

    fn substitute(&mut self, body: Sort, arguments: &[Sort]) -> Option<Sort> {
        let (mut images, mut pending) = (HashMap::<Sort, Sort>::new(), vec![body]);
        while let Some(&sort) = pending.last() {
            let image = match self.shapes[sort].clone() {
                Shape::Parameter(index) => arguments[index],
                Shape::Applied(name, parts) => {
                    // A sort takes several times the memory of a term.
                    self.work += 4 * (parts.len() + 1);
                    if self.work > limits::EXPANSION {
                        return None;
                    }
                    let Some(mapped) = parts.iter().map(|part| images.get(part).copied()).collect()
                    else {
                        pending.extend(parts.into_iter().filter(|part| !images.contains_key(part)));
                        continue;
                    };
                    self.intern(Shape::Applied(name, mapped))
                }
            };
            images.insert(sort, image);
            pending.pop();
        }
        images.get(&body).copied()
    }
}

//! Prints formulas as they were written, with every binary subformula in brackets.

use std::ops::Range;

use itertools::Itertools;

use super::tokens::names::is_plain_atom;
use crate::problem::{Connective, Form, Id, Node, Occurrence, Problem, Question, Sign, Typed};
use crate::text::{printable, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Plain(Connective),
    Distinct,
    Box,
    Diamond,
}

impl Operator {
    pub fn is_unary(self) -> bool {
        match self {
            Self::Plain(connective) => connective.is_unary(),
            Self::Distinct => false,
            Self::Box | Self::Diamond => true,
        }
    }

    pub fn unicode(self) -> &'static str {
        self.spellings()[0]
    }

    pub fn ascii(self) -> &'static str {
        self.spellings()[1]
    }

    pub fn latex(self) -> &'static str {
        self.spellings()[2]
    }

    fn spellings(self) -> [&'static str; 3] {
        match self {
            Self::Plain(Connective::Not) => ["¬", "~", r"\neg "],
            Self::Plain(Connective::Implies) => [" → ", " -> ", r"\to "],
            Self::Plain(Connective::Ident) => [" ≡ ", " = ", r"\equiv "],
            Self::Plain(Connective::And) => [" ∧ ", " & ", r"\land "],
            Self::Plain(Connective::Or) => [" ∨ ", " | ", r"\lor "],
            Self::Plain(Connective::Iff) => [" ↔ ", " <-> ", r"\leftrightarrow "],
            Self::Box => ["□", "[]", r"\Box "],
            Self::Diamond => ["◇", "<>", r"\Diamond "],
            Self::Distinct => [" ≢ ", " != ", r"\not\equiv "],
        }
    }
}

/// A compound's operator and arguments, as it was written.
pub fn as_written(problem: &Problem, id: Id) -> Option<(Operator, Id, Id)> {
    in_form(problem, id, problem.spelling(id).form)
}

fn in_form(problem: &Problem, id: Id, form: Form) -> Option<(Operator, Id, Id)> {
    let Node::Compound(connective, left, right) = problem.dag.node(id) else {
        return None;
    };
    Some(match (form, form.arguments(&problem.dag, id)) {
        (Form::And, Some((left, right))) => (Operator::Plain(Connective::And), left, right),
        (Form::Or, Some((left, right))) => (Operator::Plain(Connective::Or), left, right),
        (Form::Iff, Some((left, right))) => (Operator::Plain(Connective::Iff), left, right),
        (Form::Distinct, Some((left, right))) => (Operator::Distinct, left, right),
        (Form::Box, Some((left, right))) => (Operator::Box, left, right),
        (Form::Diamond, Some((left, right))) => (Operator::Diamond, left, right),
        _ => (Operator::Plain(connective), left, right),
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    Atom(Id),
    Constant(Sign),
    /// A formula that stands here under a name.
    Name(Id),
    Operator(Operator),
    Open,
    Close,
}

/// A formula to print, with the record of how this occurrence was typed, if there is one.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    pub id: Id,
    typed: Option<Occurrence<'a>>,
}

impl<'a> Written<'a> {
    pub fn formula(problem: &'a Problem, id: Id) -> Self {
        Self {
            id,
            typed: problem.notation.typed(id).map(Typed::whole),
        }
    }

    /// With no regard to how an axiom or a definition typed it.
    pub fn by_spellings(id: Id) -> Self {
        Self { id, typed: None }
    }

    /// The root with this number, which must exist.
    pub fn root(problem: &'a Problem, index: usize) -> Self {
        let (id, _) = problem.root(index).unwrap_or_default();
        let typed = problem
            .typed_root(index)
            .filter(|typed| typed.compound().is_some());
        if typed.is_some() {
            Self { id, typed }
        } else {
            Self::formula(problem, id)
        }
    }

    fn parts(self, problem: &Problem) -> Option<(Operator, Self, Self)> {
        let typed = self.typed.and_then(Occurrence::compound);
        let form = typed.map_or(problem.spelling(self.id).form, |(form, ..)| form);
        let (operator, left, right) = in_form(problem, self.id, form)?;
        let left = Self {
            id: left,
            typed: typed.map(|(_, first, _)| first),
        };
        let right = Self {
            id: right,
            typed: typed.map(|(.., last)| last),
        };
        Some((operator, left, right))
    }
}

/// The symbols of a formula from left to right, lazily, so that a caller can stop at any length.
pub fn pieces<'a>(
    problem: &'a Problem,
    root: Written<'a>,
    is_named: impl Fn(Id) -> bool + 'a,
) -> impl Iterator<Item = Piece> + 'a {
    enum Pending<'a> {
        Emit(Piece),
        /// A formula, and the operator under which it needs no brackets; `None` at the top.
        Print(Written<'a>, Option<Operator>),
    }
    const NOT: Operator = Operator::Plain(Connective::Not);
    let mut tasks: Vec<Pending<'a>> = Vec::with_capacity(16);
    tasks.push(Pending::Print(root, None));
    std::iter::from_fn(move || {
        loop {
            let (written, context) = match tasks.pop()? {
                Pending::Emit(piece) => return Some(piece),
                Pending::Print(written, context) => (written, context),
            };
            let id = written.id;
            let Some((operator, left, right)) = written.parts(problem) else {
                let constant = problem.dag.constant_sign(id).map(Piece::Constant);
                return Some(constant.unwrap_or(Piece::Atom(id)));
            };
            if is_named(id) {
                return Some(Piece::Name(id));
            } else if operator.is_unary() {
                tasks.push(Pending::Print(left, Some(NOT)));
                return Some(Piece::Operator(operator));
            }
            let groups_left = matches!(operator, Operator::Plain(Connective::And | Connective::Or));
            let bracketed = context.is_some_and(|context| context != operator);
            tasks.extend(bracketed.then_some(Pending::Emit(Piece::Close)));
            tasks.push(Pending::Print(right, Some(NOT)));
            tasks.push(Pending::Emit(Piece::Operator(operator)));
            tasks.push(Pending::Print(
                left,
                Some(if groups_left { operator } else { NOT }),
            ));
            if bracketed {
                return Some(Piece::Open);
            }
        }
    })
}

/// An atom as a problem file spells it.
pub fn atom_text(name: &str) -> String {
    if is_plain_atom(name) {
        name.into()
    } else {
        quoted(name)
    }
}

pub(super) fn ascii(problem: &Problem, piece: Piece, name: impl FnOnce(Id) -> String) -> String {
    match piece {
        Piece::Atom(id) => atom_text(problem.dag.atom_name(id).unwrap_or_default()),
        Piece::Constant(sign) => sign.to_string(),
        Piece::Name(id) => name(id),
        Piece::Operator(operator) => operator.ascii().into(),
        Piece::Open => "(".into(),
        Piece::Close => ")".into(),
    }
}

/// How connectives and constants are spelled.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Signs {
    Ascii,
    Unicode,
}

/// Characters of one formula in a statement for display.
const DISPLAYED: usize = 400;

/// A root in ASCII with its `let` names, cut short with `…` after `limit` characters.
pub fn excerpt(problem: &Problem, root: usize, limit: usize) -> String {
    let written: Written<'_> = Written::root(problem, root);
    written_excerpt(problem, written, limit, true, Signs::Ascii)
}

/// The same for any formula.
pub fn formula_excerpt(problem: &Problem, formula: Id, limit: usize) -> String {
    let written: Written<'_> = Written::formula(problem, formula);
    written_excerpt(problem, written, limit, true, Signs::Ascii)
}

/// The same with no `let` names.
pub fn unabbreviated_excerpt(problem: &Problem, formula: Id, limit: usize) -> String {
    let written: Written<'_> = Written::formula(problem, formula);
    written_excerpt(problem, written, limit, false, Signs::Ascii)
}

/// A formula as [`Problem::statement`] shows it.
pub(super) fn displayed(problem: &Problem, formula: Id) -> String {
    let written: Written<'_> = Written::formula(problem, formula);
    written_excerpt(problem, written, DISPLAYED, true, Signs::Unicode)
}

fn written_excerpt(
    problem: &Problem,
    written: Written<'_>,
    limit: usize,
    has_names: bool,
    signs: Signs,
) -> String {
    let name = |id: Id| {
        problem
            .notation
            .name(id)
            .filter(|_| has_names && problem.spelling(id).named)
    };
    let mut text = String::new();
    for piece in pieces(problem, written, |id| name(id).is_some()) {
        match (signs, piece) {
            (Signs::Unicode, Piece::Operator(operator)) => text += operator.unicode(),
            (Signs::Unicode, Piece::Constant(sign)) => text += if sign { "⊤" } else { "⊥" },
            _ => text += &ascii(problem, piece, |id| atom_text(name(id).unwrap_or_default())),
        }
        if let Some((cut, _)) = text.char_indices().nth(limit) {
            return printable(&text[..cut]) + "…";
        }
    }
    printable(&text)
}

/// A problem's formulas on one line, cut short if they are long.
pub fn statement_excerpt(problem: &Problem) -> String {
    statement(problem, 100, Signs::Ascii)
}

fn statement(problem: &Problem, longest: usize, signs: Signs) -> String {
    const MOST: usize = 8;
    let list = |roots: Range<usize>| {
        let shown = roots
            .clone()
            .take(MOST)
            .map(|root: usize| Written::root(problem, root))
            .map(|root: Written<'_>| written_excerpt(problem, root, longest, true, signs))
            .join(", ");
        if roots.len() > MOST {
            shown + ", …"
        } else {
            shown
        }
    };
    let premises = list(0..problem.premises.len());
    let goals = list(problem.goal_roots());
    let turnstile: &str = if signs == Signs::Ascii { "|-" } else { "⊢" };
    match (problem.question, problem.premises.len()) {
        (Question::Satisfiability, _) => premises,
        (_, 0) => goals,
        _ => format!("{premises} {turnstile} {goals}").trim_end().into(),
    }
}

impl Problem {
    /// Its premises and goals as they were read, on one line for a person: in logical symbols, and
    /// with the brackets that were left out. Long formulas and lists are cut short with `…`.
    ///
    /// ```
    /// use sci_sat::{ParseOptions, parse};
    ///
    /// let problems = parse("[]p |- p = q -> ~false", &ParseOptions::default())?;
    /// assert_eq!(problems[0].statement(), "□p ⊢ (p ≡ q) → ¬⊥");
    /// # Ok::<(), sci_sat::ParseError>(())
    /// ```
    pub fn statement(&self) -> String {
        statement(self, DISPLAYED, Signs::Unicode)
    }
}

//! Spells out both readings of `p = q = r` and of `p & q = q & p`, which differ in SCI.

use super::Parser;
use crate::problem::{Connective, SpelledDag};
use crate::syntax::error::Mistake;
use crate::syntax::tokens::lexer::Lexer;
use crate::syntax::tokens::spellings::Kind;

/// Longer readings are shown with letters for their operands.
const LONGEST_HINT: usize = 100;
const MOST_OPERATORS: usize = 12;

fn is_identity(kind: Kind) -> bool {
    matches!(kind, Kind::Binary(Connective::Ident) | Kind::Distinct)
}

/// Operands, and the operator between each and the next, with no brackets to group them.
#[derive(Clone)]
struct Stretch<'a> {
    operands: Vec<String>,
    operators: Vec<(Kind, &'a str)>,
}

/// The error for the operator at `culprit`, in the bracketless stretch that begins at `start`.
pub fn ambiguity(culprit: &Lexer<'_>, start: usize) -> Mistake {
    let mut stretch = Stretch::read(culprit, start);
    let is_chain = stretch.operators.iter().all(|&(kind, _)| is_identity(kind));
    let mut readings = stretch.readings(is_chain);
    if !readings
        .iter()
        .all(|reading| reading.chars().count() <= LONGEST_HINT && parses(reading))
    {
        stretch.operands = ('a'..)
            .take(stretch.operands.len())
            .map(String::from)
            .collect();
        readings = stretch.readings(is_chain);
    }
    let [first, second] = readings;
    if is_chain {
        Mistake::new(culprit.place(), "a chain of identities is ambiguous").hint(format!(
            "write `{first}` or `{second}`; to say that all are identical, join identities with `&`"
        ))
    } else {
        Mistake::new(
            culprit.place(),
            "an identity beside `&` or `|` is ambiguous without brackets",
        )
        .hint(format!("write `{first}` or `{second}`"))
    }
}

/// An operand after the culprit has not been read yet, and may have errors of its own.
fn parses(text: &str) -> bool {
    let mut dag = SpelledDag::default();
    let mut parser = Parser::new(text, &mut dag);
    parser.explains = false;
    parser.formula().is_ok() && parser.lexer.kind == Kind::End
}

impl<'a> Stretch<'a> {
    fn read(culprit: &Lexer<'a>, start: usize) -> Self {
        let mut lexer = Lexer {
            end: start,
            kind: Kind::Comma,
            ..culprit.clone()
        };
        lexer.advance();
        let mut stretch = Self {
            operands: Vec::new(),
            operators: Vec::new(),
        };
        loop {
            stretch.operands.push(operand(&mut lexer));
            let is_junction = matches!(lexer.kind, Kind::Binary(Connective::And | Connective::Or));
            if !(is_identity(lexer.kind) || is_junction)
                || stretch.operators.len() == MOST_OPERATORS
            {
                return stretch;
            }
            stretch.operators.push((lexer.kind, lexer.source()));
            lexer.advance();
        }
    }

    fn readings(&self, is_chain: bool) -> [String; 2] {
        if is_chain {
            return [self.nested_left(), self.nested_right()];
        }
        let tight = self.bracket_runs(true);
        let loose = self.bracket_runs(false);
        [tight.flat(), loose.nested_left()]
    }

    /// Makes one operand of each run of identities, or of each run of the other operators.
    fn bracket_runs(&self, of_identities: bool) -> Self {
        let mut outer = Self {
            operands: Vec::new(),
            operators: Vec::new(),
        };
        let mut start = 0;
        for end in 0..self.operands.len() {
            let next = self.operators.get(end);
            if next.is_some_and(|&(kind, _)| is_identity(kind) == of_identities) {
                continue;
            }
            let run = Self {
                operands: self.operands[start..=end].into(),
                operators: self.operators[start..end].into(),
            };
            let text = if of_identities {
                run.nested_left()
            } else {
                run.flat()
            };
            outer.operands.push(if end > start {
                format!("({text})")
            } else {
                text
            });
            outer.operators.extend(next);
            start = end + 1;
        }
        outer
    }

    fn flat(&self) -> String {
        let mut text = self.operands[0].clone();
        for ((_, operator), operand) in self.operators.iter().zip(&self.operands[1..]) {
            text = format!("{text} {operator} {operand}");
        }
        text
    }

    fn nested_left(&self) -> String {
        let mut text = self.operands[0].clone();
        for (index, (_, operator)) in self.operators.iter().enumerate() {
            let left = if index > 0 { format!("({text})") } else { text };
            text = format!("{left} {operator} {}", self.operands[index + 1]);
        }
        text
    }

    fn nested_right(&self) -> String {
        let mut text = self.operands[self.operators.len()].clone();
        for (index, (_, operator)) in self.operators.iter().enumerate().rev() {
            let right = if index + 1 < self.operators.len() {
                format!("({text})")
            } else {
                text
            };
            text = format!("{} {operator} {right}", self.operands[index]);
        }
        text
    }
}

/// The tokens of one operand, on one line and without comments.
fn operand(lexer: &mut Lexer<'_>) -> String {
    let mut text = String::new();
    let mut depth = 0_usize;
    while lexer.kind != Kind::End && (depth > 0 || lexer.kind.starts_formula()) {
        let kind = lexer.kind;
        if !text.is_empty() && lexer.start > lexer.previous.1.end {
            text.push(' ');
        }
        text += lexer.source();
        lexer.advance();
        match kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth -= 1,
            _ => {}
        }
        if depth == 0 && !kind.is_prefix() {
            break;
        }
    }
    text
}

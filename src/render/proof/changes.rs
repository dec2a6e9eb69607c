//! Finds what a replacement has changed in a formula, as the formula is written.

use crate::problem::{Connective, Id, Problem};
use crate::render::document::notation::abbreviation;
use crate::render::document::phrases::Phrases;
use crate::render::document::steps::{Marked, unmarked};
use crate::render::document::{Mark, Symbol};
use crate::syntax::{Operator, as_written};

/// Shared formulas could make a walk exponential.
const MOST_VISITS: usize = 2_000;

/// The formula `after` as an operand, with the parts marked that were put in by `identity`.
pub fn marked(before: Id, after: Id, identity: Id, phrases: &mut Phrases<'_>) -> Vec<Marked> {
    let problem: &Problem = phrases.problem;
    let sides: Option<(Id, Id)> = problem.dag.arguments(identity, Connective::Ident);
    let is_replaced = |old: Id, new: Id| sides == Some((old, new)) || sides == Some((new, old));
    // One for each symbol but the brackets, from left to right.
    let mut flags: Vec<bool> = Vec::new();
    // A formula with what stood in its place, or `None` for an operator; and whether it is new.
    let mut pending: Vec<(Option<(Id, Id)>, bool)> = vec![(Some((before, after)), false)];
    while let Some((formulas, is_inside_new)) = pending.pop() {
        let Some((old, new)) = formulas else {
            flags.push(is_inside_new);
            continue;
        };
        let shown = as_written(problem, new).filter(|_| !phrases.is_named(new));
        let Some((operator, left, right)) = shown else {
            flags.push(is_inside_new || old != new);
            continue;
        };
        let alike = as_written(problem, old).filter(|&(other, ..)| other == operator);
        let is_new: bool = is_inside_new || is_replaced(old, new) || alike.is_none();
        let (_, old_left, old_right) = alike.unwrap_or((operator, left, right));
        pending.extend([(Some((old_right, right)), is_new), (None, is_new)]);
        if !operator.is_unary() {
            pending.push((Some((old_left, left)), is_new));
        }
    }
    let symbols = phrases.side(after);
    if flags.iter().all(|&is_new| is_new) {
        return unmarked(symbols);
    }
    with_brackets(symbols, flags)
}

/// A pair of brackets is marked if all between them is.
fn with_brackets(symbols: Vec<Symbol>, flags: Vec<bool>) -> Vec<Marked> {
    let mut flags = flags.into_iter();
    let mut marked: Vec<Marked> = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    for symbol in symbols {
        let is_new: bool = match symbol {
            Symbol::Mark(Mark::Open) => {
                open.push(marked.len());
                true
            }
            Symbol::Mark(Mark::Close) => {
                let start: usize = open.pop().unwrap_or_default();
                marked[start].1 = marked[start..].iter().all(|&(_, is_new)| is_new);
                marked[start].1
            }
            _ => flags.next().unwrap_or_default(),
        };
        marked.push((symbol, is_new));
    }
    marked
}

/// The abbreviation that a reader must unfold to see the replacement, if there is one.
pub fn unfolded(before: Id, after: Id, identity: Id, problem: &Problem) -> Option<Operator> {
    let sides: (Id, Id) = problem.dag.arguments(identity, Connective::Ident)?;
    // Each pair with the innermost abbreviation around it.
    let mut pending: Vec<(Id, Id, Option<Operator>)> = vec![(before, after, None)];
    for _ in 0..MOST_VISITS {
        let (old, new, around) = pending.pop()?;
        if old == new || (old, new) == sides || (new, old) == sides {
            continue;
        }
        let own: Option<Operator> = abbreviation(problem, old).or(abbreviation(problem, new));
        match as_written(problem, old).zip(as_written(problem, new)) {
            Some(((main, a, b), (other, c, d))) if main == other => {
                pending.extend([(a, c, own.or(around)), (b, d, own.or(around))]);
            }
            Some(_) => return own.or(around),
            None => return around,
        }
    }
    None
}

/// The abbreviation that a reader must unfold to see that a formula is an instance of a schema.
pub fn unfolded_in_instance(schema: Id, instance: Id, problem: &Problem) -> Option<Operator> {
    let mut pending: Vec<(Id, Id)> = vec![(schema, instance)];
    for _ in 0..MOST_VISITS {
        let (part, image) = pending.pop()?;
        match as_written(problem, part).zip(as_written(problem, image)) {
            Some(((main, a, b), (other, c, d))) if main == other => {
                pending.extend([(a, c), (b, d)])
            }
            Some(_) => return abbreviation(problem, image).or(abbreviation(problem, part)),
            None => {}
        }
    }
    None
}

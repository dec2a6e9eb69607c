//! Sets and valuations, as a paper writes them.

use super::reach;
use crate::problem::{Id, Node, Problem};
use crate::render::document::phrases::Phrases;
use crate::render::document::{Mark, Phrase, Symbol, schematic, words};

const MOST_MEMBERS: usize = 12;
const MOST_VALUES: usize = 24;

/// The members are elements or points. A long run of numbers is given by its ends.
pub fn set(members: &[u32]) -> Phrase {
    let is_run: bool = members
        .windows(2)
        .all(|pair: &[u32]| pair[0] + 1 == pair[1]);
    let mut phrase: Phrase = vec![Symbol::Mark(Mark::OpenSet)];
    match *members {
        [first, .., last] if is_run && members.len() > MOST_MEMBERS => {
            phrase.push(Symbol::Element(first));
            phrase.extend([Mark::Comma, Mark::Ellipsis, Mark::Comma].map(Symbol::Mark));
            phrase.push(Symbol::Element(last));
        }
        _ => {
            phrase.extend(reach::listed(members.iter().copied().take(MOST_MEMBERS)));
            let rest: usize = members.len().saturating_sub(MOST_MEMBERS);
            phrase.extend((rest > 0).then(|| words(format!(" and {rest} more"))));
        }
    }
    phrase.push(Symbol::Mark(Mark::CloseSet));
    phrase
}

pub fn named_set(letter: char, members: &[u32]) -> Phrase {
    let name: Phrase = vec![schematic(letter), Symbol::Mark(Mark::Equal)];
    [name, set(members)].concat()
}

/// `V(p) = …` for the atoms of the roots, and then for the constants of the roots and axioms.
pub fn lines(
    per_line: usize,
    value: impl Fn(Id) -> Phrase,
    phrases: &mut Phrases<'_>,
) -> Vec<Phrase> {
    let problem: &Problem = phrases.problem;
    let mut formulas: Vec<Id> = problem.subformulas();
    formulas.retain(|&id: &Id| matches!(problem.dag.node(id), Node::Atom(_)));
    let rest: usize = formulas.len().saturating_sub(MOST_VALUES);
    formulas.truncate(MOST_VALUES);
    let stated: Vec<Id> = problem.dag.subformulas(problem.stated_formulas());
    let is_constant = |&id: &Id| problem.dag.constant_sign(id).is_some();
    formulas.extend(stated.into_iter().filter(is_constant));
    let equation = |formula: Id| {
        let mut phrase: Phrase = vec![schematic('V'), Symbol::Mark(Mark::Open)];
        phrase.extend(phrases.formula(formula));
        phrase.extend([Mark::Close, Mark::Equal].map(Symbol::Mark));
        phrase.extend(value(formula));
        phrase
    };
    let equations: Vec<Phrase> = formulas.into_iter().map(equation).collect();
    let line = |some: &[Phrase]| some.join(&Symbol::Mark(Mark::Comma));
    let mut lines: Vec<Phrase> = equations.chunks(per_line).map(line).collect();
    lines.extend((rest > 0).then(|| vec![words(format!("and {rest} more"))]));
    lines
}

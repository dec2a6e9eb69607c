//! The step of agreement, in words.

use itertools::Itertools;

use crate::problem::{Family, Logic, Problem, Scope};
use crate::render::document::{Mark, Phrase, Symbol, schematic, words};

const MOST_PREMISES: usize = 12;

/// How to read the lemmas of a logic whose models have points.
pub fn guide(problem: &Problem) -> Option<Phrase> {
    let roots: &str = match problem.instances.len() {
        0 => "Premises and goals",
        _ => "Premises, goals and instances of axioms",
    };
    let scope: &str = match scope(problem.logic)? {
        Scope::Reached => "at every point that this one reaches",
        Scope::AllPoints => "at every point",
        Scope::OnlyPoint => "at that point, which is the only one",
    };
    Some(vec![
        words("Here a lemma speaks of one point. A sign says whether a formula holds there, and "),
        schematic('A'),
        Symbol::Mark(Mark::Approx),
        schematic('B'),
        words(format!(" that the two agree {scope}. ")),
        words(format!("{roots} speak of point 0. ")),
        words("The step (agree) rests on two lemmas that hold at any point."),
    ])
}

fn scope(logic: Logic) -> Option<Scope> {
    match logic.family() {
        Family::Sci => None,
        Family::Boolean(logic) => Some(logic.scope),
    }
}

pub struct Argument {
    /// The line of its conclusion.
    pub line: usize,
    /// The lines of the further facts that the lemmas need.
    pub premises: Vec<usize>,
    pub sides: [Phrase; 2],
    pub lemmas: [Symbol; 2],
}

impl Argument {
    pub fn in_words(self, logic: Logic) -> Phrase {
        let (place, conclusion): (String, String) = match self.premises[..] {
            [] => ("at any point".into(), "So they are equal.".into()),
            [only] => (
                format!("at any point where line {only} holds"),
                conclusion(logic, "That line holds"),
            ),
            [ref others @ .., last] => (
                format!("at any point where lines {} hold", listed(others, last)),
                conclusion(logic, "Those lines hold"),
            ),
        };
        let [left, right]: [Phrase; 2] = self.sides;
        let [first, second]: [Symbol; 2] = self.lemmas;
        let mut phrase: Phrase = vec![words(format!("Line {}: {place}, ", self.line))];
        phrase.extend(left);
        phrase.push(words(" and "));
        phrase.extend(right);
        phrase.extend([words(" agree, by "), first, words(" and "), second]);
        phrase.push(words(format!(". {conclusion}")));
        phrase
    }
}

fn listed(others: &[usize], last: usize) -> String {
    let shown: String = others.iter().take(MOST_PREMISES).join(", ");
    if others.len() > MOST_PREMISES {
        format!("{shown} and {} more", others.len() + 1 - MOST_PREMISES)
    } else {
        format!("{shown} and {last}")
    }
}

fn conclusion(logic: Logic, premises_hold: &str) -> String {
    let scope: &str = match scope(logic) {
        Some(Scope::Reached) => "at every point that this one reaches",
        Some(Scope::OnlyPoint) => "at the only point",
        Some(Scope::AllPoints) | None => "at every point",
    };
    format!("{premises_hold} {scope}, so the two are equal.")
}

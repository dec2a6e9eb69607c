//! A problem's axioms, the instances that a proof takes of them, and what a model owes them.

use super::phrases::Phrases;
use super::{Block, Mark, Phrase, Symbol, words};
use crate::decide::Certificate;
use crate::problem::{Id, Instance, Problem};
use crate::text::printable;

const MOST_AXIOMS: usize = 60;
const MOST_INSTANCES: usize = 100;
const MOST_ATOMS: usize = 12;
const LONGEST_LABEL: usize = 24;

/// An axiom's name or number.
pub fn label(problem: &Problem, axiom: usize) -> Symbol {
    let mut text: String = printable(&problem.axiom_label(axiom));
    if let Some((cut, _)) = text.char_indices().nth(LONGEST_LABEL) {
        // Two long names may start alike.
        text = format!("{}…{}", &text[..cut], axiom + 1);
    }
    Symbol::Quoted(text)
}

/// It follows the statement of the problem.
pub fn stated(phrases: &mut Phrases<'_>) -> Vec<Block> {
    let problem: &Problem = phrases.problem;
    let count: usize = problem.axioms.len();
    let lead: &str = match count {
        0 => return Vec::new(),
        1 => "under this axiom, in which each atom stands for any formula:",
        _ => "under these axioms, in which each atom stands for any formula:",
    };
    let line = |(index, formula): (usize, Id)| {
        let name: Phrase = vec![label(problem, index), words(": ")];
        [name, phrases.formula(formula)].concat()
    };
    let shown = problem.axiom_formulas().enumerate().take(MOST_AXIOMS);
    let mut blocks: Vec<Block> = vec![
        Block::Paragraph(vec![words(lead)]),
        Block::Display(shown.map(line).collect()),
    ];
    blocks.extend(Block::cut_short("list", count, MOST_AXIOMS, "axioms"));
    blocks
}

/// The instances that a proof uses, each under its axiom and substitution.
pub fn instances(certificate: &Certificate, phrases: &mut Phrases<'_>) -> Vec<Block> {
    // A derivation gives each where it is used.
    if certificate.as_derivation().is_some() {
        return Vec::new();
    }
    let used: Vec<Instance> = certificate.used_instances();
    let count: usize = used.len();
    let title: String = match count {
        0 => return Vec::new(),
        1 => "The instance used".into(),
        _ => format!("The {count} instances used"),
    };
    let mut blocks: Vec<Block> = vec![Block::heading(title)];
    for &instance in used.iter().take(MOST_INSTANCES) {
        blocks.push(Block::Paragraph(origin(instance, phrases)));
        blocks.push(Block::Display(vec![phrases.instance(instance)]));
    }
    blocks.extend(Block::cut_short("list", count, MOST_INSTANCES, "instances"));
    if certificate.refutes_theory() {
        let remark: &str = "The proof uses nothing else, so the theory itself is inconsistent.";
        blocks.push(Block::Paragraph(vec![words(remark)]));
    }
    blocks
}

fn origin(instance: Instance, phrases: &mut Phrases<'_>) -> Phrase {
    let problem: &Problem = phrases.problem;
    let mut phrase: Phrase = vec![words("Axiom "), label(problem, instance.axiom as usize)];
    let substitution: Vec<(Id, Id)> = problem.substitution(instance);
    for (place, &(atom, value)) in substitution.iter().take(MOST_ATOMS).enumerate() {
        phrase.push(match place {
            0 => words(" with "),
            _ => Symbol::Mark(Mark::Comma),
        });
        phrase.extend(phrases.formula(atom));
        phrase.push(Symbol::Mark(Mark::Define));
        phrase.extend(phrases.formula(value));
    }
    if substitution.len() > MOST_ATOMS {
        let rest: usize = substitution.len() - MOST_ATOMS;
        phrase.push(words(format!(" and {rest} more")));
    }
    phrase.push(words(":"));
    phrase
}

/// What the checker has confirmed of a model under axioms, whose formulas denote `values`.
pub fn assurance(problem: &Problem, values: &str) -> Option<Block> {
    let text: String =
        format!("Every axiom was tried under every assignment of {values}, and is true.");
    (!problem.axioms.is_empty()).then(|| Block::Explanation(vec![words(text)]))
}

//! Tells the user when a verdict holds only because ∧, ∨ and ↔ are abbreviations by default.

use std::time::Duration;

use crate::syntax::statement_excerpt;
use crate::text::printable;
use crate::{Certificate, Connectives, Options, ParseOptions, Proof, decide, parse};

/// The note costs a second decision, so only small problems get it.
const MOST_SUBFORMULAS: usize = 300;

/// Under axioms that decision may never end, and the answer must not wait for it.
const LONGEST_UNDER_AXIOMS: Duration = Duration::from_millis(250);

/// A note without its file, if primitive connectives would give the other verdict.
pub fn note(certificate: &Certificate, options: &Options) -> Option<String> {
    let problem = certificate.problem();
    // A model for the abbreviations is one for primitive connectives too.
    let may_differ = certificate.model().is_none() && problem.connectives() == Connectives::Defined;
    let has_axioms = !problem.axioms.is_empty();
    // The instances in a proof are no part of the question.
    let size = if has_axioms {
        problem.dag.subformulas(problem.stated_formulas()).len()
    } else {
        problem.dag.len()
    };
    if !may_differ || size > MOST_SUBFORMULAS || !problem.has_abbreviation_under_identity() {
        return None;
    }
    let reading = ParseOptions {
        question: problem.question(),
        connectives: Connectives::Primitive,
        ..Default::default()
    };
    let primitive = parse(problem.to_string(), &reading).ok()?.pop()?;
    let longest = has_axioms.then_some(LONGEST_UNDER_AXIOMS);
    let quick = Options {
        proof: Proof::Lemmas,
        timeout: options.timeout.into_iter().chain(longest).min(),
        cancel: options.cancel.clone(),
        ..Options::default()
    };
    let answer = decide(&primitive, &quick);
    answer.certificate()?.model()?;
    Some(format!(
        "{}: note: with `--connectives primitive` this is {}; here ∧, ∨ and ↔ are defined by ¬ and →\n  read as: {}",
        printable(problem.name()),
        answer.verdict(),
        statement_excerpt(problem)
    ))
}

/// The first note, with a count of the others.
pub fn summarize(notes: &[String]) -> Option<String> {
    let (first, others) = notes.split_first()?;
    if others.is_empty() {
        return Some(first.clone());
    }
    let count = format!(" (and {} more like it)\n", others.len());
    Some(first.replacen('\n', &count, 1))
}

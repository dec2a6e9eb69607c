//! The driver's words and advice, as flags. The library knows none, so its messages name none.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::driver::{Named, Remedy, Setting, shorter_proof};
use crate::text::printable;
use crate::{Certificate, Question};

/// A parser for one of a few words.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: Vec<(&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let words = PossibleValuesParser::new(choices.iter().map(|&(word, _)| word));
    words.map(move |word| {
        choices
            .iter()
            .find(|choice| choice.0 == word)
            .unwrap_or(&choices[0])
            .1
    })
}

/// A parser for the words that all front ends have for an option.
pub fn named<T: Named + Send + Sync + 'static>() -> impl TypedValueParser<Value = T> {
    one_of(T::words())
}

fn flag(setting: Setting) -> String {
    format!("--{} {}", setting.option(), setting.value())
}

pub fn as_flag(setting: Setting) -> String {
    format!("`{}`", flag(setting))
}

pub fn advice(remedy: Remedy) -> &'static str {
    match remedy {
        Remedy::MoreProofMemory => "see --proof-memory",
        Remedy::LazyEncoding => "use --encoding lazy",
        Remedy::LemmasFromSolver => "use --proof lemmas with a SAT engine",
        Remedy::DefaultEngine => "leave out --engine",
        Remedy::ProofWithLemmas => "use --proof auto or lemmas",
    }
}

/// A line for standard error, if a proof is long and another form is much shorter.
pub fn note_on_length(certificate: &Certificate) -> Option<String> {
    let command: &str = match certificate.problem().question() {
        Question::Satisfiability => "solve",
        Question::Validity => "prove",
    };
    let note = shorter_proof(certificate, |setting| {
        format!("`{command} {}`", flag(setting))
    })?;
    Some(format!(
        "{}: note: {note}",
        printable(certificate.problem().name())
    ))
}

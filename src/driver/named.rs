//! The one table of the words for each option's values.

use itertools::Itertools;

use super::Task;
use crate::decide::{Encoding, Engine, Proof};
use crate::problem::{Connective, Connectives, Logic};
use crate::render::{Equalities, Picture};
use crate::syntax::Format;

/// A type whose values a user chooses by a word.
pub trait Named: Copy + PartialEq {
    /// The name of the option.
    const OPTION: &'static str;

    /// Every word with its value. The first word for a value is its usual one.
    fn words() -> Vec<(&'static str, Self)>;

    /// The usual word for this value.
    fn word(self) -> &'static str {
        let usual = Self::words().into_iter().find(|&(_, value)| value == self);
        usual.map_or("", |(word, _)| word)
    }

    /// The value of a word, in any case.
    ///
    /// # Errors
    ///
    /// The option has no such word.
    fn from_word(word: &str) -> Result<Self, UnknownWord> {
        let words = Self::words();
        match words.iter().find(|it| it.0.eq_ignore_ascii_case(word)) {
            Some(&(_, value)) => Ok(value),
            None => Err(UnknownWord {
                option: Self::OPTION,
                known: words.iter().map(|(known, _)| known).join("', '"),
                word: word.into(),
            }),
        }
    }
}

/// It prints with the words that the option does take.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{option} must be one of '{known}', not '{}'", .word.escape_debug())]
pub struct UnknownWord {
    option: &'static str,
    known: String,
    word: String,
}

macro_rules! named {
    ($($kind:ty, $option:literal: $words:expr;)*) => {$(
        impl Named for $kind {
            const OPTION: &'static str = $option;

            fn words() -> Vec<(&'static str, Self)> {
                Vec::from_iter($words)
            }
        }
    )*};
}

named! {
    Task, "task": [
        ("solve", Self::Solve),
        ("prove", Self::Prove),
        ("classify", Self::Classify),
        ("independence", Self::Independence),
    ];
    Logic, "logic": Self::names();
    Connectives, "connectives": [Self::Defined, Self::Primitive].map(|it| (it.name(), it));
    Connective, "operator": Connectives::Primitive.members().iter().map(|&it| (it.name(), it));
    Format, "format": [
        ("sci", Self::Sci),
        ("dimacs", Self::Dimacs),
        ("cnf", Self::Dimacs),
        ("smt2", Self::SmtLib),
        ("smtlib", Self::SmtLib),
    ];
    Engine, "engine": Self::ALL.map(|it| (it.name(), it));
    Encoding, "encoding": [("lazy", Self::Lazy), ("eager", Self::Eager)];
    Proof, "proof": [
        ("auto", Self::Auto),
        ("tableau", Self::Tableau),
        ("lemmas", Self::Lemmas),
        ("dual", Self::Dual),
        ("derivation", Self::Derivation),
    ];
    Picture, "format": [
        ("text", Self::Text),
        ("latex", Self::Latex),
        ("svg", Self::Svg),
        ("html", Self::Html),
    ];
    Equalities, "equalities": [
        ("auto", Self::Auto),
        ("full", Self::Full),
        ("condensed", Self::Condensed),
    ];
}

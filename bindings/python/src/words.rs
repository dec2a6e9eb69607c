//! The words of the command's options, as the library's values.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use sci_sat::embedding::Task;
use sci_sat::{Connectives, Encoding, Engine, Equalities, Format, Logic, Picture, Proof};

/// The values of one option.
pub struct Choices<T: 'static> {
    option: &'static str,
    values: &'static [(&'static str, T)],
}

impl<T: Copy> Choices<T> {
    pub const fn new(option: &'static str, values: &'static [(&'static str, T)]) -> Self {
        Self { option, values }
    }

    pub fn named(&self, word: &str) -> PyResult<T> {
        let mut known: Vec<String> = Vec::new();
        for &(name, value) in self.values {
            if name.eq_ignore_ascii_case(word) {
                return Ok(value);
            }
            known.push(format!("'{name}'"));
        }
        Err(PyValueError::new_err(format!(
            "{} must be one of {}, not '{}'",
            self.option,
            known.join(", "),
            word.escape_debug()
        )))
    }
}

pub const LOGIC: Choices<Logic> = Choices::new(
    "logic",
    &[
        ("SCI", Logic::Sci),
        ("WB", Logic::Wb),
        ("WT", Logic::Wt),
        ("WH", Logic::Wh),
        ("WF", Logic::Wf),
        ("S4", Logic::Wt),
        ("S5", Logic::Wh),
    ],
);

pub const CONNECTIVES: Choices<Connectives> = Choices::new(
    "connectives",
    &[
        ("defined", Connectives::Defined),
        ("primitive", Connectives::Primitive),
    ],
);

pub const FORMAT: Choices<Format> = Choices::new(
    "format",
    &[
        ("sci", Format::Sci),
        ("dimacs", Format::Dimacs),
        ("cnf", Format::Dimacs),
        ("smt2", Format::SmtLib),
        ("smtlib", Format::SmtLib),
    ],
);

pub const ENGINE: Choices<Engine> = Choices::new(
    "engine",
    &[
        ("cadical", Engine::Cadical),
        ("varisat", Engine::Varisat),
        ("splr", Engine::Splr),
        ("tableau", Engine::Tableau),
        ("tableau-plain", Engine::TableauPlain),
        ("dual", Engine::Dual),
    ],
);

pub const ENCODING: Choices<Encoding> = Choices::new(
    "encoding",
    &[("lazy", Encoding::Lazy), ("eager", Encoding::Eager)],
);

pub const PROOF: Choices<Proof> = Choices::new(
    "proof",
    &[
        ("auto", Proof::Auto),
        ("tableau", Proof::Tableau),
        ("lemmas", Proof::Lemmas),
        ("dual", Proof::Dual),
    ],
);

pub const PICTURE: Choices<Picture> = Choices::new(
    "format",
    &[
        ("text", Picture::Text),
        ("latex", Picture::Latex),
        ("svg", Picture::Svg),
        ("html", Picture::Html),
    ],
);

pub const EQUALITIES: Choices<Equalities> = Choices::new(
    "equalities",
    &[
        ("auto", Equalities::Auto),
        ("full", Equalities::Full),
        ("condensed", Equalities::Condensed),
    ],
);

pub const TASK: Choices<Task> = Choices::new(
    "task",
    &[
        ("solve", Task::Solve),
        ("prove", Task::Prove),
        ("classify", Task::Classify),
        ("independence", Task::Independence),
    ],
);

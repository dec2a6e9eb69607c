//! Notes on input that was accepted, but may not be what its author meant.

use std::fmt;
use std::sync::Arc;

use super::print::statement_excerpt;
use crate::problem::Problem;
use crate::text::{line_and_column, printable};

/// A remark on a place where a person may have meant something else than was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
    /// How the place was read, and how to say the other thing.
    pub message: String,
    /// The formulas around it as they were read, with every bracket. Long ones are cut short.
    pub reading: Option<String>,
    /// How many later places of the same kind this note stands for.
    pub repeats: usize,
}

impl Note {
    pub(crate) fn in_file(&self, name: &str) -> String {
        format!("{}:{self}", printable(name))
    }
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}: note: {}", self.line, self.column, self.message)?;
        if self.repeats > 0 {
            write!(out, " (and {} more like it)", self.repeats)?;
        }
        match &self.reading {
            Some(reading) => write!(out, "\n  read as: {reading}"),
            None => Ok(()),
        }
    }
}

/// The first note of one kind.
#[derive(Debug)]
struct Draft {
    kind: &'static str,
    offset: usize,
    message: String,
    /// Its formulas have no DAG until the whole file is read.
    subject: Option<Problem>,
    repeats: usize,
}

/// The notes of one file while it is read, one for each kind.
#[derive(Debug, Default)]
pub struct Notes {
    drafts: Vec<Draft>,
    /// The drafts before this one have had their chance of a subject.
    settled: usize,
}

impl Notes {
    pub fn add(&mut self, kind: &'static str, offset: usize, message: impl FnOnce() -> String) {
        match self.drafts.iter_mut().find(|draft| draft.kind == kind) {
            Some(first) => first.repeats += 1,
            None => self.drafts.push(Draft {
                kind,
                offset,
                message: message(),
                subject: None,
                repeats: 0,
            }),
        }
    }

    /// Gives the notes since the last call the formulas that they are about.
    pub fn are_about(&mut self, subject: impl Fn() -> Problem) {
        for draft in &mut self.drafts[self.settled..] {
            draft.subject = Some(subject());
        }
        self.settled = self.drafts.len();
    }

    pub fn count(&self, kind: &str) -> usize {
        self.drafts
            .iter()
            .find(|draft| draft.kind == kind)
            .map_or(0, |draft| 1 + draft.repeats)
    }

    /// Drops a kind of note that the rest of the file has shown to be needless.
    pub fn withdraw(&mut self, kind: &str) {
        self.drafts.retain(|draft| draft.kind != kind);
        self.settled = self.drafts.len();
    }

    /// The notes in the order of the file. `theory` has the formulas of the whole file.
    pub fn finish(mut self, text: &str, theory: &Problem) -> Vec<Note> {
        self.drafts.sort_by_key(|draft| draft.offset);
        let finish = |draft: Draft| {
            let (line, column) = line_and_column(text, draft.offset);
            let reading = draft.subject.map(|mut subject| {
                subject.dag = Arc::clone(&theory.dag);
                subject.notation = Arc::clone(&theory.notation);
                statement_excerpt(&subject)
            });
            Note {
                line,
                column,
                message: printable(&draft.message),
                reading,
                repeats: draft.repeats,
            }
        };
        self.drafts.into_iter().map(finish).collect()
    }
}

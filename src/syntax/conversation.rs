//! Reads a problem file one entry at a time, as it is typed.

use super::sci::{self, Scope};
use super::{Document, Format, ParseError, ParseOptions, finish, text_of};
use crate::formula::{Dag, Logic, Question};

/// What the entries so far have declared.
pub struct Conversation {
    question: Question,
    dag: Dag,
    scope: Scope<'static>,
    lines: usize,
}

impl Conversation {
    pub fn new(options: ParseOptions) -> Self {
        Self {
            question: options.question,
            dag: Dag::new(options.connectives),
            scope: Scope::starting_in(options.logic),
            lines: 0,
        }
    }

    /// The logic in force.
    pub fn logic(&self) -> Logic {
        self.scope.logic.unwrap_or_default()
    }

    /// The problems and notes of a whole entry. A refused entry changes nothing.
    pub fn feed(&mut self, entry: &str) -> Result<Document, ParseError> {
        // Blank lines give the entry its line numbers.
        let text = "\n".repeat(self.lines) + entry;
        let decoded = text_of(text.as_bytes(), Format::Sci)?;
        let mut dag = self.dag.clone();
        let resumed = sci::resume(&decoded, self.question, &mut dag, self.scope.clone());
        let (reading, scope) =
            resumed.map_err(|mistakes| ParseError::new(&decoded.text, mistakes))?;
        let mut scope = scope.into_owned();
        // Its offset means nothing in the next entry.
        scope.theory.idle_line = None;
        // The atoms of a problem must not make a later definition look late.
        if scope.declarations > self.scope.declarations {
            self.scope = scope;
            self.dag = dag.clone();
        }
        self.skip(entry);
        Ok(finish(reading, dag, &decoded))
    }

    /// Counts the lines of an entry that is given up.
    pub fn skip(&mut self, entry: &str) {
        self.lines += entry.matches('\n').count();
    }
}

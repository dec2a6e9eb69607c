//! Errors in problem files, with their place and the source line.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::limits;
use crate::text::{line_and_column, printable};

/// An error as a reader finds it, at byte offsets. Boxed, since readers pass it up on hot paths.
#[derive(Clone, Debug)]
pub struct Mistake(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    place: Range<usize>,
    message: String,
    hint: Option<String>,
    fatal: bool,
    unfinished: bool,
}

impl Mistake {
    pub fn new(place: Range<usize>, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            place,
            message: message.into(),
            hint: None,
            fatal: false,
            unfinished: false,
        }))
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Marks an error after which reading on would be useless.
    pub fn fatal(mut self) -> Self {
        self.0.fatal = true;
        self
    }

    /// Marks an error that more input could mend.
    pub fn unfinished(mut self, unfinished: bool) -> Self {
        self.0.unfinished = unfinished;
        self
    }

    /// Adds it to a file's errors, and tells whether to look for more.
    pub fn report(self, mistakes: &mut Vec<Self>) -> bool {
        let fatal = self.0.fatal;
        mistakes.push(self);
        !fatal && mistakes.len() <= limits::SYNTAX_ERRORS
    }
}

/// One error in a problem file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxError {
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
    /// How to mend it.
    pub hint: Option<String>,
    /// The source line, and under it the carets.
    picture: (String, String),
    unfinished: bool,
}

impl SyntaxError {
    /// Characters of a long line shown on each side of the place.
    const CONTEXT: usize = 50;

    fn new(
        text: &str,
        Details {
            place,
            message,
            hint,
            unfinished,
            ..
        }: Details,
    ) -> Self {
        let line_start = text[..place.start]
            .rfind(['\n', '\r'])
            .map_or(0, |newline| newline + 1);
        let before = &text[line_start..place.start];
        let after = text[place.start..]
            .split(['\n', '\r'])
            .next()
            .unwrap_or_default();
        let left = match before.char_indices().rev().nth(Self::CONTEXT) {
            Some((cut, _)) => format!("…{}", printable(&before[cut..])),
            None => printable(before),
        };
        let shown = after
            .char_indices()
            .nth(Self::CONTEXT)
            .map_or(after, |(cut, _)| &after[..cut]);
        let marked = printable(shown.get(..place.len()).unwrap_or(shown));
        let source = format!(
            "{left}{}{}",
            printable(shown),
            if shown.len() < after.len() { "…" } else { "" }
        );
        let (line, column) = line_and_column(text, place.start);
        Self {
            line,
            column,
            message: printable(&message),
            hint: hint.as_deref().map(printable),
            picture: (
                source,
                " ".repeat(left.width()) + &"^".repeat(marked.width().max(1)),
            ),
            unfinished,
        }
    }
}

/// The start of a piece of input, short enough for a message.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// Why a problem file cannot be read: all its errors, up to a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    errors: Vec<SyntaxError>,
    has_more: bool,
    source_name: String,
}

impl ParseError {
    pub(super) fn new(text: &str, mistakes: Vec<Mistake>) -> Self {
        let has_more = mistakes.len() > limits::SYNTAX_ERRORS;
        let errors = mistakes
            .into_iter()
            .take(limits::SYNTAX_ERRORS)
            .map(|mistake| SyntaxError::new(text, *mistake.0));
        Self {
            errors: errors.collect(),
            has_more,
            source_name: "<input>".into(),
        }
    }

    /// The errors, in the order of the file. There is at least one.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.errors
    }

    /// Makes it print with the name of its file at each place.
    #[must_use]
    pub fn in_file(self, name: &str) -> Self {
        Self {
            source_name: printable(name),
            ..self
        }
    }

    /// Whether the text merely stops in the middle of an item.
    pub(crate) fn is_unfinished(&self) -> bool {
        self.errors.iter().all(|error| error.unfinished)
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, error) in self.errors.iter().enumerate() {
            let SyntaxError {
                line,
                column,
                message,
                hint,
                picture: (source, carets),
                ..
            } = error;
            let margin = " ".repeat(line.to_string().len());
            write!(
                out,
                "{}{}:{line}:{column}: error: {message}",
                if index > 0 { "\n" } else { "" },
                self.source_name
            )?;
            write!(out, "\n {line} | {source}\n {margin} | {carets}")?;
            if let Some(hint) = hint {
                write!(out, "\n {margin} = hint: {hint}")?;
            }
        }
        if self.has_more {
            write!(
                out,
                "\n{}: stopped after {} errors",
                self.source_name,
                self.errors.len()
            )?;
        }
        Ok(())
    }
}

impl std::error::Error for ParseError {}

//! Breaks phrases into coloured lines for a terminal. All lines share one buffer.

use std::ops::Range;

use crate::render::document::{Symbol, TreeNode};
use crate::render::layout::flat;
use crate::render::layout::runs::Style;
use crate::render::layout::wrap::{break_lines, is_prose};

pub const BOLD: &str = "1";
pub const FAINT: &str = "2";
/// No line is made narrower than this.
const NARROWEST: usize = 16;

/// Text in a typesetter's buffer, which may hold escape sequences.
#[derive(Clone, Copy, Default)]
pub struct Cell {
    start: usize,
    end: usize,
    /// In visible columns.
    pub width: usize,
}

/// What no line break may divide.
#[derive(Clone, Copy)]
struct Word {
    cell: Cell,
    style: Style,
}

#[derive(Default)]
pub struct Typesetter {
    colour: bool,
    text: String,
    words: Vec<Word>,
    lines: Vec<Cell>,
    painted: String,
}

/// Adds text in the colour with this code, or in none if the code is empty.
pub fn paint(text: &str, code: &str, out: &mut String) {
    if code.is_empty() || text.is_empty() {
        out.push_str(text);
    } else {
        out.extend(["\x1b[", code, "m", text, "\x1b[0m"]);
    }
}

fn colour_code(style: Style) -> Option<&'static str> {
    match style {
        Style::Label(true) => Some("32"),
        Style::Label(false) => Some("31"),
        Style::Defined => Some("36"),
        Style::Element => Some(BOLD),
        Style::Plain | Style::Atom | Style::Link(_) => None,
    }
}

fn trimmed(mut cell: Cell, text: &str) -> Cell {
    let bytes: &[u8] = text.as_bytes();
    while cell.start < cell.end && bytes[cell.start] == b' ' {
        cell.start += 1;
        cell.width = cell.width.saturating_sub(1);
    }
    while cell.start < cell.end && bytes[cell.end - 1] == b' ' {
        cell.end -= 1;
        cell.width = cell.width.saturating_sub(1);
    }
    cell
}

impl Typesetter {
    pub fn new(colour: bool) -> Self {
        Self {
            colour,
            text: String::with_capacity(1 << 12),
            lines: Vec::with_capacity(1 << 7),
            ..Self::default()
        }
    }

    pub fn text(&self, cell: Cell) -> &str {
        &self.text[cell.start..cell.end]
    }

    pub fn line(&self, number: usize) -> Cell {
        self.lines[number]
    }

    /// Forgets all cells.
    pub fn clear(&mut self) {
        self.text.clear();
        self.lines.clear();
    }

    /// A phrase on one line, without colour.
    pub fn flatten(&mut self, phrase: &[Symbol]) -> Cell {
        let start = self.text.len();
        let push = |symbol: &Symbol| flat::push(symbol, &mut self.text);
        let width: usize = phrase.iter().map(push).sum();
        let end = self.text.len();
        Cell { start, end, width }
    }

    /// The same for a node's citation, without building its phrase.
    pub fn flatten_citation(&mut self, node: &TreeNode) -> Cell {
        let rule: Cell = self.flatten(&node.rule);
        node.push_premises(&mut self.text);
        let end: usize = self.text.len();
        let width: usize = rule.width + (end - rule.end);
        Cell { end, width, ..rule }
    }

    /// Gives the numbers of a phrase's lines. `code` is for whatever has no colour of its own.
    pub fn set(&mut self, phrase: &[Symbol], columns: usize, code: &str) -> Range<usize> {
        let flat: Cell = self.flatten(phrase);
        self.set_flattened(phrase, flat, columns, code)
    }

    /// The same for a phrase that has been flattened.
    pub fn set_flattened(
        &mut self,
        phrase: &[Symbol],
        flat: Cell,
        columns: usize,
        code: &str,
    ) -> Range<usize> {
        self.set_plain(flat, columns)
            .unwrap_or_else(|| self.set_by_words(phrase, columns, code))
    }

    /// Sets a flattened phrase as one line, unless it needs a break or a colour.
    pub fn set_plain(&mut self, flat: Cell, columns: usize) -> Option<Range<usize>> {
        if self.colour || flat.width > columns.max(NARROWEST) {
            return None;
        }
        self.lines.push(trimmed(flat, &self.text));
        Some(self.lines.len() - 1..self.lines.len())
    }

    /// Sets a phrase word by word, with breaks and colours.
    pub fn set_by_words(&mut self, phrase: &[Symbol], columns: usize, code: &str) -> Range<usize> {
        let (first, columns) = (self.lines.len(), columns.max(NARROWEST));
        self.find_words(phrase);
        let Self {
            colour,
            text,
            words,
            lines,
            painted,
        } = self;
        let ends_in_space = |word: &Word| text[word.cell.start..word.cell.end].ends_with(' ');
        let add_line = |words: &[Word]| {
            let mut line: Cell = trimmed(joined(words), text);
            if *colour {
                let start = text.len() + painted.len();
                for Word { cell, style } in words {
                    let shown = cell.start.max(line.start)..cell.end.min(line.end);
                    let code: &str = colour_code(*style).unwrap_or(code);
                    paint(text.get(shown).unwrap_or_default(), code, painted);
                }
                (line.start, line.end) = (start, text.len() + painted.len());
            }
            lines.push(line);
        };
        break_lines(
            words,
            columns,
            |word: &Word| word.cell.width,
            ends_in_space,
            add_line,
        );
        text.push_str(painted);
        painted.clear();
        first..lines.len()
    }

    fn find_words(&mut self, phrase: &[Symbol]) {
        self.words.clear();
        for symbol in phrase {
            let cell: Cell = self.flatten(std::slice::from_ref(symbol));
            let (text, style) = (&self.text[cell.start..], Style::of(symbol));
            if !is_prose(symbol, text) {
                self.words.push(Word { cell, style });
                continue;
            }
            let mut start = cell.start;
            for word in text.split_inclusive(' ') {
                let (end, width) = (start + word.len(), flat::text_width(word));
                let cell = Cell { start, end, width };
                self.words.push(Word { cell, style });
                start = end;
            }
        }
    }
}

/// The text of words that follow each other.
fn joined(words: &[Word]) -> Cell {
    Cell {
        start: words.first().map_or(0, |word: &Word| word.cell.start),
        end: words.last().map_or(0, |word: &Word| word.cell.end),
        width: words.iter().map(|word: &Word| word.cell.width).sum(),
    }
}

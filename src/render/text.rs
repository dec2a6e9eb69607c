//! Text for a terminal: a tree is an outline, indented only where it forks.

use unicode_width::UnicodeWidthStr;

use super::document::{Block, Phrase, Symbol, Table, Tree};
use super::runs::{Run, Style, width, wrap};

#[derive(Clone, Copy, Debug)]
pub struct Terminal {
    pub columns: usize,
    pub colour: bool,
}

impl Default for Terminal {
    fn default() -> Self {
        Self {
            columns: 80,
            colour: false,
        }
    }
}

const BOLD: &str = "1";
const FAINT: &str = "2";

/// Text that may hold escape sequences, with its visible width.
type Cell = (String, usize);

fn padded((text, filled): &Cell, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(*filled)))
}

impl Terminal {
    fn paint(self, text: &str, code: &str) -> String {
        if self.colour && !code.is_empty() && !text.is_empty() {
            format!("\x1b[{code}m{text}\x1b[0m")
        } else {
            text.into()
        }
    }

    /// `code` is for whatever has no colour of its own.
    fn lines(self, phrase: &[Symbol], columns: usize, code: &str) -> Vec<Cell> {
        let line = |runs: Vec<Run>| {
            let (mut text, mut filled) = (String::new(), 0);
            for (index, run) in runs.iter().enumerate() {
                let flat = run.flat();
                let flat = if index == 0 { flat.trim_start() } else { &flat };
                let flat = if index + 1 == runs.len() {
                    flat.trim_end()
                } else {
                    flat
                };
                let code = match run.style {
                    Style::Label(true) => "32",
                    Style::Label(false) => "31",
                    Style::Defined => "36",
                    Style::Element => BOLD,
                    _ => code,
                };
                text += &self.paint(flat, code);
                filled += flat.width();
            }
            (text, filled)
        };
        wrap(phrase, columns.max(16), |run| run.flat().width())
            .into_iter()
            .map(line)
            .collect()
    }

    pub fn document(self, blocks: &[Block]) -> String {
        let mut lines: Vec<String> = Vec::new();
        let plain = |phrase: &Phrase, columns: usize, code: &str| {
            self.lines(phrase, columns, code)
                .into_iter()
                .map(|(text, _)| text)
        };
        for (index, block) in blocks.iter().enumerate() {
            let follows_heading = index == 0 || matches!(blocks[index - 1], Block::Heading(..));
            let is_prose: bool = matches!(block, Block::Paragraph(_) | Block::Display(_));
            if !follows_heading && !is_prose {
                lines.push(String::new());
            }
            match block {
                Block::Title(phrase) | Block::Heading(phrase, _) => {
                    lines.extend(plain(phrase, self.columns, BOLD))
                }
                Block::Paragraph(phrase) => lines.extend(plain(phrase, self.columns, "")),
                Block::Display(phrases) => {
                    for phrase in phrases {
                        lines.extend(plain(phrase, self.columns - 6, "").enumerate().map(
                            |(index, line)| " ".repeat(if index == 0 { 2 } else { 6 }) + &line,
                        ));
                    }
                }
                Block::Tree(tree) => self.tree(tree, &mut lines),
                Block::Graph { in_words, .. } => {
                    for (index, phrase) in in_words.iter().enumerate() {
                        let indent: &str = if index == 0 { "" } else { "  " };
                        let wrapped = plain(phrase, self.columns - indent.len(), "");
                        lines.extend(wrapped.map(|line| format!("{indent}{line}")));
                    }
                }
                Block::Tables(tables) => self.tables(tables, &mut lines),
            }
        }
        lines
            .iter()
            .flat_map(|line| [line.trim_end(), "\n"])
            .collect()
    }

    fn tree(self, tree: &Tree, out: &mut Vec<String>) {
        let lines = tree.nodes.iter().flat_map(|node| &node.lines);
        let last_number = lines.filter_map(|line| line.number).max().unwrap_or(0);
        let digits = last_number.to_string().len();
        let citation_widths = tree.nodes.iter().map(|node| width(&node.citation()));
        let citation_width = citation_widths.max().unwrap_or(0).min(self.columns / 3);
        // Each row is a statement and a citation; citations line up in a column.
        let mut rows: Vec<(Cell, String)> = Vec::new();
        // Each node comes with what stands before its first row, and before its later ones.
        let mut pending = vec![(0, String::new(), String::new())];
        while let Some((number, mut lead, indent)) = pending.pop() {
            let node = &tree.nodes[number];
            let mut citation = self
                .lines(&node.citation(), citation_width, FAINT)
                .into_iter()
                .map(|(text, _)| text);
            let margin = indent.width() + digits + 2;
            let room = self.columns.saturating_sub(margin + citation_width + 2);
            for line in &node.lines {
                let mut label = line
                    .number
                    .map_or(String::new(), |number| format!("{number}."));
                for (text, filled) in self.lines(&line.phrase, room, "") {
                    let gutter = format!("{lead}{label:>width$} ", width = digits + 1);
                    let statement = (self.paint(&gutter, FAINT) + &text, margin + filled);
                    rows.push((statement, citation.next().unwrap_or_default()));
                    lead.clone_from(&indent);
                    label.clear();
                }
            }
            rows.extend(citation.map(|rest| ((self.paint(&indent, FAINT), indent.width()), rest)));
            for (place, &child) in node.children.iter().enumerate().rev() {
                let (first, later) = match node.children.len() {
                    1 => ("", ""),
                    count if place + 1 == count => ("└─", "  "),
                    _ => ("├─", "│ "),
                };
                pending.push((child, indent.clone() + first, indent.clone() + later));
            }
        }
        let column = rows
            .iter()
            .map(|((_, filled), _)| *filled)
            .max()
            .unwrap_or(0);
        out.extend(
            rows.iter()
                .map(|(statement, citation)| format!("{}  {citation}", padded(statement, column))),
        );
    }

    fn table(self, table: &Table) -> Vec<Cell> {
        let last = table.rows[0].len() - 1;
        let natural = |column: usize| {
            table
                .rows
                .iter()
                .flat_map(|row| self.lines(&row[column], usize::MAX, ""))
                .map(|(_, filled)| filled)
                .max()
                .unwrap_or(0)
        };
        let mut widths: Vec<usize> = (0..=last).map(natural).collect();
        let gap = |column: usize| {
            if !table.is_operation {
                "  "
            } else if column == 0 {
                " │ "
            } else {
                " "
            }
        };
        let before_last: usize = (0..last)
            .map(|column| widths[column] + gap(column).width())
            .sum();
        widths[last] = widths[last].min(self.columns.saturating_sub(before_last + 2));
        let mut lines = Vec::new();
        for (index, row) in table.rows.iter().enumerate() {
            let cell = |column: usize| {
                padded(&self.lines(&row[column], usize::MAX, "")[0], widths[column]) + gap(column)
            };
            let mut start: String = (0..last).map(cell).collect();
            for (text, filled) in self.lines(&row[last], widths[last], "") {
                lines.push((start + &text, before_last + filled));
                // The last cell alone goes on in further lines.
                start = " ".repeat(before_last);
            }
            if index == 0 && table.is_operation {
                let total = before_last + widths[last];
                let left = "─".repeat(widths[0] + 1);
                let right = "─".repeat(total - widths[0] - 2);
                lines.push((format!("{left}┼{right}"), total));
            }
        }
        lines
    }

    fn tables(self, tables: &[Table], out: &mut Vec<String>) {
        let (mut top, mut filled) = (out.len(), 0);
        for lines in tables.iter().map(|table| self.table(table)) {
            let width = lines.iter().map(|&(_, filled)| filled).max().unwrap_or(0) + 2;
            if filled > 0 && filled + width > self.columns {
                out.push(String::new());
                (top, filled) = (out.len(), 0);
            }
            out.resize(out.len().max(top + lines.len()), String::new());
            for (row, line) in out[top..].iter_mut().zip(&lines) {
                *row += &format!("  {}", padded(line, width));
            }
            filled += width + 2;
        }
    }
}

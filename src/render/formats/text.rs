//! Text for a terminal: a tree is indented only where it forks.

use std::ops::Range;

use super::text_steps;
use super::typeset::{BOLD, Cell, FAINT, Typesetter, paint};
use crate::render::document::{Block, Citation, Symbol, Table, Tree, TreeNode};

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

impl Terminal {
    pub fn document(self, blocks: &[Block]) -> String {
        let mut page = Page {
            terminal: self,
            setter: Typesetter::new(self.colour),
            out: String::with_capacity(1 << 12),
        };
        for (index, block) in blocks.iter().enumerate() {
            let follows_heading = index == 0 || matches!(blocks[index - 1], Block::Heading(..));
            let is_prose: bool = matches!(
                block,
                Block::Paragraph(_) | Block::Explanation(_) | Block::Display(_)
            );
            if !follows_heading && !is_prose {
                page.out.push('\n');
            }
            page.block(block);
        }
        page.out
    }
}

pub fn pad(mut count: usize, out: &mut String) {
    const SPACES: &str = "                                                ";
    while count > 0 {
        let some = count.min(SPACES.len());
        out.push_str(&SPACES[..some]);
        count -= some;
    }
}

pub fn end_line(out: &mut String) {
    out.truncate(out.trim_end_matches(' ').len());
    out.push('\n');
}

/// A row of a tree. Citations line up in a column, so no row is written before all are known.
struct Row {
    /// What stands before the statement, among the gutters of all rows.
    gutter: Range<usize>,
    statement: Cell,
    /// The width of both.
    filled: usize,
    citation: Option<Cell>,
}

/// A node of a tree that is yet to be written.
#[derive(Clone, Copy, Default)]
struct Visit {
    node: usize,
    /// The length of its parent's indent, in bytes.
    inherited: usize,
    /// The width of its own indent.
    indent_width: usize,
    /// What it adds to the indent in its first row, and in its later ones.
    first: &'static str,
    later: &'static str,
}

impl Visit {
    /// The visits to a node's children, the last first.
    fn below(self, node: &TreeNode, inherited: usize) -> impl Iterator<Item = Self> {
        let children = node.children.iter().enumerate().rev();
        children.map(move |(place, &child): (usize, &usize)| {
            let (first, later, width) = match node.children.len() {
                1 => ("", "", 0),
                count if place + 1 == count => ("└─", "  ", 2),
                _ => ("├─", "│ ", 2),
            };
            Self {
                node: child,
                inherited,
                indent_width: self.indent_width + width,
                first,
                later,
            }
        })
    }
}

/// A line of a table, with its visible width.
type TableLine = (String, usize);

struct Page {
    terminal: Terminal,
    setter: Typesetter,
    out: String,
}

impl Page {
    fn block(&mut self, block: &Block) {
        self.setter.clear();
        match block {
            Block::Title(phrase) | Block::Heading(phrase, _) => self.prose(phrase, [0, 0], BOLD),
            Block::Paragraph(phrase) | Block::Explanation(phrase) => self.prose(phrase, [0, 0], ""),
            Block::Display(phrases) => {
                for phrase in phrases {
                    self.prose(phrase, [2, 6], "");
                }
            }
            Block::Tree(tree) => self.tree(tree),
            Block::Steps(steps) => text_steps::write(steps, self.terminal, &mut self.out),
            Block::Graph { in_words, .. } => {
                for (index, phrase) in in_words.iter().enumerate() {
                    let indent: usize = if index == 0 { 0 } else { 2 };
                    self.prose(phrase, [indent; 2], "");
                }
            }
            Block::Tables(tables) => self.tables(tables),
        }
    }

    /// The indents are those of the first line, and of the later ones.
    fn prose(&mut self, phrase: &[Symbol], [mut indent, later]: [usize; 2], code: &str) {
        for line in self.setter.set(phrase, self.terminal.columns - later, code) {
            pad(indent, &mut self.out);
            self.out += self.setter.text(self.setter.line(line));
            end_line(&mut self.out);
            indent = later;
        }
    }

    fn tree(&mut self, tree: &Tree) {
        let mut gutters = String::new();
        let rows: Vec<Row> = self.rows(tree, &mut gutters);
        let column = rows.iter().map(|row: &Row| row.filled).max().unwrap_or(0);
        let faint: &str = if self.terminal.colour { FAINT } else { "" };
        for row in rows {
            paint(&gutters[row.gutter], faint, &mut self.out);
            self.out += self.setter.text(row.statement);
            if let Some(citation) = row.citation {
                pad(column - row.filled + 2, &mut self.out);
                self.out += self.setter.text(citation);
            }
            end_line(&mut self.out);
        }
    }

    fn rows(&mut self, tree: &Tree, gutters: &mut String) -> Vec<Row> {
        let (setter, columns) = (&mut self.setter, self.terminal.columns);
        let lines = tree.nodes.iter().flat_map(|node| &node.lines);
        let last_number = lines.filter_map(|line| line.number).max().unwrap_or(0);
        let digits = itoa::Buffer::new().format(last_number).len();
        // A fork's rule is named at its first branch alone.
        let mut is_repeated: Vec<bool> = vec![false; tree.nodes.len()];
        let places: Vec<Citation> = tree.citations();
        for &child in tree
            .nodes
            .iter()
            .flat_map(|node| node.children.iter().skip(1))
        {
            is_repeated[child] = places[child] == Citation::AtFork;
        }
        let cite = |(node, is_repeated): (&TreeNode, bool)| {
            (!is_repeated).then(|| setter.flatten_citation(node))
        };
        let citations: Vec<Option<Cell>> = tree.nodes.iter().zip(is_repeated).map(cite).collect();
        let widest = citations.iter().flatten().map(|flat| flat.width).max();
        let citation_width = widest.unwrap_or(0).min(columns / 3);

        let mut rows: Vec<Row> = Vec::with_capacity(2 * tree.nodes.len());
        let mut indent = String::new();
        let mut pending: Vec<Visit> = vec![Visit::default()];
        while let Some(visit) = pending.pop() {
            let node: &TreeNode = &tree.nodes[visit.node];
            let mut citation: Range<usize> = match citations[visit.node] {
                None => 0..0,
                Some(flat) => setter.set_plain(flat, citation_width).unwrap_or_else(|| {
                    setter.set_by_words(&node.citation(), citation_width, FAINT)
                }),
            };
            let margin = visit.indent_width + digits + 2;
            let room = columns.saturating_sub(margin + citation_width + 2);
            indent.truncate(visit.inherited);
            let mut lead: &str = visit.first;
            for line in &node.lines {
                let mut number: Option<usize> = line.number;
                for part in setter.set(&line.phrase, room, "") {
                    let (start, statement) = (gutters.len(), setter.line(part));
                    gutters.extend([indent.as_str(), lead]);
                    push_line_number(number.take(), digits, gutters);
                    rows.push(Row {
                        gutter: start..gutters.len(),
                        statement,
                        filled: margin + statement.width,
                        citation: citation.next().map(|line: usize| setter.line(line)),
                    });
                    lead = visit.later;
                }
            }
            indent += visit.later;
            for rest in citation {
                let start = gutters.len();
                gutters.push_str(&indent);
                rows.push(Row {
                    gutter: start..gutters.len(),
                    statement: Cell::default(),
                    filled: visit.indent_width,
                    citation: Some(setter.line(rest)),
                });
            }
            pending.extend(visit.below(node, indent.len()));
        }
        rows
    }

    fn table(&mut self, table: &Table) -> Vec<TableLine> {
        let setter = &mut self.setter;
        let last = table.rows[0].len() - 1;
        let mut widths: Vec<usize> = vec![0; last + 1];
        // Each cell flattened, and as one line.
        let mut cells: Vec<[Cell; 2]> = Vec::with_capacity(table.rows.len() * (last + 1));
        for row in &table.rows {
            for (phrase, width) in row.iter().zip(&mut widths) {
                let flat: Cell = setter.flatten(phrase);
                let line: usize = setter.set_flattened(phrase, flat, usize::MAX, "").start;
                cells.push([flat, setter.line(line)]);
                *width = setter.line(line).width.max(*width);
            }
        }
        let gap = |column: usize| match (table.is_operation, column) {
            (false, _) => "  ",
            (true, 0) => " │ ",
            (true, _) => " ",
        };
        let before_last: usize = (0..last)
            .map(|column| widths[column] + gap(column).chars().count())
            .sum();
        widths[last] = widths[last].min(self.terminal.columns.saturating_sub(before_last + 2));
        let total = before_last + widths[last];
        let mut lines: Vec<TableLine> = Vec::with_capacity(table.rows.len() + 1);
        for (index, (row, cells)) in table.rows.iter().zip(cells.chunks(last + 1)).enumerate() {
            let mut text = String::with_capacity(2 * total);
            for (column, &[_, cell]) in cells[..last].iter().enumerate() {
                text += setter.text(cell);
                pad(widths[column] - cell.width, &mut text);
                text += gap(column);
            }
            for part in setter.set_flattened(&row[last], cells[last][0], widths[last], "") {
                // The last cell alone goes on in further lines.
                if text.is_empty() {
                    pad(before_last, &mut text);
                }
                let cell: Cell = setter.line(part);
                text += setter.text(cell);
                lines.push((std::mem::take(&mut text), before_last + cell.width));
            }
            if index == 0 && table.is_operation {
                let left = "─".repeat(widths[0] + 1);
                let right = "─".repeat(total - widths[0] - 2);
                lines.push((format!("{left}┼{right}"), total));
            }
        }
        lines
    }

    fn tables(&mut self, tables: &[Table]) {
        // The tables that stand side by side, each with its width.
        let mut band: Vec<(Vec<TableLine>, usize)> = Vec::new();
        let mut filled: usize = 0;
        for table in tables {
            let lines: Vec<TableLine> = self.table(table);
            let width = lines.iter().map(|&(_, filled)| filled).max().unwrap_or(0) + 2;
            if filled > 0 && filled + width > self.terminal.columns {
                self.side_by_side(&std::mem::take(&mut band));
                self.out.push('\n');
                filled = 0;
            }
            band.push((lines, width));
            filled += width + 2;
        }
        self.side_by_side(&band);
    }

    fn side_by_side(&mut self, tables: &[(Vec<TableLine>, usize)]) {
        let height = tables.iter().map(|(lines, _)| lines.len()).max();
        for row in 0..height.unwrap_or(0) {
            let mut gap: usize = 0;
            for (lines, width) in tables {
                if let Some((text, filled)) = lines.get(row) {
                    pad(gap + 2, &mut self.out);
                    self.out += text;
                    gap = width - filled;
                }
            }
            end_line(&mut self.out);
        }
    }
}

/// It takes the room of `digits` digits, a full stop and a space.
fn push_line_number(number: Option<usize>, digits: usize, out: &mut String) {
    let Some(number) = number else {
        return pad(digits + 2, out);
    };
    let mut buffer = itoa::Buffer::new();
    let number: &str = buffer.format(number);
    pad(digits - number.len(), out);
    out.push_str(number);
    out.push_str(". ");
}

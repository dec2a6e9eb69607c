//! SVG. Fonts differ between viewers, so widths are estimated generously, and no two boxes overlap.

use std::fmt::Write;

use itertools::Itertools;

use super::document::{Block, Graph, Symbol, Table, Tree, TreeNode, words};
use super::layers::{self, PADDING, Position};
use super::metrics::{FONT, LINE, run_width, runs, text_width, width};
use super::runs::{Run, escape_in_place, wrap};

/// All lengths are in pixels.
const MARGIN: usize = 16;
const PROSE_WIDTH: usize = 720;
const GAP: usize = 6;

const BOX: &str = r##"rx="8" fill="none" stroke="#333""##;
const ARROWHEAD: &str = r##"points="0,0 -8,3 -8,-3" fill="#333""##;

const STYLE: &str = "text{font:15px 'STIX Two Text','Times New Roman','DejaVu Serif',serif;fill:#111;white-space:pre}\
.bold{font-weight:bold}.small{font-size:11px;fill:#555}.atom{font-family:'Helvetica Neue',Arial,'DejaVu Sans',sans-serif}\
.name,.plus,.minus{font-style:italic}.element{font-weight:bold}path{stroke:#333;stroke-width:.8;fill:none}";

fn small(width: usize) -> usize {
    (width * 11).div_ceil(FONT)
}

#[derive(Default)]
struct Canvas {
    body: String,
    width: usize,
    /// Where the next block starts.
    top: usize,
}

pub fn document(blocks: &[Block]) -> String {
    let mut canvas = Canvas {
        top: MARGIN / 2,
        ..Canvas::default()
    };
    for block in blocks {
        match block {
            Block::Title(phrase) | Block::Heading(phrase, _) => {
                canvas.top += LINE / 2;
                canvas.prose(phrase, 0, "bold");
            }
            Block::Paragraph(phrase) => canvas.prose(phrase, 0, ""),
            Block::Display(phrases) => phrases
                .iter()
                .for_each(|phrase| canvas.prose(phrase, 2 * FONT, "")),
            Block::Tree(tree) => canvas.tree(tree),
            Block::Graph { graph, caption, .. } => {
                canvas.prose(caption, 0, "");
                canvas.graph(graph);
            }
            Block::Tables(tables) => canvas.tables(tables),
        }
    }
    canvas.finish()
}

/// A graph as an image of its own.
pub fn image(graph: &Graph) -> String {
    let mut canvas: Canvas = Canvas::default();
    canvas.graph(graph);
    canvas.finish()
}

/// How far a node or subtree reaches to the left and right of its axis.
#[derive(Clone, Copy, Default)]
struct Reach {
    left: usize,
    right: usize,
}

fn half_width(node: &TreeNode) -> usize {
    node.lines
        .iter()
        .map(|line| width(&line.phrase))
        .max()
        .unwrap_or(0)
        .div_ceil(2)
}

/// Where the nodes of a tree stand. Each subtree has a vertical strip to itself.
struct Layout {
    reach: Vec<Reach>,
    /// How far each node's axis is to the right of its parent's.
    offsets: Vec<isize>,
}

impl Layout {
    fn of(tree: &Tree) -> Self {
        let mut reach = vec![Reach::default(); tree.nodes.len()];
        let mut offsets = vec![0; tree.nodes.len()];
        // Children come after their parents, and so are measured first.
        for (number, node) in tree.nodes.iter().enumerate().rev() {
            let mut axes = Vec::new();
            let mut filled = 0;
            for &child in &node.children {
                axes.push(filled + reach[child].left);
                filled += reach[child].left + reach[child].right + 2 * GAP;
            }
            let outermost = axes.first().zip(axes.last());
            let axis = outermost.map_or(0, |(first, last)| (first + last) / 2);
            for (&child, own) in node.children.iter().zip(axes) {
                offsets[child] = own as isize - axis as isize;
            }
            let own = own_reach(node);
            reach[number] = Reach {
                left: own.left.max(axis),
                right: own.right.max(filled.saturating_sub(axis + 2 * GAP)),
            };
        }
        Self { reach, offsets }
    }
}

/// A node has the numbers of its lines on the left, and its citation on the right.
fn own_reach(node: &TreeNode) -> Reach {
    let last_number = node.lines.last().and_then(|line| line.number);
    let number_width = last_number.map_or(0, |number| text_width(&format!("{number}.")));
    let half = half_width(node) + GAP;
    Reach {
        left: half + small(number_width),
        right: half + small(width(&node.citation())),
    }
}

impl Canvas {
    fn finish(self) -> String {
        let (width, height, body) = (self.width + MARGIN, self.top + MARGIN, self.body);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" xml:space=\"preserve\">\n\
         <style>{STYLE}</style>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{body}</svg>\n"
        )
    }

    /// One line of text, in the row that starts at `top`.
    fn text(&mut self, runs: &[Run], x: usize, top: usize, anchor: &str, class: &str) {
        let _ = write!(
            self.body,
            "<text x=\"{x}\" y=\"{}\" text-anchor=\"{anchor}\" class=\"{class}\">",
            top + FONT
        );
        // Shifts are relative, so each is taken back by the next piece of text.
        let mut level = 0;
        for run in runs {
            for (text, wanted) in [
                (run.text.as_str(), 0),
                (&run.subscript, 3),
                (run.superscript, -5),
                (run.tail, 0),
            ] {
                if text.is_empty() {
                    continue;
                }
                let class = run
                    .style
                    .class()
                    .map_or(String::new(), |class| format!(" class=\"{class}\""));
                let shift = if wanted == level {
                    String::new()
                } else {
                    format!(" dy=\"{}\"", wanted - level)
                };
                let size = if wanted == 0 {
                    ""
                } else {
                    " font-size=\"72%\" style=\"font-style:normal\""
                };
                let attributes = class + &shift + size;
                self.body += &if attributes.is_empty() {
                    escape_in_place(text)
                } else {
                    format!("<tspan{attributes}>{}</tspan>", escape_in_place(text))
                };
                level = wanted;
            }
        }
        self.body += "</text>\n";
    }

    fn line(&mut self, from: (usize, usize), to: (usize, usize)) {
        let _ = writeln!(
            self.body,
            "<path d=\"M{} {}L{} {}\"/>",
            from.0, from.1, to.0, to.1
        );
    }

    fn prose(&mut self, phrase: &[Symbol], indent: usize, class: &str) {
        for line in wrap(phrase, PROSE_WIDTH - indent, run_width) {
            let width: usize = line.iter().map(run_width).sum();
            self.width = self
                .width
                .max(MARGIN + indent + width + if class.is_empty() { 0 } else { width / 6 });
            self.text(&line, MARGIN + indent, self.top, "start", class);
            self.top += LINE;
        }
    }

    fn tree(&mut self, tree: &Tree) {
        let Layout { reach, offsets } = Layout::of(tree);
        self.width = self.width.max(MARGIN + reach[0].left + reach[0].right);
        let mut pending = vec![(0, MARGIN + reach[0].left, self.top + LINE / 2)];
        while let Some((number, x, top)) = pending.pop() {
            let node = &tree.nodes[number];
            let bottom = self.node(node, x, top);
            let spread = node
                .children
                .iter()
                .map(|&child| offsets[child].unsigned_abs())
                .max()
                .unwrap_or(0);
            let drop = if node.children.len() > 1 {
                (20 + spread / 12).min(60)
            } else {
                9
            };
            for &child in &node.children {
                let child_x = x.saturating_add_signed(offsets[child]);
                self.line((x, bottom + 1), (child_x, bottom + drop));
                pending.push((child, child_x, bottom + drop));
            }
            self.top = self.top.max(bottom + LINE / 2);
        }
    }

    /// Draws a node, and tells where it ends.
    fn node(&mut self, node: &TreeNode, x: usize, top: usize) -> usize {
        let half = half_width(node);
        for (row, line) in node.lines.iter().enumerate() {
            self.text(&runs(&line.phrase), x, top + row * LINE, "middle", "");
            if let Some(number) = line.number {
                self.text(
                    &runs(&[words(format!("{number}."))]),
                    x - half - GAP,
                    top + row * LINE,
                    "end",
                    "small",
                );
            }
        }
        if !node.rule.is_empty() {
            self.text(
                &runs(&node.citation()),
                x + half + GAP,
                top,
                "start",
                "small",
            );
        }
        top + node.lines.len() * LINE
    }

    fn graph(&mut self, graph: &Graph) {
        let layout: layers::Layout = layers::Layout::of(graph);
        let start: usize = self.top + LINE / 2;
        for (frame, lines) in layout.frames.iter().zip(&graph.boxes) {
            let (centre, top): (usize, usize) = (MARGIN + frame.centre, start + frame.top);
            let (left, width, height): (usize, usize, usize) =
                (centre - frame.width / 2, frame.width, frame.height);
            let _ = writeln!(
                self.body,
                "<rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" {BOX}/>"
            );
            for (row, line) in lines.iter().enumerate() {
                self.text(
                    &runs(line),
                    centre,
                    top + PADDING + row * LINE,
                    "middle",
                    "",
                );
            }
        }
        for arrow in &layout.arrows {
            let corners = arrow.iter().map(|&(x, y)| (MARGIN + x, start + y));
            self.arrow(&corners.collect_vec());
        }
        self.width = self.width.max(MARGIN + layout.width);
        self.top = start + layout.height + LINE / 2;
    }

    /// The head is drawn in place, since a marker's id would repeat in a page of several images.
    fn arrow(&mut self, corners: &[Position]) {
        let &[.., before, (x, y)] = corners else {
            return;
        };
        let path: String = corners.iter().map(|(x, y)| format!("{x} {y}")).join("L");
        let radians: f64 = (y as f64 - before.1 as f64).atan2(x as f64 - before.0 as f64);
        let turn: String = format!("translate({x} {y}) rotate({:.0})", radians.to_degrees());
        let _ = writeln!(
            self.body,
            "<path d=\"M{path}\"/><polygon {ARROWHEAD} transform=\"{turn}\"/>"
        );
    }

    fn tables(&mut self, tables: &[Table]) {
        let (mut left, mut top) = (MARGIN, self.top + LINE / 2);
        for table in tables {
            let column_width = |column: usize| {
                table
                    .rows
                    .iter()
                    .map(|row| width(&row[column]))
                    .max()
                    .unwrap_or(0)
                    .min(PROSE_WIDTH - 200)
                    + 2 * GAP
            };
            let widths: Vec<usize> = (0..table.rows[0].len())
                .map(|column| column_width(column).max(4 * GAP))
                .collect();
            let total: usize = widths.iter().sum();
            if left > MARGIN && left + total > PROSE_WIDTH {
                (left, top) = (MARGIN, self.top);
            }
            let mut y = top;
            for row in &table.rows {
                let (mut x, mut height) = (left, 1);
                for (column, cell) in row.iter().enumerate() {
                    let is_long = !table.is_operation && column + 1 == row.len();
                    for (index, line) in wrap(cell, widths[column], run_width).iter().enumerate() {
                        let (x, anchor) = if is_long {
                            (x + GAP, "start")
                        } else {
                            (x + widths[column] / 2, "middle")
                        };
                        self.text(line, x, y + index * LINE, anchor, "");
                        height = height.max(index + 1);
                    }
                    x += widths[column];
                }
                y += height * LINE;
            }
            self.line((left, top + LINE), (left + total, top + LINE));
            if table.is_operation {
                self.line((left + widths[0], top), (left + widths[0], y));
            }
            self.width = self.width.max(left + total + GAP);
            self.top = self.top.max(y + LINE / 2);
            left += total + 2 * MARGIN;
        }
    }
}

//! A tree as a `forest` environment, which can be copied into a paper or a slide.
//!
//! It defines nothing with a parameter, since a `#` breaks the frames of beamer.

use std::fmt::Write;

use itertools::Itertools;

use super::symbols::phrase;
use crate::render::document::{Block, Citation, Line, Tree, TreeNode};
use crate::render::layout::parts;
use crate::render::layout::tree::{cuts, edge_label};

/// The package takes six times as long as TikZ alone, and some seconds for this many nodes.
pub const MOST_NODES: usize = 120;

/// The same blocks, with each tree in parts that are legible when shrunk to a page.
pub fn in_parts(blocks: &[Block]) -> Vec<Block> {
    const WIDTH: usize = 1100;
    const HEIGHT: usize = 1120;
    let split = |block: &Block| match block {
        Block::Tree(tree) => parts::under_headings(tree.clone(), &cuts(tree, WIDTH, HEIGHT)),
        block => vec![block.clone()],
    };
    blocks.iter().flat_map(split).collect()
}

const OPENING: &str = r"\begin{forest}
for tree={align=center, parent anchor=south, child anchor=north, anchor=north, inner sep=0pt,
  l=0pt, l sep=0pt, s sep=10pt, if n children=1{for children={no edge}}{l sep=12pt}}
";

pub fn environment(tree: &Tree) -> String {
    let mut out: String = OPENING.into();
    let citations: Vec<Citation> = tree.citations();
    // A node and its indent, or else the end of one.
    let mut pending: Vec<Option<(usize, usize)>> = vec![Some((0, 0))];
    while let Some(next) = pending.pop() {
        let Some((number, depth)) = next else {
            out.insert(out.len() - 1, ']');
            continue;
        };
        let (node, indent): (&TreeNode, String) = (&tree.nodes[number], " ".repeat(depth));
        let mut opened: Vec<String> = Vec::new();
        let mut rows: Vec<String> = node.lines.iter().map(row).collect();
        match citations[number] {
            Citation::OnEdge => opened.push(edge(node)),
            Citation::Given if !node.rule.is_empty() && !rows.is_empty() => {
                let note: String = format!("\\scriptsize\\quad {}", phrase(&node.citation()));
                rows[0] = format!("\\phantom{{{note}}}{}{{{note}}}", rows[0]);
            }
            Citation::Given | Citation::AtFork => {}
        }
        opened.push(format!("[{{{}}}", rows.join("\\\\")));
        if let Some(&first) = node.children.first()
            && citations[first] == Citation::AtFork
        {
            opened.push(edge(&tree.nodes[first]));
        }
        let _ = writeln!(out, "{indent}{}", opened.join(" "));
        pending.extend(opened.iter().map(|_| None));
        let below: usize = depth + usize::from(node.children.len() > 1);
        pending.extend(
            node.children
                .iter()
                .rev()
                .map(|&child| Some((child, below))),
        );
    }
    out + "\\end{forest}"
}

/// An upright edge with a rule beside it. It is a node, so that it gets room.
fn edge(node: &TreeNode) -> String {
    let label: String = match &edge_label(node)[..] {
        [only] => phrase(only),
        lines => {
            let rows: String = lines.iter().map(|line| phrase(line)).join("\\\\");
            format!("{{\\begin{{tabular}}[b]{{@{{}}l@{{}}}}{rows}\\end{{tabular}}}}")
        }
    };
    // As much space on its left as the label takes on its right keeps the edge in the middle.
    let stroke: &str = r"\kern\wd0\ \vrule height 9pt depth 3pt\ \usebox0";
    format!(r"[{{\scriptsize\sbox0{{{label}}}{stroke}}}")
}

fn row(line: &Line) -> String {
    let numeral = |number: usize| format!("{{\\scriptsize {number}.}}\\ ");
    line.number.map_or(String::new(), numeral) + &phrase(&line.phrase)
}

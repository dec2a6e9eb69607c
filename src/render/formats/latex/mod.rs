//! A LaTeX document for pdflatex, in which each tree can be lifted out whole.

mod alphabets;
mod forest;
pub mod steps;
mod symbols;
pub mod tikz;

use std::fmt::Write;

use itertools::Itertools;

use crate::render::document::{Block, Symbol, Table, Tree};
use crate::render::layout::pages::{self, Page};
use crate::render::layout::scene::{self, Scene};
use symbols::{is_modal, phrase};

const OPENING: &str = r"% To use a tree in your own document, load forest and copy its forest environment.
% The adjustbox around it only shrinks it to fit the page.
";

const WITHOUT_FOREST: &str =
    "% These trees would be slow in forest, so each is a tikzpicture, which needs only tikz.\n";

const CLASS: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
";

const SETTINGS: &str = r"\usepackage{adjustbox}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6ex}
";

/// The part of the text block that a picture may fill.
const PAGE: Page = Page {
    width: 800,
    height: 1000,
    is_figure: false,
};

pub fn document(blocks: &[Block]) -> String {
    let (package, bodies): (&str, Vec<String>) = bodies(&[blocks], PAGE.width * 9 / 10);
    let remark: &str = if package == "forest" {
        ""
    } else {
        WITHOUT_FOREST
    };
    let body: String = bodies.concat();
    let needs: String = needs(&body);
    format!(
        "{OPENING}{remark}{CLASS}\\usepackage{{{package}}}\n{SETTINGS}{needs}\
         \\begin{{document}}\n\\raggedright\n{body}\n\\end{{document}}\n"
    )
}

/// The package that draws the trees of a document, and the source of each of its parts.
/// A derivation gets `room` pixels of 9 pt type.
pub fn bodies(parts: &[&[Block]], room: usize) -> (&'static str, Vec<String>) {
    if parts
        .iter()
        .copied()
        .flatten()
        .map(Block::nodes)
        .sum::<usize>()
        <= forest::MOST_NODES
    {
        let source = |blocks: &&[Block]| body(&forest::in_parts(blocks), room, as_forest);
        ("forest", parts.iter().map(source).collect())
    } else {
        let source = |blocks: &&[Block]| body(blocks, room, as_pictures);
        ("tikz", parts.iter().map(source).collect())
    }
}

fn as_forest(tree: &Tree) -> String {
    fitted(&forest::environment(tree))
}

/// One picture for each page that the tree's parts fill.
fn as_pictures(tree: &Tree) -> String {
    let pages: Vec<Scene> = pages::set(&[Block::Tree(tree.clone())], PAGE);
    pages.iter().map(picture).join("\n\n")
}

fn body(blocks: &[Block], room: usize, draw: fn(&Tree) -> String) -> String {
    let mut out = String::new();
    for block in blocks {
        let _ = match block {
            Block::Title(title) => writeln!(out, "\n\\section*{{{}}}", phrase(title)),
            Block::Heading(heading, _) => {
                writeln!(out, "\n\\subsubsection*{{{}}}", phrase(heading))
            }
            Block::Paragraph(paragraph) | Block::Explanation(paragraph) => {
                writeln!(out, "\n{}", phrase(paragraph))
            }
            Block::Display(lines) => writeln!(
                out,
                "\\begin{{quote}}\\raggedright\n{}\n\\end{{quote}}",
                lines.iter().map(|line| phrase(line)).join("\\par\n")
            ),
            Block::Tree(tree) => writeln!(out, "\n{}", draw(tree)),
            Block::Steps(lines) => writeln!(out, "{}", steps::group(lines, room)),
            Block::Graph { graph, caption, .. } => {
                let caption: String = phrase(caption.as_deref().unwrap_or_default());
                let picture: String = picture(&scene::graph(graph));
                writeln!(out, "\n{caption}\\par\\nopagebreak\n{picture}")
            }
            Block::Tables(tables) => {
                writeln!(
                    out,
                    "\n\\medskip\n{}\n\\medskip",
                    tables.iter().map(table).join("\\qquad\n")
                )
            }
        };
    }
    out
}

/// The lines of a preamble that the symbols in a `body` ask for.
pub fn needs(body: &str) -> String {
    let modal: &str = if is_modal(body) {
        "\\usepackage{latexsym} % A copied forest needs this too.\n"
    } else {
        ""
    };
    format!("{modal}{}", alphabets::declarations(body))
}

/// Centres a picture, and shrinks it to the page.
fn fitted(picture: &str) -> String {
    let begin: &str = r"\begin{adjustbox}{max width=\linewidth, max totalheight=0.92\textheight}";
    format!("{{\\centering{begin}\n{picture}\n\\end{{adjustbox}}\\par}}")
}

fn picture(scene: &Scene) -> String {
    fitted(&tikz::picture(scene, 1.0))
}

fn table(table: &Table) -> String {
    let last: usize = table.rows[0].len() - 1;
    let columns = if table.is_operation {
        format!("c|{}", "c".repeat(last))
    } else {
        // The long column has what the short ones leave.
        let tenths: usize = (9 - last.div_ceil(2)).min(7);
        format!("{} p{{0.{tenths}\\linewidth}}", "c".repeat(last))
    };
    let long_cell = if table.is_operation {
        ""
    } else {
        "\\raggedright "
    };
    let row = |row: &Vec<Vec<Symbol>>| {
        let cells = row.iter().enumerate().map(|(column, cell)| {
            format!(
                "{}{}",
                if column == last { long_cell } else { "" },
                phrase(cell)
            )
        });
        cells.collect::<Vec<String>>().join(" & ") + " \\tabularnewline\n"
    };
    // A tabular cannot break across pages, so a long one is set as several.
    let part = |rows: &[Vec<Vec<Symbol>>]| {
        format!(
            "\\begin{{tabular}}[t]{{{columns}}}\n{}\\hline\n{}\\end{{tabular}}",
            row(&table.rows[0]),
            rows.iter().map(row).join("")
        )
    };
    table.rows[1..].chunks(12).map(part).join("\n\n\\medskip\n")
}

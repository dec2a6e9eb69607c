//! Sets the parts of a sheet in each format: in two columns, but for those that need the width.

use std::fmt::Write;

use itertools::Itertools;

use crate::render::document::{Block, Table, words};
use crate::render::formats::{html, latex, svg};
use crate::render::layout::pages::Page;
use crate::render::layout::scene;
use crate::render::layout::{steps, tree};
use crate::render::{Picture, Terminal};

/// By these a file is known as a sheet. The second ends the first line of a text.
pub const LATEX_OPENING: &str = "% A sheet from sci-sat.\n";
pub const TEXT_MARK: &str = " (a sheet from sci-sat)";

/// The largest picture that is still legible when it is shrunk to a column.
pub const COLUMN: Page = Page {
    width: 560,
    height: 620,
    is_figure: false,
};
/// The room for a derivation that takes the width of the sheet, in pixels.
const STEPS_WIDTH: usize = 720;
/// The most cells in a row of a table in a column.
const MOST_CELLS: usize = 11;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// One column, in type of the usual size.
    Roomy,
    Columns,
}

/// An exercise, a list of axioms, or the notes.
pub struct Part {
    blocks: Vec<Block>,
}

impl Part {
    pub fn new(blocks: Vec<Block>) -> Option<Self> {
        (!blocks.is_empty()).then_some(Self { blocks })
    }

    fn is_wide(&self) -> bool {
        self.blocks.iter().any(|block: &Block| match block {
            Block::Tree(drawn) => tree::whole(drawn).width > COLUMN.width,
            Block::Steps(lines) => {
                let rows = steps::scenes(lines, STEPS_WIDTH);
                // The metrics are for type of 9 pt.
                rows.iter().any(|row| row.width * 10 > COLUMN.width * 9)
            }
            Block::Graph { graph, .. } => scene::graph(graph).width > COLUMN.width,
            Block::Tables(tables) => tables
                .iter()
                .any(|it: &Table| it.rows[0].len() > MOST_CELLS),
            _ => false,
        })
    }
}

pub struct Paper {
    pub title: &'static str,
    pub setting: Setting,
    pub parts: Vec<Part>,
}

impl Paper {
    pub fn draw(self, picture: Picture) -> String {
        match picture {
            Picture::Text => Terminal::default().document(&self.in_one_column(TEXT_MARK)),
            Picture::Svg => svg::document(&self.in_one_column("")),
            Picture::Latex => self.latex(),
            Picture::Html => self.html(),
        }
    }

    fn in_one_column(self, mark: &str) -> Vec<Block> {
        let mut blocks: Vec<Block> =
            vec![Block::Title(vec![words(format!("{}{mark}", self.title))])];
        for mut part in self.parts {
            // As a heading, the lead of a list of axioms is set off from the exercise before it.
            if let Block::Paragraph(lead) = &part.blocks[0] {
                part.blocks[0] = Block::Heading(lead.clone(), None);
            }
            blocks.extend(part.blocks);
        }
        blocks
    }

    fn is_in_column(&self, part: &Part) -> bool {
        self.setting == Setting::Columns && !part.is_wide()
    }

    fn latex(&self) -> String {
        let blocks: Vec<&[Block]> = self.parts.iter().map(|part| &part.blocks[..]).collect();
        let (package, sources): (&str, Vec<String>) = latex::bodies(&blocks, STEPS_WIDTH);
        let placed = self
            .parts
            .iter()
            .map(|part| self.is_in_column(part))
            .zip(sources);
        let mut body = String::new();
        for (is_in_column, run) in &placed.chunk_by(|&(is_in_column, _)| is_in_column) {
            let source: String = run
                .map(|(_, source)| format!("\n\\nextpart{source}"))
                .collect();
            let _ = if is_in_column {
                writeln!(body, "\\begin{{multicols}}{{2}}{source}\\end{{multicols}}")
            } else {
                writeln!(body, "{source}")
            };
        }
        let (size, setting): (u8, &str) = match self.setting {
            Setting::Roomy => (11, include_str!("roomy.tex")),
            Setting::Columns => (10, include_str!("columns.tex")),
        };
        format!(
            "{LATEX_OPENING}\\documentclass[{size}pt]{{article}}\n\\usepackage{{{package}}}\n\
             {}{setting}{}\\begin{{document}}\n\\raggedright\n{{\\Large\\bfseries {}\\par}}\n\
             {body}\\end{{document}}\n",
            include_str!("sheet.tex"),
            latex::needs(&body),
            self.title,
        )
    }

    fn html(&self) -> String {
        let class: &str = match self.setting {
            Setting::Roomy => "roomy",
            Setting::Columns => "columns",
        };
        let mut body = format!(
            "<header>{}</header>\n<main class=\"{class}\">\n",
            self.title
        );
        for (place, part) in self.parts.iter().enumerate() {
            let class: &str = if self.is_in_column(part) {
                "narrow"
            } else {
                "wide"
            };
            let (markup, _): (String, String) = html::body(&part.blocks, place);
            let _ = writeln!(body, "<section class=\"{class}\">\n{markup}</section>");
        }
        let _ = writeln!(
            body,
            "</main>\n<script>\n{}</script>",
            include_str!("sheet.js")
        );
        html::page(self.title, include_str!("sheet.css"), &body)
    }
}

//! Scenes as TikZ, in a file that compiles by itself and can be input by a paper.

use std::fmt::Write;

use itertools::Itertools;

use super::latex;
use super::layers::Position;
use super::metrics::{POINTS, Type};
use super::scene::{Anchor, Item, Scene, Shape};

/// TeX has no larger numbers.
pub const LARGEST: usize = 16_000;

/// LaTeX makes `\@nodocument` harmless at `\begin{document}`.
const OPENING: &str = r"% A figure from sci-sat. Compile it, \input it, or copy a tikzpicture.
% Your own preamble needs the lines between \documentclass and \begin{document}.
\expandafter\ifx\csname @nodocument\endcsname\relax
\def\scisatend{}
\else
\def\scisatend{\end{document}}
\documentclass[tikz]{standalone}
\usepackage{tikz}
";

pub fn figure(pages: &[Scene], scale: f64) -> String {
    let body: String = pages.iter().map(|page| picture(page, scale)).join("\n\n");
    let needs: String = latex::needs(&body);
    format!("{OPENING}{needs}\\begin{{document}}\n\\fi\n{body}%\n\\scisatend\n")
}

pub fn picture(scene: &Scene, scale: f64) -> String {
    let scaling: String = if scale < 1.0 {
        format!(", scale={scale}, transform shape")
    } else {
        String::new()
    };
    let mut out: String = format!(
        "\\noindent\\begin{{tikzpicture}}[x={POINTS}pt, y=-{POINTS}pt, >=stealth, inner sep=0pt, \
         outer sep=0pt{scaling},\n  font=\\normalfont\\fontsize{{9}}{{12}}\\selectfont, \
         note/.style={{font=\\normalfont\\fontsize{{8}}{{12}}\\selectfont}}]\n"
    );
    for item in &scene.items {
        let _ = writeln!(out, "{};", command(item));
    }
    // The ink of a letter can pass its box, and must not be cropped.
    out + "\\path (current bounding box.south west) +(-1,1) \
           (current bounding box.north east) +(1,-1);\n\\end{tikzpicture}"
}

fn command(Item { shape, positions }: &Item) -> String {
    let corner = |(x, y): &Position| format!("({x},{y})");
    let through = |link: &str| positions.iter().map(corner).join(link);
    match shape {
        Shape::Text(phrase, anchor, face) => {
            let anchor: &str = match anchor {
                Anchor::Start => "base west",
                Anchor::Middle => "base",
                Anchor::End => "base east",
            };
            let (style, series): (&str, &str) = match face {
                Type::Normal => ("", ""),
                Type::Small => (", note", ""),
                Type::Bold => ("", "\\bfseries "),
            };
            let (place, text): (String, String) = (through(""), latex::phrase(phrase));
            format!("\\node[anchor={anchor}{style}] at {place} {{{series}{text}}}")
        }
        Shape::Stroke => format!("\\draw {}", through(" -- ")),
        Shape::Arrow => format!("\\draw[->] {}", through(" -- ")),
        Shape::Frame => format!("\\draw[rounded corners] {}", through(" rectangle ")),
    }
}

//! Scenes as TikZ, in a file that compiles by itself and can be input by a paper.
//!
//! A picture brings all that it needs but TikZ, and changes no setting of the paper around it.

use std::fmt::Write;

use itertools::Itertools;

use super::{alphabets, steps, symbols};
use crate::render::layout::layers::Position;
use crate::render::layout::metrics::{POINTS, Type};
use crate::render::layout::scene::{Anchor, Item, Scene, Shape};

/// TeX has no larger numbers.
pub const LARGEST: usize = 16_000;

/// LaTeX makes `\@nodocument` harmless at `\begin{document}`.
const OPENING: &str = r"% A figure from sci-sat. Compile it, \input it, or copy a tikzpicture.
% Your own preamble needs only \usepackage{tikz}.
\expandafter\ifx\csname @nodocument\endcsname\relax
\def\scisatend{}
\else
\def\scisatend{\end{document}}
\documentclass[tikz]{standalone}
\usepackage{tikz}
\begin{document}
\fi
";

/// The characters that some language of babel makes active, but for `^` and `~`.
const SHORTHANDS: &str = "!\"',-.:;<=>?`";

/// The symbols of `latexsym`, unless the paper has those of the AMS.
pub const MODAL_SYMBOLS: &str = r"\ifdefined\symAMSa\else
\def\Box{\mbox{\usefont{U}{lasy}{m}{n}\char50}}\def\Diamond{\mbox{\usefont{U}{lasy}{m}{n}\char51}}
\fi
";

pub fn figure(pages: &[Scene], scale: f64) -> String {
    let body: String = pages.iter().map(|page| picture(page, scale)).join("\n\n");
    format!("{OPENING}{body}%\n\\scisatend\n")
}

/// It is written with numbers alone, since `=` and the backquote may still be active.
pub fn plain_characters() -> String {
    let as_other = |character: u8| format!("\\catcode{character} 12");
    let others: String = SHORTHANDS.bytes().map(as_other).collect();
    format!("% No shorthands of babel in here.\n{others}\\catcode94 7\\relax\n")
}

/// These follow `plain_characters`, and so cannot be options of the environment.
fn settings(scale: f64) -> String {
    let scaling: String = if scale < 1.0 {
        format!(", scale={scale}, transform shape")
    } else {
        String::new()
    };
    format!(
        "\\tikzset{{x={POINTS}pt, y=-{POINTS}pt, >=stealth, inner sep=0pt, \
         outer sep=0pt{scaling},\n  font=\\normalfont\\fontsize{{9}}{{12}}\\selectfont, \
         note/.style={{font=\\normalfont\\fontsize{{8}}{{12}}\\selectfont}}}}\n"
    )
}

pub fn picture(scene: &Scene, scale: f64) -> String {
    let mut commands: String = String::new();
    for item in &scene.items {
        let _ = writeln!(commands, "{};", command(item));
    }
    let mut out: String = "\\noindent\\begin{tikzpicture}\n".into();
    out += &plain_characters();
    out += &settings(scale);
    if symbols::is_modal(&commands) {
        out += MODAL_SYMBOLS;
    }
    out += &alphabets::self_contained(&commands);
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
            let (place, text): (String, String) = (through(""), symbols::phrase(phrase));
            format!("\\node[anchor={anchor}{style}] at {place} {{{series}{text}}}")
        }
        Shape::Marked(segments) => {
            let (place, text): (String, String) = (through(""), steps::marked(segments));
            format!("\\node[anchor=base west] at {place} {{${{}}{text}$}}")
        }
        Shape::Stroke => format!("\\draw {}", through(" -- ")),
        Shape::Arrow => format!("\\draw[->] {}", through(" -- ")),
        Shape::Frame => format!("\\draw[rounded corners] {}", through(" rectangle ")),
    }
}

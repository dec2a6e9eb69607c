//! A derivation as plain `tabular`s, for an author to edit. They need no package.

use itertools::Itertools;

use super::symbols::{formula, is_modal, phrase};
use super::{alphabets, tikz};
use crate::render::document::steps::{Bar, Steps};
use crate::render::document::{Block, Phrase};
use crate::render::layout::metrics::Type;
use crate::render::layout::rows::{self, Row, Segments};
use crate::render::layout::steps::ruler;
use crate::render::layout::wrap::wrap;

/// A tabular cannot break across pages, so a long one is set as several.
const MOST_ROWS: usize = 30;

/// They have no parameters, which a beamer frame would refuse.
const BARS: &str = r"\def\Block{\vline\kern.7em}%
\def\Supposed{\vline\rlap{\rule[-\dp\strutbox]{2em}{.4pt}}\kern.7em}%
\def\AnyPoint{\vline\kern.2em\vline\kern.45em}%
";

const OPENING: &str = r"% A figure from sci-sat. Compile it, \input it, or copy its group. It needs no package.
\expandafter\ifx\csname @nodocument\endcsname\relax
\def\scisatend{}
\else
\def\scisatend{\end{document}}
\documentclass[varwidth=100cm, border=2pt]{standalone}
\begin{document}
\fi
";

/// In a group of its own, for `room` pixels.
pub fn group(steps: &Steps, room: usize) -> String {
    let tabulars: String = paragraphs(&tabulars(steps, room));
    format!("\\begingroup\n{}{tabulars}\n\\endgroup", bars(&tabulars))
}

/// A file that compiles by itself and can be input, of derivations with their headings and names.
pub fn figure(blocks: &[Block], room: usize) -> String {
    let text = |text: &Phrase, face: Type, font: &str| -> Vec<String> {
        let line = |line: &Phrase| format!("{{{font}{}}}", phrase(line));
        wrap(text, room, face).iter().map(line).collect()
    };
    let source = |block: &Block| match block {
        Block::Steps(steps) => tabulars(steps, room),
        Block::Heading(heading, _) => text(heading, Type::Bold, "\\rule{0pt}{1.6em}\\bfseries "),
        Block::Display(lines) => lines
            .iter()
            .flat_map(|it| text(it, Type::Normal, ""))
            .collect(),
        Block::Paragraph(paragraph) => text(paragraph, Type::Normal, ""),
        _ => unreachable!("a figure of a derivation has no other block"),
    };
    let pieces: Vec<String> = blocks.iter().flat_map(source).collect();
    let rows: usize = pieces.iter().map(|piece| piece.lines().count()).sum();
    // One box can be centred and scaled, but only paragraphs can go on to another page.
    let body: String = match &pieces[..] {
        [only] => format!("\\noindent{only}"),
        _ if rows > 2 * MOST_ROWS => paragraphs(&pieces),
        _ => format!(
            "\\noindent\\begin{{tabular}}{{@{{}}l@{{}}}}\n{}\n\\end{{tabular}}",
            pieces.join("\\\\\n")
        ),
    };
    let modal: &str = if is_modal(&body) {
        tikz::MODAL_SYMBOLS
    } else {
        ""
    };
    format!(
        "{OPENING}\\begingroup\n{}\\normalfont\\fontsize{{9}}{{12}}\\selectfont\n\
         {modal}{}{}%\n\\endgroup\n\\scisatend\n",
        tikz::plain_characters(),
        bars(&body),
        alphabets::self_contained(&body).trim_end(),
    )
}

fn bars(source: &str) -> &'static str {
    let has_block: bool = source.contains("\\Supposed") || source.contains("\\AnyPoint");
    if has_block { BARS } else { "" }
}

fn paragraphs(pieces: &[String]) -> String {
    pieces
        .iter()
        .map(|piece| format!("\\noindent{piece}\\par"))
        .join("\n")
}

fn tabulars(steps: &Steps, room: usize) -> Vec<String> {
    let rows: Vec<Row> = rows::rows(steps, &ruler(room));
    let tabular = |rows: &[Row]| {
        let body: String = rows.iter().map(row).collect();
        format!("\\begin{{tabular}}[t]{{@{{}}r@{{\\ }}l@{{\\quad}}l@{{}}}}\n{body}\\end{{tabular}}")
    };
    rows.chunks(MOST_ROWS).map(tabular).collect()
}

fn row(row: &Row) -> String {
    let bar = |(depth, bar): (usize, &Bar)| match bar {
        Bar::Supposition if row.is_ruled && depth == row.bars.len() => "\\Supposed ",
        Bar::Supposition => "\\Block ",
        Bar::AnyPoint => "\\AnyPoint ",
    };
    let number: String = row
        .number
        .map_or_else(String::new, |number| format!("{number}."));
    let bars: String = (1..).zip(&row.bars).map(bar).collect();
    let indent: String = "\\quad ".repeat(row.indents);
    let start: String = match formula(&row.start) {
        start if row.shows_start && !start.is_empty() => start,
        start if start.is_empty() => "{}".repeat(usize::from(row.indents > 0)),
        start => format!("\\hphantom{{{start}}}"),
    };
    let (rest, reason) = (marked(&row.segments), phrase(&row.reason));
    let math: String = match start + &rest {
        math if math.is_empty() => math,
        math => format!("${}$", math.trim_end()),
    };
    format!("{number} & {bars}{indent}{math} & {reason} \\\\\n")
}

/// For math mode.
pub fn marked(segments: &Segments) -> String {
    let source = |(symbols, is_marked): &(Vec<_>, bool)| match formula(symbols) {
        source if *is_marked => format!("\\underline{{{}}}", source.trim_end()),
        source => source,
    };
    segments.iter().map(source).collect()
}

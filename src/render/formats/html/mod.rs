//! One self-contained web page, with branches that fold and steps that point to their premises.

mod steps;

use std::fmt::Write;

use itertools::Itertools;

use super::svg;
use crate::render::document::{Block, Citation, Phrase, Symbol, Table, Tree, TreeNode};
use crate::render::layout::runs::{Run, Style, escape, escape_in_place};
use crate::render::layout::tree::{edge_label, in_parts};
use crate::render::layout::{flat, parts};

/// Browsers flatten what is nested a few hundred deep.
const MOST_FORKS: usize = 60;
/// The room for a part of a printed tree, in pixels. With a heading it fits A4 and US Letter.
const PAPER: (usize, usize) = (700, 860);
/// A document with more nodes is not for printing, and a copy for paper would double its size.
const MOST_PRINTED_NODES: usize = 1200;

pub fn document(blocks: &[Block]) -> String {
    let (body, title): (String, String) = body(blocks, 0);
    page(&title, "", &body)
}

/// The markup, and the first title. Its ids are those of the problems after this `problem`.
pub fn body(blocks: &[Block], mut problem: usize) -> (String, String) {
    let (mut body, mut title) = (String::new(), String::new());
    let is_printed: bool = blocks.iter().map(Block::nodes).sum::<usize>() <= MOST_PRINTED_NODES;
    for block in blocks {
        let _ = match block {
            Block::Title(heading) => {
                problem += 1;
                if title.is_empty() {
                    title = heading
                        .iter()
                        .map(|symbol| escape_in_place(&flat::text(symbol)))
                        .collect();
                }
                writeln!(body, "<h1>{}</h1>", phrase(heading, problem))
            }
            Block::Heading(heading, Some(lemma)) => {
                writeln!(
                    body,
                    "<h2 id=\"p{problem}-lemma{lemma}\">{}</h2>",
                    phrase(heading, problem)
                )
            }
            Block::Heading(heading, None) => {
                writeln!(body, "<h2>{}</h2>", phrase(heading, problem))
            }
            Block::Paragraph(paragraph) | Block::Explanation(paragraph) => {
                writeln!(body, "<p>{}</p>", phrase(paragraph, problem))
            }
            Block::Display(lines) => writeln!(
                body,
                "<p class=\"display\">{}</p>",
                lines
                    .iter()
                    .map(|line| phrase(line, problem))
                    .join("<br>\n")
            ),
            Block::Tree(drawn) if is_printed => {
                writeln!(
                    body,
                    "{}{}",
                    on_screen(drawn, "screen", problem),
                    on_paper(drawn)
                )
            }
            Block::Tree(drawn) => writeln!(body, "{}", on_screen(drawn, "screen only", problem)),
            Block::Steps(lines) => writeln!(body, "{}", steps::table(lines, problem)),
            Block::Graph { graph, caption, .. } => {
                if let Some(caption) = caption {
                    let _ = writeln!(body, "<p>{}</p>", phrase(caption, problem));
                }
                let image: String = svg::image(graph);
                writeln!(body, "<div class=\"graph\">{image}</div>")
            }
            Block::Tables(tables) => {
                writeln!(
                    body,
                    "<div class=\"tables\">{}</div>",
                    tables.iter().map(table).join("\n")
                )
            }
        };
    }
    if title.is_empty() {
        title = "Figure".into();
    }
    (body, title)
}

pub fn page(title: &str, more_style: &str, body: &str) -> String {
    let style: String = format!("{}{}\n", include_str!("page.css"), svg::STYLE);
    let script: &str = include_str!("page.js");
    let folding: &str = concat!(
        include_str!("folding.js"),
        "document.body.addEventListener(\"click\", foldInPlace);\n"
    );
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{style}{more_style}</style>\n</head>\n<body>\n{body}<script>\n{script}</script>\n\
         <script type=\"module\">\n{folding}</script>\n</body>\n</html>\n"
    )
}

/// A tree that scrolls and folds.
fn on_screen(whole: &Tree, class: &str, problem: usize) -> String {
    let element = |block: &Block| match block {
        Block::Heading(heading, _) => format!("<h2>{}</h2>\n", phrase(heading, problem)),
        Block::Tree(part) => format!("<div class=\"tree\">{}</div>\n", tree(part, problem)),
        _ => unreachable!("parts are trees under headings"),
    };
    let blocks: Vec<Block> = parts::shallow(whole.clone(), MOST_FORKS);
    let elements: String = blocks.iter().map(element).collect();
    format!("<div class=\"{class}\">{elements}</div>")
}

/// Paper does not scroll, and a wide tree shrunk to fit it could not be read. So it is cut up.
fn on_paper(whole: &Tree) -> String {
    let (width, height): (usize, usize) = PAPER;
    let images: String = in_parts(whole, width, height)
        .iter()
        .map(svg::unstyled)
        .collect();
    format!("<div class=\"paper\">{images}</div>")
}

fn phrase(symbols: &[Symbol], problem: usize) -> String {
    let run = |run: Run| {
        let scripts = match (run.subscript.as_str(), run.superscript) {
            ("", "") => String::new(),
            (low, "") => format!("<sub>{low}</sub>"),
            ("", high) => format!("<sup>{high}</sup>"),
            (low, high) => {
                format!("<span class=\"scripts\"><span>{high}</span><span>{low}</span></span>")
            }
        };
        let mut text = escape(&run.text);
        if run.is_right_to_left() {
            text = format!("<bdi dir=\"ltr\">{text}</bdi>");
        }
        let text = text + &scripts + run.tail;
        match (run.style, run.style.class()) {
            (Style::Link(lemma), _) => format!("<a href=\"#p{problem}-lemma{lemma}\">{text}</a>"),
            (_, Some(class)) => format!("<span class=\"{class}\">{text}</span>"),
            (_, None) => text,
        }
    };
    symbols.iter().map(Run::new).map(run).collect()
}

/// The start of an element that points to a node's premises.
fn opening(node: &TreeNode, scope: &str) -> String {
    let id = |line: &usize| format!("{scope}{line}");
    let premises: String = node.premises.iter().map(id).join(" ");
    format!("<span class=\"step\" tabindex=\"0\" data-premises=\"{premises}\">")
}

/// An upright edge, with a node's rule beside it.
fn edge(node: &TreeNode, problem: usize) -> String {
    let line = |line: Phrase| phrase(&line, problem);
    let rule: String = edge_label(node).into_iter().map(line).join("<br>");
    format!("<span class=\"edge\"><small>{rule}</small></span>")
}

fn step(node: &TreeNode, citation: Citation, scope: &str, problem: usize) -> String {
    let mut out: String = opening(node, scope);
    if citation == Citation::OnEdge {
        out += &edge(node, problem);
    }
    out += "<span class=\"lines\">";
    for line in &node.lines {
        let _ = match line.number {
            Some(number) => write!(
                out,
                "<span id=\"{scope}{number}\"><small>{number}.</small> {}</span>",
                phrase(&line.phrase, problem)
            ),
            None => write!(out, "<span>{}</span>", phrase(&line.phrase, problem)),
        };
    }
    out += "</span>";
    if citation == Citation::Given {
        let role: String = phrase(&node.citation(), problem);
        let _ = write!(out, "<small class=\"role\">{role}</small>");
    }
    out + "</span>\n"
}

/// Only forks nest: the steps of one stretch of a branch are siblings.
fn tree(tree: &Tree, problem: usize) -> String {
    enum Piece {
        Step(usize),
        /// A child of a fork, which folds with all that is below it.
        Foldable(usize),
        Close(&'static str),
    }
    let mut out = String::from("<div class=\"branch\">");
    let scope = format!("p{problem}-{}-", tree.lemma);
    let citations: Vec<Citation> = tree.citations();
    let mut pending = vec![Piece::Close("</div>"), Piece::Step(0)];
    while let Some(piece) = pending.pop() {
        let number = match piece {
            Piece::Close(tags) => {
                out += tags;
                continue;
            }
            Piece::Step(number) => {
                out += &step(&tree.nodes[number], citations[number], &scope, problem);
                number
            }
            Piece::Foldable(number) => {
                let _ = write!(
                    out,
                    "<details open><summary>{}</summary><div class=\"branch\">",
                    step(&tree.nodes[number], citations[number], &scope, problem)
                );
                pending.push(Piece::Close("</div></details>\n"));
                number
            }
        };
        match &tree.nodes[number].children[..] {
            [] => {}
            &[only] => pending.push(Piece::Step(only)),
            children => {
                if citations[children[0]] == Citation::AtFork {
                    let first: &TreeNode = &tree.nodes[children[0]];
                    let _ = write!(
                        out,
                        "{}{}</span>",
                        opening(first, &scope),
                        edge(first, problem)
                    );
                }
                out += "<div class=\"fork\">";
                pending.push(Piece::Close("</div>"));
                pending.extend(children.iter().rev().map(|&child| Piece::Foldable(child)));
            }
        }
    }
    out
}

fn table(table: &Table) -> String {
    let mut out = format!(
        "<table class=\"{}\">",
        if table.is_operation {
            "operation"
        } else {
            "universe"
        }
    );
    for (index, row) in table.rows.iter().enumerate() {
        out += "<tr>";
        for (column, cell) in row.iter().enumerate() {
            let tag = if index == 0 || (column == 0 && table.is_operation) {
                "th"
            } else {
                "td"
            };
            let _ = write!(out, "<{tag}>{}</{tag}>", phrase(cell, 0));
        }
        out += "</tr>\n";
    }
    out + "</table>"
}

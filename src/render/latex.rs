//! A LaTeX document for pdflatex, in which each tree can be lifted out whole.

use std::fmt::Write;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::document::{Block, Name, Symbol, Table, Tree};
use super::pages::{self, Page};
use super::scene::{self, Scene};
use super::{alphabets, forest, parts, tikz};
use crate::evidence::Rule;
use crate::problem::{Connective, Sign};
use crate::syntax::{GREEK, Operator};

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
    let nodes = |block: &Block| match block {
        Block::Tree(tree) => tree.nodes.len(),
        _ => 0,
    };
    let suits_forest: bool = blocks.iter().map(nodes).sum::<usize>() <= forest::MOST_NODES;
    let (remark, package, body): (&str, &str, String) = if suits_forest {
        ("", "forest", body(&in_parts(blocks), as_forest))
    } else {
        (WITHOUT_FOREST, "tikz", body(blocks, as_pictures))
    };
    let needs: String = needs(&body);
    format!(
        "{OPENING}{remark}{CLASS}\\usepackage{{{package}}}\n{SETTINGS}{needs}\
         \\begin{{document}}\n\\raggedright\n{body}\n\\end{{document}}\n"
    )
}

/// The same blocks, with each tree cut for `forest`.
fn in_parts(blocks: &[Block]) -> Vec<Block> {
    let split = |block: Block| match block {
        Block::Tree(tree) => parts::split(tree, forest::ROOM),
        block => vec![block],
    };
    blocks.iter().cloned().flat_map(split).collect()
}

fn as_forest(tree: &Tree) -> String {
    fitted(&forest::environment(tree))
}

/// One picture for each page that the tree's parts fill.
fn as_pictures(tree: &Tree) -> String {
    let pages: Vec<Scene> = pages::set(&[Block::Tree(tree.clone())], PAGE);
    pages.iter().map(picture).join("\n\n")
}

fn body(blocks: &[Block], draw: fn(&Tree) -> String) -> String {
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

/// Whether this source has `□` or `◇`, which LaTeX by itself lacks.
pub fn is_modal(source: &str) -> bool {
    let is_used = |operator: Operator| source.contains(operator.latex().trim_end());
    is_used(Operator::Box) || is_used(Operator::Diamond)
}

/// The lines of a preamble that the symbols in a `body` ask for.
fn needs(body: &str) -> String {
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

pub fn phrase(symbols: &[Symbol]) -> String {
    let mut out = String::new();
    for (in_math, run) in &symbols.iter().map(symbol).chunk_by(|&(in_math, _)| in_math) {
        let text: String = run.map(|(_, text)| text).collect();
        out += &if in_math {
            format!("${}$", text.trim_end())
        } else {
            text
        };
    }
    out
}

/// The source for a symbol, and whether it belongs in math mode.
fn symbol(symbol: &Symbol) -> (bool, String) {
    let sign = |sign: Sign| if sign { '+' } else { '-' };
    let connective = |connective: Connective| Operator::Plain(connective).latex().trim_end();
    let math = match symbol {
        Symbol::Words(text) => return (false, text.to_string()),
        Symbol::Quoted(text) => return (false, escape(text)),
        Symbol::Lemma(number, _) => return (false, format!("lemma~{number}")),
        Symbol::Atom(atom) => name(atom, "sf"),
        Symbol::Defined(defined) => name(defined, "it"),
        Symbol::Operator(operator) => operator.latex().into(),
        Symbol::Mention(operator) => format!("{{{}}}", operator.latex().trim()),
        Symbol::Mark(mark) => mark.spellings().1.into(),
        Symbol::Label {
            stem,
            number,
            sign: value,
        } => format!("{stem}_{{{number}}}^{}", sign(*value)),
        Symbol::Element(element) => format!("\\mathbf{{{element}}}"),
        &Symbol::Rule(Rule::Decompose(main, value)) => {
            format!("({{{}}}^{})", connective(main), sign(value))
        }
        &Symbol::DualRule(main, false) => format!("({{{}}})", connective(main)),
        &Symbol::DualRule(main, true) => format!("({{\\neg}}{{{}}})", connective(main)),
        &Symbol::Rule(Rule::Congruence(main)) => format!("({{\\equiv}}^{{{}}})", connective(main)),
        Symbol::Rule(Rule::Bot1) => r"(\bot_1)".into(),
        Symbol::Rule(Rule::Bot2) => r"(\bot_2)".into(),
        Symbol::Rule(other) => format!("(\\mathsf{{{other}}})"),
    };
    (true, math)
}

fn greek(letter: char) -> Option<&'static str> {
    GREEK
        .iter()
        .find(|&&(_, known)| known == letter)
        .map(|&(command, _)| command)
}

fn name(Name { stem, subscript }: &Name, font: &str) -> String {
    let base = stem.trim_end_matches('\'');
    let letters = match base.chars().exactly_one().ok().and_then(greek) {
        Some(command) => format!("{{\\{command}}}"),
        None if base.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
            format!("\\math{font}{{{base}}}")
        }
        None => format!("\\mbox{{\\text{font}{{{}}}}}", escape(base)),
    };
    let lowered = if subscript.is_empty() {
        String::new()
    } else {
        format!("_{{{subscript}}}")
    };
    letters + &lowered + &stem[base.len()..]
}

/// Any text as text, in the fonts that every LaTeX has. A character with no glyph there is
/// shown by its code point.
fn escape(text: &str) -> String {
    const ACCENTS: [(char, char); 14] = [
        ('\u{300}', '`'),
        ('\u{301}', '\''),
        ('\u{302}', '^'),
        ('\u{303}', '~'),
        ('\u{304}', '='),
        ('\u{306}', 'u'),
        ('\u{307}', '.'),
        ('\u{308}', '"'),
        ('\u{30a}', 'r'),
        ('\u{30b}', 'H'),
        ('\u{30c}', 'v'),
        ('\u{323}', 'd'),
        ('\u{327}', 'c'),
        ('\u{331}', 'b'),
    ];
    const LETTERS: [(char, &str); 11] = [
        ('ł', "l"),
        ('Ł', "L"),
        ('ø', "o"),
        ('Ø', "O"),
        ('ß', "ss"),
        ('æ', "ae"),
        ('Æ', "AE"),
        ('œ', "oe"),
        ('Œ', "OE"),
        ('ı', "i"),
        ('…', "ldots"),
    ];
    let escaped = |character: char| {
        let accented = character
            .nfd()
            .collect_tuple()
            .filter(|(base, _): &(char, char)| base.is_ascii_alphabetic());
        let accent = accented.and_then(|(base, mark)| {
            Some((base, ACCENTS.iter().find(|accent| accent.0 == mark)?.1))
        });
        match (
            character,
            greek(character),
            accent,
            LETTERS.iter().find(|letter| letter.0 == character),
        ) {
            (_, Some(command), ..) => format!("$\\{command}$"),
            _ if alphabets::is_declared(character) => character.into(),
            ('ș' | 'Ș' | 'ț' | 'Ț', ..) => {
                format!("\\textcommabelow{{{}}}", character.nfd().take(1).format(""))
            }
            // An accent above takes the place of the dot.
            (_, _, Some((base @ ('i' | 'j'), accent)), _) if !"bcd".contains(accent) => {
                format!("\\{accent}{{\\{base}}}")
            }
            (_, _, Some((base, accent)), _) => format!("\\{accent}{{{base}}}"),
            (.., Some((_, command))) => format!("\\{command}{{}}"),
            (' ' | '.' | ',' | '(' | ')' | '/' | '+' | '0'..='9' | 'a'..='z' | 'A'..='Z', ..) => {
                character.into()
            }
            ('-' | '\'' | ':' | ';' | '?' | '!' | '*' | '=' | '@', ..) => {
                format!("{{{character}}}")
            }
            ('_' | '#' | '%' | '&', ..) => format!("\\{character}"),
            ('!'..='~', ..) => format!("{{\\upshape\\ttfamily\\char{}}}", character as u32),
            _ => format!("{{\\scriptsize U+{:04X}}}", character as u32),
        }
    };
    text.chars().map(escaped).collect()
}

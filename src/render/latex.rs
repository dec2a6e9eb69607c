//! A LaTeX document for pdflatex, in which each tree is a `forest` that can be lifted out whole.

use std::fmt::Write;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::document::{Block, Citation, Graph, Line, Name, Symbol, Table, Tree, TreeNode};
use super::tree_layout::edge_label;
use super::{alphabets, scene, tikz};
use crate::certificate::Rule;
use crate::formula::{Connective, Sign};
use crate::syntax::{GREEK, Operator};

const PREAMBLE: &str = r"% To use a tree in your own document, load forest and copy its forest environment.
% The adjustbox around it only shrinks it to fit the page.
\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{forest}
\usepackage{adjustbox}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6ex}
";

pub fn document(blocks: &[Block]) -> String {
    let mut out = String::new();
    for block in blocks {
        let _ = match block {
            Block::Title(title) => writeln!(out, "\n\\section*{{{}}}", phrase(title)),
            Block::Heading(heading, _) => {
                writeln!(out, "\n\\subsubsection*{{{}}}", phrase(heading))
            }
            Block::Paragraph(paragraph) => writeln!(out, "\n{}", phrase(paragraph)),
            Block::Display(lines) => writeln!(
                out,
                "\\begin{{quote}}\\raggedright\n{}\n\\end{{quote}}",
                lines.iter().map(|line| phrase(line)).join("\\par\n")
            ),
            Block::Tree(tree) => writeln!(out, "\n{}", forest(tree)),
            Block::Graph { graph, caption, .. } => {
                let caption: String = phrase(caption);
                writeln!(
                    out,
                    "\n{caption}\\par\\nopagebreak\n{}",
                    graph_picture(graph)
                )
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
    let needs: String = needs(&out);
    format!("{PREAMBLE}{needs}\\begin{{document}}\n\\raggedright\n{out}\n\\end{{document}}\n")
}

/// The lines of a preamble that the symbols in a `body` ask for.
pub fn needs(body: &str) -> String {
    let is_used = |operator: Operator| body.contains(operator.latex().trim_end());
    let modal: &str = if is_used(Operator::Box) || is_used(Operator::Diamond) {
        "\\usepackage{latexsym} % A copied tree needs this too.\n"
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

fn graph_picture(graph: &Graph) -> String {
    fitted(&tikz::picture(&scene::graph(graph), 1.0))
}

/// The style `by` makes an upright edge with a rule beside it. It is a node, so that it gets room.
const FOREST: &str = r"\begin{forest}
by/.style={content={\scriptsize\phantom{#1}\ \vrule\rule[-3pt]{0pt}{12pt}\ #1}},
for tree={align=center, parent anchor=south, child anchor=north, anchor=north, inner sep=0pt,
  l=0pt, l sep=0pt, s sep=10pt, if n children=1{for children={no edge}}{l sep=12pt}}
";

fn forest(tree: &Tree) -> String {
    let mut out: String = FOREST.into();
    let citations: Vec<Citation> = tree.citations();
    // A node and its indent, or else the end of one.
    let mut pending: Vec<Option<(usize, usize)>> = vec![Some((0, 0))];
    while let Some(task) = pending.pop() {
        let Some((number, depth)) = task else {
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
    fitted(&(out + "\\end{forest}"))
}

fn edge(node: &TreeNode) -> String {
    let label: String = match &edge_label(node)[..] {
        [only] => phrase(only),
        lines => {
            let rows: String = lines.iter().map(|line| phrase(line)).join("\\\\");
            format!("{{\\begin{{tabular}}[b]{{@{{}}l@{{}}}}{rows}\\end{{tabular}}}}")
        }
    };
    format!("[, by={{{label}}}")
}

fn row(line: &Line) -> String {
    let numeral = |number: usize| format!("{{\\scriptsize {number}.}}~");
    line.number.map_or(String::new(), numeral) + &phrase(&line.phrase)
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

//! A LaTeX document for pdflatex, in which each tree is a `forest` that can be lifted out whole.

use std::fmt::Write;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::alphabets;
use super::document::{Block, Graph, Line, Name, Symbol, Table, Tree};
use super::layers::{Layout, PADDING};
use super::metrics::LINE;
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
                writeln!(out, "\n{caption}\\par\\nopagebreak\n{}", tikz(graph))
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
    let letters = alphabets::declarations(&out);
    let is_used = |operator: Operator| out.contains(operator.latex().trim_end());
    let modal: &str = if is_used(Operator::Box) || is_used(Operator::Diamond) {
        "\\usepackage{latexsym} % A copied tree needs this too.\n"
    } else {
        ""
    };
    format!(
        "{PREAMBLE}{modal}{letters}\\begin{{document}}\n\\raggedright\n{out}\n\\end{{document}}\n"
    )
}

/// Centres a picture, and shrinks it to the page.
fn fitted(picture: &str) -> String {
    let begin: &str = r"\begin{adjustbox}{max width=\linewidth, max totalheight=0.92\textheight}";
    format!("{{\\centering{begin}\n{picture}\n\\end{{adjustbox}}\\par}}")
}

fn tikz(graph: &Graph) -> String {
    let layout: Layout = Layout::of(graph);
    // At this scale the layout's font is the document's.
    let mut out: String = String::from("\\begin{tikzpicture}[x=0.7pt, y=-0.7pt, >=stealth]\n");
    for (frame, lines) in layout.frames.iter().zip(&graph.boxes) {
        let (centre, top): (usize, usize) = (frame.centre, frame.top);
        let (left, width, height): (usize, usize, usize) =
            (centre - frame.width / 2, frame.width, frame.height);
        let _ = writeln!(
            out,
            "\\draw[rounded corners] ({left},{top}) rectangle +({width},{height});"
        );
        for (row, line) in lines.iter().enumerate() {
            let middle: usize = top + PADDING + row * LINE + LINE / 2;
            let text: String = format!(
                "\\adjustbox{{max width={}pt}}{{{}}}",
                width * 2 / 3,
                phrase(line)
            );
            let _ = writeln!(out, "\\node at ({centre},{middle}) {{{text}}};");
        }
    }
    for arrow in &layout.arrows {
        let mut corners = arrow.iter().map(|(x, y)| format!("({x},{y})"));
        let _ = writeln!(out, "\\draw[->] {};", corners.join(" -- "));
    }
    fitted(&(out + "\\end{tikzpicture}"))
}

fn forest(tree: &Tree) -> String {
    let mut out = String::from(
        "\\begin{forest}\nfor tree={align=center, parent anchor=south, child anchor=north, anchor=north, inner sep=0pt, l=0pt, l sep=6pt, s sep=12pt, if n children=1{}{l sep=18pt}}\n",
    );
    let mut pending = vec![Some((0, 0))];
    while let Some(task) = pending.pop() {
        let Some((number, depth)) = task else {
            out.insert(out.len() - 1, ']');
            continue;
        };
        let node = &tree.nodes[number];
        // The rule stands over its conclusions, where it takes no width from the branches.
        let rule = (!node.rule.is_empty())
            .then(|| format!("{{\\scriptsize {}}}", phrase(&node.citation())));
        let line = |line: &Line| {
            line.number.map_or(String::new(), |number| {
                format!("{{\\scriptsize {number}.}}~")
            }) + &phrase(&line.phrase)
        };
        let rows = rule
            .into_iter()
            .chain(node.lines.iter().map(line))
            .join("\\\\");
        let _ = writeln!(out, "{}[{{{rows}}}", " ".repeat(depth));
        pending.push(None);
        pending.extend(
            node.children
                .iter()
                .rev()
                .map(|&child| Some((child, depth + usize::from(node.children.len() > 1)))),
        );
    }
    fitted(&(out + "\\end{forest}"))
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

fn phrase(symbols: &[Symbol]) -> String {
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
        Symbol::Words(text) => return (false, text.clone()),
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

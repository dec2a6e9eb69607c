//! Tells the drawings and models of sci-sat from the user's documents in the same formats.
//!
//! What any release wrote must stay known, so that a script can write it again.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use memchr::memmem;

use super::PRIMITIVE_REMINDER;
use crate::render::sheet::LATEX_OPENING;
use crate::{Connective, limits};

/// The bytes at the end of a PDF in which its maker is sought.
const PDF_TAIL: u64 = 1 << 20;

/// A format in which both sci-sat and the user write.
#[derive(Clone, Copy)]
pub enum Document {
    Latex,
    Model,
    Svg,
    Html,
    Pdf,
}

impl Document {
    /// The format that a file plainly has, by the `text` at its start.
    pub fn by_contents(text: &str) -> Option<Self> {
        let start: String = text.trim_start().chars().take(20).collect();
        let opens_with = |tag: &str| start.to_ascii_lowercase().starts_with(tag);
        let is_markup: bool = opens_with("<?xml") || opens_with("<!") || opens_with("<svg");
        if text.starts_with("%PDF-") {
            Some(Self::Pdf)
        } else if opens_with("<!doctype html") || opens_with("<html") {
            Some(Self::Html)
        } else if is_markup && text.contains("<svg") {
            Some(Self::Svg)
        } else if is_own_latex(text) || text.lines().any(is_latex_line) {
            Some(Self::Latex)
        } else {
            is_model(text).then_some(Self::Model)
        }
    }

    /// The format that a file's name shows. A fragment may have no other sign.
    pub fn by_name(has_extension: impl Fn(&str) -> bool, text: &str) -> Option<Self> {
        const LATEX: [&str; 6] = ["tex", "ltx", "tikz", "sty", "cls", "bib"];
        let has_tags: bool = text.contains('<');
        if LATEX.into_iter().any(&has_extension) {
            Some(Self::Latex)
        } else if has_extension("model") {
            Some(Self::Model)
        } else if has_tags && (has_extension("html") || has_extension("htm")) {
            Some(Self::Html)
        } else {
            (has_tags && has_extension("svg")).then_some(Self::Svg)
        }
    }

    /// Whether sci-sat may have written the file.
    pub fn may_be_own(self, path: &Path, text: &str) -> io::Result<bool> {
        Ok(match self {
            Self::Latex => is_own_latex(text),
            Self::Model => is_own_model(path)?,
            Self::Svg => is_own_svg(text),
            Self::Html => is_own_html(text),
            Self::Pdf => may_be_own_pdf(path)?,
        })
    }

    /// What to call one that is the user's.
    pub fn description(self) -> &'static str {
        match self {
            Self::Latex => "a LaTeX file that sci-sat did not write",
            Self::Model => "a model that was typed or edited",
            Self::Svg => "an image that sci-sat did not write",
            Self::Html => "a web page that sci-sat did not write",
            Self::Pdf => "a PDF that sci-sat did not write",
        }
    }
}

fn is_latex_line(line: &str) -> bool {
    const COMMANDS: [&str; 9] = [
        r"\documentclass",
        r"\usepackage",
        r"\begin{",
        r"\input{",
        r"\chapter{",
        r"\section{",
        r"\subsection{",
        r"\newcommand",
        r"\def\",
    ];
    let line: &str = line.trim_start();
    COMMANDS.iter().any(|command| line.starts_with(command))
}

fn is_own_latex(text: &str) -> bool {
    const OPENINGS: [&str; 3] = [
        LATEX_OPENING,
        "% A figure from sci-sat.",
        "% To use a tree in your own document",
    ];
    OPENINGS.iter().any(|opening| text.starts_with(opening))
}

fn is_own_svg(text: &str) -> bool {
    text.starts_with("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"")
        && text.contains(" xml:space=\"preserve\">\n<style>")
        && text.contains("</style>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n")
}

fn is_own_html(text: &str) -> bool {
    text.starts_with("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n")
        && text.contains("</title>\n<style>\nbody { font: 16px/1.4 \"")
}

/// Ours bear only the marks of pdflatex, which another program or hyperref would have changed.
fn may_be_own_pdf(path: &Path) -> io::Result<bool> {
    let mut file: File = File::open(path)?;
    let length: u64 = file.metadata()?.len();
    file.seek(SeekFrom::Start(length.saturating_sub(PDF_TAIL)))?;
    let mut tail: Vec<u8> = Vec::new();
    file.take(PDF_TAIL).read_to_end(&mut tail)?;
    let has = |mark: &str| memmem::find(&tail, mark.as_bytes()).is_some();
    Ok(has("pdfTeX") && has("/Creator (TeX)"))
}

fn is_model(text: &str) -> bool {
    let first_words = text.lines().filter_map(|line: &str| {
        let code: &str = line.split('#').next()?;
        code.split([' ', '\t', ',']).find(|word| !word.is_empty())
    });
    first_words.take(2).eq(["elements", "designated"])
}

/// Every line is read, since a line that the user added makes the file the user's.
fn is_own_model(path: &Path) -> io::Result<bool> {
    let file: io::Take<File> = File::open(path)?.take(limits::INPUT_BYTES as u64);
    let mut has_constants: bool = false;
    for (number, line) in BufReader::new(file).split(b'\n').enumerate() {
        let line: String = String::from_utf8_lossy(&line?).trim_end().into();
        let fits: bool = if number == 0 {
            line.starts_with("# ") && (line.ends_with(": invalid") || line.ends_with(": sat"))
        } else {
            line == PRIMITIVE_REMINDER || is_own_model_line(&line)
        };
        if !fits {
            return Ok(false);
        }
        has_constants |= line.starts_with("value false ");
    }
    Ok(has_constants)
}

fn is_own_model_line(line: &str) -> bool {
    let is_number = |word: &str| word.parse::<u32>().is_ok();
    let words: Vec<&str> = line.split_whitespace().collect();
    match words[..] {
        [] | ["not"] => true,
        ["elements" | "designated", ref elements @ ..] => elements.iter().copied().all(is_number),
        ["value", _, element] => is_number(element),
        ["value", atom, .., element] => atom.starts_with('"') && is_number(element),
        [margin, "|", ref cells @ ..] => {
            let has_margin: bool = is_number(margin) || Connective::named(margin).is_some();
            has_margin && cells.iter().copied().all(is_number)
        }
        _ => false,
    }
}

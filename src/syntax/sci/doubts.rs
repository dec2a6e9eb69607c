//! Finds the places in an accepted file where a person may have meant something else.

use std::ops::Range;

use hashbrown::HashMap;

use super::modal::{self, INDEX_HINT, LETTERS_HINT};
use crate::problem::{Connective, Dag};
use crate::syntax::error::quote;
use crate::syntax::note::Notes;
use crate::syntax::tokens::latex;
use crate::syntax::tokens::lexer::Lexer;
use crate::syntax::tokens::logic_names::typeset_logic;
use crate::syntax::tokens::spellings::{self, Kind};
use crate::text::Decoded;

// Kinds of note that only the whole file can confirm.
const BULLET: &str = "dash as a bullet";
const BAR_MINUS: &str = "bar and minus";
const LETTER_CONSTANT: &str = "letter as a constant";

/// Watches the tokens of a file as the parser takes them.
#[derive(Default)]
pub struct Doubts {
    pub notes: Notes,
    negates_by_minus: bool,
    has_small_atom: bool,
    has_capital_atom: bool,
    /// The atoms with a subscript, and where each first stands.
    subscripted: Vec<(String, usize)>,
    /// The atoms such as `LA`, which are doubtful if `A` is an atom too.
    prefixed: Vec<(String, usize)>,
}

impl Doubts {
    /// An atom at its first occurrence.
    pub fn new_atom(&mut self, lexer: &Lexer<'_>) {
        let (name, offset) = (&*lexer.name, lexer.start);
        if lexer.source().starts_with('"') {
            return;
        }
        let shown = || quote(name);
        let is_label =
            lexer.previous.0 == Kind::Open(')') && lexer.text[lexer.end..].starts_with(')');
        if matches!(name, "T" | "F") && !is_label {
            self.notes
                .add(LETTER_CONSTANT, offset, || not_a_constant(name));
        } else if name.starts_with(|first: char| first.is_ascii_uppercase()) {
            self.has_capital_atom = true;
        } else {
            self.has_small_atom = true;
        }
        if name.starts_with('_') {
            self.script(lexer);
        }
        // Nothing below can be said of a letter with a number.
        if name.bytes().skip(1).all(|byte: u8| byte.is_ascii_digit()) {
            return;
        }
        if let Some(argument) = modal::modal_argument(name) {
            let is_variable =
                |first: char| "pqrstxyz".contains(first) || ('α'..='ω').contains(&first);
            if argument.starts_with(is_variable)
                || name.len() > argument.len() + 1 && is_polish(name)
            {
                self.modal_letter(name, offset);
            } else {
                self.prefixed.push((name.into(), offset));
            }
        } else if name.starts_with(char::is_uppercase) && is_polish(name) {
            let advice =
                "Polish notation is not read, so write each connective between its arguments";
            self.notes.add("polish", offset, || {
                format!("{} is one atom; {advice}", shown())
            });
        } else if has_inner_vee(name) {
            self.notes.add("vee", offset, || {
                format!(
                    "{} is one atom; write `|` or `∨` for a disjunction",
                    shown()
                )
            });
        } else if ["top", "bot", "bottom", "verum", "falsum"]
            .iter()
            .any(|word| word.eq_ignore_ascii_case(name))
        {
            self.notes
                .add("word as a constant", offset, || not_a_constant(name));
        }
        if name.contains('_') {
            self.subscripted.push((name.into(), offset));
        }
    }

    fn modal_letter(&mut self, name: &str, offset: usize) {
        self.notes.add("modal letter", offset, || {
            format!("{} is one atom; {LETTERS_HINT}", quote(name))
        });
    }

    /// An atom that starts with `_`, and so may be meant as a subscript.
    fn script(&mut self, lexer: &Lexer<'_>) {
        let name = quote(&lexer.name);
        if modal::is_index(lexer) {
            self.notes.add("index", lexer.start, || {
                format!("{name} is an atom; {INDEX_HINT}")
            });
        } else if lexer.previous.0 == Kind::Turnstile
            && let Some(logic) = lexer.name.get(1..3).and_then(typeset_logic)
        {
            self.notes.add("subscript", lexer.start, || {
                format!("{name} is an atom; to choose the logic, write `logic {logic}` above it")
            });
        }
    }

    /// A connective, or an opening bracket.
    pub fn operator(&mut self, lexer: &Lexer<'_>) {
        let source = lexer.source();
        self.negates_by_minus |= source == "-";
        if !lexer.starts_line() || !matches!(source, "-" | "−" | "=" | "==") {
            return;
        }
        let line = &lexer.text[lexer.start..];
        let after = line.trim_start_matches(['-', '−', '=']);
        let strokes = &line[..line.len() - after.len()];
        if after.trim_start_matches(' ').starts_with('\n') {
            self.notes.add("short rule", lexer.start, || {
                format!(
                    "{} is read as part of the formula below it; a ruled line has three or more strokes",
                    quote(strokes)
                )
            });
        } else if lexer.kind == Kind::Not && after.starts_with(' ') && strokes == source {
            self.notes.add(BULLET, lexer.start, || {
                "a dash that starts a line is a negation, not a bullet".into()
            });
        } else if lexer.kind == Kind::Not && after.starts_with(' ') {
            self.notes.add("dashes", lexer.start, || {
                "each dash is a negation; a comment starts with `#`".into()
            });
        }
    }

    /// `→` or `↔` at the current token, which shares an argument with `other`.
    pub fn arrows(&mut self, lexer: &Lexer<'_>, other: Kind) {
        const IFF: Kind = Kind::Binary(Connective::Iff);
        if lexer.kind == IFF && other == IFF {
            self.notes.add("chain", lexer.start, || {
                "a chain of `↔` groups to the right, and does not say that all its parts are equivalent".into()
            });
        } else if lexer.kind == other && lexer.gap.has_tab && lexer.breaks > 0 {
            self.notes.add("chain of rows", lexer.start, || {
                "this row goes on with the formula above it, and is no step of a chain".into()
            });
        } else if lexer.kind != other {
            self.notes.add("arrows", lexer.start, || {
                "`→` binds tighter than `↔` here, but authors differ; brackets settle it".into()
            });
        }
    }

    pub fn turnstile(&mut self, lexer: &Lexer<'_>) {
        let follows_formula = lexer.breaks == 0 && lexer.previous.0.ends_formula();
        if lexer.source() == "|-"
            && follows_formula
            && !lexer.text[lexer.end..].starts_with([' ', '\n'])
        {
            self.notes.add(BAR_MINUS, lexer.start, || {
                "`|-` is a turnstile; write `| -` for “or not”".into()
            });
        }
    }

    /// A `//` comment before the current token, if it could be a conclusion.
    #[inline]
    pub fn slashes(&mut self, lexer: &Lexer<'_>, dag: &Dag) {
        let Some(offset) = lexer.slashes else { return };
        let comment = lexer.text[offset + 2..]
            .split('\n')
            .next()
            .unwrap_or_default();
        if is_formula_like(comment, dag) {
            self.notes.add("slashes", offset, || {
                "`//` starts a comment; write `|-` before a conclusion".into()
            });
        }
    }

    /// A whole item, whose first token is `first`.
    pub fn item(&mut self, first: &Lexer<'_>, end: usize, decoded: &Decoded<'_>) {
        let source = &first.text[first.start..end];
        let has_markup: bool = memchr::memchr3(b'\\', b'$', b'{', source.as_bytes()).is_some();
        let after = first.text[end..].trim_start_matches([' ', '.']);
        let ends_row = after.starts_with(r"\\");
        if has_markup || ends_row {
            self.tabs(first.clone(), end, ends_row);
        }
        if first.in_math || has_markup || !source.is_ascii() {
            self.pasted(first.clone(), end, decoded.is_code_page());
        }
    }

    /// Each `&` up to `end` that stands in a row of LaTeX, or beside a label.
    fn tabs(&mut self, mut lexer: Lexer<'_>, end: usize, ends_row: bool) {
        let source = &lexer.text[lexer.start..end];
        if !source.contains('&') {
            return;
        }
        let is_row = ends_row || source.contains(r"\\");
        let mut follows_label = lexer.at_bracketed_label();
        while lexer.start < end {
            if matches!(lexer.source(), "&" | "&&") {
                let next = lexer.peek();
                let gap = &lexer.text[lexer.end..next.start];
                let is_set_off = gap.contains("quad") || next.at_bracketed_label();
                let is_remark = gap.contains(r"\text") && next.end == end;
                if is_row || follows_label || is_set_off || is_remark {
                    self.notes.add("tab", lexer.start, || {
                        r"`&` is read as a conjunction, but may be a tab of `align`; write `\land`, or put the rows between `\begin{align}` and `\end{align}`".into()
                    });
                }
                follows_label = false;
            }
            lexer.advance();
        }
    }

    /// What LaTeX or an editor may have meant by the tokens up to `end`.
    fn pasted(&mut self, mut lexer: Lexer<'_>, end: usize, is_code_page: bool) {
        let source = &lexer.text[lexer.start..end];
        let has_commands = source
            .split('\\')
            .skip(1)
            .any(|rest| rest.starts_with(char::is_alphabetic));
        let mut faces: HashMap<String, (&str, &str)> = HashMap::new();
        while lexer.start < end {
            let is_latex = lexer.in_math || has_commands;
            match lexer.source() {
                "~" if is_latex => self.notes.add("tilde", lexer.start, || {
                    r"`~` is read as a negation, though LaTeX makes it a space; write `\neg`, or leave it out".into()
                }),
                "^" if is_latex || lexer.text[lexer.end..].starts_with('{') => {
                    self.notes.add("caret", lexer.start, || {
                        r"`^` is read as a conjunction; write `\land`, or `p^{n}` for an atom with a superscript".into()
                    })
                }
                _ if lexer.kind == Kind::Name => {
                    let face = face(&lexer);
                    if *faces.entry(lexer.name.to_string()).or_insert(face) != face {
                        let name = quote(&lexer.name);
                        self.notes.add("typeface", lexer.start, || format!("{name} is one atom in every typeface"));
                    }
                    if is_code_page {
                        self.code_page(lexer.text, lexer.place());
                    }
                }
                _ => {}
            }
            lexer.advance();
        }
    }

    /// A name in a file whose code page was guessed.
    pub fn code_page(&mut self, text: &str, place: Range<usize>) {
        let name = &text[place.clone()];
        if name.contains(|character: char| !character.is_ascii() && character.is_alphanumeric()) {
            self.notes.add("code page", place.start, || {
                format!("the file is not UTF-8, so {} was read in the encoding Windows-1252; if it looks wrong, save the file as UTF-8", quote(name))
            });
        }
    }

    pub fn finish(mut self, dag: &Dag) -> Notes {
        if self.notes.count(BULLET) < 2 {
            self.notes.withdraw(BULLET);
        }
        if !self.negates_by_minus {
            self.notes.withdraw(BAR_MINUS);
        }
        if self.has_capital_atom || !self.has_small_atom {
            self.notes.withdraw(LETTER_CONSTANT);
        }
        for (name, offset) in std::mem::take(&mut self.prefixed) {
            let argument = modal::modal_argument(&name).unwrap_or_default();
            let is_atom = |prefix: &str| dag.find_atom(&format!("{prefix}{argument}")).is_some();
            if is_atom("") || (is_atom("L") && (is_atom("M") || is_atom("LL"))) {
                self.modal_letter(&name, offset);
            }
        }
        // A subscript pasted from a PDF loses its mark, and the atom then silently differs.
        for (name, offset) in &self.subscripted {
            let twin = name.replacen('_', "", 1);
            if dag.find_atom(&twin).is_some() {
                self.notes.add("lookalikes", *offset, || {
                    format!("{} and {} are different atoms", quote(name), quote(&twin))
                });
            }
        }
        self.notes
    }
}

fn not_a_constant(name: &str) -> String {
    format!(
        "{} is an atom, not a truth constant; those are `true` and `false`",
        quote(name)
    )
}

/// The font command before a name, and its first letter as it was written.
fn face<'a>(lexer: &Lexer<'a>) -> (&'a str, &'a str) {
    let gap = &lexer.text[lexer.previous.1.end..lexer.start];
    let font = gap
        .rsplit('\\')
        .next()
        .filter(|command| spellings::is_font(command) || latex::is_text_font(command))
        .unwrap_or_default();
    let source = lexer.source().trim_start_matches(['{', '"']);
    let length = match source.strip_prefix('\\') {
        Some(command) => 1 + crate::syntax::tokens::commands::command_name(command).len(),
        None => source.chars().next().map_or(0, char::len_utf8),
    };
    (font, &source[..length])
}

/// Whether a name is a formula in Łukasiewicz's notation, such as `CpCqp`.
pub fn is_polish(name: &str) -> bool {
    let mut wanted = 1_usize;
    for letter in name.chars().filter(|character| !character.is_ascii_digit()) {
        wanted = match letter {
            _ if wanted == 0 => return false,
            'N' | 'L' | 'M' => wanted,
            'C' | 'K' | 'A' | 'E' | 'I' | 'Q' | 'D' | 'J' => wanted + 1,
            'a'..='z' => wanted - 1,
            _ => return false,
        };
    }
    let operators = name.chars().filter(char::is_ascii_uppercase).count();
    // `Ann` and `Cat` are words.
    let has_usual_variables = name
        .chars()
        .filter(char::is_ascii_lowercase)
        .all(|letter| "pqrstxyz".contains(letter));
    wanted == 0 && (operators > 1 || (operators == 1 && has_usual_variables))
}

/// Whether a name is letters joined by `v`, such as `AvB` or `p1vp2`.
fn has_inner_vee(name: &str) -> bool {
    let is_operand = |part: &str| {
        let mut characters = part.chars();
        let is_mark = |mark: char| mark.is_ascii_digit() || "_'".contains(mark);
        characters.next().is_some_and(char::is_alphabetic) && characters.all(is_mark)
    };
    // `eve` and `ivy` are words.
    let is_word = name.chars().all(|letter| "aeiouyv".contains(letter));
    ['v', 'V']
        .into_iter()
        .any(|vee| name.contains(vee) && name.split(vee).all(is_operand))
        && !is_word
}

/// Whether a comment consists of connectives and of names that look like atoms.
fn is_formula_like(comment: &str, dag: &Dag) -> bool {
    let mut lexer = Lexer::new(comment, 0);
    let mut has_atom = false;
    while lexer.kind != Kind::End {
        match lexer.kind {
            Kind::Foreign(_) => return false,
            Kind::Name if lexer.is_keyword("therefore") => {}
            Kind::Name => {
                let is_letter = lexer
                    .name
                    .chars()
                    .filter(|character| character.is_alphabetic())
                    .count()
                    == 1;
                if !is_letter && dag.find_atom(&lexer.name).is_none() {
                    return false;
                }
                has_atom = true;
            }
            _ => {}
        }
        lexer.advance();
    }
    has_atom
}

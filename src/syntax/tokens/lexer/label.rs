//! Labels such as `(K)`, `1.` and `\tag{K}`, which name the formula beside them.
//!
//! Text is a label only where it cannot be part of a formula.

use super::Lexer;
use crate::problem::Dag;
use crate::syntax::tokens::commands::group;
use crate::syntax::tokens::latex::{self};
use crate::syntax::tokens::names::is_modal_prefix;
use crate::syntax::tokens::spellings::{self, Foreign, Kind};

/// In bytes.
const LONGEST: usize = 60;

/// The name that a tag gives: its text without markup and brackets.
pub fn tag_name(tag: &str) -> Option<String> {
    let text = latex::plain_text(tag);
    let text = text.trim_end_matches([':', '.']);
    let name = without_brackets(text).unwrap_or(text).trim();
    (!name.is_empty()).then(|| name.into())
}

fn without_brackets(text: &str) -> Option<&str> {
    text.strip_prefix('(')?.strip_suffix(')')
}

/// Text in round brackets or braces, which may be a label.
struct Enclosed {
    name: String,
    length: usize,
    has_brackets: bool,
    has_colon: bool,
}

impl Enclosed {
    fn at_start_of(text: &str) -> Option<Self> {
        let length = if text.starts_with('(') {
            let is_end = |byte: u8| b"()\n".contains(&byte);
            let end = 1 + text.bytes().skip(1).take(LONGEST).position(is_end)?;
            text[end..].starts_with(')').then_some(end + 1)?
        } else {
            group(text)?.len() + 2
        };
        let plain = latex::plain_text(&text[..length]);
        Some(Self {
            name: tag_name(&text[..length])?,
            length,
            has_brackets: plain.starts_with('('),
            has_colon: plain.ends_with(':'),
        })
    }
}

/// Whether this looks like the name of a formula, and not like a formula or a bound variable.
fn is_label(name: &str) -> bool {
    let is_part = |part: char| part.is_alphanumeric() || " .-_'′’*□◇".contains(part);
    let is_variable = |word: &str| {
        let stem = word.trim_end_matches(|mark: char| mark.is_numeric() || "_'′".contains(mark));
        let mut letters = stem.chars();
        let is_usual = |letter: char| matches!(letter, 'p'..='u' | 'w'..='z' | 'φ'..='ψ');
        letters.next().is_some_and(is_usual) && letters.next().is_none()
    };
    let is_connective =
        |word: &str| spellings::word(word).is_some() || (word == "v" && name != "v");
    let is_logical = |word: &str| is_variable(word) || is_connective(word);
    name.starts_with(|first: char| first.is_alphanumeric() || first == '.')
        && name.chars().all(is_part)
        && !name.split([' ', '-']).any(is_logical)
}

/// Whether `text` starts with a label that cannot be a formula, as `(4)` or `\text{by parts}`.
pub fn starts_with_remark(text: &str) -> bool {
    let text = text.strip_prefix(r"\text").unwrap_or(text);
    let Some(Enclosed { name, length, .. }) = Enclosed::at_start_of(text) else {
        return false;
    };
    let is_numeral = name
        .chars()
        .all(|part| part.is_ascii_digit() || part == '.');
    let is_number = is_numeral && !matches!(&*name, "0" | "1");
    let is_phrase = name.contains(' ') && !text[1..length].contains(['{', '\\', '$']);
    is_label(&name) && (is_number || is_phrase)
}

impl Lexer<'_> {
    /// Goes on with the first token after the label that ends at `offset`.
    pub fn skip_label(&mut self, offset: usize) {
        self.kind = Kind::Close(')');
        self.skip_to(offset);
    }

    /// If a label starts at this token and a formula follows it, its name and the offset after it.
    pub fn label(&self) -> Option<(String, usize)> {
        let (name, next) = self.label_and_next()?;
        let is_disjunction = matches!(next.source(), "v" | "V");
        let is_formula = next.kind.starts_formula() && !next.at_turnstile() && !is_disjunction;
        is_formula.then_some((name, next.previous.1.end))
    }

    /// As [`Self::label`] at the start of a problem, where a number may also precede a turnstile.
    pub fn problem_label(&self) -> Option<(String, usize)> {
        self.label().or_else(|| {
            let (name, next) = self.label_and_next()?;
            let is_enclosed = self.source().starts_with(['(', '{']);
            let is_premise = is_enclosed && !holds_number(self, next.previous.1.end);
            let is_entailment = next.kind == Kind::Turnstile && !next.at_therefore();
            (is_entailment && !is_premise).then_some((name, next.previous.1.end))
        })
    }

    /// What has the shape of a label at this token, and the token after it on its line.
    fn label_and_next(&self) -> Option<(String, Self)> {
        let rest = &self.text[self.start..];
        let enclosed = Enclosed::at_start_of(rest);
        let (name, length) = match &enclosed {
            Some(enclosed) => (enclosed.name.clone(), enclosed.length),
            None => numbering(rest).or_else(|| self.first_cell())?,
        };
        if !is_label(&name) {
            return None;
        }
        let mut next = self.clone();
        next.skip_label(self.start + length);
        let is_apart = next.start > next.previous.1.end || next.kind.is_prefix();
        let is_marked =
            enclosed.is_none_or(|label| label.has_brackets || label.has_colon || next.gap.has_tab);
        (next.breaks == 0 && is_apart && is_marked).then_some((name, next))
    }

    /// The token and its length, if it is a cell of text in a table, before one of mathematics.
    fn first_cell(&self) -> Option<(String, usize)> {
        let after = self.text[self.end..]
            .trim_start_matches(' ')
            .strip_prefix('&')?;
        let is_text = !self.in_math && self.rows.has_tabs();
        let is_before_math = after.trim_start_matches(' ').starts_with('$');
        (is_text && is_before_math).then(|| (self.source().into(), self.end - self.start))
    }

    /// If a label ends the line of the formula before this token, its name and the offset after it.
    pub fn closing_label(&self, dag: &Dag) -> Option<(String, usize)> {
        if self.is_past_line() {
            return None;
        }
        let label = Enclosed::at_start_of(&self.text[self.start..])?;
        let gap = &self.text[self.previous.1.end..self.start];
        let is_wide = gap.len() > 1 || gap == "\t";
        // Close to the formula, it may be an argument, or lack its connective.
        let is_distinct = gap == " "
            && !label.name.starts_with(char::is_lowercase)
            && dag.find_atom(&label.name).is_none();
        let is_argument = is_modal_prefix(&self.text[self.previous.1.clone()]);
        let is_remark = (self.gap.has_tab || gap.contains("quad")) && gap.contains(r"\text");
        let is_set_off = label.has_brackets && (is_wide || is_distinct || self.gap.has_tab);
        let end = self.start + label.length;
        let mut next = self.clone();
        next.skip_label(end);
        let is_last = next.is_past_line() || next.gap.ends_row || next.kind == Kind::FullStop;
        let is_name = is_remark || (is_set_off && is_label(&label.name) && !is_argument);
        (is_last && is_name).then_some((label.name, end))
    }

    /// Whether this token starts what looks like a label, such as `(K)`, whatever follows it.
    pub fn at_bracketed_label(&self) -> bool {
        Enclosed::at_start_of(&self.text[self.start..])
            .is_some_and(|label| label.has_brackets && is_label(&label.name))
    }
}

/// The name and length of the label such as `1.`, `2.3`, `a)` or `A1.` that `text` starts with.
fn numbering(text: &str) -> Option<(String, usize)> {
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'.';
    let length = text.bytes().take(LONGEST).take_while(is_part).count();
    let (word, after) = text.split_at(length);
    let name = word.trim_end_matches('.');
    if after.starts_with(')') {
        return Some((name.into(), length + 1));
    }
    // In older books `P. Q` is a conjunction.
    let is_number = word.starts_with(|first: char| first.is_ascii_digit()) && word.contains('.');
    let is_capital = word.starts_with(char::is_uppercase) && word.ends_with('.');
    let has_digit = word.contains(|part: char| part.is_ascii_digit());
    let next = latex::kind_at(latex::skip_spacing(after));
    let is_modal = matches!(next, Kind::Box | Kind::Diamond);
    (is_number || (is_capital && (has_digit || is_modal))).then(|| (name.into(), length))
}

/// Whether the tokens from `first` up to `end` hold a number or a full stop, as no formula does.
fn holds_number(first: &Lexer<'_>, end: usize) -> bool {
    let mut lexer = first.clone();
    while lexer.start < end {
        if matches!(lexer.kind, Kind::FullStop | Kind::Foreign(Foreign::Number)) {
            return true;
        }
        lexer.advance();
    }
    false
}

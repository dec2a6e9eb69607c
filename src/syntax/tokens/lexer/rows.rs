//! LaTeX that only lays formulas out: environments, their rows and tabs, tags and spacing.
//!
//! Outside an environment `&` is a conjunction, and `\\` a space, wherever they can be.

use super::Lexer;
use super::label::starts_with_remark;
use crate::syntax::tokens::commands::command_name;
use crate::syntax::tokens::commands::{group, starts_with_command};
use crate::syntax::tokens::latex::{self};
use crate::syntax::tokens::spellings::Kind;

/// How far a line is searched for a sign of LaTeX, in bytes each way.
const NEARBY: usize = 200;

/// The environments that are open at a token.
#[derive(Clone, Copy, Default)]
pub struct Rows {
    open: u32,
    /// How many of them have tabs.
    tabbed: u32,
    /// Whether this paragraph has had an `&` that can only be a tab.
    pub has_shown_tab: bool,
    /// Whether the innermost has a turnstile, so that a comma after a row may list a premise.
    has_turnstile: bool,
    /// Whether this row has had one.
    pub is_past_turnstile: bool,
}

impl Rows {
    pub fn has_tabs(self) -> bool {
        self.tabbed > 0
    }
}

/// The layout between the previous token and this one.
#[derive(Clone, Copy, Default)]
pub struct Gap<'a> {
    pub has_tab: bool,
    pub ends_row: bool,
    /// The tag of the row that holds the previous token.
    pub closing_tag: Option<&'a str>,
    /// The tag of the row that starts with this token.
    pub opening_tag: Option<&'a str>,
}

#[derive(Clone, Copy)]
struct Environment {
    is_math: bool,
    has_tabs: bool,
    /// Whether it can be part of a formula.
    is_inner: bool,
    /// Whether its columns are given in braces after its name.
    has_columns: bool,
}

impl Environment {
    fn named(name: &str) -> Option<Self> {
        let name = name.strip_suffix('*').unwrap_or(name);
        let (is_math, has_tabs, has_columns) = match name {
            "equation" | "displaymath" | "math" | "gather" | "gathered" | "multline"
            | "multlined" | "dmath" => (true, false, false),
            "align" | "aligned" | "flalign" | "eqnarray" | "split" => (true, true, false),
            "alignat" | "alignedat" | "array" | "IEEEeqnarray" => (true, true, true),
            "tabular" => (false, true, true),
            "subequations" | "center" | "enumerate" | "itemize" | "description" => {
                (false, false, false)
            }
            _ => return None,
        };
        Some(Self {
            is_math,
            has_tabs,
            is_inner: name.ends_with("ed") || matches!(name, "alignedat" | "array" | "split"),
            has_columns,
        })
    }
}

/// The argument in braces that `text` starts with, and its length with the spaces before it.
fn argument(text: &str) -> Option<(&str, usize)> {
    let braces = text.trim_start_matches(' ');
    let inner = group(braces)?;
    Some((inner, text.len() - braces.len() + inner.len() + 2))
}

/// The argument in square brackets that `text` starts with.
fn option(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('[')?;
    let end = inner.bytes().take(NEARBY).position(|byte| byte == b']')?;
    Some(&inner[..end]).filter(|inner| !inner.is_empty() && !inner.contains('\n'))
}

/// Whether this is a length such as `2pt`, `-.5em` or `\jot`.
fn is_length(text: &str) -> bool {
    let unit = text.trim_start_matches(|part: char| part.is_ascii_digit() || "-. ".contains(part));
    let has_number = text.contains(|part: char| part.is_ascii_digit());
    let is_register = unit == r"\jot" || unit.ends_with("skip") || unit.ends_with("skipamount");
    (has_number && ["pt", "em", "ex", "mm", "cm", "in"].contains(&unit))
        || (is_register && unit.starts_with('\\'))
}

/// Whether a row ends where `text` starts, or nothing but its tag is left of it.
fn is_end_of_row(text: &str) -> bool {
    let text = latex::skip_spacing(text.trim_start_matches('$')).trim_start();
    let is_closing = |command: &str| {
        matches!(
            command,
            "\\" | "end" | "item" | "tag" | "label" | "nonumber" | "notag"
        )
    };
    starts_with_command(text) && is_closing(command_name(&text[1..]))
}

impl<'a> Lexer<'a> {
    /// Takes in the command of layout that `rest` starts with, and gives its length.
    pub fn layout_command(&mut self, rest: &'a str) -> Option<usize> {
        let name = command_name(&rest[1..]);
        let mut length = 1 + name.len();
        if matches!(name, "\\" | "tag" | "hspace" | "vspace") && rest[length..].starts_with('*') {
            length += 1;
        }
        let after = &rest[length..];
        let arguments = match name {
            "\\" => {
                self.end_row();
                let skip = option(after).filter(|skip| is_length(skip));
                skip.map_or(0, |skip| skip.len() + 2)
            }
            "begin" => self.begin(after)?,
            "end" => self.end_environment(after)?,
            "tag" => self.tag(after)?,
            "item" => {
                self.part_items();
                self.gap.opening_tag = option(after);
                self.gap.opening_tag.map_or(0, |tag| tag.len() + 2)
            }
            "label" | "hspace" | "vspace" | "phantom" | "hphantom" | "vphantom" | "intertext"
            | "shortintertext" => argument(after)?.1,
            "nonumber" | "notag" | "eqno" | "hfill" | "noindent" | "centering" | "hline"
            | "smallskip" | "medskip" | "bigskip" | "allowbreak" | "displaybreak" | "qedhere"
            | "textstyle" | "ensuremath" => 0,
            _ if latex::is_text_font(name) => 0,
            _ => return None,
        };
        Some(length + arguments)
    }

    /// Has the effect of a blank line.
    fn part_items(&mut self) {
        self.breaks += 2;
        self.end_row();
    }

    fn end_row(&mut self) {
        self.gap.ends_row = true;
        self.rows.is_past_turnstile = false;
    }

    fn begin(&mut self, after: &str) -> Option<usize> {
        let (name, mut length) = argument(after)?;
        let environment = Environment::named(name)?;
        let is_setting = |setting: &&str| {
            !environment.is_math || (environment.is_inner && ["t", "b", "c"].contains(setting))
        };
        if let Some(setting) = option(&after[length..]).filter(is_setting) {
            length += setting.len() + 2;
        }
        if environment.has_columns {
            length += argument(&after[length..])?.1;
        }
        if !environment.is_inner {
            self.part_items();
            self.in_math = environment.is_math;
        }
        self.rows.open += 1;
        self.rows.tabbed += u32::from(environment.has_tabs);
        self.rows.has_turnstile = has_turnstile(&after[length..]);
        Some(length)
    }

    fn end_environment(&mut self, after: &str) -> Option<usize> {
        let (name, length) = argument(after)?;
        let environment = Environment::named(name)?;
        if !environment.is_inner {
            self.part_items();
            self.in_math = false;
        }
        // A pasted piece may lack its `\begin`.
        let rows = &mut self.rows;
        rows.open = rows.open.saturating_sub(1);
        rows.tabbed = rows.tabbed.saturating_sub(environment.has_tabs.into());
        Some(length)
    }

    fn tag(&mut self, after: &'a str) -> Option<usize> {
        let (tag, length) = argument(after)?;
        let next = latex::skip_spacing(&after[length..]);
        let is_before_formula = self.breaks > 0 && latex::kind_at(next).starts_formula();
        if self.gap.ends_row || self.previous.0 == Kind::End || is_before_formula {
            self.gap.opening_tag = Some(tag);
        } else {
            self.gap.closing_tag = Some(tag);
        }
        Some(length)
    }

    /// The token at an `&`, which `rest` starts with.
    #[inline]
    pub fn ampersand(&mut self, rest: &'a str) -> (Kind, usize) {
        let conjunction = crate::syntax::tokens::spellings::symbol(rest);
        let after = rest[conjunction.1..].trim_start_matches(' ');
        let is_plain = self.previous.0.ends_formula()
            && after.starts_with(|next: char| next.is_ascii_alphanumeric() || "(~".contains(next))
            && !matches!(after.as_bytes(), [b'(', b'0'..=b'9', ..]);
        let is_expected = self.rows.has_tabs() || self.rows.has_shown_tab;
        if (is_plain && !is_expected) || !self.is_tab(rest, after) {
            return conjunction;
        }
        self.rows.has_shown_tab = !self.rows.has_tabs();
        self.gap.has_tab = true;
        (Kind::Space, conjunction.1)
    }

    #[inline(never)]
    fn is_tab(&self, rest: &str, after: &str) -> bool {
        if self.rows.has_tabs() || rest.starts_with("&=") {
            return true;
        }
        let next = latex::skip_spacing(after);
        let is_before_label = next.starts_with(r"\tag") || starts_with_remark(next);
        let is_before_formula = !latex::kind_at(next).is_infix() && !is_before_label;
        let joins_nothing = !is_before_formula || !self.previous.0.ends_formula();
        (joins_nothing || self.rows.has_shown_tab) && self.is_on_latex_line()
    }

    /// Passes an `&` that starts an item, if it is a tab.
    pub fn skip_leading_tab(&mut self) {
        if matches!(self.source(), "&" | "&&") && self.is_on_latex_line() {
            self.rows.has_shown_tab = true;
            self.advance();
        }
    }

    fn is_on_latex_line(&self) -> bool {
        let (before, after) = self.text.as_bytes().split_at(self.start);
        let is_on_line = |byte: &&u8| **byte != b'\n';
        let back = before.iter().rev().take(NEARBY).take_while(is_on_line);
        let is_code = |byte: &&u8| !b"\n#%".contains(byte);
        let ahead = after.iter().take(NEARBY).take_while(is_code);
        let line = &self.text.as_bytes()[self.start - back.count()..self.start + ahead.count()];
        let is_command = |triple: &[u8]| {
            let is_conjunction = triple[0] == b'/';
            let is_named = triple[2].is_ascii_alphabetic() || triple[2] == b'\\';
            triple[1] == b'\\' && is_named && !is_conjunction
        };
        line.starts_with(b"\\") || line.windows(3).any(is_command)
    }

    /// Whether the `,` or `;` that `rest` starts with only punctuates the row that it ends.
    pub fn is_row_punctuation(&self, rest: &str) -> bool {
        if self.rows.open == 0 {
            return false;
        }
        let after = &rest[1..];
        let may_list_premise = || {
            let next = after.trim_start();
            let is_last = next.starts_with(r"\tag") || next.starts_with(r"\end");
            let awaits_turnstile = self.rows.has_turnstile && !self.rows.is_past_turnstile;
            rest.starts_with(',') && awaits_turnstile && !is_last
        };
        let is_before_tab = || self.rows.has_tabs() && after.trim_start().starts_with('&');
        (is_end_of_row(after) || is_before_tab()) && !may_list_premise()
    }

    /// Makes the `\\` before the token a line break, unless the token could go on with its line.
    pub fn break_row(&mut self) {
        let previous = &self.text[self.previous.1.clone()];
        let is_keyword = ["let", "assume", "axiom", "logic", "therefore"]
            .iter()
            .any(|keyword| keyword.eq_ignore_ascii_case(previous) || self.is_keyword(keyword));
        let has_ended = self.previous.0.ends_formula() || self.previous.0 == Kind::FullStop;
        let is_between_formulas = has_ended && self.kind.starts_formula() && !is_keyword;
        if self.rows.open > 0 || is_between_formulas {
            self.breaks = self.breaks.max(1);
        }
        // A row with a tag is no premise of the next.
        if self.gap.closing_tag.is_some() && self.kind == Kind::Turnstile {
            self.breaks += 2;
        }
    }
}

/// Whether a turnstile comes before the next `\begin` or `\end`.
fn has_turnstile(text: &str) -> bool {
    for (offset, character) in text.char_indices() {
        let rest = &text[offset..];
        if rest.starts_with(r"\begin") || rest.starts_with(r"\end") {
            break;
        } else if !character.is_alphanumeric() && latex::symbol_at(rest) == Kind::Turnstile {
            return true;
        }
    }
    false
}

//! Tells a superscript, which belongs to its atom, from the `^` that is a conjunction.

use super::commands::{command, group, starts_with_command};
use super::commands::{command_name, letter};
use super::spellings::{self, Kind};

/// The superscript that `text` starts with: its normal form, and its length in the source.
/// Outside LaTeX it is one only where no conjunction can be meant.
pub fn read_superscript(text: &str, is_latex: bool) -> Option<(String, usize)> {
    let script = text.strip_prefix('^')?;
    if let Some(inner) = group(script) {
        let normal = normal_form(inner);
        let is_superscript = !normal.is_empty() && (is_latex || !is_compound(inner));
        return is_superscript.then_some((normal, inner.len() + 3));
    }
    let (single, is_formula) = single_token(script)?;
    // `\mathrm{n}` is one token too.
    let argument = if is_font(single) {
        group(&script[single.len()..])?.len() + 2
    } else {
        0
    };
    let length = single.len() + argument;
    let goes_on = script[length..].starts_with(char::is_alphanumeric);
    let is_superscript = (is_latex || !is_formula) && !goes_on;
    is_superscript.then(|| (normal_form(&script[..length]), 1 + length))
}

fn is_font(token: &str) -> bool {
    token.strip_prefix('\\').is_some_and(spellings::is_font)
}

/// The token that a superscript with no braces consists of, and whether a formula may start so.
fn single_token(script: &str) -> Option<(&str, bool)> {
    if starts_with_command(script) {
        let name = command_name(&script[1..]);
        let is_formula = letter(name).is_some() || spellings::is_font(name);
        let is_mark = matches!(
            name,
            "ast" | "star" | "dagger" | "circ" | "sharp" | "flat" | "bullet"
        );
        return (is_formula || is_mark).then_some((&script[..=name.len()], is_formula));
    }
    let first = script.chars().next()?;
    let is_lone_minus = first == '-'
        && script[1..].starts_with([' ', '$', ')'])
        && is_followed_by_operator(&script[1..]);
    let is_mark = first.is_ascii_digit() || "*+∗†°".contains(first) || is_lone_minus;
    (is_mark || first.is_alphabetic()).then_some((&script[..first.len_utf8()], !is_mark))
}

fn is_followed_by_operator(text: &str) -> bool {
    let next = text.trim_start_matches(' ');
    let (kind, _) = if starts_with_command(next) {
        command(next)
    } else {
        spellings::symbol(next)
    };
    next.starts_with('$')
        || matches!(
            kind,
            Kind::Binary(_) | Kind::Distinct | Kind::Turnstile | Kind::Close(_)
        )
}

/// Whether braces hold a compound formula, and so may be the brackets of a conjunct.
fn is_compound(inner: &str) -> bool {
    let is_negation = inner.len() > 1
        && inner.starts_with('-')
        && !inner[1..].starts_with(|next: char| next.is_ascii_digit());
    let has_symbol = inner.contains(|character: char| "&|^>=~!¬∧∨→↔≡≠≢⊃".contains(character));
    let is_connective = |kind: Kind| matches!(kind, Kind::Not | Kind::Binary(_) | Kind::Distinct);
    let has_command = inner
        .split('\\')
        .skip(1)
        .any(|rest| is_connective(spellings::command(command_name(rest))));
    let has_word = inner
        .split([' ', '('])
        .filter_map(spellings::word)
        .any(is_connective);
    is_negation || has_symbol || has_command || has_word
}

/// The superscript with letters for commands, and without spaces, fonts and braces.
fn normal_form(script: &str) -> String {
    let mut normal = String::new();
    let mut rest = script;
    while let Some(next) = rest.chars().next() {
        rest = &rest[next.len_utf8()..];
        match next {
            ' ' | '{' | '}' => {}
            '∗' => normal.push('*'),
            '\\' => {
                let name = command_name(rest);
                rest = &rest[name.len()..];
                match (letter(name), name) {
                    (Some(letter), _) => normal.push(letter),
                    (None, "ast") => normal.push('*'),
                    (None, "dagger") => normal.push('†'),
                    (None, "circ") => normal.push('°'),
                    (None, "prime") => normal.push('\''),
                    (None, _) if spellings::command(name) == Kind::Space => {}
                    (None, _) => normal.extend(["\\", name, " "]),
                }
            }
            _ => normal.push(next),
        }
    }
    normal.trim_end().into()
}

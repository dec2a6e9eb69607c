//! LaTeX that is more than a spelling: mathematics mode, braces, and subscripts on a turnstile.

use super::commands::{command, command_name, group, letter, starts_with_command};
use super::names::read_name;
use super::spellings::{self, Kind};

/// A connective in braces of its own, as in `{\sim}` and `\text{ and }`, or empty braces.
pub fn braced_symbol(text: &str) -> Option<(Kind, usize)> {
    let inner = text.strip_prefix('{')?.trim_start_matches(' ');
    if let Some(after) = inner.strip_prefix('}') {
        // Before a turnstile they are the empty set.
        let is_set = operator(after.trim_start_matches(' '))
            .is_some_and(|(kind, _)| kind == Kind::Turnstile);
        return (!is_set).then_some((Kind::Space, text.len() - after.len()));
    }
    let (kind, length) = operator(inner)?;
    let after = inner[length..].trim_start_matches(' ').strip_prefix('}')?;
    Some((kind, text.len() - after.len()))
}

fn operator(text: &str) -> Option<(Kind, usize)> {
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (kind, length) = if letters > 0 {
        (spellings::word(&text[..letters])?, letters)
    } else if starts_with_command(text) {
        command(text)
    } else {
        spellings::symbol(text)
    };
    (kind.is_infix() || kind.is_prefix()).then_some((kind, length))
}

/// The kind of the command or symbol that `text` starts with.
pub fn symbol_at(text: &str) -> Kind {
    if starts_with_command(text) {
        command(text).0
    } else {
        spellings::symbol(text).0
    }
}

/// The kind of the token that `text` starts with, for a lexer that must look ahead of itself.
pub fn kind_at(text: &str) -> Kind {
    if let Some((kind, _)) = braced_symbol(text) {
        return kind;
    }
    match read_name(text, true) {
        Some((name, _)) => spellings::word(&name).unwrap_or(Kind::Name),
        None => symbol_at(text),
    }
}

/// The text after the spaces that it starts with on this line, LaTeX's included.
pub fn skip_spacing(mut text: &str) -> &str {
    const SPACES: [&str; 10] = [
        " ", "\t", "{}", r"\,", r"\;", r"\:", r"\!", r"\ ", r"\quad", r"\qquad",
    ];
    while let Some(after) = SPACES.iter().find_map(|space| text.strip_prefix(space)) {
        text = after;
    }
    text
}

/// Whether a command chooses a typeface, besides those that a superscript may have.
pub fn is_text_font(name: &str) -> bool {
    matches!(
        name,
        "textbf" | "textsc" | "texttt" | "textup" | "textnormal" | "mbox" | "boldsymbol" | "bm"
    ) || matches!(name, "bf" | "sf" | "rm" | "it" | "sc")
}

/// A short text without its braces, dollars and typefaces, and with symbols for commands.
pub fn plain_text(source: &str) -> String {
    let mut text = String::new();
    let mut rest = source;
    while let Some(next) = rest.chars().next() {
        rest = &rest[next.len_utf8()..];
        if next != '\\' {
            text.extend(Some(next).filter(|next| !"{}$".contains(*next)));
            continue;
        }
        let name = command_name(rest);
        rest = &rest[name.len()..];
        match (letter(name), spellings::command(name)) {
            (Some(letter), _) => text.push(letter),
            (_, Kind::Box) => text.push('□'),
            (_, Kind::Diamond) => text.push('◇'),
            (_, Kind::Space) => {}
            _ if is_text_font(name) => {}
            _ => text.extend(["\\", name]),
        }
    }
    text.trim().into()
}

/// The text of a subscript or superscript on a turnstile, and the script's length.
/// `text` follows the turnstile.
pub fn script(text: &str) -> Option<(&str, usize)> {
    let script = text.strip_prefix(['_', '^'])?;
    let font = if starts_with_command(script) {
        1 + command_name(&script[1..]).len()
    } else {
        0
    };
    let (inner, length) = match group(&script[font..]) {
        Some(inner) => (inner, font + inner.len() + 2),
        None => {
            let letters = script.bytes().take_while(u8::is_ascii_alphanumeric).count();
            // With no formula after it, `_x` is an atom.
            let next = script[letters..].strip_prefix(' ')?.trim_start_matches(' ');
            let is_followed = operator(next).is_none_or(|(kind, _)| kind.is_prefix());
            if letters == 0
                || !is_followed
                || next.is_empty()
                || next.starts_with(['\n', ',', '#', '%', '/'])
            {
                return None;
            }
            (&script[..letters], letters)
        }
    };
    Some((inner, 1 + length))
}

/// The length of Prover9's `$T` or `$F`, or TPTP's `$true` or `$false`, at the start of `text`.
fn dollar_word(text: &str) -> Option<usize> {
    let name = text.strip_prefix('$')?;
    let is_name_part =
        |character: char| unicode_ident::is_xid_continue(character) || character == '\'';
    let length = name
        .find(|character: char| !is_name_part(character))
        .unwrap_or(name.len());
    matches!(&name[..length], "T" | "F" | "true" | "false").then_some(1 + length)
}

/// The length of the truth constant that `text` starts with, unless its `$` opens mathematics.
pub fn dollar_constant(text: &str) -> Option<usize> {
    let length = dollar_word(text)?;
    let mut rest = &text[length..];
    let mut is_same_line = true;
    while let Some(offset) = rest.find(['$', '#', '%', '\n']) {
        rest = &rest[offset..];
        if let Some(after) = rest.strip_prefix('$') {
            let opens =
                after.starts_with(|next: char| next.is_alphanumeric() || "\\([{~¬$".contains(next));
            let closes = dollar_word(rest).is_none() && (is_same_line || !opens);
            return (!closes).then_some(length);
        }
        rest = rest.split_once('\n').map_or("", |(_, next_line)| next_line);
        is_same_line = false;
    }
    Some(length)
}

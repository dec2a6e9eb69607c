//! Knows the notations of modal logic that are not read, to say what to write instead.

use crate::syntax::tokens::lexer::Lexer;
use crate::syntax::tokens::logic_names::EXTENSION_HINT;
use crate::syntax::tokens::names::is_modal_prefix;
use crate::syntax::tokens::spellings::{Foreign, Kind};

pub const LETTERS_HINT: &str = "for `L` write the box `[]`, and for `M` the diamond `<>`";
pub const INDEX_HINT: &str = "there is one box and one diamond, with no index: write `[]` or `<>`";

/// The letter that `L` or `M` stands before in an atom such as `Lα`, `MLp_1` or `LA`.
pub fn modal_argument(name: &str) -> Option<&str> {
    let argument = name.trim_start_matches(['L', 'M']);
    let mut characters = argument.chars();
    let is_mark = |mark: char| mark.is_ascii_digit() || "_'".contains(mark);
    let is_letter = characters.next().is_some_and(char::is_alphabetic) && characters.all(is_mark);
    (is_letter && argument.len() < name.len()).then_some(argument)
}

/// Whether the token is attached to a box or diamond as its index or power.
pub fn is_index(lexer: &Lexer<'_>) -> bool {
    matches!(lexer.previous.0, Kind::Box | Kind::Diamond)
        && lexer.start == lexer.previous.1.end
        && starts_with_script(lexer.source())
}

fn starts_with_script(text: &str) -> bool {
    let is_script = |first: char| matches!(first, '_' | '^' | '²' | '³' | '⁰'..='ₜ' | 'ᵢ'..='ᵥ');
    text.starts_with(is_script) && !text.starts_with("_|_")
}

/// The hint for an unexpected token, if it belongs to such a notation.
pub fn hint(lexer: &Lexer<'_>) -> Option<&'static str> {
    let (before, rest) = (
        &lexer.text[..lexer.previous.1.start],
        &lexer.text[lexer.start..],
    );
    let previous = &lexer.text[lexer.previous.1.clone()];
    let is_argument = lexer.kind.starts_formula() && lexer.breaks == 0;
    let is_fishhook = ["-3 ", "--3 ", "-<", "~>"]
        .iter()
        .any(|hook| rest.starts_with(hook));
    let follows_operator = [
        "[]",
        "<>",
        "□",
        "◻",
        "◇",
        "◊",
        r"\Box",
        r"\square",
        r"\Diamond",
    ]
    .iter()
    .any(|operator| before.ends_with(operator));
    let follows_index = (previous == "]" && ends_with_index(before))
        || (follows_operator && starts_with_script(previous));
    if is_fishhook && lexer.previous.0.ends_formula() {
        Some(Foreign::Strict.complaint().1)
    } else if is_argument && is_modal_prefix(previous.trim_matches(['{', '}'])) {
        Some(LETTERS_HINT)
    } else if (is_argument && follows_index) || is_index(lexer) || starts_index(lexer) {
        Some(INDEX_HINT)
    } else if previous.trim_matches(['{', '}']) == "S4" && matches!(lexer.source(), "." | "+") {
        Some(EXTENSION_HINT)
    } else {
        None
    }
}

fn is_index_part(part: char) -> bool {
    part.is_alphanumeric() || "_*\\".contains(part)
}

/// Whether `text` ends as `[r1` does.
fn ends_with_index(text: &str) -> bool {
    text.trim_end_matches(is_index_part).ends_with('[')
}

/// Whether the token starts `<r1>` or `⟨a⟩`, or is the number of `[2]`.
fn starts_index(lexer: &Lexer<'_>) -> bool {
    let after = lexer.text[lexer.end..].trim_start_matches(is_index_part);
    match lexer.source() {
        "⟨" | "〈" | r"\langle" => true,
        "<" => after.starts_with('>'),
        _ => {
            let is_number = lexer.kind == Kind::Foreign(Foreign::Number);
            is_number && lexer.previous.0 == Kind::Open(']') && after.starts_with(']')
        }
    }
}

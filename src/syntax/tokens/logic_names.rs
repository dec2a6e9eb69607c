//! The names of logics, as they are typeset and as they stand at a turnstile.

use unicode_normalization::UnicodeNormalization;

use super::latex;
use super::names::read_name;
use super::spellings::Foreign;
use crate::problem::Logic;

pub const EXTENSION_HINT: &str = "write `logic S4`, and add `axiom [](…)` lines for the rest";

/// The logic with this name, whose number may be a subscript.
pub fn typeset_logic(name: &str) -> Option<Logic> {
    match name.as_bytes() {
        [b'S', b'_', ..] => Logic::named(&name.replacen('_', "", 1)),
        _ => Logic::named(name),
    }
}

/// The logic that the script of a turnstile names, in whole or by its last word.
pub fn script_logic(script: &str) -> Option<Logic> {
    let mut words = script.split(|character: char| !character.is_alphanumeric());
    let last_word = words.rfind(|word| !word.is_empty())?;
    if last_word.eq_ignore_ascii_case("TSCI") {
        return Some(Logic::Sci);
    }
    // `K+S4` is not S4, so a modal name must be the whole script.
    let is_own_name = |logic: &Logic| logic.name().eq_ignore_ascii_case(last_word);
    let whole: String = latex::plain_text(&script.replace(r"\mathcal", ""))
        .nfkc()
        .collect();
    Logic::named(last_word)
        .filter(is_own_name)
        .or_else(|| typeset_logic(&whole))
}

/// A logic's name between a turnstile and a formula, as a subscript is when pasted from a PDF.
/// `text` follows the turnstile. Gives the name and the length up to its end.
pub fn loose_script(text: &str) -> Option<(&str, usize)> {
    let script = text.trim_start_matches([' ', '_']);
    if !script.starts_with(['S', 'W', '{']) {
        return None;
    }
    let (name, length) = read_name(script, false)?;
    typeset_logic(&name)?;
    let next = latex::kind_at(latex::skip_spacing(&script[length..]));
    let end = text.len() - script.len() + length;
    next.starts_formula().then_some((&script[..length], end))
}

/// What to choose instead of a name that is none of our logics.
pub fn logic_hint(name: &str) -> &'static str {
    match name.to_ascii_uppercase().as_str() {
        version if version.starts_with("S4.") => EXTENSION_HINT,
        "KT4" => "choose WT, which under the box is S4",
        "KT5" | "KT45" | "KTB4" => "choose WH, which under the box is S5",
        "CLASSICAL" | "FREGEAN" | "CPL" | "PC" => "choose WF, where identity is equivalence",
        _ => Foreign::Logic.complaint().1,
    }
}

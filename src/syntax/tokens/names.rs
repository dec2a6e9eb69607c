//! The names of atoms and problems. `p₁`, `p_{1}` and `p_1` are one atom, and so are `\varphi`,
//! `𝜑` and `φ`.

use unicode_normalization::UnicodeNormalization;

use super::commands::{CARDINALS, command_name, letter};
use super::spellings;
use super::superscript::read_superscript;
use crate::text::{is_right_to_left, printable};

fn is_subscript(character: char) -> bool {
    matches!(character, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ')
}

/// The first letter of a name, with its length in the source.
fn initial(text: &str) -> Option<(char, usize)> {
    match text.strip_prefix('\\').map(command_name) {
        Some(command) => Some((letter(command)?, command.len() + 1)),
        None => {
            let first = text
                .chars()
                .next()
                .filter(|&first| first == '_' || unicode_ident::is_xid_start(first))?;
            Some((first, first.len_utf8())).filter(|_| !is_subscript(first))
        }
    }
}

/// The text between a brace that starts `text` and the next one, if it is a plain word.
fn braced(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('{')?;
    let end = inner.find(|character: char| {
        !(character.is_alphanumeric() || character == '_' || character == '\'')
    })?;
    Some(&inner[..end]).filter(|word| !word.is_empty() && inner[end..].starts_with('}'))
}

/// Reads the name that `text` starts with, in any spelling: its normal form and source length.
pub fn read_name(text: &str, in_math: bool) -> Option<(String, usize)> {
    const PRIMES: [(&str, &str); 8] = [
        ("'", "'"),
        ("′", "'"),
        ("’", "'"),
        ("ʹ", "'"),
        ("″", "''"),
        (r"^\prime", "'"),
        (r"^{\prime}", "'"),
        (r"^{\prime\prime}", "''"),
    ];
    let (mut name, mut rest) = match (braced(text), initial(text)) {
        // As in `\mathsf{p}_1`.
        (Some(word), _) if initial(word).is_some() => (word.to_string(), &text[word.len() + 2..]),
        (_, letter) => letter.map(|(letter, length)| (letter.to_string(), &text[length..]))?,
    };
    let is_latex = in_math || text.starts_with('\\');
    let mut superscript = None;
    let mut in_subscript = false;
    while let Some(next) = rest.chars().next() {
        let mut length = next.len_utf8();
        if let Some((spelling, primes)) = PRIMES
            .iter()
            .find(|(spelling, _)| rest.starts_with(spelling))
        {
            name += primes;
            length = spelling.len();
        } else if let Some(subscript) = rest.strip_prefix('_').and_then(braced) {
            name.extend(["_", subscript]);
            length = subscript.len() + 3;
        } else if next == '^' && superscript.is_none() && spellings::word(&name).is_none() {
            let Some((script, script_length)) = read_superscript(rest, is_latex) else {
                break;
            };
            superscript = Some(script);
            length = script_length;
        } else if is_subscript(next) {
            name.extend((!in_subscript).then_some('_').into_iter().chain([next]));
        } else if unicode_ident::is_xid_continue(next)
            && spellings::symbol(rest).0 != spellings::Kind::Space
            && next != '·'
        {
            name.push(next);
        } else {
            break;
        }
        in_subscript = is_subscript(next);
        rest = &rest[length..];
    }
    if let Some(script) = superscript {
        name = format!("{name}^{{{script}}}");
    }
    Some((normal_form(&name), text.len() - rest.len()))
}

/// NFKC, but it would turn the cardinals into letters that run from right to left.
fn normal_form(name: &str) -> String {
    let is_cardinal =
        |character: char| CARDINALS.iter().any(|&(_, cardinal)| cardinal == character);
    let mut normal = String::new();
    for part in name.split_inclusive(is_cardinal) {
        let stem = part.trim_end_matches(is_cardinal);
        normal.extend(stem.nfkc());
        normal += &part[stem.len()..];
    }
    normal
}

fn is_keyword(word: &str) -> bool {
    ["let", "assume"]
        .iter()
        .any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// Whether a name can be printed as it is, with no effect on the terminal or on its neighbours.
fn is_safe(name: &str) -> bool {
    !name.contains(is_right_to_left) && printable(name) == name
}

/// Whether this name, written with no quotes, is read back as itself.
pub fn is_plain_atom(name: &str) -> bool {
    let is_rule = name.len() > 2 && name.bytes().all(|byte| byte == b'_');
    let is_reserved = spellings::word(name).is_some() || is_keyword(name) || is_rule;
    !is_reserved
        && is_safe(name)
        && read_name(name, false)
            .is_some_and(|(normal, length)| length == name.len() && normal == name)
}

/// The length of the longest start of `text` that could name a problem with no quotes.
pub fn problem_name_length(text: &str) -> usize {
    // Most lines of a large file start so, and need no further look.
    if text.starts_with("let ") || text.starts_with("assume ") {
        return 0;
    }
    let is_allowed = |character: char| {
        character.is_alphanumeric()
            || unicode_ident::is_xid_continue(character)
            || " \t\u{a0}_-.'’′()".contains(character)
    };
    let length = text
        .find(|character| !is_allowed(character))
        .unwrap_or(text.len());
    let first_word = text[..length].split_whitespace().next().unwrap_or_default();
    let is_quantified = spellings::word(first_word)
        == Some(spellings::Kind::Foreign(spellings::Foreign::Quantifier));
    // `let f: p` is a mistyped definition, and must not pass for a problem.
    if is_keyword(first_word) || (is_quantified && first_word.len() < length) {
        0
    } else {
        length
    }
}

pub fn is_plain_problem_name(name: &str) -> bool {
    !name.is_empty()
        && is_safe(name)
        && name.trim() == name
        && problem_name_length(name) == name.len()
}

/// Whether a name is a run of `L` and `M`, the box and diamond of Hughes and Cresswell.
pub fn is_modal_prefix(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|letter| b"LM".contains(&letter))
}

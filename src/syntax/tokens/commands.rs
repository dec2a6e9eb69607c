//! The pieces of LaTeX: commands, the letters that they stand for, and groups in braces.

use super::spellings::{self, Kind};
use crate::problem::Connective;

/// The Greek letters that LaTeX has commands for.
pub const GREEK: [(&str, char); 34] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("varepsilon", 'ε'),
    ("zeta", 'ζ'),
    ("eta", 'η'),
    ("theta", 'θ'),
    ("iota", 'ι'),
    ("kappa", 'κ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("pi", 'π'),
    ("rho", 'ρ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("upsilon", 'υ'),
    ("varphi", 'φ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
    ("Gamma", 'Γ'),
    ("Delta", 'Δ'),
    ("Theta", 'Θ'),
    ("Lambda", 'Λ'),
    ("Xi", 'Ξ'),
    ("Pi", 'Π'),
    ("Sigma", 'Σ'),
    ("Upsilon", 'Υ'),
    ("Phi", 'Φ'),
    ("Psi", 'Ψ'),
    ("Omega", 'Ω'),
];

/// The Hebrew letters of mathematics. Unlike those of the script, they run from left to right.
pub const CARDINALS: [(&str, char); 4] = [
    ("aleph", 'ℵ'),
    ("beth", 'ℶ'),
    ("gimel", 'ℷ'),
    ("daleth", 'ℸ'),
];

/// The letter of a command such as `phi`, `varphi`, `upvarphi` or `aleph`.
pub fn letter(command: &str) -> Option<char> {
    if let Some(&(_, cardinal)) = CARDINALS.iter().find(|(name, _)| *name == command) {
        return Some(cardinal);
    }
    let find = |stem: &str| {
        let stem = stem.strip_prefix("var").unwrap_or(stem);
        GREEK
            .iter()
            .find(|(name, _)| name.strip_prefix("var").unwrap_or(name) == stem)
            .map(|&(_, letter)| letter)
    };
    find(command).or_else(|| find(command.strip_prefix("up")?))
}

/// The name of the LaTeX command that `text` starts with, after its backslash.
pub fn command_name(text: &str) -> &str {
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let single = text
        .chars()
        .next()
        .filter(|&first| first != '\n')
        .map_or(0, char::len_utf8);
    &text[..if letters > 0 { letters } else { single }]
}

/// The command that `text` starts with, backslash included, and its length.
pub fn command(text: &str) -> (Kind, usize) {
    let name = command_name(&text[1..]);
    let length = 1 + name.len();
    if name == "not" {
        let negated = text[length..].trim_start_matches(' ');
        let (kind, negated_length) = match negated.strip_prefix('\\').map(command_name) {
            Some(command) => (spellings::command(command), 1 + command.len()),
            None => spellings::symbol(negated),
        };
        if kind == Kind::Binary(Connective::Ident) {
            return (Kind::Distinct, text.len() - negated.len() + negated_length);
        }
    }
    (spellings::command(name), length)
}

pub fn starts_with_command(text: &str) -> bool {
    text.starts_with('\\') && !text.starts_with("\\/")
}

/// The text inside the braces that `text` starts with, if they close soon and on this line.
pub fn group(text: &str) -> Option<&str> {
    const LONGEST: usize = 100;
    let inner = text.strip_prefix('{')?;
    let mut depth = 1;
    for (offset, byte) in inner.bytes().enumerate().take(LONGEST) {
        match byte {
            b'{' => depth += 1,
            b'}' if depth == 1 => return Some(&inner[..offset]),
            b'}' => depth -= 1,
            b'\n' => return None,
            _ => {}
        }
    }
    None
}

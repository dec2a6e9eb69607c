//! Where lines end.

use std::borrow::Cow;

/// NEL and the line and paragraph separators.
pub fn is_unicode_line_end(character: char) -> bool {
    matches!(character, '\u{85}' | '\u{2028}' | '\u{2029}')
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    Code,
    Comment,
    String,
    /// Just after a backslash in a string.
    Escape,
}

/// Rewrites CRLF and CR as `\n`, and likewise Unicode's line ends. Inside a quoted name those are
/// ordinary characters, as in JSON.
pub fn unix_line_ends(mut text: Cow<'_, str>) -> Cow<'_, str> {
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if text.is_ascii() || !text.contains(is_unicode_line_end) {
        return text;
    }
    let mut rewritten = String::with_capacity(text.len());
    let mut within = Within::Code;
    for mut character in text.chars() {
        if is_unicode_line_end(character) && within != Within::String {
            character = '\n';
        }
        within = match (within, character) {
            (_, '\n') | (Within::String, '"') => Within::Code,
            (Within::Code, '#' | '%') => Within::Comment,
            (Within::Code, '/') if rewritten.ends_with('/') => Within::Comment,
            (Within::Code, '"') | (Within::Escape, _) => Within::String,
            (Within::String, '\\') => Within::Escape,
            _ => within,
        };
        rewritten.push(character);
    }
    rewritten.into()
}

/// The line and the character in it at an offset, both from 1. LF, CRLF and CR end a line.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..offset];
    let line_start = before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let ends = before.bytes().filter(|byte| b"\n\r".contains(byte)).count();
    let line = 1 + ends - before.matches("\r\n").count();
    (line, 1 + before[line_start..].chars().count())
}

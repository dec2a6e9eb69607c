//! No name may drive a terminal, end a line or reorder its neighbours.

use super::line_ends::is_unicode_line_end;

pub fn is_unprintable(character: char) -> bool {
    let is_bidi_mark = matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let is_refused_by_xml = matches!(character, '\u{fffe}' | '\u{ffff}');
    character.is_control() || is_unicode_line_end(character) || is_bidi_mark || is_refused_by_xml
}

/// The text for a person to read, with U+FFFD for each character that is not safe.
pub fn printable(text: &str) -> String {
    let safe = |character: char| match character {
        '\t' => ' ',
        _ if is_unprintable(character) => '\u{fffd}',
        _ => character,
    };
    text.chars().map(safe).collect()
}

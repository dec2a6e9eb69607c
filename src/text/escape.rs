//! Makes names safe to print: no name may drive a terminal, end a line or reorder its neighbours.

use std::fmt::Write;

use super::is_unicode_line_end;

fn is_unprintable(character: char) -> bool {
    let is_bidi_mark = matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let is_refused_by_xml = matches!(character, '\u{fffe}' | '\u{ffff}');
    character.is_control() || is_unicode_line_end(character) || is_bidi_mark || is_refused_by_xml
}

/// Whether it belongs to a script that is laid out from right to left, such as Hebrew or Arabic.
pub fn is_right_to_left(character: char) -> bool {
    matches!(
        character,
        '\u{590}'..='\u{8ff}'
            | '\u{fb1d}'..='\u{fdff}'
            | '\u{fe70}'..='\u{fefe}'
            | '\u{10800}'..='\u{10fff}'
            | '\u{1e800}'..='\u{1efff}'
    )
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

/// A JSON string that is safe to print, and reads back as `text`.
pub fn quoted(text: &str) -> String {
    escape_json(serde_json::Value::from(text).to_string())
}

/// The same JSON, with escapes for what is not safe to print. Right-to-left letters get them too,
/// since two such names would change places on the screen.
pub fn escape_json(json: String) -> String {
    with_escapes(json, |character: char| {
        character >= '\x7f' && (is_unprintable(character) || is_right_to_left(character))
    })
}

/// A JSON string in printable ASCII, which reads back as `text`.
pub fn quoted_in_ascii(text: &str) -> String {
    with_escapes(quoted(text), |character: char| !character.is_ascii())
}

fn with_escapes(json: String, needs_escape: impl Fn(char) -> bool) -> String {
    if !json.contains(&needs_escape) {
        return json;
    }
    let mut escaped = String::with_capacity(json.len());
    for character in json.chars() {
        if !needs_escape(character) {
            escaped.push(character);
            continue;
        }
        for unit in character.encode_utf16(&mut [0; 2]) {
            let _ = write!(escaped, "\\u{unit:04x}");
        }
    }
    escaped
}

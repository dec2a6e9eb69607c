//! Text at the edges: the kernel's decoding and safe printing, and names as JSON strings.

use std::fmt::Write;

use encoding_rs::WINDOWS_1252;

pub use crate::kernel::text::decode::{Decoded, decode};
pub use crate::kernel::text::line_ends::line_and_column;
use crate::kernel::text::printable::is_unprintable;
pub use crate::kernel::text::printable::printable;

impl Decoded<'_> {
    /// Whether the file is in some one-byte code page, of which Windows-1252 is only a guess.
    pub fn is_code_page(&self) -> bool {
        self.encoding == WINDOWS_1252
    }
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

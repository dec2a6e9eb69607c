//! Turns a file's bytes into text, however an editor saved it.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::line_ends::unix_line_ends;

/// The one encoding that is recognised and not read.
#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("the file is UTF-32")]
pub struct Utf32;

/// A file's text. Bytes that its encoding cannot read have become U+FFFD, which is an error only
/// where they matter: each reader knows where its comments are.
#[derive(Debug)]
pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub encoding: &'static Encoding,
    is_damaged: bool,
}

pub fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Utf32> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Utf32);
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    Ok(Decoded {
        text,
        encoding,
        is_damaged,
    })
}

impl Decoded<'_> {
    /// The offset of the first unreadable bytes in a stretch of the text.
    #[inline]
    pub fn damage_in(&self, place: Range<usize>) -> Option<usize> {
        if !self.is_damaged {
            return None;
        }
        let start = place.start;
        self.text[place]
            .find('\u{fffd}')
            .map(|offset| start + offset)
    }

    /// What to say of unreadable bytes.
    pub fn damage_message(&self) -> String {
        format!(
            "these bytes are not {}, unlike the rest",
            self.encoding.name()
        )
    }

    /// The text with the line ends of problem files and certificates, all as `\n`.
    pub fn with_unix_line_ends(self) -> Self {
        Self {
            text: unix_line_ends(self.text),
            ..self
        }
    }
}

/// The encoding of a file with no byte-order mark. Windows-1252 covers Latin-1.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(256)];
    let zeros = |offset: usize| {
        start
            .iter()
            .skip(offset)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let (even, odd) = (zeros(0), zeros(1));
    let is_lopsided = 8 * even.abs_diff(odd) > start.len();
    if bytes.len().is_multiple_of(2) && is_lopsided && has_zero_outside_comments(bytes) {
        return if odd > even { UTF_16LE } else { UTF_16BE };
    }
    // One well-formed UTF-8 sequence shows that the rest is damage, not another code page.
    let is_utf8 =
        str::from_utf8(bytes).is_ok() || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    if is_utf8 { UTF_8 } else { WINDOWS_1252 }
}

/// A comment may hold any bytes, so its zeros are no sign of UTF-16.
fn has_zero_outside_comments(bytes: &[u8]) -> bool {
    let mut lines = bytes.split(|byte| b"\n\r".contains(byte));
    lines.any(|line| {
        let is_dimacs_comment = line.starts_with(b"c ");
        let mut code = line.iter().take_while(|byte| !b"#%;/".contains(byte));
        !is_dimacs_comment && code.any(|&byte| byte == 0)
    })
}

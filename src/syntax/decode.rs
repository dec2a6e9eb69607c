//! Turns a file's bytes into text with `\n` line ends, however an editor saved it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{Mistake, ParseError};

pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ParseError> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(ParseError::new("", vec![Mistake::new(0..0, "the file is UTF-32").hint("save it as UTF-8")]));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let text = unix_line_ends(text);
    if damaged {
        let place = text.find('\u{fffd}').unwrap_or(0);
        let mistake = Mistake::new(place..place, format!("these bytes are not {}, unlike the rest", encoding.name()));
        return Err(ParseError::new(&text, vec![mistake.hint("save the whole file as UTF-8")]));
    }
    Ok(text)
}

/// The encoding of a file with no byte-order mark. Windows-1252 covers Latin-1.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(256)];
    let zeros = |offset: usize| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if bytes.len().is_multiple_of(2) && 8 * even.abs_diff(odd) > start.len() {
        return if odd > even { UTF_16LE } else { UTF_16BE };
    }
    // One well-formed UTF-8 sequence shows that the rest is damage, not another code page.
    let is_utf8 = str::from_utf8(bytes).is_ok() || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    if is_utf8 { UTF_8 } else { WINDOWS_1252 }
}

fn unix_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    const OTHERS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    if text.contains('\r') || (!text.is_ascii() && text.contains(OTHERS)) {
        return text.replace("\r\n", "\n").replace(OTHERS, "\n").into();
    }
    text
}

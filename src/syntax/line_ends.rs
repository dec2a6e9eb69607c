//! The line ends of DIMACS and SMT-LIB: LF, CRLF and a lone CR.

/// They separate words, but unlike in an SCI problem file they end no comment.
pub const UNICODE_BREAKS: [char; 3] = ['\u{85}', '\u{2028}', '\u{2029}'];

/// How a file was saved, where that shows in its quoted symbols.
#[derive(Clone, Copy)]
pub enum LineEnds {
    /// Every line ends with CRLF.
    CrLf,
    /// Every line ends with a lone CR.
    Cr,
    Other,
}

impl LineEnds {
    pub const LONE_CR_NOTE: &str = "a lone carriage return ends this comment, and what follows it is read; other solvers may skip to the line feed";

    pub fn of(text: &str) -> Self {
        let (returns, feeds) = (text.matches('\r').count(), text.matches('\n').count());
        if feeds == 0 {
            Self::Cr
        } else if returns == feeds && text.matches("\r\n").count() == feeds {
            Self::CrLf
        } else {
            Self::Other
        }
    }
}

/// The lines of a text, each with its end.
pub fn lines(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let length = match text.bytes().position(|byte| matches!(byte, b'\n' | b'\r')) {
            Some(end) if text[end..].starts_with("\r\n") => end + 2,
            Some(end) => end + 1,
            None => text.len(),
        };
        let line;
        (line, text) = text.split_at(length);
        (length > 0).then_some(line)
    })
}

/// How many line ends a text holds.
pub fn count_lines(text: &str) -> usize {
    let bytes: &[u8] = text.as_bytes();
    let is_whole = |&end: &usize| !bytes[end..].starts_with(b"\r\n");
    memchr::memchr2_iter(b'\n', b'\r', bytes)
        .filter(is_whole)
        .count()
}

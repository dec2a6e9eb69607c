//! Answers each line as it is typed at a terminal.

use std::io::{self, BufRead};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use super::answering::Run;
use super::input::Batch;
use super::{Console, Failure};
use crate::syntax::{Note, read_fragment};
use crate::text::decode;
use crate::{Connectives, Format, ParseOptions, Question};

const NAME: &str = "<stdin>";

/// The typed lines. A signal does not end a read, so another thread does the waiting.
struct Keyboard(Receiver<io::Result<Vec<u8>>>);

impl Keyboard {
    fn new() -> io::Result<Self> {
        let (sender, receiver) = mpsc::sync_channel(0);
        std::thread::Builder::new().spawn(move || {
            loop {
                let mut bytes = Vec::new();
                let read = io::stdin().lock().read_until(b'\n', &mut bytes);
                if matches!(read, Ok(0)) || sender.send(read.map(|_| bytes)).is_err() {
                    break;
                }
            }
        })?;
        Ok(Self(receiver))
    }

    /// The next line, or `None` after Ctrl-D or a signal.
    fn line(&self, console: &Console) -> io::Result<Option<Vec<u8>>> {
        const POLL: Duration = Duration::from_millis(50);
        while !console.cancel.is_cancelled() {
            match self.0.recv_timeout(POLL) {
                Ok(line) => return line.map(Some),
                Err(RecvTimeoutError::Disconnected) => break,
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
        Ok(None)
    }
}

/// The inner failure is the terminal's, and spoils none of the certificates.
pub fn converse(
    run: &mut Run<'_>,
    question: Question,
    connectives: Connectives,
    console: &Console,
) -> Result<Result<(), Failure>, Failure> {
    let unreadable = |error: io::Error| Failure::new(format!("cannot read {NAME}: {error}"));
    let keyboard = Keyboard::new().map_err(unreadable)?;
    console.remark("Type a formula, an entailment, a `let` or an `assume`. Ctrl-D ends.");
    // The definitions and assumptions so far, with a blank for every other line.
    let (mut history, mut entry) = (String::new(), String::new());
    let options = ParseOptions {
        question,
        format: Format::Sci,
        connectives,
    };
    while !console.cancel.is_cancelled() && console.finish().is_ok() {
        console.prompt(if entry.is_empty() { "sci> " } else { "...> " });
        let bytes = match keyboard.line(console) {
            Ok(Some(bytes)) => bytes,
            ending => {
                console.remark("");
                return Ok(ending.map(drop).map_err(unreadable));
            }
        };
        let line = decode(&bytes).map_or_else(
            |_| String::from_utf8_lossy(&bytes),
            |line| line.with_unix_line_ends().text,
        );
        entry += line.trim_end_matches('\n');
        entry.push('\n');
        let text = format!("{history}{entry}");
        // Under `solve`, assumptions with no problem would be taken for one.
        let declaration = read_fragment(
            text.as_bytes(),
            &ParseOptions {
                question: Question::Validity,
                ..options
            },
        )
        .ok()
        .filter(|document| document.problems.is_empty());
        if let Some(document) = declaration {
            show_notes(document.notes, &history, &entry, &options, console);
            history += &std::mem::take(&mut entry);
            continue;
        }
        match read_fragment(text.as_bytes(), &options) {
            Ok(document) => {
                show_notes(document.notes, &history, &entry, &options, console);
                run.answer(&[Batch {
                    name: NAME.into(),
                    problems: document.problems,
                }])?;
            }
            // An empty line gives up on an unfinished item.
            Err(error) if error.is_unfinished() && !line.trim().is_empty() => continue,
            Err(error) => console.remark(&error.in_file(NAME).to_string()),
        }
        history.extend(entry.drain(..).filter(|&character| character == '\n'));
    }
    Ok(Ok(()))
}

/// Shows the entry's own among the notes on the history and the entry together.
fn show_notes(
    notes: Vec<Note>,
    history: &str,
    entry: &str,
    options: &ParseOptions,
    console: &Console,
) {
    let notes_on = |text: &str| {
        read_fragment(text.as_bytes(), options).map_or(Vec::new(), |document| document.notes)
    };
    let places = |notes: &[Note]| notes.iter().map(|note| 1 + note.repeats).sum::<usize>();
    let earlier_lines = history.matches('\n').count();
    let (earlier, mut own): (Vec<Note>, Vec<Note>) = notes
        .into_iter()
        .partition(|note| note.line <= earlier_lines);
    // A note like an earlier one is only counted there, so it must be found without the history.
    if !earlier.is_empty() && places(&earlier) > places(&notes_on(history)) {
        own.extend(notes_on(&("\n".repeat(earlier_lines) + entry)));
        own.sort_by_key(|note| (note.line, note.column));
        own.dedup_by_key(|note| (note.line, note.column));
    }
    own.iter()
        .for_each(|note| console.remark(&note.in_file(NAME)));
}

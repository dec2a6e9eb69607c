//! Answers each line as it is typed at a terminal.

use std::io::{self, BufRead};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use super::answering::Run;
use super::input::{Batch, Inputs, show_notes};
use super::{Console, Failure};
use crate::syntax::Conversation;
use crate::text::decode;
use crate::{Format, ParseOptions, Question};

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
    inputs: &Inputs<'_>,
    console: &Console,
) -> Result<Result<(), Failure>, Failure> {
    let unreadable = |error: io::Error| Failure::new(format!("cannot read {NAME}: {error}"));
    let keyboard = Keyboard::new().map_err(unreadable)?;
    console
        .remark("Type a formula, an entailment, a `let`, an `assume`, an `axiom` or a `logic`. Ctrl-D ends.");
    let mut conversation = Conversation::new(ParseOptions {
        question,
        format: Format::Sci,
        connectives: inputs.connectives,
        logic: inputs.logic,
    });
    let mut entry = String::new();
    while !console.cancel.is_cancelled() && console.finish().is_ok() {
        if entry.is_empty() {
            console.prompt(&format!("{}> ", conversation.logic()).to_lowercase());
        } else {
            console.prompt("...> ");
        }
        let bytes = match keyboard.line(console) {
            Ok(Some(bytes)) => bytes,
            ending => {
                console.remark("");
                return Ok(ending.map(drop).map_err(unreadable));
            }
        };
        let line = match decode(&bytes) {
            Ok(line) => line.with_unix_line_ends().text,
            Err(_) => String::from_utf8_lossy(&bytes),
        };
        entry += line.trim_end_matches('\n');
        entry.push('\n');
        match conversation.feed(&entry) {
            Ok(document) => {
                show_notes(&document, NAME, console);
                let batches: [Batch; 1] = [Batch {
                    name: NAME.into(),
                    problems: document.problems,
                }];
                // A refusal is no reason to lose the definitions typed so far.
                match run.admit(&batches) {
                    Err(Failure(refusal)) => console.remark(&refusal),
                    Ok(()) if batches[0].problems.is_empty() => {}
                    Ok(()) => run.answer(&batches)?,
                }
            }
            // An empty line gives up on an unfinished item.
            Err(error) if error.is_unfinished() && !line.trim().is_empty() => continue,
            Err(error) => {
                console.remark(&error.in_file(NAME).to_string());
                conversation.skip(&entry);
            }
        }
        entry.clear();
    }
    Ok(Ok(()))
}

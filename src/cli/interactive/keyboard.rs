//! The typed lines. A signal does not end a read, so another thread does the waiting.

use std::collections::VecDeque;
use std::io::{self, BufRead, ErrorKind, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{Behavior, CompletionType, Config, Context, Editor};

use crate::cli::Console;
use crate::cli::terminal;
use crate::text::decode;

type LineEditor = Editor<TabAsSpace, MemHistory>;

const HISTORY_LINES: usize = 10_000;

/// What the user did at a prompt.
pub enum Typed {
    /// A line, with no line end.
    Line(String),
    /// Ctrl-C.
    Interrupt,
    /// Bytes that the editor cannot read.
    Garbled,
    /// Ctrl-D, or a signal that ends the session.
    End,
}

pub struct Keyboard {
    prompts: Sender<String>,
    replies: Receiver<io::Result<Typed>>,
    has_editor: bool,
    /// Whether the thread still owes a reply.
    is_reading: bool,
    /// The rest of a text that was pasted.
    pasted: VecDeque<String>,
}

impl Keyboard {
    pub fn new() -> io::Result<Self> {
        let (prompts, asked): (Sender<String>, Receiver<String>) = mpsc::channel();
        let (reply, replies): (Sender<io::Result<Typed>>, _) = mpsc::channel();
        let mut editor: Option<LineEditor> = editor();
        // From here on, dropping it restores the terminal.
        let keyboard: Self = Self {
            prompts,
            replies,
            has_editor: editor.is_some(),
            is_reading: false,
            pasted: VecDeque::new(),
        };
        if keyboard.has_editor {
            terminal::take()?;
        }
        std::thread::Builder::new().spawn(move || {
            for prompt in asked {
                let _ = reply.send(match &mut editor {
                    Some(editor) => edited_line(editor, &prompt),
                    None => plain_line(),
                });
            }
        })?;
        if keyboard.has_editor {
            terminal::leave_signals_to_editor()?;
        }
        Ok(keyboard)
    }

    pub fn read(&mut self, prompt: &str, console: &Console) -> io::Result<Typed> {
        if let Some(line) = self.pasted.pop_front() {
            return Ok(Typed::Line(line));
        }
        let typed: Typed = self.wait(prompt, console)?;
        let Typed::Line(text) = typed else {
            // The editor ends its own line, if it got that far.
            if !self.has_editor || self.is_reading {
                console.remark("");
            }
            return Ok(typed);
        };
        self.pasted = text.lines().map(String::from).collect();
        Ok(Typed::Line(self.pasted.pop_front().unwrap_or_default()))
    }

    pub fn drop_pasted_lines(&mut self) {
        self.pasted.clear();
    }

    fn wait(&mut self, prompt: &str, console: &Console) -> io::Result<Typed> {
        const POLL: Duration = Duration::from_millis(50);
        if !self.has_editor {
            console.prompt(prompt);
        }
        if !self.is_reading {
            self.prompts.send(prompt.into()).map_err(io::Error::other)?;
            self.is_reading = true;
        }
        loop {
            match self.replies.recv_timeout(POLL) {
                Ok(typed) => {
                    self.is_reading = false;
                    // An interrupt that came before this line is not meant for its search.
                    return if console.resume() {
                        typed
                    } else {
                        Ok(Typed::End)
                    };
                }
                Err(RecvTimeoutError::Disconnected) => return Ok(Typed::End),
                Err(RecvTimeoutError::Timeout) if !console.cancel.is_cancelled() => {}
                Err(RecvTimeoutError::Timeout) if !console.resume() => return Ok(Typed::End),
                Err(RecvTimeoutError::Timeout) if self.has_editor => {}
                Err(RecvTimeoutError::Timeout) => return Ok(Typed::Interrupt),
            }
        }
    }
}

impl Drop for Keyboard {
    fn drop(&mut self) {
        terminal::restore();
    }
}

/// An editor, if it can move the cursor and keep out of the redirected answers.
fn editor() -> Option<LineEditor> {
    // rustyline takes these for dumb, and would put its prompt on standard output.
    const DUMB: [&str; 3] = ["dumb", "cons25", "emacs"];
    let kind: String = std::env::var("TERM").unwrap_or_default();
    let behavior: Behavior = if DUMB.contains(&kind.to_ascii_lowercase().as_str()) {
        return None;
    } else if io::stdout().is_terminal() {
        Behavior::Stdio
    } else if terminal::is_controlling() {
        Behavior::PreferTerm
    } else {
        return None;
    };
    let config: Config = Config::builder()
        .behavior(behavior)
        .completion_type(CompletionType::List)
        .auto_add_history(true)
        .max_history_size(HISTORY_LINES)
        .ok()?
        .build();
    let history: MemHistory = MemHistory::with_config(&config);
    let mut editor: LineEditor = Editor::with_history(config, history).ok()?;
    editor.set_helper(Some(TabAsSpace));
    Some(editor)
}

/// The editor would drop a tab, and so join the words on either side into one atom.
struct TabAsSpace;

impl Completer for TabAsSpace {
    type Candidate = String;

    fn complete(
        &self,
        _: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok((cursor, vec![" ".into()]))
    }
}

impl rustyline::hint::Hinter for TabAsSpace {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for TabAsSpace {}

impl rustyline::validate::Validator for TabAsSpace {}

impl rustyline::Helper for TabAsSpace {}

fn edited_line(editor: &mut LineEditor, prompt: &str) -> io::Result<Typed> {
    match editor.readline(prompt) {
        Ok(text) => Ok(Typed::Line(with_unix_line_ends(text.as_bytes()))),
        Err(ReadlineError::Eof) => Ok(Typed::End),
        Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => Ok(Typed::Interrupt),
        Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::InvalidData => {
            Ok(Typed::Garbled)
        }
        Err(error) => Err(io::Error::other(error)),
    }
}

fn plain_line() -> io::Result<Typed> {
    let mut bytes: Vec<u8> = Vec::new();
    Ok(match io::stdin().lock().read_until(b'\n', &mut bytes)? {
        0 => Typed::End,
        _ => Typed::Line(with_unix_line_ends(&bytes)),
    })
}

fn with_unix_line_ends(bytes: &[u8]) -> String {
    match decode(bytes) {
        Ok(decoded) => decoded.with_unix_line_ends().text.into_owned(),
        Err(_) => String::from_utf8_lossy(bytes).into_owned(),
    }
}

//! Standard output and standard error, shared by all threads.
//!
//! Output is buffered, and a sleeping thread flushes it ten times a second, so that a long batch
//! costs few system calls and still streams. The same thread shows progress on a terminal.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError, TryLockError};
use std::time::{Duration, Instant};

use unicode_width::UnicodeWidthChar;

use super::Failure;
use super::signals::{Hold, Signals};
use super::terminal as terminal_modes;
use crate::render::Terminal;
use crate::stop::Cancel;

const TICK: Duration = Duration::from_millis(100);
const PATIENCE: Duration = Duration::from_secs(1);
/// How many ticks a write may hold up the exit that a signal has asked for.
const GRACE_TICKS: usize = 50;
/// The bytes that a pipe surely takes without waiting for its reader.
const PIPE_ROOM: usize = 1 << 14;

struct Activity {
    what: &'static str,
    done: u64,
    total: u64,
    start: Instant,
    /// How far the search under axioms has come.
    detail: String,
}

struct State {
    out: BufWriter<Stdout>,
    printed: usize,
    error: Option<io::Error>,
    activity: Option<Activity>,
    shows_progress: bool,
    may_start_ticking: bool,
    /// Whether work goes on after the reader of standard output has left.
    outlives_reader: bool,
}

#[derive(Clone)]
pub struct Console {
    state: Arc<Mutex<State>>,
    /// Set when nobody wants further answers.
    pub cancel: Cancel,
    signals: Arc<Signals>,
    watchdog: Arc<Once>,
}

/// There is nowhere to report a failure of standard error.
fn to_stderr(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Whether progress is shown.
pub fn is_watched() -> bool {
    io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// A line that wraps could not be erased.
fn within_one_row(line: &str) -> &str {
    let size = terminal_size::terminal_size_of(io::stderr());
    let columns: usize = size.map_or(80, |(width, _)| usize::from(width.0));
    let mut filled: usize = 0;
    for (place, character) in line.char_indices() {
        filled += character.width().unwrap_or(0);
        if filled >= columns {
            return &line[..place];
        }
    }
    line
}

impl State {
    fn erase_progress(&mut self) {
        if std::mem::take(&mut self.shows_progress) {
            to_stderr("\r\x1b[K");
        }
    }

    fn write(
        &mut self,
        cancel: &Cancel,
        write: impl FnOnce(&mut BufWriter<Stdout>) -> io::Result<()>,
    ) {
        self.erase_progress();
        if self.error.is_none() {
            self.error = write(&mut self.out).err();
        }
        if self.error.is_some() && !self.outlives_reader {
            cancel.cancel();
        }
    }
}

impl Console {
    pub fn new() -> Self {
        let state = State {
            out: BufWriter::with_capacity(1 << 16, io::stdout()),
            printed: 0,
            error: None,
            activity: None,
            shows_progress: false,
            may_start_ticking: true,
            outlives_reader: false,
        };
        Self {
            state: Arc::new(Mutex::new(state)),
            cancel: Cancel::default(),
            signals: Arc::new(Signals::new()),
            watchdog: Arc::new(Once::new()),
        }
    }

    /// One for work inside another program, whose signals are not ours to catch. It shows
    /// no progress, since the thread for that never ends.
    pub fn of_guest(cancel: Cancel) -> Self {
        let console: Self = Self {
            cancel,
            ..Self::new()
        };
        console.state().may_start_ticking = false;
        console.signals.never_catch();
        console
    }

    fn start_ticking(&self) {
        let ticker = self.clone();
        // Without the thread, output merely comes later.
        let _ = std::thread::Builder::new().spawn(move || {
            loop {
                std::thread::sleep(TICK);
                ticker.tick();
            }
        });
    }

    /// Ends the process after a signal, if it is stuck writing to a reader that has stalled.
    fn start_watchdog(&self) {
        let console = self.clone();
        // Without the thread, the process ends when the reader does.
        let _ = std::thread::Builder::new().spawn(move || {
            let mut stuck_ticks = 0;
            loop {
                std::thread::sleep(TICK);
                let Some(status) = console.signal_status() else {
                    continue;
                };
                let is_writing = matches!(console.state.try_lock(), Err(TryLockError::WouldBlock));
                stuck_ticks = if is_writing { stuck_ticks + 1 } else { 0 };
                if stuck_ticks > GRACE_TICKS {
                    terminal_modes::restore();
                    signal_hook::low_level::exit(status.into());
                }
            }
        });
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn tick(&self) {
        let mut state = self.state();
        state.write(&self.cancel, Write::flush);
        let is_watched = is_watched();
        if let Some(Activity {
            what,
            done,
            total,
            start,
            detail,
        }) = state
            .activity
            .as_ref()
            .filter(|activity| is_watched && activity.start.elapsed() > PATIENCE)
        {
            let count = if *total > 1 {
                format!(" {done} of {total} done,")
            } else {
                String::new()
            };
            let seconds: f64 = start.elapsed().as_secs_f64();
            to_stderr(within_one_row(&format!(
                "{what}:{count} {seconds:.0} s{detail}"
            )));
            state.shows_progress = true;
        }
    }

    /// Makes Ctrl-C, SIGTERM and SIGHUP cancel the work, so that what is finished can be kept.
    pub fn catch_signals(&self) {
        self.signals.catch(&self.cancel);
    }

    /// The same, but after Ctrl-C the work can [resume](Self::resume).
    pub fn catch_signals_at_prompt(&self) {
        self.signals.catch_at_prompt(&self.cancel);
    }

    /// Catches the signals, and lets none end the process for as long as the result is kept.
    pub fn hold_signals(&self) -> Hold<'_> {
        self.catch_signals();
        self.signals.hold()
    }

    /// Withdraws a cancellation, unless the process must end. Tells whether work may go on.
    #[must_use]
    pub fn resume(&self) -> bool {
        // A signal leaves its status before it cancels, so in this order none is lost.
        self.cancel.flag().store(false, Ordering::SeqCst);
        let state: MutexGuard<'_, State> = self.state();
        let has_no_reader: bool = state.error.is_some() && !state.outlives_reader;
        let must_end: bool = has_no_reader || self.signal_status().is_some();
        if must_end {
            self.cancel.cancel();
        }
        !must_end
    }

    /// The exit status that a signal has asked for.
    pub fn signal_status(&self) -> Option<u8> {
        self.signals.status()
    }

    pub fn outlive_reader(&self) {
        self.state().outlives_reader = true;
    }

    pub fn begin(&self, what: &'static str, total: u64) {
        let mut state = self.state();
        state.activity = Some(Activity {
            what,
            done: 0,
            total,
            start: Instant::now(),
            detail: String::new(),
        });
        // Starting a thread would double the time of a small problem, so it must have a use.
        let has_use = total > 1 || io::stderr().is_terminal();
        if has_use && state.may_start_ticking {
            state.may_start_ticking = false;
            self.start_ticking();
        }
    }

    pub fn advance(&self) {
        if let Some(activity) = &mut self.state().activity {
            activity.done += 1;
            activity.detail.clear();
        }
    }

    /// Adds a remark to the line of progress, until the next one or the next answer.
    pub fn detail(&self, text: &str) {
        if let Some(activity) = &mut self.state().activity {
            activity.detail = format!("; {text}");
        }
    }

    pub fn print(&self, text: &str) {
        let mut state = self.state();
        state.printed = state.printed.saturating_add(text.len());
        if state.printed > PIPE_ROOM {
            self.watchdog.call_once(|| self.start_watchdog());
        }
        state.write(&self.cancel, |out| out.write_all(text.as_bytes()));
    }

    /// Text for standard error, after all output so far.
    pub fn prompt(&self, text: &str) {
        let mut state = self.state();
        state.write(&self.cancel, Write::flush);
        to_stderr(text);
    }

    pub fn remark(&self, line: &str) {
        self.prompt(&format!("{line}\n"));
    }

    /// Ends the activity and flushes. A reader that has left is no failure.
    pub fn finish(&self) -> Result<(), Failure> {
        let mut state = self.state();
        state.activity = None;
        state.write(&self.cancel, Write::flush);
        match &state.error {
            Some(error) if error.kind() != ErrorKind::BrokenPipe => Err(Failure::new(format!(
                "cannot write to standard output: {error}"
            ))),
            _ => Ok(()),
        }
    }
}

/// How to draw for standard output.
pub fn terminal() -> Terminal {
    if !io::stdout().is_terminal() {
        return Terminal::default();
    }
    let columns = terminal_size::terminal_size().map_or(80, |(width, _)| usize::from(width.0));
    let is_plain = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    Terminal {
        columns: columns.clamp(40, 160),
        colour: !is_plain,
    }
}

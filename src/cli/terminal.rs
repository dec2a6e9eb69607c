//! The terminal's modes during a session with line editing, and their restoration.

use std::fs::{File, OpenOptions};
use std::io::{self, IsTerminal, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::sync::OnceLock;
use std::thread::Builder;

use nix::sys::signal::{SigSet, Signal};
use nix::sys::termios::{self, LocalFlags, SetArg, SpecialCharacterIndices, Termios};

/// The modes before the session, as a plain value that threads can share.
static ORIGINAL: OnceLock<nix::libc::termios> = OnceLock::new();

/// Whether the editor may use `/dev/tty` for standard input and standard error.
pub fn is_controlling() -> bool {
    termios::tcgetsid(io::stdin()).is_ok()
        && io::stderr().is_terminal()
        && File::options().write(true).open("/dev/tty").is_ok()
}

/// Leaves what is typed during a search as it is, for the editor. The terminal's own line
/// discipline would echo it amid the answers, and lose a Ctrl-D.
pub fn take() -> io::Result<()> {
    let mut modes: Termios = termios::tcgetattr(io::stdin())?;
    ORIGINAL.get_or_init(|| modes.clone().into());
    restore_before_quitting()?;
    modes.local_flags -= LocalFlags::ICANON | LocalFlags::ECHO;
    modes.control_chars[SpecialCharacterIndices::VMIN as usize] = 1;
    modes.control_chars[SpecialCharacterIndices::VTIME as usize] = 0;
    Ok(termios::tcsetattr(io::stdin(), SetArg::TCSANOW, &modes)?)
}

/// Undoes [`take`], and the modes of an editor that is still waiting for a key.
pub fn restore() {
    const BRACKETED_PASTE_OFF: &[u8] = b"\x1b[?2004l";
    let Some(&original) = ORIGINAL.get() else {
        return;
    };
    // A terminal that has gone needs no restoring.
    let _ = termios::tcsetattr(io::stdin(), SetArg::TCSANOW, &original.into());
    // Unlike standard output, this takes no lock, and cannot wait for a stalled terminal.
    let mut options: OpenOptions = File::options();
    options.write(true).custom_flags(nix::libc::O_NONBLOCK);
    if let Ok(mut screen) = options.open("/dev/tty") {
        let _ = screen.write_all(BRACKETED_PASTE_OFF);
    }
}

/// Ctrl-\ still ends the process at once. Later threads inherit the mask.
fn restore_before_quitting() -> io::Result<()> {
    let quit: SigSet = SigSet::from(Signal::SIGQUIT);
    let before: SigSet = SigSet::thread_get_mask()?;
    SigSet::all().thread_block()?;
    let spawned: io::Result<_> = Builder::new().spawn(move || {
        if quit.wait().is_ok() {
            restore();
            let _ = signal_hook::low_level::emulate_default_handler(Signal::SIGQUIT as i32);
        }
    });
    (before | quit).thread_set_mask()?;
    spawned.map(drop)
}

/// The editor notices a resize or an interrupt only if the signal breaks its own read. So this
/// thread, and those that it starts, take neither.
pub fn leave_signals_to_editor() -> io::Result<()> {
    Ok((Signal::SIGINT | Signal::SIGWINCH).thread_block()?)
}

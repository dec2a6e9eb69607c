//! The signals that ask the process to end. They cancel the work, so that what is done is kept.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};

use signal_hook::consts::SIGINT;
use signal_hook::{SigId, flag, low_level};

use crate::stop::Cancel;

/// A shell reports death by a signal as this plus the signal's number.
const FIRST_STATUS: usize = 128;

pub struct Signals {
    /// The latest signal, or 0.
    received: Arc<AtomicUsize>,
    caught: Once,
    /// Whether the next Ctrl-C exits at once.
    is_armed: Arc<AtomicBool>,
    /// The action by which a Ctrl-C arms the next. The prompt has none.
    arming: Mutex<Option<SigId>>,
}

/// While it lives, not even a second Ctrl-C ends the process, so there is time to clean up.
pub struct Hold<'a> {
    signals: &'a Signals,
    was_pressed: Arc<AtomicBool>,
    /// The action that stands in for the arming.
    noting: Option<SigId>,
}

impl Hold<'_> {
    /// Whether a Ctrl-C has come that might otherwise have been a second one.
    pub fn was_interrupted(&self) -> bool {
        self.was_pressed.load(Ordering::SeqCst)
    }
}

impl Drop for Hold<'_> {
    fn drop(&mut self) {
        if let Some(noting) = self.noting {
            low_level::unregister(noting);
            self.signals.arm_on_interrupt();
        }
    }
}

impl Signals {
    pub fn new() -> Self {
        Self {
            received: Arc::default(),
            caught: Once::new(),
            is_armed: Arc::default(),
            arming: Mutex::default(),
        }
    }

    /// Leaves all signals to the program that hosts the library.
    pub fn never_catch(&self) {
        self.caught.call_once(|| {});
    }

    /// A second Ctrl-C exits at once. The other signals do not, since `timeout` and a closing
    /// terminal each send theirs twice.
    pub fn catch(&self, cancel: &Cancel) {
        // Without its handlers, a signal still ends the process.
        self.caught.call_once(|| {
            let _ = flag::register_conditional_default(SIGINT, Arc::clone(&self.is_armed));
            self.arm_on_interrupt();
            self.end_on([SIGINT].into_iter().chain(terminations()), cancel);
        });
    }

    fn arming(&self) -> MutexGuard<'_, Option<SigId>> {
        self.arming.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn arm_on_interrupt(&self) {
        *self.arming() = flag::register(SIGINT, Arc::clone(&self.is_armed)).ok();
    }

    pub fn hold(&self) -> Hold<'_> {
        let mut hold: Hold<'_> = Hold {
            signals: self,
            was_pressed: Arc::default(),
            noting: None,
        };
        if let Some(arming) = self.arming().take() {
            hold.noting = flag::register(SIGINT, Arc::clone(&hold.was_pressed)).ok();
            low_level::unregister(arming);
            self.is_armed.store(false, Ordering::SeqCst);
        }
        hold
    }

    /// Ctrl-C cancels the work however often it is pressed, and asks for no exit.
    pub fn catch_at_prompt(&self, cancel: &Cancel) {
        self.caught.call_once(|| {
            let _ = flag::register(SIGINT, cancel.flag());
            self.end_on(terminations(), cancel);
        });
    }

    fn end_on(&self, signals: impl IntoIterator<Item = c_int>, cancel: &Cancel) {
        for signal in signals {
            let _ = flag::register_usize(signal, Arc::clone(&self.received), signal as usize)
                .and_then(|_| flag::register(signal, cancel.flag()));
        }
    }

    /// The exit status that a signal has asked for.
    pub fn status(&self) -> Option<u8> {
        let signal = self.received.load(Ordering::SeqCst);
        (signal != 0).then_some((FIRST_STATUS + signal) as u8)
    }
}

/// SIGTERM and SIGHUP, unless the parent has them ignored, as `nohup` does.
#[cfg(unix)]
fn terminations() -> Vec<c_int> {
    use signal_hook::consts::{SIGHUP, SIGTERM};
    use std::io::IsTerminal;

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let ignored = mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok());
    let is_wanted = |&signal: &c_int| match ignored {
        Some(ignored) => ignored & (1 << (signal - 1)) == 0,
        // Only Linux tells. But `nohup` never leaves standard error on a terminal.
        None => signal == SIGTERM || std::io::stderr().is_terminal(),
    };
    [SIGTERM, SIGHUP].into_iter().filter(is_wanted).collect()
}

#[cfg(not(unix))]
fn terminations() -> Vec<c_int> {
    vec![signal_hook::consts::SIGTERM]
}

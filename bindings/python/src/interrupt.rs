//! Long work that leaves the interpreter free, and that Ctrl-C stops.

use std::panic::resume_unwind;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, Scope, ScopedJoinHandle};
use std::time::Duration;

use pyo3::prelude::*;
use sci_sat::Cancel;

/// How long a signal may wait for its handler.
const TICK: Duration = Duration::from_millis(20);
/// As much as the command's main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Does the work on a thread of its own, since Python handles signals only on the calling one.
/// If a handler raises an exception, the work is cancelled. Its thread has always ended on return.
pub fn interruptible<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&Cancel) -> T + Send,
) -> PyResult<T> {
    let cancel: &Cancel = &Cancel::default();
    py.detach(|| {
        thread::scope(|scope: &Scope<'_, '_>| {
            let (running, ended): (Sender<()>, Receiver<()>) = mpsc::channel();
            let worker: ScopedJoinHandle<'_, T> = thread::Builder::new()
                .name("sci-sat".into())
                .stack_size(STACK_BYTES)
                .spawn_scoped(scope, move || {
                    // It is dropped after a panic too.
                    let _running: Sender<()> = running;
                    work(cancel)
                })?;
            let waited: PyResult<()> = handle_signals_until(&ended);
            if waited.is_err() {
                cancel.cancel();
            }
            let result: T = worker.join().unwrap_or_else(|panic| resume_unwind(panic));
            waited.map(|()| result)
        })
    })
}

fn handle_signals_until(ended: &Receiver<()>) -> PyResult<()> {
    while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
        // An interpreter that is shutting down cannot be entered, and handles no signals.
        Python::try_attach(|py: Python<'_>| py.check_signals()).transpose()?;
    }
    Ok(())
}

//! Why work ends without a verdict, and the signal that every long loop polls.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use crate::kernel::{Meter, Stopped};

/// Why a problem has no verdict.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Reason {
    /// The time-out passed.
    #[error("time-out")]
    Timeout,
    /// [`Cancel::cancel`] was called.
    #[error("cancelled")]
    Cancelled,
    /// A stated limit was reached; the text names it.
    #[error("{0}")]
    Limit(String),
    /// The options have no meaning for this problem; the text says why.
    #[error("{0}")]
    Unsupported(String),
    /// The engine failed, or is not in this build.
    #[error("the engine failed: {0}")]
    EngineFailed(String),
    /// The checker refused the engine's certificate, which is a bug in the engine.
    #[error("the checker rejected the engine's certificate: {0}")]
    Rejected(String),
}

impl Reason {
    pub(crate) fn of_panic(payload: &(dyn std::any::Any + Send)) -> Self {
        let message = payload
            .downcast_ref::<String>()
            .map(String::as_str)
            .or_else(|| payload.downcast_ref::<&str>().copied());
        Self::EngineFailed(message.unwrap_or("it panicked").into())
    }
}

/// A handle that stops work from another thread. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Makes all work that holds this handle end with [`Reason::Cancelled`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub(crate) fn flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.0)
    }

    /// Whether [`Cancel::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The only reader of the clock. WebAssembly has none, and asking for the time there panics.
#[derive(Clone, Copy, Debug)]
pub struct Stopwatch(Option<Instant>);

impl Stopwatch {
    pub fn start() -> Self {
        let has_clock = cfg!(not(target_family = "wasm"));
        Self(has_clock.then(Instant::now))
    }

    /// The time since the start, if there is a clock.
    pub fn elapsed(self) -> Option<Duration> {
        self.0.map(|start| start.elapsed())
    }
}

/// The time-out and the cancellation flag of one problem.
#[derive(Clone, Debug, Default)]
pub struct Stop {
    timeout: Option<(Stopwatch, Duration)>,
    cancel: Option<Cancel>,
    /// A second flag, for work that has a rival.
    rival: Option<Cancel>,
    work: Cell<usize>,
    /// The small steps that are left, if they are rationed. A solver's clone draws on them too.
    allowance: Option<Arc<AtomicUsize>>,
}

impl Stop {
    /// Small steps between two readings of the clock.
    const INTERVAL: usize = 4096;
    /// What a call of [`Stop::check`] counts as. A solver calls it every few decisions.
    const CHECK: usize = 256;

    pub fn new(timeout: Option<Duration>, cancel: Option<Cancel>) -> Self {
        Self {
            timeout: timeout.map(|allowed| (Stopwatch::start(), allowed)),
            cancel,
            rival: None,
            work: Cell::new(0),
            allowance: None,
        }
    }

    /// One that also ends the work after about this many small steps, whatever the clock says.
    pub fn rationed(&self, steps: usize) -> Self {
        Self {
            work: Cell::new(0),
            allowance: Some(Arc::new(AtomicUsize::new(steps))),
            ..self.clone()
        }
    }

    /// One that this flag stops too.
    pub fn or_until(&self, rival: &Cancel) -> Self {
        Self {
            rival: Some(rival.clone()),
            ..self.clone()
        }
    }

    pub fn check(&self) -> Result<(), Reason> {
        self.check_after(Self::CHECK)
    }

    fn check_after(&self, steps: usize) -> Result<(), Reason> {
        if self
            .cancel
            .iter()
            .chain(&self.rival)
            .any(Cancel::is_cancelled)
        {
            return Err(Reason::Cancelled);
        }
        if let Some(allowance) = &self.allowance {
            let left: usize = allowance.load(Ordering::Relaxed).saturating_sub(steps);
            allowance.store(left, Ordering::Relaxed);
            if left == 0 {
                return Err(Reason::Limit("the budget of steps is used up".into()));
            }
        }
        let Some((stopwatch, allowed)) = self.timeout else {
            return Ok(());
        };
        match stopwatch.elapsed() {
            Some(spent) if spent < allowed => Ok(()),
            Some(_) => Err(Reason::Timeout),
            None => Err(Reason::Limit(
                "a time-out needs a clock, and WebAssembly has none".into(),
            )),
        }
    }

    /// Why it has stopped the checker, which is not told. Whatever stops work goes on doing so.
    pub fn reason(&self) -> Reason {
        self.check().err().unwrap_or(Reason::Cancelled)
    }

    /// Counts one small step, cheaply enough for an inner loop.
    #[inline]
    pub fn poll(&self) -> Result<(), Reason> {
        self.spend(1)
    }

    /// Counts `steps` small steps.
    #[inline]
    pub fn spend(&self, steps: usize) -> Result<(), Reason> {
        let work = self.work.get().saturating_add(steps);
        if work < Self::INTERVAL {
            self.work.set(work);
            return Ok(());
        }
        self.work.set(0);
        self.check_after(work)
    }
}

impl Meter for Stop {
    #[inline]
    fn spend(&self, steps: usize) -> Result<(), Stopped> {
        Self::spend(self, steps).map_err(|_| Stopped)
    }
}

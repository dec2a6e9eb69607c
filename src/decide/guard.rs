//! Turns an engine's panic into a reason, so that one problem cannot end a batch.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::stop::Reason;

thread_local! {
    static CATCHES_PANICS: Cell<bool> = const { Cell::new(false) };
}

/// Whether a panic on this thread would become a [`Reason`], and so needs no report of its own.
pub fn catches_panics() -> bool {
    CATCHES_PANICS.get()
}

pub fn guarded<T>(work: impl FnOnce() -> Result<T, Reason>) -> Result<T, Reason> {
    let outer = CATCHES_PANICS.replace(true);
    let result = catch_unwind(AssertUnwindSafe(work));
    CATCHES_PANICS.set(outer);
    result.unwrap_or_else(|panic| Err(Reason::of_panic(&*panic)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_reason() {
        assert_eq!(
            guarded::<()>(|| panic!("lost {}", 1)),
            Err(Reason::EngineFailed("lost 1".into()))
        );
        assert!(!catches_panics());
    }
}

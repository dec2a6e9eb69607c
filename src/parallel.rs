//! Work on several threads whose results come out in order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use crate::stop::Cancel;

/// Calls `work` for each of `0..count`, in that order, on up to `jobs` threads, this one included,
/// until it is cancelled.
pub fn for_each(count: usize, jobs: usize, cancel: &Cancel, work: impl Fn(usize) + Sync) {
    let next = AtomicUsize::new(0);
    let worker = || {
        while !cancel.is_cancelled() {
            let index = next.fetch_add(1, Ordering::Relaxed);
            if index >= count {
                break;
            }
            work(index);
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..jobs.min(count) {
            // If the system refuses a thread, the others do its share.
            if std::thread::Builder::new()
                .spawn_scoped(scope, worker)
                .is_err()
            {
                break;
            }
        }
        worker();
    });
}

/// Takes numbered items from any thread, and hands them on as 0, 1, 2, …
pub struct InOrder<T, F>(Mutex<Queue<T, F>>);

struct Queue<T, F> {
    next: usize,
    waiting: BTreeMap<usize, T>,
    consume: F,
}

impl<T, F: FnMut(T)> InOrder<T, F> {
    pub fn new(consume: F) -> Self {
        Self(Mutex::new(Queue {
            next: 0,
            waiting: BTreeMap::new(),
            consume,
        }))
    }

    pub fn put(&self, number: usize, item: T) {
        let queue = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        queue.waiting.insert(number, item);
        while let Some(item) = queue.waiting.remove(&queue.next) {
            queue.next += 1;
            (queue.consume)(item);
        }
    }
}

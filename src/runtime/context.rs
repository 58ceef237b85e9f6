//! Progress and cancellation.
//!
//! There is one flag, and two ways to act on it. [`Context::check`] returns an error, and is called
//! between the steps of a call. [`poll`] makes the same check within a loop that has no error to
//! return, and unwinds to the start of the call. It cannot be the only way: where panics abort it does
//! nothing, and a call then stops at its next check.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use super::thread_state::{self, Cancellable};
use crate::error::{Error, ErrorKind, Result};

/// The least time between two reports: short enough to cancel promptly, long enough to cost nothing.
pub(super) const REPORT_INTERVAL: Duration = Duration::from_millis(10);

/// The steps of a long loop between two polls: a few milliseconds, if each misses the cache.
const STEPS_PER_POLL: usize = 4096;

/// A callback that hears the fraction of a call that is done, and returns `false` to cancel it.
///
/// It runs on the calling thread only, at the start of a call and then about every 10 ms.
#[derive(Clone)]
pub struct Progress(Arc<dyn Fn(f64) -> bool + Send + Sync>);

impl Progress {
    /// Wraps a callback.
    pub fn new(callback: impl Fn(f64) -> bool + Send + Sync + 'static) -> Self {
        Self(Arc::new(callback))
    }

    /// The callback of a call that is only the stretch from `start` to `end` of what this one hears.
    pub(crate) fn between(&self, start: f64, end: f64) -> Self {
        let whole = self.clone();
        Self::new(move |fraction| (whole.0)((start + fraction * (end - start)).min(end)))
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Progress")
    }
}

/// A call, or a portion of one, as its threads see it.
#[derive(Clone)]
pub(crate) struct Context {
    listener: Option<Arc<Listener>>,
    /// The share of the whole call that this is.
    share: f64,
}

struct Listener {
    progress: Progress,
    /// The one thread that may call it.
    caller: ThreadId,
    start: Instant,
    next_report_nanos: AtomicU64,
    done: AtomicU64,
    cancelled: AtomicBool,
}

impl Context {
    pub(crate) fn new(progress: Option<Progress>) -> Self {
        let listener = progress.map(|progress| Listener {
            progress,
            caller: thread::current().id(),
            start: Instant::now(),
            next_report_nanos: AtomicU64::new(0),
            done: AtomicU64::new(0),
            cancelled: AtomicBool::new(false),
        });
        Self { listener: listener.map(Arc::new), share: 1.0 }
    }

    /// For a step that reports its own progress from 0 to 1, and is `share` of this.
    pub(crate) fn portion(&self, share: f64) -> Self {
        Self { listener: self.listener.clone(), share: self.share * share }
    }

    /// Records that a further `share` of this is done.
    pub(crate) fn advance(&self, share: f64) {
        if let Some(listener) = &self.listener {
            listener.done.fetch_add((self.share * share * Listener::WHOLE) as u64, Relaxed);
        }
    }

    /// Fails once the caller has cancelled. Long loops call this, or [`poll`], every few
    /// milliseconds.
    pub(crate) fn check(&self) -> Result<()> {
        self.listener.as_deref().map_or(Ok(()), Listener::check)
    }
}

/// Runs `body` for a call, on its guarded caller or on a thread that the caller waits for.
pub(super) fn within<T>(call: &Context, body: impl FnOnce() -> T) -> T {
    thread_state::enter(call.listener.clone().map(|listener| listener as _), body)
}

impl Cancellable for Listener {
    fn check(&self) -> Result<()> {
        if !self.cancelled.load(Relaxed) && thread::current().id() == self.caller {
            self.report_if_due();
        }
        if self.cancelled.load(Relaxed) {
            return Err(Error::new(ErrorKind::Cancelled, "cancelled by the progress callback"));
        }
        Ok(())
    }
}

impl Listener {
    /// `done` when the call is complete.
    const WHOLE: f64 = (1u64 << 40) as f64;

    fn report_if_due(&self) {
        if self.start.elapsed().as_nanos() as u64 >= self.next_report_nanos.load(Relaxed) {
            let fraction = (self.done.load(Relaxed) as f64 / Self::WHOLE).min(1.0);
            self.cancelled.store(!thread_state::as_host(|| (self.progress.0)(fraction)), Relaxed);
            // Counted from the callback's end, so that a slow one leaves time for the work.
            let next = self.start.elapsed() + REPORT_INTERVAL;
            self.next_report_nanos.store(next.as_nanos() as u64, Relaxed);
        }
    }
}

/// [`Context::check`] for loops that have no error to return: it abandons a cancelled call.
#[inline(never)]
pub(crate) fn poll() {
    if let Some(Err(error)) = thread_state::current_call().map(|call| call.check()) {
        thread_state::abandon(error);
    }
}

/// Polls at one in many steps of a loop.
#[inline(always)]
pub(crate) fn poll_at(step: usize) {
    if step % STEPS_PER_POLL == STEPS_PER_POLL - 1 {
        poll();
    }
}

/// Polls by the work done, for loops whose steps differ widely in size.
#[derive(Default)]
pub(crate) struct Pace(usize);

impl Pace {
    /// Counts a step that reads so many items.
    #[inline(always)]
    pub(crate) fn step(&mut self, items: usize) {
        self.0 += 1 + items;
        if self.0 >= 4 * STEPS_PER_POLL {
            self.0 = 0;
            poll();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;

    #[test]
    fn portions_add_up_to_the_whole() {
        let heard = Arc::new(Mutex::new(0.0));
        let latest = Arc::clone(&heard);
        let context = Context::new(Some(Progress::new(move |fraction| {
            *latest.lock().unwrap() = fraction;
            true
        })));
        context.portion(0.5).portion(0.5).advance(1.0);
        context.portion(0.5).advance(0.25);
        context.check().unwrap();
        assert_eq!(*heard.lock().unwrap(), 0.375);
    }
}

//! Records the fork-join graph of a call, for `benches/phases`. No part of the stable interface.
//!
//! The call runs on the recording thread alone, but divides its work as it would for many threads.
//! Each stretch between two forks or joins is timed by the thread's processor clock, so other load
//! on the machine hardly shows.

use std::cell::RefCell;
use std::time::Instant;

/// Reading the processor clock takes a system call. A strand this short has hardly been
/// interrupted, so the wall clock serves.
const SHORT_SECONDS: f64 = 200e-6;

/// A stretch of serial work.
#[derive(Clone, Debug)]
pub struct Strand {
    /// The innermost phase that was open.
    pub phase: &'static str,
    /// Its processor time.
    pub seconds: f64,
    /// The earlier strands that must end before it starts.
    pub after: [Option<usize>; 2],
}

struct Trace {
    threads: usize,
    /// The last one is running.
    strands: Vec<Strand>,
    /// When it started, by the wall clock and by the processor's.
    started: (Instant, f64),
}

thread_local!(static TRACE: RefCell<Option<Trace>> = const { RefCell::new(None) });

/// Runs `calls`, and returns the strands that they would give to `threads` threads.
pub fn record<T>(threads: usize, calls: impl FnOnce() -> T) -> (T, Vec<Strand>) {
    let strands = Vec::from([Strand { phase: "other", seconds: 0.0, after: [None; 2] }]);
    TRACE.set(Some(Trace { threads, strands, started: (Instant::now(), clock()) }));
    let result = calls();
    next_strand(|last| [Some(last), None], None);
    (result, TRACE.take().map_or_else(Vec::new, |trace| trace.strands))
}

/// The threads that the recording stands for, if there is one.
pub(super) fn threads() -> Option<usize> {
    TRACE.with_borrow(|trace| trace.as_ref().map(|trace| trace.threads))
}

/// Runs two tasks in turn, and records that they could have run side by side.
pub(super) fn join<A, B>(first: impl FnOnce() -> A, second: impl FnOnce() -> B) -> (A, B) {
    let fork = next_strand(|last| [Some(last), None], None).map(|ended| ended.0);
    let first = first();
    let first_end = next_strand(|_| [fork, None], None).map(|ended| ended.0);
    let second = second();
    next_strand(|last| [first_end, Some(last)], None);
    (first, second)
}

/// Counts the time until its result is dropped, forked tasks included, as the phase `name`.
#[must_use]
pub(crate) fn phase(name: &'static str) -> impl Sized {
    struct Outer(Option<&'static str>);
    impl Drop for Outer {
        fn drop(&mut self) {
            next_strand(|last| [Some(last), None], self.0);
        }
    }
    Outer(next_strand(|last| [Some(last), None], Some(name)).map(|ended| ended.1))
}

/// Ends the running strand and starts another. Returns the number and phase of the one that ended.
fn next_strand(
    after: impl FnOnce(usize) -> [Option<usize>; 2],
    phase: Option<&'static str>,
) -> Option<(usize, &'static str)> {
    TRACE.with_borrow_mut(|trace| {
        let Trace { strands, started, .. } = trace.as_mut()?;
        let (last, now) = (strands.len() - 1, Instant::now());
        let mut seconds = (now - started.0).as_secs_f64();
        if seconds > SHORT_SECONDS {
            seconds = (clock() - started.1).clamp(0.0, seconds);
        }
        (strands[last].seconds, *started) = (seconds, (now, started.1 + seconds));
        let ended = strands[last].phase;
        strands.push(Strand { phase: phase.unwrap_or(ended), seconds: 0.0, after: after(last) });
        Some((last, ended))
    })
}

#[cfg(unix)]
fn clock() -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the call only writes to `time`.
    unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
    time.tv_sec as f64 + 1e-9 * time.tv_nsec as f64
}

#[cfg(not(unix))]
fn clock() -> f64 {
    thread_local!(static START: Instant = Instant::now());
    START.with(|start| start.elapsed().as_secs_f64())
}

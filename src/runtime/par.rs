//! Fork-join loops that use the call's own pool, and run serially when it has none.
//!
//! Calling rayon directly would start its global pool in a one-thread call, so nothing else does.
//! Chunk sizes come from the caller, not from the thread count: sums then have one order. A cancelled
//! call stops between two tasks.

use std::cell::Cell;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::runtime::{Buffer, poll};

thread_local!(static IS_WORKER: Cell<bool> = const { Cell::new(false) });

pub(super) fn mark_worker() {
    IS_WORKER.set(true);
}

/// The threads of the current call. Results must not depend on it.
pub(crate) fn threads() -> usize {
    #[cfg(feature = "phases")]
    if let Some(threads) = super::trace::threads() {
        return threads;
    }
    if IS_WORKER.get() { rayon::current_num_threads() } else { 1 }
}

/// Which of the [`threads`] this is.
fn thread_index() -> usize {
    rayon::current_thread_index().filter(|_| IS_WORKER.get()).unwrap_or(0)
}

/// Scratch space that each thread reuses from one task to the next.
pub(crate) struct Scratch<T>(Buffer<Mutex<Buffer<Box<T>>>>);

impl<T: Default> Scratch<T> {
    pub(crate) fn new() -> Self {
        Self((0..threads()).map(|_| Mutex::default()).collect())
    }

    /// A thread that waits within `task` may start another, so each keeps a stack of spaces.
    pub(crate) fn with<R>(&self, task: impl FnOnce(&mut T) -> R) -> R {
        let spares = || self.0[thread_index()].lock().unwrap_or_else(PoisonError::into_inner);
        let mut space = spares().pop().unwrap_or_default();
        let result = task(&mut space);
        spares().push(space);
        result
    }
}

pub(crate) fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "phases")]
    if super::trace::threads().is_some() {
        return super::trace::join(first, second);
    }
    if IS_WORKER.get() { rayon::join(first, second) } else { (first(), second()) }
}

/// Applies `f` to every item, keeping their order.
pub(crate) fn map<T: Send, R: Send>(
    items: Buffer<T>,
    f: impl Fn(T) -> R + Send + Sync,
) -> Buffer<R> {
    let mut slots: Buffer<(Option<T>, Option<R>)> =
        items.into_iter().map(|item| (Some(item), None)).collect();
    for_each_slot(&mut slots, &|(item, result)| *result = item.take().map(&f));
    slots.into_iter().filter_map(|(_, result)| result).collect()
}

/// Halves the slots down to single ones. A `dyn` body keeps rayon from being compiled anew for
/// every loop in the crate.
fn for_each_slot<S: Send>(slots: &mut [S], body: &(dyn Fn(&mut S) + Sync)) {
    if slots.len() < 2 || threads() == 1 {
        return slots.iter_mut().for_each(|slot| {
            poll();
            body(slot)
        });
    }
    poll();
    let (left, right) = slots.split_at_mut(slots.len() / 2);
    join_dyn(&mut || for_each_slot(left, body), &mut || for_each_slot(right, body));
}

fn join_dyn(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
    join(first, second);
}

/// `0..len` in consecutive ranges of `chunk` items.
pub(crate) fn ranges(len: usize, chunk: usize) -> impl Iterator<Item = Range<usize>> {
    (0..len).step_by(chunk).map(move |start| start..len.min(start + chunk))
}

/// Applies `f` to each of the [`ranges`], keeping their order.
pub(crate) fn map_ranges<R: Send>(
    len: usize,
    chunk: usize,
    f: impl Fn(Range<usize>) -> R + Send + Sync,
) -> Buffer<R> {
    map(ranges(len, chunk).collect(), f)
}

/// Applies `f` to consecutive chunks of `items`, each with the position of its first item.
pub(crate) fn map_chunks<T: Send, R: Send>(
    items: &mut [T],
    chunk: usize,
    f: impl Fn(usize, &mut [T]) -> R + Send + Sync,
) -> Buffer<R> {
    map(items.chunks_mut(chunk).enumerate().collect(), |(index, items)| f(index * chunk, items))
}

/// The vector of `f(0)`, ..., `f(len - 1)`, for an `f` that costs about one row of a matrix.
pub(crate) fn tabulate<T: Send + bytemuck::Zeroable>(
    len: usize,
    f: impl Fn(usize) -> T + Send + Sync,
) -> Buffer<T> {
    let mut items = Buffer::zeroed(len);
    map_chunks(&mut items, ROWS_PER_TASK, |start, items| {
        items.iter_mut().zip(start..).for_each(|(item, index)| *item = f(index));
    });
    items
}

/// Rows in one task of a light loop: enough to hide the cost of stealing it.
pub(crate) const ROWS_PER_TASK: usize = 4096;

pub(crate) fn sort_unstable<T: Ord + Send>(items: &mut [T]) {
    if IS_WORKER.get() { items.par_sort_unstable() } else { items.sort_unstable() }
}

/// Cuts `items` into consecutive pieces of the given lengths, for tasks to fill.
pub(crate) fn pieces<T>(
    mut items: &mut [T],
    lengths: impl IntoIterator<Item = usize>,
) -> Buffer<&mut [T]> {
    let take = |length| items.split_off_mut(..length).expect("the lengths fit the slice");
    lengths.into_iter().map(take).collect()
}

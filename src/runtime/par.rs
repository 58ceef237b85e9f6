//! Fork-join loops that use the call's own pool, and run serially when it has none.
//!
//! Calling rayon directly would start its global pool in a one-thread call, so nothing else does.
//! Chunk sizes come from the caller, not from the thread count: sums then have one order. A cancelled
//! call stops between two tasks.

use std::cell::Cell;
use std::mem::MaybeUninit;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use bytemuck::Zeroable;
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
    map_each(items.into_iter(), f)
}

fn map_each<T: Send, R: Send>(
    items: impl Iterator<Item = T>,
    f: impl Fn(T) -> R + Send + Sync,
) -> Buffer<R> {
    if threads() == 1 || items.size_hint().1.is_some_and(|most| most < 2) {
        return items.inspect(|_| poll()).map(f).collect();
    }
    let mut slots: Buffer<(Option<T>, Option<R>)> = items.map(|item| (Some(item), None)).collect();
    for_each_slot(&mut slots, &|(item, result)| *result = item.take().map(&f));
    slots.into_iter().filter_map(|(_, result)| result).collect()
}

/// Halves the slots down to single ones. A `dyn` body keeps rayon from being compiled anew for
/// every loop in the crate.
fn for_each_slot<S: Send>(slots: &mut [S], body: &(dyn Fn(&mut S) + Sync)) {
    if slots.len() < 2 {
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
pub(crate) fn ranges(len: usize, chunk: usize) -> impl Iterator<Item = Range<usize>> + Clone {
    (0..len).step_by(chunk).map(move |start| start..len.min(start + chunk))
}

/// Applies `f` to each of the [`ranges`], keeping their order.
pub(crate) fn map_ranges<R: Send>(
    len: usize,
    chunk: usize,
    f: impl Fn(Range<usize>) -> R + Send + Sync,
) -> Buffer<R> {
    map_each(ranges(len, chunk), f)
}

/// Applies `f` to consecutive chunks of `items`, each with the position of its first item.
pub(crate) fn map_chunks<T: Send, R: Send>(
    items: &mut [T],
    chunk: usize,
    f: impl Fn(usize, &mut [T]) -> R + Send + Sync,
) -> Buffer<R> {
    map_each(items.chunks_mut(chunk).enumerate(), |(index, items)| f(index * chunk, items))
}

/// An array of consecutive pieces of the given lengths, each of which a task fills. `fill` gets the
/// piece's number and its items, as zeros. The tasks write those, so no thread passes over all.
pub(crate) fn assemble<T: Copy + Send + Zeroable>(
    lengths: impl Iterator<Item = usize> + Clone,
    fill: impl Fn(usize, &mut [T]) + Send + Sync,
) -> Buffer<T> {
    let len = lengths.clone().sum();
    let mut items = Buffer::with_capacity(len);
    let mut room = &mut items.spare_capacity_mut()[..len];
    let mut take = |length| room.split_off_mut(..length).expect("the lengths fit their sum");
    let fill_piece = |number: usize, piece: &mut [MaybeUninit<T>]| {
        piece.fill(MaybeUninit::zeroed());
        // SAFETY: every item has just been set to zero, which is a valid `T`.
        fill(number, unsafe { &mut *(std::ptr::from_mut(piece) as *mut [T]) });
    };
    if threads() == 1 || lengths.clone().nth(1).is_none() {
        for (number, length) in lengths.enumerate() {
            if number > 0 {
                poll();
            }
            fill_piece(number, take(length));
        }
    } else {
        let mut tasks: Buffer<_> = lengths.map(take).enumerate().collect();
        for_each_slot(&mut tasks, &|(number, piece)| fill_piece(*number, piece));
    }
    assert!(room.is_empty());
    // SAFETY: the pieces cover the first `len` items, and each has been filled.
    unsafe { items.set_len(len) };
    items
}

/// An array of `len` items. `fill` gets each of its [`ranges`], and the items there as zeros.
pub(crate) fn tabulate_ranges<T: Copy + Send + Zeroable>(
    len: usize,
    chunk: usize,
    fill: impl Fn(Range<usize>, &mut [T]) + Send + Sync,
) -> Buffer<T> {
    assemble(ranges(len, chunk).map(|range| range.len()), |number, items| {
        fill(number * chunk..number * chunk + items.len(), items)
    })
}

/// Zeros. The allocator would clear a block that it reuses on the calling thread alone.
pub(crate) fn zeros<T: Copy + Send + Zeroable>(len: usize) -> Buffer<T> {
    if len <= ITEMS_PER_TASK || threads() == 1 {
        return Buffer::zeroed(len);
    }
    tabulate_ranges(len, ITEMS_PER_TASK, |_, _| ())
}

/// The vector of `f(0)`, ..., `f(len - 1)`, for an `f` that costs about one row of a matrix.
pub(crate) fn tabulate<T: Copy + Send + Zeroable>(
    len: usize,
    f: impl Fn(usize) -> T + Send + Sync,
) -> Buffer<T> {
    tabulate_ranges(len, ROWS_PER_TASK, |range, items| {
        items.iter_mut().zip(range).for_each(|(item, index)| *item = f(index));
    })
}

/// The numbers below `len`, in rising order.
pub(crate) fn identity(len: usize) -> Buffer<u32> {
    tabulate_ranges(len, ITEMS_PER_TASK, |range, items| {
        items.iter_mut().zip(range.start as u32..).for_each(|(item, number)| *item = number);
    })
}

/// Lets tasks write to the `items` at rising `places`. Each gets a range of the places, the number of
/// its first item, and the items from there up to the next task's.
pub(crate) fn map_at<T: Send, R: Send>(
    (places, chunk): (&[u32], usize),
    items: &mut [T],
    f: impl Fn(Range<usize>, usize, &mut [T]) -> R + Send + Sync,
) -> Buffer<R> {
    let (mut rest, mut first) = (items, 0);
    let tasks = ranges(places.len(), chunk).map(|range| {
        let len = places.get(range.end).map_or(rest.len(), |&next| next as usize - first);
        first += len;
        (range, first - len, rest.split_off_mut(..len).expect("the places are among the items"))
    });
    map_each(tasks, |(range, first, items)| f(range, first, items))
}

/// Sets the item at each of the rising `places` to `f` of its rank among them.
pub(crate) fn scatter<T: Send>(places: &[u32], items: &mut [T], f: impl Fn(usize) -> T + Sync) {
    map_at((places, ITEMS_PER_TASK), items, |range, first, items| {
        let ranked = places[range.clone()].iter().zip(range);
        ranked.for_each(|(&place, rank)| items[place as usize - first] = f(rank));
    });
}

/// The vector of `f` of each item, for an `f` so light that the loop should be vectorised.
pub(crate) fn convert<S: Copy + Sync, T: Copy + Send + Zeroable>(
    items: &[S],
    f: impl Fn(S) -> T + Send + Sync,
) -> Buffer<T> {
    tabulate_ranges(items.len(), ITEMS_PER_TASK, |range, results| {
        results.iter_mut().zip(&items[range]).for_each(|(result, &item)| *result = f(item));
    })
}

/// The items of all parts, end to end.
pub(crate) fn concat<T: Copy + Send + Sync + Zeroable>(mut parts: Buffer<Buffer<T>>) -> Buffer<T> {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    if parts.iter().map(Buffer::len).sum::<usize>() <= ITEMS_PER_TASK {
        return parts.concat();
    }
    assemble(parts.iter().map(Buffer::len), |number, items| items.copy_from_slice(&parts[number]))
}

/// The numbers below `len` that are wanted, in rising order.
pub(crate) fn select(len: usize, is_wanted: impl Fn(usize) -> bool + Send + Sync) -> Buffer<u32> {
    concat(map_ranges(len, ITEMS_PER_TASK, |range| {
        let mut wanted = Buffer::new();
        range.filter(|&at| is_wanted(at)).for_each(|at| wanted.push(at as u32));
        wanted
    }))
}

/// The first number below `len` that is wanted. No task starts if it is among the first few, and
/// those beyond one that has been found are skipped.
pub(crate) fn find(len: usize, is_wanted: impl Fn(usize) -> bool + Send + Sync) -> Option<usize> {
    let first = AtomicUsize::new(len);
    let search = |mut range: Range<usize>| {
        if range.start < first.load(Relaxed)
            && let Some(at) = range.find(|&at| is_wanted(at))
        {
            first.fetch_min(at, Relaxed);
        }
    };
    let head = len.min(ROWS_PER_TASK);
    search(0..head);
    if first.load(Relaxed) == len {
        map_ranges(len - head, ITEMS_PER_TASK, |it| search(head + it.start..head + it.end));
    }
    Some(first.into_inner()).filter(|&first| first < len)
}

/// Whether something holds for every number below `len`.
pub(crate) fn all(len: usize, holds: impl Fn(usize) -> bool + Send + Sync) -> bool {
    find(len, |at| !holds(at)).is_none()
}

/// The `len + 1` sums of `size(0)`, ..., `size(i - 1)`.
pub(crate) fn prefix_sums(
    len: usize,
    size: impl Fn(usize) -> usize + Send + Sync,
) -> Buffer<usize> {
    let chunk = if threads() == 1 { len + 1 } else { ITEMS_PER_TASK };
    let mut sums = tabulate_ranges(len + 1, chunk, |range, sums| {
        let (skipped, mut sum) = (usize::from(range.start == 0), 0);
        for (slot, after) in sums[skipped..].iter_mut().zip(range.start + skipped..) {
            sum += size(after - 1);
            *slot = sum;
        }
    });
    if len >= chunk {
        let mut total = 0;
        let shifted = sums.chunks_mut(chunk).map(|sums| {
            let shift = total;
            total += sums[sums.len() - 1];
            (sums, shift)
        });
        map(shifted.collect(), |(sums, shift)| sums.iter_mut().for_each(|sum| *sum += shift));
    }
    sums
}

/// Lets tasks write to scattered places of one array. The result must not depend on their order.
pub(crate) fn shared(items: &mut [u32]) -> &[AtomicU32] {
    const { assert!(align_of::<AtomicU32>() == align_of::<u32>()) };
    // SAFETY: the two types have one layout, and the items stay borrowed from everyone else.
    unsafe { &*(std::ptr::from_mut(items) as *const [AtomicU32]) }
}

/// Items in one task of a loop that only copies or compares them.
pub(crate) const ITEMS_PER_TASK: usize = 16384;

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

/// Runs `job` on one thread and on five, and returns the result, which must be the same.
#[cfg(test)]
pub(crate) fn same_on_any_threads<T: Send + PartialEq>(job: impl Fn() -> T + Sync) -> T {
    let [one, many] = [1, 5].map(|threads| super::run(threads, None, 1 << 20, |_| Ok(job())));
    assert!(one == many, "the number of threads changes the result");
    one.unwrap()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parallel_arrays_are_those_of_plain_loops() {
        for len in [0, 1, ITEMS_PER_TASK - 1, ITEMS_PER_TASK, 3 * ITEMS_PER_TASK + 7] {
            let (sizes, sums, chosen) = same_on_any_threads(|| {
                let size = |at: usize| at * at % 7;
                (tabulate(len, size), prefix_sums(len, size), select(len, |at| size(at) > 1))
            });
            let is_late = |at: usize| 2 * at > len && at % 7 == 3;
            assert_eq!(
                same_on_any_threads(|| find(len, is_late)),
                (0..len).find(|&at| is_late(at))
            );
            assert!(sizes.iter().copied().eq((0..len).map(|at| at * at % 7)));
            assert!(sums[0] == 0 && sums.windows(2).map(|it| it[1] - it[0]).eq(sizes.clone()));
            assert!(chosen.into_iter().eq((0..len as u32).filter(|&at| sizes[at as usize] > 1)));
        }
    }
}

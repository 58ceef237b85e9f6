//! Turns exhausted memory into an error, where Rust would abort the process.
//!
//! Every array whose size follows the input is a [`Buffer`](super::Buffer). One that cannot grow
//! abandons its call. The few allocations whose failure would abort (boxes, messages, tree nodes) are
//! small. To leave room for those, a call gives up while [`HEADROOM`] is still left.

use std::alloc::{Layout, handle_alloc_error};
use std::cell::Cell;
use std::hint::black_box;

use super::{poll, thread_state};
use crate::error::{Error, Result};

/// The bytes that a call leaves free. More is safer, but refuses calls that would just have fitted.
const HEADROOM: usize = 4 << 20;

/// The bytes that a thread may take between two looks at the headroom.
const ALLOWANCE: usize = HEADROOM / 4;

thread_local! {
    /// What is left of this thread's [`ALLOWANCE`].
    static LEFT: Cell<usize> = const { Cell::new(0) };
}

/// Refuses to start a call without the [`HEADROOM`].
pub(super) fn check_headroom() -> Result<()> {
    LEFT.set(ALLOWANCE);
    if is_available(HEADROOM) { Ok(()) } else { Err(Error::out_of_memory(HEADROOM)) }
}

/// Whether the allocator could hand out `bytes` just now. No page of them is touched.
fn is_available(bytes: usize) -> bool {
    black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes).is_ok()
}

/// Whether the process may map `bytes` more of address space, however little of it is to be used.
/// Only a mapping that is writable counts against the limit on data.
#[cfg(unix)]
pub(super) fn can_map(bytes: usize, is_writable: bool) -> bool {
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
    let access = if is_writable { libc::PROT_READ | libc::PROT_WRITE } else { libc::PROT_NONE };
    // SAFETY: the mapping is new, is never read or written, and is removed at once.
    unsafe {
        let start = libc::mmap(std::ptr::null_mut(), bytes, access, flags, -1, 0);
        start != libc::MAP_FAILED && libc::munmap(start, bytes) == 0
    }
}

#[cfg(not(unix))]
pub(super) fn can_map(_: usize, _: bool) -> bool {
    true
}

/// Notes that `bytes` were taken, and gives up if that has eaten into the headroom.
#[inline]
pub(super) fn spend(bytes: usize) {
    match LEFT.get().checked_sub(bytes) {
        Some(left) => LEFT.set(left),
        None => renew_allowance(0, bytes),
    }
}

/// Gives up unless there is room for `bytes` that code outside this crate is about to take.
pub(crate) fn make_sure_of(bytes: usize) {
    if bytes > ALLOWANCE { renew_allowance(bytes, bytes) } else { spend(bytes) }
}

#[cold]
fn renew_allowance(needed: usize, asked: usize) {
    LEFT.set(ALLOWANCE);
    if thread_state::can_abandon() && !is_available(needed.saturating_add(HEADROOM)) {
        exhausted(asked);
    }
    // A large array is about to be filled by a long loop.
    poll();
}

/// Ends the call. A function that cannot return an error does as Rust's own collections do.
#[cold]
pub(super) fn exhausted(bytes: usize) -> ! {
    thread_state::abandon(Error::out_of_memory(bytes));
    handle_alloc_error(Layout::array::<u8>(bytes).unwrap_or(Layout::new::<u8>()))
}

#[cfg(test)]
mod tests {
    use crate::error::ErrorKind;
    use crate::runtime::{Buffer, guarded, par, run};

    const TOO_MANY: usize = 1 << 60;

    #[test]
    fn a_refused_allocation_is_an_error_that_names_its_size() {
        let error = guarded(|| Ok(Buffer::<u16>::zeroed(TOO_MANY))).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfMemory);
        assert!(error.to_string().contains(&(2 * TOO_MANY).to_string()), "{error}");
    }

    #[test]
    fn a_workers_failure_reaches_the_caller() {
        let outcome = run(3, None, 1_000_000, |_| {
            Ok(par::map_ranges(64, 1, |task| {
                Buffer::<u8>::with_capacity(task.start / 63 * TOO_MANY)
            }))
        });
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::OutOfMemory);
    }
}

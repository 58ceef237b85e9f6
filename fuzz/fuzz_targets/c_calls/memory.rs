//! Recipes that run on a host's allocator, under a limit on memory, or both.

use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::ptr::{null_mut, slice_from_raw_parts_mut};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::dice::Dice;
use crate::symbols::{vmo_memory_limit, vmo_set_allocator, vmo_set_memory_limit};

static HELD: AtomicUsize = AtomicUsize::new(0);

/// The requests that are left before one is refused. It wraps round after that.
static GRANTED: AtomicUsize = AtomicUsize::new(usize::MAX);

/// The most requests that a recipe grants, if it refuses any.
const MOST_GRANTED: usize = 3000;

extern "C" fn allocate(bytes: usize, _: *mut c_void) -> *mut c_void {
    if GRANTED.fetch_sub(1, Relaxed) == 0 {
        return null_mut();
    }
    HELD.fetch_add(bytes, Relaxed);
    Box::into_raw(vec![0xA5u8; bytes].into_boxed_slice()).cast()
}

unsafe extern "C" fn deallocate(block: *mut c_void, bytes: usize, _: *mut c_void) {
    HELD.fetch_sub(bytes, Relaxed);
    // SAFETY: the library gives back a block of `allocate`'s, with its size.
    drop(unsafe { Box::from_raw(slice_from_raw_parts_mut(block.cast::<u8>(), bytes)) });
}

struct RanOut;

/// Ends the recipe, in which a call has found no memory. That must have been arranged.
pub fn ran_out() -> ! {
    let has_refused = usize::MAX - GRANTED.load(Relaxed) < usize::MAX / 4;
    assert!(vmo_memory_limit() > 0 || has_refused, "memory ran out unasked");
    resume_unwind(Box::new(RanOut))
}

/// Runs a recipe, which must give back all that it takes.
pub fn with_some_memory(dice: &mut Dice<'_>, recipe: impl FnOnce(&mut Dice<'_>)) {
    let (has_allocator, has_limit) = (dice.one_in(6), dice.one_in(8));
    GRANTED.store(if dice.one_in(2) { dice.below(MOST_GRANTED) } else { usize::MAX / 2 }, Relaxed);
    let limit = if has_limit { 1 + (dice.below(1 << 12) << dice.below(10)) } else { 0 };
    assert_eq!(vmo_set_memory_limit(limit as i64), 0);
    let (allocate, deallocate) = has_allocator.then_some((allocate as _, deallocate as _)).unzip();
    // SAFETY: the two act as `malloc` and `free` do.
    assert_eq!(unsafe { vmo_set_allocator(allocate, deallocate, null_mut()) }, 0);
    if let Err(payload) = catch_unwind(AssertUnwindSafe(|| recipe(dice))) {
        assert!(payload.is::<RanOut>());
    }
    assert_eq!(HELD.load(Relaxed), 0);
}

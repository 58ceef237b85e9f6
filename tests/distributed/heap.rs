//! An allocator that measures each thread's memory, and can refuse it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// Smaller requests may be for boxes and messages, which live on the library's headroom.
const LARGE: usize = 4096;

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
    /// The latest block. The library asks whether there is room by taking one and freeing it at once.
    static LATEST: Cell<usize> = const { Cell::new(0) };
    static REQUESTS: Cell<usize> = const { Cell::new(0) };
    static REFUSED: Cell<Option<usize>> = const { Cell::new(None) };
}

struct Metered;

fn grant(bytes: usize, old_bytes: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    if bytes >= LARGE
        && bytes > old_bytes
        && REFUSED.get() == Some(REQUESTS.replace(REQUESTS.get() + 1))
    {
        return std::ptr::null_mut();
    }
    PEAK.set(PEAK.get().max(HELD.get()));
    HELD.set(HELD.get() + bytes as isize - old_bytes as isize);
    let block = allocate();
    LATEST.set(if old_bytes == 0 { block.addr() } else { 0 });
    block
}

// SAFETY: it passes requests on to the system's allocator, or fails them.
unsafe impl GlobalAlloc for Metered {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are the same.
        grant(layout.size(), 0, || unsafe { System.alloc(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, old: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        grant(size, old.size(), || unsafe { System.realloc(block, old, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if LATEST.replace(0) != block.addr() {
            PEAK.set(PEAK.get().max(HELD.get()));
        }
        HELD.set(HELD.get() - layout.size() as isize);
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Metered = Metered;

#[derive(Clone, Copy, Debug)]
pub struct Usage {
    pub peak_bytes: usize,
    pub kept_bytes: isize,
    pub large_requests: usize,
}

/// Makes a call on this thread, and refuses its large request of that number, if one is given.
pub fn measure<T>(refused: Option<usize>, call: impl FnOnce() -> T) -> (T, Usage) {
    HELD.set(0);
    PEAK.set(0);
    REQUESTS.set(0);
    REFUSED.set(refused);
    let result = call();
    REFUSED.set(None);
    let peak_bytes = PEAK.get() as usize;
    (result, Usage { peak_bytes, kept_bytes: HELD.get(), large_requests: REQUESTS.get() })
}

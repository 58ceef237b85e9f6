//! Ends the program tidily when it cannot unwind: on a signal, or when memory runs out.
//!
//! The library reports exhausted memory as an error, but the standard library, the C library and
//! other crates abort. The allocator here only notes a refusal, since the library goes on after
//! some. The handler of the abort then knows its cause.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::{CString, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::exit_code::Code;

/// With less address space than this left, the C library cannot start a thread or grow its heap.
const PROBE_BYTES: usize = 2 << 20;

/// More stack than any command uses. A stack that cannot grow is a fault that names no cause.
const STACK_BYTES: usize = 256 << 10;

static WAS_REFUSED: AtomicBool = AtomicBool::new(false);

/// The temporary files, in a list that a signal handler can walk without a lock.
static STAGED: StagedLink = OnceLock::new();

type StagedLink = OnceLock<Box<Staged>>;

struct Staged {
    path: CString,
    next: StagedLink,
}

#[global_allocator]
static ALLOCATOR: NotingAllocator = NotingAllocator;

struct NotingAllocator;

#[inline(always)]
fn noted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        WAS_REFUSED.store(true, Relaxed);
    }
    block
}

// SAFETY: every call goes to the system's allocator as it came, and so does its result.
unsafe impl GlobalAlloc for NotingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` asks for.
        noted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        noted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        // SAFETY: as above, and `block` came from `System`.
        noted(unsafe { System.realloc(block, layout, bytes) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above, and `block` came from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Installs the handlers. A signal that the parent ignores, as `nohup` does, stays ignored.
#[inline(never)]
pub fn prepare() {
    let handler = on_signal as extern "C" fn(c_int) as libc::sighandler_t;
    for signal in [libc::SIGABRT, libc::SIGHUP, libc::SIGINT, libc::SIGTERM, libc::SIGXCPU] {
        // SAFETY: the handler takes no lock and allocates nothing.
        unsafe {
            if libc::signal(signal, handler) == libc::SIG_IGN {
                libc::signal(signal, libc::SIG_IGN);
            }
        }
    }
    // SAFETY: ignoring this signal makes a write past `ulimit -f` an ordinary error.
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
    std::hint::black_box(&mut [0u8; STACK_BYTES]);
}

/// Has this file deleted if the program ends suddenly.
pub fn remove_on_sudden_end(path: &Path) {
    let Ok(path) = CString::new(path.as_os_str().as_bytes()) else { return };
    let end = links().last().unwrap_or(&STAGED);
    end.get_or_init(|| Box::new(Staged { path, next: StagedLink::new() }));
}

fn links() -> impl Iterator<Item = &'static StagedLink> {
    std::iter::successors(Some(&STAGED), |link| Some(&link.get()?.next))
}

/// Whether an abort or a panic should be put down to memory.
pub fn is_memory_short() -> bool {
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANON);
    // SAFETY: a new mapping, which nothing uses; the program is about to end.
    let probe = || unsafe { libc::mmap(std::ptr::null_mut(), PROBE_BYTES, access, kind, -1, 0) };
    WAS_REFUSED.load(Relaxed) || probe() == libc::MAP_FAILED
}

extern "C" fn on_signal(signal: c_int) {
    for staged in links().filter_map(StagedLink::get) {
        // SAFETY: the name ends in a zero byte and is never freed.
        unsafe { libc::unlink(staged.path.as_ptr()) };
    }
    if signal == libc::SIGABRT && is_memory_short() {
        let message = "vmo: error: out of memory\n";
        // SAFETY: both calls are allowed in a handler, and the length is the message's own.
        unsafe {
            libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
            libc::_exit(Code::OutOfMemory as c_int);
        }
    }
    // SAFETY: both calls are allowed in a handler. The signal then takes its usual course.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}

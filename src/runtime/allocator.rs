//! Where a buffer's block comes from while memory is counted: the host's allocator, or Rust's.
//!
//! Each block remembers its [`BlockSource`], so the host may change its allocator at any time.

use std::alloc::{self, Layout};
use std::ffi::c_void;
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicPtr, Ordering};
use std::sync::{Mutex, PoisonError};

use super::limit::memory_limit;

/// A host's functions. They may be called on any thread, and promise no alignment.
#[derive(Clone, Copy)]
pub(crate) struct HostAllocator {
    pub(crate) allocate: unsafe extern "C" fn(usize, *mut c_void) -> *mut c_void,
    pub(crate) deallocate: unsafe extern "C" fn(*mut c_void, usize, *mut c_void),
    /// The exposed address of their last argument.
    pub(crate) data: usize,
}

pub(super) enum BlockSource {
    Global,
    Host(HostAllocator),
}

static HOST: AtomicPtr<BlockSource> = AtomicPtr::new(ptr::null_mut());

/// Makes new blocks come from the host's functions, or from Rust's allocator again.
///
/// # Safety
/// The functions must act as `malloc` and `free` do, for as long as any of their blocks lives.
pub(crate) unsafe fn set_allocator(host: Option<HostAllocator>) {
    let source = host.map_or(ptr::null(), |host| ptr::from_ref(kept(host)));
    HOST.store(source.cast_mut(), Ordering::Release);
}

/// A source lives for good, so that a block need not count references to it. Each is kept once.
fn kept(host: HostAllocator) -> &'static BlockSource {
    static SOURCES: Mutex<Vec<&BlockSource>> = Mutex::new(Vec::new());
    let key = |it: &HostAllocator| (it.allocate as usize, it.deallocate as usize, it.data);
    let is_same =
        |source: &&BlockSource| matches!(source, BlockSource::Host(it) if key(it) == key(&host));
    let mut sources = SOURCES.lock().unwrap_or_else(PoisonError::into_inner);
    sources.iter().copied().find(is_same).unwrap_or_else(|| {
        let source = &*Box::leak(Box::new(BlockSource::Host(host)));
        sources.push(source);
        source
    })
}

impl BlockSource {
    /// That of new blocks; none if memory is not being counted.
    #[inline]
    pub(super) fn current() -> Option<&'static Self> {
        // SAFETY: the pointer is null, or to a source that is never freed.
        let host = unsafe { HOST.load(Ordering::Acquire).as_ref() };
        host.or_else(|| (memory_limit() > 0).then_some(&Self::Global))
    }

    /// A block for a `layout` of at least one byte.
    pub(super) fn allocate(&self, layout: Layout, is_zeroed: bool) -> Option<NonNull<u8>> {
        assert!(layout.size() > 0);
        match self {
            // SAFETY: the size is not 0.
            Self::Global if is_zeroed => NonNull::new(unsafe { alloc::alloc_zeroed(layout) }),
            // SAFETY: as above.
            Self::Global => NonNull::new(unsafe { alloc::alloc(layout) }),
            Self::Host(host) => host.aligned_block(layout).inspect(|block| {
                // SAFETY: the block has this size.
                unsafe { block.write_bytes(0, if is_zeroed { layout.size() } else { 0 }) }
            }),
        }
    }

    /// # Safety
    /// The block must be one that this source gave for this layout.
    pub(super) unsafe fn deallocate(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller vouches for the block, before which a host's has its offset.
        unsafe {
            match self {
                Self::Global => alloc::dealloc(block, layout),
                Self::Host(host) => {
                    let start = block.sub(block.sub(1).read().into());
                    (host.deallocate)(start.cast(), padded(layout), host.data());
                }
            }
        }
    }
}

/// What a host is asked for: enough to move on to an aligned address, by at least one byte.
fn padded(layout: Layout) -> usize {
    layout.size() + layout.align()
}

impl HostAllocator {
    fn data(&self) -> *mut c_void {
        ptr::with_exposed_provenance_mut(self.data)
    }

    /// The byte before the block holds its distance from the start of what the host gave.
    fn aligned_block(&self, layout: Layout) -> Option<NonNull<u8>> {
        let alignment = u8::try_from(layout.align()).expect("no item is aligned to over 128 bytes");
        // SAFETY: `set_allocator` was promised a function that acts as `malloc` does.
        let start = NonNull::new(unsafe { (self.allocate)(padded(layout), self.data()) })?;
        let offset = alignment - (start.addr().get() % layout.align()) as u8;
        // SAFETY: the offset is from 1 to the alignment, which is the padding.
        unsafe {
            let block = start.cast::<u8>().add(offset.into());
            block.sub(1).write(offset);
            Some(block)
        }
    }
}

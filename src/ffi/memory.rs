//! The host's allocator, and its limit on memory.

use std::ffi::c_void;

use libc::size_t;

use super::arrays::{count, required};
use super::status::{guard, vmo_status};
use crate::runtime::{HostAllocator, set_allocator};
use crate::{memory_limit, set_memory_limit};

/// Returns a block of `bytes`, which is never 0, at any alignment; or NULL, which fails the call with
/// VMO_ERROR_OUT_OF_MEMORY.
pub type vmo_allocator =
    Option<unsafe extern "C" fn(bytes: size_t, data: *mut c_void) -> *mut c_void>;

/// Takes back a block, which is never NULL, with the size that was asked for.
pub type vmo_deallocator =
    Option<unsafe extern "C" fn(block: *mut c_void, bytes: size_t, data: *mut c_void)>;

/// Limits the bytes that vmo's arrays hold at once, over all calls and handles in this process. A
/// call that would need more returns VMO_ERROR_OUT_OF_MEMORY. 0 removes the limit, which starts as
/// VMO_MEMORY_LIMIT gives it. Handles that were made while there was none need not be counted.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_set_memory_limit(bytes: i64) -> vmo_status {
    guard(|| count("bytes", bytes).map(set_memory_limit))
}

/// That limit, in bytes; 0 if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_memory_limit() -> i64 {
    memory_limit() as i64
}

/// Makes vmo take its arrays from `allocator`, in all of this process. Two NULLs restore malloc. Both
/// functions get `data` as it is given here. Several threads may be in them at once, unless calls
/// have one thread and come one at a time. They must return, and must not call vmo.
///
/// The allocator may be changed at any time. Each block goes back to the one that it came from, which
/// must therefore work until the handles that were made or changed under it have been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_set_allocator(
    allocator: vmo_allocator,
    deallocator: vmo_deallocator,
    data: *mut c_void,
) -> vmo_status {
    guard(|| {
        let host = match (allocator, deallocator) {
            (None, None) => None,
            _ => Some(HostAllocator {
                allocate: required("allocator", allocator)?,
                deallocate: required("deallocator", deallocator)?,
                data: data.expose_provenance(),
            }),
        };
        set_allocator(host);
        Ok(())
    })
}

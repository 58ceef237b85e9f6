//! Asks the host's OpenMP runtime, if it has one, about the calling thread.
//!
//! The library links no runtime. It looks up the standard's own functions among those that the
//! process has loaded, afresh for each call, since a host may load or unload a runtime at any time.

use std::ffi::{CStr, c_int, c_void};

use super::affinity::Cpus;
use super::buffer;

/// Whether the caller is one of a team of several threads.
pub(super) fn is_in_parallel_region() -> bool {
    ask(c"omp_in_parallel").is_some_and(|answer| answer != 0)
}

/// The CPUs of all places, if the runtime has bound the caller to one of them. A runtime keeps its
/// places within the CPUs that the process had when the runtime started.
pub(super) fn places() -> Option<Cpus> {
    // A question about places starts a runtime that has been idle, so it is put only where the
    // environment asks for binding.
    let binds = |name| std::env::var(name).is_ok_and(|it| !it.eq_ignore_ascii_case("false"));
    if !["OMP_PROC_BIND", "OMP_PLACES", "GOMP_CPU_AFFINITY", "KMP_AFFINITY"].into_iter().any(binds)
    {
        return None;
    }
    let own = Cpus::of_thread()?;
    type Size = unsafe extern "C" fn(c_int) -> c_int;
    type List = unsafe extern "C" fn(c_int, *mut c_int);
    let (size, list) = (find(c"omp_get_place_num_procs")?, find(c"omp_get_place_proc_ids")?);
    // SAFETY: OpenMP 4.5 gives the two functions these types.
    let (size, list) = unsafe {
        (
            std::mem::transmute::<*mut c_void, Size>(size),
            std::mem::transmute::<*mut c_void, List>(list),
        )
    };
    let (mut all, mut is_bound) = (Cpus::NONE, false);
    for place in 0..ask(c"omp_get_num_places")? {
        // SAFETY: the place exists.
        let mut ids = buffer![0; usize::try_from(unsafe { size(place) }).ok()?];
        // SAFETY: the array has the length that the runtime has just given.
        unsafe { list(place, ids.as_mut_ptr()) };
        let mut cpus = Cpus::NONE;
        for id in ids {
            cpus.insert(id as usize);
            all.insert(id as usize);
        }
        is_bound |= cpus == own;
    }
    is_bound.then_some(all)
}

/// Calls one of the runtime's functions that take nothing and return an `int`.
fn ask(name: &CStr) -> Option<c_int> {
    type Query = unsafe extern "C" fn() -> c_int;
    // SAFETY: the standard gives each function that is asked for this type.
    find(name).map(|query| unsafe { std::mem::transmute::<*mut c_void, Query>(query)() })
}

#[cfg(unix)]
fn find(name: &CStr) -> Option<*mut c_void> {
    // SAFETY: the name ends with a zero.
    let address = unsafe { libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()) };
    if address.is_null() {
        // SAFETY: this only clears the message that the failed search has left for the host.
        unsafe { libc::dlerror() };
    }
    (!address.is_null()).then_some(address)
}

#[cfg(not(unix))]
fn find(_: &CStr) -> Option<*mut c_void> {
    None
}

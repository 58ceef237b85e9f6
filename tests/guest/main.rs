//! The library inside a host that it must never take down, through the C calls.
//!
//! With `VMO_FULL_SIZE` set, every shape is run at its full size under the preset that it names, or
//! else under all, on one thread and on two. Otherwise only the default preset is, in part, and the
//! rest get smaller sizes.

#![cfg(all(target_os = "linux", feature = "cli", feature = "lu"))]

mod calls;
#[path = "../common/mod.rs"]
mod common;
mod host;
mod measures;
mod samples;
mod shapes;
mod small_stack;
mod team;
mod tiny;
#[allow(dead_code)]
#[path = "../abi/tools.rs"]
mod tools;

//! The C interface. `cbindgen.toml` holds the rules that every call follows.
//!
//! # Safety
//! Every unsafe function here has the one contract that C gives it: a pointer is NULL, or is valid
//! for as many items as the call's documentation says. Only `arrays` follows such pointers; the
//! exports just hand theirs on, so they do not repeat the contract.

#![allow(non_camel_case_types, unsafe_op_in_unsafe_fn, clippy::too_many_arguments)]

/// Includes the `*_i64` twins that `build.rs` makes of a file's exports.
macro_rules! twins {
    ($file:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $file));
    };
}

// The header lists the calls in this order.
mod status;

mod arrays;

mod one_call;

mod options;

/// The index type of an export that also has a twin for 64-bit indices.
type Int = i32;

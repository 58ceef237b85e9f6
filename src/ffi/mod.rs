//! The C interface. `cbindgen.toml` holds the rules that every call follows.
//!
//! # Safety
//! Every unsafe function here has the one contract that C gives it: a pointer is NULL, or is valid
//! for as many items as the call's documentation says. The exports hand their pointers to
//! `arrays`, which checks and follows them, so they do not repeat the contract.

#![allow(non_camel_case_types, unsafe_op_in_unsafe_fn, clippy::too_many_arguments)]

/// Includes the `*_i64` twins that `make bindings` makes of a file's exports.
macro_rules! twins {
    ($file:literal) => {
        include!(concat!("twins/", $file));
    };
}

// The header lists the calls in this order.
mod status;

mod arrays;

mod widths;

mod values;

mod one_call;

mod options;

mod memory;

mod permutations;

mod matrices;

mod orderings;

mod layouts;

mod hypergraphs;

mod partitions;

mod graphs;

#[cfg(feature = "lu")]
mod solver;

/// cbindgen:ignore
mod ranks;

/// The index type of an export that also has a twin for 64-bit indices.
type Int = i32;

//! The matrices that the benchmarks and the tests share. docs/contributing.md describes the sets.

#![allow(dead_code, reason = "each program uses its own few")]

#[cfg(feature = "io")]
pub mod collection;
pub mod delaunay;
pub mod families;
pub mod generators;
mod lattice;

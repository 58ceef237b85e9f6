//! Orderings for sparse matrix-vector products.
//!
//! `stream` seeks the fastest product for the least work. `separated` dissects, for callers who want
//! the blocks themselves.

mod balance;
mod band;
mod bisect;
mod breadth_first;
mod candidate;
mod driver;
mod lengths;
mod locality;
mod max_adjacency;
mod separated;
mod stream;
mod vectors;

pub use driver::order_spmv;

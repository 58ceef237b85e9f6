//! Orderings for sparse matrix-vector products.
//!
//! `stream` seeks the fastest product for the least work. `separated` dissects, for callers who want
//! the blocks themselves.

mod driver;
mod separated;
mod stream;

pub use driver::order_spmv;

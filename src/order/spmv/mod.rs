//! Orderings for sparse matrix-vector products.

mod driver;
mod separated;
mod vectors;

pub use driver::order_spmv;

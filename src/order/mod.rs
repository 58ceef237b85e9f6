//! Orderings for Cholesky, LU and matrix-vector products.

mod spmv;
mod tree;
mod unsymmetric;

pub use spmv::*;
pub use tree::{Block, Ordering};
pub use unsymmetric::*;

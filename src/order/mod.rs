//! Orderings for Cholesky, LU and matrix-vector products: the drivers that compose the steps.

mod cholesky;
pub(crate) mod lu;
mod separator;
mod spmv;

pub(crate) use cholesky::Rows;
pub use cholesky::order_cholesky;
pub(crate) use cholesky::order_symmetric;
pub use lu::order_lu;
pub(crate) use separator::find_separator;
pub use spmv::order_spmv;

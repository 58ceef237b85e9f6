//! Orderings for Cholesky.

mod driver;
mod groups;
mod rows;

pub use driver::order_cholesky;
pub(crate) use driver::order_symmetric;
pub(crate) use rows::{Rows, bounded};

//! Orderings for LU.

mod bipartite;
mod candidates;
mod driver;
mod pivot_trial;

pub use driver::order_lu;
#[cfg(feature = "lu")]
pub(crate) use {candidates::Goal, driver::order_matched};

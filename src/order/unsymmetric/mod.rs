//! Orderings for LU.

mod assignment;
mod block_triangular;
mod driver;
mod fill_count;
mod heavy_edge;
mod hopcroft_karp;
mod markowitz;
mod matching;
mod max_product;
mod score_queue;

pub use driver::order_lu;
pub use matching::{Matching, match_diagonal};
#[cfg(feature = "lu")]
pub(crate) use {
    block_triangular::strong_components, driver::order_for_fronts, matching::Diagonal,
};

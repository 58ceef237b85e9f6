//! Matchings of rows with columns, and the block triangular form that they bring out.

mod assignment;
mod auction;
mod block_triangular;
mod costs;
mod diagonal;
mod heavy_edge;
mod hopcroft_karp;
mod max_product;
mod moduli;
mod shortest_path;

pub(crate) use block_triangular::Reduction;
#[cfg(feature = "lu")]
pub(crate) use block_triangular::strong_components;
pub(crate) use diagonal::Diagonal;
pub use diagonal::{Matching, match_diagonal};
pub(crate) use hopcroft_karp::Mates;

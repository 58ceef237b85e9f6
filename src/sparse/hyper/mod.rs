//! Hypergraphs, the five that a matrix has, and their coarsening.

mod hypergraph;
mod model;

pub use hypergraph::Hypergraph;
pub use model::Model;

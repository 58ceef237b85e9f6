//! Hypergraphs, the five that a matrix has, and their coarsening.

mod clustering;
mod contraction;
mod hypergraph;
mod matching;
mod model;
mod netlist;

pub(crate) use clustering::Rule;
pub(crate) use contraction::Merging;
pub use hypergraph::Hypergraph;
pub use model::Model;
pub(crate) use netlist::Netlist;

//! Hypergraphs, and the five that a matrix has.

mod hypergraph;
mod model;
mod netlist;

pub use hypergraph::Hypergraph;
pub use model::Model;
pub(crate) use netlist::Netlist;

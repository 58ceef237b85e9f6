//! Layouts of hypergraphs, and of matrices under each of their models.

mod models;
mod springs;

pub(crate) use models::lay_out_netlist;
pub use models::{lay_out, lay_out_hypergraph};

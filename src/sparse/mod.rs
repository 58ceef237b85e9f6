//! Matrices, graphs, hypergraphs, permutations and layouts: the data that every algorithm shares.

mod components;
mod digraph;
mod fingerprint;
mod graph;
mod hyper;
mod index;
mod layout;
mod lists;
mod matrix;
mod permutation;
mod rearrange;
#[cfg(test)]
pub(crate) mod samples;
mod symmetry;

pub(crate) use components::{Components, DisjointSets};
pub(crate) use digraph::Digraph;
pub(crate) use fingerprint::edge_fingerprint;
pub(crate) use graph::Graph;
pub(crate) use hyper::Netlist;
pub use hyper::{Hypergraph, Model};
pub(crate) use index::{
    AdjacencyArrays, NONE, check_dimension, read_amounts, read_indices, read_lists,
    read_one_amount_each, read_pointers,
};
pub use index::{Index, MAX_DIMENSION};
pub use layout::Layout;
pub(crate) use lists::{Lists, gather, places_in};
pub use matrix::{Matrix, Values};
pub use permutation::Permutation;

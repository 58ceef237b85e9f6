//! Partitions of hypergraphs, graphs, meshes and matrices into any number of balanced parts.
//!
//! ```
//! use vmo::{Hypergraph, Options, partition::partition};
//!
//! // Two nets of three vertices, and one that ties them together.
//! let hypergraph = Hypergraph::from_nets(6, 3, &[0, 3, 6, 8], &[0, 1, 2, 3, 4, 5, 2, 3])?;
//! let halves = partition(&hypergraph, 2, &Options::default())?;
//! assert!(halves.is_balanced());
//! assert_eq!(halves.volume(), 1);
//! # Ok::<(), vmo::Error>(())
//! ```

mod given_separator;
mod graph;
mod halving;
mod heap;
mod hyper;
mod measure;
mod mesh;
mod packing;
mod presets;
mod shares;
mod subdomains;

pub(crate) use given_separator::refine_separator;
pub(crate) use graph::Request;
pub use graph::{WeightedGraph, partition_graph, partition_graph_by_shares};
pub use hyper::{Partitioner, partition, partition_by_shares};
pub use measure::Partition;
pub use mesh::{Mesh, MeshGraph};
pub(crate) use subdomains::{order_by_parts, order_subdomains};

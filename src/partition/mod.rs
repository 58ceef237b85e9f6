//! Partitions of hypergraphs, graphs and matrices into any number of balanced parts.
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

mod bisection;
mod clusters;
mod effort;
mod fm;
mod heap;
mod local_search;
mod measure;
mod multilevel;
mod packing;
mod partitioner;
mod rebalance;
mod recursion;
mod shares;
mod spread;

pub use measure::Partition;
pub use partitioner::{Partitioner, partition, partition_by_shares};

//! Partitions of hypergraphs. `partitioner` has the public calls, and `multilevel` is the driver.
//!
//! A net is a set of vertices, its pins. With λ(e) the number of parts that net e has pins in, the
//! objective is either the connectivity, the sum of cost(e) (λ(e) - 1), or the cut, the cost of the
//! nets with λ(e) > 1. A move's gain is by how much it lowers the objective.

mod bisection;
mod fm;
mod kmeans;
mod kway;
mod local_search;
mod multilevel;
mod partitioner;
mod rebalance;
mod recursion;

pub(super) use kway::{GainScratch, KWayPartition};
pub use partitioner::{Partitioner, partition, partition_by_shares};

//! Partitions of graphs: one coarsening, recursive bisection of a coarse level, and refinement of all
//! parts together on the way back. `multilevel` is the driver.

mod assignment;
mod bisection;
mod calls;
mod contacts;
mod fm;
mod input;
mod level;
mod local_search;
mod multilevel;
mod pieces;
mod rebalance;
mod recursion;
mod rules;
mod volume;

pub(crate) use calls::Request;
pub use calls::{partition_graph, partition_graph_by_shares};
pub use input::WeightedGraph;

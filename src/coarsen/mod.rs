//! All matching, clustering and contraction of graphs and hypergraphs.
//!
//! A graph is contracted along its edges (`graph`), or by merging twins, which loses nothing
//! (`compress`). A hypergraph is contracted along its nets, which first have to be rated: for the
//! layout by a matching (`net_matching`), and for partitions by clusters of bounded weight
//! (`net_clustering`), since their refinement must still be able to balance the parts.

mod compress;
mod graph;
mod growth;
mod hierarchy;
mod levels;
mod net_clustering;
mod net_contraction;
mod net_matching;
mod renumber;
mod twins;

pub(crate) use compress::Compressed;
pub(crate) use graph::{clump, coarsen};
pub(crate) use growth::ClusterGrowth;
pub(crate) use hierarchy::{Hierarchy, Levels, coarse_points};
pub(crate) use levels::{CoarseLevel, coarse_levels};
pub(crate) use net_clustering::WeightPenalty;
pub(crate) use net_contraction::Merging;

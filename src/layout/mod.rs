//! Force-directed layout in four dimensions, and k-means on the result.

mod charge_tree;
mod descent;
pub(crate) mod kmeans;
mod level;
mod multilevel;
mod nets;

pub use kmeans::{Clustering, kmeans};
pub(crate) use level::{Level, means};
pub(crate) use multilevel::{
    lay_out_components, lay_out_connected, lay_out_levels, levels_for_layout,
};
pub(crate) use nets::lay_out_netlist;
pub use nets::{lay_out, lay_out_hypergraph};

pub(crate) use crate::presets::LayoutSettings;

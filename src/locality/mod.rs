//! Orders that keep the reads of a matrix-vector product in cache, and the models that judge them.

pub(crate) mod band;
mod breadth_first;
mod cache;
mod candidate;
mod lengths;
mod max_adjacency;
mod vectors;

pub(crate) use band::LEAF_COLUMNS;
pub(crate) use breadth_first::breadth_first;
pub(crate) use candidate::ProductOrder;
pub(crate) use lengths::group_by_length;
pub(crate) use max_adjacency::max_adjacency;

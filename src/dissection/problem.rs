//! What a dissection is given.

use crate::kernels::Point;
use crate::sparse::Graph;

/// A graph to dissect. Each of the slices is empty, or has an item for every vertex.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub(crate) graph: &'a Graph,
    /// Where the vertices lie. Without them, each component is laid out when it is to be split.
    pub(crate) points: &'a [Point],
    /// Whether the points are the caller's, and so may say little about the graph.
    pub(crate) are_supplied: bool,
    /// The neighbour that each vertex must stay with, or `NONE`. Only the plane rule heeds them.
    pub(crate) mates: &'a [u32],
    /// The vertices that make up the root's separator, in a halo round the rest.
    pub(crate) pinned: &'a [bool],
    /// Whether the graph is known to be connected and numbered breadth first.
    pub(crate) is_one_piece: bool,
    /// The share of the call's progress that this is.
    pub(crate) share: f64,
}

impl<'a> Problem<'a> {
    pub(crate) fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            points: &[],
            are_supplied: false,
            mates: &[],
            pinned: &[],
            is_one_piece: false,
            share: 1.0,
        }
    }
}

//! The ever coarser levels of a graph or a hypergraph, which the layout and the separators share.

use crate::runtime::{Buffer, poll};

/// A coarse graph, and the vertex of it that each vertex of the level before becomes.
pub(crate) struct CoarseLevel<G> {
    pub(crate) graph: G,
    pub(crate) labels: Buffer<u32>,
}

/// Applies `shrink` until a level has at most `coarsest` vertices, or keeps over 95% of them.
pub(crate) fn coarse_levels<G>(
    finest: &G,
    size: impl Fn(&G) -> usize,
    coarsest: usize,
    mut shrink: impl FnMut(&G) -> (G, Buffer<u32>),
) -> Buffer<CoarseLevel<G>> {
    let mut levels: Buffer<CoarseLevel<G>> = Buffer::new();
    loop {
        let fine = levels.last().map_or(finest, |level| &level.graph);
        if size(fine) <= coarsest {
            return levels;
        }
        poll();
        let (graph, labels) = shrink(fine);
        if 20 * size(&graph) > 19 * size(fine) {
            return levels;
        }
        levels.push(CoarseLevel { graph, labels });
    }
}

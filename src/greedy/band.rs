//! Recognises a full band, which needs no search for an ordering.
//!
//! Eliminate the vertices from the last to the first. Row v of L then has no entries beyond its
//! highest neighbour, so the sum of those distances, the envelope, bounds the factor from above
//! (George and Liu, "Computer Solution of Large Sparse Positive Definite Systems", chapter 4). If the
//! graph is numbered breadth first, this is the reverse Cuthill-McKee order.

use crate::runtime::poll_at;
use crate::sparse::Graph;

/// A band is full when its envelope has at most this many places for each of its edges.
const FULL: f64 = 1.01;

/// Whether the envelope is hardly more than the edges. On most other graphs this stops early.
pub(crate) fn is_full_band(graph: &Graph) -> bool {
    let (most, mut envelope) = ((FULL * graph.adjacency.items.len() as f64 / 2.0) as usize, 0);
    graph.adjacency.iter().enumerate().all(|(vertex, neighbours)| {
        poll_at(vertex);
        let highest = neighbours.iter().copied().max().unwrap_or(0);
        envelope += (highest as usize).saturating_sub(vertex);
        envelope <= most
    })
}

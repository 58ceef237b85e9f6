//! Recognises bands, which are best swept from end to end.
//!
//! Eliminate the vertices from the last to the first. Row v of L then has no entries beyond its
//! highest neighbour, so the sum of those distances, the envelope, bounds the factor from above
//! (George and Liu, "Computer Solution of Large Sparse Positive Definite Systems", chapter 4). If the
//! graph is numbered breadth first, this is the reverse Cuthill-McKee order.

use crate::runtime::poll_at;
use crate::sparse::Graph;

/// A band is full when its envelope has at most this many places for each of its edges.
const FULL: f64 = 1.01;

/// The vertices that are looked at for the share that lies in bands.
const SAMPLE: usize = 256;

/// About the share of the vertices that the breadth-first search found within twice their degree of
/// places after their first neighbour. That distance is the width of the search, which in a mesh
/// grows with its size.
pub(crate) fn share_in_bands(graph: &Graph) -> f64 {
    let sample = (0..graph.len()).step_by((graph.len() / SAMPLE) | 1);
    let is_narrow = |&vertex: &usize| {
        let lowest = graph.neighbours(vertex).iter().min();
        lowest.is_some_and(|&lowest| vertex <= lowest as usize + 2 * graph.degree(vertex))
    };
    sample.clone().filter(is_narrow).count() as f64 / sample.len().max(1) as f64
}

/// Whether the envelope is hardly more than the edges. On most other graphs this stops early.
pub(crate) fn is_full_band(graph: &Graph) -> bool {
    let (most, mut envelope) = ((FULL * graph.adjacency.items.len() as f64 / 2.0) as usize, 0);
    (0..graph.len()).all(|vertex| {
        poll_at(vertex);
        let highest = graph.neighbours(vertex).iter().copied().max().unwrap_or(0);
        envelope += (highest as usize).saturating_sub(vertex);
        envelope <= most
    })
}

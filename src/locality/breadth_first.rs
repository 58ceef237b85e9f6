//! Breadth-first order (after Cuthill and McKee), under which a mesh reads x in three streams.

use crate::error::Result;
use crate::kernels::prefetch;
use crate::runtime::{Buffer, Context, buffer};
use crate::sparse::Matrix;

/// Vertices that a search places between two checks for cancellation.
pub(crate) const CHECK_INTERVAL: usize = 1 << 14;
/// How many vertices ahead a search asks for memory.
pub(crate) const LOOKAHEAD: usize = 8;

/// A search does not go on through a vertex with more neighbours than the root of the size and
/// than this many times the mean. It would come out everywhere at once.
const DENSE_OVER_MEAN: usize = 16;

/// The vertices of a symmetric pattern, one component after another. Each search starts from the
/// first of `roots` that is not yet reached; they must include every vertex.
pub(crate) fn breadth_first(
    graph: &Matrix<'_>,
    roots: impl Iterator<Item = u32>,
    context: &Context,
) -> Result<Buffer<u32>> {
    let (offsets, items) = (graph.row_ptr(), graph.col_idx());
    // The spare place takes the writes for neighbours that were already reached.
    let (mut order, mut is_reached) = (buffer![0; graph.rows() + 1], buffer![false; graph.rows()]);
    let (mut head, mut len) = (0, 0);
    let longest = graph.rows().isqrt().max(DENSE_OVER_MEAN * items.len() / graph.rows().max(1));
    for root in roots {
        if std::mem::replace(&mut is_reached[root as usize], true) {
            continue;
        }
        order[len] = root;
        len += 1;
        while head < len {
            if head % CHECK_INTERVAL == 0 {
                context.check()?;
            }
            if let Some(&ahead) = order[..len].get(head + 2 * LOOKAHEAD) {
                prefetch(offsets, ahead as usize);
            }
            if let Some(&ahead) = order[..len].get(head + LOOKAHEAD) {
                prefetch(items, offsets[ahead as usize]);
                prefetch(items, offsets[ahead as usize + 1]);
            }
            let neighbours = graph.row(order[head] as usize);
            for &neighbour in if neighbours.len() > longest { &[] } else { neighbours } {
                order[len] = neighbour;
                len += usize::from(!std::mem::replace(&mut is_reached[neighbour as usize], true));
            }
            head += 1;
        }
    }
    order.truncate(len);
    Ok(order)
}

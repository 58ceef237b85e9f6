//! Breadth-first order (after Cuthill and McKee, 1969), under which a mesh reads x in three streams:
//! the level before a row's, its own, and the next. It takes time linear in the entries.
//!
//! With more than two threads, tasks read the rows of a long queue and drop the neighbours that have
//! been reached. One thread appends the rest in order, so the result is that of a plain search.

use crate::error::Result;
use crate::kernels::prefetch;
use crate::runtime::{Buffer, Context, buffer, par};
use crate::sparse::Matrix;

/// Vertices that a search places between two checks for cancellation.
pub(super) const CHECK_INTERVAL: usize = 1 << 14;
/// How many vertices ahead a search asks for memory.
const LOOK_AHEAD: usize = 8;
/// The entries of the queue that one task reads: enough to hide the cost of stealing it.
const ENTRIES_PER_TASK: usize = 2048;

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
    let mut search = Search {
        order: buffer![0; graph.rows() + 1],
        len: 0,
        is_reached: buffer![false; graph.rows()],
    };
    let longest = graph.rows().isqrt().max(DENSE_OVER_MEAN * graph.entries() / graph.rows().max(1));
    let rows_per_task = (ENTRIES_PER_TASK * graph.rows() / graph.entries().max(1)).max(1);
    let widest_serial = if par::threads() > 2 { 4 * rows_per_task } else { usize::MAX };
    let mut head = 0;
    for root in roots {
        search.visit(&[root]);
        while head < search.len {
            let queue = &search.order[head..search.len];
            if head % CHECK_INTERVAL == 0 || queue.len() > widest_serial {
                context.check()?;
            }
            if queue.len() <= widest_serial {
                search.visit(neighbours_of_first(graph, queue, longest));
                head += 1;
                continue;
            }
            let unseen = par::map_ranges(queue.len(), rows_per_task, |range| {
                let around = range.flat_map(|at| neighbours_of_first(graph, &queue[at..], longest));
                let mut unseen = Buffer::with_capacity(ENTRIES_PER_TASK);
                around
                    .filter(|&&it| !search.is_reached[it as usize])
                    .for_each(|&it| unseen.push(it));
                unseen
            });
            head = search.len;
            unseen.iter().for_each(|vertices| search.visit(vertices));
        }
    }
    debug_assert_eq!(search.len, graph.rows(), "the roots include every vertex");
    search.order.truncate(search.len);
    Ok(search.order)
}

struct Search {
    /// The `len` vertices that have been reached, and room for the rest and one more.
    order: Buffer<u32>,
    len: usize,
    is_reached: Buffer<bool>,
}

impl Search {
    /// Appends those of `vertices` that are new, without a branch.
    #[inline(always)]
    fn visit(&mut self, vertices: &[u32]) {
        let (order, is_reached, mut len) =
            (&mut self.order[..], &mut self.is_reached[..], self.len);
        for &vertex in vertices {
            order[len] = vertex;
            len += usize::from(!std::mem::replace(&mut is_reached[vertex as usize], true));
        }
        self.len = len;
    }
}

/// The neighbours of the first vertex of `queue`, or none if it has more than `longest`. It asks for
/// the memory of later ones.
#[inline(always)]
fn neighbours_of_first<'a>(graph: &'a Matrix<'_>, queue: &[u32], longest: usize) -> &'a [u32] {
    let (offsets, items) = (graph.row_ptr(), graph.col_idx());
    if let Some(&ahead) = queue.get(2 * LOOK_AHEAD) {
        prefetch(offsets, ahead as usize);
    }
    if let Some(&ahead) = queue.get(LOOK_AHEAD) {
        prefetch(items, offsets[ahead as usize]);
        prefetch(items, offsets[ahead as usize + 1]);
    }
    let neighbours = graph.row(queue[0] as usize);
    if neighbours.len() > longest { &[] } else { neighbours }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;
    use crate::sparse::samples;

    #[test]
    fn threads_do_not_change_the_order() {
        const LEN: usize = 40_000;
        let mut random = Random::new(1);
        let mut vertex = || random.below(LEN) as u32;
        let edges: Vec<_> = (0..2 * LEN).map(|_| (vertex(), vertex())).collect();
        let graph = Matrix::from_lists(LEN, samples::from_edges(LEN, &edges).adjacency);
        let mut order = par::same_on_any_threads(|| {
            breadth_first(&graph, 0..LEN as u32, &Context::new(None)).unwrap()
        });
        order.sort_unstable();
        assert!(order.into_iter().eq(0..LEN as u32));
    }
}

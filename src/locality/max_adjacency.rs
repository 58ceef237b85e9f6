//! Maximum adjacency order, for graphs with hubs and long links.
//!
//! Breadth-first search follows every long link at once, and is soon everywhere. Here the next vertex
//! is one with the largest share of its neighbours placed, so a single link leads nowhere and a
//! community is finished before the next begins. This is Tarjan and Yannakakis's maximum cardinality
//! search (SIAM J. Comput. 13, 1984) with shares for counts. A stack for each grade of share makes its
//! time linear in the entries.

use super::breadth_first::CHECK_INTERVAL;
use crate::error::Result;
use crate::kernels::prefetch;
use crate::runtime::{Buffer, Context, par};
use crate::sparse::Matrix;

/// Shares are told apart to one part in this many.
const GRADES: usize = 16;
/// The score that stands for a share of 1.
const FULL: usize = 240;
/// Vertices taken from the queue together, so that their cache misses overlap.
const BATCH: usize = 16;
/// Added to every degree, so that one neighbour of one counts for less than five of five.
const UNSEEN_NEIGHBOURS: usize = 2;

/// A vertex's share of placed neighbours, and what one more adds: nothing, once it is placed itself.
#[derive(Clone, Copy, bytemuck::Zeroable)]
struct Share {
    score: u8,
    step: u8,
}

/// The vertices of a symmetric pattern. Hubs belong to no one community; they come first, by falling
/// degree, so that the most used share cache lines.
pub(crate) fn max_adjacency(
    graph: &Matrix<'_>,
    is_hub: impl Fn(usize) -> bool + Sync,
    context: &Context,
) -> Result<Buffer<u32>> {
    let (len, degree) = (graph.rows(), |vertex: usize| graph.row(vertex).len());
    let mut order = par::select(len, &is_hub);
    order.sort_by_key(|&hub| std::cmp::Reverse(degree(hub as usize)));
    order.reserve(len - order.len());
    let mut shares = par::tabulate(len, |vertex| {
        let step =
            if is_hub(vertex) { 0 } else { (FULL / (degree(vertex) + UNSEEN_NEIGHBOURS)).max(1) };
        Share { score: 0, step: step as u8 }
    });
    let mut stacks: [Buffer<u32>; GRADES] = Default::default();
    let (mut root, mut next_check) = (0, 0);
    while order.len() < len {
        if order.len() >= next_check {
            context.check()?;
            next_check = order.len() + CHECK_INTERVAL;
        }
        let start = order.len();
        for stack in stacks.iter_mut().rev() {
            while order.len() < start + BATCH
                && let Some(vertex) = stack.pop()
            {
                if std::mem::take(&mut shares[vertex as usize].step) != 0 {
                    prefetch(graph.col_idx(), graph.row_ptr()[vertex as usize]);
                    order.push(vertex);
                }
            }
        }
        if order.len() == start {
            root += shares[root..].iter().take_while(|share| share.step == 0).count();
            shares[root].step = 0;
            order.push(root as u32);
        }
        for &vertex in &order[start..] {
            graph.row(vertex as usize).iter().for_each(|&next| prefetch(&shares, next as usize));
        }
        for &vertex in &order[start..] {
            for &neighbour in graph.row(vertex as usize) {
                let share = &mut shares[neighbour as usize];
                let before = usize::from(share.score) * GRADES / 256;
                share.score = share.score.saturating_add(share.step);
                let grade = usize::from(share.score) * GRADES / 256;
                if grade > before {
                    stacks[grade].push(neighbour);
                }
            }
        }
    }
    Ok(order)
}

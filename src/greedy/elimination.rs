//! Greedy orderings of a graph of any size: approximate minimum degree, and approximate minimum fill.
//!
//! Both eliminate the variable of least [`Score`] from a quotient graph, and so count their own
//! factor exactly as they go.
//!
//! The bound on the time is O(n m) (Heggernes, Eisenstat, Kumfert and Pothen, ICASE 2001-42). In practice
//! it reads 3 to 10 list items for each edge, and up to 50 on a graph with many hubs.

use super::quotient::QuotientGraph;
use super::score::Score;
use crate::error::Result;
use crate::runtime::{Buffer, Context};
use crate::sparse::Lists;
use crate::symbolic::Cost;

/// List items read between two looks at the running count and at the context.
const CHECK_INTERVAL: u64 = 1 << 12;

/// An order of some vertices, and the cost of their columns.
#[derive(Clone, Debug)]
pub(crate) struct Elimination {
    pub(crate) order: Buffer<u32>,
    pub(crate) cost: Cost,
    /// About how many list items it read.
    pub(crate) work: u64,
}

/// Where an elimination gives up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    /// The cost of columns that come before it, from which it counts on.
    pub(crate) earlier: Cost,
    /// The [`Cost::merit`] that it must stay below.
    pub(crate) merit: f64,
}

impl Limit {
    pub(crate) fn at(merit: f64) -> Self {
        Self { earlier: Cost::default(), merit }
    }
}

/// Orders vertices `0..inner`; the others, the halo, stay. The first `forced`, of which no two are
/// neighbours, go first. Weights are positive, and their sum fits an `i32`.
///
/// It stops as soon as it reaches its `limit`, and then gives the count so far.
pub(crate) fn eliminate(
    adjacency: Lists,
    weights: &[u32],
    [forced, inner]: [usize; 2],
    score: Score,
    limit: Limit,
    context: &Context,
) -> Result<Result<Elimination, Cost>> {
    let mut graph = QuotientGraph::new(adjacency, weights, inner, score);
    graph.cost = limit.earlier;
    let (mut forced, mut next_check) = (0..forced as u32, CHECK_INTERVAL);
    while let Some(pivot) = graph.next_pivot(forced.next()) {
        graph.eliminate(pivot);
        if graph.work > next_check {
            next_check = graph.work + CHECK_INTERVAL;
            context.check()?;
            if graph.cost.merit() >= limit.merit {
                break;
            }
        }
    }
    debug_assert!(graph.cost.merit() >= limit.merit || graph.order.len() == inner);
    let QuotientGraph { order, cost, work, .. } = graph;
    Ok(if cost.merit() < limit.merit { Ok(Elimination { order, cost, work }) } else { Err(cost) })
}

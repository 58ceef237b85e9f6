//! Lightens a caller's vertex separator. The caller says to which sides each vertex may leave it.
//!
//! Each pass moves separator vertices to one side only, the best gain first, and their neighbours on
//! the other side take their place. It keeps the lightest separator that it saw (Ashcraft and Liu,
//! "A Partition Improvement Algorithm for Generalized Nested Dissection"). A vertex enters and leaves
//! the separator at most once in a pass, which therefore costs O(m log n).

use super::heap::Heap;
use crate::error::{Error, Result, check_length};
use crate::options::Options;
use crate::runtime::{Buffer, Pace, ToBuffer, buffer};
use crate::separator::Side;
use crate::sparse::{Graph, Matrix};

/// The most passes to each side.
const ROUNDS: usize = 5;

struct SeparatorRefinement<'a> {
    graph: Graph,
    sides: &'a mut [Side],
    /// The weights of the two sides and of the separator.
    weights: [i64; 3],
    /// The most that a side may weigh.
    limit: i64,
    /// By how much the separator gets lighter when each of its vertices moves.
    gains: Buffer<i64>,
    queue: Heap,
    pace: Pace,
}

/// `may_go(vertex, side)` says whether a vertex may leave the separator for that side. No side grows
/// past the heavier one by more than the options' imbalance. It reads their vertex weights too.
pub(crate) fn refine_separator(
    matrix: &Matrix<'_>,
    sides: &mut [Side],
    may_go: impl Fn(usize, Side) -> bool + Send,
    options: &Options,
) -> Result<()> {
    options.run(matrix.work(), move |_| {
        let mut graph = Graph::symmetric(matrix);
        if let Some(weights) = &options.vertex_weights {
            check_length("vertex_weights", weights.len(), graph.len(), "rows")?;
            graph.weights = weights.to_buffer();
        }
        if let Some((vertex, other)) = crossing_edge(&graph, sides) {
            let fault = "are on the two sides, but an entry joins their rows";
            return Err(Error::argument(format!("side[{vertex}] and side[{other}] {fault}")));
        }
        let weights = side_weights(&graph, sides);
        let limit = ((1.0 + options.imbalance) * weights[0].max(weights[1]) as f64) as i64;
        let (gains, queue) = (buffer![0; graph.len()], Heap::new(graph.len()));
        let mut state = SeparatorRefinement {
            graph,
            sides,
            weights,
            limit,
            gains,
            queue,
            pace: Pace::default(),
        };
        let mut order = [Side::Left, Side::Right];
        order.rotate_left(usize::from(weights[1] < weights[0]));
        for _ in 0..ROUNDS {
            let before = state.weights[2];
            state.pass(order[0], order[1], &may_go);
            state.pass(order[1], order[0], &may_go);
            if state.weights[2] == before {
                break;
            }
        }
        debug_assert_eq!(crossing_edge(&state.graph, state.sides), None);
        debug_assert_eq!(side_weights(&state.graph, state.sides), state.weights);
        Ok(())
    })
}

/// An edge from the left side to the right, if `sides` is no separator.
fn crossing_edge(graph: &Graph, sides: &[Side]) -> Option<(usize, u32)> {
    (0..sides.len()).filter(|&vertex| sides[vertex] == Side::Left).find_map(|vertex| {
        let mut others = graph.neighbours(vertex).iter();
        others.find(|&&other| sides[other as usize] == Side::Right).map(|&other| (vertex, other))
    })
}

fn side_weights(graph: &Graph, sides: &[Side]) -> [i64; 3] {
    let mut sums = [0; 3];
    sides.iter().zip(&graph.weights).for_each(|(&side, &it)| sums[side as usize] += i64::from(it));
    sums
}

impl SeparatorRefinement<'_> {
    fn put(&mut self, vertex: usize, side: Side) -> (usize, Side) {
        let old = std::mem::replace(&mut self.sides[vertex], side);
        self.weights[old as usize] -= i64::from(self.graph.weights[vertex]);
        self.weights[side as usize] += i64::from(self.graph.weights[vertex]);
        (vertex, old)
    }

    fn enqueue(&mut self, vertex: usize, from: Side) {
        let weight = |vertex: usize| i64::from(self.graph.weights[vertex]);
        let others = self.graph.neighbours(vertex).iter().map(|&other| other as usize);
        let pulled: i64 = others.filter(|&other| self.sides[other] == from).map(weight).sum();
        self.gains[vertex] = weight(vertex) - pulled;
        self.queue.set(vertex as u32, self.gains[vertex] as f32);
        self.pace.step(self.graph.degree(vertex));
    }

    fn pass(&mut self, to: Side, from: Side, may_go: &impl Fn(usize, Side) -> bool) {
        let mut patience = 1;
        for vertex in 0..self.sides.len() {
            if self.sides[vertex] == Side::Separator && may_go(vertex, to) {
                self.enqueue(vertex, from);
                patience += 1;
            }
        }
        let score = |weights: [i64; 3]| (weights[2], weights[0].abs_diff(weights[1]));
        let (mut best, mut changes, mut fruitless) = (score(self.weights), Buffer::new(), 0);
        while let Some(vertex) = self.queue.pop().filter(|_| fruitless < patience) {
            let vertex = vertex as usize;
            if self.weights[to as usize] + i64::from(self.graph.weights[vertex]) > self.limit {
                continue;
            }
            changes.push(self.put(vertex, to));
            for edge in self.graph.adjacency.span(vertex) {
                let pulled = self.graph.adjacency.items[edge] as usize;
                if self.sides[pulled] != from {
                    continue;
                }
                changes.push(self.put(pulled, Side::Separator));
                self.pace.step(self.graph.degree(pulled));
                for &other in self.graph.neighbours(pulled) {
                    if self.queue.contains(other) {
                        self.gains[other as usize] += i64::from(self.graph.weights[pulled]);
                        self.queue.set(other, self.gains[other as usize] as f32);
                    }
                }
                if may_go(pulled, to) {
                    self.enqueue(pulled, from);
                }
            }
            fruitless += 1;
            if score(self.weights) < best {
                (best, fruitless) = (score(self.weights), 0);
                changes.clear();
            }
        }
        for (vertex, side) in changes.into_iter().rev() {
            self.put(vertex, side);
        }
        self.queue.clear();
    }
}

//! The shortest alternating path from a free row to a free column, by Dijkstra's algorithm.
//!
//! An entry leads from its row to its column at its reduced cost, and a matched column leads to its
//! row at no cost. The search stops at the distance of the nearest free column, so it takes
//! O(e log e) time for the e entries that are nearer.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::costs::allowed;
use super::hopcroft_karp::Mates;
use crate::kernels::prefetch;
use crate::runtime::{Buffer, buffer, collections::push_onto, poll_at};
use crate::sparse::{Matrix, NONE};

/// The distance of a column that the search has not reached.
pub(super) const FAR: i64 = i64::MAX;

/// The graph that is searched. An entry's length is its cost less its row's and its column's prices.
pub(super) struct ReducedCosts<'a> {
    pub(super) matrix: &'a Matrix<'a>,
    pub(super) costs: &'a [i32],
    pub(super) mates: &'a Mates,
    pub(super) row_prices: &'a [i64],
    pub(super) col_prices: &'a [i64],
    /// The columns that are left out. It may be empty.
    pub(super) is_dead: &'a [bool],
}

/// What one search has found.
#[derive(Default)]
pub(super) struct PathTree {
    /// Columns and their distances, which are exact where they are below `length`.
    pub(super) reached: Buffer<(u32, i64)>,
    /// The entries of the path that are not matched. Empty if no free column is in reach.
    pub(super) path: Buffer<(u32, u32)>,
    pub(super) length: i64,
    /// False if the search met its limit. Nothing else holds then.
    pub(super) is_complete: bool,
}

/// The scratch space of a search.
#[derive(Default)]
pub(super) struct PathSearch {
    distances: Buffer<i64>,
    /// The row from which each column was reached.
    via: Buffer<u32>,
    /// Columns as near as the one being settled. Most are, and they need no heap.
    level: Buffer<u32>,
    farther: BinaryHeap<Reverse<(i64, u32)>>,
}

impl PathSearch {
    /// Searches from the row `start`, and gives up when it has reached more than `limit` columns.
    pub(super) fn grow(
        &mut self,
        graph: &ReducedCosts<'_>,
        start: u32,
        limit: usize,
        tree: &mut PathTree,
    ) {
        let ReducedCosts { matrix, costs, mates, row_prices, col_prices, is_dead } = *graph;
        if self.distances.is_empty() {
            (self.distances, self.via) = (buffer![FAR; matrix.cols()], buffer![0; matrix.cols()]);
        }
        let (reached, mut end, mut length) = (&mut tree.reached, NONE, FAR);
        let (mut row, mut distance, mut head, mut settled) = (start, 0, 0, 0);
        reached.clear();
        while distance < length && reached.len() <= limit {
            poll_at(settled);
            settled += 1;
            let base = distance - row_prices[row as usize];
            self.look_ahead(graph, row, head);
            for (col, cost) in allowed(matrix, costs, row as usize) {
                let onward = base + cost - col_prices[col as usize];
                let known = &mut self.distances[col as usize];
                if onward >= length.min(*known) || is_dead.get(col as usize) == Some(&true) {
                    continue;
                }
                debug_assert!(onward >= distance, "no reduced cost is negative");
                if std::mem::replace(known, onward) == FAR {
                    reached.push((col, onward));
                }
                self.via[col as usize] = row;
                let mate = mates.row_of_col[col as usize];
                prefetch(matrix.row_ptr(), mate as usize);
                prefetch(row_prices, mate as usize);
                if mate == NONE {
                    (end, length) = (col, onward);
                } else if onward == distance {
                    self.level.push(col);
                } else {
                    push_onto(&mut self.farther, Reverse((onward, col)));
                }
            }
            let col = self.level.get(head).copied().inspect(|_| head += 1);
            let Some(col) = col.or_else(|| self.pop_farther()) else { break };
            (row, distance) = (mates.row_of_col[col as usize], self.distances[col as usize]);
        }
        (tree.length, tree.is_complete) = (length, reached.len() <= limit);
        for (col, distance) in reached.iter_mut() {
            *distance = std::mem::replace(&mut self.distances[*col as usize], FAR);
        }
        tree.path.clear();
        while end != NONE {
            let row = self.via[end as usize];
            tree.path.push((row, end));
            end = mates.col_of_row[row as usize];
        }
        self.level.clear();
        self.farther.clear();
    }

    /// Asks for all that `row` will read of its columns, so that the misses overlap, and for the
    /// entries of the row that is likely to be next.
    #[inline(always)]
    fn look_ahead(&self, graph: &ReducedCosts<'_>, row: u32, head: usize) {
        let ReducedCosts { matrix, costs, mates, col_prices, .. } = *graph;
        for &col in matrix.row(row as usize) {
            prefetch(&self.distances, col as usize);
            prefetch(col_prices, col as usize);
            prefetch(&mates.row_of_col, col as usize);
        }
        if let Some(&col) = self.level.get(head).or(self.farther.peek().map(|it| &it.0.1)) {
            let start = matrix.row_ptr()[mates.row_of_col[col as usize] as usize];
            prefetch(matrix.col_idx(), start);
            prefetch(costs, start);
        }
    }

    fn pop_farther(&mut self) -> Option<u32> {
        loop {
            let Reverse((distance, col)) = self.farther.pop()?;
            if distance == self.distances[col as usize] {
                return Some(col);
            }
        }
    }
}

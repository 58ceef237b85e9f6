//! The cheapest matching, by shortest augmenting paths (the method of Duff and Koster's MC64).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

use super::auction::auction;
use super::costs::allowed;
use super::hopcroft_karp::Mates;
use crate::error::Result;
use crate::kernels::prefetch;
use crate::runtime::{Buffer, Context, buffer, collections::push_onto, par, phase, poll_at};
use crate::sparse::{Lists, Matrix, NONE};

/// How often searches may reach each column, on average, before an auction is the faster way to
/// good prices.
const PATIENCE: usize = 8;

/// Free rows that searches finish faster than an auction starts.
const FEW_ROWS: usize = 256;

/// The distance of a column that the search has not reached.
const FAR: i64 = i64::MAX;

/// The distance of a column from which no path leads to a free one. It is never searched again.
const DEAD: i64 = i64::MIN;

/// A matching with prices that prove it cheapest: no entry costs less than its row's and its
/// column's prices together, and a matched entry costs just that.
pub(super) struct Assignment {
    pub(super) mates: Mates,
    row_prices: Buffer<i64>,
    pub(super) col_prices: Buffer<i64>,
}

impl Assignment {
    /// A largest matching among the entries that are not [`FORBIDDEN`]; the cheapest, if it
    /// is perfect.
    pub(super) fn cheapest(matrix: &Matrix<'_>, costs: &[i32], context: &Context) -> Result<Self> {
        let mut assignment = Self::from_prices(matrix, costs, buffer![0; matrix.cols()], context)?;
        if !assignment.complete(matrix, costs, PATIENCE * matrix.cols(), context)? {
            let Self { mates, col_prices, .. } = assignment;
            let prices = auction(matrix, costs, mates, col_prices, context)?;
            assignment = Self::from_prices(matrix, costs, prices, context)?;
            assignment.complete(matrix, costs, usize::MAX, context)?;
        }
        Ok(assignment)
    }

    /// Grows `mates` to the largest size, for costs that are zero on it and nowhere negative.
    pub(super) fn grown(
        mates: Mates,
        matrix: &Matrix<'_>,
        costs: &[i32],
        context: &Context,
    ) -> Result<Self> {
        let mut assignment = Self {
            mates,
            row_prices: buffer![0; matrix.rows()],
            col_prices: buffer![0; matrix.cols()],
        };
        assignment.complete(matrix, costs, usize::MAX, context)?;
        Ok(assignment)
    }

    /// Raises the rows' prices and then the columns' as far as they go, and matches the entries
    /// that this makes tight, the diagonal first.
    fn from_prices(
        matrix: &Matrix<'_>,
        costs: &[i32],
        guess: Buffer<i64>,
        context: &Context,
    ) -> Result<Self> {
        let _phase = phase("tight matching");
        let lowest: Buffer<AtomicI64> = (0..matrix.cols()).map(|_| FAR.into()).collect();
        let row_prices = par::tabulate(matrix.rows(), |row| {
            let net = allowed(matrix, costs, row).map(|(col, cost)| cost - guess[col as usize]);
            let price = net.min().unwrap_or(0);
            for (col, cost) in allowed(matrix, costs, row) {
                if cost - price < lowest[col as usize].load(Relaxed) {
                    lowest[col as usize].fetch_min(cost - price, Relaxed);
                }
            }
            price
        });
        let col_prices = par::tabulate(matrix.cols(), |col| match lowest[col].load(Relaxed) {
            FAR => 0,
            price => price,
        });
        drop((lowest, guess));
        let tight = Lists::build(matrix.rows(), |row, cols| {
            let is_tight =
                |&(col, cost): &(u32, i64)| cost == row_prices[row] + col_prices[col as usize];
            cols.extend(allowed(matrix, costs, row).filter(is_tight).map(|entry| entry.0));
        });
        let mates = Mates::maximum(&Matrix::from_lists(matrix.cols(), tight), context)?;
        Ok(Self { mates, row_prices, col_prices })
    }

    /// Matches each free row that can be, along its cheapest path. Gives up, and returns false,
    /// if the searches have reached `patience` columns and many rows are left.
    fn complete(
        &mut self,
        matrix: &Matrix<'_>,
        costs: &[i32],
        patience: usize,
        context: &Context,
    ) -> Result<bool> {
        let _phase = phase("shortest paths");
        let (free_rows, mut reached) = (self.mates.free_rows(), 0);
        let mut search = Search::new(if free_rows.is_empty() { 0 } else { matrix.cols() });
        for (done, &row) in free_rows.iter().enumerate() {
            context.check()?;
            if reached > patience && free_rows.len() - done > FEW_ROWS {
                return Ok(false);
            }
            let found = search.nearest_free_column(self, matrix, costs, row);
            reached += search.reached.len();
            match found {
                Some((col, length)) => self.flip(&mut search, row, col, length),
                None => search.close(DEAD),
            }
        }
        Ok(true)
    }

    /// Reprices what the search settled, so that the path to `end` costs nothing, and flips it.
    fn flip(&mut self, search: &mut Search, start: u32, end: u32, length: i64) {
        self.row_prices[start as usize] += length;
        for &col in &search.reached {
            let gain = length - search.distances[col as usize];
            if gain > 0 {
                self.col_prices[col as usize] -= gain;
                self.row_prices[self.mates.row_of_col[col as usize] as usize] += gain;
            }
        }
        let mut col = end;
        while col != NONE {
            let row = search.via[col as usize];
            let freed = self.mates.col_of_row[row as usize];
            self.mates.pair(row, col);
            col = freed;
        }
        search.close(FAR);
    }
}

/// Dijkstra's search over the columns, by cost less prices.
struct Search {
    distances: Buffer<i64>,
    /// The row from which each column was reached.
    via: Buffer<u32>,
    reached: Buffer<u32>,
    /// Columns as near as the one being settled. Most are, and they need no heap.
    level: Buffer<u32>,
    farther: BinaryHeap<Reverse<(i64, u32)>>,
}

impl Search {
    fn new(cols: usize) -> Self {
        let (distances, via) = (buffer![FAR; cols], buffer![NONE; cols]);
        Self {
            distances,
            via,
            reached: Buffer::new(),
            level: Buffer::new(),
            farther: BinaryHeap::new(),
        }
    }

    fn nearest_free_column(
        &mut self,
        state: &Assignment,
        matrix: &Matrix<'_>,
        costs: &[i32],
        start: u32,
    ) -> Option<(u32, i64)> {
        let (mut end, mut length) = (NONE, FAR);
        let (mut row, mut distance, mut head, mut settled) = (start, 0, 0, 0);
        while distance < length {
            poll_at(settled);
            settled += 1;
            let base = distance - state.row_prices[row as usize];
            self.look_ahead(state, matrix, costs, row, head);
            for (col, cost) in allowed(matrix, costs, row as usize) {
                let onward = base + cost - state.col_prices[col as usize];
                let known = &mut self.distances[col as usize];
                if onward >= length.min(*known) {
                    continue;
                }
                if std::mem::replace(known, onward) == FAR {
                    self.reached.push(col);
                }
                self.via[col as usize] = row;
                let mate = state.mates.row_of_col[col as usize];
                prefetch(matrix.row_ptr(), mate as usize);
                prefetch(&state.row_prices, mate as usize);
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
            (row, distance) = (state.mates.row_of_col[col as usize], self.distances[col as usize]);
        }
        (end != NONE).then_some((end, length))
    }

    /// Asks for all that `row` will read of its columns, so that the misses overlap, and for the
    /// entries of the row that is likely to be next.
    #[inline(always)]
    fn look_ahead(
        &self,
        state: &Assignment,
        matrix: &Matrix<'_>,
        costs: &[i32],
        row: u32,
        head: usize,
    ) {
        for &col in matrix.row(row as usize) {
            prefetch(&self.distances, col as usize);
            prefetch(&state.col_prices, col as usize);
            prefetch(&state.mates.row_of_col, col as usize);
        }
        if let Some(&col) = self.level.get(head).or(self.farther.peek().map(|it| &it.0.1)) {
            let start = matrix.row_ptr()[state.mates.row_of_col[col as usize] as usize];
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

    fn close(&mut self, distance: i64) {
        self.reached.drain(..).for_each(|col| self.distances[col as usize] = distance);
        self.level.clear();
        self.farther.clear();
    }
}

//! The cheapest matching, by shortest augmenting paths (Duff and Koster, SIMAX 22, 2001, as in MC64).
//!
//! Prices u of the rows and v of the columns keep every reduced cost c(i, j) - u(i) - v(j) at or
//! above zero, and at zero on the matching. Each free row is matched along its shortest path under
//! those costs. That takes O(n m log n) time at worst, and far less from good prices, so an auction
//! improves them if the searches grow long.
//!
//! In a large matrix the searches of a batch run in parallel, against the same prices, and are then
//! applied in order. Applying one only raises the reduced costs into the columns that it changes. So
//! a search that reached none of those is what it would be if it ran now, and any other is repeated.
//! The result is that of one search after another, whatever the batches and the threads.

use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

use super::auction::auction;
use super::costs::allowed;
use super::hopcroft_karp::Mates;
use super::shortest_path::{FAR, PathSearch, PathTree, ReducedCosts};
use crate::error::Result;
use crate::runtime::{Buffer, Context, buffer, par, phase};
use crate::sparse::{Lists, Matrix};

/// How often searches may reach each column, on average, before an auction is the faster way to
/// good prices: in a small matrix, and in one of [`MANY_COLUMNS`], where searches miss the cache.
const PATIENCE: [usize; 2] = [8, 4];

/// Free rows that searches finish faster than an auction starts.
const FEW_ROWS: usize = 256;

/// From this many columns on, searches run in batches. In a smaller matrix too many of them meet.
const MANY_COLUMNS: usize = 1 << 17;

/// The most searches in a batch. More feed more threads, and make one thread miss the cache more.
const STRIPES: usize = 256;

/// A search that reaches more than one in this many columns is sure to meet others. It leaves its
/// batch, and runs alone in its turn.
const COLUMNS_PER_LONGEST_SEARCH: usize = 64;

/// A batch is halved when the searches that were repeated reach more than one in this many of its
/// columns.
const REACHED_PER_REPEATED: usize = 6;

/// A matching with prices that prove it cheapest: no entry costs less than its row's and its
/// column's prices together, and a matched entry costs just that.
pub(super) struct Assignment {
    pub(super) mates: Mates,
    row_prices: Buffer<i64>,
    pub(super) col_prices: Buffer<i64>,
}

impl Assignment {
    /// A largest matching among the entries that are not forbidden; the cheapest, if it
    /// is perfect.
    pub(super) fn cheapest(matrix: &Matrix<'_>, costs: &[i32], context: &Context) -> Result<Self> {
        let mut assignment = Self::from_prices(matrix, costs, buffer![0; matrix.cols()], context)?;
        let patience = PATIENCE[usize::from(matrix.cols() >= MANY_COLUMNS)] * matrix.cols();
        if !assignment.complete(matrix, costs, patience, context)? {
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
        let (cols, mut free_rows) = (matrix.cols(), self.mates.free_rows());
        let mut longest_batch = 1;
        if cols >= MANY_COLUMNS {
            free_rows = interleaved(&free_rows);
            longest_batch = if par::threads() > 1 { STRIPES } else { 1 };
        }
        let searches = par::Scratch::<PathSearch>::new();
        let mut trees: Buffer<_> = (0..longest_batch).map(|_| PathTree::default()).collect();
        // The columns from which no path leads to a free one. Empty until there is such a column.
        let mut is_dead = Buffer::new();
        // For each column, the end of the last batch that changed it.
        let mut changed_in = buffer![0; if longest_batch > 1 { cols } else { 0 }];
        let limit = cols / COLUMNS_PER_LONGEST_SEARCH;
        let (mut done, mut reached, mut batch) = (0, 0, 1);
        while done < free_rows.len() {
            context.check()?;
            let rows = &free_rows[done..free_rows.len().min(done + batch)];
            let (end, trees) = ((done + rows.len()) as u32, &mut trees[..rows.len()]);
            if rows.len() > 1 {
                let graph = self.reduced_costs(matrix, costs, &is_dead);
                par::map_chunks(trees, batch.div_ceil(4 * par::threads()), |first, trees| {
                    searches.with(|search| {
                        for (tree, &row) in trees.iter_mut().zip(&rows[first..]) {
                            search.grow(&graph, row, limit, tree);
                        }
                    });
                });
            }
            let (reached_before, mut repeated) = (reached, 0);
            for (tree, &row) in trees.iter_mut().zip(rows) {
                if reached > patience && free_rows.len() - done > FEW_ROWS {
                    return Ok(false);
                }
                let is_stale = |&(col, _): &(u32, i64)| changed_in[col as usize] == end;
                if rows.len() == 1 || !tree.is_complete || tree.reached.iter().any(is_stale) {
                    let graph = self.reduced_costs(matrix, costs, &is_dead);
                    searches.with(|search| search.grow(&graph, row, usize::MAX, tree));
                    let was_batched = rows.len() > 1 && tree.reached.len() <= limit;
                    repeated += if was_batched { tree.reached.len() } else { 0 };
                }
                self.augment(tree, row, &mut is_dead, |col| {
                    changed_in.get_mut(col as usize).into_iter().for_each(|batch| *batch = end);
                });
                (done, reached) = (done + 1, reached + tree.reached.len());
                // Every tree of a batch would otherwise come to hold room for the longest search.
                if longest_batch > 1 && tree.reached.len() > limit {
                    *tree = PathTree::default();
                }
            }
            batch = match repeated * REACHED_PER_REPEATED > reached - reached_before {
                true => batch.div_ceil(2),
                false => (batch + batch.div_ceil(4)).min(longest_batch),
            };
        }
        debug_assert!(!is_dead.is_empty() || self.is_proved_cheapest(matrix, costs));
        Ok(true)
    }

    fn reduced_costs<'a>(
        &'a self,
        matrix: &'a Matrix<'a>,
        costs: &'a [i32],
        is_dead: &'a [bool],
    ) -> ReducedCosts<'a> {
        let Self { mates, row_prices, col_prices } = self;
        ReducedCosts { matrix, costs, mates, row_prices, col_prices, is_dead }
    }

    /// Lowers the prices of the columns that are nearer to `start` than the free one, so that the path
    /// costs nothing, and flips the path. Without a path, all that was reached is dead.
    fn augment(
        &mut self,
        tree: &PathTree,
        start: u32,
        is_dead: &mut Buffer<bool>,
        mut on_change: impl FnMut(u32),
    ) {
        if tree.path.is_empty() {
            is_dead.resize(self.col_prices.len(), false);
            for &(col, _) in &tree.reached {
                is_dead[col as usize] = true;
                on_change(col);
            }
            return;
        }
        self.row_prices[start as usize] += tree.length;
        for &(col, distance) in tree.reached.iter().filter(|it| it.1 < tree.length) {
            let gain = tree.length - distance;
            self.col_prices[col as usize] -= gain;
            self.row_prices[self.mates.row_of_col[col as usize] as usize] += gain;
            on_change(col);
        }
        for &(row, col) in &tree.path {
            self.mates.pair(row, col);
            on_change(col);
        }
    }

    /// Whether no reduced cost is negative, and those of the matched entries are zero.
    fn is_proved_cheapest(&self, matrix: &Matrix<'_>, costs: &[i32]) -> bool {
        par::all(matrix.rows(), |row| {
            allowed(matrix, costs, row).all(|(col, cost)| {
                let reduced = cost - self.row_prices[row] - self.col_prices[col as usize];
                if col == self.mates.col_of_row[row] { reduced == 0 } else { reduced >= 0 }
            })
        })
    }
}

/// The first row of each of the [`STRIPES`] runs of `rows`, then the second of each, and so on. Rows
/// with close numbers are often close in the graph, where their searches would meet.
fn interleaved(rows: &[u32]) -> Buffer<u32> {
    let length = rows.len().div_ceil(STRIPES);
    (0..length).flat_map(|first| rows[first..].iter().step_by(length)).copied().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;

    #[test]
    fn batches_of_searches_give_what_one_search_after_another_does() {
        // The second matrix has columns without entries, so some searches fail.
        for used in [MANY_COLUMNS, MANY_COLUMNS - 500] {
            let rows = Lists::build(MANY_COLUMNS, |row, cols| {
                cols.extend([0, 1, 7, 300].map(|step| ((row + step) % used) as u32));
            });
            let (matrix, mut random) = (Matrix::from_lists(MANY_COLUMNS, rows), Random::new(1));
            let costs: Vec<_> =
                (0..matrix.entries()).map(|_| random.below(1 << 22) as i32).collect();
            let (mates, _) = par::same_on_any_threads(|| {
                let found = Assignment::cheapest(&matrix, &costs, &Context::new(None)).unwrap();
                assert!(used < MANY_COLUMNS || found.is_proved_cheapest(&matrix, &costs));
                (found.mates, found.col_prices)
            });
            assert_eq!(mates.size(), used);
        }
    }
}

//! The partial LU factorisation of a dense front, with threshold pivoting.
//!
//! An entry of the fully summed block is a safe pivot if it is at least `threshold` times the
//! largest in its column, which bounds the entries of L by about 1 / `threshold`. The diagonal is
//! tried first, and then the column's largest fully summed entry. Columns are factored by recursive
//! halving, so that most of the O(p r c) flops, for p pivots in r by c, are matrix products
//! (Toledo, "Locality of Reference in LU Decomposition with Partial Pivoting").

use std::ops::Range;

use super::scalar::{Scalar, largest};
use super::update::{Pivots, TILE};
use crate::error::Result;
use crate::runtime::Context;

/// The most failed columns to leave to complete pivoting, which is not blocked.
const HARD_COLUMNS: usize = 32;

/// A dense matrix, column after column, whose first `summed` rows and columns are fully summed:
/// they have all their contributions, and so may be pivots. Swaps move `rows` and `cols`, their
/// indices, along.
pub(super) struct Front<'a, T> {
    pub(super) values: &'a mut [T],
    pub(super) rows: &'a mut [u32],
    pub(super) cols: &'a mut [u32],
    pub(super) summed: usize,
    /// The least size of a pivot, as a fraction of the largest entry in its column.
    pub(super) threshold: f64,
    /// The size up to which a column counts as zero.
    pub(super) negligible: f64,
}

impl<T: Scalar> Front<'_, T> {
    /// Eliminates every pivot that is safe, and returns their number. They end up first, as L and
    /// U; the rest of the front is their Schur complement.
    pub(super) fn factor(&mut self, context: &Context) -> Result<usize> {
        let (mut before, mut easy) = (0, self.factor_columns(0..self.summed, context)?);
        // Later pivots have changed the columns that failed, which may now hold a safe pivot.
        while easy > before && self.summed - easy > HARD_COLUMNS {
            (before, easy) = (easy, self.factor_columns(easy..self.summed, context)?);
        }
        let count = self.pivot_completely(easy, context)?;
        self.update(0..count, self.summed..self.cols.len(), context)?;
        Ok(count)
    }

    /// Factors `columns` by halves, and returns where their pivots end. Those without a pivot
    /// follow, up to date.
    fn factor_columns(&mut self, columns: Range<usize>, context: &Context) -> Result<usize> {
        let Range { start, end } = columns;
        if end - start <= TILE {
            return Ok(self.factor_panel(columns));
        }
        let middle = start + ((end - start) / 2).next_multiple_of(TILE);
        let early_end = self.factor_columns(start..middle, context)?;
        self.update(start..early_end, middle..end, context)?;
        let untried_end = end - (middle - early_end);
        for (failed, untried) in (early_end..middle).zip((middle..end).rev()) {
            self.swap_pairs(failed, untried);
        }
        let late_end = self.factor_columns(early_end..untried_end, context)?;
        self.update(early_end..late_end, untried_end..end, context)?;
        Ok(late_end)
    }

    fn factor_panel(&mut self, columns: Range<usize>) -> usize {
        let (mut next, mut untried_end) = (columns.start, columns.end);
        while next < untried_end {
            if let Some(row) = self.pivot_row(next) {
                self.swap_rows(next, row);
                self.eliminate(next, columns.end);
                next += 1;
            } else {
                untried_end -= 1;
                self.swap_pairs(next, untried_end);
            }
        }
        next
    }

    /// The diagonal if it is safe, since the ordering counted on it; else the largest, if that is.
    fn pivot_row(&self, col: usize) -> Option<usize> {
        let least = self.least_pivot(col, col)?;
        if self.column(col)[col].size() >= least {
            return Some(col);
        }
        let (row, size) = self.largest_summed(col, col);
        (size >= least).then_some(row)
    }

    /// The smallest safe pivot in a column after `done` pivots, unless the column counts as zero.
    pub(super) fn least_pivot(&self, col: usize, done: usize) -> Option<f64> {
        let most = largest(&self.column(col)[done..]);
        (most > self.negligible).then(|| (self.threshold * most).max(f64::MIN_POSITIVE))
    }

    /// The row and modulus of a column's largest candidate after `done` pivots.
    pub(super) fn largest_summed(&self, col: usize, done: usize) -> (usize, f64) {
        let sizes = (done..self.summed).map(|row| (row, self.column(col)[row].modulus()));
        sizes.fold((done, 0.0), |best, next| if next.1 > best.1 { next } else { best })
    }

    /// Eliminates the diagonal entry `pivot` from the columns up to `end`.
    pub(super) fn eliminate(&mut self, pivot: usize, end: usize) {
        let height = self.rows.len();
        let (columns, targets) = self.values[pivot * height..end * height].split_at_mut(height);
        let reciprocal = columns[pivot].reciprocal();
        columns[pivot + 1..].iter_mut().for_each(|value| *value *= reciprocal);
        Pivots { columns, height, first: pivot }.apply_one_by_one(targets, height);
    }

    /// Eliminates `pivots` from the later columns `cols`.
    pub(super) fn update(
        &mut self,
        pivots: Range<usize>,
        cols: Range<usize>,
        context: &Context,
    ) -> Result<()> {
        if pivots.is_empty() || cols.is_empty() {
            return Ok(());
        }
        let height = self.rows.len();
        let (before, targets) = self.values[..cols.end * height].split_at_mut(cols.start * height);
        let columns = &before[pivots.start * height..pivots.end * height];
        Pivots { columns, height, first: pivots.start }.apply(targets, context)
    }

    #[inline]
    fn column(&self, col: usize) -> &[T] {
        &self.values[col * self.rows.len()..][..self.rows.len()]
    }

    /// Swaps two columns and the same two rows, which keeps the diagonal.
    fn swap_pairs(&mut self, first: usize, second: usize) {
        self.swap_rows(first, second);
        self.swap_cols(first, second);
    }

    pub(super) fn swap_rows(&mut self, first: usize, second: usize) {
        if first != second {
            self.rows.swap(first, second);
            self.values.chunks_exact_mut(self.rows.len()).for_each(|col| col.swap(first, second));
        }
    }

    /// `first` may not be after `second`.
    pub(super) fn swap_cols(&mut self, first: usize, second: usize) {
        if first != second {
            self.cols.swap(first, second);
            let height = self.rows.len();
            let (before, from) = self.values.split_at_mut(second * height);
            before[first * height..][..height].swap_with_slice(&mut from[..height]);
        }
    }
}

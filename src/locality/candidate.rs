//! An order of the rows and columns, with what a product in it is expected to cost.

use super::cache::slowdown;
use super::lengths::Forecast;
use crate::runtime::{Buffer, par};
use crate::sparse::{Matrix, Permutation};

pub(crate) struct ProductOrder {
    /// The old number of each row, before any grouping by length.
    pub(crate) rows: Buffer<u32>,
    pub(crate) cols: Permutation,
    /// The time of a product, over that of one that never waits for x.
    pub(crate) slowdown: f64,
    pub(crate) lengths: Forecast,
}

impl ProductOrder {
    pub(crate) fn new(matrix: &Matrix<'_>, rows: Buffer<u32>, cols: Permutation) -> Self {
        let new_col = |col| cols.old_to_new()[col as usize];
        let (slowdown, lengths) = par::join(
            || slowdown(matrix, |row| rows[row] as usize, new_col),
            || Forecast::of(matrix, &rows),
        );
        Self { slowdown, lengths, rows, cols }
    }

    /// The slowdown with mispredictions too.
    pub(crate) fn time(&self) -> f64 {
        self.slowdown + self.lengths.delay
    }
}

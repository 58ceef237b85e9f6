//! An order of the rows and columns, with what a product in it is expected to cost.

use super::cache::slowdown;
use super::lengths::Forecast;
use crate::runtime::Buffer;
use crate::sparse::{Matrix, Permutation};

pub(crate) struct Candidate {
    /// The old number of each row, before any grouping by length.
    pub(crate) rows: Buffer<u32>,
    pub(crate) cols: Permutation,
    /// The time of a product, over that of one that never waits for x.
    pub(crate) slowdown: f64,
    pub(crate) lengths: Forecast,
}

impl Candidate {
    pub(crate) fn new(matrix: &Matrix<'_>, rows: Buffer<u32>, cols: Permutation) -> Self {
        let new_col = |col| cols.old_to_new()[col as usize];
        let slowdown = slowdown(matrix, |row| rows[row] as usize, new_col);
        Self { slowdown, lengths: Forecast::of(matrix, &rows), rows, cols }
    }

    /// The slowdown with mispredictions too.
    pub(crate) fn time(&self) -> f64 {
        self.slowdown + self.lengths.delay
    }
}

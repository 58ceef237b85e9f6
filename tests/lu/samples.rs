//! Matrices to test on.

use vmo::{Matrix, Options, Preset, Values};

pub use crate::common::PRESETS;
use crate::common::generators::{Stream, grid};

pub type Entries = Vec<(usize, usize, f64)>;

pub struct Random(Stream);

impl Random {
    pub fn new(seed: u8) -> Self {
        Self(Stream(seed.into()))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.below(bound)
    }

    /// Between -1 and 1.
    pub fn value(&mut self) -> f64 {
        2.0 * self.0.fraction() - 1.0
    }

    pub fn order(&mut self, n: usize) -> Vec<usize> {
        self.0.order(n)
    }

    pub fn entries(&mut self, rows: usize, cols: usize, count: usize) -> Entries {
        (0..count).map(|_| (self.below(rows), self.below(cols), self.value())).collect()
    }

    /// Scattered entries, some repeated, round a hidden diagonal.
    pub fn regular(&mut self, n: usize, per_row: usize) -> Entries {
        let mut entries = self.entries(n, n, n * per_row);
        let cols = self.order(n);
        entries.extend((0..n).map(|row| (row, cols[row], 2.0 + self.value())));
        entries
    }

    /// The five-point stencil with every value at random, so that the diagonal is no safe choice.
    pub fn grid(&mut self, side: usize) -> Entries {
        laplacian(side, 0.0).into_iter().map(|(row, col, _)| (row, col, self.value())).collect()
    }

    pub fn shuffled(&mut self, n: usize, entries: &Entries) -> Entries {
        let (rows, cols) = (self.order(n), self.order(n));
        entries.iter().map(|&(row, col, value)| (rows[row], cols[col], value)).collect()
    }
}

/// Of a square grid, plus `shift` on the diagonal: singular without one.
pub fn laplacian(side: usize, shift: f64) -> Entries {
    let grid = grid(&[side; 2]);
    let value = |row, col| if row == col { (grid.row(row).len() - 1) as f64 + shift } else { -1.0 };
    positions(&grid).into_iter().map(|(row, col)| (row, col, value(row, col))).collect()
}

/// Shapes that are easy to take quadratic time or deep recursion over. All are regular.
pub fn awkward(n: usize) -> Vec<(&'static str, Entries)> {
    let with_diagonal = |others: Vec<(usize, usize)>| -> Entries {
        let others = others.into_iter().map(|(row, col)| (row, col, 1.0));
        (0..n).map(|row| (row, row, 3.3)).chain(others).collect()
    };
    vec![
        ("diagonal", with_diagonal(Vec::new())),
        ("chain", with_diagonal((1..n).map(|row| (row, row - 1)).collect())),
        ("cycle", with_diagonal((0..n).map(|row| (row, (row + 1) % n)).collect())),
        ("pairs", with_diagonal((0..n).map(|row| (row, row ^ 1)).collect())),
        ("star", with_diagonal((1..n).flat_map(|row| [(0, row), (row, 0)]).collect())),
        (
            "cycle and row",
            with_diagonal((1..n).flat_map(|row| [(0, row), (row, row - 1)]).collect()),
        ),
        (
            "linked pairs",
            with_diagonal((2..n).flat_map(|row| [(row, row ^ 1), (row, row - 2)]).collect()),
        ),
    ]
}

pub fn rectangular(rows: usize, cols: usize, entries: &[(usize, usize, f64)]) -> Matrix<'static> {
    let (row_idx, col_idx): (Vec<_>, Vec<_>) =
        entries.iter().map(|entry| (entry.0, entry.1)).unzip();
    let values = Values::Real(entries.iter().map(|entry| entry.2).collect());
    Matrix::from_triplets(rows, cols, &row_idx, &col_idx, values).unwrap()
}

pub fn square(n: usize, entries: &[(usize, usize, f64)]) -> Matrix<'static> {
    rectangular(n, n, entries)
}

pub fn values<'a>(matrix: &'a Matrix<'_>) -> &'a [f64] {
    let Values::Real(values) = matrix.values() else { panic!("the matrix is not real") };
    values
}

pub fn positions(matrix: &Matrix<'_>) -> Vec<(usize, usize)> {
    let row = |row| matrix.row(row).iter().map(move |&col| (row, col as usize));
    (0..matrix.rows()).flat_map(row).collect()
}

pub fn options(change: impl FnOnce(&mut Options)) -> Options {
    crate::common::options(Preset::Default, change)
}

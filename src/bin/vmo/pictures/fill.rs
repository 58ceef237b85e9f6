//! The rows of a Cholesky factor, for drawing.
//!
//! Row i of L has an entry in each column on the paths up the elimination tree from the entries of
//! row i of A to i (Liu, *The Role of Elimination Trees in Sparse Factorization*). Walking those
//! takes one step for each entry, so of a large factor only every so many rows are walked.

use vmo::{Matrix, Permutation, analyse_cholesky};

/// The entries of L that are walked, about. More give a smoother picture, later.
const MOST_STEPS: u64 = 40_000_000;

/// Calls `visit(row, col, is_fill)` for the entries of the factor of the pattern of A + A', in the
/// rows that are walked. At least `least_rows` rows are, evenly spread.
pub fn for_each_entry(
    matrix: &Matrix<'_>,
    [rows, cols]: &[Permutation; 2],
    least_rows: usize,
    mut visit: impl FnMut(usize, usize, bool),
) -> vmo::Result<()> {
    let permuted = matrix.pattern().permuted(rows, cols)?;
    let (size, mirrored) = (permuted.rows(), permuted.transposed());
    let analysis = analyse_cholesky(&permuted, &Permutation::identity(size)?)?;
    let stride = (analysis.nnz().div_ceil(MOST_STEPS) as usize).min(size / least_rows).max(1);
    let mut last_row = vec![usize::MAX; size];
    for row in (0..size).rev().step_by(stride) {
        let own = permuted.row(row).iter().chain(mirrored.row(row)).map(|&col| col as usize);
        let own = own.filter(|&col| col < row);
        for col in own.clone().chain([row]) {
            if std::mem::replace(&mut last_row[col], row) != row {
                visit(row, col, false);
            }
        }
        for mut col in own {
            while let Some(parent) = analysis.parent(col).filter(|&up| last_row[up] != row) {
                last_row[parent] = row;
                visit(row, parent, true);
                col = parent;
            }
        }
    }
    Ok(())
}

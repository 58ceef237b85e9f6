//! The sizes of entries, as the matchings read them.

use std::borrow::Cow;

use crate::runtime::par;
use crate::sparse::{Lists, Matrix};

/// The matrix with its repeated entries added up; borrowed when it plainly has none.
pub(super) fn without_repeats<'m, 'a>(matrix: &'m Matrix<'a>) -> Cow<'m, Matrix<'a>> {
    let rising = |row| matrix.row(row).is_sorted_by(|a, b| a < b);
    if par::all(matrix.rows(), rising) {
        Cow::Borrowed(matrix)
    } else {
        Cow::Owned(matrix.canonical())
    }
}

/// |a| of an entry, kept finite where a sum of repeats or a complex modulus overflows.
#[inline(always)]
pub(super) fn modulus(matrix: &Matrix<'_>, position: usize) -> f64 {
    matrix.values().modulus(position).min(f64::MAX)
}

/// The positions of the entries that are not stored zeros.
pub(super) fn nonzero_pattern(matrix: &Matrix<'_>) -> Matrix<'static> {
    let rows = Lists::build(matrix.rows(), |row, cols| {
        let nonzero = matrix.span(row).filter(|&at| modulus(matrix, at) > 0.0);
        cols.extend(nonzero.map(|at| matrix.col_idx()[at]));
    });
    Matrix::from_lists(matrix.cols(), rows)
}

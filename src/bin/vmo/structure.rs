//! What can be told about a matrix from its entries.

use vmo::io::{MatrixFile, Symmetry};
use vmo::{Complex64, Matrix, Values};

/// The (row, column) of each entry, in stored order.
pub fn positions<'a>(matrix: &'a Matrix<'_>) -> impl Iterator<Item = (usize, usize)> + Clone + 'a {
    (0..matrix.rows()).flat_map(|row| matrix.row(row).iter().map(move |&col| (row, col as usize)))
}

pub fn is_square(matrix: &Matrix<'_>) -> bool {
    matrix.rows() == matrix.cols()
}

/// The value of an entry; 1 in a pattern.
pub fn value_at(matrix: &Matrix<'_>, entry: usize) -> Complex64 {
    match matrix.values() {
        Values::Real(values) => values[entry].into(),
        Values::Complex(values) => values[entry],
        _ => Complex64::ONE,
    }
}

/// How far a square matrix agrees with its transpose, off the diagonal.
pub struct Mirroring {
    /// The fraction of entries (i, j) for which there is an entry (j, i).
    pub pattern: f64,
    /// The fraction for which that has the same value, or for which it has the conjugate, if more.
    pub values: f64,
    /// Whether all entries are on one side of the diagonal.
    pub is_triangle: bool,
}

impl Mirroring {
    /// Relative differences below this come from rounding in assembly or in print.
    const TOLERANCE: f64 = 1e-12;

    pub fn of(file: &MatrixFile) -> Option<Self> {
        if matches!(file.symmetry, Symmetry::Symmetric | Symmetry::Hermitian) {
            return Some(Self { pattern: 1.0, values: 1.0, is_triangle: false });
        }
        is_square(&file.matrix).then(|| Self::measure(&file.matrix.canonical()))
    }

    fn measure(sorted: &Matrix<'_>) -> Self {
        let (mut above, mut below, mut paired, mut equal, mut conjugate) = (0, 0, 0, 0, 0);
        let is_near =
            |a: Complex64, b: Complex64| (a - b).l1_norm() <= Self::TOLERANCE * a.l1_norm();
        for (entry, (row, col)) in positions(sorted).enumerate() {
            below += usize::from(row > col);
            above += usize::from(row < col);
            if row < col
                && let Ok(at) = sorted.row(col).binary_search(&(row as u32))
            {
                let [own, mirrored] =
                    [entry, sorted.row_ptr()[col] + at].map(|k| value_at(sorted, k));
                paired += 2;
                equal += 2 * usize::from(is_near(own, mirrored));
                conjugate += 2 * usize::from(is_near(own, mirrored.conj()));
            }
        }
        let fraction = |count: usize| match above + below {
            0 => 1.0,
            all => count as f64 / all as f64,
        };
        let is_triangle = (above == 0) != (below == 0);
        Self { pattern: fraction(paired), values: fraction(equal.max(conjugate)), is_triangle }
    }
}

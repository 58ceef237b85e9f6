//! What a Cholesky factorisation costs under an ordering.

use vmo::{CholeskyAnalysis, Matrix, Permutation, analyse_cholesky};

use crate::failure::Outcome;

#[derive(Clone, Copy)]
pub struct CholeskyCost {
    pub nnz: u64,
    pub flops: f64,
    /// The flops on the elimination tree's heaviest path from a leaf to a root. A column waits for
    /// its descendants, so working on subtrees at once shortens none of this.
    pub critical_path: f64,
}

impl CholeskyCost {
    pub fn of(matrix: &Matrix<'_>, rows: &Permutation, cols: &Permutation) -> Outcome<Self> {
        let pattern = matrix.pattern();
        let analysis = match rows == cols {
            true => analyse_cholesky(&pattern, rows)?,
            false => analyse_cholesky(
                &pattern.permuted(rows, cols)?,
                &Permutation::identity(rows.len())?,
            )?,
        };
        Ok(Self {
            nnz: analysis.nnz(),
            flops: analysis.flops(),
            critical_path: critical_path(&analysis),
        })
    }
}

/// A parent comes after its children, so one pass upwards finds the heaviest path below each column.
fn critical_path(analysis: &CholeskyAnalysis) -> f64 {
    let counts = analysis.column_counts();
    let (mut below, mut heaviest) = (vec![0.0f64; counts.len()], 0.0f64);
    for (column, &count) in counts.iter().enumerate() {
        let path = below[column] + f64::from(count).powi(2);
        let above = analysis.parent(column).map_or(&mut heaviest, |parent| &mut below[parent]);
        *above = above.max(path);
    }
    heaviest
}

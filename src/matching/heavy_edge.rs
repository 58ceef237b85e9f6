//! The paper's strengthened diagonal: a greedy heavy-edge matching, completed by Hopcroft-Karp.
//! Sorting the m entries takes O(m log m) time.

use super::hopcroft_karp::Mates;
use super::moduli::{modulus, nonzero_pattern};
use crate::error::Result;
use crate::runtime::{Buffer, Context, par, poll_at};
use crate::sparse::{Matrix, NONE};

/// Takes entries from the heaviest down while their row and column are free, the diagonal first
/// among equals. Stored zeros come in only where the other entries cannot complete the matching.
pub(super) fn heavy_edge_matching(matrix: &Matrix<'_>, context: &Context) -> Result<Mates> {
    let mut edges: Buffer<_> = (matrix.positions().enumerate())
        .map(|(at, (row, col))| (modulus(matrix, at), row, col))
        .filter(|edge| edge.0 > 0.0)
        .map(|(weight, row, col)| (!weight.to_bits(), row != col, row, col))
        .collect();
    par::sort_unstable(&mut edges);
    let mut mates = Mates::empty(matrix);
    for (step, (_, _, row, col)) in edges.into_iter().enumerate() {
        poll_at(step);
        if mates.col_of_row[row as usize] == NONE && mates.row_of_col[col as usize] == NONE {
            mates.pair(row, col);
        }
    }
    mates.augment(&nonzero_pattern(matrix), context)?;
    mates.augment(matrix, context)?;
    Ok(mates)
}

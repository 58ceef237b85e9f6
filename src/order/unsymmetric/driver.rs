//! The LU ordering from end to end.

use super::markowitz::markowitz;
use super::matching::Diagonal;
use crate::error::Result;
use crate::options::Options;
use crate::order::{Block, Ordering};
use crate::runtime::Context;
use crate::sparse::{Lists, Matrix, Permutation};

/// Orders a square matrix for LU: large entries go on the diagonal, in an order that keeps the
/// factors sparse. Factor the permuted matrix with a preference for diagonal pivots.
///
/// A structurally singular matrix still gets permutations; its
/// [`structural_rank`](Ordering::structural_rank) is then below its size.
///
/// # Errors
/// If the matrix is not square, a value is NaN or infinite, [`Options::matching`] is no perfect
/// matching of its entries, [`Options::layout`] has the wrong size, or the call is cancelled.
pub fn order_lu(matrix: &Matrix<'_>, options: &Options) -> Result<Ordering> {
    matrix.check_square("an LU ordering")?;
    options.run(matrix.work(), |context| {
        let diagonal = Diagonal::choose(matrix, options, context)?;
        order_for_fronts(matrix, &diagonal, options, context)
    })
}

pub(crate) fn order_for_fronts(
    matrix: &Matrix<'_>,
    diagonal: &Diagonal,
    _options: &Options,
    context: &Context,
) -> Result<Ordering> {
    let n = matrix.rows();
    let arcs = Lists::build(n, |row, items| {
        let mut list: Vec<u32> = matrix
            .row(row)
            .iter()
            .map(|&col| diagonal.mates.row_of_col[col as usize])
            .filter(|&v| v as usize != row)
            .collect();
        list.sort_unstable();
        list.dedup();
        items.extend(list);
    });
    let order = markowitz(&arcs, context)?.order;
    let cols = order.iter().map(|&row| diagonal.mates.col_of_row[row as usize]).collect();
    let root = Block {
        parent: None,
        rows: 0..n,
        cols: 0..n,
        own_rows: 0..n,
        own_cols: 0..n,
        is_leaf: true,
    };
    Ok(Ordering {
        rows: Permutation::from_order(order),
        cols: Permutation::from_order(cols),
        blocks: vec![root],
        structural_rank: Some(diagonal.structural_rank),
    })
}

//! The product ordering from end to end.

use super::separated::separated;
use super::stream::streamed;
use crate::dissection::Ordering;
use crate::error::Result;
use crate::options::{Form, Options, Preset};
use crate::sparse::Matrix;

/// Finds row and column permutations under which products with a square or rectangular matrix in
/// compressed rows are fast. [`Options::symmetric`] asks for one permutation for both.
///
/// By default the order given is kept where it already reads x well, and the blocks are those of
/// the band that results. [`Options::max_depth`], [`Options::cut_order`], [`Options::layout`],
/// [`Options::edge_costs`], [`Form::Bordered`] and [`Preset::Paper`] each ask for a dissection
/// instead, which has small cuts and takes longer.
///
/// ```
/// use vmo::{Matrix, Options, order_spmv};
///
/// let matrix = Matrix::from_csr(2, 3, &[0, 2, 3], &[0, 2, 1])?;
/// let ordering = order_spmv(&matrix, &Options::default())?;
/// let permuted = matrix.permuted(ordering.row_perm(), ordering.col_perm())?;
/// let x = ordering.col_perm().apply(&[1.0, 2.0, 3.0])?;
/// let y: Vec<f64> =
///     (0..2).map(|row| permuted.row(row).iter().map(|&col| x[col as usize]).sum()).collect();
/// assert_eq!(ordering.row_perm().apply_inverse(&y)?, [4.0, 2.0]);
/// # Ok::<(), vmo::Error>(())
/// ```
///
/// # Errors
/// If one permutation is asked of a rectangular matrix, [`Options::layout`] has the wrong size,
/// [`Options::edge_costs`] meets a NaN or an infinity, or the call is cancelled.
pub fn order_spmv(matrix: &Matrix<'_>, options: &Options) -> Result<Ordering> {
    if options.symmetric {
        matrix.check_square("a symmetric product ordering")?;
    }
    options.run(matrix.work(), |context| {
        if wants_dissection(options) {
            separated(matrix, options, context)
        } else {
            streamed(matrix, options, context)
        }
    })
}

/// Whether the caller asks for something that only a dissection has.
fn wants_dissection(options: &Options) -> bool {
    options.preset == Preset::Paper
        || options.max_depth.is_some()
        || options.cut_order.is_some()
        || options.form == Some(Form::Bordered)
        || options.layout.is_some()
        || options.edge_costs
}

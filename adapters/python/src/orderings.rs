//! Orderings, matchings and counts of fill.

use pyo3::prelude::*;
use vmo::{Block, Matrix, Ordering, Permutation};

use crate::arrays::{Array, Compressed, Output, collected, index_output, optional_slice, output};
use crate::call::watched;
use crate::options::{Options, choose};

type Order = fn(&Matrix<'_>, &vmo::Options) -> vmo::Result<Ordering>;

const PURPOSES: &[(&str, Order)] =
    &[("cholesky", vmo::order_cholesky), ("lu", vmo::order_lu), ("spmv", vmo::order_spmv)];

/// A block's parent, or -1, and then the start and the end of each of its four ranges.
fn block_fields(block: &Block) -> [i32; 9] {
    let Block { rows, cols, own_rows, own_cols, .. } = block;
    let mut fields = [block.parent.map_or(-1, |parent| parent as i32); 9];
    for (ends, range) in fields[1..].chunks_mut(2).zip([rows, cols, own_rows, own_cols]) {
        ends.copy_from_slice(&[range.start as i32, range.end as i32]);
    }
    fields
}

type Indices<'py> = Output<'py, i32>;

/// The row permutation, the column permutation, and the fields of each block in turn.
#[pyfunction]
pub fn order<'py>(
    py: Python<'py>,
    matrix: Compressed<'py>,
    purpose: &str,
    options: &mut Options,
) -> PyResult<(Indices<'py>, Indices<'py>, Indices<'py>)> {
    let (rows, order) = (matrix.rows()?, choose("purpose", purpose, PURPOSES)?);
    let ordering = options.run(py, |options| order(&rows.into_matrix()?, options))?;
    let blocks = collected(ordering.blocks().iter().map(block_fields))?;
    Ok((
        index_output(py, ordering.row_perm().new_to_old())?,
        index_output(py, ordering.col_perm().new_to_old())?,
        numpy::PyArray1::from_vec(py, blocks.into_flattened()),
    ))
}

fn given_or_identity(given: Option<&[i64]>, len: usize) -> vmo::Result<Permutation> {
    given.map_or_else(|| Permutation::identity(len), Permutation::from_new_to_old)
}

/// nnz(L), the flops, the elimination tree and the column counts.
#[pyfunction]
pub fn analyse_cholesky<'py>(
    py: Python<'py>,
    matrix: Compressed<'py>,
    perm: Option<Array<'py, i64>>,
) -> PyResult<(u64, f64, Indices<'py>, Indices<'py>)> {
    let (rows, perm) = (matrix.rows()?, optional_slice(&perm)?);
    let analysis = watched(py, None, |_| {
        let matrix = rows.into_matrix()?;
        vmo::analyse_cholesky(&matrix, &given_or_identity(perm, matrix.rows())?)
    })?;
    let counts = analysis.column_counts();
    let parents = (0..counts.len()).map(|column| analysis.parent(column).map_or(-1, |p| p as i32));
    Ok((analysis.nnz(), analysis.flops(), output(py, parents)?, index_output(py, counts)?))
}

#[pyfunction]
pub fn count_lu_entries(
    py: Python<'_>,
    matrix: Compressed<'_>,
    row_perm: Option<Array<'_, i64>>,
    col_perm: Option<Array<'_, i64>>,
    options: &mut Options,
) -> PyResult<u64> {
    let rows = matrix.rows()?;
    let (row_perm, col_perm) = (optional_slice(&row_perm)?, optional_slice(&col_perm)?);
    options.run(py, |options| {
        let matrix = rows.into_matrix()?;
        let row_perm = given_or_identity(row_perm, matrix.rows())?;
        let col_perm = given_or_identity(col_perm, matrix.cols())?;
        vmo::count_lu_entries(&matrix, &row_perm, &col_perm, options)
    })
}

/// The mate of each row, or of each column, and its scaling.
type Side<'py> = (Indices<'py>, Output<'py, f64>);

/// The rows' side of the matching, the columns' side, and the structural rank.
#[pyfunction]
pub fn match_diagonal<'py>(
    py: Python<'py>,
    matrix: Compressed<'py>,
    options: &mut Options,
) -> PyResult<(Side<'py>, Side<'py>, usize)> {
    let rows = matrix.rows()?;
    let matching = options.run(py, |options| vmo::match_diagonal(&rows.into_matrix()?, options))?;
    let side = |mates, scaling: &[f64]| -> PyResult<_> {
        Ok((index_output(py, mates)?, output(py, scaling.iter().copied())?))
    };
    Ok((
        side(matching.col_of_row(), matching.row_scaling())?,
        side(matching.row_of_col(), matching.col_scaling())?,
        matching.structural_rank(),
    ))
}

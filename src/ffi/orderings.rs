//! Orderings with their separator trees, fill counts, and matchings.

use super::Int;
use super::arrays::{
    Base, CIndex, Output, choice, create_with_warning, csr, dimension, permutation_or_identity,
    required, size,
};
use super::matrices::vmo_matrix;
use super::options::{settings, vmo_options};
use super::status::{
    VMO_OK, VMO_WARNING_STRUCTURALLY_SINGULAR, guard, guard_with_warning, report, vmo_status,
};
use crate::{
    Block, Matrix, Method, Options, Ordering, Permutation, Result, analyse_cholesky,
    match_diagonal, order_cholesky, order_lu, order_spmv,
};

/// Row and column permutations, with the tree of nested blocks that they bring out.
pub struct vmo_ordering {
    ordering: Ordering,
    base: Base,
}

/// Little fill in a Cholesky or LDL' factorisation.
pub const VMO_PURPOSE_CHOLESKY: i32 = 0;
/// Large pivots and little fill in an LU factorisation.
pub const VMO_PURPOSE_LU: i32 = 1;
/// Few cache misses in products with vectors.
pub const VMO_PURPOSE_SPMV: i32 = 2;

/// The block that this one was split from. The root's is the number below the base.
pub const VMO_BLOCK_PARENT: i32 = 0;
/// 1 if no block is below this one, else 0.
pub const VMO_BLOCK_IS_LEAF: i32 = 1;
/// The first permuted row of this block and all below it.
pub const VMO_BLOCK_FIRST_ROW: i32 = 2;
/// The number of those rows.
pub const VMO_BLOCK_ROWS: i32 = 3;
/// The first permuted column of this block and all below it.
pub const VMO_BLOCK_FIRST_COL: i32 = 4;
/// The number of those columns.
pub const VMO_BLOCK_COLS: i32 = 5;
/// The first of the rows that no block below has: those that a split cut, or all of a leaf.
pub const VMO_BLOCK_FIRST_OWN_ROW: i32 = 6;
/// The number of those rows.
pub const VMO_BLOCK_OWN_ROWS: i32 = 7;
/// The first of the columns that no block below has.
pub const VMO_BLOCK_FIRST_OWN_COL: i32 = 8;
/// The number of those columns.
pub const VMO_BLOCK_OWN_COLS: i32 = 9;

/// Nested dissection, with a greedy order in its leaves and wherever else that fills less.
pub const VMO_METHOD_DISSECTION: i32 = 0;
/// Approximate minimum degree.
pub const VMO_METHOD_MINIMUM_DEGREE: i32 = 1;
/// Approximate minimum fill.
pub const VMO_METHOD_MINIMUM_FILL: i32 = 2;
/// A breadth-first search in reverse, which suits a band.
pub const VMO_METHOD_BAND: i32 = 3;

const METHODS: [(i32, Method); 4] = [
    (VMO_METHOD_DISSECTION, Method::Dissection),
    (VMO_METHOD_MINIMUM_DEGREE, Method::MinimumDegree),
    (VMO_METHOD_MINIMUM_FILL, Method::MinimumFill),
    (VMO_METHOD_BAND, Method::Band),
];

/// A warning if a rank was found and is below `full`.
pub(super) fn rank_status(rank: Option<usize>, full: usize) -> vmo_status {
    rank.filter(|&rank| rank < full).map_or(VMO_OK, |rank| {
        let text = format!("the matrix is structurally singular: its rank is {rank} of {full}");
        report(VMO_WARNING_STRUCTURALLY_SINGULAR, &text)
    })
}

/// vmo_order_cholesky, vmo_order_lu or vmo_order_spmv, as a VMO_PURPOSE_* says, with the whole
/// result. Complex values count by their modulus.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_ordering_from_matrix(
    matrix: Option<&vmo_matrix>,
    purpose: i32,
    options: Option<&vmo_options>,
    ordering: *mut *mut vmo_ordering,
) -> vmo_status {
    type Order = fn(&Matrix<'_>, &Options) -> Result<Ordering>;
    let methods: [(i32, Order); 3] = [
        (VMO_PURPOSE_CHOLESKY, order_cholesky),
        (VMO_PURPOSE_LU, order_lu),
        (VMO_PURPOSE_SPMV, order_spmv),
    ];
    create_with_warning("ordering", ordering, || {
        let vmo_matrix { matrix, base } = required("matrix", matrix)?;
        let ordering = choice("purpose", purpose, &methods)?(matrix, &settings(options))?;
        let status = rank_status(ordering.structural_rank(), matrix.rows());
        Ok((vmo_ordering { ordering, base: *base }, status))
    })
}

/// Frees an ordering.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_ordering_free(ordering: Option<Box<vmo_ordering>>) {
    drop(ordering);
}

/// The number of rows.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_ordering_num_rows(ordering: Option<&vmo_ordering>) -> i64 {
    size(ordering, |it| it.ordering.row_perm().len())
}

/// The number of columns.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_ordering_num_cols(ordering: Option<&vmo_ordering>) -> i64 {
    size(ordering, |it| it.ordering.col_perm().len())
}

/// The number of blocks in the separator tree.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_ordering_num_blocks(ordering: Option<&vmo_ordering>) -> i64 {
    size(ordering, |it| it.ordering.blocks().len())
}

/// The most entries that any permutation can put on the diagonal; -1 unless the ordering is for LU.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_ordering_structural_rank(ordering: Option<&vmo_ordering>) -> i64 {
    ordering.and_then(|it| it.ordering.structural_rank()).map_or(-1, |rank| rank as i64)
}

/// The VMO_METHOD_* that won; -1 unless the ordering is for Cholesky.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_ordering_method(ordering: Option<&vmo_ordering>) -> i32 {
    let won = ordering.and_then(|it| it.ordering.method());
    METHODS.iter().find(|it| Some(it.1) == won).map_or(-1, |it| it.0)
}

/// Writes what a VMO_METHOD_* counted for the whole matrix: the entries of L with its diagonal, the
/// sum of their squares by column, and 1 if it finished, or 0 if it was stopped at these counts.
/// All three are optional. They are -1, -1 and 0 for a method that was not counted; on a large mesh
/// none is, since dissection has no rival there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_ordering_get_candidate(
    ordering: Option<&vmo_ordering>,
    method: i32,
    nnz: *mut i64,
    flops: *mut f64,
    is_complete: *mut i32,
) -> vmo_status {
    guard(|| {
        let candidates = required("ordering", ordering)?.ordering.candidates();
        let method = choice("method", method, &METHODS)?;
        let (nnz, flops) = (Output::optional("nnz", nnz, 1)?, Output::optional("flops", flops, 1)?);
        let is_complete = Output::optional("is_complete", is_complete, 1)?;
        let found = candidates.iter().find(|candidate| candidate.method == method);
        nnz.fill([found.map_or(-1, |it| it.nnz as i64)]);
        flops.fill([found.map_or(-1.0, |it| it.flops)]);
        is_complete.fill([found.is_some_and(|it| it.is_complete).into()]);
        Ok(())
    })
}

unsafe fn get_permutation<I: CIndex>(
    ordering: Option<&vmo_ordering>,
    which: fn(&Ordering) -> &Permutation,
    perm: *mut I,
    inverse: *mut I,
) -> vmo_status {
    guard(|| {
        let vmo_ordering { ordering, base } = required("ordering", ordering)?;
        let held = which(ordering);
        let perm = Output::optional("perm", perm, held.len())?;
        Output::optional("inverse", inverse, held.len())?.fill_indices(held.old_to_new(), *base);
        perm.fill_indices(held.new_to_old(), *base);
        Ok(())
    })
}

/// Writes the row permutation and its inverse. Both are optional.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_ordering_get_row_perm(
    ordering: Option<&vmo_ordering>,
    perm: *mut Int,
    inverse: *mut Int,
) -> vmo_status {
    get_permutation(ordering, Ordering::row_perm, perm, inverse)
}

/// Writes the column permutation and its inverse. Both are optional.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_ordering_get_col_perm(
    ordering: Option<&vmo_ordering>,
    perm: *mut Int,
    inverse: *mut Int,
) -> vmo_status {
    get_permutation(ordering, Ordering::col_perm, perm, inverse)
}

/// Writes one property, a VMO_BLOCK_*, of every block of the separator tree: the root first, and
/// each block before those below it. No entry joins two blocks with the same parent, except that
/// those under an LU ordering's root may be the diagonal blocks of a block triangular form.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_ordering_get_blocks(
    ordering: Option<&vmo_ordering>,
    property: i32,
    items: *mut Int,
) -> vmo_status {
    guard(|| {
        let vmo_ordering { ordering, base } = required("ordering", ordering)?;
        let (read, blocks) = (block_property(property)?, ordering.blocks());
        let numbers = || blocks.iter().map(|block| read(block, base.0.into()));
        let items = Output::new("items", items, blocks.len())?;
        items.holding("items", numbers().max().unwrap_or(0))?.fill_numbers(numbers());
        Ok(())
    })
}

/// Reads a number from a block, given the base.
type Property = fn(&Block, i64) -> i64;

fn block_property(property: i32) -> Result<Property> {
    let properties: [(i32, Property); 10] = [
        (VMO_BLOCK_PARENT, |block, base| base + block.parent.map_or(-1, |parent| parent as i64)),
        (VMO_BLOCK_IS_LEAF, |block, _| block.is_leaf.into()),
        (VMO_BLOCK_FIRST_ROW, |block, base| base + block.rows.start as i64),
        (VMO_BLOCK_ROWS, |block, _| block.rows.len() as i64),
        (VMO_BLOCK_FIRST_COL, |block, base| base + block.cols.start as i64),
        (VMO_BLOCK_COLS, |block, _| block.cols.len() as i64),
        (VMO_BLOCK_FIRST_OWN_ROW, |block, base| base + block.own_rows.start as i64),
        (VMO_BLOCK_OWN_ROWS, |block, _| block.own_rows.len() as i64),
        (VMO_BLOCK_FIRST_OWN_COL, |block, base| base + block.own_cols.start as i64),
        (VMO_BLOCK_OWN_COLS, |block, _| block.own_cols.len() as i64),
    ];
    choice("property", property, &properties)
}

/// Finds, exactly and without forming it, the shape of the Cholesky factor L of the pattern of
/// A + A' under `perm`, or as it stands for NULL. All outputs are optional: the entries of L with
/// its diagonal; the sum of their squares by column; and for each permuted column its parent in the
/// elimination tree (for a root, the number below the base) and its entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_analyse_cholesky(
    n: Int,
    row_ptr: *const Int,
    col_idx: *const Int,
    perm: *const Int,
    nnz: *mut i64,
    flops: *mut f64,
    parents: *mut Int,
    column_counts: *mut Int,
) -> vmo_status {
    guard(|| {
        let n = dimension("n", n)?;
        let (nnz, flops) = (Output::optional("nnz", nnz, 1)?, Output::optional("flops", flops, 1)?);
        let parents = Output::optional("parents", parents, n)?;
        let column_counts = Output::optional("column_counts", column_counts, n)?;
        let (matrix, base) = csr(n, n, row_ptr, col_idx)?;
        let analysis = analyse_cholesky(&matrix, &permutation_or_identity("perm", perm, n, base)?)?;
        nnz.fill([analysis.nnz() as i64]);
        flops.fill([analysis.flops()]);
        parents.fill_indices(&analysis.parents, base);
        column_counts.fill_indices(analysis.column_counts(), Base(0));
        Ok(())
    })
}

/// Finds the entries to put on the diagonal of a matrix of any shape: as many as can be, and with
/// values, those of the largest product. All outputs are optional: the mate of each row and of each
/// column (the number below the base for none); scalings under which no entry is above 1 in modulus
/// and the matched ones are 1; and the number of pairs. Warns VMO_WARNING_STRUCTURALLY_SINGULAR if
/// both a row and a column are left over.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_matrix_match_diagonal(
    matrix: Option<&vmo_matrix>,
    options: Option<&vmo_options>,
    col_of_row: *mut Int,
    row_of_col: *mut Int,
    row_scaling: *mut f64,
    col_scaling: *mut f64,
    rank: *mut Int,
) -> vmo_status {
    guard_with_warning(|| {
        let vmo_matrix { matrix, base } = required("matrix", matrix)?;
        let (rows, cols) = (matrix.rows(), matrix.cols());
        let col_of_row = Output::optional("col_of_row", col_of_row, rows)?;
        let row_of_col = Output::optional("row_of_col", row_of_col, cols)?;
        let row_scaling = Output::optional("row_scaling", row_scaling, rows)?;
        let col_scaling = Output::optional("col_scaling", col_scaling, cols)?;
        let rank = Output::optional("rank", rank, 1)?;
        let matching = match_diagonal(matrix, &settings(options))?;
        col_of_row.fill_indices(matching.col_of_row(), *base);
        row_of_col.fill_indices(matching.row_of_col(), *base);
        row_scaling.fill(matching.row_scaling().iter().copied());
        col_scaling.fill(matching.col_scaling().iter().copied());
        rank.fill_numbers([matching.structural_rank() as i64]);
        Ok(rank_status(Some(matching.structural_rank()), rows.min(cols)))
    })
}

twins!("orderings.rs");

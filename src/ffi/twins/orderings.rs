// Generated from src/ffi/orderings.rs by `make bindings`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_ordering_get_row_perm_i64(
    ordering: Option<&vmo_ordering>, perm: *mut i64, inverse: *mut i64,
) -> vmo_status {
    get_permutation(ordering, Ordering::row_perm, perm, inverse)
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_ordering_get_col_perm_i64(
    ordering: Option<&vmo_ordering>, perm: *mut i64, inverse: *mut i64,
) -> vmo_status {
    get_permutation(ordering, Ordering::col_perm, perm, inverse)
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_ordering_get_blocks_i64(
    ordering: Option<&vmo_ordering>, property: i32, items: *mut i64,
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
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_analyse_cholesky_i64(
    n: i64, row_ptr: *const i64, col_idx: *const i64, perm: *const i64, nnz: *mut i64, flops: *mut f64,
    parents: *mut i64, column_counts: *mut i64,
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
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_matrix_match_diagonal_i64(
    matrix: Option<&vmo_matrix>, options: Option<&vmo_options>, col_of_row: *mut i64, row_of_col: *mut i64,
    row_scaling: *mut f64, col_scaling: *mut f64, rank: *mut i64,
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

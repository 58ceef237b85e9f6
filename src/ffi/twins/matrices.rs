// Generated from src/ffi/matrices.rs by `make bindings`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_matrix_from_csr_i64(
    rows: i64, cols: i64, row_ptr: *const i64, col_idx: *const i64, field: i32, values: *const f64,
    matrix: *mut *mut vmo_matrix,
) -> vmo_status {
    create("matrix", matrix, || {
        let (rows, cols) = (dimension("rows", rows)?, dimension("cols", cols)?);
        let (pattern, base) = csr(rows, cols, row_ptr, col_idx)?;
        let values = Field::read(field)?.finite(values, pattern.entries())?;
        Ok(vmo_matrix { matrix: pattern.with_values(values)?.into_owned(), base })
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_matrix_from_triplets_i64(
    rows: i64, cols: i64, entries: i64, row_idx: *const i64, col_idx: *const i64, base: i32, field: i32,
    values: *const f64, matrix: *mut *mut vmo_matrix,
) -> vmo_status {
    create("matrix", matrix, || {
        let (rows, cols) = (dimension("rows", rows)?, dimension("cols", cols)?);
        let (entries, base) = (count("entries", entries)?, Base::read(base)?);
        let row_idx = indices("row_idx", row_idx, entries, base, rows)?;
        let col_idx = indices("col_idx", col_idx, entries, base, cols)?;
        let values = Field::read(field)?.finite(values, entries)?;
        Ok(vmo_matrix { matrix: Matrix::compress(rows, cols, &row_idx, &col_idx, &values), base })
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_matrix_get_csr_i64(
    matrix: Option<&vmo_matrix>, row_ptr: *mut i64, col_idx: *mut i64,
) -> vmo_status {
    guard(|| {
        let vmo_matrix { matrix, base } = required("matrix", matrix)?;
        let sizes = (matrix.rows(), matrix.entries());
        let output = CompressedOutput::new(["row_ptr", "col_idx"], sizes, row_ptr, col_idx, *base)?;
        output.fill(matrix.row_ptr(), matrix.col_idx());
        Ok(())
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_matrix_permuted_i64(
    matrix: Option<&vmo_matrix>, row_perm: *const i64, col_perm: *const i64, result: *mut *mut vmo_matrix,
) -> vmo_status {
    derive(matrix, result, |matrix, base| {
        let rows = permutation_or_identity("row_perm", row_perm, matrix.rows(), base)?;
        matrix.permuted(&rows, &permutation_or_identity("col_perm", col_perm, matrix.cols(), base)?)
    })
}

// Generated from src/ffi/permutations.rs by `make bindings`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_invert_permutation_i64(
    n: i64, perm: *const i64, base: i32, inverse: *mut i64,
) -> vmo_status {
    guard(|| {
        let (n, base) = (dimension("n", n)?, Base::read(base)?);
        let perm = permutation("perm", perm, n, base)?;
        Output::new("inverse", inverse, n)?.fill_indices(perm.old_to_new(), base);
        Ok(())
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_permute_vector_i64(
    n: i64, perm: *const i64, base: i32, item_bytes: i32, x: *const c_void, y: *mut c_void,
) -> vmo_status {
    guard(|| {
        let perm = permutation("perm", perm, dimension("n", n)?, Base::read(base)?)?;
        gather(perm.new_to_old(), count("item_bytes", item_bytes)?, x, y)
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_unpermute_vector_i64(
    n: i64, perm: *const i64, base: i32, item_bytes: i32, x: *const c_void, y: *mut c_void,
) -> vmo_status {
    guard(|| {
        let perm = permutation("perm", perm, dimension("n", n)?, Base::read(base)?)?;
        gather(perm.old_to_new(), count("item_bytes", item_bytes)?, x, y)
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_permute_csr_i64(
    rows: i64, cols: i64, row_ptr: *const i64, col_idx: *const i64, values: *const f64, row_perm: *const i64,
    col_perm: *const i64, new_row_ptr: *mut i64, new_col_idx: *mut i64, new_values: *mut f64,
) -> vmo_status {
    guard(|| {
        let (rows, cols) = (dimension("rows", rows)?, dimension("cols", cols)?);
        let (pattern, base) = csr(rows, cols, row_ptr, col_idx)?;
        let entries = pattern.entries();
        Output::new("new_row_ptr", new_row_ptr, if rows > 0 { rows + 1 } else { 0 })?;
        Output::new("new_col_idx", new_col_idx, entries)?;
        if !new_values.is_null() && entries > 0 {
            input("values", values, entries)?;
        }
        let names = ["new_row_ptr", "new_col_idx"];
        let new_pattern = CompressedOutput::new(names, (rows, entries), new_row_ptr, new_col_idx, base)?;
        let matrix = pattern.with_values(Field::real_unless_null(values).input(values, entries)?)?;
        let permuted = matrix.permuted(
            &permutation_or_identity("row_perm", row_perm, rows, base)?,
            &permutation_or_identity("col_perm", col_perm, cols, base)?,
        )?;
        let (_, values) = doubles(permuted.values());
        Output::new("new_values", new_values, values.len())?.fill(values.iter().copied());
        new_pattern.fill(permuted.row_ptr(), permuted.col_idx());
        Ok(())
    })
}

// Generated from src/ffi/solver.rs by `make bindings`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_lu_analysis_from_perms_i64(
    matrix: Option<&vmo_matrix>, row_perm: *const i64, col_perm: *const i64, options: Option<&vmo_options>,
    analysis: *mut *mut vmo_lu_analysis,
) -> vmo_status {
    create("analysis", analysis, || {
        let vmo_matrix { matrix, base } = required("matrix", matrix)?;
        let rows = permutation("row_perm", row_perm, matrix.rows(), *base)?;
        let cols = permutation("col_perm", col_perm, matrix.cols(), *base)?;
        let analysis = lu::analyse_ordered(matrix, &rows, &cols, &settings(options))?;
        Ok(vmo_lu_analysis { analysis, base: *base })
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_lu_analysis_get_perms_i64(
    analysis: Option<&vmo_lu_analysis>, row_perm: *mut i64, col_perm: *mut i64,
) -> vmo_status {
    guard(|| {
        let vmo_lu_analysis { analysis, base } = required("analysis", analysis)?;
        let (rows, cols) = (analysis.row_perm().new_to_old(), analysis.col_perm().new_to_old());
        let row_perm = Output::optional("row_perm", row_perm, rows.len())?;
        Output::optional("col_perm", col_perm, cols.len())?.fill_indices(cols, *base);
        row_perm.fill_indices(rows, *base);
        Ok(())
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_factor_dense_i64(
    n: i64, field: i32, values: *const f64, leading: i64, base: i32, options: Option<&vmo_options>, result: *mut f64,
    row_perm: *mut i64, col_perm: *mut i64, rank: *mut i64,
) -> vmo_status {
    guard(|| {
        let n = dimension("n", n)?;
        let dense = Dense {
            n,
            leading: dimension("leading", leading)?,
            base: Base::read(base)?,
            row_perm: Output::new("row_perm", row_perm, n)?,
            col_perm: Output::new("col_perm", col_perm, n)?,
            rank: Output::new("rank", rank, 1)?,
        };
        if is_complex(field)? {
            dense.factor::<Complex64>(values.cast(), &settings(options), result.cast())
        } else {
            dense.factor(values, &settings(options), result)
        }
    })
}

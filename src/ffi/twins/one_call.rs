// Generated from src/ffi/one_call.rs by `make bindings`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_order_cholesky_i64(
    n: i64, row_ptr: *const i64, col_idx: *const i64, options: Option<&vmo_options>, perm: *mut i64,
) -> vmo_status {
    guard(|| {
        let n = dimension("n", n)?;
        let perm = Output::new("perm", perm, n)?;
        let lists = CompressedArrays::read(["row_ptr", "col_idx"], n, row_ptr, col_idx)?;
        let (options, work) = (settings(options), lists.indices.len() + n);
        let ordering = options.run(work, |context| order_symmetric(&lists.checked(n, n)?, &options, context))?;
        perm.fill_indices(ordering.row_perm().new_to_old(), lists.base);
        Ok(())
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_order_lu_i64(
    n: i64, row_ptr: *const i64, col_idx: *const i64, values: *const f64, options: Option<&vmo_options>,
    row_perm: *mut i64, col_perm: *mut i64,
) -> vmo_status {
    guard_with_warning(|| {
        let n = dimension("n", n)?;
        let row_perm = Output::new("row_perm", row_perm, n)?;
        let col_perm = Output::new("col_perm", col_perm, n)?;
        let (pattern, base) = csr(n, n, row_ptr, col_idx)?;
        let values = Field::real_unless_null(values).input(values, pattern.entries())?;
        let ordering = order_lu(&pattern.with_values(values)?, &settings(options))?;
        row_perm.fill_indices(ordering.row_perm().new_to_old(), base);
        col_perm.fill_indices(ordering.col_perm().new_to_old(), base);
        Ok(rank_status(ordering.structural_rank(), n))
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_order_spmv_i64(
    rows: i64, cols: i64, row_ptr: *const i64, col_idx: *const i64, options: Option<&vmo_options>, row_perm: *mut i64,
    col_perm: *mut i64,
) -> vmo_status {
    guard(|| {
        let (rows, cols) = (dimension("rows", rows)?, dimension("cols", cols)?);
        let row_perm = Output::new("row_perm", row_perm, rows)?;
        let col_perm = Output::new("col_perm", col_perm, cols)?;
        let (matrix, base) = csr(rows, cols, row_ptr, col_idx)?;
        let ordering = order_spmv(&matrix, &settings(options))?;
        row_perm.fill_indices(ordering.row_perm().new_to_old(), base);
        col_perm.fill_indices(ordering.col_perm().new_to_old(), base);
        Ok(())
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_partition_i64(
    vertices: i64, nets: i64, net_ptr: *const i64, pins: *const i64, vertex_weights: *const i64, net_costs: *const i64,
    parts: i64, options: Option<&vmo_options>, part: *mut i64,
) -> vmo_status {
    guard_with_warning(|| {
        let (hypergraph, base) = read_nets(vertices, nets, net_ptr, pins, vertex_weights, net_costs)?;
        let part = Output::new("part", part, hypergraph.vertices())?;
        let options = settings(options);
        let found = partition(&hypergraph, dimension("parts", parts)?, &options)?;
        part.fill_indices(found.part_of(), base);
        Ok(balance_status(&found, &options))
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_find_separator_i64(
    n: i64, row_ptr: *const i64, col_idx: *const i64, options: Option<&vmo_options>, side: *mut i64,
) -> vmo_status {
    guard(|| {
        let n = dimension("n", n)?;
        let side = Output::new("side", side, n)?;
        let sides = find_separator(&csr(n, n, row_ptr, col_idx)?.0, &settings(options))?;
        side.fill_numbers(sides.iter().map(|found| match found {
            Side::Left => VMO_SIDE_LEFT.into(),
            Side::Right => VMO_SIDE_RIGHT.into(),
            Side::Separator | Side::Halo => VMO_SIDE_SEPARATOR.into(),
        }));
        Ok(())
    })
}

// Generated from src/ffi/options.rs by `make bindings`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_options_set_vertex_weights_i64(
    options: Option<&mut vmo_options>, n: i64, weights: *const i64,
) -> vmo_status {
    set(options, |options| amounts("weights", weights, n).map(|it| options.vertex_weights = it))
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_options_set_groups_i64(
    options: Option<&mut vmo_options>, n: i64, groups: *const i64,
) -> vmo_status {
    set(options, |options| amounts("groups", groups, n).map(|it| options.groups = it))
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_options_set_matching_i64(
    options: Option<&mut vmo_options>, n: i64, col_of_row: *const i64, base: i32,
) -> vmo_status {
    set(options, |options| {
        let (n, base) = (dimension("n", n)?, Base::read(base)?);
        let is_given = n > 0 && !col_of_row.is_null();
        let matching = is_given.then(|| permutation("col_of_row", col_of_row, n, base));
        options.matching = matching.transpose()?.map(|it| it.new_to_old().to_buffer().into_vec());
        Ok(())
    })
}

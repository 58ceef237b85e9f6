// Generated from src/ffi/layouts.rs by `make bindings`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_clustering_get_labels_i64(
    clustering: Option<&vmo_clustering>, base: i32, labels: *mut i64,
) -> vmo_status {
    guard(|| {
        let (held, base) = (required("clustering", clustering)?.0.labels(), Base::read(base)?);
        Output::new("labels", labels, held.len())?.fill_indices(held, base);
        Ok(())
    })
}

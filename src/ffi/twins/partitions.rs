// Generated from src/ffi/partitions.rs by `make bindings`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_partitioning_from_parts_i64(
    hypergraph: Option<&vmo_hypergraph>, parts: i64, part: *const i64, options: Option<&vmo_options>,
    partitioning: *mut *mut vmo_partitioning,
) -> vmo_status {
    create("partitioning", partitioning, || {
        let vmo_hypergraph { hypergraph, base } = required("hypergraph", hypergraph)?;
        let parts = positive("parts", parts)?;
        let part = indices("part", part, hypergraph.vertices(), *base, parts)?;
        let partition = Partition::measure(hypergraph, &part, parts, &settings(options))?;
        Ok(vmo_partitioning { partition, base: *base })
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_partitioning_get_parts_i64(
    partitioning: Option<&vmo_partitioning>, part: *mut i64,
) -> vmo_status {
    guard(|| {
        let vmo_partitioning { partition, base } = required("partitioning", partitioning)?;
        Output::new("part", part, partition.part_of().len())?.fill_indices(partition.part_of(), *base);
        Ok(())
    })
}

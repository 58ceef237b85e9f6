//! Partitions with their measures, and partitioning again from a kept layout.

use std::fmt::Display;

use super::Int;
use super::arrays::{
    Base, Output, create, create_with_warning, dimension, indices, optional, required, size,
};
use super::hypergraphs::vmo_hypergraph;
use super::options::{settings, vmo_options};
use super::status::{VMO_OK, VMO_WARNING_UNBALANCED, guard, report, vmo_status};
use crate::partition::{Partition, Partitioner, partition, partition_by_shares};
use crate::{Error, Options, Preset, Result};

/// A part for each vertex, with the cut, the volume and the balance that this gives.
pub struct vmo_partitioning {
    partition: Partition,
    base: Base,
}

/// A hypergraph with its layout and coarse levels, kept so that it can be partitioned many times.
pub struct vmo_partitioner {
    partitioner: Partitioner,
    base: Base,
}

/// A warning if a balance was promised and not reached. The paper's method promises none.
pub(super) fn balance_status(partition: &Partition, options: &Options) -> vmo_status {
    if options.preset == Preset::Paper {
        return VMO_OK;
    }
    warn_unless_balanced(partition, options.imbalance)
}

pub(super) fn warn_unless_balanced(partition: &Partition, asked: impl Display) -> vmo_status {
    if partition.is_balanced() {
        return VMO_OK;
    }
    let found = partition.imbalance();
    let text = format!("the least imbalance found for these weights is {found:.4}, above {asked}");
    report(VMO_WARNING_UNBALANCED, &text)
}

/// A count that must be at least 1. It is refused here, before it can make an array look wrong.
pub(super) fn positive(name: &str, value: impl Into<i64>) -> Result<usize> {
    match dimension(name, value)? {
        0 => Err(Error::refusing(name, 0, "must be at least 1")),
        count => Ok(count),
    }
}

fn with_status(
    partition: Partition,
    base: Base,
    options: &Options,
) -> (vmo_partitioning, vmo_status) {
    let status = balance_status(&partition, options);
    (vmo_partitioning { partition, base }, status)
}

/// vmo_partition, with the whole result. `shares` is optional: a number for each part, in
/// proportion to which the weight is divided.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_partitioning_from_hypergraph(
    hypergraph: Option<&vmo_hypergraph>,
    parts: i64,
    shares: *const f64,
    options: Option<&vmo_options>,
    partitioning: *mut *mut vmo_partitioning,
) -> vmo_status {
    create_with_warning("partitioning", partitioning, || {
        let vmo_hypergraph { hypergraph, base } = required("hypergraph", hypergraph)?;
        let (parts, options) = (positive("parts", parts)?, settings(options));
        let found = match optional("shares", shares, parts)? {
            Some(shares) => partition_by_shares(hypergraph, shares, &options)?,
            None => partition(hypergraph, parts, &options)?,
        };
        Ok(with_status(found, *base, &options))
    })
}

/// Does the work that does not depend on the number of parts, the balance or the objective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_partitioner_from_hypergraph(
    hypergraph: Option<&vmo_hypergraph>,
    options: Option<&vmo_options>,
    partitioner: *mut *mut vmo_partitioner,
) -> vmo_status {
    create("partitioner", partitioner, || {
        let vmo_hypergraph { hypergraph, base } = required("hypergraph", hypergraph)?;
        let partitioner = Partitioner::new(hypergraph.clone(), &settings(options))?;
        Ok(vmo_partitioner { partitioner, base: *base })
    })
}

/// vmo_partitioning_from_hypergraph, from the kept layout.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_partitioning_from_partitioner(
    partitioner: Option<&vmo_partitioner>,
    parts: i64,
    shares: *const f64,
    options: Option<&vmo_options>,
    partitioning: *mut *mut vmo_partitioning,
) -> vmo_status {
    create_with_warning("partitioning", partitioning, || {
        let vmo_partitioner { partitioner, base } = required("partitioner", partitioner)?;
        let (parts, options) = (positive("parts", parts)?, settings(options));
        let found = match optional("shares", shares, parts)? {
            Some(shares) => partitioner.partition_by_shares(shares, &options)?,
            None => partitioner.partition(parts, &options)?,
        };
        Ok(with_status(found, *base, &options))
    })
}

/// Frees a partitioner.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_partitioner_free(partitioner: Option<Box<vmo_partitioner>>) {
    drop(partitioner);
}

/// Measures a partition from any source, against equal shares and the options' imbalance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_partitioning_from_parts(
    hypergraph: Option<&vmo_hypergraph>,
    parts: Int,
    part: *const Int,
    options: Option<&vmo_options>,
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

/// Frees a partitioning.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_partitioning_free(partitioning: Option<Box<vmo_partitioning>>) {
    drop(partitioning);
}

/// The number of vertices.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_partitioning_num_vertices(partitioning: Option<&vmo_partitioning>) -> i64 {
    size(partitioning, |it| it.partition.part_of().len())
}

/// The number of parts, empty ones included.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_partitioning_num_parts(partitioning: Option<&vmo_partitioning>) -> i64 {
    size(partitioning, |it| it.partition.parts())
}

pub(super) fn saturated(amount: u64) -> i64 {
    amount.try_into().unwrap_or(i64::MAX)
}

/// The cost of the nets that touch more than one part. For a graph, this is the edge cut.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_partitioning_cut(partitioning: Option<&vmo_partitioning>) -> i64 {
    partitioning.map_or(0, |it| saturated(it.partition.cut()))
}

/// The sum over nets of cost times (parts touched - 1): the communication volume.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_partitioning_volume(partitioning: Option<&vmo_partitioning>) -> i64 {
    partitioning.map_or(0, |it| saturated(it.partition.volume()))
}

/// The most by which a part exceeds its share of the weight, rounded up, as a fraction of that.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_partitioning_imbalance(partitioning: Option<&vmo_partitioning>) -> f64 {
    partitioning.map_or(0.0, |it| it.partition.imbalance())
}

/// 1 if every part is within the imbalance that was asked for, else 0.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_partitioning_is_balanced(partitioning: Option<&vmo_partitioning>) -> i32 {
    partitioning.is_some_and(|it| it.partition.is_balanced()).into()
}

/// Writes the part of each vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_partitioning_get_parts(
    partitioning: Option<&vmo_partitioning>,
    part: *mut Int,
) -> vmo_status {
    guard(|| {
        let vmo_partitioning { partition, base } = required("partitioning", partitioning)?;
        Output::new("part", part, partition.part_of().len())?
            .fill_indices(partition.part_of(), *base);
        Ok(())
    })
}

/// Writes the weight of each part.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_partitioning_get_part_weights(
    partitioning: Option<&vmo_partitioning>,
    weights: *mut i64,
) -> vmo_status {
    guard(|| {
        let partition = &required("partitioning", partitioning)?.partition;
        Output::new("weights", weights, partition.parts())?
            .fill(partition.part_weights().map(saturated));
        Ok(())
    })
}

twins!("partitions.rs");

//! From the caller's arrays to permutations or parts, in one call and with no handle to free.

use super::Int;
use super::arrays::{CompressedArrays, Output, csr, dimension};
use super::hypergraphs::read_nets;
use super::options::{settings, vmo_options};
use super::orderings::rank_status;
use super::partitions::balance_status;
use super::status::{guard, guard_with_warning, vmo_status};
use super::values::Field;
use crate::order::{find_separator, order_symmetric};
use crate::partition::partition;
use crate::separator::Side;
use crate::{order_lu, order_spmv};

/// A row on one side of a separator.
pub const VMO_SIDE_LEFT: i32 = 0;
/// A row on its other side.
pub const VMO_SIDE_RIGHT: i32 = 1;
/// A row in the separator.
pub const VMO_SIDE_SEPARATOR: i32 = 2;

/// Orders the pattern of A + A' for Cholesky or LDL'. Either triangle or both may be given, with or
/// without the diagonal, by rows or by columns. Writes `n` items to `perm`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_order_cholesky(
    n: Int,
    row_ptr: *const Int,
    col_idx: *const Int,
    options: Option<&vmo_options>,
    perm: *mut Int,
) -> vmo_status {
    guard(|| {
        let n = dimension("n", n)?;
        let perm = Output::new("perm", perm, n)?;
        let lists = CompressedArrays::read(["row_ptr", "col_idx"], n, row_ptr, col_idx)?;
        let (options, work) = (settings(options), lists.indices.len() + n);
        let ordering = options
            .run(work, |context| order_symmetric(&lists.checked(n, n)?, &options, context))?;
        perm.fill_indices(ordering.row_perm().new_to_old(), lists.base);
        Ok(())
    })
}

/// Orders a square matrix for LU: large entries go on the diagonal, in an order that keeps the
/// factors sparse. `values` is optional. May warn VMO_WARNING_STRUCTURALLY_SINGULAR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_order_lu(
    n: Int,
    row_ptr: *const Int,
    col_idx: *const Int,
    values: *const f64,
    options: Option<&vmo_options>,
    row_perm: *mut Int,
    col_perm: *mut Int,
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

/// Orders a matrix so that its products with vectors miss the cache less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_order_spmv(
    rows: Int,
    cols: Int,
    row_ptr: *const Int,
    col_idx: *const Int,
    options: Option<&vmo_options>,
    row_perm: *mut Int,
    col_perm: *mut Int,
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

/// Splits a hypergraph into `parts` parts of equal weight, and writes each vertex's to `part`. Net
/// `j` holds the vertices from `pins[net_ptr[j]]` on. Weights and costs are optional. May warn
/// VMO_WARNING_UNBALANCED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_partition(
    vertices: Int,
    nets: Int,
    net_ptr: *const Int,
    pins: *const Int,
    vertex_weights: *const Int,
    net_costs: *const Int,
    parts: Int,
    options: Option<&vmo_options>,
    part: *mut Int,
) -> vmo_status {
    guard_with_warning(|| {
        let (hypergraph, base) =
            read_nets(vertices, nets, net_ptr, pins, vertex_weights, net_costs)?;
        let part = Output::new("part", part, hypergraph.vertices())?;
        let options = settings(options);
        let found = partition(&hypergraph, dimension("parts", parts)?, &options)?;
        part.fill_indices(found.part_of(), base);
        Ok(balance_status(&found, &options))
    })
}

/// Finds few rows whose removal leaves two sides of like weight, with no entry of A + A' between
/// them, and writes a VMO_SIDE_* for each row. Of the options it reads the preset, the seed and the
/// vertex weights. A matrix that has no two sides, such as a full one, is all separator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_find_separator(
    n: Int,
    row_ptr: *const Int,
    col_idx: *const Int,
    options: Option<&vmo_options>,
    side: *mut Int,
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

twins!("one_call.rs");

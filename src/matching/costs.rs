//! The whole-number costs under which a matching of largest product is a cheapest assignment.

use crate::sparse::Matrix;

/// Steps of cost in a factor of two. Whole costs make sums exact and ties real; this many keep
/// every double's cost within an `i32`.
pub(super) const STEPS_PER_OCTAVE: f64 = (1 << 20) as f64;

/// The cost of an entry that may not be matched.
pub(super) const FORBIDDEN: i32 = i32::MAX;

/// The columns and costs of a row's entries that may be matched.
#[inline(always)]
pub(super) fn allowed<'a>(
    matrix: &'a Matrix<'_>,
    costs: &'a [i32],
    row: usize,
) -> impl Iterator<Item = (u32, i64)> + 'a {
    let entries = matrix.row(row).iter().zip(&costs[matrix.span(row)]);
    entries.filter(|entry| *entry.1 != FORBIDDEN).map(|(&col, &cost)| (col, cost.into()))
}

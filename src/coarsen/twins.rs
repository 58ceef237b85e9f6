//! Twins: adjacent vertices with the same neighbours, such as the unknowns of one mesh node.
//!
//! Twins can be eliminated together at no loss, so the graph is compressed to one weighted vertex for
//! each set (Ashcraft, SISC 16, 1995). Rows are compared only where their hashes agree, which takes
//! expected time linear in the entries.

use crate::kernels::Path;
use crate::kernels::fingerprints::row_hashes;
use crate::runtime::{Buffer, Random, par, phase};
use crate::sparse::Matrix;

/// Twins are sought only if one of this many rows, or of as many neighbours, has one. Where they are
/// under a hundredth of the rows, the search costs more than they save.
const SAMPLE: usize = 256;

/// For each row of a symmetric pattern with sorted rows, its lowest twin, which may be itself.
/// Only rows that `may_merge` have twins. Empty if twins are absent or rare.
pub(super) fn lowest_twins(
    pattern: &Matrix<'_>,
    may_merge: impl Fn(usize) -> bool + Sync,
) -> Buffer<u32> {
    let _phase = phase("twins");
    if !are_common(pattern, &may_merge) {
        return Buffer::new();
    }
    let mut hashes = par::zeros(pattern.rows());
    par::map_chunks(&mut hashes, par::ROWS_PER_TASK, |first, hashes| {
        let offsets = &pattern.row_ptr()[first..];
        row_hashes(Path::chosen(), first as u32, offsets, pattern.col_idx(), hashes);
    });
    // Twins are mostly numbered together, so the nearest lower neighbour is tried first.
    let mut twins: Buffer<u32> = par::tabulate(pattern.rows(), |row| {
        let cols = pattern.row(row);
        let lower =
            &cols[..cols.iter().map(|&col| u32::from(col < row as u32)).sum::<u32>() as usize];
        let is_twin = |&&col: &&u32| {
            hashes[col as usize] == hashes[row]
                && may_merge(row)
                && may_merge(col as usize)
                && agree(pattern, col, row as u32)
        };
        lower.iter().rev().find(is_twin).copied().unwrap_or(row as u32)
    });
    for row in 0..twins.len() {
        twins[row] = twins[twins[row] as usize];
    }
    twins
}

fn are_common(pattern: &Matrix<'_>, may_merge: impl Fn(usize) -> bool) -> bool {
    let has_twin = |row: usize| {
        let is_twin = |&col: &u32| {
            // One of the two may lack its diagonal entry.
            pattern.span(col as usize).len().abs_diff(pattern.span(row).len()) <= 1
                && ends(pattern, col as usize) == ends(pattern, row)
                && col as usize != row
                && may_merge(col as usize)
                && agree(pattern, col.min(row as u32), col.max(row as u32))
        };
        may_merge(row) && pattern.row(row).iter().any(is_twin)
    };
    let mut random = Random::new(0);
    // The draws must not depend on whether the diagonal is given.
    let mut draw = || {
        let row = random.below(pattern.rows());
        let mut others = pattern.row(row).iter().filter(|&&col| col as usize != row);
        let neighbour = others.nth(random.below(others.clone().count()));
        has_twin(row) || neighbour.is_some_and(|&col| has_twin(col as usize))
    };
    // A small pattern is searched in less time than it is sampled.
    pattern.rows() < 16 * SAMPLE || (0..SAMPLE).any(|_| draw())
}

/// The lowest and the highest of a row's columns and its own number. Twins have the same.
fn ends(pattern: &Matrix<'_>, row: usize) -> (u32, u32) {
    let (cols, own) = (pattern.row(row), row as u32);
    (cols.first().map_or(own, |&col| col.min(own)), cols.last().map_or(own, |&col| col.max(own)))
}

/// Whether two adjacent rows hold the same columns, apart from their own two. The hash only
/// nominates: a false twin would ruin the ordering.
fn agree(pattern: &Matrix<'_>, first: u32, second: u32) -> bool {
    let runs = |row: u32| {
        let cols = pattern.row(row as usize);
        let cut = |limit: u32| cols.partition_point(|&col| col < limit);
        let (low, high) = (cut(first), cut(second));
        let skip = |at: usize, own: u32| at + usize::from(cols.get(at) == Some(&own));
        [&cols[..low], &cols[skip(low, first)..high], &cols[skip(high, second)..]]
    };
    runs(first) == runs(second)
}

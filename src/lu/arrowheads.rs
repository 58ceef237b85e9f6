//! The entries of a permuted matrix, grouped by the pivot whose front they are assembled into.
//!
//! The arrowhead of pivot k is the entries (i, j) with min(i, j) = k: the diagonal entry, the rest of
//! its row and the rest of its column. They are grouped by a counting sort, in O(n + entries).

use crate::runtime::{Buffer, buffer, poll_at};
use crate::sparse::{Matrix, Permutation};

/// An entry at its place in the permuted matrix.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Entry {
    pub(super) row: u32,
    pub(super) col: u32,
    /// Its position among the caller's values.
    pub(super) at: usize,
}

/// The entries of a matrix in block upper triangular form.
#[derive(Debug)]
pub(super) struct Arrowheads {
    /// A list for each pivot within the diagonal blocks, then one for each row outside them.
    offsets: Buffer<usize>,
    entries: Buffer<Entry>,
}

impl Arrowheads {
    /// `block_ends` holds, for each permuted row, where its diagonal block ends.
    pub(super) fn new(
        matrix: &Matrix<'_>,
        rows: &Permutation,
        cols: &Permutation,
        block_ends: &[u32],
    ) -> Self {
        let (n, new_cols) = (matrix.rows(), cols.old_to_new());
        let all = rows.new_to_old().iter().zip(0..).flat_map(|(&old, row)| {
            poll_at(row as usize);
            let placed = matrix.row(old as usize).iter().zip(matrix.span(old as usize));
            placed.map(move |(&col, at)| Entry { row, col: new_cols[col as usize], at })
        });
        let list = |Entry { row, col, .. }| {
            debug_assert!(block_ends[col as usize] >= block_ends[row as usize], "below the blocks");
            if col < block_ends[row as usize] { row.min(col) as usize } else { n + row as usize }
        };
        let mut offsets = buffer![0; 2 * n + 2];
        all.clone().for_each(|entry| offsets[list(entry) + 2] += 1);
        for list in 2..offsets.len() {
            offsets[list] += offsets[list - 1];
        }
        let mut entries = buffer![Entry::default(); matrix.entries()];
        all.for_each(|entry| {
            let next = &mut offsets[list(entry) + 1];
            entries[*next] = entry;
            *next += 1;
        });
        offsets.pop();
        Self { offsets, entries }
    }

    /// The number of pivots.
    pub(super) fn len(&self) -> usize {
        self.offsets.len() / 2
    }

    /// The diagonal entry, and the entries of its block to the right of it and below it.
    #[inline]
    pub(super) fn of(&self, pivot: u32) -> &[Entry] {
        &self.entries[self.offsets[pivot as usize]..self.offsets[pivot as usize + 1]]
    }

    /// All entries within diagonal blocks.
    pub(super) fn inside(&self) -> &[Entry] {
        &self.entries[..self.offsets[self.len()]]
    }

    /// The entries of some rows that lie to the right of their diagonal blocks.
    #[inline]
    pub(super) fn outside(&self, rows: std::ops::Range<usize>) -> &[Entry] {
        &self.entries[self.offsets[self.len() + rows.start]..self.offsets[self.len() + rows.end]]
    }
}

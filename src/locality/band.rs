//! Reads Separated Block Diagonal form off a banded matrix, without moving anything.
//!
//! The rows before any place and those after it share only a short run of columns: the cut columns.
//! One pass over the entries finds that run for every place. The form is Yzelman and Bisseling's.

use std::ops::Range;

use crate::dissection::Block;
use crate::runtime::{Buffer, buffer, par};
use crate::sparse::{Matrix, Permutation};

/// Splits fall on multiples of this many rows.
const STRIP: usize = 64;
/// A block whose part of x fits the first cache is not split.
pub(crate) const LEAF_COLUMNS: usize = 4096;
/// A split may cut at most one in this many of its block's columns.
const COLUMNS_PER_CUT: usize = 4;

/// The tree of the permuted matrix. With `symmetric`, each block has the same rows as columns.
pub(crate) fn blocks(
    matrix: &Matrix<'_>,
    rows: &Permutation,
    cols: &Permutation,
    symmetric: bool,
) -> Buffer<Block> {
    let band = Band::new(matrix, rows, cols);
    let mut blocks = Buffer::new();
    let mut pending = buffer![(None, 0..rows.len(), 0..cols.len())];
    while let Some((parent, rows, cols)) = pending.pop() {
        let cut = band.cut(&rows, &cols, symmetric);
        if let Some((cut_rows, cut_cols)) = &cut {
            let parent = Some(blocks.len());
            pending.push((parent, cut_rows.end..rows.end, cut_cols.end..cols.end));
            pending.push((parent, rows.start..cut_rows.start, cols.start..cut_cols.start));
        }
        let is_leaf = cut.is_none();
        let (own_rows, own_cols) = cut.unwrap_or((rows.clone(), cols.clone()));
        blocks.push(Block { parent, rows, cols, own_rows, own_cols, is_leaf });
    }
    blocks
}

/// For each boundary between strips, how far the rows on either side of it reach.
struct Band {
    /// One past the last column of the rows before it.
    ends: Buffer<usize>,
    /// The first column of the rows after it.
    starts: Buffer<usize>,
}

impl Band {
    fn new(matrix: &Matrix<'_>, rows: &Permutation, cols: &Permutation) -> Self {
        // Taken in the stored order, the rows are one stream.
        let places = cols.old_to_new();
        let reaches = par::tabulate(rows.len(), |row| {
            matrix.row(row).iter().fold([places.len() as u32, 0], |[start, end], &col| {
                [start.min(places[col as usize]), end.max(places[col as usize] + 1)]
            })
        });
        let strips = rows.len().div_ceil(STRIP);
        let (mut starts, mut ends) = (buffer![cols.len(); strips + 1], buffer![0; strips + 1]);
        for (&[start, end], &row) in reaches.iter().zip(rows.old_to_new()) {
            let strip = row as usize / STRIP;
            starts[strip] = starts[strip].min(start as usize);
            ends[strip + 1] = ends[strip + 1].max(end as usize);
        }
        for strip in 0..strips {
            ends[strip + 1] = ends[strip + 1].max(ends[strip]);
            starts[strips - strip - 1] = starts[strips - strip - 1].min(starts[strips - strip]);
        }
        Self { ends, starts }
    }

    /// The cut rows and columns that halve a block's rows, if they are few.
    fn cut(
        &self,
        rows: &Range<usize>,
        cols: &Range<usize>,
        symmetric: bool,
    ) -> Option<(Range<usize>, Range<usize>)> {
        let strip = rows.start.midpoint(rows.end) / STRIP;
        let (row, end) = (strip * STRIP, self.ends[strip]);
        let (cut_rows, cut_cols) = if symmetric {
            let clear = self.starts.partition_point(|&start| start < row) * STRIP;
            let cut = row..row.max(end).max(clear);
            (cut.clone(), cut)
        } else {
            (row..row, self.starts[strip].min(end)..end)
        };
        let is_inside = rows.start < row && cols.start < cut_cols.start && cut_cols.end < cols.end;
        (cols.len() > LEAF_COLUMNS && is_inside && cut_cols.len() * COLUMNS_PER_CUT <= cols.len())
            .then_some((cut_rows, cut_cols))
    }
}

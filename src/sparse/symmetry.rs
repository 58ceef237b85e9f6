//! The pattern of A + A'.

use super::{Lists, Matrix};
use crate::kernels::Path;
use crate::kernels::fingerprints::asymmetry;
use crate::runtime::{Buffer, ToBuffer, par, phase};

impl Matrix<'_> {
    /// The pattern of A + A' of a square matrix, with strictly rising rows. Diagonal entries may
    /// or may not be there. Input that already has this form is borrowed.
    pub(crate) fn symmetrised(&self) -> Matrix<'_> {
        let _phase = phase("symmetrising");
        if self.is_sorted_and_symmetric() {
            return self.pattern();
        }
        let mirrored = Lists::transpose(self.row_ptr(), self.col_idx(), self.cols());
        let rows = Lists::build(self.rows(), |row, items| {
            let own = self.row(row);
            if own.is_sorted() {
                return merge(own, &mirrored[row], items);
            }
            let mut sorted = own.to_buffer();
            sorted.sort_unstable();
            merge(&sorted, &mirrored[row], items);
        });
        Matrix::from_lists(self.cols(), rows)
    }

    /// Symmetry is read from a fingerprint, which needs no transpose: entries (i, j) and (j, i)
    /// add opposite 64-bit hashes, so an unsymmetric pattern passes with a chance of 2^-64.
    fn is_sorted_and_symmetric(&self) -> bool {
        let fingerprints = par::map_ranges(self.rows(), par::ROWS_PER_TASK, |rows| {
            let offsets = &self.row_ptr()[rows.start..=rows.end];
            asymmetry(Path::chosen(), rows.start as u32, offsets, self.col_idx())
        });
        fingerprints.into_iter().try_fold(0u64, |sum, part| Some(sum.wrapping_add(part?)))
            == Some(0)
    }
}

/// Appends the union of two sorted lists, without repeats.
fn merge(left: &[u32], right: &[u32], union: &mut Buffer<u32>) {
    let (mut i, mut j, mut last) = (0, 0, super::NONE);
    while i < left.len() || j < right.len() {
        let [a, b] = [left.get(i), right.get(j)].map(|item| item.copied().unwrap_or(super::NONE));
        i += usize::from(a <= b);
        j += usize::from(b <= a);
        if a.min(b) != last {
            last = a.min(b);
            union.push(last);
        }
    }
}

//! Applies some pivots of a front to further columns.
//!
//! With L11 and L21 the pivots' columns, this computes U12 = inverse(L11) A12, and then
//! A22 = A22 - L21 U12. The product has nearly all of the solver's flops, and is the `matrixmultiply`
//! crate's. Large updates are divided among threads by columns, in a way that depends on sizes alone.

use std::ops::Range;

use super::scalar::{Scalar, subtract_multiple};
use crate::error::Result;
use crate::runtime::{Context, memory, par};

/// The side of the triangles that are solved in registers.
pub(super) const TILE: usize = 8;

/// Multiply-adds below which plain loops beat packing for a matrix product.
const SMALL_PRODUCT: usize = 1500;

/// Multiply-adds that repay handing columns to another thread.
const PARALLEL_PRODUCT: usize = 1 << 20;

/// Columns in one task. Each task packs the multipliers anew, which favours wide ones.
const TASK_COLUMNS: Range<usize> = 32..256;

/// The largest blocks that `matrixmultiply` copies, into memory that it allocates for itself.
const PACKED_ROWS: usize = 64;
const PACKED_DEPTH: usize = 256;
const PACKED_COLUMNS: usize = 1024;

/// The columns of some consecutive pivots in a front of `height` rows.
#[derive(Clone, Copy)]
pub(super) struct Pivots<'a, T> {
    pub(super) columns: &'a [T],
    pub(super) height: usize,
    /// The row of the first pivot.
    pub(super) first: usize,
}

impl<T: Scalar> Pivots<'_, T> {
    /// Eliminates these pivots from `targets`, whole columns of the same front.
    pub(super) fn apply(self, targets: &mut [T], context: &Context) -> Result<()> {
        let work = self.count() * targets.len();
        if work < SMALL_PRODUCT || self.count() == 1 {
            self.apply_one_by_one(targets, self.height);
            return Ok(());
        }
        let task = |targets: &mut [T]| {
            context.check()?;
            self.solve_triangle(targets);
            self.subtract_product(targets, self.height);
            Ok(())
        };
        if work < PARALLEL_PRODUCT {
            return task(targets);
        }
        let width = (targets.len() / self.height).div_ceil(4).next_multiple_of(TILE);
        let chunk = width.clamp(TASK_COLUMNS.start, TASK_COLUMNS.end) * self.height;
        par::map_chunks(targets, chunk, |_, targets| task(targets)).into_iter().collect()
    }

    fn count(self) -> usize {
        self.columns.len() / self.height
    }

    /// The whole elimination in the rows before `end`, without blocking.
    #[inline]
    pub(super) fn apply_one_by_one(self, targets: &mut [T], end: usize) {
        for (multipliers, row) in self.columns.chunks_exact(self.height).zip(self.first..) {
            for target in targets.chunks_exact_mut(self.height) {
                let factor = target[row];
                if factor != T::ZERO {
                    subtract_multiple(
                        &mut target[row + 1..end],
                        &multipliers[row + 1..end],
                        factor,
                    );
                }
            }
        }
    }

    /// Turns the pivots' rows of `targets` into rows of U.
    fn solve_triangle(self, targets: &mut [T]) {
        let count = self.count();
        match count {
            0 | 1 => {}
            2 => self.solve_tile::<2>(targets),
            3 => self.solve_tile::<3>(targets),
            4 => self.solve_tile::<4>(targets),
            5 => self.solve_tile::<5>(targets),
            6 => self.solve_tile::<6>(targets),
            7 => self.solve_tile::<7>(targets),
            TILE => self.solve_tile::<TILE>(targets),
            _ => {
                let half = (count / 2).next_multiple_of(TILE);
                let (early, late) = self.columns.split_at(half * self.height);
                let early = Self { columns: early, ..self };
                early.solve_triangle(targets);
                early.subtract_product(targets, self.first + count);
                Self { columns: late, first: self.first + half, ..self }.solve_triangle(targets);
            }
        }
    }

    fn solve_tile<const N: usize>(self, targets: &mut [T]) {
        let triangle: [[T; N]; N] = std::array::from_fn(|col| {
            std::array::from_fn(|row| self.columns[col * self.height + self.first + row])
        });
        for target in targets.chunks_exact_mut(self.height) {
            let target = &mut target[self.first..self.first + N];
            let mut solved: [T; N] = std::array::from_fn(|row| target[row]);
            for col in 0..N {
                for row in col + 1..N {
                    solved[row] -= triangle[col][row] * solved[col];
                }
            }
            target.copy_from_slice(&solved);
        }
    }

    /// Takes multipliers times rows of U from the rows of `targets` between the pivots and `end`.
    fn subtract_product(self, targets: &mut [T], end: usize) {
        let below = self.first + self.count();
        assert!(below <= end && end <= self.height);
        let shape = [end - below, self.count(), targets.len() / self.height];
        if shape.contains(&0) {
            return;
        }
        let packed = shape[1].min(PACKED_DEPTH) * (shape[2].min(PACKED_COLUMNS) + PACKED_ROWS);
        memory::make_sure_of(packed * size_of::<T>());
        let targets = targets.as_mut_ptr();
        // SAFETY: each block lies in whole columns of its slice, in rows below `height`. The
        // rows written, `below..end`, follow the rows read from the same slice, `first..below`.
        unsafe {
            let (a, b) = (self.columns.as_ptr().add(below), targets.add(self.first));
            T::subtract_product(shape, self.height as isize, a, b, targets.add(below));
        }
    }
}

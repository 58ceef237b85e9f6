//! From triplets to compressed rows, by a parallel counting sort.
//!
//! The rows are divided into bands, one for each task. A task reads the blocks of triplets that
//! reach its band twice, to count and then to place. So a file sorted by rows is read twice in all,
//! and one in random order twice for each band. Each row keeps the order of the file, whatever the
//! threads.

use std::ops::Range;

use super::entries::{Field, Symmetry};
use super::faults::malformed;
use crate::error::Result;
use crate::runtime::{Buffer, par};
use crate::sparse::{Lists, Matrix};

/// The most bands of rows that are filled at once. Each may have to read every entry.
const MAX_BANDS: usize = 8;

/// Entries with checked indices from 0, and [`Field::width`] numbers for each.
#[derive(Default)]
pub(super) struct Triplets {
    pub(super) positions: Buffer<[u32; 2]>,
    pub(super) numbers: Buffer<f64>,
}

impl Triplets {
    pub(super) fn with_room(entries: usize, field: Field) -> Self {
        let numbers = Buffer::with_capacity(entries.saturating_mul(field.width()));
        Self { positions: Buffer::with_capacity(entries), numbers }
    }

    pub(super) fn push(&mut self, row: u32, col: u32, value: &[f64]) {
        self.positions.push([row, col]);
        self.numbers.extend_from_slice(value);
    }
}

/// What a header says of a matrix.
#[derive(Clone, Copy)]
pub(super) struct MatrixShape {
    pub(super) rows: usize,
    pub(super) cols: usize,
    pub(super) field: Field,
    pub(super) symmetry: Symmetry,
}

impl MatrixShape {
    pub(super) fn check_square(&self) -> Result<()> {
        let Self { rows, cols, symmetry, .. } = self;
        if rows == cols || *symmetry == Symmetry::General {
            return Ok(());
        }
        Err(malformed(format!("a {symmetry} matrix must be square, not {rows} by {cols}")))
    }

    /// The matrix, with the triangle that a symmetric file leaves out. Each row keeps the order of
    /// the file, so the rows of a sorted file are sorted.
    pub(super) fn assemble(&self, parts: &[Triplets]) -> Matrix<'static> {
        let (lists, numbers) = match self.field.width() {
            0 => self.scatter::<0>(parts),
            1 => self.scatter::<1>(parts),
            _ => self.scatter::<2>(parts),
        };
        Matrix::from_lists(self.cols, lists).with_trusted_values(self.field.values(numbers))
    }

    /// As [`Self::assemble`], for a file that lists its entries. If a symmetric one has both (i, j)
    /// and (j, i), nothing says whether they add up or repeat each other.
    pub(super) fn assemble_listed(&self, parts: &[Triplets]) -> Result<Matrix<'static>> {
        let has =
            |side: fn(&[u32; 2]) -> bool| parts.iter().any(|part| part.positions.iter().any(side));
        if self.symmetry == Symmetry::General || !has(|[i, j]| i < j) || !has(|[i, j]| i > j) {
            return Ok(self.assemble(parts));
        }
        if self.field == Field::Pattern {
            return Ok(self.assemble(parts).canonical());
        }
        let listed = Self { symmetry: Symmetry::General, field: Field::Pattern, ..*self };
        let listed = listed.assemble(parts).canonical();
        let is_twice =
            |&(i, j): &(u32, u32)| i < j && listed.row(j as usize).binary_search(&i).is_ok();
        let Some((i, j)) = listed.positions().find(is_twice) else {
            return Ok(self.assemble(parts));
        };
        let (i, j, symmetry) = (i + 1, j + 1, self.symmetry);
        Err(malformed(format!(
            "the header says {symmetry}, which stores one triangle, but both ({i}, {j}) and \
             ({j}, {i}) are listed; declare the matrix general"
        )))
    }

    fn scatter<const WIDTH: usize>(&self, parts: &[Triplets]) -> (Lists, Buffer<f64>) {
        let mirror = self.symmetry.mirror();
        let reaches = par::map(parts.iter().collect(), |part| reach(part, mirror.is_some()));
        let band_rows = self.rows.div_ceil(par::threads().min(MAX_BANDS)).max(1);
        let parts_in = |band: Range<usize>| {
            let meets =
                move |reach: &Range<usize>| reach.start < band.end && band.start < reach.end;
            parts.iter().zip(&reaches).filter(move |(_, reach)| meets(reach)).map(|(part, _)| part)
        };

        // `offsets[row + 1]` is in turn the row's length, its place within its band, and its end.
        let mut offsets = zeros::<usize>(self.rows + 1);
        let totals = par::map_chunks(&mut offsets[1..], band_rows, |first, lengths| {
            for part in parts_in(first..first + lengths.len()) {
                visit(part, mirror.is_some(), first, lengths, |length, _, _, _| *length += 1);
            }
            lengths.iter_mut().fold(0, |start, length| start + std::mem::replace(length, start))
        });
        let mut items = zeros(totals.iter().sum());
        let mut numbers = zeros(items.len() * WIDTH);
        let starts = totals.iter().scan(0, |sum, total| Some(std::mem::replace(sum, *sum + total)));
        let bands = (offsets[1..].chunks_mut(band_rows).enumerate())
            .zip(starts)
            .zip(par::pieces(&mut items, totals.iter().copied()))
            .zip(par::pieces(&mut numbers, totals.iter().map(|total| total * WIDTH)));
        let signs = mirror.unwrap_or([1.0; 2]);
        par::map(bands.collect(), |((((band, places), before), items), numbers)| {
            let first = band * band_rows;
            for part in parts_in(first..first + places.len()) {
                visit(part, mirror.is_some(), first, places, |place, col, entry, mirrored| {
                    items[*place] = col;
                    for k in 0..WIDTH {
                        let number = part.numbers[entry * WIDTH + k];
                        numbers[*place * WIDTH + k] =
                            if mirrored { signs[k] * number } else { number };
                    }
                    *place += 1;
                });
            }
            places.iter_mut().for_each(|end| *end += before);
        });
        (Lists { offsets, items }, numbers)
    }
}

fn zeros<T: bytemuck::Zeroable>(count: usize) -> Buffer<T> {
    let mut items = Buffer::zeroed(count);
    advise_huge_pages(&mut items);
    items
}

/// Faulting in a matrix by small pages takes about as long as parsing its numbers.
#[cfg(target_os = "linux")]
fn advise_huge_pages<T>(items: &mut [T]) {
    const HUGE_PAGE_BYTES: usize = 2 << 20;
    let start = items.as_mut_ptr().cast::<u8>();
    let skipped = start.addr().wrapping_neg() % HUGE_PAGE_BYTES;
    let length = size_of_val(items).saturating_sub(skipped) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
    if length > 0 {
        // SAFETY: the range lies within `items`, and this advice leaves its contents as they are.
        unsafe { libc::madvise(start.add(skipped).cast(), length, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn advise_huge_pages<T>(_: &mut [T]) {}

/// The rows that a part has entries in lie within this range.
fn reach(part: &Triplets, mirrored: bool) -> Range<usize> {
    let (low, high) = part.positions.iter().fold((u32::MAX, 0), |(low, high), &[row, col]| {
        let other = if mirrored { col } else { row };
        (low.min(row).min(other), high.max(row).max(other))
    });
    low as usize..high as usize + 1
}

/// Calls `f(slot, col, entry, mirrored)` for each entry in the rows from `first` that have a slot.
#[inline(always)]
fn visit(
    part: &Triplets,
    mirrored: bool,
    first: usize,
    slots: &mut [usize],
    mut f: impl FnMut(&mut usize, u32, usize, bool),
) {
    for (entry, &[row, col]) in part.positions.iter().enumerate() {
        if let Some(slot) = slots.get_mut((row as usize).wrapping_sub(first)) {
            f(slot, col, entry, false);
        }
        if mirrored
            && row != col
            && let Some(slot) = slots.get_mut((col as usize).wrapping_sub(first))
        {
            f(slot, row, entry, true);
        }
    }
}

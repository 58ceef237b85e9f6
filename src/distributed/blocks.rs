//! Which rank owns which vertices. A vertex's name is its number among those of all ranks.

use std::ops::Range;

use crate::runtime::{Buffer, buffer};

/// The bits of a message's word that hold a name.
pub(super) const NAME_BITS: u32 = 40;
/// Names start just below 2^32, so that every graph but the tiniest needs their upper bits, and no
/// fault in handling those can wait for a graph of billions of rows.
pub(super) const FIRST_NAME: u64 = (1 << 32) - 100;
pub(super) const MOST_ROWS: u64 = 1_000_000_000_000;
const _: () = assert!(FIRST_NAME + MOST_ROWS < 1 << NAME_BITS);

/// Consecutive names for each rank.
#[derive(Clone)]
pub(super) struct Blocks {
    pub(super) starts: Buffer<u64>,
}

impl Blocks {
    pub(super) fn of_lengths(lengths: impl IntoIterator<Item = u64>) -> Self {
        let mut starts = buffer![FIRST_NAME];
        lengths.into_iter().for_each(|len| starts.push(starts[starts.len() - 1] + len));
        Self { starts }
    }

    pub(super) fn of(&self, rank: usize) -> Range<u64> {
        self.starts[rank]..self.starts[rank + 1]
    }

    pub(super) fn all(&self) -> Range<u64> {
        FIRST_NAME..self.starts[self.starts.len() - 1]
    }

    pub(super) fn total(&self) -> u64 {
        self.all().end - FIRST_NAME
    }

    #[inline]
    pub(super) fn owner(&self, name: u64) -> usize {
        self.starts.partition_point(|&start| start <= name) - 1
    }

    /// Where each rank's share starts among the consecutive names `held`, and where the last ends.
    pub(super) fn cuts(&self, held: &Range<u64>) -> Buffer<usize> {
        let cut = |&start: &u64| (start.clamp(held.start, held.end) - held.start) as usize;
        self.starts.iter().map(cut).collect()
    }
}

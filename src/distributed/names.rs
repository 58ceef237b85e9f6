//! Numbers a set of names in rising order, in space that follows the set and not the whole graph.
//!
//! A dense set is a bitmap with running counts. A sparse one is sorted, under a directory of its
//! leading bits. Either finds a name in about constant time.

use std::ops::Range;

use crate::error::Result;
use crate::runtime::{Buffer, buffer};
use crate::sparse::check_dimension;

/// A bitmap is used while it takes less room than sorting the names would.
const BITS_PER_NAME: u64 = 32;

pub(super) struct Names {
    pub(super) sorted: Buffer<u64>,
    lowest: u64,
    index: Index,
}

enum Index {
    /// For each 64 names, those that are present, and how many come before them.
    Bitmap(Buffer<(u64, u32)>),
    Directory {
        shift: u32,
        starts: Buffer<u32>,
    },
}

impl Names {
    /// The set of about `count` names, all within `range`, that may repeat.
    pub(super) fn new(
        names: impl Iterator<Item = u64>,
        count: usize,
        range: Range<u64>,
    ) -> Result<Self> {
        let (lowest, span) = (range.start, range.end - range.start);
        let mut sorted = Buffer::new();
        let index = if span <= BITS_PER_NAME * count as u64 {
            let mut words = buffer![(0u64, 0); span.div_ceil(64) as usize];
            names.for_each(|name| {
                words[((name - lowest) / 64) as usize].0 |= 1 << ((name - lowest) % 64);
            });
            sorted.reserve(words.iter().map(|word| word.0.count_ones() as usize).sum());
            for (word, first) in words.iter_mut().zip((lowest..).step_by(64)) {
                let mut bits = word.0;
                word.1 = sorted.len() as u32;
                while bits != 0 {
                    sorted.push(first + u64::from(bits.trailing_zeros()));
                    bits &= bits - 1;
                }
            }
            Index::Bitmap(words)
        } else {
            sorted.extend(names);
            sorted.sort_unstable();
            sorted.dedup();
            sorted.shrink_to_fit();
            let shift = (span / sorted.len().max(1) as u64).max(1).ilog2() + 1;
            let mut starts = buffer![0u32; (span >> shift) as usize + 2];
            sorted.iter().for_each(|name| starts[((name - lowest) >> shift) as usize + 1] += 1);
            (1..starts.len()).for_each(|at| starts[at] = starts[at].wrapping_add(starts[at - 1]));
            Index::Directory { shift, starts }
        };
        check_dimension("vertices with their neighbours on one rank", sorted.len())?;
        Ok(Self { sorted, lowest, index })
    }

    pub(super) fn len(&self) -> usize {
        self.sorted.len()
    }

    /// The place of a name of the range, if it is in the set.
    #[inline(always)]
    pub(super) fn find(&self, name: u64) -> Option<u32> {
        let offset = name - self.lowest;
        match &self.index {
            Index::Bitmap(words) => {
                let ((bits, before), bit) = (words[(offset / 64) as usize], 1 << (offset % 64));
                (bits & bit != 0).then(|| before + (bits & (bit - 1)).count_ones())
            }
            Index::Directory { shift, starts } => {
                let bucket = (offset >> shift) as usize;
                let near = &self.sorted[starts[bucket] as usize..starts[bucket + 1] as usize];
                near.binary_search(&name).ok().map(|at| starts[bucket] + at as u32)
            }
        }
    }

    /// The place of a name of the set.
    #[inline(always)]
    pub(super) fn place(&self, name: u64) -> u32 {
        self.find(name).expect("the name is in the set")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;

    #[test]
    fn dense_and_sparse_sets_are_numbered_in_rising_order() {
        for (count, span) in [(0, 0), (0, 9), (500, 700), (500, 100_000), (500, 1 << 39)] {
            let (mut random, range) = (Random::new(span), 1 << 35..(1 << 35) + span);
            let mut given: Vec<u64> =
                (0..count).map(|_| range.start + random.bits() % span).collect();
            let names = Names::new(given.iter().copied(), count, range.clone()).unwrap();
            given.sort_unstable();
            given.dedup();
            assert_eq!(names.sorted, given);
            for name in given.iter().flat_map(|&name| [name, name + 1]).filter(|it| *it < range.end)
            {
                assert_eq!(names.find(name), given.binary_search(&name).ok().map(|at| at as u32));
            }
        }
    }
}

//! The bucket queue of Fiduccia and Mattheyses (DAC 1982), for gains that only rise. A vertex is
//! pushed again for each new gain, and the caller skips the entries that are left behind.

use crate::runtime::Buffer;
use crate::sparse::NONE;

/// A stack of vertices for each gain. The last one in comes out first, so a pass digs in one place.
pub(super) struct GainQueue {
    /// Gains are rounded down to multiples of `1 << shift`.
    pub(super) shift: u32,
    occupied: u64,
    tops: [u32; 64],
    /// Each vertex pushed, and the entry below it in its stack.
    entries: Buffer<(u32, u32)>,
}

impl Default for GainQueue {
    fn default() -> Self {
        Self { shift: 0, occupied: 0, tops: [NONE; 64], entries: Buffer::new() }
    }
}

impl GainQueue {
    /// The stack for a gain of zero. Most gains are losses.
    const EVEN: i32 = 48;

    pub(super) fn clear(&mut self) {
        (self.occupied, self.tops) = (0, [NONE; 64]);
        self.entries.clear();
    }

    #[inline(always)]
    pub(super) fn push(&mut self, vertex: u32, gain: i32) {
        let stack =
            ((gain >> self.shift).clamp(-Self::EVEN, 63 - Self::EVEN) + Self::EVEN) as usize;
        self.entries.push((vertex, self.tops[stack]));
        self.tops[stack] = self.entries.len() as u32 - 1;
        self.occupied |= 1 << stack;
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<u32> {
        let stack = self.occupied.checked_ilog2()? as usize;
        let (vertex, below) = self.entries[self.tops[stack] as usize];
        self.tops[stack] = below;
        self.occupied ^= u64::from(below == NONE) << stack;
        Some(vertex)
    }
}

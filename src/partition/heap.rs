//! A binary max-heap of vertices, keyed by gain.

use crate::runtime::{Buffer, buffer};
use crate::sparse::NONE;

/// An integer that compares as the gain does.
#[inline(always)]
pub(super) fn ordered_bits(gain: f32) -> u32 {
    gain.to_bits() ^ ((gain.to_bits() as i32 >> 31) as u32 | 1 << 31)
}

/// Of two vertices with the same gain, the one set last comes first: a search then stays where it
/// is, and carries whole clusters across.
pub(super) struct Heap {
    entries: Buffer<(u64, u32)>,
    places: Buffer<u32>,
    clock: u32,
}

impl Heap {
    pub(super) fn new(vertices: usize) -> Self {
        Self { entries: Buffer::new(), places: buffer![NONE; vertices], clock: 0 }
    }

    #[inline]
    pub(super) fn top(&self) -> Option<u32> {
        self.entries.first().map(|entry| entry.1)
    }

    #[inline]
    pub(super) fn contains(&self, vertex: u32) -> bool {
        self.places[vertex as usize] != NONE
    }

    /// Adds a vertex, or changes its gain.
    #[inline]
    pub(super) fn set(&mut self, vertex: u32, gain: f32) {
        self.clock = self.clock.wrapping_add(1);
        let entry = (u64::from(ordered_bits(gain)) << 32 | u64::from(self.clock), vertex);
        match self.places[vertex as usize] {
            NONE => {
                self.entries.push(entry);
                self.rise(self.entries.len() - 1, entry);
            }
            place if entry.0 > self.entries[place as usize].0 => self.rise(place as usize, entry),
            place => self.sink(place as usize, entry),
        }
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<u32> {
        let (top, last) = (self.top()?, self.entries.pop()?);
        self.places[top as usize] = NONE;
        if !self.entries.is_empty() {
            self.sink(0, last);
        }
        Some(top)
    }

    pub(super) fn clear(&mut self) {
        self.entries.drain(..).for_each(|entry| self.places[entry.1 as usize] = NONE);
        self.clock = 0;
    }

    #[inline]
    fn rise(&mut self, mut place: usize, entry: (u64, u32)) {
        while place > 0 && self.entries[(place - 1) / 2].0 < entry.0 {
            self.put(place, self.entries[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, entry);
    }

    #[inline]
    fn sink(&mut self, mut place: usize, entry: (u64, u32)) {
        while 2 * place + 1 < self.entries.len() {
            let (left, right) = (2 * place + 1, (2 * place + 2).min(self.entries.len() - 1));
            let child = left + usize::from(self.entries[right].0 > self.entries[left].0);
            if self.entries[child].0 <= entry.0 {
                break;
            }
            self.put(place, self.entries[child]);
            place = child;
        }
        self.put(place, entry);
    }

    #[inline(always)]
    fn put(&mut self, place: usize, entry: (u64, u32)) {
        self.entries[place] = entry;
        self.places[entry.1 as usize] = place as u32;
    }
}

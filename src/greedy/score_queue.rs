//! A priority queue of vertices whose scores change often and need only be roughly in order.
//!
//! It is a bucket queue on the leading bits of a float. Insertion and removal take O(1), and `pop` scans
//! the empty buckets above the last minimum.

use crate::kernels::prefetch;
use crate::runtime::Buffer;
use crate::sparse::NONE;

/// Scores within one part in 2^5 share a bucket, where the last one in comes out first.
const PRECISION_BITS: u32 = 5;
const BUCKETS: usize = 64 << PRECISION_BITS;

/// Buckets as circular lists. Links `0..BUCKETS` are their heads, and the vertices follow.
pub(super) struct ScoreQueue {
    links: Buffer<QueueLink>,
    /// No bucket below this holds anything.
    lowest: usize,
}

#[derive(Clone, Copy)]
struct QueueLink {
    previous: u32,
    next: u32,
}

impl ScoreQueue {
    pub(super) fn new(vertices: usize) -> Self {
        let links =
            (0..(BUCKETS + vertices) as u32).map(|link| QueueLink { previous: link, next: link });
        Self { links: links.collect(), lowest: BUCKETS }
    }

    /// Adds a vertex that is not in the queue.
    #[inline(always)]
    pub(super) fn insert(&mut self, vertex: u32, score: f32) {
        let above_one = (score.max(0.0) + 1.0).to_bits() - 1f32.to_bits();
        let head =
            (above_one >> (f32::MANTISSA_DIGITS - 1 - PRECISION_BITS)).min(BUCKETS as u32 - 1);
        let (link, next) = (BUCKETS as u32 + vertex, self.links[head as usize].next);
        self.links[link as usize] = QueueLink { previous: head, next };
        self.links[next as usize].previous = link;
        self.links[head as usize].next = link;
        self.lowest = self.lowest.min(head as usize);
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, vertex: u32) {
        prefetch(&self.links, BUCKETS + vertex as usize);
    }

    /// Takes out a vertex that is in the queue, or has never been.
    #[inline(always)]
    pub(super) fn remove(&mut self, vertex: u32) {
        let QueueLink { previous, next } = self.links[BUCKETS + vertex as usize];
        self.links[previous as usize].next = next;
        self.links[next as usize].previous = previous;
    }

    pub(super) fn pop(&mut self) -> Option<u32> {
        let mut first = NONE;
        self.lowest += self.links[self.lowest..BUCKETS].iter().position(|head| {
            first = head.next;
            first as usize >= BUCKETS
        })?;
        self.remove(first - BUCKETS as u32);
        Some(first - BUCKETS as u32)
    }
}

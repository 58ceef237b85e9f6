//! A priority queue of vertices whose scores need only be right to a few percent.

use crate::sparse::NONE;

/// Leading bits of a score's mantissa that tell buckets apart.
const PRECISION: u32 = 6;

/// Enough buckets for scores below 2^64.
const BUCKETS: usize = 65 << PRECISION;

/// Buckets on a logarithmic scale. The newest vertex of the lowest comes out first.
pub(super) struct ScoreQueue {
    /// The item before and after each vertex, and then each bucket's head.
    links: Vec<[u32; 2]>,
    first_bucket: usize,
    lowest: usize,
}

impl ScoreQueue {
    pub(super) fn new(vertices: usize) -> Self {
        let links = vec![[NONE; 2]; vertices + BUCKETS];
        Self { lowest: links.len(), links, first_bucket: vertices }
    }

    /// Adds a vertex, or moves it.
    #[inline]
    pub(super) fn set(&mut self, vertex: u32, score: f32) {
        self.remove(vertex);
        let steps = ((score.max(0.0) + 1.0).to_bits() - 1f32.to_bits()) >> (23 - PRECISION);
        let head = self.first_bucket + (steps as usize).min(BUCKETS - 1);
        let after = std::mem::replace(&mut self.links[head][1], vertex);
        self.links[vertex as usize] = [head as u32, after];
        if after != NONE {
            self.links[after as usize][0] = vertex;
        }
        self.lowest = self.lowest.min(head);
    }

    /// Takes a vertex out, if it is in.
    #[inline]
    pub(super) fn remove(&mut self, vertex: u32) {
        let [before, after] = std::mem::replace(&mut self.links[vertex as usize], [NONE; 2]);
        if before != NONE {
            self.links[before as usize][1] = after;
        }
        if after != NONE {
            self.links[after as usize][0] = before;
        }
    }

    pub(super) fn pop(&mut self) -> Option<u32> {
        self.lowest += self.links[self.lowest..].iter().position(|head| head[1] != NONE)?;
        let vertex = self.links[self.lowest][1];
        self.remove(vertex);
        Some(vertex)
    }
}

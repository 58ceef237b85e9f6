//! Merges the variables of a quotient graph that have become twins: they have the same list, and so
//! are eliminated together. Only those of the newest front are compared, by a hash of their lists.
//!
//! These are the supervariables of George and Liu (SIAM Review 31, 1989), found in expected time linear
//! in the front's lists.

use super::quotient::{FrontMember, QuotientGraph, Variable};
use super::score::Score;
use crate::sparse::NONE;

impl QuotientGraph {
    /// Merges the variables of the front that have equal lists.
    pub(super) fn merge_twins(&mut self) {
        let bits = (2 * self.reaches.len() + 2).next_power_of_two().ilog2();
        self.table.clear();
        self.table.resize(1 << bits, NONE);
        for at in 0..self.reaches.len() {
            let FrontMember { vertex, hash, .. } = self.reaches[at];
            let slot = (u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - bits))
                as usize;
            let mut earlier = self.table[slot];
            while let Some(&other) = self.reaches.get(earlier as usize) {
                if other.hash == hash && self.are_twins(other.vertex, vertex) {
                    let (principal, twin) = (other.vertex as usize, vertex as usize);
                    if self.score == Score::Fill {
                        let new_pairs = self.sizes[principal] as f32 * self.sizes[twin] as f32;
                        self.lower_fill_around(twin, 2.0 * new_pairs);
                    }
                    self.sizes[principal] += std::mem::take(&mut self.sizes[twin]);
                    let next = self.variables[principal].next_twin;
                    self.variables[principal].next_twin =
                        std::mem::replace(&mut self.variables[twin].next_twin, next);
                    break;
                }
                earlier = other.next;
            }
            if earlier == NONE {
                self.reaches[at].next = std::mem::replace(&mut self.table[slot], at as u32);
            }
        }
    }

    /// The variables beside a twin are outside the front, but two of their neighbours have joined.
    fn lower_fill_around(&mut self, twin: usize, twice_pairs: f32) {
        let Variable { start, elements, len, .. } = self.variables[twin];
        for &neighbour in &self.lists[start + elements as usize..start + len as usize] {
            if (neighbour as usize) < self.inner && !self.hubs.is_out_of_date(neighbour) {
                let variable = &mut self.variables[neighbour as usize];
                variable.twice_fill -= twice_pairs;
                let size = self.sizes[neighbour as usize].unsigned_abs();
                self.queue.remove(neighbour);
                self.queue.insert(neighbour, variable.score(self.score, size));
            }
        }
    }

    fn are_twins(&mut self, first: u32, second: u32) -> bool {
        let [a, b] = [first, second].map(|vertex| self.variables[vertex as usize]);
        let is_inner = |vertex: u32| (vertex as usize) < self.inner;
        if (a.len, a.elements, is_inner(first)) != (b.len, b.elements, is_inner(second)) {
            return false;
        }
        let list = |variable: Variable| {
            &self.lists[variable.start..variable.start + variable.len as usize]
        };
        if list(a).iter().zip(list(b)).all(|(a, b)| a == b) {
            return true;
        }
        let marks = |variable| {
            list(variable)
                .iter()
                .zip(0..)
                .map(|(&id, at)| 2 * id as usize + usize::from(at >= a.elements))
        };
        marks(a).for_each(|mark| self.seen[mark] = true);
        let equal = marks(b).all(|mark| self.seen[mark]);
        marks(a).for_each(|mark| self.seen[mark] = false);
        equal
    }
}

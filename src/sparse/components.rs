//! Connected components, by merging trees (the paper's Algorithm 1).
//!
//! With path halving, m merges take O(m log n) at worst (Tarjan and van Leeuwen, J. ACM 31, 1984), and
//! close to O(m) in practice.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::Lists;
use crate::runtime::{Buffer, par};

/// A forest in which the vertices of one set share a root: their lowest.
pub(crate) struct DisjointSets {
    parents: Buffer<u32>,
}

impl DisjointSets {
    pub(crate) fn new(vertices: usize) -> Self {
        Self { parents: (0..vertices as u32).collect() }
    }

    #[inline]
    pub(crate) fn root(&mut self, mut vertex: u32) -> u32 {
        loop {
            let parent = self.parents[vertex as usize];
            let grandparent = self.parents[parent as usize];
            if parent == grandparent {
                return parent;
            }
            self.parents[vertex as usize] = grandparent;
            vertex = grandparent;
        }
    }

    /// Puts `first` and all of `others` in one set.
    #[inline]
    pub(crate) fn merge(&mut self, first: u32, others: &[u32]) {
        let mut root = self.root(first);
        for &other in others {
            let other = self.root(other);
            self.parents[root.max(other) as usize] = root.min(other);
            root = root.min(other);
        }
    }

    pub(crate) fn into_components(self) -> Components {
        // A parent is never above its child, so its label is final when the child is reached.
        let (mut labels, mut count) = (self.parents, 0);
        for vertex in 0..labels.len() {
            let parent = labels[vertex] as usize;
            labels[vertex] = if parent == vertex { count } else { labels[parent] };
            count += u32::from(parent == vertex);
        }
        Components { labels, count: count as usize }
    }
}

/// The component of each vertex, numbered in the order of their lowest vertices.
pub(crate) struct Components {
    pub(crate) labels: Buffer<u32>,
    pub(crate) count: usize,
}

impl Components {
    /// Those of an undirected graph, in parallel. A root is only ever hung below a lower one, so
    /// every tree ends with its lowest vertex as its root, in whatever order the edges come.
    pub(crate) fn of<N: Iterator<Item = u32>>(
        vertices: usize,
        neighbours: impl Fn(usize) -> N + Sync,
    ) -> Self {
        let mut parents = par::tabulate(vertices, |vertex| vertex as u32);
        let shared = par::shared(&mut parents);
        par::map_ranges(vertices, par::ROWS_PER_TASK, |range| {
            for vertex in range {
                let lower = neighbours(vertex).filter(|&other| (other as usize) < vertex);
                lower.fold(vertex as u32, |own, other| merge_shared(shared, [own, other]));
            }
        });
        DisjointSets { parents }.into_components()
    }

    /// The vertices of each component, in rising order.
    pub(crate) fn members(&self) -> Lists {
        Lists::by_label(self.count, &self.labels)
    }
}

/// Puts two vertices in one tree while other threads do the like, and returns a vertex near its root.
#[inline]
fn merge_shared(parents: &[AtomicU32], mut ends: [u32; 2]) -> u32 {
    let root = |mut vertex: u32| loop {
        let parent = parents[vertex as usize].load(Relaxed);
        let grandparent = parents[parent as usize].load(Relaxed);
        if parent == grandparent {
            return parent;
        }
        // The vertex is no root, and any ancestor will do as its parent.
        parents[vertex as usize].store(grandparent, Relaxed);
        vertex = grandparent;
    };
    loop {
        ends = ends.map(root);
        let (low, high) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        if low == high
            || parents[high as usize].compare_exchange(high, low, Relaxed, Relaxed).is_ok()
        {
            return low;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;
    use crate::sparse::samples;

    #[test]
    fn threads_find_the_components_that_merging_in_turn_does() {
        const LEN: usize = 50_000;
        let (mut random, mut sets) = (Random::new(1), DisjointSets::new(LEN));
        let mut vertex = || random.below(LEN) as u32;
        let edges: Vec<_> = (0..LEN * 2 / 3).map(|_| (vertex(), vertex())).collect();
        edges.iter().for_each(|&(from, to)| sets.merge(from, &[to]));
        let graph = samples::from_edges(LEN, &edges);
        let labels = par::same_on_any_threads(|| graph.components().labels);
        assert_eq!(labels, sets.into_components().labels);
    }
}

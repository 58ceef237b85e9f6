//! The top of the separator tree: a full binary tree with a leaf for each of up to as many ranks.
//!
//! The root is node 1, and the children of node n are 2n and 2n + 1, in the order of elimination.

use std::ops::Range;

use crate::runtime::{Buffer, buffer};

pub(super) const ROOT: u32 = 1;
/// Stands for the node of a vertex that has none yet.
pub(super) const ASIDE: u32 = 0;

pub(super) struct Tree {
    /// The largest power of two that is at most the number of ranks.
    pub(super) leaves: u32,
    ranks: usize,
    /// The nodes whose separators the ranks have found together. The vertices of any other node are
    /// its whole subtree, which one rank orders.
    pub(super) is_split: Buffer<bool>,
}

impl Tree {
    pub(super) fn new(ranks: usize) -> Self {
        let leaves = 1 << ranks.ilog2();
        Self { leaves, ranks, is_split: buffer![false; 2 * leaves as usize] }
    }

    /// The number of levels of separators.
    pub(super) fn height(&self) -> u32 {
        self.leaves.ilog2()
    }

    /// The ranks that work for a node. The nodes of a level share out all ranks, in order.
    pub(super) fn ranks_of(&self, node: u32) -> Range<usize> {
        let (depth, index) = (node.ilog2(), u64::from(node - (1 << node.ilog2())));
        let start = |index: u64| ((index * self.ranks as u64) >> depth) as usize;
        start(index)..start(index + 1)
    }

    /// The highest node that is not split among those that a rank works for.
    pub(super) fn subtree_of(&self, rank: usize) -> u32 {
        let mut node = ROOT;
        while self.is_split[node as usize] {
            node = 2 * node + u32::from(!self.ranks_of(2 * node).contains(&rank));
        }
        node
    }
}

pub(super) fn common_ancestor(mut first: u32, mut second: u32) -> u32 {
    while first != second {
        (first, second) = (first.min(second), first.max(second) / 2);
    }
    first
}

/// Where each node's subtree starts in the order, and where its own vertices do.
pub(super) fn starts(sizes: &[u64]) -> Buffer<[u64; 2]> {
    let (leaves, mut below) = (sizes.len() / 2, buffer![0; sizes.len()]);
    (2..sizes.len()).rev().for_each(|node| below[node / 2] += below[node] + sizes[node]);
    let mut starts = buffer![[0; 2]; sizes.len()];
    for node in 1..sizes.len() {
        starts[node][1] = starts[node][0] + below[node];
        if node < leaves {
            starts[2 * node][0] = starts[node][0];
            starts[2 * node + 1][0] = starts[node][0] + below[2 * node] + sizes[2 * node];
        }
    }
    starts
}

/// Gives each empty separator the vertex just before it in the order, unless that empties a leaf.
/// Solvers expect every node to have a row. The order stays as it is, and the tree stays true.
pub(super) fn fill_empty_separators(sizes: &mut [u64]) {
    let leaves = sizes.len() / 2;
    for node in 1..leaves {
        if let Some(last) = last_filled(sizes, node)
            && (last < leaves || sizes[last] > 1)
        {
            sizes[last] -= 1;
            sizes[node] += 1;
        }
    }
}

/// The node that holds the last vertex of a subtree.
fn last_filled(sizes: &[u64], node: usize) -> Option<usize> {
    match sizes.get(node)? {
        0 => last_filled(sizes, 2 * node + 1).or_else(|| last_filled(sizes, 2 * node)),
        _ => Some(node),
    }
}

/// The leaves, and then the separators level by level, the root last.
pub(super) fn from_the_leaves_up(sizes: &[u64]) -> Buffer<u64> {
    let levels = (0..sizes.len().ilog2()).rev();
    levels.flat_map(|depth| &sizes[1 << depth..2 << depth]).copied().collect()
}

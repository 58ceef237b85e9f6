//! An order of a graph's vertices in nested blocks, before it is given a form.

use std::ops::Range;

use crate::runtime::{Buffer, buffer};
use crate::separator::Side;

/// A leaf or a separator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    /// Its own vertices.
    pub(crate) len: u32,
    /// Zero for the root.
    pub(crate) depth: u32,
    /// The side of its parent's separator that it lies on. Left children come first.
    pub(crate) side: Side,
}

/// Vertices in recursive bordered form: each node's follow those of the nodes below it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Dissection {
    pub(crate) order: Buffer<u32>,
    /// In postorder, so the last is the root. There is always one.
    pub(crate) nodes: Buffer<Node>,
}

impl Dissection {
    pub(crate) fn leaf(order: Buffer<u32>) -> Self {
        Self { nodes: buffer![Node { len: order.len() as u32, depth: 0, side: Side::Left }], order }
    }

    pub(crate) fn is_leaf(&self, node: usize) -> bool {
        node == 0 || self.nodes[node - 1].depth <= self.nodes[node].depth
    }

    /// Where each node's own vertices are in the order.
    pub(crate) fn spans(&self) -> impl Iterator<Item = Range<usize>> {
        self.nodes.iter().scan(0, |end, node| {
            *end += node.len as usize;
            Some(*end - node.len as usize..*end)
        })
    }

    /// The parent of each node; the root is its own.
    pub(crate) fn parents(&self) -> Buffer<u32> {
        let (mut parents, mut path) = (buffer![0; self.nodes.len()], Buffer::new());
        for (index, node) in self.nodes.iter().enumerate().rev() {
            path.truncate(node.depth as usize);
            parents[index] = path.last().copied().unwrap_or(index as u32);
            path.push(index as u32);
        }
        parents
    }

    /// A subtree is a run of the postorder; this is where each node's starts.
    pub(crate) fn firsts(&self) -> Buffer<usize> {
        let mut firsts: Buffer<usize> = (0..self.nodes.len()).collect();
        for (node, parent) in self.parents().into_iter().enumerate() {
            firsts[parent as usize] = firsts[parent as usize].min(firsts[node]);
        }
        firsts
    }

    /// Where the vertices of each node's subtree are in the order.
    pub(crate) fn subtree_spans(&self) -> Buffer<Range<usize>> {
        let mut spans: Buffer<_> = self.spans().collect();
        for (node, first) in self.firsts().into_iter().enumerate() {
            spans[node].start = spans[first].start;
        }
        spans
    }

    /// Adds a new root, of vertices to eliminate after all others.
    pub(crate) fn add_border(&mut self, border: &[u32]) {
        if !border.is_empty() {
            self.nodes.iter_mut().for_each(|node| node.depth += 1);
            self.nodes.push(Node { len: border.len() as u32, depth: 0, side: Side::Left });
            self.order.extend(border);
        }
    }

    /// Replaces each vertex by those that `replace` appends for it.
    pub(crate) fn substitute(&self, mut replace: impl FnMut(u32, &mut Buffer<u32>)) -> Self {
        let mut order = Buffer::with_capacity(self.order.len());
        let resize = |(node, span): (&Node, Range<usize>)| {
            let start = order.len();
            self.order[span].iter().for_each(|&vertex| replace(vertex, &mut order));
            Node { len: (order.len() - start) as u32, ..*node }
        };
        let nodes = self.nodes.iter().zip(self.spans()).map(resize).collect();
        Self { order, nodes }
    }
}

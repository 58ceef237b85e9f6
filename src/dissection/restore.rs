//! Puts back into a dissection what the reductions took out of its graph.

use super::tree::{Dissection, Node};
use crate::coarsen::Compressed;
use crate::greedy::Peeled;
use crate::runtime::{Buffer, buffer};
use crate::separator::Side;
use crate::sparse::{Lists, gather};

impl Dissection {
    /// Turns a dissection of the core into one of the first graph. Each peeled vertex joins the
    /// deepest block that it touches or, if that is a separator, a new leaf below it.
    pub(crate) fn with_peeled(mut self, peeled: &Peeled) -> Self {
        if peeled.sequence.is_empty() {
            return self;
        }
        self.order = gather(&peeled.core, &self.order);
        let root = self.nodes.len() as u32 - 1;
        let mut homes = buffer![root; peeled.core.len() + peeled.sequence.len()];
        for (span, node) in self.spans().zip(0..) {
            self.order[span].iter().for_each(|&vertex| homes[vertex as usize] = node);
        }
        for (at, &vertex) in peeled.sequence.iter().enumerate().rev() {
            homes[vertex as usize] =
                peeled.cliques[at].iter().fold(root, |home, &u| home.min(homes[u as usize]));
        }
        let guests = Lists::group(
            self.nodes.len(),
            peeled.sequence.iter().map(|&vertex| (homes[vertex as usize], vertex)),
        );
        let mut restored = Self { order: Buffer::with_capacity(homes.len()), nodes: Buffer::new() };
        for (index, span) in self.spans().enumerate() {
            let (mut node, len) = (self.nodes[index], guests[index].len() as u32);
            if self.is_leaf(index) {
                node.len += len;
            } else if len > 0 {
                restored.nodes.push(Node { len, depth: node.depth + 1, side: Side::Right });
            }
            restored.nodes.push(node);
            restored.order.extend(&guests[index]);
            restored.order.extend(&self.order[span]);
        }
        restored
    }

    /// Turns a dissection of the graph into one of the inner rows.
    pub(crate) fn expanded(&self, compressed: &Compressed) -> Self {
        self.substitute(|vertex, order| {
            order.extend(
                compressed
                    .rows_of(vertex as usize)
                    .filter(|&row| (row as usize) < compressed.inner),
            );
        })
    }
}

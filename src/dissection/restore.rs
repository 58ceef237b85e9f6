//! Puts back into a dissection what the reductions took out of its graph.
//!
//! A peeled vertex must precede its neighbours at the time of its elimination. These form a clique, and
//! so lie on one path of the tree: the vertex goes to the lowest block on that path. Twins follow their
//! representative. Both steps take linear time.

use std::sync::atomic::Ordering::Relaxed;

use super::tree::{Dissection, Node};
use crate::coarsen::Compressed;
use crate::greedy::Peeled;
use crate::runtime::{Buffer, par, phase};
use crate::separator::Side;
use crate::sparse::{Lists, gather, places_in};

/// Most nodes hold a few dozen vertices.
const NODES_PER_TASK: usize = 128;

impl Dissection {
    /// Turns a dissection of the core into one of the first graph. Each peeled vertex joins the
    /// deepest block that it touches or, if that is a separator, a new leaf below it.
    pub(crate) fn with_peeled(mut self, peeled: &Peeled) -> Self {
        let _phase = phase("permutation");
        if peeled.sequence.is_empty() {
            return self;
        }
        self.order = gather(&peeled.core, &self.order);
        let nodes_of = self.nodes_of(peeled);
        let peeled_in = Lists::group_ranges(self.nodes.len(), peeled.sequence.len(), |turns| {
            peeled.sequence[turns].iter().map(|&vertex| (nodes_of[vertex as usize], vertex))
        });
        let mut restored =
            Self { order: Buffer::with_capacity(nodes_of.len()), nodes: Buffer::new() };
        for (index, span) in self.spans().enumerate() {
            let (mut node, len) = (self.nodes[index], peeled_in[index].len() as u32);
            if self.is_leaf(index) {
                node.len += len;
            } else if len > 0 {
                restored.nodes.push(Node { len, depth: node.depth + 1, side: Side::Right });
            }
            restored.nodes.push(node);
            restored.order.extend(&peeled_in[index]);
            restored.order.extend(&self.order[span]);
        }
        restored
    }

    /// The node of each vertex of the first graph. A peeled vertex's is the lowest in its clique.
    /// Tasks go from the last peeled to the first, and work out for themselves what they need of
    /// another's that is not there yet.
    fn nodes_of(&self, peeled: &Peeled) -> Buffer<u32> {
        /// Marks a peeled vertex's turn, which stands in until its node is known.
        const TURN: u32 = 1 << 31;
        let (turns, root) = (peeled.sequence.len(), self.nodes.len() as u32 - 1);
        let mut nodes_of = places_in(&peeled.sequence, peeled.core.len() + turns);
        par::map_chunks(&mut nodes_of, par::ITEMS_PER_TASK, |_, nodes_of| {
            nodes_of.iter_mut().for_each(|node| *node |= TURN);
        });
        let (shared, spans) = (par::shared(&mut nodes_of), self.spans().collect::<Buffer<_>>());
        par::map_ranges(spans.len(), NODES_PER_TASK, |nodes| {
            for node in nodes {
                let own = self.order[spans[node].clone()].iter();
                own.for_each(|&vertex| shared[vertex as usize].store(node as u32, Relaxed));
            }
        });
        par::map_ranges(turns, par::ITEMS_PER_TASK, |steps| {
            let mut waiting = Buffer::new();
            for step in steps {
                let mut next = Some(turns - 1 - step);
                while let Some(turn) = next {
                    let around = peeled.cliques[turn].iter();
                    let around = around.map(|&vertex| shared[vertex as usize].load(Relaxed));
                    let (low, high) = around.fold((root, 0), |(a, b), it| (it.min(a), it.max(b)));
                    if high < TURN {
                        shared[peeled.sequence[turn] as usize].store(low, Relaxed);
                        next = waiting.pop();
                    } else {
                        waiting.push(turn);
                        next = Some((high - TURN) as usize);
                    }
                }
            }
        });
        nodes_of
    }

    /// Turns a dissection of the graph into one of the inner rows.
    pub(crate) fn expanded(&self, compressed: &Compressed) -> Self {
        let _phase = phase("permutation");
        let Compressed { rows, inner, .. } = compressed;
        if rows.len() == *inner && par::all(rows.len(), |vertex| (rows[vertex] as usize) < *inner) {
            return Self { order: gather(rows, &self.order), nodes: self.nodes.clone() };
        }
        self.substitute(|vertex, order| {
            order.extend(
                compressed
                    .rows_of(vertex as usize)
                    .filter(|&row| (row as usize) < compressed.inner),
            );
        })
    }
}

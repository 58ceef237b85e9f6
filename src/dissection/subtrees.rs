//! Gives subtrees of a dissection a greedy order, where exact counts show that it is better.
//!
//! A greedy order costs about half of a dissection, so it is tried only where the separators show
//! that the graph is no mesh. In a mesh of d dimensions, a part of n vertices has a separator of about
//! n^(1 - 1/d). Separators that do not grow with their parts mean a band, which is better swept from
//! end to end. Separators that grow as fast as their parts mean an expander, which has no good cut.
//!
//! Those sizes are the separator theorems of Lipton and Tarjan (SIAP 36, 1979) and of Miller, Teng,
//! Thurston and Vavasis (SISC 19, 1998). The signs take one pass over the tree.

use super::tree::{Dissection, Node};
use crate::error::Result;
use crate::greedy::{Limit, Region, Score};
use crate::runtime::{Buffer, Context, ToBuffer, buffer, par};
use crate::sparse::Graph;

/// In a graph of fewer vertices the separators are too few to tell its shape, and the methods are
/// often within a few per cent of each other. All are tried there.
pub(super) const SMALL: usize = 5000;
/// Minimum fill is tried when minimum degree's merit is within this many times the best.
pub(super) const CLOSE: f64 = 1.25;
/// A graph has hubs when its mean squared degree is this many times its squared mean degree.
const HUBS: f64 = 1.7;
/// A subtree is a band when it has this many lowest separators, and none above is larger than so
/// many times their mean and the fourth root of their number. In a plane it is the square root.
const BAND_SEPARATORS: u32 = 8;
const BAND_GROWTH: f64 = 1.15;
/// A greedy order is tried on a component with this share of its vertices in bands.
pub(super) const BAND_SHARE: f64 = 0.2;
/// A component is an expander when the share of it in its largest separator is at least this many
/// times the share of the smallest parts in theirs.
const EXPANDER: f64 = 0.6;
/// An appendage is a subtree whose separator is this many times the one that it hangs by.
const APPENDAGE_GROWTH: u32 = 2;

pub(super) fn has_hubs(graph: &Graph, vertices: impl ExactSizeIterator<Item = u32>) -> bool {
    let count = vertices.len() as f64;
    let degrees = vertices.map(|vertex| graph.degree(vertex as usize) as u64);
    let (total, squares) =
        degrees.fold((0, 0u128), |(total, squares), d| (total + d, squares + u128::from(d * d)));
    squares as f64 * count > HUBS * total as f64 * total as f64
}

/// How the separators of a subtree grow from its bottom to its top.
#[derive(Clone, Copy, Default)]
pub(super) struct Growth {
    vertices: usize,
    largest: u32,
    /// The separators with only leaves below them, and the vertices in those.
    lowest: u32,
    in_lowest: usize,
    /// The vertices in subtrees that are bands.
    in_bands: usize,
}

impl Growth {
    /// The largest separator over the mean of the lowest.
    fn factor(&self) -> f64 {
        f64::from(self.largest) * f64::from(self.lowest) / self.in_lowest.max(1) as f64
    }

    pub(super) fn has_bands(&self) -> bool {
        self.in_bands as f64 >= BAND_SHARE * self.vertices as f64
    }

    /// Whether a greedy order is likely to beat these separators.
    pub(super) fn is_unlike_a_mesh(&self) -> bool {
        self.has_bands() || self.factor() >= EXPANDER * f64::from(self.lowest)
    }
}

impl Dissection {
    /// The growth within each node's subtree.
    pub(super) fn growths(&self) -> Buffer<Growth> {
        let mut growths = buffer![Growth::default(); self.nodes.len()];
        for (node, parent) in self.parents().into_iter().enumerate() {
            let (len, own) = (self.nodes[node].len, &mut growths[node]);
            own.vertices += len as usize;
            if !self.is_leaf(node) {
                own.largest = own.largest.max(len);
                if own.lowest == 0 {
                    (own.lowest, own.in_lowest) = (1, len as usize);
                }
            }
            if own.lowest >= BAND_SEPARATORS
                && own.factor() <= BAND_GROWTH * f64::from(own.lowest).sqrt().sqrt()
            {
                own.in_bands = own.vertices;
            }
            if parent as usize != node {
                let (own, above) = (growths[node], &mut growths[parent as usize]);
                above.vertices += own.vertices;
                above.largest = above.largest.max(own.largest);
                above.lowest += own.lowest;
                above.in_lowest += own.in_lowest;
                above.in_bands += own.in_bands;
            }
        }
        growths
    }

    /// The children of the root that have up to `most` vertices, and are small, have hubs or are
    /// otherwise no meshes. With `all`, the shape does not matter.
    pub(super) fn irregular_components(
        &self,
        graph: &Graph,
        most: usize,
        all: bool,
    ) -> Buffer<usize> {
        let (growths, spans) = (self.growths(), self.subtree_spans());
        let is_irregular = |node: usize| {
            all || spans[node].len() < SMALL
                || growths[node].is_unlike_a_mesh()
                || has_hubs(graph, self.order[spans[node].clone()].iter().copied())
        };
        (0..self.nodes.len())
            .filter(|&node| self.nodes[node].depth == 1 && !self.is_leaf(node))
            .filter(|&node| spans[node].len() <= most && is_irregular(node))
            .collect()
    }

    /// The small subtrees that hang by a far smaller separator than their own, or with `all` every
    /// small subtree. None has `most` vertices, or lies within another.
    pub(super) fn appendages(&self, most: usize, all: bool) -> Buffer<usize> {
        let (parents, spans) = (self.parents(), self.subtree_spans());
        let (mut found, mut covered_from) = (Buffer::new(), usize::MAX);
        let mut largest_above = buffer![0; self.nodes.len()];
        for node in (0..self.nodes.len() - 1).rev() {
            let (own, parent) = (self.nodes[node].len, parents[node] as usize);
            let above = self.nodes[parent].len;
            largest_above[node] = largest_above[parent].max(above);
            let grows = above > 0 && own > APPENDAGE_GROWTH * above && own > largest_above[node];
            if (all || grows)
                && !self.is_leaf(node)
                && spans[node].len() < SMALL.min(most)
                && spans[node].end <= covered_from
            {
                found.push(node);
                covered_from = spans[node].start;
            }
        }
        found.reverse();
        found
    }

    /// Makes a leaf of each of these disjoint subtrees, given in order, that has a better greedy order.
    pub(super) fn try_greedy(
        &mut self,
        graph: &Graph,
        roots: &[usize],
        context: &Context,
    ) -> Result<()> {
        if roots.is_empty() {
            return Ok(());
        }
        let (firsts, spans) = (self.firsts(), self.subtree_spans());
        let regions = par::Scratch::<Region>::new();
        let outcomes = par::map(roots.to_buffer(), |root| {
            context.check()?;
            regions.with(|region| {
                region.enclose(graph, &self.order[spans[root].clone()]);
                better_order(region, context)
            })
        });
        let (mut nodes, mut done) = (Buffer::new(), 0);
        for (&root, outcome) in roots.iter().zip(outcomes) {
            if let Some(order) = outcome? {
                self.order[spans[root].clone()].copy_from_slice(&order);
                nodes.extend(&self.nodes[done..firsts[root]]);
                nodes.push(Node { len: order.len() as u32, ..self.nodes[root] });
                done = root + 1;
            }
        }
        nodes.extend(&self.nodes[done..]);
        self.nodes = nodes;
        Ok(())
    }
}

/// A greedy order of a region, if one is better than the order in which it was enclosed.
fn better_order(region: &Region, context: &Context) -> Result<Option<Buffer<u32>>> {
    let present = region.cost().merit();
    let run = |score, merit| region.greedy(0, score, Limit::at(merit), context);
    let Ok(by_degree) = run(Score::Degree, CLOSE * present)? else { return Ok(None) };
    let merit = by_degree.cost.merit();
    let by_fill = run(Score::Fill, merit.min(present))?.ok();
    Ok(by_fill.or((merit < present).then_some(by_degree)).map(|found| found.order))
}

//! Chooses between dissection and minimum fill, subtree by subtree, by exact counts.
//!
//! Minimum fill costs a third of a dissection, so it is tried only where the separators suggest that
//! the graph is no mesh: circuits, power-law graphs, thin bands, and pockets without geometry.

use super::tree::{Dissection, Node};
use crate::error::Result;
use crate::greedy::{Limits, Region};
use crate::runtime::{Buffer, Context, ToBuffer, buffer, par};
use crate::separator::bulk;
use crate::sparse::Graph;

/// The largest pocket: a subtree that hangs by a far smaller separator than its own.
const POCKET_SIZE: usize = 4096;
const POCKET_GROWTH: u32 = 2;
/// A component is thin when no separator is larger than this many of its lowest ones. Sweeping along
/// it then fills less than dissecting it.
const THIN: f32 = 2.5;
/// A component has hubs when its mean squared degree is this many times its squared mean degree.
const HUBS: f64 = 1.7;
/// A component lacks geometry when a separator has this [`bulk`]: twice what a cube needs.
const SHAPELESS: f64 = 8.0;
/// Minimum fill gives up after reading this many list items for each edge. Hubs make it quadratic.
pub(super) const WORK_PER_EDGE: usize = 120;

/// Which subtrees minimum fill is tried on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Contests {
    None,
    Suspects,
    /// Every component, and every subtree of the size of a pocket.
    All,
}

pub(super) fn has_hubs(graph: &Graph, vertices: impl ExactSizeIterator<Item = u32>) -> bool {
    let count = vertices.len() as f64;
    let degrees = vertices.map(|vertex| graph.degree(vertex as usize) as u64);
    let (total, squares) =
        degrees.fold((0, 0u128), |(total, squares), d| (total + d, squares + u128::from(d * d)));
    squares as f64 * count > HUBS * total as f64 * total as f64
}

impl Dissection {
    /// The roots of the subtrees that are whole components: the root, or what hangs below it when it
    /// is only a `border`.
    pub(super) fn components(&self, border: bool) -> Buffer<usize> {
        let depth = u32::from(border);
        (0..self.nodes.len()).filter(|&node| self.nodes[node].depth == depth).collect()
    }

    /// The pockets to try, none within another.
    pub(super) fn pockets(&self, contests: Contests) -> Buffer<usize> {
        let (parents, spans) = (self.parents(), self.subtree_spans());
        let (mut pockets, mut covered_from) = (Buffer::new(), usize::MAX);
        let mut largest_above = buffer![0; self.nodes.len()];
        for node in (0..self.nodes.len() - 1).rev() {
            let (own, parent) = (self.nodes[node].len, parents[node] as usize);
            let above = self.nodes[parent].len;
            largest_above[node] = largest_above[parent].max(above);
            let grows = above > 0 && own > POCKET_GROWTH * above && own > largest_above[node];
            let is_suspect = contests == Contests::All || grows;
            if is_suspect
                && !self.is_leaf(node)
                && spans[node].len() <= POCKET_SIZE
                && spans[node].end <= covered_from
            {
                pockets.push(node);
                covered_from = spans[node].start;
            }
        }
        pockets.reverse();
        pockets
    }

    /// For each of the `components`, whether to try it.
    pub(super) fn suspects(
        &self,
        graph: &Graph,
        components: &[usize],
        contests: Contests,
    ) -> Buffer<bool> {
        let (firsts, spans) = (self.firsts(), self.subtree_spans());
        let is_suspect = |&root: &usize| {
            let size = |node: usize| self.nodes[node].len as usize;
            let separators = (firsts[root]..=root).filter(|&node| !self.is_leaf(node));
            let Some(largest) = separators.clone().map(size).max() else { return false };
            let lowest =
                separators.filter(|&node| (firsts[node]..node).all(|below| self.is_leaf(below)));
            let (count, sum) =
                lowest.fold((0, 0), |(count, sum), node| (count + 1, sum + size(node)));
            contests == Contests::All
                || (largest * count) as f32 <= THIN * sum as f32
                || has_hubs(graph, self.order[spans[root].clone()].iter().copied())
                || bulk(largest, spans[root].len()) > SHAPELESS
        };
        components.iter().map(is_suspect).collect()
    }

    /// Makes a leaf of each of these disjoint subtrees, given in order, that minimum fill orders better.
    pub(super) fn contest(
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
                let limits = Limits { work: WORK_PER_EDGE * region.edges(), ..Limits::NONE };
                // One thread counts first, so that the rival can give up early. The winner is the same.
                if par::threads() == 1 {
                    return region.min_fill(0, Limits { fill: region.fill(), ..limits }, context);
                }
                let (rival, fill) =
                    par::join(|| region.min_fill(0, limits, context), || region.fill());
                Ok(rival?.filter(|rival| rival.1 < fill))
            })
        });
        let (mut nodes, mut done) = (Buffer::new(), 0);
        for (&root, outcome) in roots.iter().zip(outcomes) {
            if let Some((order, _)) = outcome? {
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

//! Orders the vertices of one subtree on one rank, and divides them among the subtree's nodes.
//!
//! The serial code orders them freely, with the separators above as a halo. If the subtree has several
//! leaves, its separators are then read from the elimination tree: the top of the heaviest tree goes
//! into the separator until the trees that are left pack into two like halves (Geist and Ng, IJPP 18,
//! 1989). Any order that keeps each vertex before its parent fills alike, so this costs no fill. Only
//! where the elimination tree is nearly a path, as a band's is, is the graph cut and ordered again.

use super::bisection::Bisection;
use crate::dissection::Strategy;
use crate::error::Result;
use crate::order::Rows;
use crate::runtime::collections::{heap_of, push_onto};
use crate::runtime::{Buffer, Context, Random, buffer};
use crate::separator::Side;
use crate::sparse::{Graph, Lists, Matrix, NONE, gather};
use crate::symbolic::elimination_tree;

/// The share of the two sides that the heavier may have. Less makes the separators larger.
pub(super) const HEAVIER_SHARE: f64 = 0.55;
/// A separator from the elimination tree that holds more than this share is compared with a fresh cut.
const LARGEST_SEPARATOR: f64 = 0.2;

/// A graph whose vertices from `inner` on are a halo.
pub(super) struct LocalPiece {
    /// Symmetric, with sorted rows, and without edges within the halo.
    pattern: Matrix<'static>,
    weights: Buffer<u32>,
    inner: usize,
}

impl LocalPiece {
    /// From the sorted neighbours of the inner vertices, and the weights of all.
    pub(super) fn new(mut lists: Lists, weights: Buffer<u32>) -> Self {
        let inner = lists.len() as u32;
        let outward = lists.iter().zip(0..).flat_map(|(list, from)| {
            list.iter().rev().map_while(move |to| Some((to.checked_sub(inner)?, from)))
        });
        let outward: Buffer<(u32, u32)> = outward.collect();
        let halo = Lists::group(weights.len() - lists.len(), outward.iter().copied());
        lists.offsets.extend(halo.offsets[1..].iter().map(|end| lists.items.len() + end));
        lists.items.extend_from_slice(&halo.items);
        debug_assert!(lists.iter().all(<[u32]>::is_sorted));
        Self { pattern: Matrix::from_lists(weights.len(), lists), weights, inner: inner as usize }
    }

    /// The piece of some inner vertices, numbered as they are listed.
    fn within(&self, members: &[u32]) -> Self {
        let (mut places, mut ids) = (buffer![NONE; self.weights.len()], Buffer::new());
        let mut place = |vertex: u32| {
            if places[vertex as usize] == NONE {
                places[vertex as usize] = ids.len() as u32;
                ids.push(vertex);
            }
            places[vertex as usize]
        };
        members.iter().for_each(|&vertex| _ = place(vertex));
        let mut lists = Lists::default();
        for &vertex in members {
            let start = lists.items.len();
            lists.items.extend(self.pattern.row(vertex as usize).iter().map(|&next| place(next)));
            lists.items[start..].sort_unstable();
            lists.end_list();
        }
        Self::new(lists, gather(&self.weights, &ids))
    }

    fn order(&self, strategy: &Strategy, share: f64, context: &Context) -> Result<Buffer<u32>> {
        let is_weighted = self.weights.iter().any(|&weight| weight != 1);
        let weights = if is_weighted { &self.weights[..] } else { &[] };
        let rows = Rows { pattern: &self.pattern, weights, points: &[], inner: self.inner, share };
        Ok(rows.order(strategy, false, context)?.0.order)
    }

    /// The graph of the inner vertices, and each one's edges into the halo.
    fn inner_graph(&self) -> (Graph, Buffer<u32>) {
        let adjacency = Lists::build(self.inner, |vertex, items| {
            items.extend(self.pattern.row(vertex).iter().filter(|&&it| (it as usize) < self.inner));
        });
        let lost = |vertex| (self.pattern.row(vertex).len() - adjacency[vertex].len()) as u32;
        let outside = (0..self.inner).map(lost).collect();
        let weights = self.weights[..self.inner].iter().copied().collect();
        (Graph { adjacency, weights, costs: Buffer::new() }, outside)
    }

    /// The sides that the elimination tree of the present numbering gives.
    fn sides_from_elimination_tree(&self) -> Buffer<Side> {
        let len = self.inner;
        let mut parents =
            elimination_tree(len, |row| self.pattern.row(row as usize).iter().copied());
        // One more vertex stands above all roots.
        parents.iter_mut().for_each(|parent| *parent = (*parent).min(len as u32));
        let mut below: Buffer<u64> = self.weights[..len].iter().map(|&it| it.into()).collect();
        below.push(0);
        (0..len).for_each(|vertex| below[parents[vertex] as usize] += below[vertex]);
        let (children, mut total) = (Lists::by_label(len + 1, &parents), below[len]);
        let tree = |&root: &u32| (below[root as usize], root);
        let (mut trees, mut sides) = (heap_of(children[len].iter().map(tree)), buffer![None; len]);
        let mut has_branched = true;
        while let Some(&(heaviest, root)) = trees.peek() {
            let limit = HEAVIER_SHARE * total as f64;
            let is_last = children[root as usize].is_empty();
            if is_last || has_branched && heaviest as f64 <= limit {
                let (mut sorted, mut loads) =
                    (trees.iter().copied().collect::<Buffer<_>>(), [0; 2]);
                sorted.sort_unstable();
                let mut place = |&(weight, root): &(u64, u32)| {
                    let side = if loads[0] < loads[1] { Side::Left } else { Side::Right };
                    loads[side as usize] += weight;
                    (root, side)
                };
                let placed: Buffer<_> = sorted.iter().rev().map(&mut place).collect();
                if is_last || loads[0].max(loads[1]) as f64 <= limit {
                    placed.into_iter().for_each(|(root, side)| sides[root as usize] = Some(side));
                    break;
                }
            }
            // A chain is a supernode or the like, and goes whole unless it is the only way to balance.
            has_branched = children[root as usize].len() > 1 || heaviest as f64 > limit;
            trees.pop();
            children[root as usize].iter().for_each(|child| push_onto(&mut trees, tree(child)));
            sides[root as usize] = Some(Side::Separator);
            total -= u64::from(self.weights[root as usize]);
        }
        let mut found = buffer![Side::Separator; len];
        for vertex in (0..len).rev() {
            found[vertex] = sides[vertex].unwrap_or_else(|| found[parents[vertex] as usize]);
        }
        found
    }
}

pub(super) struct LeafSubtree<'a> {
    pub(super) strategy: &'a Strategy,
    pub(super) bisection: Bisection,
    pub(super) context: &'a Context,
    /// The vertices of each node of the whole tree.
    pub(super) sizes: &'a mut [u64],
}

impl LeafSubtree<'_> {
    /// The inner vertices in the order of elimination, for the subtree under `node`.
    pub(super) fn order(&mut self, piece: &LocalPiece, node: usize) -> Result<Buffer<u32>> {
        let order = piece.order(self.strategy, 1.0, self.context)?;
        self.divide(piece, order, node)
    }

    /// Rearranges some vertices of a piece, which are given in a good order.
    fn divide(
        &mut self,
        whole: &LocalPiece,
        members: Buffer<u32>,
        node: usize,
    ) -> Result<Buffer<u32>> {
        if 2 * node >= self.sizes.len() || members.is_empty() {
            self.sizes[node] = members.len() as u64;
            return Ok(members);
        }
        let piece = whole.within(&members);
        let cost = |sides: &[Side]| {
            let has_two = sides.contains(&Side::Left) && sides.contains(&Side::Right);
            if has_two { Side::Separator.members(sides).len() } else { usize::MAX }
        };
        let (mut sides, mut is_ordered) = (piece.sides_from_elimination_tree(), true);
        if cost(&sides) as f64 > LARGEST_SEPARATOR * members.len() as f64 {
            let (graph, outside) = piece.inner_graph();
            let random = Random::new(self.strategy.seed).branch(node as u64);
            let cut = self.bisection.sides((&graph, &outside), &random, self.context)?;
            if cost(&cut) < cost(&sides) / 2 {
                (sides, is_ordered) = (cut, false);
            } else if cost(&sides) == usize::MAX {
                sides.fill(Side::Right);
            }
        }
        let mut order = Buffer::with_capacity(members.len());
        for side in [Side::Left, Side::Right] {
            let mut below = side.members(&sides);
            if !is_ordered {
                below =
                    gather(&below, &piece.within(&below).order(self.strategy, 0.0, self.context)?);
            }
            order.extend(self.divide(&piece, below, 2 * node + side as usize)?);
        }
        let separator = Side::Separator.members(&sides);
        self.sizes[node] = separator.len() as u64;
        order.extend(separator);
        Ok(gather(&members, &order))
    }
}

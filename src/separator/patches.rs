//! Divides the space round a large separator into patches, whose bands can be refined side by side.
//!
//! The patches are the cells of a k-d tree over the separator's points. Its planes lie across the
//! separator's longest extent, so they meet it at about right angles and leave short borders.
//!
//! Building the tree takes O(s log p) for s separator vertices in p patches.

use super::domain::Side;
use crate::kernels::{Point, dot};
use crate::runtime::{Buffer, buffer};
use crate::sparse::Graph;

/// The most separator vertices that may touch another patch, on average for each patch.
const LONGEST_BORDER: usize = 10;

/// Where successive rounds cut a cell, as the share of its members on the first side. A border
/// holds the separator in place, so the next round's borders should lie elsewhere.
const SHARES: [f32; 4] = [0.5, 0.38, 0.57, 0.44];

enum KdNode {
    /// Points lower than `height` along `normal` go to the next node, and the others to `upper`.
    Plane {
        normal: Point,
        height: f32,
        upper: usize,
    },
    Patch(usize),
}

pub(super) struct Patches {
    /// In preorder.
    nodes: Buffer<KdNode>,
    /// The separator's vertices in each patch.
    pub(super) members: Buffer<Buffer<u32>>,
}

impl Patches {
    /// Patches of at most `most` members each, unless their points coincide.
    pub(super) fn new(members: &[u32], points: &[Point], most: usize, round: usize) -> Self {
        let mut patches = Self { nodes: Buffer::new(), members: buffer![] };
        let placed = members.iter().map(|&vertex| (points[vertex as usize], vertex));
        patches.divide(
            &mut placed.collect::<Buffer<_>>(),
            most.max(1),
            SHARES[round % SHARES.len()],
        );
        patches
    }

    fn divide(&mut self, members: &mut [(Point, u32)], most: usize, share: f32) {
        if members.len() > most {
            let farthest = |from: Point| {
                let distance = |it: &&(Point, u32)| dot(it.0 - from, it.0 - from).to_bits();
                members.iter().max_by_key(distance).map_or(from, |it| it.0)
            };
            let end = farthest(members[0].0);
            let normal = farthest(end) - end;
            let mut heights: Buffer<f32> = members.iter().map(|it| dot(it.0, normal)).collect();
            let rank = (share * members.len() as f32) as usize;
            let height = *heights.select_nth_unstable_by(rank, f32::total_cmp).1;
            let mut lower = 0;
            for at in 0..members.len() {
                if dot(members[at].0, normal) < height {
                    members.swap(lower, at);
                    lower += 1;
                }
            }
            // Many equal heights would give a lopsided tree of no bounded depth.
            if 2 * lower > rank {
                let (node, (first, second)) = (self.nodes.len(), members.split_at_mut(lower));
                self.nodes.push(KdNode::Patch(0));
                self.divide(first, most, share);
                self.nodes[node] = KdNode::Plane { normal, height, upper: self.nodes.len() };
                return self.divide(second, most, share);
            }
        }
        self.nodes.push(KdNode::Patch(self.members.len()));
        self.members.push(members.iter().map(|member| member.1).collect());
    }

    /// Whether there are several patches, and they meet in few vertices, as the pieces of a curve
    /// do. Those of a surface meet along lines, and holding these in place spoils the cut.
    pub(super) fn have_short_borders(
        &self,
        graph: &Graph,
        sides: &[Side],
        points: &[Point],
    ) -> bool {
        let on_borders = self.members.iter().enumerate().flat_map(|(patch, members)| {
            members.iter().filter(move |&&vertex| {
                let mut neighbours = graph.neighbours(vertex as usize).iter();
                neighbours.any(|&other| {
                    sides[other as usize] != Side::Halo
                        && self.holding(points[other as usize]) != patch
                })
            })
        });
        self.members.len() > 1 && { on_borders }.nth(LONGEST_BORDER * self.members.len()).is_none()
    }

    /// The patch that a point lies in.
    #[inline]
    pub(super) fn holding(&self, point: Point) -> usize {
        let mut node = 0;
        loop {
            match self.nodes[node] {
                KdNode::Patch(patch) => return patch,
                KdNode::Plane { normal, height, upper } => {
                    node = if dot(point, normal) < height { node + 1 } else { upper };
                }
            }
        }
    }
}

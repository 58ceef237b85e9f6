//! The parts that are split on one level of the tree, and what a split of one is worth.

use std::ops::Range;

use super::shard::Shard;
use super::team::Team;
use super::tree::Tree;
use crate::error::Result;
use crate::runtime::{Buffer, buffer};
use crate::separator::Side;
use crate::sparse::NONE;

/// A part of up to this many vertices and entries goes to one rank, however many leaves it has.
pub(super) const SMALL_PART: u64 = 1 << 16;
/// The most splits of a part that compete: each takes two bits of a byte for every vertex.
pub(super) const CANDIDATES: usize = 4;

/// The heaviest leaf may exceed the mean by so much for each level, and by so much in all. More
/// allows smaller separators, and leaves ranks waiting, here and in the solver.
const SLACK_PER_LEVEL: f64 = 0.12;
const MOST_SLACK: f64 = 0.45;
/// The range of the share of a part that its heavier side is allowed.
const HEAVIER_SHARE: [f64; 2] = [0.52, 0.65];

/// The weight of some vertices, and their edges into earlier separators.
pub(super) type MassPair = [u64; 2];

pub(super) struct SharedPart {
    pub(super) node: u32,
    pub(super) ranks: Range<usize>,
    pub(super) mass: MassPair,
    /// Its vertices and entries.
    pub(super) size: u64,
    /// The share of the two sides' weight above which the heavier one is charged for.
    pub(super) limit: f64,
}

impl SharedPart {
    /// The share of the part that a mass is, by its weight and its halo alike. The serial search counts
    /// the halo more, but here that would pull against the limit on the weight.
    pub(super) fn load(&self, [weight, outside]: MassPair) -> f64 {
        let terms = if self.mass[1] == 0 { 1.0 } else { 2.0 };
        let share = |own: u64, whole: u64| own as f64 / whole.max(1) as f64;
        (share(weight, self.mass[0]) + share(outside, self.mass[1])) / terms
    }

    /// The cost of a split: (|S| + sqrt(n)) / (a b sqrt(|A| |B|)), where a and b are the loads of the
    /// sides, times the fourth power of the factor by which the heavier side passes the limit.
    /// Infinite if a side is empty.
    ///
    /// Without the term sqrt(n), this is the serial formula. A separator far below that size costs
    /// hardly any flops, so halving it must not outweigh the balance of the ranks.
    pub(super) fn cost(&self, [left, right, separator]: [MassPair; 3]) -> f64 {
        let weights = [left[0] as f64, right[0] as f64];
        let balance = self.load(left) * self.load(right) * (weights[0] * weights[1]).sqrt();
        let excess = (weights[0].max(weights[1]) / (weights[0] + weights[1]) / self.limit).max(1.0);
        let size = separator[0] as f64 + (self.mass[0].max(1) as f64).sqrt();
        size / balance * (excess * excess) * (excess * excess)
    }
}

/// Where a vertex lies in each candidate.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub(super) struct Sides(u8);

impl Sides {
    /// A vertex of no part counts as in every separator. Since no edge joins two parts, a search from
    /// a separator then stays in its part without asking.
    pub(super) const IN_NO_PART: Self = Self(0x55 * Side::Separator as u8);

    #[inline(always)]
    pub(super) fn get(self, candidate: usize) -> Side {
        side_from(u32::from(self.0 >> (2 * candidate)))
    }

    #[inline(always)]
    pub(super) fn set(&mut self, candidate: usize, side: Side) {
        self.0 = self.0 & !(3 << (2 * candidate)) | (side as u8) << (2 * candidate);
    }
}

/// The side whose number is in the two lowest bits.
#[inline(always)]
pub(super) fn side_from(bits: u32) -> Side {
    [Side::Left, Side::Right, Side::Separator, Side::Separator][bits as usize & 3]
}

pub(super) struct ShardLevel<'a> {
    pub(super) shard: &'a Shard,
    /// The same on every rank.
    pub(super) parts: Buffer<SharedPart>,
    /// The part of each vertex, ghosts included, or [`NONE`]. No edge joins two parts.
    pub(super) part_of: Buffer<u32>,
    /// Each own vertex's edges into earlier separators.
    pub(super) outside: Buffer<u32>,
}

impl<'a> ShardLevel<'a> {
    /// The parts at one `depth` that are large enough to split. `nodes` has items for the ghosts.
    pub(super) fn new(
        team: &Team<'_>,
        shard: &'a Shard,
        (tree, nodes): (&Tree, &[u32]),
        depth: u32,
    ) -> Result<Self> {
        let width = 1usize << depth;
        let index = |node: u32| (node as usize).wrapping_sub(width);
        let (mut outside, mut totals) = (buffer![0; shard.len()], buffer![[0u64; 3]; width]);
        for (vertex, &node) in nodes[..shard.len()].iter().enumerate() {
            let Some(total) = totals.get_mut(index(node)) else { continue };
            let neighbours = shard.neighbours(vertex);
            if depth > 0 {
                let elsewhere = neighbours.iter().filter(|&&next| nodes[next as usize] != node);
                outside[vertex] = elsewhere.count() as u32;
            }
            let own = [shard.weights[vertex], outside[vertex].into(), 1 + neighbours.len() as u64];
            total.iter_mut().zip(own).for_each(|(total, own)| *total += own);
        }
        team.sum(totals.as_flattened_mut())?;

        let filled = totals.iter().filter(|total| total[0] > 0);
        let mean = filled.clone().map(|total| total[0] as f64).sum::<f64>() / filled.count() as f64;
        let slack = (SLACK_PER_LEVEL * f64::from(tree.height())).min(MOST_SLACK);
        let (mut parts, mut part_at) = (Buffer::new(), buffer![NONE; width]);
        for (at, &[weight, halo, size]) in
            totals.iter().enumerate().filter(|it| it.1[2] > SMALL_PART)
        {
            // What slack the part has left is shared among the levels still to come.
            let spare =
                ((1.0 + slack) * mean / weight as f64 - 1.0) / f64::from(tree.height() - depth);
            let limit = ((1.0 + spare) / 2.0).clamp(HEAVIER_SHARE[0], HEAVIER_SHARE[1]);
            let node = (width + at) as u32;
            part_at[at] = parts.len() as u32;
            parts.push(SharedPart {
                node,
                ranks: tree.ranks_of(node),
                mass: [weight, halo],
                size,
                limit,
            });
        }
        let part = |&node: &u32| part_at.get(index(node)).copied().unwrap_or(NONE);
        Ok(Self { shard, parts, part_of: nodes.iter().map(part).collect(), outside })
    }

    #[inline(always)]
    pub(super) fn mass(&self, vertex: usize) -> MassPair {
        [self.shard.weights[vertex], self.outside[vertex].into()]
    }

    /// Each own vertex that lies in a part, with that part.
    pub(super) fn members(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        let own = self.part_of[..self.shard.len()].iter().enumerate();
        own.filter(|it| *it.1 != NONE).map(|(vertex, &part)| (vertex, part as usize))
    }

    /// The part that a rank works for.
    pub(super) fn part_of_rank(&self, rank: usize) -> Option<usize> {
        self.parts.iter().position(|part| part.ranks.contains(&rank))
    }

    /// Whether no own edge joins the two sides of any candidate that `counts` includes.
    fn is_separated(&self, sides: &[Sides], counts: &[usize]) -> bool {
        self.members().all(|(vertex, part)| {
            let on_left = |&candidate: &usize| sides[vertex].get(candidate) == Side::Left;
            (0..counts[part]).filter(on_left).all(|candidate| {
                let mut around = self.shard.neighbours(vertex).iter();
                around.all(|&next| sides[next as usize].get(candidate) != Side::Right)
            })
        })
    }

    /// The masses on the three sides, for as many candidates of each part as `counts` says.
    pub(super) fn weigh(
        &self,
        team: &Team<'_>,
        sides: &[Sides],
        counts: &[usize],
    ) -> Result<Buffer<[[MassPair; 3]; CANDIDATES]>> {
        debug_assert!(self.is_separated(sides, counts));
        let mut masses = buffer![[[[0; 2]; 3]; CANDIDATES]; self.parts.len()];
        for (vertex, part) in self.members() {
            for (candidate, masses) in masses[part][..counts[part]].iter_mut().enumerate() {
                add(&mut masses[sides[vertex].get(candidate) as usize], self.mass(vertex));
            }
        }
        team.sum(bytemuck::cast_slice_mut(&mut masses)).map(|()| masses)
    }
}

#[inline(always)]
pub(super) fn add(sum: &mut MassPair, mass: MassPair) {
    *sum = [sum[0] + mass[0], sum[1] + mass[1]];
}

//! A partition, with its cut, its volume and its balance.

use super::shares::Shares;
use crate::error::{Result, check_length};
use crate::options::Options;
use crate::runtime::{Buffer, Cow, ToBuffer, buffer, guarded, par, poll_at};
use crate::sparse::{Hypergraph, Index, NONE, read_indices};

/// A part for each vertex, with the cut, the volume and the balance that this gives.
#[derive(Clone, Debug, PartialEq)]
pub struct Partition {
    part_of: Buffer<u32>,
    parts: usize,
    /// Parts in rising order, with their weights. Those not listed are empty.
    weights: Buffer<(u32, u64)>,
    cut: u64,
    volume: u64,
    imbalance: f64,
    is_balanced: bool,
}

impl Partition {
    /// Measures a partition from any source: `part` holds a number below `parts` for each vertex.
    /// Its balance is judged against equal shares and [`Options::imbalance`].
    pub fn measure<I: Index>(
        hypergraph: &Hypergraph,
        part: &[I],
        parts: usize,
        options: &Options,
    ) -> Result<Self> {
        guarded(|| {
            let shares = Shares::equal_in(hypergraph, parts, options)?;
            check_length("part", part.len(), hypergraph.vertices(), "vertices")?;
            let part_of = read_indices("part", part, 0, parts)?.into();
            options.run(hypergraph.work(), |_| Ok(Self::new(hypergraph, part_of, &shares)))
        })
    }

    pub(super) fn new(hypergraph: &Hypergraph, part_of: Buffer<u32>, shares: &Shares) -> Self {
        let weights = |_| hypergraph.weights.iter().copied();
        let measure = |ranks: &[u32], parts| cut_and_volume(hypergraph, ranks, parts);
        Self::weighed(part_of, std::slice::from_ref(shares), weights, measure)
    }

    /// There are `shares` and vertex `weights` for each constraint. `measure` gives the cut and the
    /// volume, from the rank of each vertex's part among those in use, and their number.
    pub(super) fn weighed<W: Iterator<Item = u32>>(
        part_of: Buffer<u32>,
        shares: &[Shares],
        weights: impl Fn(usize) -> W,
        measure: impl FnOnce(&[u32], usize) -> (u64, u64),
    ) -> Self {
        let (names, ranks) = compact(&part_of);
        let (cut, volume) = measure(&ranks, names.len());
        let (mut sums, mut imbalance, mut is_balanced) = (Buffer::new(), 0.0f64, true);
        for (constraint, shares) in shares.iter().enumerate().rev() {
            sums = names.iter().map(|&part| (part, 0)).collect();
            for (&rank, weight) in ranks.iter().zip(weights(constraint)) {
                sums[rank as usize].1 += u64::from(weight);
            }
            for &(part, weight) in &sums {
                let target = shares.target(part as usize);
                imbalance =
                    imbalance.max(weight.saturating_sub(target) as f64 / target.max(1) as f64);
                is_balanced &= weight <= shares.limit(part as usize);
            }
        }
        Self { part_of, parts: shares[0].parts, weights: sums, cut, volume, imbalance, is_balanced }
    }

    /// The number of parts asked for, empty ones included.
    pub fn parts(&self) -> usize {
        self.parts
    }

    /// The part of each vertex, counted from 0.
    pub fn part_of(&self) -> &[u32] {
        &self.part_of
    }

    /// The weight of each part in turn. For a graph with several weights, this is the first.
    pub fn part_weights(&self) -> impl ExactSizeIterator<Item = u64> {
        let mut listed = self.weights.iter().peekable();
        (0..self.parts as u32)
            .map(move |part| listed.next_if(|at| at.0 == part).map_or(0, |at| at.1))
    }

    /// The cost of the nets that touch more than one part. For a graph, this is the edge cut.
    pub fn cut(&self) -> u64 {
        self.cut
    }

    /// The sum over nets of cost times (parts touched - 1): the communication volume. For a
    /// [`WeightedGraph`](super::WeightedGraph), it is the sum over vertices of size times the other
    /// parts in which they have a neighbour.
    pub fn volume(&self) -> u64 {
        self.volume
    }

    /// The most by which a part exceeds its target, as a fraction of that target. A target is the
    /// part's share of the total weight, rounded up. Of several constraints, this is the worst.
    pub fn imbalance(&self) -> f64 {
        self.imbalance
    }

    /// Whether every part is within [`Options::imbalance`] of its target. If not, either the
    /// weights allowed nothing closer that could be found, or the preset does not balance.
    pub fn is_balanced(&self) -> bool {
        self.is_balanced
    }
}

/// Renumbers the parts so that there are no more than vertices, and arrays over them stay small.
/// Returns the old number of each new part, rising, and the new part of each vertex.
pub(super) fn compact(part_of: &[u32]) -> (Buffer<u32>, Cow<'_, [u32]>) {
    let parts = part_of.iter().copied().max().map_or(0, |last| last as usize + 1);
    if parts <= part_of.len() {
        return ((0..parts as u32).collect(), part_of.into());
    }
    let mut names = part_of.to_buffer();
    names.sort_unstable();
    names.dedup();
    let rank = |part: &u32| names.partition_point(|name| name < part) as u32;
    let ranks = part_of.iter().map(rank).collect();
    (names, ranks)
}

fn cut_and_volume(hypergraph: &Hypergraph, part_of: &[u32], parts: usize) -> (u64, u64) {
    let sums = par::map_ranges(hypergraph.nets(), par::ROWS_PER_TASK.max(parts), |nets| {
        let (mut last_net, mut cut, mut volume) = (buffer![NONE; parts], 0, 0u64);
        for net in nets {
            poll_at(net);
            let mut touched = 0u64;
            for &pin in hypergraph.net(net) {
                let last = &mut last_net[part_of[pin as usize] as usize];
                touched += u64::from(std::mem::replace(last, net as u32) != net as u32);
            }
            let cost = u64::from(hypergraph.costs[net]);
            cut += cost * u64::from(touched > 1);
            volume = volume.saturating_add(cost * touched.saturating_sub(1));
        }
        (cut, volume)
    });
    sums.into_iter().fold((0, 0), |sum, task| (sum.0 + task.0, sum.1.saturating_add(task.1)))
}

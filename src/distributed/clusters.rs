//! Groups the vertices of a distributed graph into small clusters, whichever ranks they lie on.
//!
//! An edge is rated by its cost over the weights of its ends, times a hash that both ends know. Edges
//! that are the best at both ends form a matching (Birn and others, arXiv 1302.4587), and the other
//! vertices join the best pair that they touch. That leaves about a third of the vertices, for a few
//! passes over the edges.
//!
//! Hubs stay single, so that a coarse separator can hold one without its neighbours. Vertices that
//! touch only hubs, or nothing, are grouped with their like on the same rank.

use super::blocks::Blocks;
use super::call::Call;
use super::shard::Shard;
use crate::error::Result;
use crate::runtime::{Buffer, buffer, mix, par};
use crate::sparse::NONE;

/// Vertices without a neighbour to merge with form groups of this many.
const GROUP: usize = 4;

/// The vertices that stay single.
#[derive(Clone, Copy)]
pub(super) struct ClusterLimits {
    pub(super) degree: usize,
    pub(super) weight: u64,
}

impl ClusterLimits {
    #[inline(always)]
    pub(super) fn is_single(self, shard: &Shard, vertex: usize) -> bool {
        shard.neighbours(vertex).len() > self.degree || shard.weights[vertex] > self.weight
    }
}

/// What one end contributes to the rating of an edge.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
struct End {
    /// One over its weight: negative once it is in a pair, and zero if it stays single.
    scale: f32,
    hash: u32,
}

/// The blocks of the clusters, and each vertex's cluster, ghosts included. Without `limits`, the
/// number of vertices is sure to be about halved.
pub(super) fn cluster(
    call: &Call<'_>,
    shard: &Shard,
    limits: Option<ClusterLimits>,
    salt: u64,
) -> Result<(Blocks, Buffer<u64>)> {
    let (team, len) = (call.team, shard.len());
    let end_of = |vertex: usize| {
        let is_single = limits.is_some_and(|limits| limits.is_single(shard, vertex));
        let scale = if is_single { 0.0 } else { 1.0 / shard.weights[vertex] as f32 };
        End { scale, hash: mix(shard.name(vertex) ^ salt) as u32 }
    };
    let mut ends = shard.with_ghosts(team, (0..len).map(end_of))?;
    // The neighbour whose cluster each vertex takes.
    let (mut leaders, mut founders) = (buffer![NONE; len], Buffer::new());
    let choices = best_neighbours(call, shard, &ends, 1.0)?;
    let name = |&choice: &u32| if choice == NONE { 0 } else { shard.name(choice as usize) };
    let chosen = shard.with_ghosts(team, choices.iter().map(name))?;
    for (vertex, &choice) in choices.iter().enumerate() {
        if chosen.get(choice as usize) == Some(&shard.name(vertex)) {
            ends[vertex].scale = -ends[vertex].scale;
            // By hash, so that all ranks get their share of the pairs.
            let key = |end: usize| (ends[end].hash, shard.name(end));
            if key(vertex) < key(choice as usize) {
                founders.push(vertex);
            } else {
                leaders[vertex] = choice;
            }
        }
    }
    drop(chosen);
    shard.update_ghosts(team, &mut ends)?;

    let (mut labels, mut count) = (buffer![0; shard.known()], 0);
    let mut found = |members: &mut dyn Iterator<Item = usize>| {
        members.for_each(|vertex| labels[vertex] = count);
        count += 1;
    };
    founders.into_iter().for_each(|vertex| found(&mut [vertex].into_iter()));
    let mut unattached = Buffer::new();
    for (vertex, pair) in best_neighbours(call, shard, &ends, -1.0)?.into_iter().enumerate() {
        let scale = ends[vertex].scale;
        if pair != NONE {
            leaders[vertex] = pair;
        } else if scale > 0.0 && limits.is_none() {
            unattached.push((0, vertex));
        } else if scale > 0.0 && choices[vertex] == NONE {
            let hubs = shard.neighbours(vertex).iter().map(|&hub| ends[hub as usize].hash);
            unattached.push((hubs.max().unwrap_or(0), vertex));
        } else if scale >= 0.0 {
            found(&mut [vertex].into_iter());
        }
    }
    unattached.sort_unstable();
    for group in unattached.chunk_by(|a, b| a.0 == b.0).flat_map(|alike| alike.chunks(GROUP)) {
        found(&mut group.iter().map(|vertex| vertex.1));
    }

    let blocks = Blocks::of_lengths(team.all_gather(count)?);
    labels[..len].iter_mut().for_each(|label| *label += blocks.starts[team.rank]);
    // A label goes from a pair's founder to its mate, and from either to those that joined.
    for is_mate in [true, false] {
        shard.update_ghosts(team, &mut labels)?;
        for (vertex, &leader) in leaders.iter().enumerate() {
            if leader != NONE && (ends[vertex].scale < 0.0) == is_mate {
                labels[vertex] = labels[leader as usize];
            }
        }
    }
    shard.update_ghosts(team, &mut labels)?;
    Ok((blocks, labels))
}

/// For each free vertex, its best neighbour among those whose scale has this `sign`, or [`NONE`].
fn best_neighbours(call: &Call<'_>, shard: &Shard, ends: &[End], sign: f32) -> Result<Buffer<u32>> {
    let best_neighbour = |vertex: usize| {
        let own = ends[vertex];
        if own.scale <= 0.0 {
            return NONE;
        }
        let edges = shard.adjacency.span(vertex).zip(shard.neighbours(vertex));
        let rated = edges.map(|(edge, &next)| {
            let other = ends[next as usize];
            // From 1 to 1.5. Without it, few edges are the best at both ends where weights vary slowly.
            let bits = (own.hash ^ other.hash).wrapping_mul(0x9E37_79B9) >> 10;
            let noise = f32::from_bits(1f32.to_bits() | bits);
            let rating = shard.cost(edge) * (own.scale * other.scale * sign) * noise;
            // Positive floats order as their bits do, and the others come out negative or zero.
            i64::from(rating.to_bits() as i32) << u32::BITS | i64::from(next)
        });
        rated.max().filter(|best| best >> u32::BITS > 0).map_or(NONE, |best| best as u32)
    };
    call.locally(shard.size(), 0.0, |_| Ok(par::tabulate(shard.len(), best_neighbour)))
}

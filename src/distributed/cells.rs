//! Groups the vertices of a distributed graph into cells of a dozen or more, in a few passes.
//!
//! Cells grow breadth first from random seeds that start at random times (as in Miller, Peng and Xu,
//! SPAA 2013). In each round a free vertex joins the cell of a neighbour; if none has one, it may start
//! its own. So every cell is connected. Only free vertices read their edges, which comes to about three
//! passes in all, and each label crosses to a ghost once.
//!
//! Edge costs play no part, so this suits the finest level, where there are none. It stands for
//! three levels of matching, which would cost most of a call.

use super::blocks::Blocks;
use super::call::Call;
use super::clusters::ClusterLimits;
use super::shard::Shard;
use crate::error::Result;
use crate::runtime::{Buffer, buffer, mix, par};
use crate::sparse::NONE;

/// In each round, one in so many free vertices starts a cell. Larger cells leave less to contract, and
/// give rougher cuts.
const VERTICES_PER_SEED: u64 = 32;
/// A vertex that is still free after these rounds stays single.
const ROUNDS: u64 = 6;

/// The blocks of the cells, and each vertex's cell, ghosts included.
pub(super) fn grow_cells(
    call: &Call<'_>,
    shard: &Shard,
    limits: ClusterLimits,
    salt: u64,
) -> Result<(Blocks, Buffer<u64>)> {
    let team = call.team;
    // Until the cells are counted, a label is a rank and the number of a seed on it.
    let (mut labels, mut seeds) = (buffer![0u64; shard.known()], 0);
    // Zero for a vertex without a cell. A free vertex joins its neighbour of highest priority.
    let mut priorities = buffer![0u8; shard.known()];
    let priority = |label: u64| (mix(label ^ salt) as u8).max(1);
    let (mut free, mut is_new) = (Buffer::new(), buffer![false; shard.len()]);
    free.extend((0..shard.len() as u32).filter(|&it| !limits.is_single(shard, it as usize)));
    for round in 0..=ROUNDS {
        let leader = |at: usize| {
            let around = shard.neighbours(free[at] as usize).iter();
            let rated = around.map(|&it| u64::from(priorities[it as usize]) << 32 | u64::from(it));
            let best = rated.fold(0, u64::max);
            std::hint::select_unpredictable(best >> 32 > 0, best as u32, NONE)
        };
        let leaders = match round {
            0 => buffer![NONE; free.len()],
            _ => {
                let work = shard.size() / shard.len().max(1) * free.len();
                call.locally(work, 0.0, |_| Ok(par::tabulate(free.len(), leader)))?
            }
        };
        let (mut joined, mut counts) = (buffer![[0; 2]; free.len() + 1], [0; 2]);
        for (at, leader) in leaders.into_iter().enumerate() {
            let vertex = free[at];
            (free[counts[0]], joined[counts[1]]) = (vertex, [vertex, leader]);
            counts[usize::from(leader != NONE)] += 1;
        }
        free.truncate(counts[0]);
        let mut enter = |vertex: usize, label: Option<u64>, labels: &mut [u64]| {
            labels[vertex] = label.unwrap_or((team.rank as u64) << 32 | seeds);
            (priorities[vertex], is_new[vertex]) = (priority(labels[vertex]), true);
            seeds += u64::from(label.is_none());
        };
        for &[vertex, leader] in &joined[..counts[1]] {
            enter(vertex as usize, Some(labels[leader as usize]), &mut labels);
        }
        let (draws, bound) = (mix(salt ^ round), u64::MAX / VERTICES_PER_SEED);
        free.retain(|&vertex| {
            let is_seed = round == ROUNDS || mix(shard.name(vertex as usize) ^ draws) < bound;
            if is_seed {
                enter(vertex as usize, None, &mut labels);
            }
            !is_seed
        });
        if round == ROUNDS {
            let singles = (0..shard.len()).filter(|&vertex| limits.is_single(shard, vertex));
            singles.for_each(|vertex| enter(vertex, None, &mut labels));
        }
        for (ghost, label) in shard.changed_ghosts(team, &labels, &is_new)? {
            (labels[ghost], priorities[ghost]) = (label, priority(label));
        }
        is_new.fill(false);
    }
    let blocks = Blocks::of_lengths(team.all_gather(seeds)?);
    labels.iter_mut().for_each(|it| *it = blocks.starts[(*it >> 32) as usize] + *it % (1 << 32));
    Ok((blocks, labels))
}

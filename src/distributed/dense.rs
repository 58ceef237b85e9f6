//! Dense rows, which would pull the layout together and fill every band.
//!
//! They are set aside while the top levels are found. Each then goes to the deepest node that keeps
//! the tree true, so one whose neighbours all lie in one subtree is ordered with them.

use super::shard::Shard;
use super::team::Team;
use super::tree::{ASIDE, ROOT, common_ancestor};
use crate::error::Result;
use crate::runtime::Buffer;
use crate::sparse::Lists;

/// A row is dense when it has more entries than this times the square root of the order, and more
/// than the second number times the mean.
const OVER_ROOT: u64 = 10;
const OVER_MEAN: u64 = 4;

/// Takes the dense rows out of `nodes` and of the shard's edges, in a graph of `size` vertices and
/// entries. Returns the edges as they were, if any rank has such a row.
pub(super) fn set_aside(
    team: &Team<'_>,
    (shard, size): (&mut Shard, u64),
    nodes: &mut [u32],
) -> Result<Option<Lists>> {
    let rows = shard.blocks.total();
    let longest = (OVER_ROOT * rows.isqrt()).max(OVER_MEAN * size / rows);
    let mut count = [0];
    for (node, _) in
        nodes.iter_mut().zip(shard.adjacency.iter()).filter(|it| it.1.len() as u64 > longest)
    {
        *node = ASIDE;
        count[0] += 1;
    }
    team.sum(&mut count)?;
    if count == [0] {
        return Ok(None);
    }
    shard.update_ghosts(team, nodes)?;
    let sparse = Lists::build(shard.len(), |vertex, items| {
        if nodes[vertex] != ASIDE {
            items
                .extend(shard.neighbours(vertex).iter().filter(|&&it| nodes[it as usize] != ASIDE));
        }
    });
    Ok(Some(std::mem::replace(&mut shard.adjacency, sparse)))
}

/// Gives the dense rows their nodes, in a shard that has all of its edges again.
pub(super) fn put_back(team: &Team<'_>, shard: &Shard, nodes: &mut [u32]) -> Result<()> {
    let dense: Buffer<usize> = (0..shard.len()).filter(|&vertex| nodes[vertex] == ASIDE).collect();
    // The first pass sees only the sparse neighbours. In the second, a row rises above any dense
    // neighbour in another subtree; rising never parts two rows of which one lay above the other.
    for is_first in [true, false] {
        let home = |&vertex: &usize| {
            let around = shard.neighbours(vertex).iter().map(|&next| nodes[next as usize]);
            let start = if is_first { (ROOT, false) } else { (nodes[vertex], true) };
            around.filter(|&node| node != ASIDE).fold(start, meet).0
        };
        let homes: Buffer<u32> = dense.iter().map(home).collect();
        dense.iter().zip(homes).for_each(|(&vertex, home)| nodes[vertex] = home);
        shard.update_ghosts(team, nodes)?;
    }
    Ok(())
}

/// The deepest node on a path with `other` and with all that `node` was, and whether it must not sink.
fn meet((node, is_held): (u32, bool), other: u32) -> (u32, bool) {
    match common_ancestor(node, other) {
        above if above == other => (node, is_held),
        above if above == node && !is_held => (other, false),
        above => (above, true),
    }
}

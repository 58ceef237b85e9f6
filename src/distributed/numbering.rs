//! From the top levels of the tree to each vertex's place in the order.
//!
//! Every subtree goes to its first rank, which orders it and sends the places back. The separators
//! above stay where they are, and are only counted.

use super::bisection::Bisection;
use super::call::Call;
use super::migration::Received;
use super::ragged::Ragged;
use super::shard::Shard;
use super::subtree::{HEAVIER_SHARE, LeafSubtree};
use super::team::Team;
use super::tree::{self, Tree};
use crate::error::Result;
use crate::runtime::{Buffer, buffer};
use crate::sparse::{Lists, places_in};

/// The place of each own vertex, and the number of vertices of each node. The subtrees are `share` of
/// the call's progress.
pub(super) fn number(
    call: &Call<'_>,
    shard: Shard,
    (tree, mut nodes): (&Tree, Buffer<u32>),
    share: f64,
) -> Result<(Buffer<u64>, Buffer<u64>)> {
    let team = call.team;
    let mut sizes = buffer![0; tree.is_split.len()];
    let mut places = buffer![0; shard.len()];
    number_separators(team, &shard, (tree, &nodes), &mut places, &mut sizes)?;
    let below = nodes[..shard.len()].iter().zip(0..).filter(|it| !tree.is_split[*it.0 as usize]);
    let members = Lists::group(
        team.ranks,
        below.map(|(&node, vertex)| (tree.ranks_of(node).start as u32, vertex)),
    );
    nodes.truncate(shard.len());
    let received = Received::new(team, shard, &members)?;

    let mut answers = Ragged { offsets: received.starts.clone(), items: Buffer::new() };
    if received.len() > 0 {
        let (work, strategy) = (received.size(), call.strategy);
        let (layout, effort) = (call.top.layout, call.effort);
        let bisection = Bisection { layout, effort, limit: HEAVIER_SHARE };
        let node = tree.subtree_of(team.rank);
        answers.items = call.locally(work, share, |context| {
            let mut subtree =
                LeafSubtree { strategy: &strategy, bisection, context, sizes: &mut sizes };
            let order = subtree.order(&received.into_piece()?, node as usize)?;
            Ok(places_in(&order, order.len()))
        })?;
    }
    for (&vertex, place) in members.items.iter().zip(team.exchange(answers)?.items) {
        places[vertex as usize] = place.into();
    }
    team.sum(&mut sizes)?;
    let starts = tree::starts(&sizes);
    for (place, node) in places.iter_mut().zip(nodes) {
        *place += starts[node as usize][usize::from(tree.is_split[node as usize])];
    }
    Ok((places, sizes))
}

/// Gives the vertices of each separator their places within it, those of low degree first, and adds
/// to `sizes` for the nodes that this rank counts.
fn number_separators(
    team: &Team<'_>,
    shard: &Shard,
    (tree, nodes): (&Tree, &[u32]),
    places: &mut [u64],
    sizes: &mut [u64],
) -> Result<()> {
    // Degrees within a factor of two form a class, for which a rank sends one count.
    let class = |vertex: usize| (shard.neighbours(vertex).len() + 1).ilog2();
    let cut = (0..shard.len()).filter(|&vertex| tree.is_split[nodes[vertex] as usize]);
    let mut cut: Buffer<_> = cut.map(|vertex| ([nodes[vertex], class(vertex)], vertex)).collect();
    cut.sort_unstable();
    let runs = cut.chunk_by(|a, b| a.0 == b.0);
    // There are fewer separators than ranks, so each is counted by the rank of its number.
    let count = |run: &[([u32; 2], usize)]| (run[0].0[0] as usize, [run[0].0[1], run.len() as u32]);
    let counts = team.exchange(Ragged::group(team.ranks, runs.clone().map(count)))?;
    let mut by_class: Buffer<usize> = (0..counts.items.len()).collect();
    by_class.sort_by_key(|&at| counts.items[at][0]);
    let mut firsts = counts.map(|_| 0);
    for at in by_class {
        firsts.items[at] = sizes[team.rank];
        sizes[team.rank] += u64::from(counts.items[at][1]);
    }
    for (run, first) in runs.zip(team.exchange(firsts)?.items) {
        run.iter().zip(first..).for_each(|(&(_, vertex), place)| places[vertex] = place);
    }
    Ok(())
}

//! From the top levels of the tree to each vertex's place in the order.
//!
//! This is the one time that the graph moves: every subtree goes to its first rank, which orders it
//! and sends the places back. The separators above stay where they are, and are only counted.

use std::ops::Range;

use super::bisection::Bisection;
use super::call::Call;
use super::names::Names;
use super::ragged::Ragged;
use super::rows::{self, HEAD_WORDS, name_of, note_of, noted, push_row, scaled_to_fit};
use super::shard::Shard;
use super::subtree::{HEAVIER_SHARE, Piece, Subtree};
use super::team::Team;
use super::tree::{self, Tree};
use crate::error::Result;
use crate::runtime::{Buffer, buffer};
use crate::sparse::{Lists, check_dimension};

/// The place of each own vertex, and the number of vertices of each node. The subtrees are `share` of
/// the call's progress.
pub(super) fn number(
    call: &Call<'_>,
    shard: Shard,
    (tree, mut nodes): (&Tree, Buffer<u32>),
    share: f64,
) -> Result<(Buffer<u64>, Buffer<u64>)> {
    let (team, range) = (call.team, shard.blocks.all());
    let mut sizes = buffer![0; tree.is_split.len()];
    let mut places = buffer![0; shard.len()];
    number_separators(team, &shard, (tree, &nodes), &mut places, &mut sizes)?;
    nodes.truncate(shard.len());
    let below = nodes.iter().zip(0..).filter(|it| !tree.is_split[*it.0 as usize]);
    let members = Lists::group(
        team.ranks,
        below.map(|(&node, vertex)| (tree.ranks_of(node).start as u32, vertex)),
    );
    let sent = pack(team, &shard, &nodes, &members)?;
    drop(shard);
    let received = team.exchange(sent)?;

    // Rows come from the ranks in turn, so their names rise.
    let mut answers = rows::for_each_row(&received, |_| 0u32);
    let node = rows::rows(&received.items).next().map(|row| row.note as usize);
    if let Some(node) = node {
        let (work, strategy) = (received.items.len(), call.strategy);
        let (layout, effort) = (call.top.layout, call.effort);
        let bisection = Bisection { layout, effort, limit: HEAVIER_SHARE };
        let order = call.locally(work, share, |context| {
            let piece = unpack(received.items, range)?;
            Subtree { strategy: &strategy, bisection, context, sizes: &mut sizes }
                .order(&piece, node)
        })?;
        order
            .into_iter()
            .zip(0..)
            .for_each(|(vertex, place)| answers.items[vertex as usize] = place);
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

/// The rows of each rank's `members`. A row's note is its node, and an edge's the weight at its end.
fn pack(team: &Team<'_>, shard: &Shard, nodes: &[u32], members: &Lists) -> Result<Ragged<u64>> {
    let own = shard.weights.iter().zip(shard.first..).map(|(&it, name)| noted(name, it as u32));
    let words = shard.with_ghosts(team, own)?;
    let mut sent = Ragged::with_capacity(shard.adjacency.items.len() + HEAD_WORDS * shard.len());
    for (rank, members) in members.iter().enumerate() {
        for vertex in members.iter().map(|&vertex| vertex as usize) {
            let edges = shard.neighbours(vertex).iter().map(|&next| words[next as usize]);
            let head = noted(shard.name(vertex), nodes[vertex]);
            push_row(&mut sent.items, head, (shard.weights[vertex], 0), edges);
        }
        sent.end_lists(rank + 1);
    }
    Ok(sent)
}

/// The graph of the rows. Their other neighbours are its halo.
fn unpack(words: Buffer<u64>, range: Range<u64>) -> Result<Piece> {
    let inner = Names::new(rows::rows(&words).map(|row| row.name), words.len(), range.clone())?;
    let edges = words.len() - HEAD_WORDS * inner.len();
    // The room to spare is for the rows of the halo.
    let mut lists = Lists::with_capacity(inner.len() + inner.len() / 4, edges + edges / 4);
    let (mut weights, mut outward) = (Buffer::with_capacity(inner.len()), Buffer::new());
    for row in rows::rows(&words) {
        let done = outward.len();
        for &edge in row.edges {
            match inner.find(name_of(edge)) {
                Some(place) => lists.items.push(place),
                None => outward.push((edge, 0)),
            }
        }
        for (_, slot) in &mut outward[done..] {
            *slot = lists.items.len();
            lists.items.push(0);
        }
        lists.end_list();
        weights.push(row.weight);
    }
    drop(words);
    let halo = Names::new(outward.iter().map(|it| name_of(it.0)), outward.len(), range)?;
    check_dimension("vertices in one subtree with its halo", inner.len() + halo.len())?;
    weights.resize(inner.len() + halo.len(), 0);
    for (edge, slot) in outward {
        let vertex = inner.len() + halo.place(name_of(edge)) as usize;
        (lists.items[slot], weights[vertex]) = (vertex as u32, note_of(edge).into());
    }
    Ok(Piece::new(lists, scaled_to_fit(&weights)))
}

//! A separator of every part of a level, from the coarsest graph.
//!
//! A part's coarse graph has the clusters in which it has vertices, each as heavy as those, and all
//! edges of the coarsest graph among them. That is every edge which contracting the part would give,
//! and a few more beside earlier separators. So its separators separate the part, and it takes one pass
//! over the vertices and none over their edges. The part's last rank cuts it.

use super::bisection::Bisection;
use super::call::Call;
use super::embedding::Embedding;
use super::gather::Gathered;
use super::level::{MassPair, ShardLevel, Sides, add, side_from};
use super::names::Names;
use super::ragged::Ragged;
use crate::error::Result;
use crate::runtime::{Buffer, Random, buffer};

/// Writes the separators to the candidate in `slot`, for the own vertices.
pub(super) fn cut_coarsest(
    call: &Call<'_>,
    level: &ShardLevel<'_>,
    (embedding, random): (&Embedding, Random),
    slot: usize,
    sides: &mut [Sides],
) -> Result<()> {
    let (team, coarsest) = (call.team, &embedding.coarsest);
    let (parts, clusters) = (level.parts.len() as u64, coarsest.blocks.all());

    // The masses go to the owners of the clusters, and from there to the ranks of the parts.
    let by_cluster = |(vertex, part): (usize, usize)| {
        u64::from(embedding.clusters[vertex]) * parts + part as u64
    };
    let members = level.members().map(|member| (by_cluster(member), level.mass(member.0)));
    let (own, masses) = totals(members, level.shard.len(), coarsest.blocks.total() * parts)?;
    let addressed = own.sorted.iter().zip(&masses).map(|(&key, &[weight, outside])| {
        let cluster = clusters.start + key / parts;
        let owner = coarsest.blocks.owner(cluster);
        (owner, [key % parts, cluster - coarsest.blocks.starts[owner], weight, outside])
    });
    let received = team.exchange(Ragged::group(team.ranks, addressed))?;
    let len = coarsest.len() as u64;
    let by_part = |item: &[u64; 4]| item[0] * len + item[1];
    let items = received.items.iter().map(|item| (by_part(item), [item[2], item[3]]));
    let (merged, masses) = totals(items, received.items.len(), parts * len)?;
    let picks = merged.sorted.iter().zip(masses).map(|(&key, mass)| {
        (level.parts[(key / len) as usize].ranks.end - 1, (key % len) as usize, mass)
    });
    let gathered = Gathered::new(team, coarsest, picks)?;

    let limit = level.part_of_rank(team.rank).map_or(1.0, |part| level.parts[part].limit);
    let bisection = Bisection { layout: call.top.layout, effort: call.effort, limit };
    let found = call.locally(gathered.graph.adjacency.items.len(), 0.0, |context| {
        bisection.sides((&gathered.graph, &gathered.outside), &random, context)
    })?;
    let found = gathered.answer(team, found.into_iter().map(|side| side as u8).collect())?;
    let found = team.exchange(received.map(|item| found[merged.place(by_part(item)) as usize]))?;
    for member in level.members() {
        let side = found.items[own.place(by_cluster(member)) as usize];
        sides[member.0].set(slot, side_from(side.into()));
    }
    Ok(())
}

/// The distinct keys of about `count` items, all below `bound`, and the total mass of each.
fn totals(
    items: impl Iterator<Item = (u64, MassPair)> + Clone,
    count: usize,
    bound: u64,
) -> Result<(Names, Buffer<MassPair>)> {
    let keys = Names::new(items.clone().map(|item| item.0), count, 0..bound)?;
    let mut masses = buffer![[0; 2]; keys.len()];
    items.for_each(|(key, mass)| add(&mut masses[keys.place(key) as usize], mass));
    Ok((keys, masses))
}

//! Merges each cluster of a distributed graph into one vertex, wherever its members lie.
//!
//! Each rank first merges the members that it owns, and sends a row for each cluster to that cluster's
//! owner, which merges the rows. Both take time linear in their edges. Weights add up, and a coarse
//! edge costs as much as the edges that it stands for.

use bytemuck::Pod;

use super::blocks::Blocks;
use super::names::Names;
use super::ragged::Ragged;
use super::rows::{self, HEAD_WORDS, cost_of, name_of, push_row, with_cost};
use super::shard::{Shard, own_first, without_own};
use super::team::Team;
use crate::error::Result;
use crate::kernels::prefetch;
use crate::runtime::{Buffer, buffer};
use crate::sparse::Lists;

/// The way back from merged vertices to their members.
pub(super) struct Projection {
    /// For each rank, the merged vertices for which it sent a row.
    asked: Ragged<u32>,
    /// Where the rows that were sent to each rank start.
    sent_offsets: Buffer<usize>,
    /// The row that each own vertex went into.
    row_of: Buffer<u32>,
}

/// `labels` are the names of the clusters in `blocks`, and have items for the ghosts too.
pub(super) fn contract(
    team: &Team<'_>,
    shard: &Shard,
    (blocks, labels): (Blocks, Buffer<u64>),
) -> Result<(Shard, Projection)> {
    debug_assert_eq!(labels.len(), shard.known());
    let names = Names::new(labels.iter().copied(), labels.len(), blocks.all())?;
    let mut places: Buffer<u32> = labels.into_iter().map(|label| names.place(label)).collect();
    let members = Lists::by_label(names.len(), &places[..shard.len()]);
    let mut weights = buffer![0; names.len()];
    places.iter().zip(&shard.weights).for_each(|(&place, own)| weights[place as usize] += own);

    let (mut sent, mut row_at) = (Ragged::with_capacity(0), buffer![0; names.len()]);
    let (mut sums, mut sent_offsets, mut count) = (Sums::new(names.len()), buffer![0], 0);
    for (place, &label) in names.sorted.iter().enumerate().filter(|it| !members[it.0].is_empty()) {
        sums.start(place);
        for at in members.span(place) {
            let soon = shard.look_ahead(|turns| members.items.get(at + turns).copied());
            soon.iter().for_each(|&next| prefetch(&places, next as usize));
            let vertex = members.items[at] as usize;
            let around = shard.neighbours(vertex).iter().map(|&next| places[next as usize]);
            sums.add(around.zip(shard.adjacency.span(vertex).map(|edge| shard.cost(edge))));
        }
        let word = |(next, cost): (u32, f32)| with_cost(names.sorted[next as usize], cost);
        sent.end_lists(blocks.owner(label));
        sent_offsets.resize(sent.offsets.len(), count);
        push_row(&mut sent.items, label, (weights[place], 0), sums.finish(place).map(word));
        row_at[place] = count as u32;
        count += 1;
    }
    sent.end_lists(team.ranks);
    sent_offsets.resize(team.ranks + 1, count);
    places.truncate(shard.len());
    places.shrink_to_fit();
    places.iter_mut().for_each(|place| *place = row_at[*place as usize]);
    drop((names, members, weights, row_at, sums));
    let (coarse, asked) = merge(team, team.exchange(sent)?, blocks)?;
    Ok((coarse, Projection { asked, sent_offsets, row_of: places }))
}

/// The shard of the rows, and the vertex of it that each row went into.
fn merge(team: &Team<'_>, received: Ragged<u64>, blocks: Blocks) -> Result<(Shard, Ragged<u32>)> {
    let (words, own) = (&received.items, blocks.of(team.rank));
    let around = rows::rows(words).flat_map(|row| row.edges.iter().map(|&edge| name_of(edge)));
    let names = Names::new(around.chain(own.clone()), words.len(), blocks.all())?;
    let lower = names.sorted.partition_point(|&name| name < own.start);
    let len = (own.end - own.start) as usize;
    let asked = rows::for_each_row(&received, |row| (row.name - own.start) as u32);
    let starts = asked.items.iter().map(|&vertex| vertex as usize).zip(rows::row_starts(words));
    let (starts, edges) =
        (Ragged::group(len, starts), words.len() - HEAD_WORDS * asked.items.len());

    let (mut adjacency, mut costs) =
        (Lists::with_capacity(len, edges), Buffer::with_capacity(edges));
    let (mut weights, mut sums) = (buffer![0; len], Sums::new(names.len()));
    for (vertex, starts) in starts.iter().enumerate() {
        debug_assert!(!starts.is_empty(), "a cluster has no member");
        sums.start(lower + vertex);
        for row in starts.iter().map(|&start| rows::first_row(&words[start..])) {
            sums.add(row.edges.iter().map(|&edge| (names.place(name_of(edge)), cost_of(edge))));
            weights[vertex] += row.weight;
        }
        for (next, cost) in sums.finish(lower + vertex) {
            adjacency.items.push(own_first(next, lower, len));
            costs.push(cost);
        }
        adjacency.end_list();
    }
    drop((received, starts, sums));
    adjacency.items.shrink_to_fit();
    costs.shrink_to_fit();
    let ghosts = without_own(&names.sorted, lower, len);
    Ok((Shard::new(team, blocks, (adjacency, costs), weights, ghosts)?, asked))
}

impl Projection {
    /// For each own vertex, the item of the merged vertex that it went into.
    pub(super) fn project<T: Pod>(
        &self,
        team: &Team<'_>,
        items: &[T],
    ) -> Result<impl Iterator<Item = T> + use<'_, T>> {
        let mut answers = Buffer::zeroed(self.sent_offsets[team.ranks]);
        let sent = self.asked.map(|&vertex| items[vertex as usize]);
        team.exchange_into(&sent, &mut answers, &self.sent_offsets)?;
        Ok(self.row_of.iter().map(move |&row| answers[row as usize]))
    }
}

/// The summed costs of one merged vertex's edges.
struct Sums {
    /// Positive for a neighbour that has been seen, and for the vertex itself.
    costs: Buffer<f32>,
    seen: Buffer<u32>,
    count: usize,
}

impl Sums {
    fn new(vertices: usize) -> Self {
        Self { costs: buffer![0.0; vertices], seen: buffer![0; vertices + 1], count: 0 }
    }

    fn start(&mut self, own: usize) {
        (self.costs[own], self.count) = (1.0, 0);
    }

    #[inline(always)]
    fn add(&mut self, edges: impl Iterator<Item = (u32, f32)>) {
        let (costs, seen, mut count) = (&mut self.costs[..], &mut self.seen[..], self.count);
        for (next, cost) in edges {
            let sum = &mut costs[next as usize];
            seen[count] = next;
            count += usize::from(sum.to_bits() == 0);
            *sum += cost;
        }
        self.count = count;
    }

    /// Each neighbour and its cost. All must be read.
    fn finish(&mut self, own: usize) -> impl ExactSizeIterator<Item = (u32, f32)> {
        let costs = &mut self.costs;
        costs[own] = 0.0;
        self.seen[..self.count]
            .iter()
            .map(|&next| (next, std::mem::take(&mut costs[next as usize])))
    }
}

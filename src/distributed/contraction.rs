//! Merges the vertices that share a label, wherever they lie, into one vertex on a chosen rank.
//!
//! Each rank first merges those that it owns, and sends a row for each label. The receiver merges the
//! rows of a label. Both take time linear in their edges.

use std::ops::Range;

use bytemuck::Pod;

use super::names::Names;
use super::ragged::Ragged;
use super::rows::{self, HEAD_WORDS, NOTE_BITS, name_of, note_of, noted, push_row, scaled_to_fit};
use super::shard::{Shard, own_first, without_own};
use super::team::Team;
use crate::error::Result;
use crate::runtime::{Buffer, ToBuffer, buffer};
use crate::sparse::{Graph, Lists, NONE};

/// The label of a vertex that is left out, with its edges.
pub(super) const UNLABELLED: u64 = u64::MAX;
/// A cost travels without its lowest bits.
const COST_SHIFT: u32 = u32::BITS - NOTE_BITS;

/// The merged vertices that a rank has received, in the order of their labels.
pub(super) struct Contracted {
    pub(super) adjacency: Lists,
    pub(super) costs: Buffer<f32>,
    pub(super) weights: Buffer<u64>,
    pub(super) outside: Buffer<u64>,
    labels: Buffer<u64>,
    /// The labels of their neighbours on other ranks.
    pub(super) ghosts: Buffer<u64>,
}

/// The way back from merged vertices to their members.
pub(super) struct Projection {
    /// For each rank, the merged vertices for which it sent a row.
    asked: Ragged<u32>,
    /// Where the rows that were sent to each rank start.
    sent_offsets: Buffer<usize>,
    /// The row that each own vertex went into, or [`NONE`].
    row_of: Buffer<u32>,
}

/// `labels`, within `range`, has an item for ghosts too. `outside` is empty, or has one for each own
/// vertex. `destination` must not fall as labels rise.
pub(super) fn contract(
    team: &Team<'_>,
    shard: &Shard,
    (labels, range): (Buffer<u64>, Range<u64>),
    outside: &[u32],
    destination: impl Fn(u64) -> usize,
) -> Result<(Contracted, Projection)> {
    let given = labels.iter().copied().filter(|&label| label != UNLABELLED);
    let names = Names::new(given, labels.len(), range.clone())?;
    let unlabelled = names.len() as u32;
    let place = |label| if label == UNLABELLED { unlabelled } else { names.place(label) };
    let places: Buffer<u32> = labels.into_iter().map(place).collect();
    let members = Lists::by_label(names.len() + 1, &places[..shard.len()]);

    let (mut sent, mut row_of) = (Ragged::with_capacity(0), buffer![NONE; shard.len()]);
    let (mut sums, mut sent_offsets, mut count) = (Sums::new(names.len()), buffer![0], 0);
    for (place, &label) in names.sorted.iter().enumerate().filter(|it| !members[it.0].is_empty()) {
        let (mut weight, mut halo) = (0, 0u32);
        sums.start(place);
        for vertex in members[place].iter().map(|&vertex| vertex as usize) {
            for (edge, &next) in shard.adjacency.span(vertex).zip(shard.neighbours(vertex)) {
                sums.add(places[next as usize], shard.cost(edge));
            }
            weight += shard.weights[vertex];
            halo = halo.saturating_add(outside.get(vertex).copied().unwrap_or(0));
            row_of[vertex] = count as u32;
        }
        let word = |(next, cost): (u32, f32)| edge_word(names.sorted[next as usize], cost);
        sent.end_lists(destination(label));
        sent_offsets.resize(sent.offsets.len(), count);
        push_row(&mut sent.items, label, (weight, halo), sums.finish(place).map(word));
        count += 1;
    }
    sent.end_lists(team.ranks);
    sent_offsets.resize(team.ranks + 1, count);
    drop((names, places, members, sums));
    let (contracted, asked) = merge(&team.exchange(sent)?, range)?;
    Ok((contracted, Projection { asked, sent_offsets, row_of }))
}

#[inline(always)]
fn edge_word(label: u64, cost: f32) -> u64 {
    noted(label, cost.to_bits() >> COST_SHIFT)
}

/// The graph of the rows, and the vertex of it that each row went into.
fn merge(received: &Ragged<u64>, range: Range<u64>) -> Result<(Contracted, Ragged<u32>)> {
    let words = &received.items;
    let all = rows::rows(words)
        .flat_map(|row| row.edges.iter().map(|&edge| name_of(edge)).chain([row.name]));
    let names = Names::new(all, words.len(), range)?;
    let mut asked = rows::for_each_row(received, |row| names.place(row.name));
    let lower = asked.items.iter().min().map_or(0, |&place| place as usize);
    let len = asked.items.iter().max().map_or(0, |&place| place as usize + 1 - lower);
    asked.items.iter_mut().for_each(|place| *place -= lower as u32);
    let starts = asked.items.iter().map(|&vertex| vertex as usize).zip(rows::row_starts(words));
    let (starts, edges) =
        (Ragged::group(len, starts), words.len() - HEAD_WORDS * asked.items.len());

    let mut merged = Contracted {
        adjacency: Lists::with_capacity(len, edges),
        costs: Buffer::with_capacity(edges),
        weights: buffer![0; len],
        outside: buffer![0; len],
        labels: names.sorted[lower..lower + len].to_buffer(),
        ghosts: without_own(&names.sorted, lower, len),
    };
    let mut sums = Sums::new(names.len());
    for (vertex, starts) in starts.iter().enumerate() {
        sums.start(lower + vertex);
        for row in starts.iter().map(|&start| rows::first_row(&words[start..])) {
            for &edge in row.edges {
                sums.add(names.place(name_of(edge)), f32::from_bits(note_of(edge) << COST_SHIFT));
            }
            merged.weights[vertex] += row.weight;
            merged.outside[vertex] += u64::from(row.outside);
        }
        for (next, cost) in sums.finish(lower + vertex) {
            merged.adjacency.items.push(own_first(next, lower, len));
            merged.costs.push(cost);
        }
        merged.adjacency.end_list();
    }
    merged.adjacency.items.shrink_to_fit();
    merged.costs.shrink_to_fit();
    Ok((merged, asked))
}

impl Contracted {
    /// Sends all of this rank's vertices on to one `destination`. Had their members gone there at
    /// once, it would have received a row from every rank that holds one.
    pub(super) fn gather(
        self,
        team: &Team<'_>,
        range: Range<u64>,
        destination: usize,
    ) -> Result<(Self, Projection)> {
        let (len, mut sent) = (self.labels.len(), Ragged::with_capacity(0));
        sent.end_lists(destination);
        let label = |vertex: usize| match vertex.checked_sub(len) {
            Some(ghost) => self.ghosts[ghost],
            None => self.labels[vertex],
        };
        for vertex in 0..len {
            let edges = self.adjacency[vertex].iter().zip(&self.costs[self.adjacency.span(vertex)]);
            let edges = edges.map(|(&next, &cost)| edge_word(label(next as usize), cost));
            let outside = u32::try_from(self.outside[vertex]).unwrap_or(u32::MAX);
            push_row(&mut sent.items, label(vertex), (self.weights[vertex], outside), edges);
        }
        sent.end_lists(team.ranks);
        drop(self);
        let (gathered, asked) = merge(&team.exchange(sent)?, range)?;
        let sent_offsets = (0..=team.ranks).map(|rank| if rank > destination { len } else { 0 });
        let row_of = (0..len as u32).collect();
        Ok((gathered, Projection { asked, sent_offsets: sent_offsets.collect(), row_of }))
    }

    /// The graph and its edges into the halo, where no edge leaves this rank.
    pub(super) fn into_graph(self) -> (Graph, Buffer<u32>) {
        debug_assert!(self.ghosts.is_empty());
        let Self { adjacency, costs, weights, outside, .. } = self;
        (Graph { adjacency, weights: scaled_to_fit(&weights), costs }, scaled_to_fit(&outside))
    }
}

impl Projection {
    /// For each own vertex, the item of the merged vertex that it went into; zero if it had no label.
    pub(super) fn project<T: Pod>(&self, team: &Team<'_>, items: &[T]) -> Result<Buffer<T>> {
        let mut answers = Buffer::zeroed(self.sent_offsets[team.ranks]);
        let sent = self.asked.map(|&vertex| items[vertex as usize]);
        team.exchange_into(&sent, &mut answers, &self.sent_offsets)?;
        let answer = |&row: &u32| answers.get(row as usize).copied().unwrap_or_else(T::zeroed);
        Ok(self.row_of.iter().map(answer).collect())
    }
}

/// The summed costs of one merged vertex's edges.
struct Sums {
    /// Positive for a neighbour that has been seen, for the vertex itself, and for the last item,
    /// which stands for all that is left out.
    costs: Buffer<f32>,
    seen: Buffer<u32>,
    count: usize,
}

impl Sums {
    fn new(vertices: usize) -> Self {
        let mut costs = buffer![0.0; vertices + 1];
        costs[vertices] = 1.0;
        Self { costs, seen: buffer![0; vertices + 1], count: 0 }
    }

    fn start(&mut self, own: usize) {
        (self.costs[own], self.count) = (1.0, 0);
    }

    #[inline(always)]
    fn add(&mut self, next: u32, cost: f32) {
        let sum = &mut self.costs[next as usize];
        self.seen[self.count] = next;
        self.count += usize::from(sum.to_bits() == 0);
        *sum += cost;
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

//! Brings chosen vertices of a distributed graph together on chosen ranks, and answers back.

use bytemuck::Pod;

use super::level::MassPair;
use super::names::Names;
use super::ragged::Ragged;
use super::rows::{self, cost_of, name_of, push_row, scaled_to_fit, with_cost};
use super::shard::Shard;
use super::team::Team;
use crate::error::Result;
use crate::runtime::Buffer;
use crate::sparse::{Graph, Lists};

/// The subgraph of the vertices that a rank has received, in the order of their names.
pub(super) struct Gathered {
    pub(super) graph: Graph,
    /// Each vertex's edges into earlier separators.
    pub(super) outside: Buffer<u32>,
    /// Where each rank's vertices start.
    offsets: Buffer<usize>,
}

impl Gathered {
    /// Each pick is a rank, an own vertex, and the mass that it has there. They rise in that order.
    pub(super) fn new(
        team: &Team<'_>,
        shard: &Shard,
        picks: impl Iterator<Item = (usize, usize, MassPair)>,
    ) -> Result<Self> {
        let mut sent = Ragged::with_capacity(0);
        for (rank, vertex, [weight, outside]) in picks {
            let edges = shard.adjacency.span(vertex).zip(shard.neighbours(vertex));
            let edges = edges.map(|(at, &to)| with_cost(shard.name(to as usize), shard.cost(at)));
            let mass = (weight, u32::try_from(outside).unwrap_or(u32::MAX));
            sent.end_lists(rank);
            push_row(&mut sent.items, shard.name(vertex), mass, edges);
        }
        sent.end_lists(team.ranks);
        let received = team.exchange(sent)?;
        let (rows, words) = (rows::rows(&received.items), received.items.len());
        let names = Names::new(rows.clone().map(|row| row.name), words, shard.blocks.all())?;
        debug_assert!(rows.clone().map(|row| row.name).eq(names.sorted.iter().copied()));
        let mut adjacency = Lists::with_capacity(names.len(), words);
        let mut costs = Buffer::with_capacity(words);
        for row in rows.clone() {
            for &edge in row.edges {
                if let Some(next) = names.find(name_of(edge)) {
                    adjacency.items.push(next);
                    costs.push(cost_of(edge));
                }
            }
            adjacency.end_list();
        }
        let (weights, outside): (Buffer<_>, Buffer<_>) =
            rows.map(|row| (row.weight, u64::from(row.outside))).unzip();
        Ok(Self {
            graph: Graph { adjacency, weights: scaled_to_fit(&weights), costs },
            outside: scaled_to_fit(&outside),
            offsets: rows::for_each_row(&received, |_| 0u8).offsets,
        })
    }

    /// Sends an item for each vertex to where it came from, and returns those for this rank's picks.
    pub(super) fn answer<T: Pod>(self, team: &Team<'_>, items: Buffer<T>) -> Result<Buffer<T>> {
        debug_assert_eq!(items.len(), self.graph.len());
        Ok(team.exchange(Ragged { offsets: self.offsets, items })?.items)
    }
}

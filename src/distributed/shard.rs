//! One rank's share of a graph: its own vertices, and the ghosts, their neighbours on other ranks.

use bytemuck::Pod;

use super::blocks::Blocks;
use super::names::Names;
use super::ragged::Ragged;
use super::team::Team;
use crate::error::Result;
use crate::runtime::{Buffer, ToBuffer};
use crate::sparse::Lists;

/// An array with an item for every vertex has the own vertices first, and then the ghosts.
pub(super) struct Shard {
    pub(super) blocks: Blocks,
    /// The name of the first own vertex.
    pub(super) first: u64,
    /// The neighbours of the own vertices.
    pub(super) adjacency: Lists,
    /// One for each item of `adjacency`, or empty when every edge costs 1.
    pub(super) costs: Buffer<f32>,
    /// Of the own vertices.
    pub(super) weights: Buffer<u64>,
    /// The names of the ghosts, in rising order.
    ghosts: Buffer<u64>,
    /// Where each rank's ghosts start.
    ghost_offsets: Buffer<usize>,
    /// For each rank, the own vertices that are ghosts there.
    shown: Ragged<u32>,
}

impl Shard {
    /// A shard whose edges all cost 1, from the names of each own vertex's neighbours.
    pub(super) fn from_rows(
        team: &Team<'_>,
        blocks: Blocks,
        rows: Ragged<u64>,
        weights: Buffer<u64>,
    ) -> Result<Self> {
        let own = blocks.of(team.rank);
        let all = rows.items.iter().copied().chain(own.clone());
        let names = Names::new(all, rows.items.len() + rows.len(), blocks.all())?;
        let (lower, len) = (names.sorted.partition_point(|&name| name < own.start), rows.len());
        let place = |&name: &u64| own_first(names.place(name), lower, len);
        let Ragged { offsets, items } = rows;
        let adjacency = Lists { offsets, items: items.iter().map(place).collect() };
        drop(items);
        let ghosts = without_own(&names.sorted, lower, len);
        Self::new(team, blocks, (adjacency, Buffer::new()), weights, ghosts)
    }

    pub(super) fn new(
        team: &Team<'_>,
        blocks: Blocks,
        (adjacency, costs): (Lists, Buffer<f32>),
        weights: Buffer<u64>,
        ghosts: Buffer<u64>,
    ) -> Result<Self> {
        let before = |&start: &u64| ghosts.partition_point(|&ghost| ghost < start);
        let ghost_offsets: Buffer<usize> = blocks.starts.iter().map(before).collect();
        let mut wanted = Ragged::with_capacity(ghosts.len());
        for (rank, ends) in ghost_offsets.windows(2).enumerate() {
            let at_home = |ghost: &u64| (ghost - blocks.starts[rank]) as u32;
            wanted.items.extend(ghosts[ends[0]..ends[1]].iter().map(at_home));
            wanted.end_lists(rank + 1);
        }
        let (shown, first) = (team.exchange(wanted)?, blocks.starts[team.rank]);
        Ok(Self { blocks, first, adjacency, costs, weights, ghosts, ghost_offsets, shown })
    }

    /// The number of own vertices.
    pub(super) fn len(&self) -> usize {
        self.weights.len()
    }

    /// The number of own vertices and ghosts.
    pub(super) fn known(&self) -> usize {
        self.len() + self.ghosts.len()
    }

    /// The own vertices and their entries: the measure of time and memory.
    pub(super) fn size(&self) -> usize {
        self.len() + self.adjacency.items.len()
    }

    #[inline(always)]
    pub(super) fn neighbours(&self, vertex: usize) -> &[u32] {
        &self.adjacency[vertex]
    }

    #[inline(always)]
    pub(super) fn cost(&self, edge: usize) -> f32 {
        self.costs.get(edge).copied().unwrap_or(1.0)
    }

    #[inline(always)]
    pub(super) fn name(&self, vertex: usize) -> u64 {
        match vertex.checked_sub(self.len()) {
            Some(ghost) => self.ghosts[ghost],
            None => self.first + vertex as u64,
        }
    }

    /// Gives each ghost the item that its owner has for it.
    pub(super) fn update_ghosts<T: Pod>(&self, team: &Team<'_>, items: &mut [T]) -> Result<()> {
        let (own, ghosts) = items.split_at_mut(self.len());
        let sent = self.shown.map(|&vertex| own[vertex as usize]);
        team.exchange_into(&sent, ghosts, &self.ghost_offsets)
    }

    /// The items of the own vertices, followed by those of the ghosts.
    pub(super) fn with_ghosts<T: Pod>(
        &self,
        team: &Team<'_>,
        own: impl IntoIterator<Item = T>,
    ) -> Result<Buffer<T>> {
        let mut items = Buffer::with_capacity(self.known());
        items.extend(own);
        items.resize(self.known(), T::zeroed());
        self.update_ghosts(team, &mut items).map(|()| items)
    }
}

/// From a place among sorted names, of which `len` from `lower` on are own, to a vertex of a shard.
#[inline(always)]
pub(super) fn own_first(place: u32, lower: usize, len: usize) -> u32 {
    let (lower, len) = (lower as u32, len as u32);
    let from_lower = std::hint::select_unpredictable(place < lower + len, lower, 0);
    std::hint::select_unpredictable(place < lower, place + len, place.wrapping_sub(from_lower))
}

/// The ghosts among such names.
pub(super) fn without_own(sorted: &[u64], lower: usize, len: usize) -> Buffer<u64> {
    let mut ghosts = sorted[..lower].to_buffer();
    ghosts.extend_from_slice(&sorted[lower + len..]);
    ghosts
}

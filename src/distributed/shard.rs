//! One rank's share of a graph: its own vertices, and the ghosts, their neighbours on other ranks.

use bytemuck::Pod;

use super::blocks::Blocks;
use super::ragged::Ragged;
use super::team::Team;
use crate::error::Result;
use crate::kernels::prefetch;
use crate::runtime::{Buffer, ToBuffer, buffer, par};
use crate::sparse::Lists;

/// How many vertices ahead each link in the chain from a vertex to its neighbours is asked for.
const LOOK_AHEAD: usize = 6;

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
        name_among(vertex, (self.first, self.len()), &self.ghosts)
    }

    #[inline(always)]
    pub(super) fn prefetch_name(&self, vertex: usize) {
        prefetch(&self.ghosts, vertex.saturating_sub(self.len()));
    }

    /// Asks for the rows that a loop is soon to read, where `upcoming(k)` is the vertex k turns ahead.
    /// Returns the neighbours of a nearer one, whose items the caller may ask for. A caller's
    /// numbering need have no locality, and each row is then a chain of cache misses.
    #[inline(always)]
    pub(super) fn look_ahead(&self, upcoming: impl Fn(usize) -> Option<u32>) -> &[u32] {
        let [near, middle, far] = [1, 2, 3].map(|links| upcoming(links * LOOK_AHEAD));
        let (Some(near), Some(middle), Some(far)) = (near, middle, far) else { return &[] };
        let Lists { offsets, items } = &self.adjacency;
        prefetch(offsets, far as usize);
        prefetch(items, offsets[middle as usize]);
        prefetch(items, offsets[middle as usize + 1]);
        self.neighbours(near as usize)
    }

    /// Gives each ghost the item that its owner has for it.
    pub(super) fn update_ghosts<T: Pod>(&self, team: &Team<'_>, items: &mut [T]) -> Result<()> {
        let (own, ghosts) = items.split_at_mut(self.len());
        let sent = self.shown.map(|&vertex| own[vertex as usize]);
        team.exchange_into(&sent, ghosts, &self.ghost_offsets)
    }

    /// The ghosts whose owners mark them as changed, each with its owner's item.
    pub(super) fn changed_ghosts(
        &self,
        team: &Team<'_>,
        items: &[u64],
        is_changed: &[bool],
    ) -> Result<impl Iterator<Item = (usize, u64)> + use<>> {
        let (mut sent, mut places) = (Ragged::with_capacity(0), buffer![0u32; par::ROWS_PER_TASK]);
        for (rank, shown) in self.shown.iter().enumerate() {
            for range in par::ranges(shown.len(), places.len()) {
                let mut count = 0;
                for at in range {
                    places[count] = at as u32;
                    count += usize::from(is_changed[shown[at] as usize]);
                }
                let item = |&at: &u32| [at.into(), items[shown[at as usize] as usize]];
                sent.items.extend(places[..count].iter().map(item));
            }
            sent.end_lists(rank + 1);
        }
        let Ragged { offsets, mut items } = team.exchange::<[u64; 2]>(sent)?;
        for (ends, first) in offsets.windows(2).zip(&self.ghost_offsets) {
            items[ends[0]..ends[1]].iter_mut().for_each(|it| it[0] += (self.len() + first) as u64);
        }
        Ok(items.into_iter().map(|[ghost, item]| (ghost as usize, item)))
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

/// The name of a vertex, where `len` own ones from the name `first` on precede the `ghosts`.
#[inline(always)]
pub(super) fn name_among(vertex: usize, (first, len): (u64, usize), ghosts: &[u64]) -> u64 {
    // Where rows are spread at random, no branch could foresee which vertices are ghosts.
    let ghost = ghosts.get(vertex.saturating_sub(len)).copied().unwrap_or(0);
    std::hint::select_unpredictable(vertex < len, first + vertex as u64, ghost)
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

//! Moves each subtree to the rank that orders it. This is the one time that the graph moves.
//!
//! The receiver numbers its vertices in the order of their names. Each sender learns where its own
//! start there, and tells its neighbours. So the rows travel with 32-bit numbers, and arrive as the
//! lists that the serial code reads. Only an edge into a separator needs a name.

use std::ops::Range;

use super::names::Names;
use super::ragged::Ragged;
use super::rows::scaled_to_fit;
use super::shard::Shard;
use super::subtree::LocalPiece;
use super::team::Team;
use crate::error::Result;
use crate::runtime::{Buffer, buffer};
use crate::sparse::{Lists, check_dimension};

/// A vertex of a separator has no number in a subtree. This bit and its weight stand for it.
const IN_HALO: u32 = 1 << 31;

/// The rows of one subtree.
pub(super) struct Received {
    /// Where each rank's rows start.
    pub(super) starts: Buffer<usize>,
    /// Each row's length and weight.
    heads: Buffer<[u32; 2]>,
    /// Each row's neighbours in the subtree, rising, and then those [`IN_HALO`].
    items: Buffer<u32>,
    /// The name of each item that is in the halo.
    halo: Buffer<u64>,
    range: Range<u64>,
}

impl Received {
    /// Sends each rank its `members`. A neighbour of one must go to the same rank, or to none.
    pub(super) fn new(team: &Team<'_>, shard: Shard, members: &Lists) -> Result<Self> {
        let one_each = |items| Ragged { offsets: (0..=team.ranks).collect(), items };
        let counts = team.exchange(one_each(members.iter().map(<[u32]>::len).collect()))?.items;
        let mut starts = buffer![0];
        counts.iter().for_each(|count| starts.push(starts[starts.len() - 1] + count));
        check_dimension("vertices in one subtree", starts[team.ranks])?;
        let firsts = team.exchange(one_each(starts[..team.ranks].iter().copied().collect()))?.items;

        let mut numbers = Buffer::with_capacity(shard.known());
        numbers.extend(shard.weights.iter().map(|&weight| IN_HALO | weight as u32));
        for (members, first) in members.iter().zip(firsts) {
            members.iter().zip(first as u32..).for_each(|(&it, new)| numbers[it as usize] = new);
        }
        numbers.resize(shard.known(), 0);
        shard.update_ghosts(team, &mut numbers)?;

        let head = |&vertex: &u32| {
            [shard.neighbours(vertex as usize).len() as u32, shard.weights[vertex as usize] as u32]
        };
        let items = members.items.iter().map(head).collect();
        let heads = Ragged { offsets: members.offsets.clone(), items };
        let (rows, halo) = pack(&shard, members, &numbers);
        let range = shard.blocks.all();
        drop((shard, numbers));
        let (heads, halo) = (team.exchange(heads)?.items, team.exchange(halo)?.items);
        // The rows of the halo are to follow these.
        let items = team.exchange_with_room(rows, halo.len())?.items;
        Ok(Self { starts, heads, items, halo, range })
    }

    pub(super) fn len(&self) -> usize {
        self.heads.len()
    }

    /// The vertices and their entries.
    pub(super) fn size(&self) -> usize {
        self.len() + self.items.len()
    }

    /// The graph of the rows. Their other neighbours are its halo.
    pub(super) fn into_piece(self) -> Result<LocalPiece> {
        let Self { heads, mut items, halo, range, .. } = self;
        let names = Names::new(halo.iter().copied(), halo.len(), range)?;
        let (inner, len) = (heads.len(), heads.len() + names.len());
        check_dimension("vertices in one subtree with its halo", len)?;
        let (mut offsets, mut weights) =
            (Buffer::with_capacity(len + 1), Buffer::with_capacity(len));
        offsets.push(0);
        for [length, weight] in heads {
            offsets.push(offsets[offsets.len() - 1] + length as usize);
            weights.push(u64::from(weight));
        }
        weights.resize(len, 0);
        for (item, name) in items.iter_mut().filter(|item| **item >= IN_HALO).zip(halo) {
            let vertex = inner + names.place(name) as usize;
            weights[vertex] = u64::from(std::mem::replace(item, vertex as u32) - IN_HALO);
        }
        Ok(LocalPiece::new(Lists { offsets, items }, scaled_to_fit(&weights)))
    }
}

/// For each rank, the items of its members' rows, and the names of those that are in the halo.
fn pack(shard: &Shard, members: &Lists, numbers: &[u32]) -> (Ragged<u32>, Ragged<u64>) {
    let (mut items, mut offsets) = (buffer![0; shard.adjacency.items.len()], buffer![0]);
    let (mut halo, mut end) = (Ragged::with_capacity(0), 0);
    for (rank, members) in members.iter().enumerate() {
        for &vertex in members {
            let around = shard.neighbours(vertex as usize);
            let (row, mut bits) = (&mut items[end..][..around.len()], 0);
            for (item, &next) in row.iter_mut().zip(around) {
                *item = numbers[next as usize];
                bits |= *item;
            }
            if bits >= IN_HALO {
                let among = |is_in_halo: bool| {
                    let all = around.iter().map(|&next| next as usize);
                    all.filter(move |&next| (numbers[next] >= IN_HALO) == is_in_halo)
                };
                let sorted = among(false).chain(among(true));
                row.iter_mut().zip(sorted).for_each(|(item, next)| *item = numbers[next]);
                halo.items.extend(among(true).map(|next| shard.name(next)));
            }
            end += around.len();
        }
        offsets.push(end);
        halo.end_lists(rank + 1);
    }
    (Ragged { offsets, items }, halo)
}

//! From the caller's blocks of rows to the shards of the graph of A + A'.
//!
//! Rows that are symmetric and about evenly spread take two passes and no exchange of entries.

use super::blocks::{Blocks, FIRST_NAME};
use super::names::Names;
use super::ragged::Ragged;
use super::shard::{Shard, name_among, own_first, without_own};
use super::team::Team;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{Buffer, buffer, mix};
use crate::sparse::Lists;

/// The rows are dealt out anew if a rank has more than this many times the mean.
const UNEVEN: u64 = 2;

/// One rank's rows, numbered as in a [`Shard`]. Each has its columns once, in the order of their
/// names, and no diagonal entry.
pub(super) struct RowBlock {
    blocks: Blocks,
    first: u64,
    adjacency: Lists,
    ghosts: Buffer<u64>,
    weights: Buffer<u64>,
    /// The sum of a hash of each entry, in which (i, j) and (j, i) cancel.
    asymmetry: u64,
}

impl RowBlock {
    /// Checks the columns, which count from `base`.
    pub(super) fn read<I: Copy + Into<i64>>(
        (blocks, rank): (Blocks, usize),
        (offsets, columns, base): (&[usize], &[I], i64),
        weights: Buffer<u64>,
    ) -> Result<Self> {
        let range = base..base + blocks.total() as i64;
        let is_outside = |&column: &I| !range.contains(&column.into());
        // A loop that never ends early is vectorised.
        if columns.iter().fold(false, |any, column| any | is_outside(column))
            && let Some(at) = columns.iter().position(is_outside)
        {
            let rest = format_args!(", outside the range {base} to {}", range.end - 1);
            let value: i64 = columns[at].into();
            return Err(Error::of_value(ErrorKind::Index, "col_idx", Some(at), value, rest));
        }
        let name = |column: I| FIRST_NAME + (column.into() - base) as u64;
        Self::new((blocks, rank), (offsets, columns), name, weights)
    }

    /// From rows that may be unsorted, and hold repeats and the diagonal.
    fn new<C: Copy>(
        (blocks, rank): (Blocks, usize),
        (offsets, columns): (&[usize], &[C]),
        name: impl Fn(C) -> u64,
        weights: Buffer<u64>,
    ) -> Result<Self> {
        let (own, len) = (blocks.of(rank), weights.len());
        let all = columns.iter().map(|&column| name(column)).chain(own.clone());
        let names = Names::new(all, columns.len() + len, blocks.all())?;
        let lower = names.sorted.partition_point(|&name| name < own.start);
        let (mut items, mut ends) = (buffer![0; columns.len()], Buffer::with_capacity(len + 1));
        let (mut end, mut asymmetry, mut sorted) = (0, 0u64, Buffer::new());
        let vertex = |name: u64| own_first(names.place(name), lower, len);
        ends.push(0);
        for (span, row) in offsets.windows(2).zip(own.clone()) {
            let given = columns[span[0]..span[1]].iter().map(|&column| name(column));
            let (mut count, mut hashes, has_risen) =
                copy_row(row, given.clone(), vertex, &mut items[end..]);
            if !has_risen {
                sorted.clear();
                sorted.extend(given);
                sorted.sort_unstable();
                sorted.dedup();
                (count, hashes, _) =
                    copy_row(row, sorted.iter().copied(), vertex, &mut items[end..]);
            }
            (end, asymmetry) = (end + count, asymmetry.wrapping_add(hashes));
            ends.push(end);
        }
        items.truncate(end);
        items.shrink_to_fit();
        let adjacency = Lists { offsets: ends, items };
        let ghosts = without_own(&names.sorted, lower, len);
        Ok(Self { blocks, first: own.start, adjacency, ghosts, weights, asymmetry })
    }

    pub(super) fn into_shard(self, team: &Team<'_>) -> Result<Shard> {
        let Self { blocks, adjacency, weights, ghosts, .. } =
            self.evened(team)?.symmetrised(team)?;
        Shard::new(team, blocks, (adjacency, Buffer::new()), weights, ghosts)
    }

    fn name(&self, vertex: u32) -> u64 {
        name_among(vertex as usize, (self.first, self.weights.len()), &self.ghosts)
    }

    /// The same rows in blocks of about equal size, if they are far from that.
    fn evened(self, team: &Team<'_>) -> Result<Self> {
        let rows = &self.adjacency;
        let sizes = team.all_gather((rows.len() + rows.items.len()) as u64)?;
        let share = sizes.iter().sum::<u64>().div_ceil(team.ranks as u64);
        if sizes.iter().all(|&size| size <= UNEVEN * share) {
            return Ok(self);
        }
        let (before, mut lengths) =
            (sizes[..team.rank].iter().sum::<u64>(), buffer![0; team.ranks]);
        for row in 0..rows.len() {
            lengths[((before + (row + rows.offsets[row]) as u64) / share) as usize] += 1;
        }
        team.sum(&mut lengths)?;
        let even = Blocks::of_lengths(lengths);
        let cuts = even.cuts(&self.blocks.of(team.rank));
        let heads = rows.iter().zip(&self.weights).map(|(row, &weight)| [row.len() as u64, weight]);
        let heads = team.exchange(Ragged { offsets: cuts.clone(), items: heads.collect() })?.items;
        let offsets = cuts.iter().map(|&row| rows.offsets[row]).collect();
        let items = rows.items.iter().map(|&column| self.name(column)).collect();
        drop(self);
        let columns = team.exchange(Ragged { offsets, items })?.items;
        let mut offsets = buffer![0];
        heads.iter().for_each(|head| offsets.push(offsets[offsets.len() - 1] + head[0] as usize));
        let weights = heads.iter().map(|head| head[1]).collect();
        Self::new((even, team.rank), (&offsets, &columns), |name| name, weights)
    }

    /// Adds the entries of the transpose. A pattern that is not symmetric passes for one with a
    /// chance of about 2^-64.
    fn symmetrised(self, team: &Team<'_>) -> Result<Self> {
        let mut asymmetry = [self.asymmetry];
        team.sum(&mut asymmetry)?;
        if asymmetry == [0] {
            return Ok(self);
        }
        let entries = self
            .adjacency
            .iter()
            .zip(self.first..)
            .flat_map(|(columns, row)| columns.iter().map(move |&column| (row, column)));
        let entries = entries.map(|(row, column)| [row, self.name(column)]);
        let mirrored = entries.clone().map(|[row, it]| (self.blocks.owner(it), [it, row]));
        let received = team.exchange(Ragged::group(team.ranks, mirrored))?.items;
        let both = entries.chain(received.iter().copied());
        let both = both.map(|[row, column]| ((row - self.first) as usize, column));
        let rows = Ragged::group(self.weights.len(), both);
        drop((received, self.adjacency, self.ghosts));
        Self::new((self.blocks, team.rank), (&rows.offsets, &rows.items), |name| name, self.weights)
    }
}

/// Writes the vertex of each column but the diagonal's. Returns their number, the sum of their hashes,
/// and whether the columns rose. The hash of an entry is the negative of its mirror image's.
#[inline(always)]
fn copy_row(
    row: u64,
    columns: impl Iterator<Item = u64>,
    vertex: impl Fn(u64) -> u32,
    items: &mut [u32],
) -> (usize, u64, bool) {
    let (mut count, mut hashes, mut has_risen, mut last) = (0, 0u64, true, 0);
    for column in columns {
        let pair =
            row.min(column).wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add(row.max(column));
        let sign = i64::from(row < column) - i64::from(row > column);
        hashes = hashes.wrapping_add(mix(pair).wrapping_mul(sign as u64));
        items[count] = vertex(column);
        count += usize::from(column != row);
        (has_risen, last) = (has_risen & (last < column), column);
    }
    (count, hashes, has_risen)
}

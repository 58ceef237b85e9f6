//! From the caller's blocks of rows to the shards of the graph of A + A'.

use super::blocks::{Blocks, FIRST_NAME};
use super::ragged::Ragged;
use super::shard::Shard;
use super::team::Team;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{Buffer, buffer, mix};

/// The rows are dealt out anew if a rank has more than this many times the mean.
const UNEVEN: u64 = 2;

/// One rank's rows: the names of each one's columns, rising and without the diagonal.
pub(super) struct Block {
    blocks: Blocks,
    rows: Ragged<u64>,
    weights: Buffer<u64>,
}

impl Block {
    /// Checks the columns, which count from `base`.
    pub(super) fn read<I: Copy + Into<i64>>(
        (blocks, rank): (Blocks, usize),
        (offsets, columns, base): (&[usize], &[I], i64),
        weights: Buffer<u64>,
    ) -> Result<Self> {
        let range = base..base + blocks.total() as i64;
        if let Some(at) = columns.iter().position(|&column| !range.contains(&column.into())) {
            let rest = format_args!(", outside the range {base} to {}", range.end - 1);
            let value: i64 = columns[at].into();
            return Err(Error::of_value(ErrorKind::Index, "col_idx", Some(at), value, rest));
        }
        let mut rows = Ragged::with_capacity(columns.len());
        for (ends, own) in offsets.windows(2).zip(blocks.of(rank)) {
            let name = |&column: &I| FIRST_NAME + (column.into() - base) as u64;
            rows.items.extend(columns[ends[0]..ends[1]].iter().map(name));
            end_row(&mut rows, own);
        }
        Ok(Self { blocks, rows, weights })
    }

    pub(super) fn into_shard(self, team: &Team<'_>) -> Result<Shard> {
        let Self { blocks, rows, weights } = self.evened(team)?.symmetrised(team)?;
        Shard::from_rows(team, blocks, rows, weights)
    }

    /// The same rows in blocks of about equal size, if they are far from that.
    fn evened(self, team: &Team<'_>) -> Result<Self> {
        let sizes = team.all_gather((self.rows.len() + self.rows.items.len()) as u64)?;
        let share = sizes.iter().sum::<u64>().div_ceil(team.ranks as u64);
        if sizes.iter().all(|&size| size <= UNEVEN * share) {
            return Ok(self);
        }
        let Self { blocks, rows, weights } = self;
        let (before, mut lengths) =
            (sizes[..team.rank].iter().sum::<u64>(), buffer![0; team.ranks]);
        for row in 0..rows.len() {
            lengths[((before + (row + rows.offsets[row]) as u64) / share) as usize] += 1;
        }
        team.sum(&mut lengths)?;
        let even = Blocks::of_lengths(lengths);
        let cuts = even.cuts(&blocks.of(team.rank));
        let heads = rows.iter().zip(weights).map(|(row, weight)| [row.len() as u64, weight]);
        let heads = team.exchange(Ragged { offsets: cuts.clone(), items: heads.collect() })?.items;
        let offsets = cuts.iter().map(|&row| rows.offsets[row]).collect();
        let items = team.exchange(Ragged { offsets, items: rows.items })?.items;
        let mut offsets = buffer![0];
        heads.iter().for_each(|head| offsets.push(offsets[offsets.len() - 1] + head[0] as usize));
        let weights = heads.iter().map(|head| head[1]).collect();
        Ok(Self { blocks: even, rows: Ragged { offsets, items }, weights })
    }

    fn entries(&self, rank: usize) -> impl Iterator<Item = [u64; 2]> + Clone {
        let rows = self.rows.iter().zip(self.blocks.of(rank));
        rows.flat_map(|(columns, row)| columns.iter().map(move |&column| [row, column]))
    }

    /// Adds the entries of the transpose. Entries (i, j) and (j, i) add opposite hashes to a
    /// fingerprint, so a symmetric pattern needs no exchange, and another passes for one with a
    /// chance of 2^-64.
    fn symmetrised(self, team: &Team<'_>) -> Result<Self> {
        let add = |sum: u64, [row, column]: [u64; 2]| {
            let hash = mix(mix(row.min(column)) ^ row.max(column));
            sum.wrapping_add(if row < column { hash } else { hash.wrapping_neg() })
        };
        let mut fingerprint = [self.entries(team.rank).fold(0, add)];
        team.sum(&mut fingerprint)?;
        if fingerprint == [0] {
            return Ok(self);
        }
        let addressed = self.entries(team.rank).map(|entry| (self.blocks.owner(entry[1]), entry));
        let received = team.exchange(Ragged::group(team.ranks, addressed))?.items;
        let own = self.blocks.of(team.rank);
        let mirrored = received.iter().map(|&[row, column]| ((column - own.start) as usize, row));
        let mirrored = Ragged::group(self.rows.len(), mirrored);
        drop(received);
        let mut rows = Ragged::with_capacity(self.rows.items.len() + mirrored.items.len());
        for ((given, added), name) in self.rows.iter().zip(mirrored.iter()).zip(own) {
            rows.items.extend_from_slice(given);
            rows.items.extend_from_slice(added);
            end_row(&mut rows, name);
        }
        Ok(Self { rows, ..self })
    }
}

/// Sorts the row that is being written, and drops its repeats and its diagonal entry.
#[inline]
fn end_row(rows: &mut Ragged<u64>, own: u64) {
    let start = rows.offsets[rows.len()];
    let row = &mut rows.items[start..];
    if !row.is_sorted() {
        row.sort_unstable();
    }
    let (mut len, mut last) = (0, own);
    for at in 0..row.len() {
        let name = row[at];
        row[len] = name;
        len += usize::from(name != last && name != own);
        last = name;
    }
    rows.items.truncate(start + len);
    rows.offsets.push(start + len);
}

//! A Cholesky ordering of a matrix whose rows lie in blocks on many ranks.

use super::blocks::{Blocks, FIRST_NAME, MOST_ROWS};
use super::call::Call;
use super::dense;
use super::input::RowBlock;
use super::numbering::number;
use super::ragged::Ragged;
use super::rows::NOTE_BITS;
use super::separators::{SHARES, dissect_top};
use super::team::Team;
use super::tree::{self, ROOT, Tree};
use crate::error::{Error, ErrorKind, Result, check_length};
use crate::options::{Options, Preset};
use crate::runtime::{Buffer, buffer};
use crate::sparse::{Index, read_pointers};

/// A graph of up to this many vertices and entries is ordered on one rank, which is then faster.
const GATHERED: u64 = 1 << 18;
/// Weights are scaled down to this, so that one fits a note and those of all rows fit a word.
const HEAVIEST: u64 = 1 << (NOTE_BITS - 2);
/// The number of a node must fit a note too.
const MOST_RANKS: usize = 1 << (NOTE_BITS - 1);

const PRESETS: [Preset; 4] = [Preset::Default, Preset::Fast, Preset::Quality, Preset::Paper];

/// One rank's arguments.
pub(crate) struct RankRequest<'a, I> {
    pub(crate) row_ptr: &'a [I],
    pub(crate) col_idx: &'a [I],
    /// Where the caller believes each rank's rows to start; empty if it has not said.
    pub(crate) row_starts: &'a [I],
    pub(crate) options: &'a Options,
    /// The threads to use if the options leave that open.
    pub(crate) threads: usize,
    pub(crate) wants_perm: bool,
}

/// One rank's results. Rows count from 0.
pub(crate) struct Ordered {
    /// The place of each own row in the order.
    pub(crate) inverse: Buffer<u64>,
    /// The rows that come to the places of the own rows; empty if no rank wants them.
    pub(crate) perm: Buffer<u64>,
    /// The rows in each leaf, and then in each separator, level by level.
    pub(crate) sizes: Buffer<u64>,
    /// The number of the caller's first row.
    pub(crate) base: u64,
}

/// What each rank tells all others first.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
struct Header {
    rows: u64,
    seed: u64,
    heaviest: u32,
    index_bytes: u8,
    base: u8,
    preset: u8,
    wants_perm: u8,
}

/// Every rank calls this, and then [`Team::conclude`] however it ends.
pub(crate) fn order_across_ranks<I: Index + Into<i64>>(
    team: &Team<'_>,
    request: &RankRequest<'_, I>,
) -> Result<Ordered> {
    let (given, rows) = (request.options, request.row_ptr.len() - 1);
    let offsets = read_pointers("row_ptr", rows, request.row_ptr)?;
    let weights = given.vertex_weights.as_deref();
    weights
        .map_or(Ok(()), |it| check_length("vertex_weights", it.len(), rows, "rows on this rank"))?;
    if given.groups.is_some() {
        return Err(Error::argument("an ordering across ranks cannot take groups").about("groups"));
    }
    let all = team.all_gather(Header {
        rows: rows as u64,
        seed: given.seed,
        heaviest: weights.and_then(|it| it.iter().copied().max()).unwrap_or(1),
        index_bytes: size_of::<I>() as u8,
        base: request.row_ptr[0].into() as u8,
        preset: PRESETS.iter().position(|&preset| preset == given.preset).unwrap_or(0) as u8,
        wants_perm: request.wants_perm.into(),
    })?;
    let blocks = Blocks::of_lengths(all.iter().map(|header| header.rows));
    let base = check_agreement(team, &all, &blocks, request.row_starts)?;
    let options = Options {
        seed: all[0].seed,
        threads: if given.threads == 0 { request.threads } else { given.threads },
        progress: given.progress.clone(),
        ..Options::new(PRESETS[usize::from(all[0].preset)])
    };
    let call = Call::new(team, &options)?;
    call.advance(0.0)?;

    let unit = all.iter().map(|it| u64::from(it.heaviest).div_ceil(HEAVIEST)).fold(1, u64::max);
    let weight = |row: usize| weights.map_or(1, |it| (u64::from(it[row]) / unit).max(1));
    let lists = (&offsets[..], request.col_idx, base as i64);
    let block =
        RowBlock::read((blocks.clone(), team.rank), lists, (0..rows).map(weight).collect())?;
    drop(offsets);
    let (inverse, sizes) = order(&call, block, &blocks)?;
    let is_wanted = all.iter().any(|header| header.wants_perm != 0);
    let perm = if is_wanted { invert(team, &blocks, &inverse)? } else { Buffer::new() };
    Ok(Ordered { inverse, perm, sizes, base })
}

/// Checks that this rank's arguments fit the others', and returns the base of the indices.
fn check_agreement<I: Copy + Into<i64>>(
    team: &Team<'_>,
    all: &[Header],
    blocks: &Blocks,
    row_starts: &[I],
) -> Result<u64> {
    let (own, first) = (all[team.rank], all.iter().position(|it| it.rows > 0).unwrap_or(0));
    let base = all[first].base;
    if own.rows > 0 && own.base != base {
        let rest = format_args!(", but on rank {first} the index base is {base}");
        return Err(Error::of_value(ErrorKind::Index, "row_ptr", Some(0), own.base, rest));
    }
    if own.index_bytes != all[0].index_bytes {
        let [own, other] = [own, all[0]].map(|header| 8 * header.index_bytes);
        return Err(Error::argument(format!(
            "indices have {own} bits, but on rank 0 they have {other}"
        )));
    }
    let most = if own.index_bytes == 4 { i32::MAX as u64 } else { MOST_ROWS };
    if blocks.total() > most {
        let (rows, bits) = (blocks.total(), 8 * own.index_bytes);
        let message =
            format!("{rows} rows are more than the limit of {most} for {bits}-bit indices");
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    if team.ranks > MOST_RANKS {
        let message = format!("{} ranks are more than the limit of {MOST_RANKS}", team.ranks);
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    for (rank, (&claimed, start)) in row_starts.iter().zip(&blocks.starts).enumerate() {
        let (claimed, start): (i64, _) = (claimed.into(), start - FIRST_NAME + u64::from(base));
        if claimed != start as i64 {
            let rest = format_args!(", but the rows of the ranks before make it {start}");
            return Err(Error::of_value(ErrorKind::Index, "vtxdist", Some(rank), claimed, rest));
        }
    }
    Ok(base.into())
}

/// The place of each row of this rank in `blocks`, and the sizes of the tree.
fn order(call: &Call<'_>, block: RowBlock, blocks: &Blocks) -> Result<(Buffer<u64>, Buffer<u64>)> {
    let (team, mut tree) = (call.team, Tree::new(call.team.ranks));
    let mut shard = block.into_shard(team)?;
    let (mut nodes, mut size) = (buffer![ROOT; shard.known()], [shard.size() as u64]);
    team.sum(&mut size)?;
    let mut share = 1.0;
    if size[0] > GATHERED && team.ranks > 1 {
        let all_edges = dense::set_aside(team, (&mut shard, size[0]), &mut nodes)?;
        dissect_top(call, (&shard, size[0]), &mut tree, &mut nodes)?;
        if let Some(adjacency) = all_edges {
            shard.adjacency = adjacency;
            dense::put_back(team, &shard, &mut nodes)?;
        }
        share -= SHARES[0] + SHARES[1];
    }
    let offsets = blocks.cuts(&shard.blocks.of(team.rank));
    let (places, mut sizes) = number(call, shard, (&tree, nodes), share)?;
    tree::fill_empty_separators(&mut sizes);
    Ok((team.exchange(Ragged { offsets, items: places })?.items, tree::from_the_leaves_up(&sizes)))
}

/// This rank's block of the inverse of a permutation that lies in the same blocks.
fn invert(team: &Team<'_>, blocks: &Blocks, places: &[u64]) -> Result<Buffer<u64>> {
    let first = blocks.starts[team.rank] - FIRST_NAME;
    let pairs = places.iter().zip(first..);
    let addressed = pairs.map(|(&place, row)| (blocks.owner(FIRST_NAME + place), [place, row]));
    let mut rows = buffer![0; places.len()];
    for [place, row] in team.exchange(Ragged::group(team.ranks, addressed))?.items {
        rows[(place - first) as usize] = row;
    }
    Ok(rows)
}

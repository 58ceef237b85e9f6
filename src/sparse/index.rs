//! The integer types that callers index with, and the checks of their arrays.

use crate::error::{Error, ErrorKind, Result, check_length};
use crate::runtime::{Buffer, Cow, guarded, par};

/// The most rows, columns, vertices or nets that a call takes. Entries are limited by memory alone.
pub const MAX_DIMENSION: usize = i32::MAX as usize - 1;

/// No vertex.
pub(crate) const NONE: u32 = u32::MAX;

/// An integer type in which a caller holds indices: `i32`, `i64`, `u32` or `usize`.
pub trait Index: sealed::Sealed {}

mod sealed {
    pub trait Sealed: bytemuck::Pod + Ord + std::fmt::Display + Send + Sync {
        fn widen(self) -> i64;
    }
}

macro_rules! index_types {
    ($($integer:ty),*) => {$(
        impl Index for $integer {}
        impl sealed::Sealed for $integer {
            #[inline(always)]
            fn widen(self) -> i64 {
                i64::try_from(self).unwrap_or(i64::MAX)
            }
        }
    )*};
}
index_types!(i32, i64, u32, usize);

pub(crate) fn check_dimension(name: &str, size: usize) -> Result<()> {
    if size <= MAX_DIMENSION {
        return Ok(());
    }
    let message = format!("{size} {name} are more than the limit of {MAX_DIMENSION}");
    Err(Error::new(ErrorKind::TooLarge, message).about(name))
}

/// Checks `count` compressed lists of indices below `bound`, and brings them to base 0.
/// `pointers[0]`, 0 or 1, is their base. Messages call the two arrays by `names`.
pub(crate) fn read_lists<'a, P: Index, I: Index>(
    names: [&str; 2],
    count: usize,
    bound: usize,
    pointers: &[P],
    indices: &'a [I],
) -> Result<(Buffer<usize>, Cow<'a, [u32]>)> {
    let offsets = read_pointers(names[0], count, pointers)?;
    let (base, used) = (pointers[0].widen(), offsets[count]);
    let indices = indices.get(..used).ok_or_else(|| {
        let [pointer_name, index_name] = names;
        let held = indices.len();
        Error::argument(format!("{pointer_name} spans {used} items, but {index_name} has {held}"))
            .about(index_name)
    })?;
    Ok((offsets, read_indices(names[1], indices, base, bound)?))
}

pub(crate) fn read_pointers<P: Index>(
    name: &str,
    count: usize,
    pointers: &[P],
) -> Result<Buffer<usize>> {
    if pointers.len() != count + 1 {
        let (held, needed) = (pointers.len(), count + 1);
        return Err(
            Error::argument(format!("{name} has {held} items, but must have {needed}")).about(name)
        );
    }
    let base = pointers[0].widen();
    if base != 0 && base != 1 {
        let rest = ", but must be the index base, 0 or 1";
        return Err(Error::of_value(ErrorKind::Index, name, Some(0), base, rest));
    }
    if let Some(at) = par::find(count, |at| pointers[at + 1] < pointers[at]).map(|at| at + 1) {
        let mut rest = format!(", below the {} before it", pointers[at - 1]);
        if size_of::<P>() == 4 && pointers.iter().skip(1).step_by(2).all(|p| p.widen() == 0) {
            rest += "; every second item is 0, as when 64-bit indices reach a 32-bit call";
        }
        return Err(Error::of_value(ErrorKind::Index, name, Some(at), pointers[at], rest));
    }
    Ok(par::convert(pointers, |pointer| (pointer.widen() - base) as usize))
}

/// Checks that every index is in `base..base + bound`, and brings it to base 0, without a copy
/// where the caller's array already has that form.
pub(crate) fn read_indices<'a, I: Index>(
    name: &str,
    indices: &'a [I],
    base: i64,
    bound: usize,
) -> Result<Cow<'a, [u32]>> {
    if base == 0 && size_of::<I>() == size_of::<u32>() {
        // Negative indices read as huge ones, so one comparison covers both ends.
        let unsigned: &[u32] = bytemuck::cast_slice(indices);
        let outside = par::map_ranges(unsigned.len(), 4 * par::ITEMS_PER_TASK, |range| {
            unsigned[range].iter().fold(false, |outside, &index| outside | (index >= bound as u32))
        });
        if !outside.contains(&true) {
            return Ok(Cow::Borrowed(unsigned));
        }
    }
    let range = base..base + bound as i64;
    if let Some(at) = par::find(indices.len(), |at| !range.contains(&indices[at].widen())) {
        let rest = format!(", outside the range {base} to {}", range.end - 1);
        return Err(Error::of_value(ErrorKind::Index, name, Some(at), indices[at], rest));
    }
    Ok(par::convert(indices, |index| (index.widen() - base) as u32).into())
}

/// Checks weights or costs, which run from 0 to 2^32 - 1.
pub(crate) fn read_amounts<A: Index>(name: &str, amounts: &[A]) -> Result<Buffer<u32>> {
    let read = |(at, amount): (usize, &A)| {
        u32::try_from(amount.widen()).map_err(|_| {
            let rest = format!(", outside the range 0 to {}", u32::MAX);
            Error::of_value(ErrorKind::Argument, name, Some(at), amount, rest)
        })
    };
    amounts.iter().enumerate().map(read).collect()
}

/// [`read_amounts`], of which there must be one for each of `count` `things`.
pub(crate) fn read_one_amount_each<A: Index>(
    name: &str,
    amounts: &[A],
    count: usize,
    things: &str,
) -> Result<Buffer<u32>> {
    check_length(name, amounts.len(), count, things)?;
    guarded(|| read_amounts(name, amounts))
}

/// A graph in METIS's arrays, checked and brought to base 0.
pub(crate) struct AdjacencyArrays<'a> {
    pub(crate) offsets: Buffer<usize>,
    pub(crate) neighbours: Cow<'a, [u32]>,
    /// One for each item of `neighbours`, or none at all.
    pub(crate) costs: Buffer<u32>,
}

impl<'a> AdjacencyArrays<'a> {
    pub(crate) fn read<P: Index, I: Index>(
        vertices: usize,
        xadj: &[P],
        adjncy: &'a [I],
        edge_costs: Option<&[I]>,
    ) -> Result<Self> {
        check_dimension("vertices", vertices)?;
        let (offsets, neighbours) =
            read_lists(["xadj", "adjncy"], vertices, vertices, xadj, adjncy)?;
        let read =
            |costs| read_one_amount_each("edge_costs", costs, neighbours.len(), "items in adjncy");
        let costs = edge_costs.map(read).transpose()?.unwrap_or_default();
        Ok(Self { offsets, neighbours, costs })
    }
}

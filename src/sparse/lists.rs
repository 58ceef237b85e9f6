//! Lists of indices stored end to end: adjacency, pins, members.

use std::ops::{Index, Range};
use std::sync::atomic::Ordering::Relaxed;

use super::index::NONE;
use crate::runtime::{Buffer, buffer, par, poll_at};

/// Grouping in parallel passes over the pairs twice as often, which fewer threads do not repay.
const THREADS_TO_GROUP: usize = 4;

/// List `i` is `items[offsets[i]..offsets[i + 1]]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lists {
    pub(crate) offsets: Buffer<usize>,
    pub(crate) items: Buffer<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl Lists {
    pub(crate) fn with_capacity(lists: usize, items: usize) -> Self {
        let mut offsets = Buffer::with_capacity(lists + 1);
        offsets.push(0);
        Self { offsets, items: Buffer::with_capacity(items) }
    }

    /// Sorts `(list, item)` pairs into `count` lists, keeping the order of each list's items.
    pub(crate) fn group(count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut offsets = buffer![0; count + 2];
        pairs.clone().enumerate().for_each(|(step, (list, _))| {
            poll_at(step);
            offsets[list as usize + 2] += 1;
        });
        for list in 2..count + 2 {
            offsets[list] += offsets[list - 1];
        }
        let mut items = buffer![0; offsets[count + 1]];
        pairs.enumerate().for_each(|(step, (list, item))| {
            poll_at(step);
            let next = &mut offsets[list as usize + 1];
            items[*next] = item;
            *next += 1;
        });
        offsets.pop();
        Self { offsets, items }
    }

    /// [`group`](Self::group) for the pairs that ranges of `0..sources` give, in parallel. Each range's
    /// pairs are sorted into buckets of consecutive lists, and then each bucket is grouped alone.
    pub(crate) fn group_ranges<P: Iterator<Item = (u32, u32)> + Clone>(
        count: usize,
        sources: usize,
        pairs: impl Fn(Range<usize>) -> P + Send + Sync,
    ) -> Self {
        let tasks = (sources / par::ITEMS_PER_TASK).min(count).min(2 * par::threads());
        if !Self::are_grouped_in_parallel(sources) || count < THREADS_TO_GROUP {
            return Self::group(count, pairs(0..sources));
        }
        let width = count.div_ceil(tasks).next_power_of_two();
        let (shift, buckets) = (width.ilog2(), count.div_ceil(width));
        let sorted = par::map_ranges(sources, sources.div_ceil(tasks), |range| {
            let mut sorted = buffer![Buffer::new(); buckets];
            pairs(range).enumerate().for_each(|(step, pair)| {
                poll_at(step);
                sorted[(pair.0 >> shift) as usize].push(pair);
            });
            sorted
        });
        let parts = par::map_ranges(count, width, |lists| {
            let pairs = sorted.iter().flat_map(|sorted| &sorted[lists.start >> shift]);
            Self::group(lists.len(), pairs.map(|&(list, item)| (list - lists.start as u32, item)))
        });
        drop(sorted);
        Self::concat(parts)
    }

    /// Whether [`group_ranges`](Self::group_ranges) shares out so many sources.
    pub(crate) fn are_grouped_in_parallel(sources: usize) -> bool {
        par::threads().min(sources / par::ITEMS_PER_TASK) >= THREADS_TO_GROUP
    }

    /// For each label below `count`, the positions that carry it, in rising order.
    pub(crate) fn by_label(count: usize, labels: &[u32]) -> Self {
        Self::group_ranges(count, labels.len(), |range| {
            labels[range.clone()].iter().copied().zip(range.start as u32..)
        })
    }

    /// Builds `count` lists in parallel; `fill(i, items)` appends the items of list `i`.
    pub(crate) fn build(
        count: usize,
        fill: impl Fn(usize, &mut Buffer<u32>) + Send + Sync,
    ) -> Self {
        Self::build_in(count, Self::per_task(count), fill)
    }

    /// [`build`](Self::build) in tasks of so many lists.
    pub(crate) fn build_in(
        count: usize,
        per_task: usize,
        fill: impl Fn(usize, &mut Buffer<u32>) + Send + Sync,
    ) -> Self {
        Self::concat(par::map_ranges(count, per_task, |range| {
            let mut lists = Self::with_capacity(range.len(), 0);
            for list in range {
                fill(list, &mut lists.items);
                lists.end_list();
            }
            lists
        }))
    }

    /// How many of `count` lists a task should build. One thread builds all, and so copies none.
    pub(crate) fn per_task(count: usize) -> usize {
        let tasks = if par::threads() == 1 { 1 } else { 4 * par::threads() };
        count.div_ceil(tasks).max(par::ROWS_PER_TASK / 4)
    }

    pub(crate) fn concat(mut parts: Buffer<Self>) -> Self {
        if parts.len() <= 1 {
            return parts.pop().unwrap_or_default();
        }
        let shifts = par::prefix_sums(parts.len(), |part| parts[part].items.len());
        // The first part brings the leading zero.
        let ends = |part: usize| &parts[part].offsets[part.min(1)..];
        let offsets = par::assemble((0..parts.len()).map(|at| ends(at).len()), |part, offsets| {
            offsets.iter_mut().zip(ends(part)).for_each(|(new, end)| *new = shifts[part] + end);
        });
        Self { offsets, items: par::concat(parts.into_iter().map(|part| part.items).collect()) }
    }

    /// Makes a list of the items pushed since the last one ended.
    #[inline]
    pub(crate) fn end_list(&mut self) {
        poll_at(self.offsets.len());
        self.offsets.push(self.items.len());
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline(always)]
    pub(crate) fn span(&self, list: usize) -> Range<usize> {
        self.offsets[list]..self.offsets[list + 1]
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.offsets.windows(2).map(|ends| &self.items[ends[0]..ends[1]])
    }

    /// For each item below `bound`, the lists that hold it, in rising order.
    pub(crate) fn transposed(&self, bound: usize) -> Self {
        Self::transpose(&self.offsets, &self.items, bound)
    }

    /// [`transposed`](Self::transposed) of borrowed lists.
    pub(crate) fn transpose(offsets: &[usize], items: &[u32], bound: usize) -> Self {
        Self::group_ranges(bound, offsets.len() - 1, |lists| {
            lists.flat_map(|list| {
                items[offsets[list]..offsets[list + 1]].iter().map(move |&item| (item, list as u32))
            })
        })
    }
}

impl Index<usize> for Lists {
    type Output = [u32];

    #[inline(always)]
    fn index(&self, list: usize) -> &[u32] {
        &self.items[self.span(list)]
    }
}

/// The items at the given places; none if there are none to take.
pub(crate) fn gather<T: Copy + Send + Sync + bytemuck::Zeroable>(
    items: &[T],
    places: &[u32],
) -> Buffer<T> {
    if items.is_empty() {
        return Buffer::new();
    }
    if places.len() <= par::ITEMS_PER_TASK || par::threads() == 1 {
        return places.iter().map(|&place| items[place as usize]).collect();
    }
    par::tabulate(places.len(), |at| items[places[at] as usize])
}

/// For each number below `bound`, its place among the distinct `members`, or [`NONE`].
pub(crate) fn places_in(members: &[u32], bound: usize) -> Buffer<u32> {
    let mut places = par::tabulate(bound, |_| NONE);
    let shared = par::shared(&mut places);
    par::map_ranges(members.len(), par::ITEMS_PER_TASK, |range| {
        range.for_each(|place| shared[members[place] as usize].store(place as u32, Relaxed));
    });
    places
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::mix;

    #[test]
    fn threads_build_and_transpose_the_same_lists() {
        const LEN: usize = 70_001;
        let (lists, transposed) = par::same_on_any_threads(|| {
            let item = |list: usize, at: usize| (mix((4 * list + at) as u64) % LEN as u64) as u32;
            let lists = Lists::build(LEN, |list, items| {
                items.extend((0..list % 4).map(|at| item(list, at)))
            });
            let transposed = lists.transposed(LEN);
            (lists, transposed)
        });
        assert_eq!(lists.items.len(), transposed.items.len());
        for (holders, item) in transposed.iter().zip(0..) {
            assert!(holders.is_sorted());
            assert!(holders.iter().all(|&list| lists[list as usize].contains(&item)));
        }
    }
}

//! Lists of indices stored end to end: adjacency, pins, members.

use std::ops::{Index, Range};

use crate::runtime::{Buffer, buffer, par, poll_at};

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

    /// For each label below `count`, the positions that carry it, in rising order.
    pub(crate) fn by_label(count: usize, labels: &[u32]) -> Self {
        Self::group(count, labels.iter().copied().zip(0..))
    }

    /// Builds `count` lists in parallel; `fill(i, items)` appends the items of list `i`.
    pub(crate) fn build(
        count: usize,
        fill: impl Fn(usize, &mut Buffer<u32>) + Send + Sync,
    ) -> Self {
        let chunk = count.div_ceil(par::threads()).max(par::ROWS_PER_TASK);
        Self::concat(par::map_ranges(count, chunk, |range| {
            let mut lists = Self::with_capacity(range.len(), 0);
            for list in range {
                fill(list, &mut lists.items);
                lists.end_list();
            }
            lists
        }))
    }

    pub(crate) fn concat(parts: Buffer<Self>) -> Self {
        let mut parts = parts.into_iter();
        let mut all = parts.next().unwrap_or_default();
        for part in parts {
            let shift = all.items.len();
            all.offsets.extend(part.offsets[1..].iter().map(|offset| offset + shift));
            all.items.extend(part.items);
        }
        all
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
        let pairs = self
            .iter()
            .zip(0..)
            .flat_map(|(items, list)| items.iter().map(move |&item| (item, list)));
        Self::group(bound, pairs)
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
pub(crate) fn gather<T: Copy>(items: &[T], places: &[u32]) -> Buffer<T> {
    if items.is_empty() {
        return Buffer::new();
    }
    places.iter().map(|&place| items[place as usize]).collect()
}

//! Lists of any item stored end to end: rows of global names, or a message for each rank.

use crate::runtime::{Buffer, buffer};

/// List `i` is `items[offsets[i]..offsets[i + 1]]`.
pub(super) struct Ragged<T> {
    pub(super) offsets: Buffer<usize>,
    pub(super) items: Buffer<T>,
}

impl<T> Ragged<T> {
    pub(super) fn with_capacity(items: usize) -> Self {
        Self { offsets: buffer![0], items: Buffer::with_capacity(items) }
    }

    /// Sorts `(list, item)` pairs into `count` lists, keeping the order of each list's items.
    pub(super) fn group(count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self
    where
        T: bytemuck::Zeroable,
    {
        let mut offsets = buffer![0; count + 2];
        pairs.clone().for_each(|(list, _)| offsets[list + 2] += 1);
        (2..count + 2).for_each(|list| offsets[list] += offsets[list - 1]);
        let mut items = Buffer::zeroed(offsets[count + 1]);
        pairs.for_each(|(list, item)| {
            items[offsets[list + 1]] = item;
            offsets[list + 1] += 1;
        });
        offsets.pop();
        Self { offsets, items }
    }

    /// Ends lists until there are `count`. Items pushed from now on belong to list `count`.
    #[inline]
    pub(super) fn end_lists(&mut self, count: usize) {
        debug_assert!(count >= self.len());
        self.offsets.resize(count + 1, self.items.len());
    }

    pub(super) fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline]
    pub(super) fn list(&self, list: usize) -> &[T] {
        &self.items[self.offsets[list]..self.offsets[list + 1]]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[T]> + Clone {
        self.offsets.windows(2).map(|ends| &self.items[ends[0]..ends[1]])
    }

    pub(super) fn map<U>(&self, f: impl FnMut(&T) -> U) -> Ragged<U> {
        Ragged { offsets: self.offsets.clone(), items: self.items.iter().map(f).collect() }
    }
}

//! A `Vec` whose growth can fail without aborting the process; see [`memory`](super::memory).

use std::borrow::{Borrow, Cow};
use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut, Range, RangeBounds};
use std::{fmt, slice, vec};

use bytemuck::Zeroable;

use super::storage::{IntoIter, Storage};

/// The growable array of every algorithm. Its methods mean what `Vec`'s do.
///
/// Each method that adds items must first make room for them, as [`Storage`] demands.
pub(crate) struct Buffer<T>(Storage<T>);

/// `vec!` for a [`Buffer`].
macro_rules! buffer {
    ($item:literal; $len:expr) => { $crate::runtime::Buffer::filled_with_number($item, $len) };
    ($item:expr; $len:expr) => { $crate::runtime::Buffer::filled($item, $len) };
    ($($item:expr),* $(,)?) => { $crate::runtime::Buffer::from_iter([$($item),*]) };
}
pub(crate) use buffer;

/// The bytes up to which the standard stable sort is used: its scratch space is then negligible.
const SMALL_SORT: usize = 2048;

impl<T> Buffer<T> {
    pub(crate) const fn new() -> Self {
        Self(Storage::new())
    }

    pub(crate) fn with_capacity(capacity: usize) -> Self {
        let mut buffer = Self::new();
        buffer.0.grow_to(capacity);
        buffer
    }

    pub(crate) fn filled(item: T, len: usize) -> Self
    where
        T: Clone,
    {
        let mut buffer = Self::with_capacity(len);
        buffer.0.resize(len, item);
        buffer
    }

    /// Zeros. Unless the host's allocator gives them, their pages cost nothing until they are touched.
    pub(crate) fn zeroed(len: usize) -> Self
    where
        T: Zeroable,
    {
        Self(Storage::zeroed(len))
    }

    #[inline]
    pub(crate) fn filled_with_number(number: T, len: usize) -> Self
    where
        T: Zeroable + PartialEq + Clone,
    {
        if number == T::zeroed() { Self::zeroed(len) } else { Self::filled(number, len) }
    }

    pub(crate) fn into_vec(self) -> Vec<T> {
        self.0.into_vec()
    }

    #[inline(always)]
    fn spare(&self) -> usize {
        self.0.capacity() - self.0.len()
    }

    #[inline]
    pub(crate) fn reserve(&mut self, further: usize) {
        if further > self.spare() {
            self.0.grow_to(self.0.len().saturating_add(further).max(2 * self.0.capacity()).max(4));
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) {
        // In this form the compiler drops `Vec`'s own test for room.
        if self.0.len() == self.0.capacity() { self.grow_and_push(item) } else { self.0.push(item) }
    }

    #[cold]
    #[inline(never)]
    fn grow_and_push(&mut self, item: T) {
        self.reserve(1);
        self.0.push(item);
    }

    #[inline]
    pub(crate) fn extend_from_slice(&mut self, items: &[T])
    where
        T: Clone,
    {
        self.reserve(items.len());
        self.0.extend_from_slice(items);
    }

    #[inline]
    pub(crate) fn append(&mut self, other: &mut Self) {
        self.reserve(other.len());
        self.0.append(&mut other.0);
    }

    #[inline]
    pub(crate) fn resize(&mut self, len: usize, item: T)
    where
        T: Clone,
    {
        self.reserve(len.saturating_sub(self.len()));
        self.0.resize(len, item);
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }

    #[inline(always)]
    pub(crate) fn pop_if(&mut self, is_wanted: impl FnOnce(&mut T) -> bool) -> Option<T> {
        self.0.pop_if(is_wanted)
    }

    pub(crate) fn remove(&mut self, at: usize) -> T {
        self.0.remove(at)
    }

    pub(crate) fn split_off(&mut self, at: usize) -> Self {
        self.0.drain(at..).collect()
    }

    pub(crate) fn extend_from_within(&mut self, range: Range<usize>)
    where
        T: Clone,
    {
        self.reserve(range.len());
        self.0.extend_from_within(range);
    }

    /// Replaces the items with copies of others.
    #[inline]
    pub(crate) fn assign(&mut self, items: &[T])
    where
        T: Clone,
    {
        self.clear();
        self.extend_from_slice(items);
    }

    #[cfg(feature = "lu")]
    pub(crate) fn capacity(&self) -> usize {
        self.0.capacity()
    }

    pub(super) fn spare_capacity_mut(&mut self) -> &mut [MaybeUninit<T>] {
        self.0.spare_capacity_mut()
    }

    /// # Safety
    /// The first `len` items must lie within the capacity, and have been written.
    pub(super) unsafe fn set_len(&mut self, len: usize) {
        // SAFETY: the caller vouches for the items.
        unsafe { self.0.set_len(len) }
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.0.shrink_to_fit();
    }

    pub(crate) fn dedup_by_key<K: PartialEq>(&mut self, key: impl FnMut(&mut T) -> K) {
        self.0.dedup_by_key(key);
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    #[inline(always)]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    #[inline(always)]
    pub(crate) fn drain(&mut self, range: impl RangeBounds<usize>) -> vec::Drain<'_, T> {
        self.0.drain(range)
    }

    #[inline(always)]
    pub(crate) fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        self.0.retain(keep);
    }

    #[inline(always)]
    pub(crate) fn dedup(&mut self)
    where
        T: PartialEq,
    {
        self.0.dedup();
    }

    /// Takes the place of the slice's method, which aborts if it gets no scratch space.
    pub(crate) fn sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        sort_stably(self, key);
    }
}

impl<P> Buffer<P> {
    /// The items of all parts, end to end. It takes the place of the slice's method.
    pub(crate) fn concat<T: Clone>(self) -> Buffer<T>
    where
        P: Deref<Target = [T]>,
    {
        let mut all = Buffer::with_capacity(self.iter().map(|part| part.len()).sum());
        self.into_iter().for_each(|part| all.0.extend_from_slice(&part));
        all
    }
}

/// Sorts by `key`, keeping the order of equals. A long list has each key computed once.
pub(crate) fn sort_stably<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    if size_of_val(items) <= SMALL_SORT {
        return items.sort_by_key(key);
    }
    let mut sources: Buffer<(K, usize)> = items.iter().map(key).zip(0..).collect();
    sources.sort_unstable();
    // Each cycle of the permutation is walked once, and marked as it goes.
    for start in 0..items.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place].1, place);
            if source == start || source == place {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

/// `to_vec` for a [`Buffer`].
pub(crate) trait ToBuffer<T> {
    fn to_buffer(&self) -> Buffer<T>;
}

impl<T: Clone> ToBuffer<T> for [T] {
    #[inline]
    fn to_buffer(&self) -> Buffer<T> {
        let mut copy = Buffer::with_capacity(self.len());
        copy.0.extend_from_slice(self);
        copy
    }
}

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Clone> Clone for Buffer<T> {
    fn clone(&self) -> Self {
        self.to_buffer()
    }

    fn clone_from(&mut self, source: &Self) {
        self.assign(source);
    }
}

impl<T: PartialEq> PartialEq for Buffer<T> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Eq> Eq for Buffer<T> {}

impl<T> Borrow<[T]> for Buffer<T> {
    #[inline(always)]
    fn borrow(&self) -> &[T] {
        self
    }
}

impl<T> AsRef<[T]> for Buffer<T> {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T: fmt::Debug> fmt::Debug for Buffer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T> Extend<T> for Buffer<T> {
    #[inline]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let items = items.into_iter();
        let (least, most) = items.size_hint();
        self.reserve(least);
        if most == Some(least) {
            // The `Vec` must not grow by itself. No caller's iterator comes here, and each of this
            // crate's keeps to the length that it states.
            self.0.extend(items);
        } else {
            items.for_each(|item| self.push(item));
        }
    }
}

impl<'a, T: Copy> Extend<&'a T> for Buffer<T> {
    #[inline]
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

impl<T> FromIterator<T> for Buffer<T> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut buffer = Self::new();
        buffer.extend(items);
        buffer
    }
}

impl<T> IntoIterator for Buffer<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        IntoIter::new(self.0)
    }
}

impl<'a, T> IntoIterator for &'a Buffer<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut Buffer<T> {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter_mut()
    }
}

impl<T> From<Vec<T>> for Buffer<T> {
    fn from(items: Vec<T>) -> Self {
        Self(Storage::from_vec(items))
    }
}

/// For the values of a matrix, whose public type holds a standard `Cow`.
impl<T: Clone> From<Buffer<T>> for Cow<'_, [T]> {
    fn from(items: Buffer<T>) -> Self {
        Self::Owned(items.into_vec())
    }
}

#[cfg(test)]
impl<T: PartialEq, const N: usize> PartialEq<[T; N]> for Buffer<T> {
    fn eq(&self, other: &[T; N]) -> bool {
        **self == *other
    }
}

#[cfg(test)]
impl<T: PartialEq> PartialEq<Vec<T>> for Buffer<T> {
    fn eq(&self, other: &Vec<T>) -> bool {
        **self == **other
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;

    #[test]
    fn sorting_keeps_the_order_of_equals() {
        let mut random = Random::new(1);
        for len in [0, 1, 5, 47, 48, 700, 5000] {
            let mut items: Buffer<_> = (0..len).map(|at| (random.below(20), at)).collect();
            let mut expected = items.to_vec();
            expected.sort_by_key(|item| item.0);
            items.sort_by_key(|item| item.0);
            assert_eq!(items.into_vec(), expected);
        }
    }

    #[test]
    fn pushes_double_the_room() {
        let mut items = Buffer::new();
        items.extend((0..1000).filter(|item| item % 2 == 0));
        assert_eq!((items.len(), items.0.capacity(), items[499]), (500, 512, 998));
    }
}

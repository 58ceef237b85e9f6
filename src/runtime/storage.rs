//! The block of memory behind a [`Buffer`](super::Buffer), and all that allocates or frees it.
//!
//! Unless the host has set a limit or an allocator, a block is a plain `Vec`, and costs one more test
//! when it is made and freed. Otherwise it has a [`BlockSource`], and its capacity counts against the
//! limit. The `Vec` then only keeps the items. It must never reallocate or free such a block, so a
//! buffer makes room before it lets the `Vec` grow.

use std::alloc::Layout;
use std::mem::{self, ManuallyDrop};
use std::ops::{Deref, DerefMut, Range};
use std::ptr;

use bytemuck::Zeroable;

use super::allocator::BlockSource;
use super::limit::{self, Charge};
use super::memory;

pub(super) struct Storage<T> {
    items: Vec<T>,
    /// Only a block of at least one byte has one.
    source: Option<&'static BlockSource>,
}

fn bytes_of<T>(capacity: usize) -> usize {
    capacity.saturating_mul(size_of::<T>())
}

impl<T> Storage<T> {
    pub(super) const fn new() -> Self {
        Self { items: Vec::new(), source: None }
    }

    /// Room for `capacity` items, which `charge` has counted.
    fn from_source(
        source: &'static BlockSource,
        capacity: usize,
        charge: Charge,
        is_zeroed: bool,
    ) -> Option<Self> {
        let block = source.allocate(Layout::array::<T>(capacity).ok()?, is_zeroed)?;
        charge.keep();
        // SAFETY: the block fits the capacity, and goes back to its source before the `Vec` could
        // pass it to the global allocator.
        let items = unsafe { Vec::from_raw_parts(block.as_ptr().cast(), 0, capacity) };
        Some(Self { items, source: Some(source) })
    }

    /// The source of a new block of so many items, if it is to have one.
    #[inline]
    fn source_for(capacity: usize) -> Option<&'static BlockSource> {
        BlockSource::current().filter(|_| bytes_of::<T>(capacity) > 0)
    }

    pub(super) fn zeroed(len: usize) -> Self
    where
        T: Zeroable,
    {
        let bytes = bytes_of::<T>(len);
        let zeros = match Self::source_for(len) {
            None => {
                let items = bytemuck::allocation::try_zeroed_vec(len).ok();
                items.map(|items| Self { items, source: None })
            }
            Some(source) => {
                Self::from_source(source, len, Charge::or_abandon(bytes), true).map(|mut zeros| {
                    // SAFETY: the block holds so many items of zeros, which are valid.
                    unsafe { zeros.items.set_len(len) };
                    zeros
                })
            }
        };
        let zeros = zeros.unwrap_or_else(|| memory::exhausted(bytes));
        memory::spend(bytes);
        zeros
    }

    /// Makes room for exactly `capacity` items, which is no less than there is.
    #[inline(never)]
    pub(super) fn grow_to(&mut self, capacity: usize) {
        let bytes = bytes_of::<T>(capacity);
        let has_grown = match Self::source_for(capacity) {
            None if self.source.is_none() => {
                self.items.try_reserve_exact(capacity - self.items.len()).is_ok()
            }
            source => self.move_to(
                source.unwrap_or(&BlockSource::Global),
                capacity,
                Charge::or_abandon(bytes),
            ),
        };
        if !has_grown {
            memory::exhausted(bytes);
        }
        memory::spend(bytes);
    }

    /// Gives back spare room if it can. This never fails.
    pub(super) fn shrink_to_fit(&mut self) {
        let len = self.items.len();
        match self.source {
            None => self.items.shrink_to_fit(),
            Some(_) if len == 0 => *self = Self::new(),
            Some(_) if len == self.items.capacity() => {}
            Some(_) => {
                if let Some(charge) = Charge::within_limit(bytes_of::<T>(len)) {
                    self.move_to(
                        BlockSource::current().unwrap_or(&BlockSource::Global),
                        len,
                        charge,
                    );
                }
            }
        }
    }

    /// Moves the items to a new block, and says whether there was one.
    #[cold]
    fn move_to(&mut self, source: &'static BlockSource, capacity: usize, charge: Charge) -> bool {
        assert!(capacity >= self.items.len());
        let Some(mut moved) = Self::from_source(source, capacity, charge, false) else {
            return false;
        };
        moved.items.append(&mut self.items);
        *self = moved;
        true
    }

    /// Counts a `Vec`'s block from now on.
    pub(super) fn from_vec(items: Vec<T>) -> Self {
        let source = Self::source_for(items.capacity()).map(|_| {
            Charge::or_abandon(bytes_of::<T>(items.capacity())).keep();
            &BlockSource::Global
        });
        Self { items, source }
    }

    /// The items, with as much room, in a block of the global allocator's that is not counted.
    pub(super) fn into_vec(mut self) -> Vec<T> {
        if let Some(BlockSource::Host(_)) = self.source {
            let (mut copy, capacity) = (Vec::new(), self.items.capacity());
            let bytes = bytes_of::<T>(capacity);
            copy.try_reserve_exact(capacity).unwrap_or_else(|_| memory::exhausted(bytes));
            copy.append(&mut self.items);
            memory::spend(bytes);
            return copy;
        }
        if self.source.take().is_some() {
            limit::release(bytes_of::<T>(self.items.capacity()));
        }
        mem::take(&mut self.items)
    }
}

impl<T> Drop for Storage<T> {
    #[inline]
    fn drop(&mut self) {
        if let Some(source) = self.source {
            // By value, so that the compiler may keep a buffer's pointer and length in registers.
            give_back(mem::take(&mut self.items), source);
        }
    }
}

#[cold]
#[inline(never)]
fn give_back<T>(items: Vec<T>, source: &BlockSource) {
    let mut items = ManuallyDrop::new(items);
    items.clear();
    let layout = Layout::array::<T>(items.capacity()).expect("the block has this layout");
    // SAFETY: the source gave this block for this capacity, and the `Vec` is not used again.
    unsafe { source.deallocate(items.as_mut_ptr().cast(), layout) };
    limit::release(layout.size());
}

impl<T> Deref for Storage<T> {
    type Target = Vec<T>;

    #[inline(always)]
    fn deref(&self) -> &Vec<T> {
        &self.items
    }
}

impl<T> DerefMut for Storage<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.items
    }
}

/// Moves the items out of a buffer. `Vec`'s own iterator would free the block itself.
pub(crate) struct IntoIter<T> {
    /// Its length is 0, so that it drops no item.
    block: Storage<T>,
    /// The places that still hold one.
    rest: Range<usize>,
}

impl<T> IntoIter<T> {
    #[inline]
    pub(super) fn new(mut block: Storage<T>) -> Self {
        let rest = 0..block.items.len();
        // SAFETY: the items stay where they are, and `rest` owns them from here on.
        unsafe { block.items.set_len(0) };
        Self { block, rest }
    }
}

impl<T> Iterator for IntoIter<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        // SAFETY: the place holds an item, and has just left `rest`.
        self.rest.next().map(|at| unsafe { self.block.items.as_ptr().add(at).read() })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.rest.size_hint()
    }
}

impl<T> DoubleEndedIterator for IntoIter<T> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        // SAFETY: as in `next`.
        self.rest.next_back().map(|at| unsafe { self.block.items.as_ptr().add(at).read() })
    }
}

impl<T> ExactSizeIterator for IntoIter<T> {}

impl<T> Drop for IntoIter<T> {
    fn drop(&mut self) {
        // SAFETY: these are the items that were not moved out.
        unsafe {
            let first = self.block.items.as_mut_ptr().add(self.rest.start);
            ptr::slice_from_raw_parts_mut(first, self.rest.len()).drop_in_place();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use crate::runtime::Buffer;

    #[test]
    fn an_iterator_drops_just_the_items_that_it_has_not_given_out() {
        let item = Rc::new(());
        let mut items = Buffer::filled(Rc::clone(&item), 5).into_iter();
        let ends = (items.next(), items.next_back());
        assert_eq!((items.len(), Rc::strong_count(&item)), (3, 6));
        drop(items);
        assert_eq!(Rc::strong_count(&item), 3);
        drop(ends);
    }
}

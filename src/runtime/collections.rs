//! The standard containers, grown in ways that [`memory`] can report.

use std::borrow::Cow;
use std::collections::{BTreeSet, BinaryHeap};

use super::{Buffer, ToBuffer, memory};

/// Items that borrow nothing.
pub(crate) fn owned<T: Clone>(items: Cow<'_, [T]>) -> Cow<'static, [T]> {
    match items {
        Cow::Borrowed(items) => items.to_buffer().into(),
        Cow::Owned(items) => items.into(),
    }
}

pub(crate) fn heap_of<T: Ord>(items: impl IntoIterator<Item = T>) -> BinaryHeap<T> {
    Buffer::from_iter(items).into_vec().into()
}

#[inline]
pub(crate) fn push_onto<T: Ord>(heap: &mut BinaryHeap<T>, item: T) {
    if heap.len() == heap.capacity() {
        let bytes = 2 * heap.len() * size_of::<T>();
        heap.try_reserve(1).unwrap_or_else(|_| memory::exhausted(bytes));
        memory::spend(bytes);
    }
    heap.push(item);
}

/// Built a node at a time, where `collect` would sort all items in an array of its own.
pub(crate) fn set_of<T: Ord>(items: impl IntoIterator<Item = T>) -> BTreeSet<T> {
    let mut set = BTreeSet::new();
    for item in items {
        // A node holds up to 11 items, and may hold just one.
        memory::spend(12 * size_of::<T>());
        set.insert(item);
    }
    set
}

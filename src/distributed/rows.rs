//! Rows of a graph as messages.
//!
//! A row is three words and then a word for each edge. A word that holds a name has 24 bits to spare
//! for a note, whose meaning is the sender's: a cost, a side or a weight.

use super::blocks::NAME_BITS;
use super::ragged::Ragged;
use crate::runtime::Buffer;

pub(super) const NOTE_BITS: u32 = u64::BITS - NAME_BITS;
pub(super) const HEAD_WORDS: usize = 3;

/// A cost travels without its lowest bits.
const COST_SHIFT: u32 = u32::BITS - NOTE_BITS;
/// The most that the weights of a graph on one rank add up to, before each is rounded up.
const MOST_WEIGHT: u64 = 1 << 30;

#[inline(always)]
pub(super) fn noted(name: u64, note: u32) -> u64 {
    debug_assert!(name >> NAME_BITS == 0 && note >> NOTE_BITS == 0);
    name | u64::from(note) << NAME_BITS
}

#[inline(always)]
pub(super) fn name_of(word: u64) -> u64 {
    word & ((1 << NAME_BITS) - 1)
}

#[inline(always)]
pub(super) fn note_of(word: u64) -> u32 {
    (word >> NAME_BITS) as u32
}

#[inline(always)]
pub(super) fn with_cost(name: u64, cost: f32) -> u64 {
    noted(name, cost.to_bits() >> COST_SHIFT)
}

#[inline(always)]
pub(super) fn cost_of(word: u64) -> f32 {
    f32::from_bits(note_of(word) << COST_SHIFT)
}

#[derive(Clone, Copy)]
pub(super) struct ShardRow<'a> {
    pub(super) name: u64,
    pub(super) note: u32,
    pub(super) weight: u64,
    /// Its edges into earlier separators.
    pub(super) outside: u32,
    pub(super) edges: &'a [u64],
}

/// Appends a row. `head` is its name and its note.
#[inline]
pub(super) fn push_row(
    words: &mut Buffer<u64>,
    head: u64,
    (weight, outside): (u64, u32),
    edges: impl ExactSizeIterator<Item = u64>,
) {
    words.extend([head, edges.len() as u64 | u64::from(outside) << u32::BITS, weight]);
    words.extend(edges);
}

/// The row that `words` start with.
#[inline]
pub(super) fn first_row(words: &[u64]) -> ShardRow<'_> {
    let (name, note, outside) = (name_of(words[0]), note_of(words[0]), words[1] >> u32::BITS);
    let edges = &words[HEAD_WORDS..][..words[1] as u32 as usize];
    ShardRow { name, note, weight: words[2], outside: outside as u32, edges }
}

/// Where each row starts.
pub(super) fn row_starts(words: &[u64]) -> impl Iterator<Item = usize> + Clone {
    let within = |at: usize| (at < words.len()).then_some(at);
    let next = move |&at: &usize| within(at + HEAD_WORDS + words[at + 1] as u32 as usize);
    std::iter::successors(within(0), next)
}

pub(super) fn rows(words: &[u64]) -> impl Iterator<Item = ShardRow<'_>> + Clone {
    row_starts(words).map(|at| first_row(&words[at..]))
}

/// An item for each row that was received, in lists for the ranks that sent them. Sent back, they
/// arrive in the order in which the rows left.
pub(super) fn for_each_row<T>(
    received: &Ragged<u64>,
    mut item: impl FnMut(ShardRow<'_>) -> T,
) -> Ragged<T> {
    let mut items = Ragged::with_capacity(0);
    for (rank, words) in received.iter().enumerate() {
        items.items.extend(rows(words).map(&mut item));
        items.end_lists(rank + 1);
    }
    items
}

/// Amounts in about the same proportions, whose sum the serial code can hold. Only 0 becomes 0.
pub(super) fn scaled_to_fit(amounts: &[u64]) -> Buffer<u32> {
    let unit = amounts.iter().sum::<u64>().div_ceil(MOST_WEIGHT).max(1);
    let scale = |&amount: &u64| if unit == 1 { amount } else { amount.div_ceil(unit) } as u32;
    amounts.iter().map(scale).collect()
}

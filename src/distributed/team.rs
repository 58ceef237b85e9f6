//! The ranks of a call: their collectives, and how they agree on a failure.
//!
//! Every step of communication opens with the same reduction, a vote on whether any rank has failed.
//! A rank that fails, wherever it is, unwinds and casts that vote once in [`Team::conclude`]. The
//! others meet it at their next step and unwind too. Between a vote and the collective that it opens
//! nothing allocates or polls, so no rank can drop out there.

use std::cell::Cell;

use bytemuck::Pod;

use super::ragged::Ragged;
use crate::error::{Error, Result};
use crate::runtime::{Buffer, buffer};

#[derive(Clone, Copy)]
pub(crate) enum Reduction {
    /// Modulo 2^64.
    Sum,
    /// Of numbers below 2^63.
    Max,
}

/// What the ordering needs of a message-passing library. Each call says whether it succeeded.
pub(crate) trait Collectives {
    fn rank(&self) -> usize;

    fn ranks(&self) -> usize;

    fn all_reduce(&self, words: &mut [u64], reduction: Reduction) -> bool;

    /// Sends one word to each rank, and receives one from each.
    fn transpose(&self, sent: &[u64], received: &mut [u64]) -> bool;

    /// Sends rank `r` the items from `sent.1[r]` to `sent.1[r + 1]`, and receives likewise. An item
    /// has `item_bytes` bytes.
    fn all_to_all(
        &self,
        item_bytes: usize,
        sent: (&[u8], &[usize]),
        received: (&mut [u8], &[usize]),
    ) -> bool;
}

/// How a call stands. Unless it is `Broken`, all ranks know the same.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    Sound,
    /// The lowest rank that failed.
    Failed(usize),
    /// A collective failed, so nothing more can be agreed.
    Broken,
}

pub(crate) struct Team<'a> {
    link: &'a dyn Collectives,
    pub(super) rank: usize,
    pub(super) ranks: usize,
    outcome: Cell<Outcome>,
}

impl<'a> Team<'a> {
    pub(crate) fn new(link: &'a dyn Collectives) -> Self {
        Self { link, rank: link.rank(), ranks: link.ranks(), outcome: Cell::new(Outcome::Sound) }
    }

    /// Ends the call, on every rank and without allocating. If any has failed, `report` becomes that
    /// of the lowest that did.
    pub(crate) fn conclude(&self, has_failed: bool, report: &mut [u64]) -> Outcome {
        if self.outcome.get() == Outcome::Sound {
            self.vote(has_failed);
        }
        if let Outcome::Failed(rank) = self.outcome.get() {
            if rank != self.rank {
                report.fill(0);
            }
            self.note(self.link.all_reduce(report, Reduction::Sum));
        }
        self.outcome.get()
    }

    fn vote(&self, has_failed: bool) {
        let mut word = [if has_failed { (self.ranks - self.rank) as u64 } else { 0 }];
        let is_counted = self.link.all_reduce(&mut word, Reduction::Max);
        if word[0] > 0 {
            self.outcome.set(Outcome::Failed(self.ranks.wrapping_sub(word[0] as usize)));
        }
        self.note(is_counted);
    }

    fn note(&self, has_succeeded: bool) {
        if !has_succeeded {
            self.outcome.set(Outcome::Broken);
        }
    }

    fn step(&self, collective: impl FnOnce() -> bool) -> Result<()> {
        self.vote(false);
        if self.outcome.get() == Outcome::Sound {
            self.note(collective());
        }
        match self.outcome.get() {
            Outcome::Sound => Ok(()),
            _ => Err(Error::argument("another rank has failed")),
        }
    }

    pub(super) fn sum(&self, words: &mut [u64]) -> Result<()> {
        self.step(|| self.link.all_reduce(words, Reduction::Sum))
    }

    pub(super) fn max(&self, words: &mut [u64]) -> Result<()> {
        self.step(|| self.link.all_reduce(words, Reduction::Max))
    }

    /// Gives every rank all items, each of which is zero on all ranks but one.
    pub(super) fn publish<T: Pod>(&self, items: &mut [T]) -> Result<()> {
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(items);
        let mut words = buffer![0u64; bytes.len().div_ceil(size_of::<u64>())];
        bytemuck::cast_slice_mut(&mut words)[..bytes.len()].copy_from_slice(bytes);
        self.sum(&mut words)?;
        bytes.copy_from_slice(&bytemuck::cast_slice(&words)[..bytes.len()]);
        Ok(())
    }

    /// Every rank's item.
    pub(super) fn all_gather<T: Pod>(&self, own: T) -> Result<Buffer<T>> {
        let mut items = Buffer::zeroed(self.ranks);
        items[self.rank] = own;
        self.publish(&mut items).map(|()| items)
    }

    /// Sends each rank its list, and returns the list from each.
    pub(super) fn exchange<T: Pod>(&self, sent: Ragged<T>) -> Result<Ragged<T>> {
        self.exchange_with_room(sent, 0)
    }

    /// [`exchange`](Self::exchange), into an array that can take `further` items without moving.
    pub(super) fn exchange_with_room<T: Pod>(
        &self,
        sent: Ragged<T>,
        further: usize,
    ) -> Result<Ragged<T>> {
        debug_assert_eq!(sent.len(), self.ranks);
        let counts: Buffer<u64> = sent.iter().map(|list| list.len() as u64).collect();
        let mut expected = buffer![0; self.ranks];
        self.step(|| self.link.transpose(&counts, &mut expected))?;
        let mut offsets = buffer![0];
        expected
            .iter()
            .for_each(|&count| offsets.push(offsets[offsets.len() - 1] + count as usize));
        let mut items = Buffer::zeroed(offsets[self.ranks] + further);
        items.truncate(offsets[self.ranks]);
        self.exchange_into(&sent, &mut items, &offsets)?;
        Ok(Ragged { offsets, items })
    }

    /// [`exchange`](Self::exchange) where it is known how much each rank sends.
    pub(super) fn exchange_into<T: Pod>(
        &self,
        sent: &Ragged<T>,
        items: &mut [T],
        offsets: &[usize],
    ) -> Result<()> {
        let sent = (bytemuck::cast_slice(&sent.items), &sent.offsets[..]);
        let received = (bytemuck::cast_slice_mut(items), offsets);
        self.step(|| self.link.all_to_all(size_of::<T>(), sent, received))
    }
}

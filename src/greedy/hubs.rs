//! The variables of a quotient graph whose lists are too long to update at every step.
//!
//! A hub lies in the front of most pivots, and reading its list each time would make an ordering
//! quadratic. So while its degree is far above the pivot's, its update is deferred: the new element
//! is only noted, and its place in the queue follows a bound on its degree from below. Unlike a row
//! that is set aside as dense, it still counts in the degrees of its neighbours, and can be eliminated
//! as soon as that is cheap.

use crate::runtime::{Buffer, buffer};
use crate::sparse::NONE;

/// A longer list than this makes a variable a hub. Shorter ones cost less to update than to defer.
pub(super) const LONG_LIST: u32 = 48;
/// A hub is deferred while its degree is above this many times the pivot's.
pub(super) const FAR_ABOVE: f32 = 1.3;

#[derive(Default)]
pub(super) struct Hubs {
    /// For each hub, a bound on its degree from below. Empty if the graph has no hubs.
    pub(super) floors: Buffer<u32>,
    /// The hubs of the present front that are deferred.
    pub(super) deferred: Buffer<u32>,
    /// The size of each of those, and zero for all other variables.
    pub(super) deferred_sizes: Buffer<u32>,
    /// Each hub's latest note.
    latest: Buffer<u32>,
    /// An element that a hub's list lacks, and the same hub's note before it.
    notes: Buffer<(u32, u32)>,
    /// The first of the notes that are free again, which are chained in the same way.
    free: u32,
}

impl Hubs {
    pub(super) fn new(degrees: Buffer<u32>) -> Self {
        Self {
            deferred_sizes: buffer![0; degrees.len()],
            latest: buffer![NONE; degrees.len()],
            floors: degrees,
            free: NONE,
            ..Self::default()
        }
    }

    #[inline]
    pub(super) fn is_out_of_date(&self, vertex: u32) -> bool {
        self.latest.get(vertex as usize).is_some_and(|&note| note != NONE)
    }

    #[inline]
    pub(super) fn note(&mut self, hub: u32, element: u32) {
        let latest = &mut self.latest[hub as usize];
        if let Some(note) = self.notes.get_mut(self.free as usize) {
            let next_free = std::mem::replace(note, (element, *latest)).1;
            *latest = std::mem::replace(&mut self.free, next_free);
        } else {
            self.notes.push((element, *latest));
            *latest = self.notes.len() as u32 - 1;
        }
    }

    /// Takes the latest element that a hub's list lacks.
    #[inline]
    pub(super) fn take_note(&mut self, hub: u32) -> Option<u32> {
        let at = self.latest[hub as usize];
        let (element, next) = self.notes.get_mut(at as usize)?;
        self.latest[hub as usize] = std::mem::replace(next, self.free);
        self.free = at;
        Some(*element)
    }
}

//! Balance as bin packing, for weights that single moves cannot even out. Nets and edges play no part.
//!
//! The aim is the least overload: the most by which a part exceeds its limit. It starts in turn
//! from the partition given, and from worst fit and best fit decreasing. Each start is improved by
//! swapping vertices between the fullest part and another. Swaps have a budget in proportion to the
//! vertices, so the cost is O(n log n). The problem is NP-hard, and a balance that exists can be
//! missed.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use crate::error::Result;
use crate::runtime::collections::{heap_of, set_of};
use crate::runtime::{Buffer, Context, ToBuffer, buffer};

/// The parts, the roomiest first, in which a heavy part looks for an exchange.
const PARTNERS: usize = 64;
/// The exchanges that may be weighed for each vertex, and for any input however small.
const LOOKS_PER_VERTEX: usize = 16;
const LEAST_LOOKS: usize = 100_000;

/// The assignment with the least overload that can be found from `part_of`, if it beats that one.
/// The ways that disturb it least are tried first.
pub(super) fn repack(
    weights: &[i64],
    part_of: &[u32],
    limits: &[i64],
    context: &Context,
) -> Result<Option<Buffer<u32>>> {
    let mut heaviest_first: Buffer<usize> = (0..weights.len()).collect();
    heaviest_first.sort_by_key(|&vertex| Reverse(weights[vertex]));
    let unavoidable = (weights[heaviest_first[0]] - limits.iter().max().unwrap_or(&0)).max(0);
    let (mut least, mut best) = (Bins::new(weights, part_of.to_buffer(), limits).overload(), None);
    let starts: [&dyn Fn() -> Buffer<u32>; 4] = [
        &|| part_of.to_buffer(),
        &|| worst_fit(weights, &heaviest_first, limits, Some(part_of)),
        &|| worst_fit(weights, &heaviest_first, limits, None),
        &|| best_fit(weights, &heaviest_first, limits),
    ];
    for start in starts {
        if least <= unavoidable {
            break;
        }
        let mut bins = Bins::new(weights, start(), limits);
        bins.exchange(context)?;
        if bins.overload() < least {
            (least, best) = (bins.overload(), Some(bins.part_of));
        }
    }
    Ok(best)
}

/// Puts each vertex in the roomiest part, unless its part in `homes` still has room for it.
fn worst_fit(
    weights: &[i64],
    order: &[usize],
    limits: &[i64],
    homes: Option<&[u32]>,
) -> Buffer<u32> {
    let (mut room, mut part_of) = (limits.to_buffer(), buffer![0; weights.len()]);
    let mut by_room = heap_of(room.iter().copied().zip(0u32..));
    for &vertex in order {
        let home = homes.map(|homes| homes[vertex]);
        let part =
            home.filter(|&home| room[home as usize] >= weights[vertex]).unwrap_or_else(|| {
                // Room only shrinks, so the first entry that is up to date is the largest.
                while let Some(mut top) =
                    by_room.peek_mut().filter(|top| top.0 != room[top.1 as usize])
                {
                    top.0 = room[top.1 as usize];
                }
                by_room.peek().map_or(0, |top| top.1)
            });
        part_of[vertex] = part;
        room[part as usize] -= weights[vertex];
    }
    part_of
}

/// Puts each vertex in the fullest part that has room for it, or else in the roomiest.
fn best_fit(weights: &[i64], order: &[usize], limits: &[i64]) -> Buffer<u32> {
    let mut by_room = set_of(limits.iter().copied().zip(0u32..));
    let mut part_of = buffer![0; weights.len()];
    for &vertex in order {
        if let Some(&(room, part)) = by_room.range((weights[vertex], 0)..).next().or(by_room.last())
        {
            by_room.remove(&(room, part));
            by_room.insert((room - weights[vertex], part));
            part_of[vertex] = part;
        }
    }
    part_of
}

struct Bins {
    part_of: Buffer<u32>,
    by_room: BTreeSet<(i64, u32)>,
    /// The weight and index of each part's vertices.
    contents: Buffer<BTreeSet<(i64, u32)>>,
}

impl Bins {
    fn new(weights: &[i64], part_of: Buffer<u32>, limits: &[i64]) -> Self {
        let (mut room, mut contents) = (limits.to_buffer(), buffer![Buffer::new(); limits.len()]);
        for ((&part, &weight), vertex) in part_of.iter().zip(weights).zip(0..) {
            room[part as usize] -= weight;
            contents[part as usize].push((weight, vertex));
        }
        let contents = contents.into_iter().map(set_of).collect();
        Self { part_of, by_room: set_of(room.into_iter().zip(0..)), contents }
    }

    fn overload(&self) -> i64 {
        self.by_room.first().map_or(0, |fullest| -fullest.0).max(0)
    }

    /// Lightens the fullest part for as long as it can trade a vertex for a lighter one, or for
    /// none, with a part that stays less full than it was.
    fn exchange(&mut self, context: &Context) -> Result<()> {
        let mut looks = (LOOKS_PER_VERTEX * self.part_of.len()).max(LEAST_LOOKS);
        while let Some(&(lack, full)) = self.by_room.first().filter(|fullest| fullest.0 < 0) {
            context.check()?;
            let found = self.by_room.iter().rev().take(PARTNERS).find_map(|&(room, partner)| {
                looks = looks.checked_sub(self.contents[full as usize].len())?;
                Some((room, partner, self.best_trade(full, partner, lack, room)?))
            });
            let Some((room, partner, (given, taken))) = found else { break };
            let relief = given.0 - taken.map_or(0, |taken| taken.0);
            self.transfer(given, partner);
            taken.into_iter().for_each(|taken| self.transfer(taken, full));
            for (old, change, part) in [(lack, relief, full), (room, -relief, partner)] {
                self.by_room.remove(&(old, part));
                self.by_room.insert((old + change, part));
            }
        }
        Ok(())
    }

    /// The vertex to give and the one to take that leave the fuller of the two parts the most room.
    fn best_trade(&self, full: u32, partner: u32, lack: i64, room: i64) -> Option<Trade> {
        let (ideal, offered) = (room / 2 - lack / 2, &self.contents[partner as usize]);
        let (mut most_room, mut best) = (lack, None);
        for &given in &self.contents[full as usize] {
            let wanted = (given.0 - ideal, 0);
            for taken in [None, offered.range(wanted..).next(), offered.range(..wanted).next_back()]
            {
                let relief = given.0 - taken.map_or(0, |taken| taken.0);
                if (lack + relief).min(room - relief) > most_room {
                    (most_room, best) =
                        ((lack + relief).min(room - relief), Some((given, taken.copied())));
                }
            }
        }
        best
    }

    fn transfer(&mut self, item: (i64, u32), to: u32) {
        let from = std::mem::replace(&mut self.part_of[item.1 as usize], to);
        self.contents[from as usize].remove(&item);
        self.contents[to as usize].insert(item);
    }
}

/// The weight and index of a vertex to give, and of one to take for it.
type Trade = ((i64, u32), Option<(i64, u32)>);

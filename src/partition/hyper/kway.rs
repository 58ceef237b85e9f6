//! A partition of a hypergraph into k parts, with each net's connectivity set: the parts that it has
//! pins in, and how many in each.
//!
//! Under the connectivity objective, moving v from part p to part q gains the cost of the nets in which
//! v is the only pin in p, less that of the nets of v that have no pin in q. The sets take O(pins)
//! memory whatever k is. Weighing or making a move costs the sizes of the sets of the vertex's nets.

use crate::options::Objective;
use crate::runtime::{Buffer, Pace, ToBuffer, buffer};
use crate::sparse::Netlist;

/// Refinement ignores a net that has pins in more parts than this. One move hardly changes
/// what it costs, and each of its pins would have to read them all.
const WIDEST_NET: usize = 256;

/// The pins that a net has in one part.
#[derive(Clone, Copy, Default)]
struct PinsInPart {
    part: u32,
    pins: u32,
    /// The exclusive or of their indices, which is the index of the pin if there is just one.
    xor: u32,
}

/// A net's connectivity set: `parts` items of `pins_in_parts`, from `start` on. That of an ignored net
/// is empty.
#[derive(Clone, Copy)]
struct ConnectivitySet {
    start: usize,
    parts: u32,
    pins: u32,
    cost: i64,
}

/// The best part for a vertex to move to.
#[derive(Clone, Copy)]
pub(in crate::partition) struct BestMove {
    /// The neighbouring part with room that gains the most, and that gain.
    pub(in crate::partition) best: Option<(u32, i64)>,
    /// The gain of a move to a part that none of its nets touches.
    pub(super) gain_elsewhere: i64,
}

/// Scratch for [`KWayPartition::best_move`]: by how much a move to each part gains more than one to
/// a part that none of the nets touches, and the parts for which that is positive.
pub(in crate::partition) struct GainScratch {
    sums: Buffer<i64>,
    parts: Buffer<u32>,
}

impl GainScratch {
    pub(in crate::partition) fn new(parts: usize) -> Self {
        Self { sums: buffer![0; parts], parts: buffer![0; parts + 1] }
    }
}

pub(in crate::partition) struct KWayPartition<'a> {
    pub(super) netlist: &'a Netlist,
    pub(super) part_of: Buffer<u32>,
    /// The limit of each part less its weight.
    pub(super) room: Buffer<i64>,
    /// The number of vertices in each part.
    pub(super) sizes: Buffer<u32>,
    objective: Objective,
    sets: Buffer<ConnectivitySet>,
    pins_in_parts: Buffer<PinsInPart>,
}

impl<'a> KWayPartition<'a> {
    pub(in crate::partition) fn new(
        netlist: &'a Netlist,
        part_of: Buffer<u32>,
        limits: &[i64],
        objective: Objective,
    ) -> Self {
        let (mut room, mut sizes) = (limits.to_buffer(), buffer![0; limits.len()]);
        for (&part, weight) in part_of.iter().zip(&netlist.weights) {
            room[part as usize] -= weight;
            sizes[part as usize] += 1;
        }
        let capacity = |pins: &[u32]| pins.len().min(limits.len());
        let mut pins_in_parts =
            buffer![PinsInPart::default(); netlist.pins.iter().map(capacity).sum()];
        let mut sets = Buffer::with_capacity(netlist.costs.len());
        let (mut slot_of, mut start) = (buffer![0; limits.len()], 0);
        let mut pace = Pace::default();
        for (pins, &cost) in netlist.pins.iter().zip(&netlist.costs) {
            pace.step(pins.len());
            let (own, mut parts) = (&mut pins_in_parts[start..start + capacity(pins)], 0);
            for &pin in pins {
                let part = part_of[pin as usize];
                let slot = &mut slot_of[part as usize];
                if *slot >= parts || own[*slot].part != part {
                    (*slot, own[parts].part) = (parts, part);
                    parts += 1;
                }
                own[*slot].pins += 1;
                own[*slot].xor ^= pin;
            }
            let parts = if parts > WIDEST_NET { 0 } else { parts as u32 };
            sets.push(ConnectivitySet { start, parts, pins: pins.len() as u32, cost });
            start += own.len();
        }
        Self { netlist, part_of, room, sizes, objective, sets, pins_in_parts }
    }

    /// Whether the sizes and the connectivity sets that moves have updated equal fresh ones.
    pub(super) fn matches_recount(&self) -> bool {
        let mut sizes = buffer![0; self.sizes.len()];
        self.part_of.iter().for_each(|&part| sizes[part as usize] += 1);
        let mut counts = buffer![0; self.sizes.len()];
        let mut is_current = |(pins, set): (&[u32], &ConnectivitySet)| {
            pins.iter().for_each(|&pin| counts[self.part_of[pin as usize] as usize] += 1);
            let listed = &self.pins_in_parts[set.start..][..set.parts as usize];
            let agrees = listed.iter().all(|it| it.pins == counts[it.part as usize])
                && listed.iter().map(|it| it.pins).sum::<u32>() == set.pins;
            pins.iter().for_each(|&pin| counts[self.part_of[pin as usize] as usize] = 0);
            agrees || listed.is_empty()
        };
        sizes == self.sizes && self.netlist.pins.iter().zip(&self.sets).all(&mut is_current)
    }

    /// Whether each vertex is a pin of a cut net.
    pub(super) fn boundary(&self) -> Buffer<bool> {
        let mut is_boundary = buffer![false; self.part_of.len()];
        let mut pace = Pace::default();
        for (pins, _) in self.netlist.pins.iter().zip(&self.sets).filter(|net| net.1.parts > 1) {
            pace.step(pins.len());
            pins.iter().for_each(|&pin| is_boundary[pin as usize] = true);
        }
        is_boundary
    }

    /// Weighs every move of `vertex`. Of equal gains, the part with the most room wins.
    #[inline]
    pub(in crate::partition) fn best_move(
        &self,
        vertex: u32,
        scratch: &mut GainScratch,
    ) -> BestMove {
        let (sums, parts) = (&mut scratch.sums[..], &mut scratch.parts[..]);
        let own = self.part_of[vertex as usize];
        let (mut gain_elsewhere, mut count) = (0, 0);
        for &net in &self.netlist.nets[vertex as usize] {
            let set = self.sets[net as usize];
            if set.parts == 1 {
                gain_elsewhere -= set.cost;
                continue;
            }
            let pins_in_parts = &self.pins_in_parts[set.start..][..set.parts as usize];
            let mut add = |part: u32| {
                parts[count] = part;
                count += usize::from(sums[part as usize] == 0);
                sums[part as usize] += set.cost;
            };
            match (self.objective, pins_in_parts) {
                (Objective::Connectivity | Objective::GraphVolume, _) => {
                    for in_part in pins_in_parts {
                        add(in_part.part);
                        gain_elsewhere -=
                            set.cost * i64::from((in_part.part == own) & (in_part.pins > 1));
                    }
                }
                (Objective::CutNet, [first, second]) => {
                    let other = if first.part == own { second } else { first };
                    if other.pins + 1 == set.pins {
                        add(other.part);
                    }
                }
                (Objective::CutNet, _) => {}
            }
        }
        let (weight, mut best) = (self.netlist.weights[vertex as usize], None);
        for &part in &parts[..count] {
            let (sum, room) = (std::mem::take(&mut sums[part as usize]), self.room[part as usize]);
            if part != own && room >= weight {
                best = best.max(Some((sum, room, part)));
            }
        }
        BestMove { best: best.map(|(sum, _, part)| (part, gain_elsewhere + sum)), gain_elsewhere }
    }

    /// Moves a vertex, and tells `on_rise` of pins whose best gains may have risen, and by how much.
    #[inline]
    pub(in crate::partition) fn shift(
        &mut self,
        vertex: u32,
        to: u32,
        mut on_rise: impl FnMut(&[u32], i64),
    ) {
        let from = std::mem::replace(&mut self.part_of[vertex as usize], to);
        let weight = self.netlist.weights[vertex as usize];
        self.room[from as usize] += weight;
        self.room[to as usize] -= weight;
        self.sizes[from as usize] -= 1;
        self.sizes[to as usize] += 1;
        for &net in &self.netlist.nets[vertex as usize] {
            let set = &mut self.sets[net as usize];
            let pins_in_parts = &mut self.pins_in_parts[set.start..];
            let mut parts = set.parts as usize;
            let Some(slot) = pins_in_parts[..parts].iter().position(|at| at.part == from) else {
                continue;
            };
            pins_in_parts[slot].pins -= 1;
            pins_in_parts[slot].xor ^= vertex;
            let left = pins_in_parts[slot];
            if left.pins == 0 {
                parts -= 1;
                pins_in_parts[slot] = pins_in_parts[parts];
            }
            let slot = pins_in_parts[..parts].iter().position(|at| at.part == to).unwrap_or(parts);
            if slot == parts {
                pins_in_parts[slot] = PinsInPart { part: to, pins: 0, xor: 0 };
                parts += 1;
            }
            pins_in_parts[slot].pins += 1;
            pins_in_parts[slot].xor ^= vertex;
            set.parts = if parts > WIDEST_NET { 0 } else { parts as u32 };

            let found = pins_in_parts[slot].pins;
            let (all_rise, lone) = match self.objective {
                Objective::Connectivity | Objective::GraphVolume => {
                    (found == 1, (left.pins == 1).then_some(left.xor))
                }
                Objective::CutNet => (
                    left.pins + 1 == set.pins,
                    (found + 1 == set.pins).then(|| pins_in_parts[1 - slot].xor),
                ),
            };
            if all_rise {
                on_rise(&self.netlist.pins[net as usize], set.cost);
            }
            if let Some(pin) = lone {
                on_rise(&[pin], set.cost);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::runtime::Random;

    fn value(kway: &KWayPartition<'_>) -> i64 {
        let paid = |pins: &[u32]| {
            let parts: BTreeSet<_> = pins.iter().map(|&pin| kway.part_of[pin as usize]).collect();
            let extra = parts.len() as i64 - 1;
            if kway.objective == Objective::CutNet { extra.min(1) } else { extra }
        };
        kway.netlist
            .pins
            .iter()
            .zip(&kway.netlist.costs)
            .map(|(pins, cost)| cost * paid(pins))
            .sum()
    }

    #[test]
    fn the_best_move_is_the_best_and_gains_what_it_promises() {
        let mut random = Random::new(2);
        let (netlist, mut scratch) = (Netlist::sample(30, &mut random), GainScratch::new(4));
        for objective in [Objective::Connectivity, Objective::CutNet] {
            let mut kway = KWayPartition::new(&netlist, buffer![0; 30], &[30; 4], objective);
            for _ in 0..300 {
                let vertex = random.below(30) as u32;
                let (own, before) = (kway.part_of[vertex as usize], value(&kway));
                let found = kway.best_move(vertex, &mut scratch);
                let gains = (0..4).filter(|&part| part != own).map(|part| {
                    kway.shift(vertex, part, |_, _| ());
                    before - value(&kway)
                });
                assert_eq!(
                    gains.max(),
                    Some(found.best.map_or(found.gain_elsewhere, |best| best.1))
                );
                let to = (kway.part_of[vertex as usize] + 1 + random.below(3) as u32) % 4;
                kway.shift(vertex, to, |_, _| ());
            }
        }
    }
}

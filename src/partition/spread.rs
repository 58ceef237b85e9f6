//! A partition into any number of parts, with the parts that each net is spread over.

use crate::options::Objective;
use crate::runtime::{Buffer, Pace, ToBuffer, buffer};
use crate::sparse::Netlist;

/// Refinement ignores a net that is spread over more parts than this. One move hardly changes
/// what it costs, and each of its pins would have to read them all.
const WIDEST_NET: usize = 256;

/// The pins that a net has in one part.
#[derive(Clone, Copy, Default)]
struct Presence {
    part: u32,
    pins: u32,
    /// The exclusive or of their names, which names the pin when there is one.
    names: u32,
}

/// Where a net's presences are. An ignored net has none.
#[derive(Clone, Copy)]
struct Reach {
    start: usize,
    parts: u32,
    pins: u32,
    cost: i64,
}

/// The best part for a vertex to move to.
#[derive(Clone, Copy)]
pub(super) struct Prospect {
    /// The neighbouring part with room that gains the most, and that gain.
    pub(super) best: Option<(u32, i64)>,
    /// The gain of a move to a part that none of its nets touches.
    pub(super) afar: i64,
}

/// Scratch for [`Spread::prospect`]: how much less a move to each part costs than a move afar.
pub(super) struct Affinities {
    sums: Buffer<i64>,
    parts: Buffer<u32>,
}

impl Affinities {
    pub(super) fn new(parts: usize) -> Self {
        Self { sums: buffer![0; parts], parts: buffer![0; parts + 1] }
    }
}

pub(super) struct Spread<'a> {
    pub(super) netlist: &'a Netlist,
    pub(super) part_of: Buffer<u32>,
    /// The limit of each part less its weight.
    pub(super) room: Buffer<i64>,
    /// The number of vertices in each part.
    pub(super) sizes: Buffer<u32>,
    objective: Objective,
    reaches: Buffer<Reach>,
    presences: Buffer<Presence>,
}

impl<'a> Spread<'a> {
    pub(super) fn new(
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
        let mut presences = buffer![Presence::default(); netlist.pins.iter().map(capacity).sum()];
        let mut reaches = Buffer::with_capacity(netlist.costs.len());
        let (mut slot_of, mut start) = (buffer![0; limits.len()], 0);
        let mut pace = Pace::default();
        for (pins, &cost) in netlist.pins.iter().zip(&netlist.costs) {
            pace.step(pins.len());
            let (own, mut parts) = (&mut presences[start..start + capacity(pins)], 0);
            for &pin in pins {
                let part = part_of[pin as usize];
                let slot = &mut slot_of[part as usize];
                if *slot >= parts || own[*slot].part != part {
                    (*slot, own[parts].part) = (parts, part);
                    parts += 1;
                }
                own[*slot].pins += 1;
                own[*slot].names ^= pin;
            }
            let parts = if parts > WIDEST_NET { 0 } else { parts as u32 };
            reaches.push(Reach { start, parts, pins: pins.len() as u32, cost });
            start += own.len();
        }
        Self { netlist, part_of, room, sizes, objective, reaches, presences }
    }

    /// Whether each vertex is a pin of a cut net.
    pub(super) fn boundary(&self) -> Buffer<bool> {
        let mut is_boundary = buffer![false; self.part_of.len()];
        let mut pace = Pace::default();
        for (pins, _) in self.netlist.pins.iter().zip(&self.reaches).filter(|net| net.1.parts > 1) {
            pace.step(pins.len());
            pins.iter().for_each(|&pin| is_boundary[pin as usize] = true);
        }
        is_boundary
    }

    /// Weighs every move of `vertex`. Of equal gains, the part with the most room wins.
    #[inline]
    pub(super) fn prospect(&self, vertex: u32, affinities: &mut Affinities) -> Prospect {
        let (sums, parts) = (&mut affinities.sums[..], &mut affinities.parts[..]);
        let own = self.part_of[vertex as usize];
        let (mut afar, mut count) = (0, 0);
        for &net in &self.netlist.nets[vertex as usize] {
            let reach = self.reaches[net as usize];
            if reach.parts == 1 {
                afar -= reach.cost;
                continue;
            }
            let presences = &self.presences[reach.start..][..reach.parts as usize];
            let mut add = |part: u32| {
                parts[count] = part;
                count += usize::from(sums[part as usize] == 0);
                sums[part as usize] += reach.cost;
            };
            match (self.objective, presences) {
                (Objective::Connectivity | Objective::GraphVolume, _) => {
                    for presence in presences {
                        add(presence.part);
                        afar -=
                            reach.cost * i64::from((presence.part == own) & (presence.pins > 1));
                    }
                }
                (Objective::CutNet, [first, second]) => {
                    let other = if first.part == own { second } else { first };
                    if other.pins + 1 == reach.pins {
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
        Prospect { best: best.map(|(sum, _, part)| (part, afar + sum)), afar }
    }

    /// Moves a vertex, and tells `on_rise` of pins whose best gains may have risen, and by how much.
    #[inline]
    pub(super) fn shift(&mut self, vertex: u32, to: u32, mut on_rise: impl FnMut(&[u32], i64)) {
        let from = std::mem::replace(&mut self.part_of[vertex as usize], to);
        let weight = self.netlist.weights[vertex as usize];
        self.room[from as usize] += weight;
        self.room[to as usize] -= weight;
        self.sizes[from as usize] -= 1;
        self.sizes[to as usize] += 1;
        for &net in &self.netlist.nets[vertex as usize] {
            let reach = &mut self.reaches[net as usize];
            let presences = &mut self.presences[reach.start..];
            let mut parts = reach.parts as usize;
            let Some(slot) = presences[..parts].iter().position(|at| at.part == from) else {
                continue;
            };
            presences[slot].pins -= 1;
            presences[slot].names ^= vertex;
            let left = presences[slot];
            if left.pins == 0 {
                parts -= 1;
                presences[slot] = presences[parts];
            }
            let slot = presences[..parts].iter().position(|at| at.part == to).unwrap_or(parts);
            if slot == parts {
                presences[slot] = Presence { part: to, pins: 0, names: 0 };
                parts += 1;
            }
            presences[slot].pins += 1;
            presences[slot].names ^= vertex;
            reach.parts = if parts > WIDEST_NET { 0 } else { parts as u32 };

            let found = presences[slot].pins;
            let (all_rise, lone) = match self.objective {
                Objective::Connectivity | Objective::GraphVolume => {
                    (found == 1, (left.pins == 1).then_some(left.names))
                }
                Objective::CutNet => (
                    left.pins + 1 == reach.pins,
                    (found + 1 == reach.pins).then(|| presences[1 - slot].names),
                ),
            };
            if all_rise {
                on_rise(&self.netlist.pins[net as usize], reach.cost);
            }
            if let Some(pin) = lone {
                on_rise(&[pin], reach.cost);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::runtime::Random;

    fn value(spread: &Spread<'_>) -> i64 {
        let paid = |pins: &[u32]| {
            let parts: BTreeSet<_> = pins.iter().map(|&pin| spread.part_of[pin as usize]).collect();
            let extra = parts.len() as i64 - 1;
            if spread.objective == Objective::CutNet { extra.min(1) } else { extra }
        };
        spread
            .netlist
            .pins
            .iter()
            .zip(&spread.netlist.costs)
            .map(|(pins, cost)| cost * paid(pins))
            .sum()
    }

    #[test]
    fn the_best_move_is_the_best_and_gains_what_it_promises() {
        let mut random = Random::new(2);
        let (netlist, mut affinities) = (Netlist::sample(30, &mut random), Affinities::new(4));
        for objective in [Objective::Connectivity, Objective::CutNet] {
            let mut spread = Spread::new(&netlist, buffer![0; 30], &[30; 4], objective);
            for _ in 0..300 {
                let vertex = random.below(30) as u32;
                let (own, before) = (spread.part_of[vertex as usize], value(&spread));
                let prospect = spread.prospect(vertex, &mut affinities);
                let gains = (0..4).filter(|&part| part != own).map(|part| {
                    spread.shift(vertex, part, |_, _| ());
                    before - value(&spread)
                });
                assert_eq!(gains.max(), Some(prospect.best.map_or(prospect.afar, |best| best.1)));
                let to = (spread.part_of[vertex as usize] + 1 + random.below(3) as u32) % 4;
                spread.shift(vertex, to, |_, _| ());
            }
        }
    }
}

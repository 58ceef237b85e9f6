//! Fiduccia-Mattheyses passes on a bisection of a hypergraph.
//!
//! The gain of a vertex is the cost of the nets in which it is the only pin of its half, less that of
//! its nets that are not cut. A pass moves each vertex at most once, the best gain first, and then goes
//! back to the best state that it saw. Gains are exact after every move. A pass costs O(pins log n) at
//! worst, the logarithm because net costs call for a heap in place of buckets.
//!
//! Fiduccia and Mattheyses, "A Linear-Time Heuristic for Improving Network Partitions".

use crate::error::Result;
use crate::partition::halving::OVERSHOOT;
use crate::partition::heap::Heap;
use crate::runtime::{Buffer, Context, Pace, Random, buffer, poll_at};
use crate::sparse::Netlist;

/// Moves between two chances to cancel.
const MOVES_PER_CHECK: usize = 1024;

/// How good a bisection is. Lower is better, field by field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NetCutScore {
    /// How far the fuller half is past its limit.
    pub(super) overload: i64,
    pub(super) cut: i64,
    /// The same as `overload`, but negative while there is room.
    fullness: i64,
}

/// The pins that one net has in each half: how many, and the exclusive or of their indices. Where a
/// half has a single pin, that is its index, so it is found without reading the net.
#[derive(Clone, Copy, Default)]
struct PinCounts {
    counts: [u32; 2],
    xors: [u32; 2],
}

/// A bisection, with the gain of every move kept current.
pub(super) struct HypergraphBisection<'a> {
    netlist: &'a Netlist,
    /// Whether each vertex is in the second half.
    halves: Buffer<bool>,
    pin_counts: Buffer<PinCounts>,
    gains: Buffer<i64>,
    limits: [i64; 2],
    /// The weight of each half less its limit.
    excess: [i64; 2],
    overshoot: i64,
    cut: i64,
    pace: Pace,
}

/// The vertices that a pass may still move, and those that it has.
struct Pass {
    queues: [Heap; 2],
    is_locked: Buffer<bool>,
    locked: Buffer<u32>,
    moves: Buffer<u32>,
    /// The vertices whose gains the last move changed, each once.
    changed: Buffer<u32>,
    is_changed: Buffer<bool>,
}

impl<'a> HypergraphBisection<'a> {
    pub(super) fn new(netlist: &'a Netlist, halves: Buffer<bool>, limits: [i64; 2]) -> Self {
        let mut excess = limits.map(|limit| -limit);
        for (&half, weight) in halves.iter().zip(&netlist.weights) {
            excess[usize::from(half)] += weight;
        }
        let mut gains: Buffer<i64> = netlist.degrees.iter().map(|degree| -degree).collect();
        let (mut pin_counts, mut cut) = (Buffer::with_capacity(netlist.costs.len()), 0);
        let mut pace = Pace::default();
        for (pins, &cost) in netlist.pins.iter().zip(&netlist.costs) {
            pace.step(pins.len());
            let (mut count, mut xors, mut xor_of_all) = (0, 0, 0);
            for &pin in pins {
                let half = u32::from(halves[pin as usize]);
                count += half;
                xors ^= pin & half.wrapping_neg();
                xor_of_all ^= pin;
            }
            let counts = [pins.len() as u32 - count, count];
            let net_pins = PinCounts { counts, xors: [xor_of_all ^ xors, xors] };
            if counts[0] > 0 && counts[1] > 0 {
                cut += cost;
                pins.iter().for_each(|&pin| gains[pin as usize] += cost);
                for half in (0..2).filter(|&half| counts[half] == 1) {
                    gains[net_pins.xors[half] as usize] += cost;
                }
            }
            pin_counts.push(net_pins);
        }
        let mean_weight = netlist.total_weight() / netlist.len().max(1) as i64;
        let overshoot = mean_weight.max(1).saturating_mul(OVERSHOOT.into());
        Self { netlist, halves, pin_counts, gains, limits, excess, overshoot, cut, pace }
    }

    pub(super) fn score(&self) -> NetCutScore {
        let fullness = self.excess[0].max(self.excess[1]);
        NetCutScore { overload: fullness.max(0), cut: self.cut, fullness }
    }

    pub(super) fn into_halves(self) -> Buffer<bool> {
        self.halves
    }

    /// Brings the halves within their limits if it can, and lowers the cut. A pass ends after
    /// `patience` moves that find nothing better.
    pub(super) fn refine(
        &mut self,
        passes: usize,
        patience: usize,
        random: &mut Random,
        context: &Context,
    ) -> Result<()> {
        let vertices = self.netlist.len();
        let mut pass = Pass {
            queues: [Heap::new(vertices), Heap::new(vertices)],
            is_locked: buffer![false; vertices],
            locked: Buffer::new(),
            moves: Buffer::new(),
            changed: Buffer::new(),
            is_changed: buffer![false; vertices],
        };
        for _ in 0..passes {
            let before = self.score();
            self.queue_boundary(&mut pass, random);
            self.run(&mut pass, patience, context)?;
            if (self.score().overload, self.cut) == (before.overload, before.cut) {
                break;
            }
        }
        debug_assert!(self.matches_recount());
        Ok(())
    }

    /// Whether the cut, the weights and the gains that moves have updated equal fresh ones.
    fn matches_recount(&self) -> bool {
        let fresh = Self::new(self.netlist, self.halves.clone(), self.limits);
        (fresh.cut, fresh.excess, &fresh.gains) == (self.cut, self.excess, &self.gains)
    }

    /// Queues the pins of cut nets, and all of a half that is too heavy, in random order.
    fn queue_boundary(&self, pass: &mut Pass, random: &mut Random) {
        let is_open = |&vertex: &usize| {
            self.gains[vertex] > -self.netlist.degrees[vertex]
                || self.excess[usize::from(self.halves[vertex])] > 0
        };
        pass.changed.extend((0..self.halves.len()).filter(is_open).map(|vertex| vertex as u32));
        random.shuffle(&mut pass.changed);
        self.requeue(pass);
    }

    fn requeue(&self, pass: &mut Pass) {
        for (step, vertex) in pass.changed.drain(..).enumerate() {
            poll_at(step);
            let at = vertex as usize;
            pass.is_changed[at] = false;
            if !pass.is_locked[at] {
                pass.queues[usize::from(self.halves[at])].set(vertex, self.gains[at] as f32);
            }
        }
    }

    fn run(&mut self, pass: &mut Pass, patience: usize, context: &Context) -> Result<()> {
        let (mut best, mut kept) = (self.score(), 0);
        while pass.moves.len() - kept < patience {
            if pass.locked.len().is_multiple_of(MOVES_PER_CHECK) {
                context.check()?;
            }
            let from = self.next_half(pass);
            let Some(vertex) = pass.queues[from].pop() else { break };
            pass.is_locked[vertex as usize] = true;
            pass.locked.push(vertex);
            let excess = self.excess[1 - from] + self.netlist.weights[vertex as usize];
            if excess > self.overshoot && excess >= self.excess[from] {
                continue;
            }
            self.flip(vertex, |pin| {
                if !std::mem::replace(&mut pass.is_changed[pin as usize], true) {
                    pass.changed.push(pin);
                }
            });
            self.requeue(pass);
            pass.moves.push(vertex);
            if self.score() < best {
                (best, kept) = (self.score(), pass.moves.len());
            }
        }
        pass.moves.drain(..).skip(kept).for_each(|vertex| self.flip(vertex, |_| ()));
        pass.locked.drain(..).for_each(|vertex| pass.is_locked[vertex as usize] = false);
        pass.queues.iter_mut().for_each(Heap::clear);
        Ok(())
    }

    /// The half to move from: one that is too heavy, else the one with the better move.
    fn next_half(&self, pass: &Pass) -> usize {
        let fuller = usize::from(self.excess[1] > self.excess[0]);
        if self.excess[fuller] > 0 {
            return fuller;
        }
        let gain = |half: usize| pass.queues[half].top().map(|top| self.gains[top as usize]);
        if gain(1 - fuller) > gain(fuller) { 1 - fuller } else { fuller }
    }

    /// Moves a vertex to the other half, and tells `on_change` of each gain that this changes.
    #[inline(always)]
    fn flip(&mut self, vertex: u32, mut on_change: impl FnMut(u32)) {
        let at = vertex as usize;
        let (gain, weight) = (self.gains[at], self.netlist.weights[at]);
        let from = usize::from(self.halves[at]);
        let to = 1 - from;
        self.pace.step(self.netlist.nets.span(at).len());
        let gains = &mut self.gains[..];
        let mut add = |pin: u32, change: i64| {
            gains[pin as usize] += change;
            on_change(pin);
        };
        for &net in &self.netlist.nets[at] {
            let net = net as usize;
            let net_pins = &mut self.pin_counts[net];
            let (in_source, in_target, lone_in_target) =
                (net_pins.counts[from] - 1, net_pins.counts[to], net_pins.xors[to]);
            (net_pins.counts[from], net_pins.counts[to]) = (in_source, in_target + 1);
            net_pins.xors = net_pins.xors.map(|xors| xors ^ vertex);
            // Only a net with at most one other pin in either half changes any gain.
            if in_source > 1 && in_target > 1 {
                continue;
            }
            let cost = self.netlist.costs[net];
            if in_target == 0 || in_source == 0 {
                let change = if in_target == 0 { cost } else { -cost };
                self.pace.step(self.netlist.pins.span(net).len());
                self.netlist.pins[net].iter().for_each(|&pin| add(pin, change));
            }
            if in_target == 1 {
                add(lone_in_target, -cost);
            }
            if in_source == 1 {
                add(net_pins.xors[from], cost);
            }
        }
        gains[at] = -gain;
        self.halves[at] = to == 1;
        self.excess[from] -= weight;
        self.excess[to] += weight;
        self.cut -= gain;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn kept_gains_equal_fresh_ones_after_every_move() {
        let mut random = Random::new(1);
        let netlist = Netlist::sample(30, &mut random);
        let mut bisection = HypergraphBisection::new(&netlist, buffer![false; 30], [15; 2]);
        for _ in 0..500 {
            bisection.flip(random.below(30) as u32, |_| ());
            assert!(bisection.matches_recount());
        }
    }
}

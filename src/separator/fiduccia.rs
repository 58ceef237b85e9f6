//! One-sided Fiduccia-Mattheyses passes on a vertex separator (see Hendrickson and Rothberg, SISC 20,
//! 1998).
//!
//! A pass moves separator vertices to the near side only; each pulls its neighbours on the far side
//! into the separator. So gain(v) = w(v) - w(far neighbours of v). Gains then only rise, and the queue
//! never has to remove anything. The pass climbs through worse states and ends at the best one that
//! it saw. It reads the edges of the separator and of the vertices that it moves, each at most twice.
//!
//! This is the refinement for factorisations, where balance is only a term of the cost. `balance.rs`
//! makes the same moves for products, where it is a limit.

use super::domain::{Domain, Mass, Separator, Side};
use super::gain_queue::GainQueue;
use crate::runtime::{Buffer, par, phase, poll, poll_at};

/// A search ends once it has visited this many times the domain's vertices. Only a graph without
/// small separators gets so far, and there each pass reads nearly all of it.
const MAX_VISITS: usize = 3;
/// A pass ends when the share by which its cost has risen, times the share that it has used of its
/// fruitless moves, reaches this. A structured mesh hides better separators behind long, level
/// stretches; on any other a pass climbs at once, and seldom comes down again.
const MAX_DRIFT: f32 = 0.06;
/// Fruitless moves that do not count towards that.
const FREE_MOVES: f32 = 10.0;
/// A pass that lowers the cost by less than this share has failed; two in a row end the search.
const PROGRESS: f32 = 0.005;

#[derive(Default)]
pub(super) struct Fiduccia {
    /// For separator vertices: the weight that the separator loses when they leave it.
    gains: Buffer<i32>,
    queue: GainQueue,
    /// Each move, and after it the vertices that it pulled in.
    log: Buffer<u32>,
    /// Room for the neighbours of any vertex so far, twice.
    pulled: Buffer<u32>,
    touched: Buffer<u32>,
}

/// A separator, and how far the passes on it have come.
pub(super) struct Refinement<'a> {
    pub(super) separator: &'a mut Separator,
    /// The side that the next pass moves vertices to.
    near: Side,
    failures: usize,
    visits: usize,
}

impl<'a> Refinement<'a> {
    pub(super) fn new(domain: &Domain<'_>, separator: &'a mut Separator) -> Self {
        Self { near: separator.lighter_side(domain), separator, failures: 0, visits: 0 }
    }

    fn has_ended(&self, domain: &Domain<'_>) -> bool {
        self.failures == 2 || self.visits > MAX_VISITS * domain.len()
    }
}

/// Marks an item of the log as a move out of the separator.
const MOVED: u32 = 1 << 31;

impl Fiduccia {
    /// Improves a separator. A pass gives up after `patience` moves without a new best, for each
    /// vertex of the separator.
    pub(super) fn refine(&mut self, domain: &Domain<'_>, separator: &mut Separator, patience: f32) {
        self.advance(domain, &mut Refinement::new(domain, separator), patience, usize::MAX);
    }

    /// Makes up to so many further `passes` of a search.
    pub(super) fn advance(
        &mut self,
        domain: &Domain<'_>,
        search: &mut Refinement<'_>,
        patience: f32,
        passes: usize,
    ) {
        let _phase = phase("Fiduccia-Mattheyses");
        let len = domain.graph.len();
        if self.gains.len() < len {
            self.gains = par::zeros(len);
        }
        // Every weight is at least 1.
        let is_unweighted = domain.total.weight == domain.len() as i64;
        self.queue.shift = (domain.mean_weight / 4).max(1).ilog2();
        for _ in 0..passes {
            if search.has_ended(domain) {
                break;
            }
            poll();
            let (before, len) = (search.separator.cost(domain), search.separator.len());
            let limit = (patience * len as f32) as usize;
            if is_unweighted {
                self.pass::<true>(domain, search.separator, search.near, limit);
            } else {
                self.pass::<false>(domain, search.separator, search.near, limit);
            }
            let has_gained = search.separator.cost(domain) < before * (1.0 - PROGRESS);
            search.failures = if has_gained { 0 } else { search.failures + 1 };
            search.visits += len + self.log.len();
            search.near = search.near.opposite();
        }
        debug_assert!(search.separator.is_valid(domain));
    }

    /// With `UNIT` every weight is 1, and the inner loops read none.
    fn pass<const UNIT: bool>(
        &mut self,
        domain: &Domain<'_>,
        separator: &mut Separator,
        near: Side,
        limit: usize,
    ) {
        let Self { gains, queue, log, pulled, touched } = self;
        let (graph, far) = (domain.graph, near.opposite());
        let sides = &mut separator.sides[..];
        let (weights, gains) = (&graph.weights[..sides.len()], &mut gains[..sides.len()]);
        let own_masses = &domain.masses()[..sides.len()];
        let far_weight = |side: Side, vertex: u32| {
            let weight = if UNIT { 1 } else { weights[vertex as usize] as i32 };
            weight & -i32::from(side == far)
        };
        queue.clear();
        log.clear();
        for (step, &vertex) in separator.members.iter().enumerate() {
            poll_at(step);
            let neighbours = graph.neighbours(vertex as usize).iter();
            let loss: i32 = neighbours.map(|&u| far_weight(sides[u as usize], u)).sum();
            gains[vertex as usize] = weights[vertex as usize] as i32 - loss;
            queue.push(vertex, gains[vertex as usize]);
        }
        // Here the order is near, far, separator; the cost does not mind which side is which.
        let mut masses = [near, far, Side::Separator].map(|side| separator.masses[side as usize]);
        let (mut best, mut best_cost, mut kept, mut idle): ([Mass; 3], _, _, _) =
            (masses, domain.cost(masses), 0, 0);
        let allowance = MAX_DRIFT * limit as f32;
        while let Some(vertex) = queue.pop() {
            if sides[vertex as usize] != Side::Separator {
                continue;
            }
            sides[vertex as usize] = near;
            log.push(vertex | MOVED);
            let mass = own_masses[vertex as usize].get();
            masses[2] -= mass;
            masses[0] += mass;
            let mut count = 0;
            if gains[vertex as usize] != mass.weight as i32 {
                let neighbours = graph.neighbours(vertex as usize);
                let pulled = room_for(neighbours, pulled);
                for &neighbour in neighbours {
                    pulled[count] = neighbour;
                    count += usize::from(sides[neighbour as usize] == far);
                }
            }
            for &entrant in &pulled[..count] {
                let (mut loss, mut count) = (0, 0);
                let neighbours = graph.neighbours(entrant as usize);
                let touched = room_for(neighbours, touched);
                for &neighbour in neighbours {
                    let side = sides[neighbour as usize];
                    loss += far_weight(side, neighbour);
                    touched[count] = neighbour;
                    count += usize::from(side == Side::Separator);
                }
                let mass = own_masses[entrant as usize].get();
                let weight = mass.weight as i32;
                for &member in &touched[..count] {
                    gains[member as usize] += weight;
                    queue.push(member, gains[member as usize]);
                }
                sides[entrant as usize] = Side::Separator;
                gains[entrant as usize] = weight - loss;
                queue.push(entrant, weight - loss);
                log.push(entrant);
                poll_at(log.len());
                masses[1] -= mass;
                masses[2] += mass;
            }
            let cost = domain.cost(masses);
            if cost < best_cost {
                (best, best_cost, kept, idle) = (masses, cost, log.len(), 0);
            } else {
                idle += 1;
                let drift = (cost - best_cost) * (idle as f32 - FREE_MOVES);
                if idle > limit || drift > allowance * best_cost {
                    break;
                }
            }
        }
        debug_assert!(
            separator.members.iter().all(|&vertex| {
                let around = graph.neighbours(vertex as usize).iter();
                let loss: i32 = around.map(|&u| far_weight(sides[u as usize], u)).sum();
                let recount = weights[vertex as usize] as i32 - loss;
                sides[vertex as usize] != Side::Separator || gains[vertex as usize] == recount
            }),
            "the gains match a recount"
        );
        for &item in log[kept..].iter().rev() {
            sides[(item & !MOVED) as usize] = if item & MOVED == 0 { far } else { Side::Separator };
        }
        if kept > 0 {
            separator.members.extend(log[..kept].iter().filter(|&&item| item & MOVED == 0));
            separator.members.retain(|&vertex| sides[vertex as usize] == Side::Separator);
            for (side, mass) in [near, far, Side::Separator].into_iter().zip(best) {
                separator.masses[side as usize] = mass;
            }
        }
    }
}

#[inline(always)]
fn room_for<'a>(neighbours: &[u32], room: &'a mut Buffer<u32>) -> &'a mut [u32] {
    if room.len() < neighbours.len() {
        room.resize(neighbours.len(), 0);
    }
    room
}

//! One-sided Fiduccia-Mattheyses passes on a vertex separator, under a limit on each side's entries.
//!
//! An entry belongs to the side of its row or its column. If both are cut it belongs to neither, and
//! either could take it.
//!
//! The moves and the queue are those of `fiduccia.rs`, but the two cannot share a pass. There a side's
//! load is a sum over its vertices and any move is allowed. Here the load counts entries, so a move's
//! effect on it depends on the neighbours' sides, and a move past the limit is refused.
//!
//! A pass takes time linear in the edges of the separator and of the vertices that it moves.

use super::domain::{Domain, Side};
use super::gain_queue::GainQueue;
use crate::runtime::{Buffer, buffer, poll};

const MAX_PASSES: usize = 12;

/// A split of a connected part into two sides and a separator.
pub(crate) struct Split {
    pub(crate) sides: Buffer<Side>,
    /// The entries on the left and on the right.
    pub(crate) loads: [u64; 2],
    limits: [u64; 2],
    separator: Buffer<u32>,
}

/// The entries over the limits, the separator's size, and how near the fuller side is to its limit.
pub(crate) type SplitScore = (u64, usize, i64);

fn score(loads: [u64; 2], limits: [u64; 2], separator: usize) -> SplitScore {
    let excess = [0, 1].map(|side| loads[side] as i64 - limits[side] as i64);
    ((excess[0].max(0) + excess[1].max(0)) as u64, separator, excess[0].max(excess[1]))
}

impl Split {
    pub(crate) fn new(domain: &Domain<'_>, sides: Buffer<Side>, limits: [u64; 2]) -> Self {
        let separator: Buffer<u32> = (0..)
            .zip(&sides)
            .filter(|(_, side)| **side == Side::Separator)
            .map(|at| at.0)
            .collect();
        // An edge counts once at each end, or twice at one if the other is cut.
        let mut halves = [0; 3];
        for (vertex, &side) in sides.iter().enumerate() {
            halves[side as usize] +=
                domain.graph.degree(vertex) as u64 + 2 * domain.mass(vertex).outside as u64;
        }
        for &neighbour in separator.iter().flat_map(|&cut| domain.graph.neighbours(cut as usize)) {
            halves[sides[neighbour as usize] as usize] += 1;
        }
        Self { sides, loads: [halves[0] / 2, halves[1] / 2], limits, separator }
    }

    pub(crate) fn score(&self) -> SplitScore {
        score(self.loads, self.limits, self.separator.len())
    }

    pub(crate) fn is_balanced(&self) -> bool {
        self.score().0 == 0
    }

    /// Brings the sides within their limits, and then shrinks the separator. A pass gives up after
    /// `patience` moves without a better state.
    pub(crate) fn refine(&mut self, domain: &Domain<'_>, patience: usize) {
        let mut work = PassWorkspace::new(self.sides.len());
        let room = |side: usize| self.limits[side] as i64 - self.loads[side] as i64;
        let (mut near, mut failures) =
            (if room(0) >= room(1) { Side::Left } else { Side::Right }, 0);
        for _ in 0..MAX_PASSES {
            poll();
            let before = self.score();
            self.pass(domain, near, patience, &mut work);
            let after = self.score();
            failures = if (after.0, after.1) < (before.0, before.1) { 0 } else { failures + 1 };
            if failures == 2 {
                break;
            }
            near = near.opposite();
        }
    }

    /// Moves separator vertices to the near side, each pulling in its neighbours on the far side, and
    /// ends at the best state on the way.
    fn pass(&mut self, domain: &Domain<'_>, near: Side, patience: usize, work: &mut PassWorkspace) {
        let (graph, far, mut best) = (domain.graph, near.opposite(), self.score());
        let Self { sides, limits, .. } = self;
        let count = |sides: &[Side], vertex: u32, side: Side| {
            let neighbours = graph.neighbours(vertex as usize).iter();
            neighbours.map(|&next| u32::from(sides[next as usize] == side)).sum::<u32>()
        };
        let entries = |vertex: u32| {
            graph.degree(vertex as usize) as u64 + domain.mass(vertex as usize).outside as u64
        };
        work.clear();
        for &vertex in &self.separator {
            work.push(vertex, count(sides, vertex, far));
        }
        let (mut loads, mut size, mut kept, mut idle) = (self.loads, self.separator.len(), 0, 0);
        while idle < patience
            && let Some(vertex) = work.queue.pop()
        {
            if sides[vertex as usize] != Side::Separator {
                continue;
            }
            let gained = entries(vertex) - u64::from(count(sides, vertex, near));
            if loads[near as usize] + gained > limits[near as usize] {
                idle += 1;
                continue;
            }
            loads[near as usize] += gained;
            sides[vertex as usize] = near;
            work.log.push((vertex, Side::Separator));
            size -= 1;
            for &entrant in graph.neighbours(vertex as usize) {
                if sides[entrant as usize] != far {
                    continue;
                }
                let mut pulls = 0;
                for &next in graph.neighbours(entrant as usize) {
                    pulls += u32::from(sides[next as usize] == far);
                    if sides[next as usize] == Side::Separator {
                        work.push(next, work.pulls[next as usize] - 1);
                    }
                }
                loads[far as usize] -= entries(entrant) - u64::from(pulls);
                sides[entrant as usize] = Side::Separator;
                work.push(entrant, pulls);
                work.log.push((entrant, far));
                size += 1;
            }
            idle += 1;
            let now = score(loads, *limits, size);
            if now < best {
                (best, self.loads, kept, idle) = (now, loads, work.log.len(), 0);
            }
        }
        work.log.drain(kept..).rev().for_each(|(vertex, side)| sides[vertex as usize] = side);
        self.separator.extend(work.log.iter().filter(|step| step.1 == far).map(|step| step.0));
        self.separator.retain(|&vertex| sides[vertex as usize] == Side::Separator);
    }
}

struct PassWorkspace {
    /// For separator vertices: their neighbours on the far side. These only fall during a pass.
    pulls: Buffer<u32>,
    queue: GainQueue,
    /// Each vertex that changed side, and the side that it left.
    log: Buffer<(u32, Side)>,
}

impl PassWorkspace {
    fn new(vertices: usize) -> Self {
        Self { pulls: buffer![0; vertices], queue: GainQueue::default(), log: Buffer::new() }
    }

    fn clear(&mut self) {
        self.queue.clear();
        self.log.clear();
    }

    fn push(&mut self, vertex: u32, pulls: u32) {
        self.pulls[vertex as usize] = pulls;
        self.queue.push(vertex, 1 - pulls as i32);
    }
}

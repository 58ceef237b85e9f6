//! k-way refinement of a graph by many short Fiduccia-Mattheyses searches, each of which spreads
//! from one border vertex (after Sanders and Schulz, "Engineering Multilevel Graph Partitioning
//! Algorithms").
//!
//! A search keeps the best prefix of its moves, so the cut never rises, and no move takes a part out of
//! its bounds. A round reads the edges of the vertices that are near the last round's moves.
//!
//! A move between two parts changes the gain of no move between two others. So the lower and the upper
//! half of the parts are searched in parallel, each within itself, and so on recursively. The searches
//! that start across the two halves come after them. Every gain is therefore exact, and the result does
//! not depend on the threads.

use std::collections::BinaryHeap;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use super::assignment::{BorderMark, Loads, PartAssignment, PartConnections};
use super::rules::{MoveRules, RuleScratch};
use crate::partition::halving::halves_of;
use crate::partition::heap::ordered_bits;
use crate::partition::presets::GraphEffort;
use crate::runtime::collections::push_onto;
use crate::runtime::{Buffer, Pace, Random, mix, par};

/// The fewest seeds that are shared out between two tasks.
const SEEDS_PER_TASK: usize = 256;
/// The vertices that one task looks at for seeds.
const VERTICES_PER_TASK: usize = 2048;
/// A search gives up when it has lost this share of the cost of its first vertex's edges.
const DEEPEST_LOSS: f32 = 0.5;
/// Vertices that a search may look at for each move that its patience allows.
const LOOKS_PER_MOVE: usize = 3;
/// The bound of a vertex that nobody has looked at, all of whose edges lie within its part.
const UNKNOWN: u32 = u32::MAX;

/// A vertex to start from, and the two parts of its best move.
#[derive(Clone, Copy)]
struct Seed {
    /// Seeds that gain come first, then those that lose nothing; each kind in random order.
    order: u32,
    vertex: u32,
    parts: [u32; 2],
}

/// What all tasks share. Each touches only the items of the vertices in its own parts.
struct SearchState<'a> {
    assignment: &'a PartAssignment<'a>,
    rules: &'a MoveRules,
    effort: &'a GraphEffort,
    /// An estimate from above of each vertex's best gain, as the bits of an `f32`.
    bounds: Buffer<AtomicU32>,
    /// Whether a search of this round has moved each vertex, whether or not the move was kept.
    is_tried: Buffer<AtomicBool>,
    /// Whether that move still stands.
    is_locked: Buffer<AtomicBool>,
}

/// Lowers the cut.
pub(super) fn refine(
    assignment: &PartAssignment<'_>,
    loads: &mut Loads<'_>,
    rules: &MoveRules,
    effort: &GraphEffort,
    random: &mut Random,
) {
    let vertices = 0..assignment.level.len();
    let flags = || vertices.clone().map(|_| AtomicBool::new(false)).collect();
    let bounds = vertices.clone().map(|_| AtomicU32::new(UNKNOWN)).collect();
    let shared =
        SearchState { assignment, rules, effort, bounds, is_tried: flags(), is_locked: flags() };
    for _ in 0..effort.rounds {
        if shared.search_from(shared.seeds(loads, random.bits()), loads) <= 0.0 {
            break;
        }
    }
}

impl SearchState<'_> {
    #[inline(always)]
    fn set_bound(&self, vertex: u32, bound: f32) {
        self.bounds[vertex as usize].store(bound.to_bits(), Relaxed);
    }

    /// Starts a round: looks at every unsettled vertex, and lists those that are worth a search.
    fn seeds(&self, loads: &Loads<'_>, salt: u64) -> Buffer<Seed> {
        let Self { assignment, .. } = self;
        let chunk = VERTICES_PER_TASK.max(loads.parts().len());
        let seeds = par::map_ranges(assignment.level.len(), chunk, |vertices| {
            let (mut ties, mut seeds) = (PartConnections::new(loads.parts()), Buffer::new());
            let mut pace = Pace::default();
            for flags in [&self.is_tried, &self.is_locked] {
                flags[vertices.clone()].iter().for_each(|flag| flag.store(false, Relaxed));
            }
            for vertex in vertices.start as u32..vertices.end as u32 {
                if assignment.mark(vertex) != BorderMark::Unsettled {
                    continue;
                }
                pace.step(assignment.level.span(vertex).len());
                let mut best = (f32::MIN, 0);
                let inside = ties.for_each(assignment, vertex, |part, gain| {
                    best = if gain > best.0 { (gain, part) } else { best };
                });
                self.set_bound(vertex, best.0.max(-inside));
                // A move that gains but finds no room is worth another look in the next round.
                let mark = if best.0 > 0.0 { BorderMark::Unsettled } else { BorderMark::Settled };
                assignment
                    .set_mark(vertex, if best.0 == f32::MIN { BorderMark::Inner } else { mark });
                if best.0 >= -self.effort.seed_loss * inside {
                    let class = u32::from(best.0 <= 0.0) + u32::from(best.0 < 0.0);
                    let order = class << 30 | (mix(salt ^ u64::from(vertex)) >> 34) as u32;
                    seeds.push(Seed { order, vertex, parts: [assignment.part(vertex), best.1] });
                }
            }
            seeds
        });
        seeds.concat()
    }

    /// Searches within the parts of `loads`, and returns the gain.
    fn search_from(&self, mut seeds: Buffer<Seed>, loads: &mut Loads<'_>) -> f64 {
        let mut gain = 0.0;
        if seeds.len() >= SEEDS_PER_TASK && loads.parts().len() > 2 {
            let (constraints, [low, high]) = (loads.constraints, halves_of(&loads.parts()));
            let mut groups = [Buffer::new(), Buffer::new(), Buffer::new()];
            for seed in seeds {
                let above = seed.parts.iter().filter(|&&part| part as usize >= high.start);
                groups[above.count()].push(seed);
            }
            let [below, across, above] = groups;
            let (first, second) = loads.items.split_at_mut(low.len() * constraints);
            let search = |seeds, first, items: &mut _| {
                self.search_from(seeds, &mut Loads { first, constraints, items })
            };
            let (first, second) =
                (|| search(below, low.start, first), || search(above, high.start, second));
            // The test for new neighbours reads the parts of other tasks' vertices.
            let gains = match self.rules.neighbours {
                None => par::join(first, second),
                Some(_) => ({ first }(), { second }()),
            };
            (gain, seeds) = (gains.0 + gains.1, across);
        }
        seeds.sort_unstable_by_key(|seed| (seed.order, seed.vertex));
        let mut search = GraphSearch {
            shared: self,
            ties: PartConnections::new(loads.parts()),
            rule_scratch: RuleScratch::default(),
            queue: BinaryHeap::new(),
            moves: Buffer::new(),
            old_bounds: Buffer::new(),
            pace: Pace::default(),
        };
        for seed in seeds {
            if !self.is_tried[seed.vertex as usize].load(Relaxed) {
                gain += f64::from(search.run(seed.vertex, loads));
            }
        }
        gain
    }
}

/// One task's searches.
struct GraphSearch<'a> {
    shared: &'a SearchState<'a>,
    ties: PartConnections,
    rule_scratch: RuleScratch,
    /// A key, of the bound and then the time of entry, and the vertex. An entry whose bound has changed
    /// since is passed over.
    queue: BinaryHeap<(u64, u32)>,
    /// The moves that found nothing better yet: each vertex, and the part it came from.
    moves: Buffer<(u32, u32)>,
    /// The bounds from before those moves.
    old_bounds: Buffer<(u32, f32)>,
    pace: Pace,
}

impl GraphSearch<'_> {
    /// The best move that leaves both parts within their bounds. Of equal gains, the part with the
    /// most room wins.
    #[inline(always)]
    fn best_move(&mut self, vertex: u32, loads: &Loads<'_>) -> Option<(f32, u32)> {
        let assignment = self.shared.assignment;
        let weights = assignment.level.weights(vertex);
        if !loads.can_give(assignment.part(vertex), weights) {
            return None;
        }
        self.pace.step(assignment.level.span(vertex).len());
        let room = |part| loads.of(part)[0].most - loads.of(part)[0].weight;
        let mut best: Option<(f32, u32)> = None;
        self.ties.for_each(assignment, vertex, |part, gain| {
            let is_better = |(most, other): (f32, u32)| {
                gain > most || (gain == most && room(part) > room(other))
            };
            if best.is_none_or(is_better) && loads.can_take(part, weights) {
                best = Some((gain, part));
            }
        });
        best
    }

    /// Keeps the best prefix of a run of moves, the longest if several tie, and returns its gain.
    fn run(&mut self, seed: u32, loads: &mut Loads<'_>) -> f32 {
        let SearchState { assignment, rules, effort, bounds, is_locked, is_tried } = self.shared;
        let (level, parts) = (assignment.level, loads.parts());
        let deepest = DEEPEST_LOSS * level.degree(seed);
        let bound_of = |vertex: u32| f32::from_bits(bounds[vertex as usize].load(Relaxed));
        let (mut saved, mut behind, mut clock, mut looks) = (0.0, 0.0, 0u32, 0);
        let mut enqueue = |queue: &mut _, vertex: u32, bound: f32| {
            clock = clock.wrapping_add(1);
            push_onto(queue, (u64::from(ordered_bits(bound)) << 32 | u64::from(clock), vertex));
        };
        enqueue(&mut self.queue, seed, bound_of(seed));
        while let Some((key, vertex)) = self.queue.pop() {
            let bound = bound_of(vertex);
            if (key >> 32) as u32 != ordered_bits(bound) || is_locked[vertex as usize].load(Relaxed)
            {
                continue;
            }
            looks += 1;
            if behind - bound > deepest || looks > LOOKS_PER_MOVE * effort.patience {
                break;
            }
            let Some((gain, to)) = self.best_move(vertex, loads) else { continue };
            if self.queue.peek().is_some_and(|next| (next.0 >> 32) as u32 > ordered_bits(gain)) {
                self.old_bounds.push((vertex, bound));
                self.shared.set_bound(vertex, gain);
                enqueue(&mut self.queue, vertex, gain);
                continue;
            }
            if behind - gain > deepest
                || (vertex == seed && gain < -effort.seed_loss * level.degree(seed))
            {
                break;
            }
            if !rules.allow(assignment, vertex, to, &mut self.rule_scratch) {
                continue;
            }
            let from = assignment.part(vertex);
            behind -= gain;
            if behind > 0.0 && self.moves.len() + 1 >= effort.patience {
                break;
            }
            assignment.shift(vertex, to, loads);
            self.moves.push((vertex, from));
            is_locked[vertex as usize].store(true, Relaxed);
            is_tried[vertex as usize].store(true, Relaxed);
            level.for_each_edge(vertex, |other, cost| {
                let part = assignment.part(other);
                if part == to || !parts.contains(&(part as usize)) {
                    return;
                }
                let known = bound_of(other);
                let old = if known.to_bits() == UNKNOWN { -level.degree(other) } else { known };
                let bound = old + if part == from { 2.0 * cost } else { cost };
                self.old_bounds.push((other, old));
                self.shared.set_bound(other, bound);
                if behind - bound <= deepest {
                    enqueue(&mut self.queue, other, bound);
                }
            });
            if behind <= 0.0 {
                (saved, behind, looks) = (saved - behind, 0.0, 0);
                self.moves.drain(..).for_each(|(vertex, _)| assignment.unsettle(vertex));
                self.old_bounds.clear();
            }
        }
        for (vertex, from) in self.moves.drain(..).rev() {
            assignment.shift(vertex, from, loads);
            is_locked[vertex as usize].store(false, Relaxed);
        }
        self.old_bounds.drain(..).rev().for_each(|(it, old)| self.shared.set_bound(it, old));
        self.queue.clear();
        saved
    }
}

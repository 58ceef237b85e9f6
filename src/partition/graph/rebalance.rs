//! Brings the parts of a graph within their bounds, from above and from below.
//!
//! The penalty of a partition is the sum, over parts and constraints, of the square of the distance
//! from the weight to its bounds, as a share of the target. A step is kept only if it lowers that.
//!
//! An excess is passed along a shortest path of the quotient graph to a part that has room, and a
//! shortfall is drawn along such a path. Each border on the way shifts by its cheapest moves, so parts
//! keep their shape. What paths cannot balance is left to single moves. The rounds are few, and
//! the searches for paths have a budget in proportion to the edges.

use std::collections::BinaryHeap;

use super::assignment::{Load, Loads, PartAssignment, PartConnections};
use super::contacts::{Contact, contacts_of};
use super::rules::{MoveRules, RuleScratch};
use crate::partition::heap::ordered_bits;
use crate::runtime::collections::{heap_of, push_onto};
use crate::runtime::{Buffer, Pace, buffer};
use crate::sparse::NONE;

/// The most times that the contacts are found afresh, and the most passes of single moves.
const ROUNDS: usize = 8;
/// Rounds stop once one leaves more than this share of the penalty.
const STALLED: f64 = 0.9;
/// The paths that may fail for one part in one round.
const FAILURES: usize = 4;
/// The edges that may be read to find the vertices that a move would cut off from a connected part.
const LARGEST_BRANCH: usize = 1024;

pub(super) struct Rebalancer<'a, 'l> {
    assignment: &'a PartAssignment<'a>,
    loads: &'a mut Loads<'l>,
    rules: &'a MoveRules,
    rule_scratch: RuleScratch,
    /// The moves on trial: each vertex, and the part it came from.
    moves: Buffer<(u32, u32)>,
    pace: Pace,
}

/// The quotient graph, and a breadth-first search on it.
struct QuotientSearch {
    contacts: Buffer<Buffer<Contact>>,
    /// For each contact, the least weight that can cross it: that of its lightest vertex. It becomes
    /// `i64::MAX`, which closes the contact, once a shift across it has failed.
    quanta: Buffer<Buffer<i64>>,
    /// For each part that was reached: the part before it, and the largest of those weights on the
    /// way, which is the least that the path can carry.
    reached: Buffer<(u32, i64)>,
    queue: Buffer<u32>,
}

/// The side on which a part is outside its bounds.
#[derive(Clone, Copy, PartialEq)]
enum Imbalance {
    Excess,
    Shortfall,
}

impl Imbalance {
    /// How much of the fault this load could absorb; negative if it has the fault itself.
    fn slack(self, load: &Load) -> i64 {
        if self == Self::Excess { load.most - load.weight } else { load.weight - load.least }
    }

    /// The giver and the taker, of a part and the next one on a path from the fault.
    fn ends(self, near: u32, far: u32) -> (u32, u32) {
        if self == Self::Excess { (near, far) } else { (far, near) }
    }
}

impl QuotientSearch {
    fn place(&self, (from, to): (u32, u32)) -> Option<usize> {
        self.contacts[from as usize].iter().position(|contact| contact.part == to)
    }

    /// The nearest part whose `slack` can absorb what the path to it can carry; of several, the one
    /// with the most.
    fn search(&mut self, origin: u32, fault: Imbalance, slack: impl Fn(u32) -> i64) -> Option<u32> {
        self.queue.drain(..).for_each(|part| self.reached[part as usize].0 = NONE);
        self.reached[origin as usize] = (origin, 1);
        self.queue.push(origin);
        let mut layer = 0..1;
        while !layer.is_empty() {
            for head in layer.clone() {
                let near = self.queue[head];
                for contact in &self.contacts[near as usize] {
                    let ends = fault.ends(near, contact.part);
                    if self.reached[contact.part as usize].0 == NONE
                        && let Some(place) = self.place(ends)
                        && let quantum = self.quanta[ends.0 as usize][place]
                        && quantum < i64::MAX
                    {
                        let quantum = quantum.max(self.reached[near as usize].1);
                        self.reached[contact.part as usize] = (near, quantum);
                        self.queue.push(contact.part);
                    }
                }
            }
            layer = layer.end..self.queue.len();
            let ends = self.queue[layer.clone()].iter().rev().copied();
            let open = ends.filter(|&end| slack(end) >= self.reached[end as usize].1);
            if let Some(end) = open.max_by_key(|&end| slack(end)) {
                return Some(end);
            }
        }
        None
    }
}

/// For each constraint, the parts that are below their targets, the lightest last.
struct LightestParts(Buffer<Buffer<u32>>);

impl LightestParts {
    /// Empty, unless `is_wanted`.
    fn new(loads: &Loads<'_>, is_wanted: bool) -> Self {
        let list = |constraint: usize| {
            let mut parts: Buffer<u32> = loads.parts().map(|part| part as u32).collect();
            parts.sort_unstable_by_key(|&part| {
                let load = &loads.of(part)[constraint];
                (load.target - load.weight, part)
            });
            parts
        };
        Self((0..loads.constraints).filter(|_| is_wanted).map(list).collect())
    }

    fn drop_filled(&mut self, loads: &Loads<'_>) {
        for (constraint, parts) in self.0.iter_mut().enumerate() {
            let is_filled = |part: &mut u32| {
                let load = &loads.of(*part)[constraint];
                load.weight >= load.target
            };
            while parts.len() > 1 && parts.pop_if(is_filled).is_some() {}
        }
    }

    fn parts(&self) -> impl Iterator<Item = u32> {
        self.0.iter().filter_map(|parts| parts.last().copied())
    }
}

impl<'a, 'l> Rebalancer<'a, 'l> {
    pub(super) fn new(
        assignment: &'a PartAssignment<'a>,
        loads: &'a mut Loads<'l>,
        rules: &'a MoveRules,
    ) -> Self {
        let (rule_scratch, moves, pace) = Default::default();
        Self { assignment, loads, rules, rule_scratch, moves, pace }
    }

    fn penalty(&self) -> f64 {
        self.loads.parts().map(|part| self.loads.penalty(part as u32)).sum()
    }

    /// Repeats a step while there is a fault and the step makes headway.
    fn repeat(&mut self, mut step: impl FnMut(&mut Self)) {
        for _ in 0..ROUNDS {
            let before = self.penalty();
            if before == 0.0 {
                return;
            }
            step(self);
            if self.penalty() > STALLED * before {
                return;
            }
        }
    }

    /// Moves vertices to parts that they touch, and if `may_jump` and need be, to any.
    pub(super) fn run(&mut self, may_jump: bool) {
        self.repeat(|this| (0..this.loads.constraints).for_each(|it| this.follow_paths(it)));
        self.repeat(|this| this.move_singly(false));
        if may_jump {
            self.repeat(|this| this.move_singly(true));
        }
    }

    fn follow_paths(&mut self, constraint: usize) {
        let (level, parts) = (self.assignment.level, self.loads.parts().len());
        if (0..parts as u32).all(|part| self.loads.of(part)[constraint].violation(0) == 0.0) {
            return;
        }
        let contacts = contacts_of(self.assignment, parts);
        let quantum = |contact: &Contact| {
            let weights =
                contact.vertices.iter().map(|&it| i64::from(level.weights(it)[constraint]));
            weights.filter(|&weight| weight > 0).min().unwrap_or(i64::MAX)
        };
        let quanta = contacts.iter().map(|list| list.iter().map(quantum).collect()).collect();
        let mut paths = QuotientSearch {
            contacts,
            quanta,
            reached: buffer![(NONE, 0); parts],
            queue: Buffer::new(),
        };
        // A search that finds nothing has been through a whole component, so few may.
        let mut searched = 0;
        for fault in [Imbalance::Excess, Imbalance::Shortfall] {
            for origin in 0..parts as u32 {
                let mut failures = 0;
                while fault.slack(&self.loads.of(origin)[constraint]) < 0
                    && failures < FAILURES
                    && searched < ROUNDS * level.work()
                {
                    let slack = |part| fault.slack(&self.loads.of(part)[constraint]);
                    let end = paths.search(origin, fault, slack);
                    searched += paths.queue.len();
                    self.pace.step(paths.queue.len());
                    let Some(end) = end else { break };
                    failures += usize::from(!self.follow(&mut paths, end, fault, constraint));
                }
            }
        }
    }

    /// Shifts the borders along the path that leads to `end`, from that end on, so that each shift
    /// makes the slack for the next. If that does not help, it takes them back and closes a contact.
    fn follow(
        &mut self,
        paths: &mut QuotientSearch,
        end: u32,
        fault: Imbalance,
        constraint: usize,
    ) -> bool {
        let before = |&part: &u32| Some(paths.reached[part as usize].0).filter(|&it| it != part);
        let path: Buffer<u32> = std::iter::successors(Some(end), before).collect();
        let penalty = |loads: &Loads<'_>| path.iter().map(|&it| loads.penalty(it)).sum::<f64>();
        let slack = |loads: &Loads<'_>, part| fault.slack(&loads.of(part)[constraint]);
        let old_penalty = penalty(self.loads);
        let needed = (-slack(self.loads, path[path.len() - 1])).max(paths.reached[end as usize].1);
        let mut last = None;
        for pair in path.windows(2) {
            let (most, ends) = (slack(self.loads, pair[0]), fault.ends(pair[1], pair[0]));
            let Some(place) = paths.place(ends).filter(|_| most > 0) else { break };
            last = Some((ends.0 as usize, place));
            let vertices = &mut paths.contacts[ends.0 as usize][place].vertices;
            if !self.shift_border(vertices, ends, constraint, needed.min(most), most) {
                break;
            }
        }
        let is_better = penalty(self.loads) < old_penalty;
        self.conclude(is_better);
        if let (false, Some((from, place))) = (is_better, last) {
            paths.quanta[from][place] = i64::MAX;
        }
        is_better
    }

    /// Keeps the moves on trial, or takes them back.
    fn conclude(&mut self, keeps: bool) {
        for (vertex, from) in self.moves.drain(..).rev() {
            if keeps {
                self.assignment.unsettle(vertex);
            } else {
                self.assignment.shift(vertex, from, self.loads);
            }
        }
    }

    /// Moves a vertex on trial with all that it would cut off, if the rules allow that and those
    /// weigh at most `most` under the constraint. Returns their weight.
    fn try_move(&mut self, vertex: u32, to: u32, constraint: usize, most: i64) -> Option<i64> {
        let Self { assignment, rules, rule_scratch, .. } = self;
        let weight = |&vertex: &u32| i64::from(assignment.level.weights(vertex)[constraint]);
        if weight(&vertex) > most
            || !rules.find_hanging(assignment, vertex, LARGEST_BRANCH, rule_scratch)
        {
            return None;
        }
        let group = || rule_scratch.hanging.iter().chain([&vertex]);
        let sum = group().map(weight).sum();
        if sum > most || !group().all(|&it| rules.keep_neighbours(assignment, it, to)) {
            return None;
        }
        for &member in group() {
            self.moves.push((member, assignment.part(member)));
            assignment.shift(member, to, self.loads);
        }
        Some(sum)
    }

    /// Moves a weight of `wanted`, or up to `most`, across a border. False if it can move none.
    fn shift_border(
        &mut self,
        border: &mut Buffer<u32>,
        (from, to): (u32, u32),
        constraint: usize,
        wanted: i64,
        most: i64,
    ) -> bool {
        let (assignment, mut moved) = (self.assignment, 0);
        // Vertices that would unbalance another constraint come last. Of equal gains the oldest entry
        // comes first, so that the border advances layer by layer.
        let key = |loads: &Loads<'_>, vertex: u32| {
            let (gain, touches) =
                (assignment.part(vertex) == from).then(|| assignment.gain(vertex, to))?;
            let weights = assignment.level.weights(vertex).iter().enumerate();
            let is_harmless = weights.filter(|it| it.0 != constraint).all(|(other, &weight)| {
                let [giver, taker] = [from, to].map(|part| &loads.of(part)[other]);
                let weight = i64::from(weight);
                giver.violation(-weight) + taker.violation(weight)
                    <= giver.violation(0) + taker.violation(0)
            });
            touches.then_some((is_harmless, ordered_bits(gain)))
        };
        border.sort_unstable();
        border.dedup();
        self.pace.step(border.len());
        let entries = border.iter().enumerate();
        let mut queue = heap_of(entries.filter_map(|(at, &it)| Some((key(self.loads, it)?, !at))));
        while let Some((promised, at)) = queue.pop().filter(|_| moved < wanted) {
            let vertex = border[!at];
            self.pace.step(assignment.level.span(vertex).len());
            match key(self.loads, vertex) {
                Some(now) if now < promised => push_onto(&mut queue, (now, at)),
                Some(_) if promised.0 || assignment.level.weights(vertex)[constraint] > 0 => {
                    let Some(weight) = self.try_move(vertex, to, constraint, most - moved) else {
                        continue;
                    };
                    moved += weight;
                    for &other in assignment.level.graph.neighbours(vertex as usize) {
                        if let Some(key) = key(self.loads, other) {
                            push_onto(&mut queue, (key, !border.len()));
                            border.push(other);
                        }
                    }
                }
                _ => {}
            }
        }
        moved > 0
    }

    /// One pass of the moves that lower the penalty, those first that cost the least. With `jumps`, a
    /// vertex may also go to the lightest parts; with unit weights, no part then stays too heavy.
    fn move_singly(&mut self, jumps: bool) {
        let (assignment, parts) = (self.assignment, self.loads.parts());
        let level = assignment.level;
        let mut lightest = LightestParts::new(self.loads, jumps);
        let mut ties = PartConnections::new(parts);
        let mut best_move = |loads: &Loads<'_>, lightest: &LightestParts, vertex: u32| {
            let (own, weights) = (assignment.part(vertex), level.weights(vertex));
            let change = |part: u32, sign: i64| -> f64 {
                let each = loads.of(part).iter().zip(weights);
                let squares =
                    each.map(|(load, &it)| [sign * i64::from(it), 0].map(|it| load.violation(it)));
                squares.map(|[after, before]| after * after - before * before).sum()
            };
            let (relief, mut best) = (change(own, -1), None);
            let mut offer = |part: u32, gain: f32| {
                if part != own && relief + change(part, 1) < 0.0 {
                    best = best.max(Some((ordered_bits(gain), part)));
                }
            };
            let inside = ties.for_each(assignment, vertex, &mut offer);
            // A part that is only somewhat light is not worth a second piece.
            let is_starved = |&part: &u32| loads.of(part).iter().any(|it| 2 * it.weight < it.least);
            for part in
                lightest.parts().filter(|it| relief < 0.0 || inside == 0.0 || is_starved(it))
            {
                offer(part, -inside);
            }
            best
        };
        let mut queue = BinaryHeap::new();
        let has_fault: Buffer<bool> =
            self.loads.parts().map(|it| self.loads.penalty(it as u32) > 0.0).collect();
        let is_any_short = self.loads.items.iter().any(|load| load.weight < load.least);
        let candidates: Buffer<u32> =
            if jumps { (0..level.len() as u32).collect() } else { assignment.border().collect() };
        for vertex in candidates {
            self.pace.step(level.span(vertex).len());
            if (is_any_short || has_fault[assignment.part(vertex) as usize])
                && let Some((gain, _)) = best_move(self.loads, &lightest, vertex)
            {
                push_onto(&mut queue, (gain, vertex));
            }
        }
        let mut has_moved = buffer![false; level.len()];
        while let Some((promised, vertex)) = queue.pop() {
            self.pace.step(level.span(vertex).len());
            lightest.drop_filled(self.loads);
            let Some((gain, to)) = best_move(self.loads, &lightest, vertex) else { continue };
            if gain < promised {
                push_onto(&mut queue, (gain, vertex));
                continue;
            }
            let from = assignment.part(vertex);
            let penalty = |loads: &Loads<'_>| loads.penalty(from) + loads.penalty(to);
            let before = penalty(self.loads);
            let is_better = !has_moved[vertex as usize]
                && self.try_move(vertex, to, 0, i64::MAX).is_some()
                && penalty(self.loads) < before;
            self.conclude(is_better);
            has_moved[vertex as usize] |= is_better;
            for &other in level.graph.neighbours(vertex as usize).iter().filter(|_| is_better) {
                self.pace.step(level.span(other).len());
                if level.span(other).len() <= LARGEST_BRANCH
                    && let Some((gain, _)) = best_move(self.loads, &lightest, other)
                {
                    push_onto(&mut queue, (gain, other));
                }
            }
        }
    }
}

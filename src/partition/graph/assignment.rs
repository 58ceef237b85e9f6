//! A partition of one level of a graph while it is being improved, with the weights of its parts.
//!
//! The part of a vertex is an atomic, so that tasks which own disjoint sets of parts can move their own
//! vertices at the same time. A task asks of any other vertex only whether it is in one of the task's
//! parts. No other task can change that answer, so the result does not depend on the timing.

use std::sync::atomic::{AtomicU8, AtomicU32, Ordering::Relaxed};

use super::level::GraphLevel;
use crate::coarsen::Merging;
use crate::runtime::{Buffer, buffer, par};

/// The weight of one part under one constraint, its target, and the bounds on either side.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Load {
    pub(super) weight: i64,
    pub(super) least: i64,
    pub(super) target: i64,
    pub(super) most: i64,
}

impl Load {
    /// How far the weight would be outside its bounds after this change, as a share of the target.
    #[inline]
    pub(super) fn violation(&self, change: i64) -> f64 {
        let weight = self.weight + change;
        (weight - self.most).max(self.least - weight).max(0) as f64 / self.target.max(1) as f64
    }
}

/// The loads of consecutive parts.
pub(super) struct Loads<'a> {
    pub(super) first: usize,
    pub(super) constraints: usize,
    pub(super) items: &'a mut [Load],
}

impl Loads<'_> {
    #[inline(always)]
    pub(super) fn parts(&self) -> std::ops::Range<usize> {
        self.first..self.first + self.items.len() / self.constraints
    }

    #[inline(always)]
    pub(super) fn of(&self, part: u32) -> &[Load] {
        &self.items[(part as usize - self.first) * self.constraints..][..self.constraints]
    }

    #[inline(always)]
    pub(super) fn can_take(&self, part: u32, weights: &[u32]) -> bool {
        let fits = |(load, &it): (&Load, &u32)| it == 0 || load.weight + i64::from(it) <= load.most;
        self.of(part).iter().zip(weights).all(fits)
    }

    #[inline(always)]
    pub(super) fn can_give(&self, part: u32, weights: &[u32]) -> bool {
        let stays =
            |(load, &it): (&Load, &u32)| it == 0 || load.weight - i64::from(it) >= load.least;
        self.of(part).iter().zip(weights).all(stays)
    }

    #[inline(always)]
    pub(super) fn transfer(&mut self, weights: &[u32], from: u32, to: u32) {
        let [from, to] = [from, to].map(|part| (part as usize - self.first) * self.constraints);
        for (constraint, &weight) in weights.iter().enumerate() {
            self.items[from + constraint].weight -= i64::from(weight);
            self.items[to + constraint].weight += i64::from(weight);
        }
    }

    /// The sum of the squares of a part's violations. Spreading an excess lowers it too.
    pub(super) fn penalty(&self, part: u32) -> f64 {
        self.of(part).iter().map(|load| load.violation(0) * load.violation(0)).sum()
    }

    pub(super) fn are_within_bounds(&self) -> bool {
        self.items.iter().all(|load| (load.least..=load.most).contains(&load.weight))
    }
}

/// What is known of a vertex's surroundings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BorderMark {
    /// All of its neighbours are in its part.
    Inner,
    /// It may be on a border, and has been looked at since anything near it moved.
    Settled,
    /// It may be on a border, and has not.
    Unsettled,
}

pub(super) struct PartAssignment<'a> {
    pub(super) level: &'a GraphLevel,
    parts: Buffer<AtomicU32>,
    marks: Buffer<AtomicU8>,
}

impl<'a> PartAssignment<'a> {
    pub(super) fn new(level: &'a GraphLevel, part_of: &[u32]) -> Self {
        let marks = part_of.iter().map(|_| AtomicU8::new(BorderMark::Unsettled as u8)).collect();
        Self { level, parts: part_of.iter().map(|&part| AtomicU32::new(part)).collect(), marks }
    }

    /// The same partition on the next finer level.
    pub(super) fn projected<'f>(
        &self,
        fine: &'f GraphLevel,
        merging: &Merging,
    ) -> PartAssignment<'f> {
        let coarse = || merging.coarse_of.iter().copied();
        let mark = |it| {
            if self.mark(it) == BorderMark::Inner {
                BorderMark::Inner
            } else {
                BorderMark::Unsettled
            }
        };
        let (parts, marks) = par::join(
            || coarse().map(|it| AtomicU32::new(self.part(it))).collect(),
            || coarse().map(|it| AtomicU8::new(mark(it) as u8)).collect(),
        );
        PartAssignment { level: fine, parts, marks }
    }

    #[inline(always)]
    pub(super) fn part(&self, vertex: u32) -> u32 {
        self.parts[vertex as usize].load(Relaxed)
    }

    pub(super) fn part_of(&self) -> Buffer<u32> {
        self.parts.iter().map(|part| part.load(Relaxed)).collect()
    }

    #[inline(always)]
    pub(super) fn mark(&self, vertex: u32) -> BorderMark {
        match self.marks[vertex as usize].load(Relaxed) {
            0 => BorderMark::Inner,
            1 => BorderMark::Settled,
            _ => BorderMark::Unsettled,
        }
    }

    #[inline(always)]
    pub(super) fn set_mark(&self, vertex: u32, mark: BorderMark) {
        self.marks[vertex as usize].store(mark as u8, Relaxed);
    }

    /// The vertices that may be on a border.
    pub(super) fn border(&self) -> impl Iterator<Item = u32> {
        (0..self.level.len() as u32).filter(|&vertex| self.mark(vertex) != BorderMark::Inner)
    }

    /// Moves a vertex on trial. If the move stays, [`Self::unsettle`] must follow.
    #[inline(always)]
    pub(super) fn shift(&self, vertex: u32, to: u32, loads: &mut Loads<'_>) {
        loads.transfer(self.level.weights(vertex), self.part(vertex), to);
        self.parts[vertex as usize].store(to, Relaxed);
    }

    /// Marks a vertex that has moved, and its neighbours, to be looked at again.
    #[inline(always)]
    pub(super) fn unsettle(&self, vertex: u32) {
        self.set_mark(vertex, BorderMark::Unsettled);
        let others = self.level.graph.neighbours(vertex as usize);
        others.iter().for_each(|&other| self.set_mark(other, BorderMark::Unsettled));
    }

    /// Makes a move that stays.
    pub(super) fn transfer(&self, vertex: u32, to: u32, loads: &mut Loads<'_>) {
        self.shift(vertex, to, loads);
        self.unsettle(vertex);
    }

    /// How much the cut falls if a vertex moves to this part, and whether it touches that part.
    pub(super) fn gain(&self, vertex: u32, to: u32) -> (f32, bool) {
        let (own, mut inside, mut tie) = (self.part(vertex), 0.0, 0.0);
        self.level.for_each_edge(vertex, |other, cost| {
            let part = self.part(other);
            inside += if part == own { cost } else { 0.0 };
            tie += if part == to { cost } else { 0.0 };
        });
        (tie - inside, tie > 0.0)
    }

    /// Whether the weights in `loads` are those of the parts, and no vertex marked as inner lies on a
    /// border. Refinement, balancing and the cut that is reported all rely on both.
    pub(super) fn matches_recount(&self, loads: &Loads<'_>) -> bool {
        let is_inner = |vertex: u32| {
            let others = self.level.graph.neighbours(vertex as usize);
            others.iter().all(|&other| self.part(other) == self.part(vertex))
        };
        let fresh = self.weighed(loads.parts().len());
        fresh.iter().zip(loads.items.iter()).all(|(fresh, kept)| fresh.weight == kept.weight)
            && (0..self.level.len() as u32)
                .all(|it| self.mark(it) != BorderMark::Inner || is_inner(it))
    }

    /// The weight of each part in turn under each constraint, without bounds.
    pub(super) fn weighed(&self, parts: usize) -> Buffer<Load> {
        let constraints = self.level.constraints;
        let mut loads = buffer![Load::default(); parts * constraints];
        for vertex in 0..self.level.len() as u32 {
            let own = loads[self.part(vertex) as usize * constraints..].iter_mut();
            own.zip(self.level.weights(vertex))
                .for_each(|(load, &it)| load.weight += i64::from(it));
        }
        loads
    }

    pub(super) fn cut(&self) -> f64 {
        let outside = |vertex| self.level.degree(vertex) + self.gain(vertex, u32::MAX).0;
        self.border().map(|vertex| f64::from(outside(vertex))).sum::<f64>() / 2.0
    }
}

/// Scratch for the cost of a vertex's edges into each part of a range.
pub(super) struct PartConnections {
    first: u32,
    /// The last item takes all parts outside the range.
    sums: Buffer<f32>,
    seen: Buffer<u32>,
}

impl PartConnections {
    pub(super) fn new(parts: std::ops::Range<usize>) -> Self {
        let (sums, seen) = (buffer![0.0; parts.len() + 1], buffer![0; parts.len() + 2]);
        Self { first: parts.start as u32, sums, seen }
    }

    /// Shows `visit` each other part of the range that the vertex touches, with the gain of moving
    /// there. Returns the cost of its edges within its own part.
    #[inline(always)]
    pub(super) fn for_each(
        &mut self,
        assignment: &PartAssignment<'_>,
        vertex: u32,
        mut visit: impl FnMut(u32, f32),
    ) -> f32 {
        let (sums, seen) = (&mut self.sums[..], &mut self.seen[..]);
        let (own, outside) = (assignment.part(vertex), sums.len() as u32 - 1);
        let (mut inside, mut count) = (0.0, 0);
        assignment.level.for_each_edge(vertex, |other, cost| {
            let part = assignment.part(other);
            if part == own {
                inside += cost;
            } else {
                let place = part.wrapping_sub(self.first).min(outside);
                seen[count] = place;
                count += usize::from(sums[place as usize].to_bits() == 0);
                sums[place as usize] += cost;
            }
        });
        for &place in &seen[..count] {
            let tie = std::mem::take(&mut sums[place as usize]);
            if place != outside {
                visit(place + self.first, tie - inside);
            }
        }
        inside
    }
}

//! Fiduccia-Mattheyses passes on a bisection of a graph, under one or more balance constraints.
//!
//! The gain of a vertex is the cost of its edges to the other half less that of its edges within
//! its own. A pass moves each vertex at most once, the best gain first, and then goes back to the
//! best state that it saw. While a half is too heavy, the next vertex comes from that half, and
//! from those that weigh most under the constraint at fault (Karypis and Kumar, "Multilevel
//! Algorithms for Multi-Constraint Graph Partitioning"). A pass costs O(n), plus O(log n) for each
//! edge of a vertex that it moves.

use super::level::GraphLevel;
use crate::partition::halving::OVERSHOOT;
use crate::partition::heap::Heap;
use crate::runtime::{Buffer, Pace, buffer};

/// Constraints beyond this many share their queues with the first ones.
const MOST_QUEUES: usize = 8;

/// How good a bisection is. Lower is better, field by field.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct EdgeCutScore {
    /// How far the halves are past their limits, in shares of the total weights.
    pub(super) overload: f64,
    pub(super) cut: f64,
    /// The largest such excess, which is negative while there is room.
    fullness: f64,
}

pub(super) struct GraphBisection<'a> {
    level: &'a GraphLevel,
    /// The limit of the first half under each constraint, and then that of the second.
    limits: Buffer<i64>,
    /// The weights less the limits.
    excess: Buffer<i64>,
    /// One over the total weight of each constraint.
    scales: Buffer<f64>,
    degrees: Buffer<f32>,
    /// Whether each vertex is in the second half.
    pub(super) sides: Buffer<bool>,
    gains: Buffer<f32>,
    cut: f64,
    /// A queue for each half and class. A vertex's class is its heaviest constraint.
    queues: Buffer<Heap>,
    classes: Buffer<u8>,
    is_locked: Buffer<bool>,
    moves: Buffer<u32>,
    pace: Pace,
}

impl<'a> GraphBisection<'a> {
    pub(super) fn new(level: &'a GraphLevel, totals: &[u64], limits: Buffer<i64>) -> Self {
        let scales: Buffer<f64> = totals.iter().map(|&total| 1.0 / total.max(1) as f64).collect();
        let class = |vertex| {
            let shares = level.weights(vertex).iter().zip(&scales).map(|(&w, s)| f64::from(w) * s);
            let heaviest = shares.enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
            heaviest.map_or(0, |it| it.0 % MOST_QUEUES) as u8
        };
        let (len, vertices) = (level.len(), 0..level.len() as u32);
        let queues = 2 * level.constraints.min(MOST_QUEUES);
        Self {
            level,
            excess: limits.clone(),
            limits,
            degrees: vertices.clone().map(|vertex| level.degree(vertex)).collect(),
            classes: if queues > 2 { vertices.map(class).collect() } else { buffer![0; len] },
            scales,
            sides: Buffer::new(),
            gains: buffer![0.0; len],
            cut: 0.0,
            queues: (0..queues).map(|_| Heap::new(len)).collect(),
            is_locked: buffer![false; len],
            moves: Buffer::new(),
            pace: Pace::default(),
        }
    }

    /// Starts from these sides, brings the halves within their limits if it can, and lowers the cut.
    /// A pass ends after `patience` moves that find nothing better.
    pub(super) fn refine(
        &mut self,
        sides: Buffer<bool>,
        passes: usize,
        patience: usize,
    ) -> EdgeCutScore {
        self.excess.iter_mut().zip(&self.limits).for_each(|(excess, limit)| *excess = -limit);
        self.cut = 0.0;
        for (vertex, &side) in (0..).zip(&sides) {
            self.pace.step(self.level.span(vertex).len());
            let outside = external_degree(self.level, &sides, vertex);
            self.gains[vertex as usize] = 2.0 * outside - self.degrees[vertex as usize];
            self.cut += f64::from(outside) / 2.0;
            self.add_weight(vertex, side, 1);
        }
        self.sides = sides;
        let mut best = self.score().0;
        for _ in 0..passes {
            let before = std::mem::replace(&mut best, self.pass(patience));
            if (best.overload, best.cut) >= (before.overload, before.cut) {
                break;
            }
        }
        debug_assert!(self.gains_match_recount(passes));
        best
    }

    /// Whether the gains equal fresh ones, but for rounding. A pass updates a gain at most twice for
    /// each edge, and the two counts each add once for each.
    fn gains_match_recount(&self, passes: usize) -> bool {
        (0..).zip(self.gains.iter().zip(&self.degrees)).all(|(vertex, (gain, degree))| {
            let roundings = (2 * passes + 4) * self.level.span(vertex).len();
            let fresh = 2.0 * external_degree(self.level, &self.sides, vertex) - degree;
            (gain - fresh).abs() <= roundings as f32 * f32::EPSILON * degree
        })
    }

    #[inline(always)]
    fn add_weight(&mut self, vertex: u32, side: bool, sign: i64) {
        let own = self.excess[usize::from(side) * self.level.constraints..].iter_mut();
        own.zip(self.level.weights(vertex)).for_each(|(sum, &it)| *sum += sign * i64::from(it));
    }

    /// The score, and the queue of the half and the constraint that are fullest.
    #[inline(always)]
    fn score(&self) -> (EdgeCutScore, usize) {
        let (mut overload, mut fullness, mut fullest) = (0.0, f64::MIN, 0);
        for (constraint, scale) in self.scales.iter().enumerate() {
            for half in 0..2 {
                let excess = self.excess[half * self.scales.len() + constraint] as f64 * scale;
                overload += if excess > 0.0 { excess } else { 0.0 };
                if excess > fullness {
                    (fullness, fullest) = (excess, 2 * (constraint % MOST_QUEUES) + half);
                }
            }
        }
        (EdgeCutScore { overload, cut: self.cut, fullness }, fullest)
    }

    #[inline(always)]
    fn enqueue(&mut self, vertex: u32) {
        let at = vertex as usize;
        let queue = 2 * usize::from(self.classes[at]) + usize::from(self.sides[at]);
        self.queues[queue].set(vertex, self.gains[at]);
    }

    /// The queue with the best move, of those of one half if that is too heavy.
    #[inline(always)]
    fn next_queue(&self, score: EdgeCutScore, fullest: usize) -> Option<usize> {
        let gain = |queue: usize| self.queues[queue].top().map(|top| self.gains[top as usize]);
        let is_heavy = score.overload > 0.0;
        let mut best = gain(fullest).map(|gain| (gain, fullest));
        if !is_heavy || best.is_none() {
            for queue in (0..self.queues.len()).filter(|it| !is_heavy || it % 2 == fullest % 2) {
                if gain(queue) > best.map(|it| it.0) {
                    best = gain(queue).map(|gain| (gain, queue));
                }
            }
        }
        best.map(|it| it.1)
    }

    fn pass(&mut self, patience: usize) -> EdgeCutScore {
        let (mut score, mut fullest) = self.score();
        for vertex in 0..self.sides.len() {
            if self.gains[vertex] > -self.degrees[vertex] || self.degrees[vertex] == 0.0 {
                self.enqueue(vertex as u32);
            }
        }
        let overshoot = f64::from(OVERSHOOT) * self.scales.len() as f64 / self.sides.len() as f64;
        let (mut best, mut kept, mut unseen) = (score, 0, 0..self.sides.len() as u32);
        while self.moves.len() - kept < patience {
            let next = self.next_queue(score, fullest).and_then(|queue| self.queues[queue].pop());
            // A half that is too heavy and has no border left gives up any vertex.
            let is_spare = |&vertex: &u32| {
                let at = vertex as usize;
                !self.is_locked[at] && usize::from(self.sides[at]) == fullest % 2
            };
            let Some(vertex) =
                next.or_else(|| (score.overload > 0.0).then(|| unseen.find(is_spare))?)
            else {
                break;
            };
            let side = self.sides[vertex as usize];
            self.is_locked[vertex as usize] = true;
            self.cross(vertex, side);
            let (after, fullest_after) = self.score();
            if after.overload > overshoot && after.overload > score.overload {
                self.cross(vertex, !side);
                continue;
            }
            self.flip::<true>(vertex);
            self.moves.push(vertex);
            (score, fullest) = (EdgeCutScore { cut: self.cut, ..after }, fullest_after);
            if score < best {
                (best, kept) = (score, self.moves.len());
            }
        }
        for place in (kept..self.moves.len()).rev() {
            let vertex = self.moves[place];
            self.cross(vertex, self.sides[vertex as usize]);
            self.flip::<false>(vertex);
        }
        self.moves.clear();
        self.is_locked.fill(false);
        self.queues.iter_mut().for_each(Heap::clear);
        best
    }

    /// Moves a vertex's weight from this side to the other.
    #[inline(always)]
    fn cross(&mut self, vertex: u32, from: bool) {
        self.add_weight(vertex, from, -1);
        self.add_weight(vertex, !from, 1);
    }

    /// Moves a vertex's edges to the other side.
    #[inline(always)]
    fn flip<const REQUEUES: bool>(&mut self, vertex: u32) {
        let (at, level) = (vertex as usize, self.level);
        let from = self.sides[at];
        self.pace.step(level.span(vertex).len());
        self.cut -= f64::from(self.gains[at]);
        (self.sides[at], self.gains[at]) = (!from, -self.gains[at]);
        level.for_each_edge(vertex, |other, cost| {
            let rise = if self.sides[other as usize] == from { 2.0 } else { -2.0 };
            self.gains[other as usize] += rise * cost;
            if REQUEUES && !self.is_locked[other as usize] {
                self.enqueue(other);
            }
        });
    }
}

/// The cost of a vertex's edges to the other half.
#[inline(always)]
fn external_degree(level: &GraphLevel, sides: &[bool], vertex: u32) -> f32 {
    let (side, mut sum) = (sides[vertex as usize], 0.0);
    level.for_each_edge(vertex, |other, cost| {
        sum += if sides[other as usize] != side { cost } else { 0.0 };
    });
    sum
}

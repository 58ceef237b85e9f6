//! Descent on the energy of one level (the paper's Algorithm 3):
//!
//! f = 1/2 sum_j c_j sum_{i in e_j} |x_i - z_j|^2 + beta/2 sum_{i != k} w_i w_k / |x_i - x_k|^2.
//!
//! Beta only scales the minimum. Each step takes the value at which the layout's present size is the
//! best one, so no steps are spent on growing or shrinking.

use super::charge_tree::{Bounds, ChargeTree};
use super::{LayoutSettings, Level};
use crate::error::Result;
use crate::kernels::charges::{Charges, repel};
use crate::kernels::points::{Step, advance};
use crate::kernels::{Path, Point, dot};
use crate::runtime::{Context, par};

/// Up to this many points, all pairs cost less than the charge tree.
const ALL_PAIRS: usize = 1000;
/// The share of the way to its balance of forces that a vertex goes. Nearer 1, bipartite graphs ring.
const RATE: f32 = 0.6;
/// The softening of the repulsion, in squared spring lengths. It keeps close pairs from flying apart.
const SOFTENING: f32 = 0.2;
/// The first step's reach, in the spacing that the points would have if they filled their box.
const REACH: f32 = 1.0;

/// Improves a connected level's points, and leaves them centred, with springs about one unit long.
pub(super) fn descend(
    level: &impl Level,
    points: &mut [Point],
    settings: &LayoutSettings,
    context: &Context,
) -> Result<()> {
    let mut forces = Forces::new(level);
    let mut moves = vec![Point::ZERO; points.len()];
    let mut limit = REACH * spacing(points);
    let steps = if points.len() <= ALL_PAIRS { settings.coarse_steps } else { settings.steps };
    let mut length = 1.0;
    for _ in 0..steps {
        context.check()?;
        let tension = forces.pull(level, points);
        length = forces.spring_length(tension);
        let pressure = forces.push(points, crate::knob!("SOFT", SOFTENING) * length * length);
        let beta = if pressure > 0.0 { (tension / pressure) as f32 } else { 0.0 };
        let step = Step {
            beta,
            rate: RATE,
            momentum: settings.momentum,
            limit: limit.min(crate::knob!("LIM", 0.6) * length),
        };
        let chunks =
            points.chunks_mut(par::ROWS_PER_TASK).zip(moves.chunks_mut(par::ROWS_PER_TASK));
        par::map(
            par::ranges(forces.anchors.len(), par::ROWS_PER_TASK).zip(chunks).collect(),
            |(range, (points, moves))| {
                advance(
                    Path::chosen(),
                    step,
                    &forces.anchors[range.clone()],
                    &forces.pushes[range],
                    moves,
                    points,
                );
            },
        );
        limit *= settings.cooling;
    }
    let centre = Bounds::of(points).centre();
    points.iter_mut().for_each(|point| *point = (*point - centre) / length);
    Ok(())
}

/// The fourth root of the bounding box's volume for each point. A flat box counts as a thin one.
fn spacing(points: &[Point]) -> f32 {
    let bounds = Bounds::of(points);
    let thinnest = (bounds.longest_side() / 16.0).max(f32::EPSILON);
    let volume: f64 =
        bounds.sides().to_array().iter().map(|side| f64::from(side.max(thinnest))).product();
    (volume / points.len() as f64).sqrt().sqrt() as f32
}

/// The gradient at vertex `v` is `stiffness[v] * (x - anchors[v] - beta * pushes[v])`.
struct Forces {
    /// Weights as shares of their mean, which keeps every product far from overflow.
    charges: Vec<f32>,
    stiffness: Vec<f32>,
    total_stiffness: f64,
    anchors: Vec<Point>,
    pushes: Vec<Point>,
}

impl Forces {
    fn new(level: &impl Level) -> Self {
        let weights = level.weights().iter().map(|&weight| f64::from(weight.max(1)));
        let mean = weights.clone().sum::<f64>() / weights.len() as f64;
        let charges: Vec<f32> = weights.map(|weight| (weight / mean) as f32).collect();
        let stiffness: Vec<f32> = level.stiffness().into_iter().map(|k| k.max(1e-6)).collect();
        let total_stiffness = stiffness.iter().map(|&k| f64::from(k)).sum();
        let zeros = vec![Point::ZERO; charges.len()];
        Self { charges, stiffness, total_stiffness, anchors: zeros.clone(), pushes: zeros }
    }

    /// Finds the anchors, and returns twice the springs' energy.
    fn pull(&mut self, level: &impl Level, points: &[Point]) -> f64 {
        level.anchors(points, &mut self.anchors);
        self.virial(points, |vertex| points[vertex] - self.anchors[vertex])
    }

    /// The root-mean-square length of a spring.
    fn spring_length(&self, tension: f64) -> f32 {
        ((2.0 * tension / self.total_stiffness).max(0.0).sqrt() as f32).max(1e-3)
    }

    /// Finds the pushes, and returns twice the charges' energy.
    fn push(&mut self, points: &[Point], softening: f32) -> f64 {
        if points.len() <= ALL_PAIRS {
            let sources = Charges { points, charges: &self.charges, softening };
            par::map_chunks(&mut self.pushes, 128, |start, fields| {
                repel(Path::chosen(), sources, &points[start..start + fields.len()], fields);
            });
        } else {
            ChargeTree::new(points, &self.charges).fields(softening, &mut self.pushes);
        }
        for ((push, charge), stiffness) in
            self.pushes.iter_mut().zip(&self.charges).zip(&self.stiffness)
        {
            *push *= 2.0 * charge / stiffness;
        }
        self.virial(points, |vertex| self.pushes[vertex])
    }

    /// The sum of x . force, where a force is the stiffness times `displacement`.
    fn virial(&self, points: &[Point], displacement: impl Fn(usize) -> Point + Sync) -> f64 {
        let term = |v: usize| f64::from(self.stiffness[v] * dot(points[v], displacement(v)));
        par::map_ranges(points.len(), par::ROWS_PER_TASK, |range| range.map(term).sum::<f64>())
            .iter()
            .sum()
    }
}

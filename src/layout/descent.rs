//! Descent on the energy of one level (the paper's Algorithm 3):
//!
//! f = 1/2 sum_j c_j sum_{i in e_j} |x_i - z_j|^2 + beta/2 sum_{i != k} w_i w_k / |x_i - x_k|^2.
//!
//! Beta only scales the minimum. Each step takes the value at which the layout's present size is the
//! best one, so no steps are spent on growing or shrinking.
//!
//! A step reads every edge once, and finds the repulsion from all pairs or from the charge tree.

use super::charge_tree::{Bounds, ChargeTree};
use super::{LayoutSettings, Level};
use crate::error::Result;
use crate::kernels::charges::{Charges, repel};
use crate::kernels::points::{Step, advance};
use crate::kernels::{Path, Point, dot};
use crate::runtime::{Buffer, Context, buffer, par, phase};

/// Up to this many points, all pairs cost less than the charge tree.
const ALL_PAIRS: usize = 1000;
/// Pairs in one task: enough to repay waking a thread.
const PAIRS_PER_TASK: usize = 1 << 17;
/// The share of the way to its balance of forces that a vertex goes. Nearer 1, bipartite graphs ring.
const RATE: f32 = 0.6;
/// The softening of the repulsion, in squared spring lengths. It keeps close pairs from flying apart.
const SOFTENING: f32 = 0.2;
/// The first step's reach, in the spacing that the points would have if they filled their box.
const REACH: f32 = 1.0;
/// No move is longer than this many springs: longer ones fold what the coarse level had unfolded.
const LONGEST_MOVE: f32 = 0.6;

/// Improves a connected level's points, and leaves them centred, with springs about one unit long.
pub(super) fn descend(
    level: &impl Level,
    points: &mut [Point],
    settings: &LayoutSettings,
    context: &Context,
) -> Result<()> {
    let _phase = phase("forces");
    let mut forces = Forces::new(level);
    let mut moves = buffer![Point::ZERO; points.len()];
    let mut limit = REACH * spacing(points);
    let steps = if points.len() <= ALL_PAIRS { settings.coarse_steps } else { settings.steps };
    let mut length = 1.0;
    for _ in 0..steps {
        context.check()?;
        let tension = forces.pull(level, points);
        length = forces.spring_length(tension);
        let pressure = forces.push(points, SOFTENING * length * length);
        let beta = if pressure > 0.0 { (tension / pressure) as f32 } else { 0.0 };
        let step = Step {
            beta,
            rate: RATE,
            momentum: settings.momentum,
            limit: limit.min(LONGEST_MOVE * length),
        };
        forces.advance(step, &mut moves, points);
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
    charges: Buffer<f32>,
    stiffness: Buffer<f32>,
    total_stiffness: f64,
    anchors: Buffer<Point>,
    pushes: Buffer<Point>,
}

impl Forces {
    fn new(level: &impl Level) -> Self {
        let weights = level.weights().iter().map(|&weight| f64::from(weight.max(1)));
        let mean = weights.clone().sum::<f64>() / weights.len() as f64;
        let charges: Buffer<f32> = weights.map(|weight| (weight / mean) as f32).collect();
        let stiffness: Buffer<f32> = level.stiffness().into_iter().map(|k| k.max(1e-6)).collect();
        let total_stiffness = stiffness.iter().map(|&k| f64::from(k)).sum();
        let zeros = buffer![Point::ZERO; charges.len()];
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
            par::map_chunks(
                &mut self.pushes,
                (PAIRS_PER_TASK / points.len()).next_multiple_of(16),
                |start, fields| {
                    repel(Path::chosen(), sources, &points[start..start + fields.len()], fields);
                },
            );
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

    fn advance(&self, step: Step, moves: &mut [Point], points: &mut [Point]) {
        const TASK: usize = par::ROWS_PER_TASK;
        let forces = self.anchors.chunks(TASK).zip(self.pushes.chunks(TASK));
        let tasks = forces.zip(moves.chunks_mut(TASK).zip(points.chunks_mut(TASK)));
        par::map(tasks.collect(), |((anchors, pushes), (moves, points))| {
            advance(Path::chosen(), step, anchors, pushes, moves, points);
        });
    }

    /// The sum of x . force, where a force is the stiffness times `displacement`.
    fn virial(&self, points: &[Point], displacement: impl Fn(usize) -> Point + Sync) -> f64 {
        let term = |v: usize| f64::from(self.stiffness[v] * dot(points[v], displacement(v)));
        par::map_ranges(points.len(), par::ROWS_PER_TASK, |range| range.map(term).sum::<f64>())
            .iter()
            .sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;
    use crate::sparse::{Graph, samples};

    /// The paper's energy with beta = 1, for charges scaled to a mean of 1.
    fn energy(graph: &Graph, x: &[[f64; 4]]) -> f64 {
        let squared = |a: usize, b: usize| (0..4).map(|k| (x[a][k] - x[b][k]).powi(2)).sum::<f64>();
        // Each end of an edge is half its length from the centre.
        let ends = samples::edges(graph).zip(&graph.costs);
        let springs: f64 = ends.map(|((a, b), &cost)| f64::from(cost) * squared(a, b) / 4.0).sum();
        let total: f64 = graph.weights.iter().map(|&weight| f64::from(weight)).sum();
        let charge = |v: usize| f64::from(graph.weights[v]) * x.len() as f64 / total;
        let pairs = (0..x.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        springs / 2.0 + pairs.map(|(a, b)| charge(a) * charge(b) / squared(a, b)).sum::<f64>()
    }

    fn sample() -> (Graph, Vec<Point>) {
        let (mut graph, mut random) = (samples::grid(5, 4), Random::new(3));
        graph.weights = (0..20).map(|vertex| 1 + vertex % 3).collect();
        graph.costs = samples::edges(&graph).map(|(a, b)| 1.0 + ((a + b) % 4) as f32).collect();
        (graph, (0..20).map(|_| Point::from_array(random.in_cube()) * 2.0).collect())
    }

    #[test]
    fn the_gradient_matches_finite_differences_of_the_energy() {
        const STEP: f64 = 1e-5;
        let (graph, points) = sample();
        let mut forces = Forces::new(&graph);
        forces.pull(&graph, &points);
        forces.push(&points, 1e-9);
        let x: Vec<[f64; 4]> = points.iter().map(|point| point.to_array().map(f64::from)).collect();
        for vertex in 0..points.len() {
            let gradient = (points[vertex] - forces.anchors[vertex] - forces.pushes[vertex])
                * forces.stiffness[vertex];
            for (axis, found) in gradient.to_array().into_iter().enumerate() {
                let shifted = |by: f64| {
                    let mut x = x.clone();
                    x[vertex][axis] += by;
                    energy(&graph, &x)
                };
                let expected = (shifted(STEP) - shifted(-STEP)) / (2.0 * STEP);
                assert!(
                    (f64::from(found) - expected).abs() < 1e-4 * (1.0 + expected.abs()),
                    "{found} for {expected}"
                );
            }
        }
    }

    #[test]
    fn descent_lowers_the_energy() {
        let (graph, mut points) = sample();
        // The product of the two energies does not depend on the scale, and is least where f is.
        let measure = |points: &[Point]| {
            let mut forces = Forces::new(&graph);
            forces.pull(&graph, points) * forces.push(points, 1e-9)
        };
        let (before, settings) =
            (measure(&points), LayoutSettings::of(crate::options::Preset::Paper));
        descend(&graph, &mut points, &settings, &Context::new(None)).unwrap();
        assert!(measure(&points) < 0.5 * before);
    }
}

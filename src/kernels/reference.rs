//! Each kernel in plain scalar code, for the tests and benchmarks to compare with.

use std::array::from_fn;

use super::points::Step;
use super::sweep::{Counts, DIRECTIONS, Frame, SLABS};

type Point = [f32; 4];
type Slabs = [u8; DIRECTIONS];

fn dot(a: Point, b: Point) -> f32 {
    (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3])
}

fn minus(a: Point, b: Point) -> Point {
    from_fn(|k| a[k] - b[k])
}

pub(crate) fn repel(sources: &[Point], charges: &[f32], softening: f32, target: Point) -> Point {
    sources.iter().zip(charges).fold([0.0; 4], |field, (&source, charge)| {
        let away = minus(target, source);
        let squared = dot(away, away) + softening;
        let strength = charge / (squared * squared);
        from_fn(|k| field[k] + away[k] * strength)
    })
}

/// `costs` is empty for unit costs.
pub(crate) fn mean(items: &[u32], costs: &[f32], points: &[Point]) -> Point {
    let (mut sum, mut total) = ([0.0; 4], 0.0);
    for (at, &item) in items.iter().enumerate() {
        let cost = costs.get(at).copied().unwrap_or(1.0);
        sum = from_fn(|k| sum[k] + points[item as usize][k] * cost);
        total += cost;
    }
    sum.map(|along| if items.is_empty() { 0.0 } else { along / total })
}

/// The move that follows `last`, and the point after it.
pub(crate) fn advance(
    step: Step,
    anchor: Point,
    push: Point,
    last: Point,
    point: Point,
) -> (Point, Point) {
    let free: Point = from_fn(|k| {
        last[k] * step.momentum + (anchor[k] + push[k] * step.beta - point[k]) * step.rate
    });
    let shrink =
        step.limit / free.iter().fold(step.limit, |longest, along| longest.max(along.abs()));
    (free.map(|along| along * shrink), from_fn(|k| point[k] + free[k] * shrink))
}

pub(crate) fn nearest(centres: &[Point], point: Point) -> (u32, f32) {
    centres.iter().zip(0..).fold((0, f32::MAX), |best, (&centre, label)| {
        let squared = dot(minus(point, centre), minus(point, centre));
        if squared < best.1 { (label, squared) } else { best }
    })
}

pub(crate) fn accumulate(points: &[Point], labels: &[u32], sums: &mut [(Point, u32)]) {
    for (point, &label) in points.iter().zip(labels) {
        let (sum, count) = sums[label as usize];
        sums[label as usize] = (from_fn(|k| sum[k] + point[k]), count + 1);
    }
}

pub(crate) fn project(frame: &Frame, point: Point) -> Slabs {
    from_fn(|j| {
        let direction = from_fn(|k| frame.axes[k][j]);
        let place =
            dot(point, direction) + ((SLABS / 2) as f32 - dot(frame.origin.to_array(), direction));
        (place as u8).min(SLABS as u8 - 1)
    })
}

/// Two histograms: of each vertex's own slab, and of the highest among it and its neighbours.
pub(crate) fn count_separators(offsets: &[usize], neighbours: &[u32], slabs: &[Slabs]) -> Counts {
    let mut steps = [[0i32; DIRECTIONS]; SLABS];
    for (ends, own) in offsets.windows(2).zip(slabs) {
        for j in 0..DIRECTIONS {
            let around = neighbours[ends[0]..ends[1]].iter().map(|&other| slabs[other as usize][j]);
            steps[usize::from(own[j])][j] += 1;
            steps[usize::from(around.fold(own[j], u8::max))][j] -= 1;
        }
    }
    from_fn(|slab| from_fn(|j| steps[..=slab].iter().map(|step| step[j]).sum::<i32>() as u32))
}

/// A graph as a square table, with every vertex its own neighbour, eliminated by the definition.
pub(crate) struct Table(pub(crate) Vec<Vec<bool>>);

impl Table {
    pub(crate) fn neighbours(&self, vertex: usize) -> Vec<usize> {
        (0..self.0.len()).filter(|&other| self.0[vertex][other]).collect()
    }

    /// The edges that eliminating `vertex` would add.
    pub(crate) fn fill(&self, vertex: usize) -> usize {
        let around = self.neighbours(vertex);
        around.iter().map(|&a| around.iter().filter(|&&b| !self.0[a][b]).count()).sum::<usize>() / 2
    }

    pub(crate) fn eliminate(&mut self, vertex: usize) {
        let around = self.neighbours(vertex);
        for &a in &around {
            around.iter().for_each(|&b| self.0[a][b] = a != vertex && b != vertex);
        }
    }
}

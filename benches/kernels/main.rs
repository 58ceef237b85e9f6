//! Each kernel as scalar code and on every instruction set, and the steps that refine a separator.
//!
//! The kernels are no part of the public API, so this compiles their sources itself.

#![allow(dead_code, unused_imports, reason = "the library's modules come whole")]

#[path = "../../src/error.rs"]
mod error;
#[path = "../../src/kernels/mod.rs"]
mod kernels;
mod peak;
#[path = "../../src/runtime/mod.rs"]
mod runtime;
mod separator;
#[path = "../../src/sparse/mod.rs"]
mod sparse;

use std::hint::black_box;
use std::time::Duration;

use bytemuck::{cast_slice, zeroed_vec};
use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use kernels::bit_rows::{BitRows, Care};
use kernels::charges::{Charges, repel};
use kernels::points::{Step, advance};
use kernels::{Path, Point, clusters, reference, springs, sweep};
use runtime::Random;
use sparse::samples;

/// Small enough for the cache, so that the arithmetic is what is measured.
const POINTS: usize = 4096;

fn cloud(len: usize, seed: u64) -> Vec<Point> {
    let mut random = Random::new(seed);
    (0..len).map(|_| random.in_cube().into()).collect()
}

/// Times `kernel` on each path, and with `None` for its scalar reference.
fn compare(
    criterion: &mut Criterion,
    name: &str,
    items: usize,
    mut kernel: impl FnMut(Option<Path>),
) {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(items as u64));
    for path in [None].into_iter().chain(Path::available().into_iter().map(Some)) {
        group.bench_function(path.map_or("scalar", Path::name), |timer| {
            timer.iter(|| kernel(black_box(path)))
        });
    }
}

/// Stores one scalar result at a time, which keeps the compiler from vectorising across points.
fn each<T>(results: &mut [T], result: impl Fn(usize) -> T) {
    results.iter_mut().enumerate().for_each(|(at, slot)| *slot = result(black_box(at)));
}

fn repulsion(criterion: &mut Criterion) {
    let (points, charges, mut fields) = (cloud(512, 1), vec![1.0; 512], zeroed_vec::<Point>(512));
    let sources = Charges { points: &points, charges: &charges, softening: 0.01 };
    compare(criterion, "repulsion, interactions", 512 * 512, |path| match path {
        Some(path) => repel(path, sources, &points, &mut fields),
        None => each(&mut fields, |at| {
            reference::repel(cast_slice(&points), &charges, 0.01, points[at].to_array()).into()
        }),
    });
}

fn means(criterion: &mut Criterion) {
    let (lists, points, mut means) =
        (samples::grid(64, 64).adjacency, cloud(POINTS, 1), zeroed_vec::<Point>(POINTS));
    for (name, costs) in
        [("net centres, pins", vec![]), ("springs, pins", vec![1.5; lists.items.len()])]
    {
        let costs_of = |list| costs.get(lists.span(list)).unwrap_or(&[]);
        compare(criterion, name, lists.items.len(), |path| match path {
            Some(path) => {
                springs::means(path, &lists.offsets, &lists.items, &costs, &points, &mut means)
            }
            None => each(&mut means, |at| {
                reference::mean(&lists[at], costs_of(at), cast_slice(&points)).into()
            }),
        });
    }
}

fn position_update(criterion: &mut Criterion) {
    let [anchors, pushes, mut moves, mut points] = [1, 2, 3, 4].map(|seed| cloud(POINTS, seed));
    // A step that overshoots keeps the points moving, and so clear of subnormal numbers.
    let step = Step { beta: 1.0, rate: 4.0, momentum: 0.7, limit: 0.5 };
    compare(criterion, "position update, points", POINTS, |path| match path {
        Some(path) => advance(path, step, &anchors, &pushes, &mut moves, &mut points),
        None => (0..POINTS).map(black_box).for_each(|at| {
            let [anchor, push, last, point] =
                [anchors[at], pushes[at], moves[at], points[at]].map(Point::to_array);
            let (taken, reached) = reference::advance(step, anchor, push, last, point);
            (moves[at], points[at]) = (taken.into(), reached.into());
        }),
    });
}

fn kmeans(criterion: &mut Criterion) {
    let (centres, points) = (cloud(8, 1), cloud(POINTS, 2));
    let (mut labels, mut distances, mut pairs) =
        (zeroed_vec(POINTS), zeroed_vec(POINTS), zeroed_vec(POINTS));
    compare(criterion, "k-means distances, interactions", 8 * POINTS, |path| match path {
        Some(path) => clusters::nearest(path, &centres, &points, &mut labels, &mut distances),
        None => {
            each(&mut pairs, |at| reference::nearest(cast_slice(&centres), points[at].to_array()))
        }
    });
    clusters::nearest(Path::chosen(), &centres, &points, &mut labels, &mut distances);
    compare(criterion, "k-means sums, points", POINTS, |path| match path {
        Some(path) => {
            clusters::accumulate(path, &points, &labels, black_box(&mut [(Point::ZERO, 0); 8]))
        }
        None => {
            reference::accumulate(cast_slice(&points), &labels, black_box(&mut [([0.0; 4], 0); 8]))
        }
    });
}

fn plane_sweep(criterion: &mut Criterion) {
    let (lists, points, mut random) =
        (samples::grid(64, 64).adjacency, cloud(POINTS, 1), Random::new(2));
    let axes = [[(); 16]; 4].map(|axis| axis.map(|()| 5.0 * random.in_cube()[0]));
    let frame = sweep::Frame { origin: Point::ZERO, axes };
    let (mut slabs, mut reach) = (zeroed_vec::<wide::u8x16>(POINTS), zeroed_vec(POINTS));
    let all: Vec<u32> = (0..POINTS as u32).collect();
    compare(criterion, "sweep of 240 planes, points", POINTS, |path| {
        black_box(if let Some(path) = path {
            sweep::project(path, &frame, &points, &mut slabs);
            sweep::count_separators(path, (&lists.offsets, &lists.items), &slabs, &all, &mut reach)
        } else {
            each(&mut slabs, |at| reference::project(&frame, points[at].to_array()).into());
            reference::count_separators(&lists.offsets, &lists.items, cast_slice(&slabs))
        });
    });
}

fn leaves(criterion: &mut Criterion) {
    let (grid, mut rows, mut order) =
        (samples::grid(12, 14), BitRows::default(), runtime::Buffer::new());
    let inner = grid.len() - 12;
    for (name, care) in
        [("leaf by bounds, vertices", Care::Bound), ("leaf by exact fill, vertices", Care::Exact)]
    {
        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Elements(inner as u64));
        for path in Path::available() {
            let mut eliminate = || {
                rows.reset(grid.len());
                samples::edges(&grid).for_each(|(from, to)| rows.set(from, to));
                rows.eliminate(path, care, inner, &mut order);
            };
            group.bench_function(path.name(), |timer| timer.iter(&mut eliminate));
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().warm_up_time(Duration::from_millis(150)).measurement_time(Duration::from_millis(500)).sample_size(20).nresamples(2000);
    targets = peak::arithmetic, peak::bandwidth, repulsion, means, position_update, kmeans, plane_sweep, leaves, separator::refinement
}
criterion_main!(benches);

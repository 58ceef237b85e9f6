//! Refining the separator of a cube that a slanted plane has cut.

#[path = "../../src/separator/band.rs"]
mod band;
#[path = "../../src/separator/domain.rs"]
mod domain;
#[path = "../../src/separator/fiduccia.rs"]
mod fiduccia;
#[path = "../../src/separator/flow.rs"]
mod flow;
#[path = "../../src/separator/gain_queue.rs"]
mod gain_queue;
#[path = "../../src/separator/patches.rs"]
mod patches;

use criterion::{BatchSize, Criterion, Throughput};
use domain::{Domain, Separator, Side};

use crate::sparse::samples;

const SIDE: u32 = 32;

pub fn refinement(criterion: &mut Criterion) {
    let strides = [1, SIDE, SIDE * SIDE];
    let steps =
        |v: u32| strides.into_iter().filter(move |stride| !(v / stride).is_multiple_of(SIDE));
    let edges: Vec<_> =
        (0..SIDE.pow(3)).flat_map(|v| steps(v).map(move |stride| (v, v - stride))).collect();
    let (cube, outside) =
        (samples::from_edges(SIDE.pow(3) as usize, &edges), vec![0; SIDE.pow(3) as usize]);
    let is_beyond = |v: u32| 4 * (v % SIDE) + v / SIDE % SIDE > 5 * SIDE / 2;
    let side = |v: u32| match cube.neighbours(v as usize) {
        _ if is_beyond(v) => Side::Right,
        around if around.iter().any(|&other| is_beyond(other)) => Side::Separator,
        _ => Side::Left,
    };
    let place = |v: u32| [v % SIDE, v / SIDE % SIDE, v / SIDE / SIDE, 0].map(|x| x as f32).into();
    let points: Vec<_> = (0..SIDE.pow(3)).map(place).collect();
    let domain = Domain::new(&cube, &outside);
    let rough = Separator::new(&domain, (0..SIDE.pow(3)).map(side).collect());

    let mut group = criterion.benchmark_group("refinement, separator vertices");
    group.throughput(Throughput::Elements(rough.weight()));
    let (mut fiduccia, mut flow) = (fiduccia::Fiduccia::default(), flow::Flow::default());
    group.bench_function("Fiduccia-Mattheyses", |timer| {
        timer.iter_batched_ref(
            || rough.clone(),
            |cut| fiduccia.refine(&domain, cut, 3.0),
            BatchSize::SmallInput,
        );
    });
    group.bench_function("flow", |timer| {
        timer.iter_batched_ref(
            || rough.clone(),
            |cut| flow.refine(&domain, &points, cut, (3.0, 0)),
            BatchSize::SmallInput,
        );
    });
}

//! Times first partitions, and partitions from a kept layout, of the row-net model.
//!
//! `cargo bench --bench partition` takes a generated grid; `VMO_MATRIX` names a file instead.

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use vmo::partition::{Partitioner, partition};
use vmo::{Hypergraph, Model, Options, Preset};

const SIDE: usize = 40;

/// A net for each point of a cubic grid, holding the point and its neighbours.
fn cube() -> vmo::Result<Hypergraph> {
    let (mut net_ptr, mut pins) = (vec![0], Vec::new());
    for point in 0..SIDE.pow(3) {
        pins.push(point);
        for stride in [1, SIDE, SIDE * SIDE] {
            let along = point / stride % SIDE;
            pins.extend((along > 0).then(|| point - stride));
            pins.extend((along + 1 < SIDE).then_some(point + stride));
        }
        net_ptr.push(pins.len());
    }
    Hypergraph::from_nets(SIDE.pow(3), SIDE.pow(3), &net_ptr, &pins)
}

fn input() -> vmo::Result<Hypergraph> {
    let Some(path) = std::env::var_os("VMO_MATRIX") else { return cube() };
    Hypergraph::from_matrix(&vmo::io::read_matrix(path)?, Model::RowNet)
}

fn partitions(criterion: &mut Criterion) {
    let hypergraph = input().unwrap_or_else(|error| panic!("{error}"));
    for preset in [Preset::Fast, Preset::Default, Preset::Quality, Preset::Paper] {
        let options = Options::new(preset);
        let kept = Partitioner::new(hypergraph.clone(), &options).expect("the options are valid");
        let mut group = criterion.benchmark_group(format!("{preset:?}").to_lowercase());
        group.sample_size(10).throughput(Throughput::Elements(hypergraph.pins() as u64));
        for parts in [2, 64] {
            group.bench_function(format!("first/{parts}"), |bencher| {
                bencher.iter(|| partition(&hypergraph, parts, &options));
            });
            group.bench_function(format!("again/{parts}"), |bencher| {
                bencher.iter(|| kept.partition(parts, &options));
            });
        }
    }
}

criterion_group!(benches, partitions);
criterion_main!(benches);

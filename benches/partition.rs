//! Times first partitions, and partitions from a kept layout, of the row-net model.
//!
//! `cargo bench --bench partition` takes a generated grid; `VMO_MATRIX` names a file instead.

mod corpus;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use vmo::partition::{Partitioner, partition};
use vmo::{Hypergraph, Model, Options, Preset};

fn input() -> vmo::Result<Hypergraph> {
    let file = std::env::var_os("VMO_MATRIX").map(vmo::io::read_matrix).transpose()?;
    Hypergraph::from_matrix(
        &file.unwrap_or_else(|| corpus::generators::grid(&[40; 3])),
        Model::RowNet,
    )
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

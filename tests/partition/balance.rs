//! The balance asked for is met whenever it can be, and reported truly.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use vmo::partition::{partition, partition_by_shares};
use vmo::{Model, Objective, Options};

use crate::samples::*;

proptest! {
    #[test]
    fn unit_weights_always_balance_and_use_every_part(
        hypergraph in prop_oneof![any_hypergraph(20), any_hypergraph(400)],
        parts in 1..24usize,
        imbalance in select(&[0.0, 0.03, 0.5, 100.0]),
        preset in select(&BALANCED_PRESETS),
        objective in select(&[Objective::Connectivity, Objective::CutNet]),
    ) {
        let options = options(|o| (o.preset, o.imbalance, o.objective) = (preset, imbalance, objective));
        let found = partition(&hypergraph, parts, &options).unwrap();
        assert_measured(&hypergraph, &found);
        let limit = (1.0 + imbalance) * hypergraph.vertices().div_ceil(parts) as f64;
        prop_assert!(found.part_weights().all(|weight| weight as f64 <= limit));
        prop_assert!(found.is_balanced());
        prop_assert_eq!(parts_in_use(&found), parts.min(hypergraph.vertices()));
    }

    /// Greedy packing comes within the heaviest vertex of the mean, so nothing less will do.
    #[test]
    fn lumpy_weights_come_as_close_as_greedy_packing(
        hypergraph in any_hypergraph(120),
        mut weights in vec(prop_oneof![Just(0), 1..10u32, 1..1000u32, any::<u32>()], 120),
        parts in 2..12usize,
    ) {
        weights.truncate(hypergraph.vertices());
        let hypergraph = hypergraph.with_vertex_weights(&weights).unwrap();
        let found = partition(&hypergraph, parts, &Options::default()).unwrap();
        assert_measured(&hypergraph, &found);

        weights.sort_unstable_by(|a, b| b.cmp(a));
        let mut bins = vec![0; parts];
        weights.iter().for_each(|&weight| *bins.iter_mut().min().unwrap() += u64::from(weight));
        let limit = (1.03 * bins.iter().sum::<u64>().div_ceil(parts as u64) as f64) as u64;
        let heaviest = found.part_weights().max().unwrap();
        prop_assert!(heaviest <= limit.max(*bins.iter().max().unwrap()));
        prop_assert_eq!(found.is_balanced(), heaviest <= limit);
    }
}

#[test]
fn an_exact_packing_is_found_against_the_nets() {
    let chain = from_nets(5, [vec![0, 2], vec![2, 3], vec![1, 4]]);
    let chain = chain.with_vertex_weights(&[300, 300, 200, 200, 200]).unwrap();
    let found = partition(&chain, 2, &options(|o| o.imbalance = 0.0)).unwrap();
    assert!(found.part_weights().eq([600, 600]));
}

#[test]
fn a_vertex_too_heavy_for_any_part_is_reported_and_left_alone() {
    let mut weights = vec![1; 900];
    weights[450] = 5000;
    let grid = grid(30, 30, Model::RowNet).with_vertex_weights(&weights).unwrap();
    let found = partition(&grid, 4, &Options::default()).unwrap();
    assert!(!found.is_balanced());
    assert_eq!(found.part_weights().max(), Some(5000));
    assert_eq!(parts_in_use(&found), 4);
    assert!((found.imbalance() - (5000.0 / 1475.0 - 1.0)).abs() < 1e-12);
}

#[test]
fn parts_follow_their_shares() {
    let grid = grid(50, 40, Model::Symmetric);
    let found = partition_by_shares(&grid, &[1.0, 0.0, 6.0, 3.0], &Options::default()).unwrap();
    assert_measured(&grid, &found);
    assert!(found.is_balanced());
    assert!(found.part_weights().zip([206, 0, 1236, 618]).all(|(weight, limit)| weight <= limit));
    assert!(found.cut() <= 90, "{}", found.cut());
}

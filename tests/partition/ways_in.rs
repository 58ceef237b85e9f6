//! Kept layouts, measuring, threads, cancellation and refusals.

use std::sync::Arc;

use vmo::partition::{Partition, Partitioner, partition, partition_by_shares};
use vmo::{ErrorKind, Layout, Model, Options, Preset, Progress};

use crate::samples::*;

#[test]
fn the_threads_do_not_change_the_result() {
    let grid = grid(160, 150, Model::RowNet);
    for (preset, parts) in [(Preset::Default, 2), (Preset::Default, 13), (Preset::Paper, 5)] {
        let [one, two, five] = [1, 2, 5].map(|threads| {
            partition(&grid, parts, &options(|o| (o.preset, o.threads) = (preset, threads)))
                .unwrap()
        });
        assert!(one == two && one == five, "{preset:?}, {parts} parts");
    }
}

#[test]
fn a_partitioner_gives_what_a_first_run_gives() {
    let grid = grid(40, 30, Model::ColumnNet);
    for options in PRESETS.map(Options::new) {
        let kept = Partitioner::new(grid.clone(), &options).unwrap();
        for parts in [9, 2, 1] {
            assert_eq!(kept.partition(parts, &options), partition(&grid, parts, &options));
        }
        let shares = [2.0, 1.0];
        let again = kept.partition_by_shares(&shares, &options);
        assert_eq!(again, partition_by_shares(&grid, &shares, &options));
    }
}

#[test]
fn a_partitioner_serves_other_presets_than_its_own() {
    let grid = grid(40, 30, Model::ColumnNet);
    for (made, asked) in [(Preset::Paper, Preset::Default), (Preset::Default, Preset::Paper)] {
        let kept = Partitioner::new(grid.clone(), &Options::new(made)).unwrap();
        let found = kept.partition(3, &Options::new(asked)).unwrap();
        assert_measured(&grid, &found);
        assert!(found.is_balanced() || asked == Preset::Paper);
        assert_eq!(parts_in_use(&found), 3);
    }
}

#[test]
fn the_paper_preset_cuts_the_callers_coordinates() {
    let layout = Layout::from_coordinates(1, &[0.0, 9.0, 0.1, 9.1, 0.2, 9.2]).unwrap();
    let options = options(|o| (o.preset, o.layout) = (Preset::Paper, Some(Arc::new(layout))));
    let found = partition(&from_nets(6, [vec![0, 1]]), 2, &options).unwrap();
    let first = found.part_of()[0];
    assert_eq!(found.part_of(), [first, 1 - first].repeat(3));
}

#[test]
fn any_partition_can_be_measured() {
    let hypergraph = from_nets(4, [vec![0, 1, 2, 3], vec![0, 1]]).with_net_costs(&[5, 2]).unwrap();
    for parts in [3, 9] {
        let found =
            Partition::measure(&hypergraph, &[2, 2, 0, 1], parts, &Options::default()).unwrap();
        assert_measured(&hypergraph, &found);
        assert_eq!((found.cut(), found.volume(), found.is_balanced()), (5, 10, parts == 3));
        assert_eq!(found.imbalance(), if parts == 3 { 0.0 } else { 1.0 });
    }
}

#[test]
fn the_callback_can_cancel() {
    let options = options(|o| o.progress = Some(Progress::new(|_| false)));
    let refusal = partition(&grid(30, 30, Model::RowNet), 4, &options).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Cancelled);
}

#[test]
fn bad_arguments_are_named() {
    let (pair, defaults) = (from_nets(2, [vec![0, 1]]), Options::default());
    let layout = Some(Arc::new(Layout::from_coordinates(1, &[0.0; 3]).unwrap()));
    let cases = [
        (partition(&pair, 0, &defaults), "parts is 0"),
        (partition(&pair, 2, &options(|o| o.imbalance = -0.5)), "imbalance is -0.5"),
        (partition(&pair, 2, &options(|o| o.imbalance = f64::NAN)), "imbalance is NaN"),
        (partition(&pair, 2, &options(|o| o.layout = layout)), "layout has 3 items"),
        (partition_by_shares(&pair, &[1.0, -1.0], &defaults), "shares[1] is -1"),
        (partition_by_shares(&pair, &[], &defaults), "at least one positive"),
        (Partition::measure(&pair, &[0, 2], 2, &defaults), "part[1] is 2"),
        (Partition::measure(&pair, &[0], 2, &defaults), "part has 1 items"),
    ];
    for (result, expected) in cases {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

//! Inputs on which a careless method takes quadratic time, or fails.

use vmo::partition::partition;
use vmo::{Hypergraph, MAX_DIMENSION, Model, Options, Preset};

use crate::samples::*;

const MANY: usize = 100_000;

/// The volume of the default preset's partition, which must be balanced.
fn volume(hypergraph: &Hypergraph, parts: usize) -> u64 {
    let found = partition(hypergraph, parts, &Options::default()).unwrap();
    assert_measured(hypergraph, &found);
    assert!(found.is_balanced());
    assert_eq!(parts_in_use(&found), parts.min(hypergraph.vertices()));
    found.volume()
}

#[test]
fn the_smallest_inputs_work_under_every_preset() {
    for (preset, vertices) in
        PRESETS.into_iter().flat_map(|preset| (0..5).map(move |n| (preset, n)))
    {
        for nets in [vec![], vec![vec![]], vec![(0..vertices).collect()]] {
            let hypergraph = from_nets(vertices, nets);
            for parts in 1..7 {
                let found = partition(&hypergraph, parts, &Options::new(preset)).unwrap();
                assert_measured(&hypergraph, &found);
                assert!(found.is_balanced() || preset == Preset::Paper);
            }
        }
    }
}

#[test]
fn one_part_cuts_nothing() {
    assert_eq!(volume(&grid(20, 20, Model::RowNet), 1), 0);
}

#[test]
fn more_parts_than_vertices_take_no_memory() {
    let found =
        partition(&grid(5, 5, Model::Symmetric), MAX_DIMENSION, &Options::default()).unwrap();
    assert_eq!((found.parts(), parts_in_use(&found), found.cut()), (MAX_DIMENSION, 25, 40));
    assert!(found.is_balanced());
}

#[test]
fn isolated_vertices_and_small_components_are_not_cut() {
    assert_eq!(volume(&from_nets(MANY, []), 7), 0);
    let triples = (0..MANY).map(|at| vec![at, at + MANY, at + 2 * MANY]);
    assert_eq!(volume(&from_nets(3 * MANY, triples), 7), 0);
}

#[test]
fn a_net_of_every_vertex_costs_one_less_than_the_parts() {
    let everything = from_nets(MANY, [(0..MANY).collect()]);
    assert_eq!(volume(&everything, 5), 4);
    assert_eq!(volume(&everything, MANY / 4), MANY as u64 / 4 - 1);
}

#[test]
fn a_star_keeps_the_fullest_part_for_its_hub() {
    let star = from_nets(MANY, (1..MANY).map(|leaf| vec![0, leaf]));
    assert_eq!(volume(&star, 2), 100_000 - 51_500);
    assert_eq!(volume(&star, 10), 100_000 - 10_300);
}

#[test]
fn weights_may_be_zero_or_huge() {
    let plain = grid(40, 40, Model::Symmetric);
    let costs = vec![u32::MAX; plain.nets()];
    for weight in [0, u32::MAX] {
        let weighted = plain.clone().with_vertex_weights(&[weight; 1600]).unwrap();
        let weighted = weighted.with_net_costs(&costs).unwrap();
        assert!((39..=44).contains(&(volume(&weighted, 2) / u64::from(u32::MAX))));
    }
}

#[test]
fn weightless_vertices_fill_the_parts_that_the_others_leave() {
    let mut weights = vec![0; MANY / 4];
    weights[0] = 1;
    let everything = from_nets(MANY / 4, [(0..MANY / 4).collect()]);
    let everything = everything.with_vertex_weights(&weights).unwrap();
    assert_eq!(volume(&everything, MANY / 8), MANY as u64 / 8 - 1);
}

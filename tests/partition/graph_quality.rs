//! Cuts of graphs are near the best, and parts are near their shares from both sides.

use std::collections::BTreeSet;

use vmo::partition::{partition_graph, partition_graph_by_shares};
use vmo::{Objective, Options};

use crate::common::generators;
use crate::samples::*;

#[test]
fn a_cube_is_cut_into_octants_at_a_tight_balance() {
    let graph = Edges::grid(&[24, 24, 24]).weighted();
    let found = partition_graph(&graph, 8, &options(|o| o.imbalance = 0.001)).unwrap();
    assert!(found.is_balanced() && found.cut() <= 3 * 24 * 24 * 6 / 5, "{}", found.cut());
}

#[test]
fn every_preset_cuts_a_square_about_as_well_as_squares_do() {
    let graph = Edges::grid(&[120, 120]).weighted();
    for preset in PRESETS {
        let cut = partition_graph(&graph, 16, &Options::new(preset)).unwrap().cut();
        assert!(cut <= 6 * 120 * 5 / 4, "{preset:?}: {cut}");
    }
}

#[test]
fn a_few_heavy_vertices_do_not_scatter_the_parts() {
    let edges = Edges::grid(&[150, 150]);
    let is_hot = |vertex| vertex % 150 < 30 && vertex / 150 < 30;
    let weights: Vec<u32> =
        (0..edges.vertices).map(|it| if is_hot(it) { 1000 } else { 1 }).collect();
    let graph = edges.weighted().with_vertex_weights(1, &weights).unwrap();
    let found = partition_graph(&graph, 16, &Options::default()).unwrap();
    assert!(found.is_balanced() && found.cut() < 400, "{}", found.cut());
    assert!(edges.pieces(found.part_of()) <= 24);
}

#[test]
fn the_smallest_of_tapered_shares_is_filled() {
    let shares: Vec<f64> = (1..=16).map(f64::from).collect();
    let graph = Edges::grid(&[136, 100]).weighted();
    let found = partition_graph_by_shares(&graph, &shares, &Options::default()).unwrap();
    for (weight, share) in found.part_weights().zip(shares) {
        assert!((93.0..=103.0).contains(&(weight as f64 / share)), "{weight} for {share}");
    }
}

#[test]
fn connected_parts_of_a_mesh_are_balanced() {
    let edges = Edges::of(&generators::triangles(100));
    let found = partition_graph(&edges.weighted(), 100, &options(|o| o.connected = true)).unwrap();
    assert!(found.is_balanced());
    assert_eq!(edges.pieces(found.part_of()), 100);
}

#[test]
fn parts_have_fewer_neighbours_if_that_is_asked_for() {
    let edges = Edges::of(&generators::cloud(24));
    let [plain, few] = [false, true].map(|is_asked| {
        let options = options(|o| o.few_neighbours = is_asked);
        let found = partition_graph(&edges.weighted(), 64, &options).unwrap();
        assert!(found.is_balanced());
        let contacts: BTreeSet<_> = edges
            .crossings(found.part_of())
            .map(|(vertex, part)| (found.part_of()[vertex], part))
            .collect();
        (0..64).map(|part| contacts.range((part, 0)..(part + 1, 0)).count()).max()
    });
    assert!(few < plain, "{few:?} against {plain:?}");
}

#[test]
fn each_objective_wins_by_its_own_measure_on_a_graph_with_hubs() {
    let graph = Edges::of(&generators::sites(6000)).weighted();
    let [by_cut, by_volume] = [Objective::CutNet, Objective::GraphVolume].map(|objective| {
        partition_graph(&graph, 16, &options(|o| o.objective = objective)).unwrap()
    });
    assert!(by_volume.volume() < by_cut.volume() && by_cut.cut() < by_volume.cut());
}

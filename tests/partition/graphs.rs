//! What holds for a partition of any graph.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use vmo::partition::{WeightedGraph, partition_graph, partition_graph_by_shares};
use vmo::{ErrorKind, Hypergraph, Layout, Model, Objective, Options};

use crate::samples::*;

fn any_edges(most_vertices: usize) -> impl Strategy<Value = Edges> {
    (1..=most_vertices).prop_flat_map(|vertices| {
        let edges = vec((0..vertices, 0..vertices, 0..5u32), 0..3 * vertices);
        edges.prop_map(move |edges| Edges { vertices, edges })
    })
}

fn any_options() -> impl Strategy<Value = Options> {
    (0..4usize, any::<[bool; 3]>(), 0..3u64).prop_map(|(preset, flags, seed)| {
        options(|o| {
            (o.preset, o.seed, o.connected, o.few_neighbours) =
                (PRESETS[preset], seed, flags[0], flags[1]);
            o.objective = if flags[2] { Objective::GraphVolume } else { Objective::CutNet };
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        ..ProptestConfig::default()
    })]

    #[test]
    fn unit_weights_are_balanced_and_the_figures_are_those_of_the_parts(
        graph in any_edges(400), parts in 1..40usize, mut options in any_options(),
    ) {
        options.connected = false;
        let found = partition_graph(&graph.weighted(), parts, &options).unwrap();
        prop_assert!(found.is_balanced());
        prop_assert_eq!(parts_in_use(&found), parts.min(graph.vertices));
        prop_assert_eq!(found.cut(), graph.cut(found.part_of()));
        prop_assert_eq!(found.volume(), graph.volume(found.part_of()));
    }

    #[test]
    fn parts_of_a_connected_graph_are_connected_under_any_weights(
        mut graph in any_edges(400), parts in 1..40usize, constraints in 1..4usize,
        amounts in vec(prop_oneof![0..3u32, 0..100u32, Just(u32::MAX)], 1..9), mut options in any_options(),
    ) {
        graph.edges.extend((1..graph.vertices).map(|vertex| (vertex, vertex * 5 / 7, 1)));
        let weights: Vec<_> = amounts.iter().copied().cycle().take(graph.vertices * constraints).collect();
        let weighted = graph.weighted().with_vertex_weights(constraints, &weights).unwrap();
        options.connected = true;
        let found = partition_graph(&weighted, parts, &options).unwrap();
        prop_assert_eq!(graph.pieces(found.part_of()), parts_in_use(&found));
        prop_assert_eq!(found.cut(), graph.cut(found.part_of()));
    }
}

#[test]
fn threads_change_nothing() {
    // This is large enough to be coarsened in two ranges, and refined in many tasks.
    let graph = Edges::grid(&[380, 350]).weighted();
    for (connected, few_neighbours) in [(false, false), (true, true), (true, false)] {
        let [one, many] = [1, 5].map(|threads| {
            let rules =
                |o: &mut Options| (o.connected, o.few_neighbours) = (connected, few_neighbours);
            let mut options = options(rules);
            options.threads = threads;
            partition_graph(&graph, 37, &options).unwrap()
        });
        assert!(one == many);
    }
}

#[test]
fn edges_may_be_listed_at_one_end_and_loops_are_ignored() {
    let both = WeightedGraph::new(3, &[0, 1, 3, 4], &[1, 0, 2, 1], Some(&[5, 5, 7, 7])).unwrap();
    let one = WeightedGraph::new(3, &[1, 2, 3, 3], &[2, 3], Some(&[5, 7])).unwrap();
    let loops = WeightedGraph::new(3, &[0, 2, 4, 5], &[0, 1, 0, 2, 1], Some(&[9, 5, 5, 7, 7]));
    assert_eq!(one, both);
    assert_eq!(loops.unwrap(), both);
    assert_eq!((both.vertices(), both.edges(), both.constraints()), (3, 2, 1));
}

#[test]
fn a_hypergraph_of_edges_becomes_a_graph_with_its_weights() {
    let path = grid(4, 1, Model::Symmetric).with_vertex_weights(&[3, 1, 1, 1]).unwrap();
    let graph = WeightedGraph::from_hypergraph(&path.with_net_costs(&[7, 1, 1]).unwrap()).unwrap();
    assert_eq!(partition_graph(&graph, 2, &Options::default()).unwrap().cut(), 7);
    let refusal = WeightedGraph::from_hypergraph(&grid(4, 1, Model::RowNet)).unwrap_err();
    assert!(refusal.to_string().contains("net 1 has 3 pins"), "{refusal}");
}

#[test]
fn each_constraint_has_its_own_shares_and_imbalance() {
    let edges = Edges::grid(&[60, 60]);
    let weights: Vec<u32> = (0..3600).flat_map(|vertex| [1, u32::from(vertex % 60 < 20)]).collect();
    let graph = edges.weighted().with_vertex_weights(2, &weights).unwrap();
    let options = options(|o| o.imbalances = Some(vec![0.01, 0.05]));
    let found =
        partition_graph_by_shares(&graph, &[1.0, 2.0, 1.0, 1.0, 2.0, 1.0], &options).unwrap();
    let mut loads = [[0; 2]; 3];
    for (&part, own) in found.part_of().iter().zip(weights.chunks(2)) {
        (0..2).for_each(|constraint| loads[part as usize][constraint] += own[constraint]);
    }
    let limits = [[909, 630], [909, 315], [1818, 315]];
    assert!(
        loads.concat().iter().zip(limits.concat()).all(|(&load, limit)| load <= limit),
        "{loads:?}"
    );
    assert!(found.is_balanced() && found.cut() < 200, "{}", found.cut());
}

#[test]
fn points_that_all_coincide_are_ignored() {
    let graph = Edges::grid(&[40, 30]).weighted();
    let points = Layout::from_coordinates(1, &[2.5; 1200]).unwrap();
    let with_points = options(|o| o.layout = Some(points.into()));
    assert!(
        partition_graph(&graph, 7, &with_points) == partition_graph(&graph, 7, &options(|_| ()))
    );
}

#[test]
fn more_parts_than_vertices_cost_nothing_more() {
    let found = partition_graph(&Edges::grid(&[3, 3]).weighted(), 1 << 30, &Options::default());
    assert_eq!(found.unwrap().part_of().iter().collect::<BTreeSet<_>>().len(), 9);
}

#[test]
fn bad_requests_name_their_cause() {
    let graph = Edges::grid(&[3]).weighted().with_vertex_weights(2, &[1; 6]).unwrap();
    let (plain, hypergraph) =
        (Options::default(), Hypergraph::from_nets(1, 0, &[0], &[0; 0]).unwrap());
    let refusals = [
        (partition_graph(&graph, 0, &plain), "parts is 0"),
        (partition_graph_by_shares(&graph, &[1.0; 3], &plain), "no multiple of the 2"),
        (partition_graph_by_shares(&graph, &[1.0, 0.0, 1.0, 0.0], &plain), "one positive number"),
        (
            partition_graph(&graph, 2, &options(|o| o.imbalances = Some(vec![0.1]))),
            "imbalances has 1",
        ),
        (vmo::partition::partition(&hypergraph, 2, &options(|o| o.connected = true)), "of graphs"),
    ];
    for (result, cause) in refusals {
        let error = result.unwrap_err();
        assert!(
            error.kind() == ErrorKind::Argument && error.to_string().contains(cause),
            "{error}"
        );
    }
    let error = graph.with_vertex_weights(2, &[1; 5]).unwrap_err();
    assert_eq!(error.argument_name(), Some("vertex_weights"));
}

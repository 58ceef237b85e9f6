//! Building hypergraphs, and the five models.

use proptest::prelude::*;
use vmo::{ErrorKind, Hypergraph, Matrix, Model};

use crate::samples::{any_hypergraph, from_nets, nets_of};

#[test]
fn nets_are_sets_in_either_base() {
    let from_zero = Hypergraph::from_nets(4, 3, &[0, 4, 4, 5], &[3, 1, 3, 0, 2]).unwrap();
    let from_one = Hypergraph::from_nets(4, 3, &[1i64, 5, 5, 6], &[4i64, 2, 4, 1, 3]).unwrap();
    assert_eq!(nets_of(&from_zero), [&[0, 1, 3][..], &[], &[2]]);
    assert_eq!(from_zero, from_one);
}

#[test]
fn errors_name_the_argument_the_position_and_the_value() {
    let pair = || from_nets(2, [vec![0, 1]]);
    let cases = [
        (Hypergraph::from_nets(2, 1, &[0, 2], &[0, 2]), "pins[1] is 2"),
        (Hypergraph::from_nets(2, 2, &[0, 2, 1], &[0, 1]), "net_ptr[2] is 1"),
        (Hypergraph::from_graph(2, &[0, 1, 2], &[1, -1], None), "adjncy[1] is -1"),
        (Hypergraph::from_graph(2, &[0, 1, 2], &[1, 0], Some(&[1, -3])), "edge_costs[1] is -3"),
        (pair().with_vertex_weights(&[1, -4]), "vertex_weights[1] is -4"),
        (pair().with_vertex_weights(&[1]), "vertex_weights has 1 items"),
        (pair().with_net_costs(&[1i64 << 32]), "net_costs[0] is 4294967296"),
    ];
    for (result, expected) in cases {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_graph_has_one_net_for_each_edge_however_it_is_listed() {
    // 0-1 at both ends, 0-2 at its higher end only, and a loop at 1.
    let graph =
        Hypergraph::from_graph(3, &[0, 1, 3, 4], &[1, 0, 1, 0], Some(&[7, 7, 9, 2])).unwrap();
    assert_eq!(nets_of(&graph), [[0, 1], [0, 2]]);
    assert_eq!(graph.net_costs(), [7, 2]);
}

#[test]
fn the_models_follow_their_definitions() {
    // x x .
    // . x x
    let matrix = Matrix::from_csr(2, 3, &[0, 2, 4], &[0, 1, 1, 2]).unwrap();
    let model = |model| Hypergraph::from_matrix(&matrix, model).unwrap();
    assert_eq!(nets_of(&model(Model::RowNet)), [[0, 1], [1, 2]]);
    assert_eq!(nets_of(&model(Model::Bipartite)), [[0, 2], [0, 3], [1, 3], [1, 4]]);
    assert_eq!(model(Model::ColumnNet), model(Model::RowNet).dual());
    assert_eq!(model(Model::Finegrain), model(Model::Bipartite).dual());
    assert_eq!(model(Model::RowNet).with_degree_weights().vertex_weights(), [1, 2, 1]);
    let refusal = Hypergraph::from_matrix(&matrix, Model::Symmetric).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Argument);

    let triangle = Matrix::from_csr(3, 3, &[0, 1, 3, 4], &[0, 0, 1, 0]).unwrap();
    let symmetric = Hypergraph::from_matrix(&triangle, Model::Symmetric).unwrap();
    assert_eq!(nets_of(&symmetric), [[0, 1], [0, 2]]);
}

proptest! {
    #[test]
    fn the_dual_of_the_dual_is_the_hypergraph(hypergraph in any_hypergraph(20)) {
        prop_assert_eq!(hypergraph.dual().dual(), hypergraph);
    }

    #[test]
    fn components_are_what_nets_join(hypergraph in any_hypergraph(20)) {
        let mut lowest: Vec<u32> = (0..hypergraph.vertices() as u32).collect();
        for pins in (0..lowest.len()).flat_map(|_| nets_of(&hypergraph)) {
            let least = pins.iter().map(|&pin| lowest[pin as usize]).min();
            pins.iter().for_each(|&pin| lowest[pin as usize] = least.unwrap());
        }
        let rank = |&root: &u32| (0..root).filter(|&at| lowest[at as usize] == at).count() as u32;
        prop_assert_eq!(hypergraph.components(), lowest.iter().map(rank).collect::<Vec<_>>());
    }
}

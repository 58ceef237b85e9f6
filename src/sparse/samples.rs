//! Graphs for the unit tests.

#[path = "../../benches/corpus/lattice.rs"]
mod lattice;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Graph, Lists, Matrix};

/// The same cases on every run.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

pub(crate) fn from_edges(len: usize, edges: &[(u32, u32)]) -> Graph {
    Graph::symmetric(&Matrix::from_lists(len, Lists::group(len, edges.iter().copied())))
}

/// Random graphs of 1 to `most` vertices, with a mean degree of up to 8.
pub(crate) fn graphs(most: u32) -> impl Strategy<Value = Graph> {
    (1..=most).prop_flat_map(|len| {
        let edges = prop::collection::vec((0..len, 0..len), 0..=4 * len as usize);
        edges.prop_map(move |edges| from_edges(len as usize, &edges))
    })
}

/// The same, with weights of 1 to 4.
pub(crate) fn weighted_graphs(most: u32) -> impl Strategy<Value = Graph> {
    graphs(most).prop_flat_map(|graph| {
        prop::collection::vec(1..=4u32, graph.len())
            .prop_map(move |weights| Graph { weights: weights.into(), ..graph.clone() })
    })
}

/// The five-point grid, row by row.
pub(crate) fn grid(width: u32, height: u32) -> Graph {
    let edges = lattice::grid_edges(&[width as usize, height as usize]);
    let edges: Vec<_> = edges.into_iter().map(|(a, b)| (b as u32, a as u32)).collect();
    from_edges((width * height) as usize, &edges)
}

/// Each edge, in both directions.
pub(crate) fn edges(graph: &Graph) -> impl Iterator<Item = (usize, usize)> {
    (0..graph.len())
        .flat_map(|from| graph.neighbours(from).iter().map(move |&to| (from, to as usize)))
}

/// The adjacency matrix, with a full diagonal.
pub(crate) fn table(graph: &Graph) -> Vec<Vec<bool>> {
    let row = |from: usize| {
        (0..graph.len()).map(move |to| from == to || graph.neighbours(from).contains(&(to as u32)))
    };
    (0..graph.len()).map(|from| row(from).collect()).collect()
}

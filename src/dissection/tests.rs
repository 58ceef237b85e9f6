//! Counts agree with an explicit elimination, and reductions lose nothing.

use proptest::prelude::*;

use super::tree::Dissection;
use crate::coarsen::Compressed;
use crate::greedy::{Elimination, Limit, Peeled, Region, Score};
use crate::kernels::reference::Table;
use crate::runtime::{Context, Random};
use crate::sparse::samples::{self, seeded};
use crate::sparse::{Graph, Matrix, NONE, Permutation, gather};
use crate::symbolic::{Cost, count_columns};

/// The rows of each column of L, its own included, by the definition.
fn columns(graph: &Graph, order: &[u32]) -> Vec<Vec<usize>> {
    let mut table = Table(samples::table(graph));
    let column = |&vertex: &u32| {
        let rows = table.neighbours(vertex as usize);
        table.eliminate(vertex as usize);
        rows
    };
    order.iter().map(column).collect()
}

fn fill(graph: &Graph, order: &[u32]) -> u64 {
    let column = |(rows, &vertex): (Vec<usize>, &u32)| {
        let own = graph.weights[vertex as usize];
        Cost::of_supernode(own, rows.iter().map(|&row| graph.weights[row]).sum::<u32>() - own, 0.0)
            .entries
    };
    columns(graph, order).into_iter().zip(order).map(column).sum()
}

fn assert_counts(graph: &Graph, order: Vec<u32>) {
    let permutation = Permutation::from_order(order.into());
    let (order, places) = (permutation.new_to_old(), permutation.old_to_new());
    let analysis = count_columns(|v| graph.neighbours(v), |v| graph.weights[v], order, places);
    for (column, rows) in columns(graph, order).into_iter().enumerate() {
        assert_eq!(
            analysis.counts[column],
            rows.iter().map(|&row| graph.weights[row]).sum::<u32>()
        );
        let below = rows.iter().map(|&row| places[row]).filter(|&place| place as usize > column);
        assert_eq!(analysis.parents[column], below.min().unwrap_or(NONE));
    }
}

#[test]
fn counts_are_exact_for_every_graph_of_up_to_six_vertices() {
    for len in 0..=6 {
        let pairs: Vec<(u32, u32)> = (0..len).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
        for chosen in 0u32..1 << pairs.len() {
            let edges: Vec<_> =
                (0..pairs.len()).filter(|at| chosen >> at & 1 == 1).map(|at| pairs[at]).collect();
            assert_counts(&samples::from_edges(len as usize, &edges), (0..len).collect());
        }
    }
}

#[test]
fn a_small_region_of_a_large_graph_has_all_of_its_halo() {
    // The vertices of a column all hash to one slot.
    let (graph, mut region) = (samples::grid(1024, 40), Region::default());
    for column in [7, 8] {
        let ids: Vec<u32> = (5..25).map(|row| 1024 * row + column).collect();
        region.enclose(&graph, &ids);
        let (enclosed, names) = region.to_graph();
        assert_eq!((&names[..20], names.len()), (&ids[..], 62));
        for (place, &id) in ids.iter().enumerate() {
            assert_eq!(
                &gather(&names, enclosed.neighbours(place))[..],
                graph.neighbours(id as usize)
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn weighted_counts_are_exact(graph in samples::weighted_graphs(50), seed: u64) {
        let mut order: Vec<u32> = (0..graph.len() as u32).collect();
        Random::new(seed).shuffle(&mut order);
        assert_counts(&graph, order);
    }

    #[test]
    fn a_greedy_order_knows_its_own_fill(graph in samples::weighted_graphs(70), halo in 0..12u32) {
        let ids: Vec<u32> = (halo.min(graph.len() as u32)..graph.len() as u32).collect();
        let (mut region, context) = (Region::default(), Context::new(None));
        region.enclose(&graph, &ids);
        prop_assert_eq!(region.cost().entries, fill(&graph, &ids));
        for score in [Score::Degree, Score::Fill] {
            let run = |merit| region.greedy(0, score, Limit::at(merit), &context).unwrap();
            let Elimination { mut order, cost, .. } = run(f64::INFINITY).unwrap();
            prop_assert_eq!(cost.entries, fill(&graph, &order));
            prop_assert!(run(cost.merit()).is_err());
            order.sort_unstable();
            prop_assert_eq!(&order[..], &ids[..]);
        }
    }

    #[test]
    fn greedy_counts_stay_exact_beside_hubs(seed: u64, hubs in 1..6u32, sparseness in 1..5usize) {
        let (len, mut random) = (200, Random::new(seed));
        let mut edges: Vec<_> = (0..len).map(|v| (v, random.below(len as usize) as u32)).collect();
        let spokes = (0..hubs).flat_map(|hub| (0..len).map(move |vertex| (hub, vertex)));
        edges.extend(spokes.filter(|_| random.below(sparseness) == 0));
        edges.retain(|(a, b)| a != b);
        let (graph, mut region) = (samples::from_edges(len as usize, &edges), Region::default());
        region.enclose(&graph, &Vec::from_iter(0..len));
        for score in [Score::Degree, Score::Fill] {
            let limit = Limit::at(f64::INFINITY);
            let found = region.greedy(0, score, limit, &Context::new(None)).unwrap().unwrap();
            prop_assert_eq!(found.order.len(), graph.len());
            prop_assert_eq!(found.cost.entries, fill(&graph, &found.order));
        }
    }

    #[test]
    fn the_core_is_what_eliminating_the_peeled_vertices_leaves(graph in samples::weighted_graphs(60)) {
        let (mut core, pinned): (_, Vec<bool>) = (graph.clone(), (0..graph.len()).map(|v| v % 7 == 0).collect());
        let peeled = Peeled::new(&mut core, &pinned);
        let order = Dissection::leaf((0..core.len() as u32).collect()).with_peeled(&peeled).order;
        let (gone, kept) = order.split_at(graph.len() - core.len());
        prop_assert_eq!(kept, &peeled.of_core(&Vec::from_iter(0..graph.len() as u32))[..]);
        prop_assert_eq!(peeled.cost.entries, fill(&graph, &peeled.sequence));
        prop_assert!(gone.iter().all(|&vertex| !pinned[vertex as usize]));
        let mut table = Table(samples::table(&graph));
        gone.iter().for_each(|&vertex| table.eliminate(vertex as usize));
        let row = |&from: &u32| kept.iter().map(|&to| table.0[from as usize][to as usize]).collect();
        prop_assert_eq!(kept.iter().map(row).collect::<Vec<Vec<bool>>>(), samples::table(&core));
    }

    #[test]
    fn exactly_the_twins_are_merged(graph in samples::graphs(12)) {
        let mut classes = samples::table(&graph);
        classes.sort();
        classes.dedup();
        let pattern = Matrix::from_lists(graph.len(), graph.adjacency.clone());
        let (_, merged) = Compressed::new(&pattern, &[], graph.len(), true);
        prop_assert_eq!(merged.len(), classes.len());
        prop_assert_eq!(merged.weights.iter().sum::<u32>() as usize, graph.len());
    }
}

//! Layouts of hypergraphs and of the five models.

use proptest::prelude::*;
use proptest::sample::select;
use vmo::{ErrorKind, Hypergraph, Layout, Matrix, Model, Options, Preset, Values};
use vmo::{lay_out, lay_out_hypergraph};

use crate::samples::*;

const MODELS: [Model; 5] =
    [Model::Symmetric, Model::Bipartite, Model::ColumnNet, Model::RowNet, Model::Finegrain];

fn distance(layout: &Layout, from: u32, to: u32) -> f32 {
    let [from, to] = [from, to].map(|vertex| layout.coordinates()[vertex as usize]);
    from.iter().zip(to).map(|(a, b)| (a - b) * (a - b)).sum::<f32>().sqrt()
}

fn is_finite(layout: &Layout) -> bool {
    layout.coordinates().as_flattened().iter().all(|x| x.is_finite())
}

fn mean(values: impl ExactSizeIterator<Item = f32>) -> f32 {
    let count = values.len() as f32;
    values.sum::<f32>() / count
}

#[test]
fn nets_are_short_under_every_model() {
    let matrix = stencil(40, 40);
    for (model, preset) in
        MODELS.into_iter().flat_map(|m| [(m, Preset::Default), (m, Preset::Paper)])
    {
        let hypergraph = Hypergraph::from_matrix(&matrix, model).unwrap();
        let layout = lay_out(&matrix, model, &Options::new(preset)).unwrap();
        assert_eq!(layout.len(), hypergraph.vertices());
        let ends = |pins: &&[u32]| distance(&layout, pins[0], pins[pins.len() - 1]);
        let count = layout.len() as u32;
        let spread =
            mean((0..count).map(|vertex| distance(&layout, vertex, vertex * 7919 % count)));
        let length = mean(nets_of(&hypergraph).iter().map(ends));
        assert!(6.0 * length < spread, "{model:?}, {preset:?}: {length} against {spread}");
    }
}

#[test]
fn costly_nets_and_large_entries_pull_harder() {
    // A ring of which every other link is strong.
    let links: Vec<u32> = (0..16).collect();
    let next: Vec<u32> = links.iter().map(|link| (link + 1) % 16).collect();
    let strengths: Vec<u32> = links.iter().map(|link| 1 + 19 * (link % 2)).collect();
    let values = Values::Real(strengths.iter().map(|&strength| f64::from(strength)).collect());
    let matrix = Matrix::from_triplets(16, 16, &links, &next, values).unwrap();
    let ring = from_nets(16, (0..16).map(|link| vec![link, (link + 1) % 16]));
    let options = options(|o| (o.preset, o.edge_costs) = (Preset::Paper, true));
    for layout in [
        lay_out(&matrix, Model::Symmetric, &options).unwrap(),
        lay_out_hypergraph(&ring.with_net_costs(&strengths).unwrap(), &options).unwrap(),
    ] {
        let length = |link: u32| distance(&layout, link, (link + 1) % 16);
        let [weak, strong] = [0, 1].map(|first| mean((first..16).step_by(2).map(length)));
        assert!(1.5 * strong < weak, "{strong} against {weak}");
    }
}

#[test]
fn edge_costs_refuse_values_that_are_not_finite() {
    let values = Values::Real(vec![f64::NAN].into());
    let matrix = Matrix::from_triplets(2, 2, &[0], &[1], values).unwrap();
    assert!(lay_out(&matrix, Model::Bipartite, &Options::default()).is_ok());
    let refusal = lay_out(&matrix, Model::Bipartite, &options(|o| o.edge_costs = true));
    assert_eq!(refusal.unwrap_err().kind(), ErrorKind::NotFinite);
}

#[test]
fn stars_hubs_and_many_components_are_laid_out() {
    let many = 20_000;
    let shapes = [
        from_nets(many, (1..many).map(|leaf| vec![0, leaf])),
        from_nets(many, (2..many).flat_map(|leaf| [vec![0, leaf], vec![1, leaf]])),
        from_nets(many, [(0..many).collect()]),
        from_nets(many, (0..many / 4).map(|at| vec![4 * at, 4 * at + 1, 4 * at + 2])),
        grid(20, 20, Model::RowNet).with_vertex_weights(&[u32::MAX; 400]).unwrap(),
    ];
    for hypergraph in shapes {
        let layout = lay_out_hypergraph(&hypergraph, &Options::default()).unwrap();
        assert!(layout.len() == hypergraph.vertices() && is_finite(&layout));
    }
}

proptest! {
    #[test]
    fn every_point_is_finite(hypergraph in any_hypergraph(60), preset in select(&PRESETS)) {
        // The dual has weights, some of them zero.
        for hypergraph in [hypergraph.dual(), hypergraph] {
            let layout = lay_out_hypergraph(&hypergraph, &Options::new(preset)).unwrap();
            prop_assert!(layout.len() == hypergraph.vertices() && is_finite(&layout));
        }
    }
}

//! Inputs and naive measures that the tests share.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use vmo::partition::{Partition, WeightedGraph};
use vmo::{Hypergraph, Matrix, Model, Options, Preset};

pub const BALANCED_PRESETS: [Preset; 3] = [Preset::Fast, Preset::Default, Preset::Quality];
pub const PRESETS: [Preset; 4] = [Preset::Fast, Preset::Default, Preset::Quality, Preset::Paper];

/// The default options after `change`.
pub fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

pub fn from_nets(vertices: usize, nets: impl IntoIterator<Item = Vec<usize>>) -> Hypergraph {
    let (mut net_ptr, mut pins) = (vec![0], Vec::new());
    for net in nets {
        pins.extend(net);
        net_ptr.push(pins.len());
    }
    Hypergraph::from_nets(vertices, net_ptr.len() - 1, &net_ptr, &pins).unwrap()
}

pub fn nets_of(hypergraph: &Hypergraph) -> Vec<&[u32]> {
    (0..hypergraph.nets()).map(|net| hypergraph.net(net)).collect()
}

/// The five-point stencil on a grid that is numbered along its width first.
pub fn stencil(width: usize, height: usize) -> Matrix<'static> {
    crate::common::generators::grid(&[width, height])
}

pub fn grid(width: usize, height: usize, model: Model) -> Hypergraph {
    Hypergraph::from_matrix(&stencil(width, height), model).unwrap()
}

/// Unit weights, with empty nets, repeated pins, isolated vertices and nets that cost nothing.
pub fn any_hypergraph(most_vertices: usize) -> impl Strategy<Value = Hypergraph> {
    (1..=most_vertices).prop_flat_map(|vertices| {
        vec((vec(0..vertices, 0..6), 0..5u32), 0..2 * vertices).prop_map(move |nets| {
            let (nets, costs): (Vec<_>, Vec<_>) = nets.into_iter().unzip();
            from_nets(vertices, nets).with_net_costs(&costs).unwrap()
        })
    })
}

/// Holds a partition's figures to their definitions.
pub fn assert_measured(hypergraph: &Hypergraph, partition: &Partition) {
    let (part_of, mut cut, mut volume) = (partition.part_of(), 0, 0);
    assert_eq!(part_of.len(), hypergraph.vertices());
    for (pins, &cost) in nets_of(hypergraph).iter().zip(hypergraph.net_costs()) {
        let touched: BTreeSet<u32> = pins.iter().map(|&pin| part_of[pin as usize]).collect();
        cut += u64::from(cost) * u64::from(touched.len() > 1);
        volume += u64::from(cost) * (touched.len().max(1) as u64 - 1);
    }
    assert_eq!((partition.cut(), partition.volume()), (cut, volume));
    let mut weights = vec![0; partition.parts()];
    for (&part, &weight) in part_of.iter().zip(hypergraph.vertex_weights()) {
        weights[part as usize] += u64::from(weight);
    }
    assert!(partition.part_weights().eq(weights));
}

pub fn parts_in_use(partition: &Partition) -> usize {
    partition.part_of().iter().collect::<BTreeSet<_>>().len()
}

/// A graph as a list of edges with their costs. Loops and repeats are allowed.
#[derive(Clone, Debug)]
pub struct Edges {
    pub vertices: usize,
    pub edges: Vec<(usize, usize, u32)>,
}

impl Edges {
    pub fn of(matrix: &Matrix<'_>) -> Self {
        let graph = Hypergraph::from_matrix(matrix, Model::Symmetric).unwrap();
        let edges = nets_of(&graph).iter().map(|it| (it[0] as usize, it[1] as usize, 1)).collect();
        Self { vertices: graph.vertices(), edges }
    }

    pub fn grid(sides: &[usize]) -> Self {
        Self::of(&crate::common::generators::grid(sides))
    }

    pub fn weighted(&self) -> WeightedGraph {
        let both = self.edges.iter().flat_map(|&(a, b, cost)| [(a, b, cost), (b, a, cost)]);
        let mut ends: Vec<_> = both.collect();
        ends.sort_unstable();
        let xadj: Vec<_> =
            (0..=self.vertices).map(|v| ends.partition_point(|it| it.0 < v)).collect();
        let (adjncy, costs): (Vec<_>, Vec<_>) = ends.iter().map(|it| (it.1 as u32, it.2)).unzip();
        WeightedGraph::new(self.vertices, &xadj, &adjncy, Some(&costs)).unwrap()
    }

    pub fn cut(&self, part_of: &[u32]) -> u64 {
        let cut = self.edges.iter().filter(|it| part_of[it.0] != part_of[it.1]);
        cut.map(|it| u64::from(it.2)).sum()
    }

    /// For both ends of each cut edge: the vertex, and the part across the edge.
    pub fn crossings(&self, part_of: &[u32]) -> impl Iterator<Item = (usize, u32)> {
        let cut = self.edges.iter().filter(|it| part_of[it.0] != part_of[it.1]);
        cut.flat_map(|&(a, b, _)| [(a, part_of[b]), (b, part_of[a])])
    }

    pub fn volume(&self, part_of: &[u32]) -> u64 {
        self.crossings(part_of).collect::<BTreeSet<_>>().len() as u64
    }

    /// The connected pieces that the parts fall into.
    pub fn pieces(&self, part_of: &[u32]) -> usize {
        let mut parents: Vec<usize> = (0..self.vertices).collect();
        for &(a, b, _) in self.edges.iter().filter(|it| part_of[it.0] == part_of[it.1]) {
            let [a, b] = [a, b].map(|mut at| {
                while parents[at] != at {
                    parents[at] = parents[parents[at]];
                    at = parents[at];
                }
                at
            });
            parents[a] = b;
        }
        (0..self.vertices).filter(|&vertex| parents[vertex] == vertex).count()
    }
}

//! Weighted graphs, as callers hold them.

use super::level::GraphLevel;
use crate::error::{Error, Result};
use crate::runtime::{Buffer, Pace, ToBuffer, buffer, guarded, par};
use crate::sparse::{
    AdjacencyArrays, Graph, Hypergraph, Index, Lists, check_dimension, edge_fingerprint,
    read_one_amount_each,
};

/// What the algorithms take an edge of no cost for. It still holds a part together, and thousands of
/// them weigh less than any other edge.
const FREE_EDGE: f32 = 1.0 / 4096.0;

/// An undirected graph to partition, with a cost on each edge, and one or more weights and a size on
/// each vertex. All of these run from 0 to 2^32 - 1, and are 1 until they are set.
///
/// ```
/// use vmo::partition::{WeightedGraph, partition_graph};
///
/// // A path of four vertices. Each half must get one of the middle two, which have a second weight.
/// let path = WeightedGraph::new(4, &[0, 1, 3, 5, 6], &[1, 0, 2, 1, 3, 2], None)?
///     .with_vertex_weights(2, &[1, 0, 1, 1, 1, 1, 1, 0])?;
/// let halves = partition_graph(&path, 2, &vmo::Options::default())?;
/// assert!(halves.is_balanced());
/// assert_eq!(halves.cut(), 1);
/// # Ok::<(), vmo::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct WeightedGraph {
    /// The graph as the algorithms take it. Its weights and costs may be rounded.
    pub(super) level: GraphLevel,
    /// The exact amounts. Each is empty until it is set.
    costs: Buffer<u32>,
    weights: Buffer<u32>,
    sizes: Buffer<u32>,
}

impl WeightedGraph {
    /// The graph in which vertex `v` has the neighbours `adjncy[xadj[v]..xadj[v + 1]]`. `xadj[0]`, 0
    /// or 1, is the base of both arrays, and `edge_costs` runs beside `adjncy`.
    ///
    /// Loops are ignored. If every edge is listed alike at both ends, repeated edges add up.
    /// Otherwise the lists are read as [`Hypergraph::from_graph`] reads them, which takes longer.
    pub fn new<P: Index, I: Index>(
        vertices: usize,
        xadj: &[P],
        adjncy: &[I],
        edge_costs: Option<&[I]>,
    ) -> Result<Self> {
        guarded(|| {
            let AdjacencyArrays { offsets, neighbours, costs } =
                AdjacencyArrays::read(vertices, xadj, adjncy, edge_costs)?;
            let lists = Lists { offsets, items: neighbours.into() };
            Ok(match inspect(&lists, &costs) {
                (0, false) => Self::from_lists(lists, costs),
                (0, true) => Self::without_loops(&lists, &costs),
                _ => Self::from_edges(&Hypergraph::from_graph(vertices, xadj, adjncy, edge_costs)?),
            })
        })
    }

    /// The graph of a hypergraph whose nets all have two pins, with its weights and costs. The
    /// symmetric and the bipartite [`Model`](crate::Model) of a matrix are such hypergraphs.
    pub fn from_hypergraph(edges: &Hypergraph) -> Result<Self> {
        if let Some(net) = (0..edges.nets()).find(|&net| edges.net(net).len() != 2) {
            let fault = format!("net {net} has {} pins, but an edge has 2", edges.net(net).len());
            return Err(Error::argument(fault).about("edges"));
        }
        guarded(|| Self::from_edges(edges).with_vertex_weights(1, edges.vertex_weights()))
    }

    /// From lists that are known to be symmetric, and to have no loops.
    pub(crate) fn from_lists(adjacency: Lists, mut costs: Buffer<u32>) -> Self {
        if costs.iter().all(|&cost| cost == 1) {
            costs = Buffer::new();
        }
        let rounded = costs.iter().map(|&cost| (cost as f32).max(FREE_EDGE)).collect();
        let level = GraphLevel::single(Graph { costs: rounded, ..Graph::unweighted(adjacency) });
        Self { level, costs, weights: Buffer::new(), sizes: Buffer::new() }
    }

    fn without_loops(lists: &Lists, costs: &[u32]) -> Self {
        let kept =
            |vertex| lists.span(vertex).filter(move |&at| lists.items[at] as usize != vertex);
        let adjacency = Lists::build(lists.len(), |vertex, items| {
            items.extend(kept(vertex).map(|at| lists.items[at]));
        });
        let costs = (0..lists.len()).flat_map(kept).map_while(|at| costs.get(at).copied());
        Self::from_lists(adjacency, costs.collect())
    }

    /// From a hypergraph whose nets all have two pins.
    fn from_edges(edges: &Hypergraph) -> Self {
        let nets = edges.nets.transposed(edges.vertices());
        let adjacency = Lists::build(nets.len(), |vertex, items| {
            let other_end = |pins: &[u32]| pins[0] ^ pins[1] ^ vertex as u32;
            items.extend(nets[vertex].iter().map(|&net| other_end(edges.net(net as usize))));
        });
        Self::from_lists(adjacency, nets.items.iter().map(|&it| edges.costs[it as usize]).collect())
    }

    /// The same edges, with `constraints` weights for each vertex in turn. A partition balances each
    /// of them.
    pub fn with_vertex_weights<W: Index>(self, constraints: usize, weights: &[W]) -> Result<Self> {
        check_dimension("constraints", constraints)?;
        if constraints == 0 {
            return Err(Error::refusing("constraints", 0, "must be at least 1"));
        }
        let of = if constraints == 1 { "vertices" } else { "vertices times constraints" };
        let count = self.vertices().saturating_mul(constraints);
        let weights = read_one_amount_each("vertex_weights", weights, count, of)?;
        guarded(|| {
            let level = GraphLevel::weighted(self.level.graph, constraints, weights.to_buffer());
            Ok(Self { level, weights, ..self })
        })
    }

    /// The same edges, with the amount of data that each vertex sends to each other part in which it
    /// has a neighbour. The volume is the sum of those.
    pub fn with_vertex_sizes<S: Index>(self, sizes: &[S]) -> Result<Self> {
        Ok(Self {
            sizes: read_one_amount_each("vertex_sizes", sizes, self.vertices(), "vertices")?,
            ..self
        })
    }

    /// The number of vertices.
    pub fn vertices(&self) -> usize {
        self.level.len()
    }

    /// The number of edges.
    pub fn edges(&self) -> usize {
        self.level.graph.adjacency.items.len() / 2
    }

    /// The number of weights on each vertex.
    pub fn constraints(&self) -> usize {
        self.level.constraints
    }

    /// Each vertex's weight under one constraint.
    pub(super) fn weights(&self, constraint: usize) -> impl Iterator<Item = u32> {
        let place = move |vertex| vertex * self.constraints() + constraint;
        (0..self.vertices()).map(move |vertex| self.weights.get(place(vertex)).map_or(1, |&it| it))
    }

    pub(super) fn size(&self, vertex: usize) -> u32 {
        self.sizes.get(vertex).map_or(1, |&size| size)
    }

    /// The cut and the volume of a partition into `parts`. Only vertices that pass `may_be_cut` count.
    pub(super) fn cut_and_volume(
        &self,
        part_of: &[u32],
        parts: usize,
        may_be_cut: impl Fn(usize) -> bool + Sync,
    ) -> (u64, u64) {
        let lists = &self.level.graph.adjacency;
        let sums = par::map_ranges(self.vertices(), par::ROWS_PER_TASK.max(parts), |vertices| {
            let (mut last_sender, mut pace) = (buffer![usize::MAX; parts], Pace::default());
            let (mut cut, mut volume) = (0u128, 0u128);
            for vertex in vertices.filter(|&vertex| may_be_cut(vertex)) {
                pace.step(lists.span(vertex).len());
                for edge in lists.span(vertex) {
                    let part = part_of[lists.items[edge] as usize];
                    if part != part_of[vertex] {
                        cut += self.costs.get(edge).map_or(1, |&cost| u128::from(cost));
                        let last = std::mem::replace(&mut last_sender[part as usize], vertex);
                        volume += u128::from(self.size(vertex)) * u128::from(last != vertex);
                    }
                }
            }
            (cut, volume)
        });
        let (cut, volume) = sums.iter().fold((0, 0), |sum, it| (sum.0 + it.0, sum.1 + it.1));
        let narrow = |sum: u128| u64::try_from(sum).unwrap_or(u64::MAX);
        (narrow(cut / 2), narrow(volume))
    }
}

/// The sum of the edges' fingerprints, which is 0 for symmetric lists, and whether there is a loop.
fn inspect(lists: &Lists, costs: &[u32]) -> (u64, bool) {
    let found = par::map_ranges(lists.len(), par::ROWS_PER_TASK, |vertices| {
        let (mut sum, mut has_loop) = (0u64, false);
        for vertex in vertices {
            let (from, span) = (vertex as u32, lists.span(vertex));
            for (edge, &to) in span.clone().zip(&lists.items[span]) {
                sum = sum.wrapping_add(edge_fingerprint(from, to, costs.get(edge).copied()));
                has_loop |= from == to;
            }
        }
        (sum, has_loop)
    });
    found.iter().fold((0, false), |all, it| (all.0.wrapping_add(it.0), all.1 | it.1))
}

//! Weighted hypergraphs, as callers hold them.

use crate::error::Result;
use crate::runtime::{Buffer, buffer, guarded};
use crate::sparse::{
    AdjacencyArrays, DisjointSets, Index, Lists, check_dimension, read_lists, read_one_amount_each,
};

/// Vertices with weights, and nets (sets of vertices, called its pins) with costs.
///
/// Vertices and nets keep the numbers that the caller gave them, counted from 0. A net may be
/// empty or equal to another; a pin that a net repeats counts once. Weights and costs are 1 until
/// they are set.
///
/// ```
/// let triangle_and_tail = vmo::Hypergraph::from_nets(4, 2, &[0, 3, 5], &[0, 1, 2, 2, 3])?
///     .with_net_costs(&[5, 1])?;
/// assert_eq!(triangle_and_tail.net(1), [2, 3]);
/// assert_eq!(triangle_and_tail.dual().vertex_weights(), [5, 1]);
/// # Ok::<(), vmo::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hypergraph {
    /// The pins of each net, strictly rising.
    pub(crate) nets: Lists,
    pub(crate) weights: Buffer<u32>,
    pub(crate) costs: Buffer<u32>,
}

impl Hypergraph {
    /// The hypergraph whose net `j` holds the vertices `pins[net_ptr[j]..net_ptr[j + 1]]`.
    /// `net_ptr[0]`, 0 or 1, is the base of both arrays.
    pub fn from_nets<P: Index, I: Index>(
        vertices: usize,
        nets: usize,
        net_ptr: &[P],
        pins: &[I],
    ) -> Result<Self> {
        guarded(|| {
            check_dimension("vertices", vertices)?;
            check_dimension("nets", nets)?;
            let (offsets, items) = read_lists(["net_ptr", "pins"], nets, vertices, net_ptr, pins)?;
            Ok(Self::unweighted(vertices, Lists { offsets, items: items.into() }))
        })
    }

    /// The graph in which vertex `v` has the neighbours `adjncy[xadj[v]..xadj[v + 1]]`, with a net
    /// of two pins for each edge. `xadj[0]`, 0 or 1, is the base of both arrays.
    ///
    /// An edge may be listed at one end or at both, and loops are ignored. `edge_costs` runs beside
    /// `adjncy`; an edge that is listed more than once takes the largest of its costs. Nets are
    /// numbered by their lower vertex, then by their higher.
    pub fn from_graph<P: Index, I: Index>(
        vertices: usize,
        xadj: &[P],
        adjncy: &[I],
        edge_costs: Option<&[I]>,
    ) -> Result<Self> {
        guarded(|| {
            let AdjacencyArrays { offsets, neighbours: heads, costs } =
                AdjacencyArrays::read(vertices, xadj, adjncy, edge_costs)?;
            let listed = (0..vertices)
                .flat_map(|tail| {
                    (offsets[tail]..offsets[tail + 1]).map(move |at| (tail as u32, at))
                })
                .filter(|&(tail, at)| tail != heads[at])
                .map(|(tail, at)| (tail.min(heads[at]), tail.max(heads[at]), at));
            let cost_at = |at: usize| costs.get(at).copied().unwrap_or(1);
            let highs = Lists::group(vertices, listed.clone().map(|(low, high, _)| (low, high)));
            let prices = Lists::group(vertices, listed.map(|(low, _, at)| (low, cost_at(at))));

            let (mut nets, mut costs, mut edges) = (Lists::default(), Buffer::new(), Buffer::new());
            for ((highs, prices), low) in highs.iter().zip(prices.iter()).zip(0..) {
                edges.clear();
                edges.extend(highs.iter().copied().zip(prices.iter().copied()));
                edges.sort_unstable();
                for repeats in edges.chunk_by(|a, b| a.0 == b.0) {
                    let (high, largest) = repeats[repeats.len() - 1];
                    nets.items.extend([low, high]);
                    nets.end_list();
                    costs.push(largest);
                }
            }
            check_dimension("edges", costs.len())?;
            Ok(Self { nets, weights: buffer![1; vertices], costs })
        })
    }

    /// Unit weights and costs on nets whose pins are known to be in range.
    pub(crate) fn unweighted(vertices: usize, mut nets: Lists) -> Self {
        if !nets.iter().all(|pins| pins.is_sorted_by(|a, b| a < b)) {
            let mut sets = Lists::with_capacity(nets.len(), nets.items.len());
            for net in 0..nets.len() {
                let span = nets.span(net);
                let pins = &mut nets.items[span];
                pins.sort_unstable();
                sets.items.extend(pins.chunk_by(|a, b| a == b).map(|repeats| repeats[0]));
                sets.end_list();
            }
            nets = sets;
        }
        Self { weights: buffer![1; vertices], costs: buffer![1; nets.len()], nets }
    }

    /// The same nets, with a weight from 0 to 2^32 - 1 for each vertex.
    pub fn with_vertex_weights<W: Index>(self, weights: &[W]) -> Result<Self> {
        let weights = read_one_amount_each("vertex_weights", weights, self.vertices(), "vertices")?;
        Ok(Self { weights, ..self })
    }

    /// The same nets, with each vertex weighing as much as the number of nets that hold it. Under
    /// the row-net and column-net models, a balanced partition then shares out the entries evenly.
    pub fn with_degree_weights(mut self) -> Self {
        self.weights.fill(0);
        self.nets.items.iter().for_each(|&pin| self.weights[pin as usize] += 1);
        self
    }

    /// The same nets, with a cost from 0 to 2^32 - 1 for each.
    pub fn with_net_costs<C: Index>(self, costs: &[C]) -> Result<Self> {
        let costs = read_one_amount_each("net_costs", costs, self.nets(), "nets")?;
        Ok(Self { costs, ..self })
    }

    /// The number of vertices.
    pub fn vertices(&self) -> usize {
        self.weights.len()
    }

    /// The number of nets.
    pub fn nets(&self) -> usize {
        self.costs.len()
    }

    /// The number of pins in all nets together.
    pub fn pins(&self) -> usize {
        self.nets.items.len()
    }

    /// The vertices of one net, in rising order.
    ///
    /// # Panics
    /// If there is no such net.
    pub fn net(&self, net: usize) -> &[u32] {
        &self.nets[net]
    }

    /// The weight of each vertex.
    pub fn vertex_weights(&self) -> &[u32] {
        &self.weights
    }

    /// The cost of each net.
    pub fn net_costs(&self) -> &[u32] {
        &self.costs
    }

    /// The hypergraph with a vertex for each net of this one and a net for each vertex. Weights
    /// and costs change places too.
    pub fn dual(&self) -> Self {
        let nets = self.nets.transposed(self.vertices());
        Self { nets, weights: self.costs.clone(), costs: self.weights.clone() }
    }

    /// The connected component of each vertex. Components are numbered from 0, in the order of
    /// their lowest vertices.
    pub fn components(&self) -> Vec<u32> {
        let mut sets = DisjointSets::new(self.vertices());
        for (&first, others) in self.nets.iter().filter_map(<[u32]>::split_first) {
            sets.merge(first, others);
        }
        sets.into_components().labels.into_vec()
    }

    /// The measure by which a call decides how many threads to start.
    pub(crate) fn work(&self) -> usize {
        self.pins() + self.vertices()
    }
}

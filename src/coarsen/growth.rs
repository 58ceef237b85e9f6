//! Coarsens a graph by growing small clusters of bounded weight, for partitions.
//!
//! The tie of a vertex to a cluster is the cost of the edges between them. A cluster starts from a free
//! vertex, and takes the free neighbour with the largest tie / sqrt(weight) until it has its size. On a
//! grid this gives squares and cubes. It extends heavy-edge matching, and like that reads each vertex's
//! edges at most twice, but a level shrinks by the clusters' size instead of by two.
//!
//! No cluster outweighs the bound unless it is one vertex, and each is connected unless
//! [`ClusterGrowth::may_gather`] says otherwise. Edge costs must be positive.

use super::graph::contract;
use super::net_contraction::Merging;
use crate::kernels::prefetch;
use crate::runtime::{Buffer, Pace, buffer, par};
use crate::sparse::{Graph, NONE};

/// Clusters grow within ranges of at least this many vertices, one task each. None spans two.
const MIN_RANGE: usize = 1 << 16;
const MAX_RANGES: usize = 16;
/// The vertices whose edges tell whether the numbering keeps neighbours close.
const SAMPLES: usize = 256;
/// A neighbour is left alone if its tie is below this share of the cluster's costliest edge. Taking
/// it would hide a cheap cut from the coarse levels, and leaving it makes clusters smaller.
const WEAKEST_TIE: f32 = 0.5;
/// If a level keeps more than this share of its vertices, those without a cluster are gathered.
const STALLED: f64 = 0.5;
/// The label of a vertex that the growing cluster may take: this, plus its place in the list.
const CANDIDATE: u32 = 1 << 31;

/// How clusters grow.
#[derive(Clone, Copy)]
pub(crate) struct ClusterGrowth {
    /// The vertices at which a cluster stops growing. Leftover vertices may still join it.
    pub(crate) size: usize,
    pub(crate) max_weight: u32,
    /// Whether vertices that only share a neighbour may be merged, such as the leaves of a star.
    pub(crate) may_gather: bool,
    /// Where the search for free vertices starts, as a share of their number.
    pub(crate) start: f64,
}

/// A free neighbour of the growing cluster.
#[derive(Clone, Copy)]
struct FreeNeighbour {
    vertex: u32,
    weight: u32,
    tie: f32,
    /// 1 / sqrt(weight).
    weight_penalty: f32,
}

impl ClusterGrowth {
    /// The coarse graph, and the vertex of it that each vertex becomes.
    pub(crate) fn coarsen(&self, graph: &Graph) -> (Graph, Merging) {
        // A tie of zero marks a neighbour that its cluster has taken.
        debug_assert!(graph.costs.iter().all(|&cost| cost > 0.0));
        let is_local = is_numbered_locally(graph);
        let ranges = if is_local { (graph.len() / MIN_RANGE).clamp(1, MAX_RANGES) } else { 1 };
        let range = graph.len().div_ceil(ranges).max(1);
        let has_unit_weights = graph.weights.iter().all(|&weight| weight == 1);
        let mut labels = buffer![NONE; graph.len()];
        let weights = par::map_chunks(&mut labels, range, |first, labels| {
            let weights = Buffer::with_capacity(labels.len() / 2);
            let mut clusters = GrowingClusters {
                graph,
                growth: *self,
                first,
                labels,
                weights,
                is_local,
                has_unit_weights,
            };
            if graph.costs.is_empty() {
                clusters.fill(|_| 1.0);
            } else {
                clusters.fill(|edge| graph.costs[edge]);
            }
            clusters.weights
        });
        let mut shift = 0;
        for (labels, weights) in labels.chunks_mut(range).zip(&weights) {
            if shift > 0 {
                labels.iter_mut().for_each(|label| *label += shift);
            }
            shift += weights.len() as u32;
        }
        let coarse = contract(graph, &labels, weights.concat());
        debug_assert!(weights_add_up(graph, &labels, &coarse));
        (coarse, Merging { coarse_of: labels, count: shift as usize })
    }
}

/// Whether each coarse vertex weighs what its members do together.
fn weights_add_up(fine: &Graph, labels: &[u32], coarse: &Graph) -> bool {
    let mut sums = buffer![0; coarse.len()];
    labels.iter().zip(&fine.weights).for_each(|(&label, weight)| sums[label as usize] += weight);
    sums == coarse.weights
}

/// Whether the ends of most edges have numbers so near that they would lie in one range.
fn is_numbered_locally(graph: &Graph) -> bool {
    let (mut short, mut long) = (0, 0);
    for vertex in (0..graph.len()).step_by((graph.len() / SAMPLES).max(1)) {
        for &other in graph.neighbours(vertex).iter().take(SAMPLES) {
            let is_short = vertex.abs_diff(other as usize) * MAX_RANGES <= graph.len();
            *if is_short { &mut short } else { &mut long } += 1;
        }
    }
    short >= 4 * long
}

/// The clusters of the vertices from `first` on. Vertices are counted from there.
struct GrowingClusters<'a> {
    graph: &'a Graph,
    growth: ClusterGrowth,
    first: usize,
    labels: &'a mut [u32],
    weights: Buffer<u32>,
    /// Whether the numbering keeps neighbours close. If not, each neighbour is a cache miss.
    is_local: bool,
    /// Whether every vertex weighs 1, so that no weight need be read.
    has_unit_weights: bool,
}

impl GrowingClusters<'_> {
    /// Clusters every vertex. If the numbering is local, seeds are taken in its order. Otherwise they
    /// are taken breadth first, which leaves fewer gaps and gives the coarse graph a local numbering.
    fn fill(&mut self, cost: impl Fn(usize) -> f32 + Copy) {
        let (len, is_local) = (self.labels.len(), self.is_local);
        let start = (self.growth.start * len as f64) as usize;
        let (mut candidates, mut front) = (Buffer::new(), Buffer::new());
        let (mut lone, mut pace) = (Buffer::new(), Pace::default());
        let mut is_queued = buffer![false; if is_local { 0 } else { len }];
        for root in (start..len).chain(0..start) {
            let (mut next, mut head) = (Some(root as u32), 0);
            front.clear();
            while let Some(seed) = next {
                if self.labels[seed as usize] == NONE {
                    pace.step(self.growth.size * self.graph.degree(self.first + seed as usize));
                    if !self.grow(seed as usize, &mut candidates, cost) {
                        lone.extend(self.attach(seed as usize, cost));
                    }
                    for candidate in candidates.iter().filter(|_| !is_local) {
                        if !std::mem::replace(&mut is_queued[candidate.vertex as usize], true) {
                            front.push(candidate.vertex);
                            let lists = &self.graph.adjacency;
                            let span = lists.span(self.first + candidate.vertex as usize);
                            prefetch(&lists.items, span.start);
                            prefetch(&lists.items, span.end);
                        }
                    }
                }
                (next, head) = (front.get(head).copied(), head + 1);
            }
        }
        let is_stalled = self.weights.len() as f64 > STALLED * len as f64;
        self.gather(&lone, is_stalled && self.growth.may_gather);
    }

    /// Grows a cluster from `seed`, unless it would stay alone. Leaves its free neighbours in
    /// `candidates`.
    #[inline(always)]
    fn grow(
        &mut self,
        seed: usize,
        candidates: &mut Buffer<FreeNeighbour>,
        cost: impl Fn(usize) -> f32,
    ) -> bool {
        let (graph, first, labels) = (self.graph, self.first, &mut *self.labels);
        let label = self.weights.len() as u32;
        let (mut newest, mut size, mut strongest) = (seed, 1, 0.0f32);
        let weight_of =
            |vertex: usize| if self.has_unit_weights { 1 } else { graph.weights[vertex] };
        let mut weight = weight_of(first + seed);
        labels[seed] = label;
        candidates.clear();
        while size < self.growth.size {
            let span = graph.adjacency.span(first + newest);
            if !self.is_local {
                for &other in &graph.adjacency.items[span.clone()] {
                    prefetch(labels, (other as usize).wrapping_sub(first));
                    prefetch(&graph.adjacency.offsets, other as usize);
                }
            }
            for (edge, &other) in span.clone().zip(&graph.adjacency.items[span]) {
                let (vertex, tie) = ((other as usize).wrapping_sub(first), cost(edge));
                strongest = if tie > strongest { tie } else { strongest };
                match labels.get(vertex) {
                    Some(&NONE) => {
                        labels[vertex] = CANDIDATE + candidates.len() as u32;
                        let weight = weight_of(other as usize);
                        let weight_penalty = 1.0 / (weight.max(1) as f32).sqrt();
                        candidates.push(FreeNeighbour {
                            vertex: vertex as u32,
                            weight,
                            tie,
                            weight_penalty,
                        });
                    }
                    Some(&place) if place >= CANDIDATE => {
                        candidates[(place - CANDIDATE) as usize].tie += tie;
                    }
                    _ => {}
                }
            }
            let (room, weakest) =
                (self.growth.max_weight.saturating_sub(weight), WEAKEST_TIE * strongest);
            // Positive floats order as their bits do, so one integer holds a rating and its place.
            let best = candidates.iter().zip(0u32..).fold(0, |best, (it, place)| {
                let key =
                    u64::from((it.tie * it.weight_penalty).to_bits()) << 32 | u64::from(!place);
                best.max(key * u64::from((it.weight <= room) & (it.tie >= weakest)))
            });
            if best >> 32 == 0 {
                break;
            }
            let taken = &mut candidates[!(best as u32) as usize];
            (newest, size, weight) = (taken.vertex as usize, size + 1, weight + taken.weight);
            (labels[newest], taken.tie) = (label, 0.0);
        }
        for candidate in candidates.iter() {
            labels[candidate.vertex as usize] = if candidate.tie > 0.0 { NONE } else { label };
        }
        if size > 1 {
            self.weights.push(weight);
        }
        size > 1
    }

    /// Puts a vertex in the neighbouring cluster that suits it best and has room. Failing that it
    /// gets its own, and is returned with the cluster that it is tied to most, if any.
    fn attach(&mut self, vertex: usize, cost: impl Fn(usize) -> f32) -> Option<(u32, u32)> {
        let weight = self.graph.weights[self.first + vertex];
        let (mut open, mut favourite) = ((0.0, NONE), (0.0, NONE));
        let span = self.graph.adjacency.span(self.first + vertex);
        for (edge, &other) in span.clone().zip(&self.graph.adjacency.items[span]) {
            let label = self.labels.get((other as usize).wrapping_sub(self.first));
            let Some((&label, &held)) =
                label.and_then(|it| Some((it, self.weights.get(*it as usize)?)))
            else {
                continue;
            };
            let rating = cost(edge) / (held.max(1) as f32).sqrt();
            if rating > open.0 && held.saturating_add(weight) <= self.growth.max_weight {
                open = (rating, label);
            }
            if rating > favourite.0 {
                favourite = (rating, label);
            }
        }
        if open.1 != NONE && open.0 >= WEAKEST_TIE * favourite.0 {
            self.labels[vertex] = open.1;
            self.weights[open.1 as usize] += weight;
            return None;
        }
        self.weights.push(weight);
        (favourite.1 != NONE || self.graph.degree(self.first + vertex) == 0)
            .then_some((vertex as u32, favourite.1))
    }

    /// Merges `lone` vertices that have no edges. If `by_favourite`, it also merges those that are tied
    /// most to the same full cluster, as two-hop matching does.
    fn gather(&mut self, lone: &[(u32, u32)], by_favourite: bool) {
        let count = self.weights.len();
        if !lone.iter().any(|&(_, favourite)| by_favourite || favourite == NONE) {
            return;
        }
        let mut homes: Buffer<u32> = (0..count as u32).collect();
        let mut waiting = buffer![(NONE, 0); count + 1];
        for &(vertex, favourite) in lone.iter().filter(|it| by_favourite || it.1 == NONE) {
            let own = self.labels[vertex as usize];
            let (home, size) = &mut waiting[count.min(favourite as usize)];
            let sum = self.weights.get(*home as usize).filter(|_| *size < self.growth.size);
            match sum.map(|held| held.saturating_add(self.weights[own as usize])) {
                Some(sum) if sum <= self.growth.max_weight => {
                    (self.weights[*home as usize], homes[own as usize]) = (sum, *home);
                    *size += 1;
                }
                _ => (*home, *size) = (own, 1),
            }
        }
        let is_home = |cluster: &usize| homes[*cluster] as usize == *cluster;
        // A home is the first of its clusters, so these keep their order.
        self.weights = (0..count).filter(is_home).map(|cluster| self.weights[cluster]).collect();
        let renamed = Merging::by_label(homes, count).coarse_of;
        self.labels.iter_mut().for_each(|label| *label = renamed[*label as usize]);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::sparse::samples::{self, seeded};
    use crate::sparse::{Lists, places_in};

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn clusters_are_bounded_and_connected(
            graph in samples::weighted_graphs(60), size in 2usize..9, max_weight in 1u32..40, may_gather: bool,
        ) {
            let (coarse, merging) = ClusterGrowth { size, max_weight, may_gather, start: 0.3 }.coarsen(&graph);
            let clusters = Lists::by_label(merging.count, &merging.coarse_of);
            prop_assert_eq!(clusters.len(), coarse.len());
            for (members, &weight) in clusters.iter().zip(&coarse.weights) {
                prop_assert_eq!(members.iter().map(|&v| graph.weights[v as usize]).sum::<u32>(), weight);
                prop_assert!(members.len() == 1 || (members.len() > 1 && weight <= max_weight));
                let local = places_in(members, graph.len());
                let has_edges = members.iter().any(|&v| graph.degree(v as usize) > 0);
                prop_assert!(may_gather || !has_edges || graph.subgraph(members, &local).components().count == 1);
            }
        }
    }
}

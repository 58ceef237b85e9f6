//! A graph with one or more weights on each vertex, and its coarse levels.

use std::ops::Range;

use crate::coarsen::{ClusterGrowth, Merging};
use crate::runtime::{Buffer, buffer};
use crate::sparse::{Graph, places_in};

/// Weights are scaled down until each constraint's total is below this, so that sums fit 32 bits.
const MOST_WEIGHT: u64 = (1 << 32) - 1;
/// What the weights of all constraints together come to, when they are blended into one.
const BLENDED_TOTAL: f64 = (1u64 << 30) as f64;
/// The heaviest cluster, in mean weights of the coarse level that is aimed at. Heavier ones follow
/// the graph's own clusters better, but are harder to balance.
pub(super) const HEAVIEST: f64 = 2.0;
/// A level that keeps more than this share of its vertices is not worth having.
const STALLED: f64 = 0.9;
/// Each constraint up to this many makes the coarsest level larger, since it is harder to balance.
const MOST_COUNTED_CONSTRAINTS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct GraphLevel {
    /// Under several constraints, its weights are a blend in which each counts alike.
    pub(super) graph: Graph,
    pub(super) constraints: usize,
    /// The weights of each vertex in turn, if there are several.
    several: Buffer<u32>,
}

impl GraphLevel {
    pub(super) fn single(graph: Graph) -> Self {
        Self { graph, constraints: 1, several: Buffer::new() }
    }

    pub(super) fn weighted(graph: Graph, constraints: usize, mut weights: Buffer<u32>) -> Self {
        let mut totals = totals_of(&weights, constraints);
        for (constraint, total) in totals.iter_mut().enumerate() {
            // Each weight carries its rounding error on to the next, so that errors do not add up.
            let (divisor, mut carry) = (total.div_ceil(MOST_WEIGHT), 0);
            let own = weights.iter_mut().skip(constraint).step_by(constraints);
            for weight in own.take_while(|_| divisor > 1) {
                let owed = u64::from(*weight) + carry;
                (*weight, carry) = ((owed / divisor) as u32, owed % divisor);
            }
            *total /= divisor.max(1);
        }
        if totals.iter().all(|&total| total == 0) {
            // Any partition is balanced, and the one wanted is surely not a single part.
            weights.fill(1);
            totals.fill(graph.len() as u64);
        }
        if constraints == 1 {
            return Self::single(Graph { weights, ..graph });
        }
        let share = |(&weight, &total): (&u32, &u64)| f64::from(weight) / total.max(1) as f64;
        let blend = |own: &[u32]| {
            let sum: f64 = own.iter().zip(&totals).map(share).sum();
            (sum * BLENDED_TOTAL / constraints as f64) as u32
        };
        let blended = weights.chunks(constraints).map(blend).collect();
        Self { graph: Graph { weights: blended, ..graph }, constraints, several: weights }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.graph.len()
    }

    /// How many times more vertices the coarsest level needs than under one constraint.
    pub(super) fn size_factor(&self) -> usize {
        self.constraints.min(MOST_COUNTED_CONSTRAINTS)
    }

    /// The vertices and the ends of edges: what a pass over the level reads.
    pub(super) fn work(&self) -> usize {
        self.len() + self.graph.adjacency.items.len()
    }

    #[inline(always)]
    fn all_weights(&self) -> &[u32] {
        if self.constraints == 1 { &self.graph.weights } else { &self.several }
    }

    #[inline(always)]
    pub(super) fn weights(&self, vertex: u32) -> &[u32] {
        &self.all_weights()[vertex as usize * self.constraints..][..self.constraints]
    }

    /// The total weight under each constraint.
    pub(super) fn totals(&self) -> Buffer<u64> {
        totals_of(self.all_weights(), self.constraints)
    }

    #[inline(always)]
    pub(super) fn span(&self, vertex: u32) -> Range<usize> {
        self.graph.adjacency.span(vertex as usize)
    }

    /// Shows `visit` each neighbour of a vertex, with the cost of the edge.
    #[inline(always)]
    pub(super) fn for_each_edge(&self, vertex: u32, mut visit: impl FnMut(u32, f32)) {
        let span = self.span(vertex);
        let others = self.graph.adjacency.items[span.clone()].iter();
        match self.graph.costs.get(span) {
            Some(costs) => others.zip(costs).for_each(|(&other, &cost)| visit(other, cost)),
            None => others.for_each(|&other| visit(other, 1.0)),
        }
    }

    /// The cost of all edges of a vertex.
    #[inline(always)]
    pub(super) fn degree(&self, vertex: u32) -> f32 {
        let span = self.span(vertex);
        self.graph.costs.get(span.clone()).map_or(span.len() as f32, |costs| costs.iter().sum())
    }

    /// The level on these vertices.
    pub(super) fn restricted(&self, members: &[u32]) -> Self {
        let local = places_in(members, self.len());
        let with_several = members.iter().filter(|_| self.constraints > 1);
        let several = with_several.flat_map(|&vertex| self.weights(vertex)).copied().collect();
        Self { graph: self.graph.subgraph(members, &local), constraints: self.constraints, several }
    }

    /// Ever coarser levels, down to about `fewest` vertices, each with the map onto it from the one
    /// before. No cluster outweighs `growth.max_weight`.
    pub(super) fn coarsened(
        &self,
        fewest: usize,
        growth: ClusterGrowth,
    ) -> Buffer<(Self, Merging)> {
        let total: f64 = self.graph.weights.iter().map(|&it| u64::from(it)).sum::<u64>() as f64;
        let mut levels: Buffer<(Self, Merging)> = Buffer::new();
        loop {
            let fine = levels.last().map_or(self, |level| &level.0);
            let size = growth.size.min(fine.len() / fewest.max(1));
            if size < 2 {
                return levels;
            }
            let fitting = (HEAVIEST * total * size as f64 / fine.len() as f64).ceil() as u32;
            let max_weight = growth.max_weight.min(fitting);
            let (graph, merging) =
                ClusterGrowth { size, max_weight, ..growth }.coarsen(&fine.graph);
            if graph.len() as f64 > STALLED * fine.len() as f64 {
                return levels;
            }
            let constraints = self.constraints;
            let mut several =
                buffer![0; if constraints > 1 { graph.len() * constraints } else { 0 }];
            for (own, &coarse) in fine.several.chunks(constraints).zip(&merging.coarse_of) {
                let sums = several[coarse as usize * constraints..].iter_mut();
                sums.zip(own).for_each(|(sum, weight)| *sum += weight);
            }
            let coarse = Self { graph, constraints, several };
            debug_assert_eq!(coarse.totals(), fine.totals(), "contraction keeps every weight");
            levels.push((coarse, merging));
        }
    }
}

fn totals_of(weights: &[u32], constraints: usize) -> Buffer<u64> {
    let total = |first| weights.iter().skip(first).step_by(constraints).map(|&it| u64::from(it));
    (0..constraints.min(weights.len())).map(|constraint| total(constraint).sum()).collect()
}

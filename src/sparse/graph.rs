//! Undirected weighted graphs, and the two that a matrix has.

use super::{Components, Lists, Matrix, NONE};
use crate::runtime::{Buffer, ToBuffer, buffer, par};

/// An undirected graph without loops or repeated edges. Each edge is listed at both of its ends.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Graph {
    pub(crate) adjacency: Lists,
    /// How many rows each vertex stands for.
    pub(crate) weights: Buffer<u32>,
    /// One for each item of `adjacency`, or empty when every edge costs 1.
    pub(crate) costs: Buffer<f32>,
}

/// The cost of an edge whose entry is zero, beside 1 for the largest entry. Weaker springs would
/// let the layout fly apart.
const WEAKEST_COST: f64 = 0.1;

impl Graph {
    pub(crate) fn unweighted(adjacency: Lists) -> Self {
        Self { weights: buffer![1; adjacency.len()], adjacency, costs: Buffer::new() }
    }

    /// The symmetric model of a square matrix: the pattern of A + A', with sorted neighbours.
    pub(crate) fn symmetric(matrix: &Matrix<'_>) -> Self {
        let pattern = matrix.symmetrised();
        Self::unweighted(Lists::build(pattern.rows(), |row, items| {
            items.extend(pattern.row(row).iter().filter(|&&col| col as usize != row));
        }))
    }

    /// The bipartite model: the rows and then the columns, with sorted neighbours.
    pub(crate) fn bipartite(matrix: &Matrix<'_>) -> Self {
        let shift = matrix.rows() as u32;
        let sorted = par::all(matrix.rows(), |row| matrix.row(row).is_sorted_by(|a, b| a < b));
        let pattern = if sorted { matrix.pattern() } else { matrix.pattern().canonical() };
        let rows = Lists {
            offsets: pattern.row_ptr().to_buffer(),
            items: par::convert(pattern.col_idx(), |col| col + shift),
        };
        let cols = Lists::transpose(pattern.row_ptr(), pattern.col_idx(), matrix.cols());
        Self::unweighted(Lists::concat(buffer![rows, cols]))
    }

    /// Gives each edge of one of `matrix`'s two models the cost |a_ij|, rescaled to lie between
    /// [`WEAKEST_COST`] and 1. Column `j` is vertex `first_col + j`; values must be finite.
    pub(crate) fn with_costs_from(mut self, matrix: &Matrix<'_>, first_col: usize) -> Self {
        let matrix = matrix.canonical();
        let modulus = |at| matrix.values().modulus(at).min(f64::MAX);
        let largest = (0..matrix.entries()).map(modulus).fold(f64::MIN_POSITIVE, f64::max);
        self.costs = buffer![0.0; self.adjacency.items.len()];
        for (at, (row, col)) in matrix.positions().enumerate() {
            let cost = (WEAKEST_COST + (1.0 - WEAKEST_COST) * (modulus(at) / largest)) as f32;
            let ends = [row, col + first_col as u32];
            for (from, to) in [(ends[0], ends[1]), (ends[1], ends[0])] {
                if let Ok(place) = self.neighbours(from as usize).binary_search(&to) {
                    let slot = &mut self.costs[self.adjacency.offsets[from as usize] + place];
                    *slot = slot.max(cost);
                }
            }
        }
        self
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.weights.len()
    }

    #[inline(always)]
    pub(crate) fn neighbours(&self, vertex: usize) -> &[u32] {
        &self.adjacency[vertex]
    }

    #[inline(always)]
    pub(crate) fn degree(&self, vertex: usize) -> usize {
        self.adjacency.offsets[vertex + 1] - self.adjacency.offsets[vertex]
    }

    pub(crate) fn components(&self) -> Components {
        Components::of(self.len(), |vertex| self.neighbours(vertex).iter().copied())
    }

    /// The graph on `members`. `local` holds each member's place among them, and [`NONE`] for
    /// every other vertex that one of them touches.
    pub(crate) fn subgraph(&self, members: &[u32], local: &[u32]) -> Self {
        let bound = members.iter().map(|&vertex| self.degree(vertex as usize)).sum();
        let mut adjacency = Lists::with_capacity(members.len(), bound);
        let mut costs = Buffer::new();
        for &vertex in members {
            let renamed = self.neighbours(vertex as usize).iter().map(|&u| local[u as usize]);
            if !self.costs.is_empty() {
                let edges = renamed.clone().zip(&self.costs[self.adjacency.span(vertex as usize)]);
                costs.extend(edges.filter(|edge| edge.0 != NONE).map(|edge| edge.1));
            }
            adjacency.items.extend(renamed.filter(|&u| u != NONE));
            adjacency.end_list();
        }
        let weights = members.iter().map(|&vertex| self.weights[vertex as usize]).collect();
        Self { adjacency, weights, costs }
    }
}

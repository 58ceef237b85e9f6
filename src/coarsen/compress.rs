//! From a matrix to the graph that is ordered: twins merged, and the vertices
//! numbered breadth first, so that neighbours lie close in memory however the caller numbered them.

use super::renumber::renumber;
use super::twins::lowest_twins;
use crate::runtime::{Buffer, ToBuffer, buffer, phase};
use crate::sparse::{Graph, Matrix, NONE, gather};

pub(crate) struct Compressed {
    /// The first row of each vertex.
    pub(crate) rows: Buffer<u32>,
    pub(crate) is_connected: bool,
    /// The next twin of each row, or [`NONE`]. Empty if there are no twins.
    next_twin: Buffer<u32>,
    pub(crate) inner: usize,
}

impl Compressed {
    /// Compresses a symmetric pattern with sorted rows. Rows from `inner` on are a halo, which is
    /// kept as it is. `weights` is empty for unit weights. Without `reduce`, rows are only renumbered.
    pub(crate) fn new(
        pattern: &Matrix<'_>,
        weights: &[u32],
        inner: usize,
        reduce: bool,
    ) -> (Self, Graph) {
        let _phase = phase("renumbering");
        let twins = if reduce { lowest_twins(pattern, |row| row < inner) } else { Buffer::new() };

        let is_merged = |row: usize| twins.get(row).is_some_and(|&lowest| lowest as usize != row);
        let mut sizes =
            if weights.is_empty() { buffer![1; twins.len()] } else { weights.to_buffer() };
        let mut next_twin = buffer![NONE; twins.len()];
        for (row, &lowest) in
            twins.iter().enumerate().rev().filter(|&(row, &lowest)| lowest as usize != row)
        {
            next_twin[row] = std::mem::replace(&mut next_twin[lowest as usize], row as u32);
            sizes[lowest as usize] += sizes[row];
        }

        let (rows, adjacency, components) = renumber(pattern, |row| !is_merged(row));
        let weights = if sizes.is_empty() { buffer![1; rows.len()] } else { gather(&sizes, &rows) };
        (
            Self { rows, is_connected: components <= 1, next_twin, inner },
            Graph { adjacency, weights, costs: Buffer::new() },
        )
    }

    /// The rows that a vertex stands for.
    pub(crate) fn rows_of(&self, vertex: usize) -> impl Iterator<Item = u32> {
        let next =
            |&row: &u32| self.next_twin.get(row as usize).copied().filter(|&next| next != NONE);
        std::iter::successors(Some(self.rows[vertex]), next)
    }
}

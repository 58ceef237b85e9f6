//! From a matrix to the graph that is ordered: twins merged, and the vertices
//! numbered breadth first, so that neighbours lie close in memory however the caller numbered them.

use super::twins::lowest_twins;
use crate::kernels::prefetch;
use crate::runtime::{Buffer, ToBuffer, buffer, poll_at};
use crate::sparse::{Graph, Lists, Matrix, NONE, gather};

const UNSEEN: u32 = NONE - 1;
const OMITTED: u32 = NONE;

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
        let len = pattern.rows();
        let twins = if reduce { lowest_twins(pattern, |row| row < inner) } else { Buffer::new() };

        let is_merged = |row: usize| twins.get(row).is_some_and(|&lowest| lowest as usize != row);
        let mut places: Buffer<u32> =
            (0..len).map(|row| if is_merged(row) { OMITTED } else { UNSEEN }).collect();
        let mut sizes =
            if weights.is_empty() { buffer![1; twins.len()] } else { weights.to_buffer() };
        let mut next_twin = buffer![NONE; twins.len()];
        for (row, &lowest) in
            twins.iter().enumerate().rev().filter(|&(row, &lowest)| lowest as usize != row)
        {
            next_twin[row] = std::mem::replace(&mut next_twin[lowest as usize], row as u32);
            sizes[lowest as usize] += sizes[row];
        }

        let (rows, adjacency, components) = renumber(pattern, &mut places);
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

/// The rows that are [`UNSEEN`] in breadth-first order, the edges among them, and the number of
/// their components.
fn renumber(pattern: &Matrix<'_>, places: &mut [u32]) -> (Buffer<u32>, Lists, usize) {
    let count = places.iter().filter(|&&place| place == UNSEEN).count();
    let (mut rows, mut offsets) = (buffer![0; count + 1], buffer![0; count + 1]);
    let mut items = buffer![0; pattern.entries() + 1];
    let (starts, cols) = (pattern.row_ptr(), pattern.col_idx());
    let (mut head, mut len, mut edges, mut components) = (0, 0, 0, 0);
    for root in 0..places.len() {
        if places[root] != UNSEEN {
            continue;
        }
        (rows[len], places[root]) = (root as u32, len as u32);
        (len, components) = (len + 1, components + 1);
        while head < len {
            poll_at(head);
            if let Some(&[.., near, _, _, _, _, _, _, _, far]) = rows[..len].get(head..head + 16) {
                prefetch(starts, far as usize);
                prefetch(cols, starts[near as usize]);
            }
            let row = rows[head] as usize;
            for &col in &cols[starts[row]..starts[row + 1]] {
                let place = &mut places[col as usize];
                if *place == UNSEEN {
                    (*place, rows[len]) = (len as u32, col);
                    len += 1;
                }
                items[edges] = *place;
                edges += usize::from((*place != OMITTED) & (*place != head as u32));
            }
            head += 1;
            offsets[head] = edges;
        }
    }
    rows.truncate(count);
    items.truncate(edges);
    items.shrink_to_fit();
    (rows, Lists { offsets, items }, components)
}

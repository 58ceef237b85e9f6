//! The directed graph of a matrix whose diagonal has been chosen.

use super::lists::Lists;
use super::matrix::Matrix;
use crate::runtime::Buffer;

/// A vertex for each row together with its matched column, and an arc for each entry off the diagonal.
pub(crate) struct Digraph {
    /// The columns of each row, in rising order.
    pub(crate) rows: Lists,
    /// The rows of each column, in rising order.
    pub(crate) cols: Lists,
}

impl Digraph {
    pub(crate) fn matched(matrix: &Matrix<'_>, row_of_col: &[u32]) -> Self {
        let rows = Lists::build(matrix.rows(), |row, items| {
            let start = items.len();
            let pairs = matrix.row(row).iter().map(|&col| row_of_col[col as usize]);
            items.extend(pairs.filter(|&pair| pair as usize != row));
            if !items[start..].is_sorted_by(|a, b| a < b) {
                sort_and_dedup_from(items, start);
            }
        });
        Self::from_rows(rows)
    }

    pub(crate) fn from_rows(rows: Lists) -> Self {
        debug_assert!(rows.iter().all(|cols| cols.is_sorted_by(|a, b| a < b)));
        Self { cols: rows.transposed(rows.len()), rows }
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    /// So many `steps` for each arc and vertex.
    pub(crate) fn budget(&self, steps: usize) -> usize {
        steps.saturating_mul(self.len() + self.rows.items.len())
    }

    pub(crate) fn degree(&self, vertex: usize) -> usize {
        self.rows[vertex].len() + self.cols[vertex].len()
    }

    /// The graph on the rising `members`, given the `place` of each vertex that is among them.
    pub(crate) fn subgraph(
        &self,
        members: &[u32],
        place: impl Fn(u32) -> Option<u32> + Sync,
    ) -> Self {
        let [rows, cols] = [&self.rows, &self.cols].map(|lines| {
            Lists::build(members.len(), |member, items| {
                items.extend(
                    lines[members[member] as usize].iter().filter_map(|&other| place(other)),
                );
            })
        });
        Self { rows, cols }
    }

    /// The pattern of A + A', with rising rows, and the share of arcs that have a reverse.
    pub(crate) fn symmetrised(&self) -> (Matrix<'static>, f64) {
        let both = Lists::build(self.len(), |vertex, items| {
            let (row, col) = (&self.rows[vertex], &self.cols[vertex]);
            if row == col { items.extend(row) } else { merge(row, col, items) }
        });
        let symmetry = 2.0 - both.items.len() as f64 / self.rows.items.len().max(1) as f64;
        (Matrix::from_lists(self.len(), both), symmetry)
    }
}

/// Sorts `items[start..]` and drops its repeats.
fn sort_and_dedup_from(items: &mut Buffer<u32>, start: usize) {
    items[start..].sort_unstable();
    let mut kept = start;
    for at in start..items.len() {
        if kept == start || items[kept - 1] != items[at] {
            items[kept] = items[at];
            kept += 1;
        }
    }
    items.truncate(kept);
}

/// Appends the union of two strictly rising lists.
fn merge(left: &[u32], right: &[u32], union: &mut Buffer<u32>) {
    let (mut i, mut j) = (0, 0);
    while let (Some(&a), Some(&b)) = (left.get(i), right.get(j)) {
        union.push(a.min(b));
        i += usize::from(a <= b);
        j += usize::from(b <= a);
    }
    union.extend(&left[i..]);
    union.extend(&right[j..]);
}

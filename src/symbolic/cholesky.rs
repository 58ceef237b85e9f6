//! Exact symbolic analysis in near-linear time: the elimination tree by Liu's algorithm, and the
//! column counts by that of Gilbert, Ng and Peyton.

use std::ops::Range;

use super::cost::Cost;
use crate::error::{Result, check_length};
use crate::runtime::{Buffer, buffer, guarded, phase, poll_at};
use crate::sparse::{Matrix, NONE, Permutation};

/// The shape of the Cholesky factor L of a permuted pattern. Columns are numbered as permuted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CholeskyAnalysis {
    pub(crate) parents: Buffer<u32>,
    pub(crate) counts: Buffer<u32>,
}

impl CholeskyAnalysis {
    /// The parent of a column in the elimination tree: the first row below its diagonal in L.
    ///
    /// # Panics
    /// If there is no such column.
    pub fn parent(&self, column: usize) -> Option<usize> {
        Some(self.parents[column]).filter(|&parent| parent != NONE).map(|parent| parent as usize)
    }

    /// The entries in each column of L, the diagonal included.
    pub fn column_counts(&self) -> &[u32] {
        &self.counts
    }

    /// The entries in L, the diagonal included.
    pub fn nnz(&self) -> u64 {
        self.counts.iter().map(|&count| u64::from(count)).sum()
    }

    /// The floating-point operations of the factorisation: the sum of squared column counts.
    pub fn flops(&self) -> f64 {
        self.counts.iter().map(|&count| u128::from(count).pow(2)).sum::<u128>() as f64
    }

    /// The cost of some columns, each of which stands for `weight` twins.
    pub(crate) fn cost(&self, columns: Range<usize>, weight: impl Fn(usize) -> u32) -> Cost {
        let (mut total, mut below) = (Cost::default(), buffer![0.0f64; columns.len()]);
        for column in columns.clone() {
            let size = weight(column);
            let own =
                Cost::of_supernode(size, self.counts[column] - size, below[column - columns.start]);
            if let Some(path) = below.get_mut(self.parents[column] as usize - columns.start) {
                *path = path.max(own.path);
            }
            total += own;
        }
        total
    }
}

/// Finds what the Cholesky factor of the pattern of A + A' is like under any permutation, without
/// forming it.
pub fn analyse_cholesky(
    matrix: &Matrix<'_>,
    permutation: &Permutation,
) -> Result<CholeskyAnalysis> {
    guarded(|| {
        matrix.check_square("symbolic analysis")?;
        check_length("the permutation", permutation.len(), matrix.rows(), "rows")?;
        let pattern = matrix.symmetrised();
        Ok(count_columns(
            |row| pattern.row(row),
            |_| 1,
            permutation.new_to_old(),
            permutation.old_to_new(),
        ))
    })
}

/// The analysis of a symmetric graph. A count is the summed weight of its column's rows.
pub(crate) fn count_columns<'g>(
    neighbours: impl Fn(usize) -> &'g [u32],
    weight: impl Fn(usize) -> u32,
    order: &[u32],
    places: &[u32],
) -> CholeskyAnalysis {
    let _phase = phase("counts");
    let row = |column: u32| {
        neighbours(order[column as usize] as usize).iter().map(|&u| places[u as usize])
    };
    let parents = elimination_tree(order.len(), row);
    let (postorder, firsts) = postorder(&parents);
    // Row i of L is a subtree whose root is i. It adds its weight at each of its leaves, and takes it
    // off where consecutive leaves meet and above its root; a count is then a sum over a subtree.
    let mut counts = buffer![0u32; order.len()];
    let mut ancestors: Buffer<u32> = (0..order.len() as u32).collect();
    // For each row: its latest leaf, and one more than the postorder rank of its latest entry.
    let mut latest = buffer![(NONE, 0); order.len()];
    for (&column, rank) in postorder.iter().zip(1..) {
        poll_at(rank as usize);
        for i in row(column).filter(|&i| i > column).chain([column]) {
            let (leaf, seen) = &mut latest[i as usize];
            if std::mem::replace(seen, rank) > firsts[column as usize] {
                continue;
            }
            let weight = weight(order[i as usize] as usize);
            counts[column as usize] = counts[column as usize].wrapping_add(weight);
            let previous = std::mem::replace(leaf, column);
            if previous != NONE {
                let meeting = &mut counts[root(&mut ancestors, previous) as usize];
                *meeting = meeting.wrapping_sub(weight);
            }
        }
        if parents[column as usize] != NONE {
            ancestors[column as usize] = parents[column as usize];
        }
    }
    for (column, &parent) in parents.iter().enumerate().filter(|&(_, &parent)| parent != NONE) {
        let below = counts[column].wrapping_sub(weight(order[column] as usize));
        counts[parent as usize] = counts[parent as usize].wrapping_add(below);
    }
    CholeskyAnalysis { parents, counts }
}

fn elimination_tree<R: Iterator<Item = u32>>(len: usize, row: impl Fn(u32) -> R) -> Buffer<u32> {
    let (mut parents, mut ancestors) = (buffer![NONE; len], buffer![NONE; len]);
    for column in 0..len as u32 {
        poll_at(column as usize);
        for mut earlier in row(column) {
            while earlier < column {
                let next = std::mem::replace(&mut ancestors[earlier as usize], column);
                if next == NONE {
                    parents[earlier as usize] = column;
                }
                earlier = next;
            }
        }
    }
    parents
}

/// The nodes in postorder, and for each the rank at which its subtree starts. Parents must be above
/// their children.
pub(crate) fn postorder(parents: &[u32]) -> (Buffer<u32>, Buffer<u32>) {
    let mut sizes = buffer![1; parents.len()];
    for (node, &parent) in parents.iter().enumerate().filter(|&(_, &parent)| parent != NONE) {
        sizes[parent as usize] += sizes[node];
    }
    // Subtrees are handed their ranks from the top down, so `ends` shrinks to each one's start.
    let (mut order, mut ends, mut forest_end) =
        (buffer![0; parents.len()], buffer![0; parents.len()], parents.len() as u32);
    for node in (0..parents.len()).rev() {
        let end = ends.get_mut(parents[node] as usize).unwrap_or(&mut forest_end);
        let rank = *end - 1;
        *end -= sizes[node];
        (order[rank as usize], ends[node]) = (node as u32, rank);
    }
    (order, ends)
}

fn root(ancestors: &mut [u32], mut node: u32) -> u32 {
    while ancestors[node as usize] != node {
        let grandparent = ancestors[ancestors[node as usize] as usize];
        (ancestors[node as usize], node) = (grandparent, grandparent);
    }
    node
}

//! Exact symbolic analysis in near-linear time: the elimination tree by Liu's algorithm, and the
//! column counts by that of Gilbert, Ng and Peyton.
//!
//! A large pattern is taken in blocks of consecutive columns, in parallel. The subtrees that lie
//! within a block are counted there. To the rest of the tree, such a subtree is one column that holds
//! its root's entries in L, so the same algorithms finish on a pattern of those roots and the other
//! columns. After nested dissection that pattern is a few per cent of the whole.
//!
//! The sources are Liu (SIMAX 11, 1990) and Gilbert, Ng and Peyton (SIMAX 15, 1994). The time is that of
//! a union-find over the m entries, O(m log n) at worst, whatever the size of L.

use std::ops::Range;

use super::cost::Cost;
use crate::error::{Result, check_length};
use crate::kernels::prefetch;
use crate::runtime::{Buffer, buffer, guarded, par, phase, poll_at};
use crate::sparse::{Lists, Matrix, NONE, Permutation};

/// The columns of a block. Fewer fit the cache better, and leave more to the serial top.
const BLOCK: usize = 1 << 15;
/// How many columns ahead a block asks for their entries.
const LOOK_AHEAD: usize = 8;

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
    neighbours: impl Fn(usize) -> &'g [u32] + Sync,
    weight: impl Fn(usize) -> u32 + Sync,
    order: &[u32],
    places: &[u32],
) -> CholeskyAnalysis {
    let _phase = phase("counts");
    let pattern = Permuted { neighbours: &neighbours, weight: &weight, order, places };
    if order.len() > 2 * BLOCK { pattern.count_in_blocks(BLOCK) } else { pattern.count_whole() }
}

/// A symmetric graph in the order of its elimination.
struct Permuted<'a, 'g> {
    neighbours: &'a (dyn Fn(usize) -> &'g [u32] + Sync),
    weight: &'a (dyn Fn(usize) -> u32 + Sync),
    order: &'a [u32],
    places: &'a [u32],
}

/// What a block of columns leaves to the top of the tree.
struct Remainder {
    /// Its deferred columns, and the roots of its own subtrees, in rising order.
    columns: Buffer<u32>,
    /// The later rows of each: its entries in A or, for a root, in L.
    rows: Lists,
}

impl Permuted<'_, '_> {
    fn row(&self, column: u32) -> impl Iterator<Item = u32> {
        let neighbours = (self.neighbours)(self.order[column as usize] as usize);
        neighbours.iter().map(|&vertex| self.places[vertex as usize])
    }

    fn weight(&self, column: u32) -> u32 {
        (self.weight)(self.order[column as usize] as usize)
    }

    fn count_whole(&self) -> CholeskyAnalysis {
        let len = self.order.len();
        let parents = elimination_tree(len, |column| self.row(column));
        let later = |column: u32| self.row(column).filter(move |&row| row > column);
        let counts = count_forest(&parents, len, later, |row| self.weight(row), |_, _| ());
        CholeskyAnalysis { parents, counts }
    }

    fn count_in_blocks(&self, block: usize) -> CholeskyAnalysis {
        let len = self.order.len();
        let (mut parents, mut counts) = (buffer![0; len], buffer![0; len]);
        let blocks = parents.chunks_mut(block).zip(counts.chunks_mut(block)).enumerate();
        let remainders = par::map(blocks.collect(), |(number, (parents, counts))| {
            self.count_block((number * block) as u32, parents, counts)
        });
        let (columns, rows): (Buffer<_>, Buffer<_>) =
            remainders.into_iter().map(|it| (it.columns, it.rows)).unzip();
        let (columns, mut rows) = (par::concat(columns), Lists::concat(rows));
        // Until the top is counted, its columns' counts hold their places in it.
        columns.iter().zip(0..).for_each(|(&column, place)| counts[column as usize] = place);
        par::map_chunks(&mut rows.items, par::ITEMS_PER_TASK, |_, rows| {
            rows.iter_mut().for_each(|row| *row = counts[*row as usize]);
        });
        let earlier = rows.transposed(columns.len());
        let top = elimination_tree(columns.len(), |row| earlier[row as usize].iter().copied());
        drop(earlier);
        let weights = par::tabulate(columns.len(), |at| self.weight(columns[at]));
        let later = |column: u32| rows[column as usize].iter().copied();
        let top_counts = count_forest(&top, top.len(), later, |it| weights[it as usize], |_, _| ());
        for ((&column, parent), count) in columns.iter().zip(top).zip(top_counts) {
            parents[column as usize] = columns.get(parent as usize).copied().unwrap_or(NONE);
            counts[column as usize] = count;
        }
        CholeskyAnalysis { parents, counts }
    }

    /// Finds the parents and counts of the block's columns whose subtrees lie within it. The others
    /// are deferred.
    fn count_block(&self, first: u32, parents: &mut [u32], counts: &mut [u32]) -> Remainder {
        let len = parents.len() as u32;
        let (mut later, mut deferred) = (Lists::default(), buffer![false; len as usize]);
        let (mut ancestors, mut roots): (Buffer<u32>, _) = ((0..len).collect(), Buffer::new());
        parents.fill(NONE);
        for column in 0..len {
            if let Some(&ahead) = self.order.get((first + column) as usize + LOOK_AHEAD) {
                prefetch((self.neighbours)(ahead as usize), 0);
            }
            let mut is_deferred = false;
            for row in self.row(first + column) {
                if row > first + column {
                    later.items.push(row - first);
                } else if let Some(earlier) = row.checked_sub(first) {
                    let top = root(&mut ancestors, earlier);
                    if deferred[top as usize] {
                        is_deferred = true;
                    } else if top != column {
                        ancestors[top as usize] = column;
                        roots.push(top);
                    }
                } else {
                    is_deferred = true;
                }
            }
            later.end_list();
            deferred[column as usize] = is_deferred;
            let parent = if is_deferred { NONE } else { column };
            roots.drain(..).for_each(|child| parents[child as usize] = parent);
        }
        // Rows beyond the block are numbered on from its end.
        let mut beyond: Buffer<u32> = later.items.iter().copied().filter(|&it| it >= len).collect();
        beyond.sort_unstable();
        beyond.dedup();
        for row in later.items.iter_mut().filter(|row| **row >= len) {
            *row = len + beyond.partition_point(|other| other < row) as u32;
        }
        let whole = |row: u32| first + row.checked_sub(len).map_or(row, |at| beyond[at as usize]);
        let weights: Buffer<u32> =
            (0..len + beyond.len() as u32).map(|row| self.weight(whole(row))).collect();
        // Here a deferred column is a tree of its own, which hands on its entries like any root.
        let mut remainder = Remainder { columns: Buffer::new(), rows: Lists::default() };
        let hand_on = |root: u32, rows: &[u32]| {
            let above = rows.iter().filter(|&&row| row > root);
            remainder.columns.push(first + root);
            remainder.rows.items.extend(above.map(|&row| whole(row)));
            remainder.rows.end_list();
        };
        let (entries, weight) =
            (|it: u32| later[it as usize].iter().copied(), |it: u32| weights[it as usize]);
        counts.copy_from_slice(&count_forest(parents, weights.len(), entries, weight, hand_on));
        parents.iter_mut().filter(|parent| **parent != NONE).for_each(|parent| *parent += first);
        remainder
    }
}

/// The counts of the columns of an elimination forest, given each one's `later` rows, which are
/// below `rows`. `on_tree` hears each root, in rising order, and all rows that its tree holds.
fn count_forest<R: Iterator<Item = u32>>(
    parents: &[u32],
    rows: usize,
    later: impl Fn(u32) -> R,
    weight: impl Fn(u32) -> u32,
    mut on_tree: impl FnMut(u32, &[u32]),
) -> Buffer<u32> {
    let (postorder, firsts) = postorder(parents);
    // Row i of L is a subtree whose root is i. It adds its weight at each of its leaves, and takes it
    // off where consecutive leaves meet and above its root; a count is then a sum over a subtree.
    let mut counts = buffer![0u32; parents.len()];
    let mut ancestors: Buffer<u32> = (0..parents.len() as u32).collect();
    // For each row: its latest leaf, and one more than the postorder rank of its latest entry.
    let mut latest = Buffer::<[u32; 2]>::zeroed(rows);
    let (mut tree_start, mut tree_rows) = (0, Buffer::new());
    for (&column, rank) in postorder.iter().zip(1..) {
        poll_at(rank as usize);
        let (first, mut count) = (firsts[column as usize], counts[column as usize]);
        let mut visit = |row: u32| {
            let [leaf, seen] = &mut latest[row as usize];
            let seen = std::mem::replace(seen, rank);
            if seen <= first {
                let (previous, weight) = (std::mem::replace(leaf, column), weight(row));
                count = count.wrapping_add(weight);
                if seen > tree_start {
                    let meeting = &mut counts[root(&mut ancestors, previous) as usize];
                    *meeting = meeting.wrapping_sub(weight);
                } else {
                    tree_rows.push(row);
                }
            }
        };
        later(column).for_each(&mut visit);
        visit(column);
        counts[column as usize] = count;
        let parent = parents[column as usize];
        if let Some(above) = counts.get_mut(parent as usize) {
            *above = above.wrapping_add(count.wrapping_sub(weight(column)));
            ancestors[column as usize] = parent;
        } else {
            on_tree(column, &tree_rows);
            tree_rows.clear();
            tree_start = rank;
        }
    }
    counts
}

/// Each column's parent by Liu's algorithm, or [`NONE`] for a root.
pub(crate) fn elimination_tree<R: Iterator<Item = u32>>(
    len: usize,
    row: impl Fn(u32) -> R,
) -> Buffer<u32> {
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::runtime::Random;
    use crate::sparse::samples::{self, seeded};

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn blocks_count_as_an_explicit_elimination_does(
            graph in samples::weighted_graphs(60),
            block in 1usize..40,
            seed in 0u64..4,
        ) {
            let mut order: Buffer<u32> = (0..graph.len() as u32).collect();
            if seed > 0 {
                Random::new(seed).shuffle(&mut order);
            }
            let permutation = Permutation::from_order(order);
            let (order, places) = (permutation.new_to_old(), permutation.old_to_new());
            let (neighbours, weight) = (&|v| graph.neighbours(v), &|v: usize| graph.weights[v]);
            let pattern = Permuted { neighbours, weight, order, places };
            let mut columns: Vec<u64> = (0..order.len() as u32)
                .map(|column| pattern.row(column).fold(1 << column, |bits, row| bits | 1 << row))
                .collect();
            let mut expected = CholeskyAnalysis { parents: Buffer::new(), counts: Buffer::new() };
            for column in 0..order.len() as u32 {
                let bits = columns[column as usize];
                let rows = (column..64).filter(|row| bits >> row & 1 == 1);
                rows.clone().for_each(|row| columns[row as usize] |= bits);
                expected.parents.push(rows.clone().nth(1).unwrap_or(NONE));
                expected.counts.push(rows.map(|row| pattern.weight(row)).sum());
            }
            prop_assert_eq!(&pattern.count_whole(), &expected);
            prop_assert_eq!(&pattern.count_in_blocks(block), &expected);
        }
    }
}

//! Forward and back substitution.
//!
//! The matrix is block upper triangular, so its diagonal blocks are solved from the last to the first,
//! each after the entries to its right have been taken from the right-hand side. Within a block, L is
//! solved up the tree of fronts and U down it. The transpose goes the other way round. A solve takes
//! one multiply-add for each stored entry.

use std::ops::Range;

use super::factors::Factors;
use super::multifrontal::FactorPanel;
use super::scalar::{Scalar, subtract_multiple};
use crate::runtime::{Buffer, buffer, poll_at};

/// Vectors in the permuted order, and one for a front.
pub(super) struct SolveWorkspace<T> {
    by_row: Buffer<T>,
    by_col: Buffer<T>,
    dense: Buffer<T>,
    /// The root of each block's tree, from the last block.
    roots: Buffer<usize>,
}

impl<T: Scalar> Factors<T> {
    pub(super) fn vectors(&self) -> SolveWorkspace<T> {
        let plan = &*self.analysis.plan;
        let zeros = buffer![T::ZERO; plan.rows.len()];
        let roots = plan.tree.roots(0, plan.tree.len()).collect();
        SolveWorkspace { by_row: zeros.clone(), by_col: zeros, dense: Buffer::new(), roots }
    }

    /// Replaces b by the x of A x = b.
    pub(super) fn substitute(&self, b: &mut [T], vectors: &mut SolveWorkspace<T>) {
        let (plan, SolveWorkspace { by_row, by_col, dense, roots }) =
            (&*self.analysis.plan, vectors);
        gather(by_row, b, plan.rows.new_to_old());
        for &root in roots.iter() {
            let (span, fronts) = (plan.tree.subtree_span(root), polled(plan.tree.subtree(root)));
            for entry in plan.arrowheads.outside(span.clone()) {
                by_row[entry.row as usize] -= self.values[entry.at] * by_col[entry.col as usize];
            }
            scale(&mut by_row[span.clone()], &self.scaling.rows[span.clone()]);
            fronts.clone().for_each(|front| self.panels.get(front).solve_lower(by_row, dense));
            fronts
                .rev()
                .for_each(|front| self.panels.get(front).solve_upper(by_row, by_col, dense));
            scale(&mut by_col[span.clone()], &self.scaling.cols[span]);
        }
        scatter(b, by_col, plan.cols.new_to_old());
    }

    /// Replaces b by the x of A' x = b.
    pub(super) fn substitute_transposed(&self, b: &mut [T], vectors: &mut SolveWorkspace<T>) {
        let (plan, SolveWorkspace { by_row, by_col, dense, roots }) =
            (&*self.analysis.plan, vectors);
        gather(by_col, b, plan.cols.new_to_old());
        for &root in roots.iter().rev() {
            let (span, fronts) = (plan.tree.subtree_span(root), polled(plan.tree.subtree(root)));
            scale(&mut by_col[span.clone()], &self.scaling.cols[span.clone()]);
            for front in fronts.clone() {
                self.panels.get(front).solve_upper_transposed(by_row, by_col, dense);
            }
            fronts
                .rev()
                .for_each(|front| self.panels.get(front).solve_lower_transposed(by_row, dense));
            scale(&mut by_row[span.clone()], &self.scaling.rows[span.clone()]);
            for entry in plan.arrowheads.outside(span) {
                by_col[entry.col as usize] -= self.values[entry.at] * by_row[entry.row as usize];
            }
        }
        scatter(b, by_row, plan.rows.new_to_old());
    }
}

impl<T: Scalar> FactorPanel<'_, T> {
    fn left_columns(&self) -> impl DoubleEndedIterator<Item = (usize, &[T])> {
        self.left.chunks_exact(self.rows.len()).enumerate()
    }

    fn right_columns(&self) -> impl Iterator<Item = (usize, &[T])> {
        let cols = self.cols[self.pivots..].iter().map(|&col| col as usize);
        cols.zip(self.right.chunks_exact(self.pivots.max(1)))
    }

    fn solve_lower(&self, by_row: &mut [T], dense: &mut Buffer<T>) {
        gather(dense, by_row, self.rows);
        for (pivot, column) in self.left_columns() {
            let solved = dense[pivot];
            subtract_multiple(&mut dense[pivot + 1..], &column[pivot + 1..], solved);
        }
        scatter(by_row, dense, self.rows);
    }

    pub(super) fn solve_upper(&self, by_row: &[T], by_col: &mut [T], dense: &mut Buffer<T>) {
        gather(dense, by_row, &self.rows[..self.pivots]);
        self.right_columns()
            .for_each(|(col, column)| subtract_multiple(dense, column, by_col[col]));
        for (pivot, column) in self.left_columns().rev() {
            let solved = dense[pivot] * column[pivot].reciprocal();
            subtract_multiple(&mut dense[..pivot], column, solved);
            by_col[self.cols[pivot] as usize] = solved;
        }
    }

    fn solve_upper_transposed(&self, by_row: &mut [T], by_col: &mut [T], dense: &mut Buffer<T>) {
        gather(dense, by_col, &self.cols[..self.pivots]);
        for (pivot, column) in self.left_columns() {
            let known = dot(&dense[..pivot], &column[..pivot]);
            dense[pivot] -= known;
            dense[pivot] *= column[pivot].reciprocal();
        }
        self.right_columns().for_each(|(col, column)| by_col[col] -= dot(dense, column));
        scatter(by_row, dense, self.rows);
    }

    fn solve_lower_transposed(&self, by_row: &mut [T], dense: &mut Buffer<T>) {
        gather(dense, by_row, self.rows);
        for (pivot, column) in self.left_columns().rev() {
            let known = dot(&dense[pivot + 1..], &column[pivot + 1..]);
            dense[pivot] -= known;
        }
        scatter(by_row, &dense[..self.pivots], self.rows);
    }
}

#[inline]
fn polled(fronts: Range<usize>) -> impl DoubleEndedIterator<Item = usize> + Clone {
    fronts.inspect(|&front| poll_at(front))
}

fn gather<T: Copy>(target: &mut Buffer<T>, source: &[T], places: &[u32]) {
    target.clear();
    target.extend(places.iter().map(|&place| source[place as usize]));
}

#[inline]
fn scatter<T: Copy>(target: &mut [T], source: &[T], places: &[u32]) {
    places.iter().zip(source).for_each(|(&place, &value)| target[place as usize] = value);
}

#[inline]
fn scale<T: Scalar>(values: &mut [T], factors: &[f64]) {
    values.iter_mut().zip(factors).for_each(|(value, &factor)| *value = *value * factor);
}

/// In four running sums, which need not wait for each other.
#[inline]
fn dot<T: Scalar>(left: &[T], right: &[T]) -> T {
    let ((left, left_rest), (right, right_rest)) = (left.as_chunks::<4>(), right.as_chunks::<4>());
    let (mut sums, mut total) = ([T::ZERO; 4], T::ZERO);
    for (left, right) in left.iter().zip(right) {
        (0..4).for_each(|lane| sums[lane] += left[lane] * right[lane]);
    }
    left_rest.iter().zip(right_rest).for_each(|(&left, &right)| total += left * right);
    sums.into_iter().for_each(|sum| total += sum);
    total
}

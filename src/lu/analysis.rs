//! The analysis: everything about a factorisation that new values leave as it is.
//!
//! A matching and an ordering give P and Q. P A Q is brought to block upper triangular form, of which
//! only the diagonal blocks will be factored, and each block gets a tree of fronts. Nearly all of the
//! cost is the matching's and the ordering's.

use std::sync::Arc;

use super::arrowheads::Arrowheads;
use super::front_tree::FrontTree;
use super::scaling::centred_exponents;
use super::schedule::Schedule;
use crate::error::{Error, ErrorKind, Result};
use crate::matching::{Diagonal, strong_components};
use crate::options::Options;
use crate::order::lu::{Goal, order_matched};
use crate::runtime::{Buffer, Context};
use crate::sparse::{Lists, Matrix, Permutation};

/// The default of [`Analysis::with_pivot_threshold`]. Refinement makes up for the growth that it
/// allows, and a stricter one passes many more pivots up.
const PIVOT_THRESHOLD: f64 = 0.01;

/// The share of an analysis's progress that goes to the matching and the ordering.
const ORDERING_SHARE: f64 = 0.8;

/// An ordered matrix and its tree of fronts, ready for any values on its pattern. Clones share
/// their data, and threads may factor from one at the same time.
#[derive(Clone, Debug)]
pub struct Analysis {
    pub(super) plan: Arc<FactorPlan>,
    pub(super) threshold: f64,
}

#[derive(Debug)]
pub(super) struct FactorPlan {
    pub(super) pattern: Matrix<'static>,
    pub(super) rows: Permutation,
    pub(super) cols: Permutation,
    pub(super) col_exponents: Buffer<i32>,
    pub(super) arrowheads: Arrowheads,
    pub(super) tree: FrontTree,
    pub(super) schedule: Schedule,
}

/// Orders a square matrix and plans its factorisation.
///
/// Give it typical values if there are any: they choose the diagonal and the scalings, and so keep
/// pivoting from adding fill.
///
/// # Errors
/// [`ErrorKind::Singular`] if the matrix is structurally singular, and those of
/// [`order_lu`](crate::order_lu).
pub fn analyse(matrix: &Matrix<'_>, options: &Options) -> Result<Analysis> {
    options.run(matrix.work(), |context| Analysis::new(matrix, options, context))
}

/// Plans the factorisation of a square matrix in the caller's order: the pivots are the diagonal
/// of [`matrix.permuted(rows, cols)`](Matrix::permuted), as far as they are safe.
///
/// Fronts follow the elimination tree of B + B' for that permuted matrix B, so the order should be
/// good for this sum, as one from [`order_cholesky`](crate::order_cholesky) is. One that
/// [`order_lu`](crate::order_lu) fits to a very unsymmetric pattern may not be: look at
/// [`Analysis::predicted_entries`] before factoring.
///
/// # Errors
/// If the sizes disagree, or the call is cancelled.
pub fn analyse_ordered(
    matrix: &Matrix<'_>,
    rows: &Permutation,
    cols: &Permutation,
    options: &Options,
) -> Result<Analysis> {
    matrix.check_permuted("LU", rows, cols)?;
    options.run(matrix.work(), |context| Analysis::ordered(matrix, rows, cols, None, context))
}

impl Analysis {
    pub(super) fn new(matrix: &Matrix<'_>, options: &Options, context: &Context) -> Result<Self> {
        matrix.check_square("LU")?;
        let diagonal = Diagonal::choose(matrix, options, context)?;
        let (n, rank) = (matrix.rows(), diagonal.structural_rank);
        if rank < n {
            let message = format!(
                "the matrix is structurally singular: its {n} rows have rank {rank} at most"
            );
            return Err(Error::new(ErrorKind::Singular, message));
        }
        let ordering = order_matched(
            matrix,
            &diagonal,
            Goal::Fronts,
            options,
            &context.portion(ORDERING_SHARE),
        )?;
        Self::ordered(
            matrix,
            ordering.row_perm(),
            ordering.col_perm(),
            diagonal.col_logs.as_deref(),
            context,
        )
    }

    /// Brings the ordering to block triangular form, keeping the order within each block.
    fn ordered(
        matrix: &Matrix<'_>,
        rows: &Permutation,
        cols: &Permutation,
        col_logs: Option<&[f64]>,
        context: &Context,
    ) -> Result<Self> {
        let blocks = strong_components(&Lists::build(matrix.rows(), |row, items| {
            let old_cols = matrix.row(rows.new_to_old()[row] as usize);
            items.extend(old_cols.iter().map(|&col| cols.old_to_new()[col as usize]));
        }));
        let [rows, cols] = [rows, cols].map(|given| {
            let old = blocks.items.iter().map(|&place| given.new_to_old()[place as usize]);
            Permutation::from_order(old.collect())
        });
        let (mut block_ends, mut col_exponents) = (Buffer::new(), Buffer::new());
        for span in (0..blocks.len()).map(|block| blocks.span(block)) {
            block_ends.resize(span.end, span.end as u32);
            let log = |&col: &u32| col_logs.map_or(0.0, |logs| logs[col as usize]);
            col_exponents.extend(centred_exponents(cols.new_to_old()[span].iter().map(log)));
        }
        context.check()?;
        let arrowheads = Arrowheads::new(matrix, &rows, &cols, &block_ends);
        let tree = FrontTree::new(&arrowheads, context)?;
        let (pattern, schedule) = (matrix.pattern().into_owned(), Schedule::new(&tree));
        let plan = FactorPlan { pattern, rows, cols, col_exponents, arrowheads, tree, schedule };
        Ok(Self { plan: Arc::new(plan), threshold: PIVOT_THRESHOLD })
    }

    /// Sets the least size of a pivot, as a fraction of the largest entry in its scaled column.
    /// The default is 0.01; 1 is partial pivoting, the most stable and the most fill.
    ///
    /// # Errors
    /// Unless the threshold is above 0 and at most 1.
    pub fn with_pivot_threshold(self, threshold: f64) -> Result<Self> {
        if threshold > 0.0 && threshold <= 1.0 {
            return Ok(Self { threshold, ..self });
        }
        Err(Error::refusing("threshold", threshold, "must be above 0 and at most 1"))
    }

    /// The pattern that was analysed.
    pub fn pattern(&self) -> &Matrix<'static> {
        &self.plan.pattern
    }

    /// The order of the rows, before any pivoting.
    pub fn row_perm(&self) -> &Permutation {
        &self.plan.rows
    }

    /// The order of the columns, before any pivoting.
    pub fn col_perm(&self) -> &Permutation {
        &self.plan.cols
    }

    /// The number of diagonal blocks in the block triangular form. Only they are factored.
    pub fn blocks(&self) -> usize {
        self.plan.tree.roots(0, self.plan.tree.len()).count()
    }

    /// What [`Factors::entries`](super::Factors::entries) will be if no pivot is delayed.
    pub fn predicted_entries(&self) -> usize {
        let tree = &self.plan.tree;
        (0..tree.len()).map(|front| tree.entries(front)).sum::<usize>()
            + self.plan.outside_entries()
    }
}

impl FactorPlan {
    /// The entries outside the diagonal blocks, which solves use as they are.
    pub(super) fn outside_entries(&self) -> usize {
        self.pattern.entries() - self.arrowheads.inside().len()
    }
}

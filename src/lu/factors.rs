//! The numerical factors of a matrix.

use super::analysis::Analysis;
use super::multifrontal::Panels;
use super::scalar::{Scalar, largest};
use super::scaling::Scaling;
use super::singularity::no_pivot;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::runtime::{self, Buffer, Context, ToBuffer, guarded};
use crate::sparse::{Matrix, Values};

/// Entries of fronts that take as long as one entry of a matrix being ordered, which is the unit
/// in which a call counts the threads it can use.
pub(super) const ENTRIES_PER_WORK: usize = 32;

/// The share of [`factor`]'s progress that goes to the analysis.
const ANALYSIS_SHARE: f64 = 0.5;

/// L and U of a matrix, with a copy of its values to refine against. Threads may solve with
/// one at the same time.
#[derive(Clone, Debug)]
pub struct Factors<T> {
    pub(super) analysis: Analysis,
    pub(super) values: Buffer<T>,
    pub(super) scaling: Scaling,
    pub(super) panels: Panels<T>,
    pivot_ratio: f64,
}

/// Analyses and factors a square matrix. Real values may be factored as complex ones.
///
/// # Errors
/// If the matrix has no values of this type, and those of [`analyse`](super::analyse) and
/// [`Analysis::factor`].
pub fn factor<T: Scalar>(matrix: &Matrix<'_>, options: &Options) -> Result<Factors<T>> {
    let values =
        guarded(|| Ok(T::convert(matrix.values())))?.ok_or_else(|| match matrix.values() {
            Values::Pattern => Error::argument("LU needs values, but the matrix is only a pattern"),
            _ => Error::argument("the matrix is complex, but real factors were asked for"),
        })?;
    // Two runs, since only the analysis can tell how many threads the factors are worth.
    let stage = |start, end| options.progress.as_ref().map(|it| it.between(start, end));
    let analyse = |context: &Context| Analysis::new(matrix, options, context);
    let (first, second) = (stage(0.0, ANALYSIS_SHARE), stage(ANALYSIS_SHARE, 1.0));
    let analysis = runtime::run(options.threads, first.as_ref(), matrix.work(), analyse)?;
    analysis.factor(
        &values,
        &Options { threads: options.threads, progress: second, ..Options::default() },
    )
}

impl Analysis {
    /// Factors the analysed pattern with these values, one for each of its entries in their order.
    ///
    /// # Errors
    /// [`Singular`](crate::ErrorKind::Singular) if a column has nothing but rounding errors left to
    /// pivot on; also if a value is NaN or infinite, memory runs out, or the call is cancelled.
    pub fn factor<T: Scalar>(&self, values: &[T], options: &Options) -> Result<Factors<T>> {
        let work = self.plan.schedule.total() as usize / ENTRIES_PER_WORK;
        options.run(work, |context| Factors::new(self, values, context))
    }
}

impl<T: Scalar> Factors<T> {
    fn new(analysis: &Analysis, values: &[T], context: &Context) -> Result<Self> {
        let plan = &*analysis.plan;
        plan.pattern.pattern().with_values(T::as_values(values))?.check_finite()?;
        let scaling = Scaling::new(&plan.arrowheads, values, &plan.col_exponents);
        let panels = Panels::new(plan, values, &scaling, analysis.threshold, context)?;
        let pivot_ratio = panels.pivot_ratio();
        let factors = Self {
            analysis: analysis.clone(),
            values: values.to_buffer(),
            scaling,
            panels,
            pivot_ratio,
        };
        factors.check_null_vectors().map(|()| factors)
    }

    /// Refuses a singular matrix whose last pivot is too large for the test within the fronts.
    ///
    /// That test takes rounding errors to grow with the square root of the number of pivots. Where
    /// they all have one sign, as in a structure without supports, they grow with the number of
    /// unknowns in the null vector. So if a block's least pivot is below epsilon times its size, this
    /// solves with U for the vector x that the pivot nearly annuls. The matrix counts as singular if
    /// the pivot is also below epsilon times |x|_1 / |x|_max, which measures those unknowns.
    fn check_null_vectors(&self) -> Result<()> {
        let plan = &*self.analysis.plan;
        let (mut by_row, mut by_col, mut dense) = (Buffer::new(), Buffer::new(), Buffer::new());
        for root in plan.tree.roots(0, plan.tree.len()) {
            let span = plan.tree.subtree_span(root);
            let panels = plan.tree.subtree(root).map(|front| self.panels.get(front));
            let pivots = panels
                .clone()
                .flat_map(|panel| panel.diagonal().zip(panel.rows.iter().zip(panel.cols)));
            let suspects =
                pivots.filter(|(pivot, _)| pivot.size() <= f64::EPSILON * span.len() as f64);
            let least = suspects.min_by(|a, b| a.0.size().total_cmp(&b.0.size()));
            let Some((pivot, (&row, &col))) = least else { continue };
            by_row.resize(plan.rows.len(), T::ZERO);
            by_col.resize(plan.rows.len(), T::ZERO);
            by_row[row as usize] = pivot;
            panels.rev().for_each(|panel| panel.solve_upper(&by_row, &mut by_col, &mut dense));
            let vector = &by_col[span];
            let unknowns = vector.iter().map(|item| item.size()).sum::<f64>() / largest(vector);
            if pivot.size() <= f64::EPSILON * unknowns {
                return Err(no_pivot(plan, col));
            }
        }
        Ok(())
    }

    /// Factors the same pattern with new values, pivoting anew.
    ///
    /// # Errors
    /// Those of [`Analysis::factor`]. The old factors are then kept.
    pub fn refactor(&mut self, values: &[T], options: &Options) -> Result<()> {
        *self = self.analysis.factor(values, options)?;
        Ok(())
    }

    /// The analysis that these factors follow.
    pub fn analysis(&self) -> &Analysis {
        &self.analysis
    }

    /// The numbers stored for L and U, with the zeros that pad fronts and the matrix's own entries
    /// outside its diagonal blocks.
    pub fn entries(&self) -> usize {
        self.panels.entries() + self.analysis.plan.outside_entries()
    }

    /// How many columns had no safe pivot in their own front, and were passed up the tree. If new
    /// values make these many, analyse again with those values.
    pub fn delayed_pivots(&self) -> usize {
        let tree = &self.analysis.plan.tree;
        let delayed = |front| {
            let panel = self.panels.get(front);
            let passed_up = |col: &&u32| tree.pivots[front].binary_search(col).is_err();
            panel.cols[..panel.pivots].iter().filter(passed_up).count()
        };
        (0..tree.len()).map(delayed).sum()
    }

    /// The smallest pivot of the scaled matrix over the largest: a rough guess at the reciprocal of
    /// its condition number.
    pub fn pivot_ratio(&self) -> f64 {
        self.pivot_ratio
    }
}

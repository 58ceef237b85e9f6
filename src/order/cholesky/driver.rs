//! Orderings for Cholesky: the best of dissection and the greedy orderings, on the pattern of A + A'.

use super::groups::order_in_groups;
use super::rows::{Rows, bounded};
use crate::dissection::{Ordering, Strategy, Vertices};
use crate::error::{Error, Result, check_length};
use crate::kernels::Point;
use crate::layout::lay_out_components;
use crate::options::{CutOrder, Form, Options};
use crate::runtime::{Buffer, Context, Cow, Random};
use crate::sparse::{Graph, Matrix};

/// Finds a symmetric permutation under which the Cholesky factor of the pattern of A + A' has few
/// entries. Either triangle or both may be given.
///
/// ```
/// use vmo::{Matrix, Options, analyse_cholesky, order_cholesky};
///
/// // An arrow whose first row touches all others fills completely unless that row goes last.
/// let arrow = Matrix::from_csr(4, 4, &[0, 4, 5, 6, 7], &[0, 1, 2, 3, 1, 2, 3])?;
/// let ordering = order_cholesky(&arrow, &Options::default())?;
/// assert_eq!(analyse_cholesky(&arrow, ordering.row_perm())?.nnz(), 7);
/// # Ok::<(), vmo::Error>(())
/// ```
pub fn order_cholesky(matrix: &Matrix<'_>, options: &Options) -> Result<Ordering> {
    matrix.check_square("a Cholesky ordering")?;
    options.run(matrix.work(), |context| order_symmetric(matrix, options, context))
}

/// [`order_cholesky`] of a square matrix, within a call that has started.
pub(crate) fn order_symmetric(
    matrix: &Matrix<'_>,
    options: &Options,
    context: &Context,
) -> Result<Ordering> {
    let (len, strategy) = (matrix.rows(), Strategy::of(options)?);
    let weights = match &options.vertex_weights {
        Some(weights) => {
            check_length("vertex_weights", weights.len(), len, "rows").map(|()| bounded(weights))?
        }
        None => Buffer::new(),
    };
    if let Some(groups) = &options.groups {
        check_length("groups", groups.len(), len, "rows")?;
    }
    let points: Cow<'_, [Point]> = match &options.layout {
        Some(layout) => check_length("the layout", layout.len(), len, "rows")
            .map(|()| layout.points().into())?,
        None if options.edge_costs => {
            matrix.check_finite()?;
            let graph = Graph::symmetric(matrix).with_costs_from(matrix, 0);
            lay_out_components(&graph, &strategy.layout, Random::new(options.seed), context)?.into()
        }
        None => Buffer::new().into(),
    };
    let pattern = matrix.symmetrised();
    let rows =
        Rows { pattern: &pattern, weights: &weights, points: &points, inner: len, share: 1.0 };
    let order = |rows: &Rows<'_>| rows.order(&strategy, options.layout.is_some(), context);
    let form = options.form.unwrap_or(Form::Bordered);
    let (dissection, choice) = match (&options.groups, options.cut_order) {
        (Some(_), cut_order)
            if form != Form::Bordered || matches!(cut_order, Some(CutOrder::Coded(_))) =>
        {
            return Err(Error::argument(
                "groups fix the order of blocks, so they need the bordered form and no cut codes",
            ));
        }
        (Some(groups), _) => order_in_groups(&rows, groups, order)?,
        (None, Some(CutOrder::Coded(levels))) => {
            let (mut dissection, choice) = order(&rows)?;
            dissection.sort_cuts(|row| pattern.row(row), &[], levels, form);
            (dissection, choice)
        }
        (None, _) => order(&rows)?,
    };
    Ok(Ordering { choice, ..dissection.arrange(Vertices::Symmetric, form) })
}

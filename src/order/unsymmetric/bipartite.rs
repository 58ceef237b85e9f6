//! The paper's LU ordering: dissection of the bipartite graph, keeping the diagonal.

use crate::error::Result;
use crate::kernels::Point;
use crate::options::{CutOrder, Form, Options};
use crate::order::Ordering;
use crate::order::dissect::{Problem, dissect};
use crate::order::forms::Vertices;
use crate::order::strategy::Strategy;
use crate::runtime::Context;
use crate::sparse::{Graph, Matrix};

/// Orders a matrix whose diagonal is all there, with one permutation for rows and columns.
/// `points` is empty, or places the rows and then the columns.
pub(super) fn dissect_bipartite(
    matrix: &Matrix<'_>,
    points: &[Point],
    options: &Options,
    context: &Context,
) -> Result<Ordering> {
    let (rows, strategy) = (matrix.rows(), Strategy::of(options)?);
    let mut graph = Graph::bipartite(matrix);
    if options.edge_costs {
        graph = graph.with_costs_from(matrix, rows);
    }
    let mates: Vec<u32> = (rows..2 * rows).chain(0..rows).map(|mate| mate as u32).collect();
    let problem = Problem { points, mates: &mates, ..Problem::new(&graph) };
    let mut dissection = dissect(problem, &strategy, context)?;
    let form = options.form.unwrap_or(Form::Bordered);
    if let Some(CutOrder::Coded(levels)) = options.cut_order {
        dissection.sort_cuts(|vertex| graph.neighbours(vertex), &mates, levels, form);
    }
    Ok(dissection.arrange(Vertices::Bipartite { rows, mates: &mates }, form))
}

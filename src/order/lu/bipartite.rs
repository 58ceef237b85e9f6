//! The paper's LU ordering: dissection of the bipartite graph, keeping the diagonal.

use crate::dissection::{Ordering, Problem, Strategy, Vertices, dissect};
use crate::error::Result;
use crate::kernels::Point;
use crate::layout::lay_out_components;
use crate::options::{CutOrder, Form, Options};
use crate::runtime::{Buffer, Context, Cow, Random};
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
    let (mut points, are_supplied) = (Cow::Borrowed(points), !points.is_empty());
    if options.edge_costs && !are_supplied {
        graph = graph.with_costs_from(matrix, rows);
        let random = Random::new(options.seed);
        points = lay_out_components(&graph, &strategy.layout, random, context)?.into();
    }
    let mates: Buffer<u32> = (rows..2 * rows).chain(0..rows).map(|mate| mate as u32).collect();
    let problem = Problem { points: &points, are_supplied, mates: &mates, ..Problem::new(&graph) };
    let mut dissection = dissect(problem, &strategy, context)?;
    let form = options.form.unwrap_or(Form::Bordered);
    if let Some(CutOrder::Coded(levels)) = options.cut_order {
        dissection.sort_cuts(|vertex| graph.neighbours(vertex), &mates, levels, form);
    }
    Ok(dissection.arrange(Vertices::Bipartite { rows, mates: &mates }, form))
}

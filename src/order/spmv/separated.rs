//! Recursive Separated Block Diagonal form (Yzelman and Bisseling), by nested dissection.

use std::ops::Range;

use crate::dissection::{Bisector, Ordering, Problem, Rule, Strategy, Vertices, dissect};
use crate::error::{Result, check_length};
use crate::kernels::Point;
use crate::layout::lay_out_components;
use crate::locality::{LEAF_COLUMNS, ProductOrder, group_by_length};
use crate::options::{CutOrder, Form, Options, Preset};
use crate::runtime::{Buffer, Context, Cow, Random, ToBuffer, buffer, par};
use crate::separator::SeparatorEffort;
use crate::sparse::{Graph, Layout, Matrix, Permutation, check_dimension};

/// Levels of two-bit codes that cut rows and columns are sorted by, unless the caller chooses.
const CODE_LEVELS: u32 = 16;
/// Extra planes that are refined for the first split. More give a smaller cut, at a pass each.
const PLANES: usize = 3;

/// Dissects the matrix's bipartite graph, or its symmetric one for a symmetric permutation.
pub(super) fn separated(
    matrix: &Matrix<'_>,
    options: &Options,
    context: &Context,
) -> Result<Ordering> {
    let cut_order = options.cut_order.unwrap_or(CutOrder::Coded(CODE_LEVELS));
    let strategy = Strategy {
        min_fill: false,
        dissect_cuts: cut_order == CutOrder::Dissected,
        ..Strategy::of(options)?
    };
    let (mut graph, vertices, first_col) = if options.symmetric {
        (Graph::symmetric(matrix), Vertices::Symmetric, 0)
    } else {
        let rows = matrix.rows();
        check_dimension("rows and columns", rows + matrix.cols())?;
        (Graph::bipartite(matrix), Vertices::Bipartite { rows, mates: &[] }, rows)
    };
    let points = match &options.layout {
        Some(layout) => supplied_points(layout, matrix, options.symmetric)?,
        None if options.edge_costs => {
            matrix.check_finite()?;
            graph = graph.with_costs_from(matrix, first_col);
            let random = Random::new(options.seed);
            let points = lay_out_components(&graph, &strategy.layout, random, context)?;
            graph.costs = Buffer::new();
            points.into()
        }
        None => Buffer::new().into(),
    };
    let mut dissection = match strategy.rule {
        Rule::Plane => {
            let are_supplied = options.layout.is_some();
            dissect(
                Problem { points: &points, are_supplied, ..Problem::new(&graph) },
                &strategy,
                context,
            )?
        }
        Rule::Refined { major, minor, .. } => {
            let leaf = if options.max_depth.is_some() { 1 } else { LEAF_COLUMNS };
            let bisector = Bisector {
                graph: &graph,
                own_entries: options.symmetric.into(),
                strategy: &Strategy {
                    leaf: if options.symmetric { leaf } else { 2 * leaf },
                    ..strategy
                },
                // The coarse levels compete for the first split. They see past a poor layout.
                efforts: [SeparatorEffort { coarse_stakes: 0.0, ..major }, minor],
                planes: match options.preset {
                    Preset::Fast => 0,
                    Preset::Quality => 4 * PLANES,
                    _ => PLANES,
                },
                context,
            };
            bisector.dissect(&points)?
        }
    };
    let form = options.form.unwrap_or(Form::Separated);
    if let CutOrder::Coded(levels) = cut_order {
        dissection.sort_cuts(|vertex| graph.neighbours(vertex), &[], levels, form);
    }
    let ordering = dissection.arrange(vertices, form);
    context.check()?;
    Ok(match options.preset {
        Preset::Paper => ordering,
        _ => order_leaves(matrix, ordering, options.symmetric),
    })
}

/// Leaves stay breadth first or go back to the order given, whichever simulates faster, and then
/// have their rows grouped by length.
fn order_leaves(matrix: &Matrix<'_>, ordering: Ordering, symmetric: bool) -> Ordering {
    let Ordering { rows, cols, blocks, .. } = ordering;
    let leaves = || blocks.iter().filter(|block| block.is_leaf);
    let (found, given) = par::join(
        || ProductOrder::new(matrix, rows.new_to_old().to_buffer(), cols.clone()),
        || {
            let rows = sorted_within(&rows, leaves().map(|leaf| leaf.rows.clone()));
            let cols = sorted_within(&cols, leaves().map(|leaf| leaf.cols.clone()));
            ProductOrder::new(matrix, rows, Permutation::from_order(cols))
        },
    );
    let ProductOrder { mut rows, cols, lengths, .. } =
        if found.time() < given.time() { found } else { given };
    if lengths.is_worth_grouping {
        leaves().for_each(|leaf| group_by_length(matrix, &mut rows[leaf.rows.clone()]));
    }
    let rows = Permutation::from_order(rows);
    Ordering { cols: if symmetric { rows.clone() } else { cols }, rows, blocks, ..ordering }
}

fn sorted_within(
    permutation: &Permutation,
    spans: impl Iterator<Item = Range<usize>>,
) -> Buffer<u32> {
    let mut order = permutation.new_to_old().to_buffer();
    spans.for_each(|span| order[span].sort_unstable());
    order
}

/// A point for each vertex. A square matrix may come with one point or two for each index.
fn supplied_points<'a>(
    layout: &'a Layout,
    matrix: &Matrix<'_>,
    symmetric: bool,
) -> Result<Cow<'a, [Point]>> {
    let (points, rows, cols) = (layout.points(), matrix.rows(), matrix.cols());
    if rows != cols {
        check_length("the layout", points.len(), rows + cols, "rows and columns")?;
    } else {
        layout.check_square(rows)?;
    }
    Ok(match (points.len() == rows + cols, symmetric) {
        (true, false) | (false, true) => points.into(),
        (true, true) => points.iter().zip(&points[rows..]).map(|(&a, &b)| (a + b) * 0.5).collect(),
        (false, false) => buffer![points; 2].concat().into(),
    })
}

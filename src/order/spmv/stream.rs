//! Orders under which a product reads x in a few streams, which the processor fetches ahead of.
//!
//! The order given is the first candidate. Dearer ones are tried only while the best so far still
//! waits for x, and replace it only if a simulation says that they are clearly faster.

use crate::dissection::{Choice, Ordering};
use crate::error::Result;
use crate::locality::{ProductOrder, band, breadth_first, group_by_length, max_adjacency};
use crate::options::{Options, Preset};
use crate::runtime::{Context, Random, ToBuffer};
use crate::sparse::{Graph, Matrix, Permutation, check_dimension};

/// A candidate must be this much faster in simulation, which is only a rough guide.
const MARGIN: f64 = 1.03;
/// A hub has more than this many times the mean degree of its kind.
const HUB_OVER_MEAN: f32 = 4.0;
/// Entries whose mirror images are looked for, to tell whether a pattern is nearly symmetric.
const MIRROR_SAMPLE: usize = 64;

/// The simulated slowdowns above which each search is tried. Lower ones find smaller gains, and more
/// often pay for a search that finds none.
struct Thresholds {
    breadth_first: f64,
    /// A second search, from where the first ended, has narrower levels.
    second_search: f64,
    max_adjacency: f64,
}

impl Thresholds {
    fn of(preset: Preset) -> Self {
        let (breadth_first, second_search, max_adjacency) = match preset {
            Preset::Fast => (1.25, f64::INFINITY, f64::INFINITY),
            Preset::Quality => (MARGIN, 1.0, MARGIN),
            Preset::Default | Preset::Paper => (1.05, f64::INFINITY, 1.15),
        };
        Self { breadth_first, second_search, max_adjacency }
    }
}

pub(super) fn streamed(
    matrix: &Matrix<'_>,
    options: &Options,
    context: &Context,
) -> Result<Ordering> {
    let ProductOrder { mut rows, cols, lengths, .. } = best_candidate(matrix, options, context)?;
    context.check()?;
    if lengths.is_worth_grouping {
        group_by_length(matrix, &mut rows);
    }
    let rows = Permutation::from_order(rows);
    let cols = if options.symmetric { rows.clone() } else { cols };
    context.advance(0.1);
    context.check()?;
    let blocks = band::blocks(matrix, &rows, &cols, options.symmetric);
    Ok(Ordering { rows, cols, blocks, structural_rank: None, choice: Choice::default() })
}

fn best_candidate(
    matrix: &Matrix<'_>,
    options: &Options,
    context: &Context,
) -> Result<ProductOrder> {
    let thresholds = Thresholds::of(options.preset);
    let given = (0..matrix.rows() as u32).collect();
    let mut best = ProductOrder::new(matrix, given, Permutation::identity(matrix.cols())?);
    if best.slowdown <= thresholds.breadth_first {
        return Ok(best);
    }
    let searched = SearchGraph::new(matrix, options.symmetric)?;
    context.advance(0.2);
    let (graph, len) = (&searched.graph, searched.graph.rows() as u32);
    let mut consider = |order: &[u32]| {
        let candidate = searched.candidate(order);
        if candidate.time() * MARGIN < best.time() {
            best = candidate;
        }
        context.advance(0.2);
        best.slowdown
    };
    let order = breadth_first(graph, 0..len, context)?;
    let mut least = consider(&order);
    if least > thresholds.second_search {
        least = consider(&breadth_first(graph, order.into_iter().rev(), context)?);
    }
    if least > thresholds.max_adjacency {
        consider(&max_adjacency(graph, |vertex| searched.is_hub(vertex), context)?);
    }
    Ok(best)
}

/// The graph that is searched: A + A' where that serves, since it is half the size, and otherwise
/// the rows and then the columns.
struct SearchGraph<'a> {
    matrix: &'a Matrix<'a>,
    graph: Matrix<'a>,
    is_bipartite: bool,
}

impl<'a> SearchGraph<'a> {
    fn new(matrix: &'a Matrix<'a>, symmetric: bool) -> Result<Self> {
        if symmetric || is_nearly_symmetric(matrix) {
            return Ok(Self { matrix, graph: matrix.symmetrised(), is_bipartite: false });
        }
        let len = matrix.rows() + matrix.cols();
        check_dimension("rows and columns", len)?;
        let graph = Matrix::from_lists(len, Graph::bipartite(matrix).adjacency);
        Ok(Self { matrix, graph, is_bipartite: true })
    }

    fn is_hub(&self, vertex: usize) -> bool {
        let (entries, kind) = match (self.is_bipartite, vertex < self.matrix.rows()) {
            (false, _) => (self.graph.entries(), self.graph.rows()),
            (true, true) => (self.matrix.entries(), self.matrix.rows()),
            (true, false) => (self.matrix.entries(), self.matrix.cols()),
        };
        self.graph.row(vertex).len() as f32 * kind as f32 > HUB_OVER_MEAN * entries as f32
    }

    fn candidate(&self, order: &[u32]) -> ProductOrder {
        let (mut rows, mut cols) = (order.to_buffer(), order.to_buffer());
        if self.is_bipartite {
            let first_col = self.matrix.rows() as u32;
            rows.retain(|&vertex| vertex < first_col);
            cols.retain(|&vertex| vertex >= first_col);
            cols.iter_mut().for_each(|col| *col -= first_col);
        }
        ProductOrder::new(self.matrix, rows, Permutation::from_order(cols))
    }
}

/// Whether three in four of a sample of the entries off the diagonal have a mirror image.
fn is_nearly_symmetric(matrix: &Matrix<'_>) -> bool {
    if matrix.rows() != matrix.cols() || matrix.entries() == 0 {
        return false;
    }
    let (mut random, mut mirrored, mut sampled) = (Random::new(0), 0, 0);
    for _ in 0..MIRROR_SAMPLE {
        let at = random.below(matrix.entries());
        let row = matrix.row_ptr().partition_point(|&start| start <= at) - 1;
        let col = matrix.col_idx()[at] as usize;
        if col != row {
            sampled += 1;
            mirrored += usize::from(matrix.row(col).contains(&(row as u32)));
        }
    }
    4 * mirrored >= 3 * sampled
}

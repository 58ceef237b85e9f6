//! The LU ordering from end to end: match, reduce to blocks, order each.

use std::ops::Range;
use std::sync::Arc;

use super::bipartite::dissect_bipartite;
use super::candidates::{Goal, fills_within, order_block};
use super::pivot_trial::Scaled;
use crate::dissection::{Block, Choice, Ordering};
use crate::error::Result;
use crate::kernels::Point;
use crate::matching::{Diagonal, Reduction};
use crate::options::{Options, Preset};
use crate::order::cholesky::order_symmetric;
use crate::runtime::{Buffer, Context, ToBuffer, buffer, par};
use crate::sparse::{Digraph, Layout, Matrix, NONE, Permutation, gather};

/// Blocks with fewer rows than this are not worth dissecting, and are ordered together.
const SMALL_BLOCK: usize = 200;

/// Postponing weak pivots may add this share to the predicted entries. Beyond it, the solver's own
/// pivoting is likely to be the cheaper remedy.
const POSTPONING_ALLOWANCE: f64 = 0.15;

/// The share of the progress that the matching stands for.
const MATCHING_SHARE: f64 = 0.1;

/// Orders a square matrix for LU: large entries go on the diagonal, in an order that keeps the
/// factors sparse. Factor the permuted matrix with a preference for diagonal pivots.
///
/// Rows and columns with a single entry come first, and the rest is in block triangular form, upper
/// or lower. [`Preset::Paper`], and any option that shapes the separators (`form`, `cut_order`,
/// `max_depth`, `edge_costs`), give one dissection of the whole matrix instead.
///
/// A structurally singular matrix still gets permutations; its
/// [`structural_rank`](Ordering::structural_rank) is then below its size.
///
/// ```
/// use vmo::{Matrix, Options, order_lu};
///
/// let matrix = Matrix::from_csr(3, 3, &[0, 1, 3, 4], &[2, 0, 1, 0])?;
/// let ordering = order_lu(&matrix, &Options::default())?;
/// let permuted = matrix.permuted(ordering.row_perm(), ordering.col_perm())?;
/// assert!((0..3).all(|row| permuted.row(row).contains(&(row as u32))));
/// # Ok::<(), vmo::Error>(())
/// ```
///
/// # Errors
/// If the matrix is not square, a value is NaN or infinite, [`Options::matching`] is no perfect
/// matching of its entries, [`Options::layout`] has the wrong size, or the call is cancelled.
pub fn order_lu(matrix: &Matrix<'_>, options: &Options) -> Result<Ordering> {
    matrix.check_square("an LU ordering")?;
    options.run(matrix.work(), |context| {
        let diagonal = Diagonal::choose(matrix, options, context)?;
        order_matched(matrix, &diagonal, Goal::Entries, options, context)
    })
}

/// Orders the pairs of a row and its matched column. Until the end, a pair has its row's number.
pub(crate) fn order_matched(
    matrix: &Matrix<'_>,
    diagonal: &Diagonal,
    goal: Goal,
    options: &Options,
    context: &Context,
) -> Result<Ordering> {
    context.advance(MATCHING_SHARE);
    let (mates, context) = (&diagonal.mates, &context.portion(1.0 - MATCHING_SHARE));
    let points = supplied_points(options, &mates.col_of_row)?;
    let options = Options {
        layout: None,
        vertex_weights: None,
        groups: None,
        matching: None,
        ..options.clone()
    };
    let is_shaped =
        options.form.is_some() || options.cut_order.is_some() || options.max_depth.is_some();
    let ordering = if options.preset == Preset::Paper {
        dissect_bipartite(
            &mates.on_diagonal(matrix, options.edge_costs),
            &points,
            &options,
            context,
        )?
    } else if is_shaped || options.edge_costs {
        let layout = pair_layout(&points, 0..matrix.rows() as u32);
        let matched = mates.on_diagonal(matrix, options.edge_costs);
        order_symmetric(&matched, &Options { layout, ..options }, context)?
    } else {
        // A multifrontal solver postpones weak pivots by itself.
        let scaled = Scaled::new(matrix, diagonal).filter(|_| goal == Goal::Entries);
        order_by_blocks(
            &Digraph::matched(matrix, &mates.row_of_col),
            &points,
            scaled.as_ref(),
            goal,
            &options,
            context,
        )?
    };
    let cols = Permutation::from_order(gather(&mates.col_of_row, ordering.rows.new_to_old()));
    let structural_rank = Some(diagonal.structural_rank);
    Ok(Ordering { cols, structural_rank, choice: Choice::default(), ..ordering })
}

/// The caller's points, if any: those of the rows, and then those of their matched columns.
fn supplied_points(options: &Options, col_of_row: &[u32]) -> Result<Buffer<Point>> {
    let Some(layout) = &options.layout else { return Ok(Buffer::new()) };
    let (n, points) = (col_of_row.len(), layout.points());
    layout.check_square(n)?;
    let of_cols = col_of_row.iter().map(|&col| &points[points.len() - n + col as usize]);
    Ok(points[..n].iter().chain(of_cols).copied().collect())
}

/// Puts each of `pairs` midway between its row and its column.
fn pair_layout(points: &[Point], pairs: impl Iterator<Item = u32>) -> Option<Arc<Layout>> {
    let (rows, cols) = points.split_at(points.len() / 2);
    let middles = pairs.map(|pair| (rows[pair as usize] + cols[pair as usize]) * 0.5);
    (!points.is_empty()).then(|| Arc::new(Layout::from_points(middles.collect())))
}

fn order_by_blocks(
    graph: &Digraph,
    points: &[Point],
    scaled: Option<&Scaled<'_>>,
    goal: Goal,
    options: &Options,
    context: &Context,
) -> Result<Ordering> {
    let n = graph.len();
    let portion = |members: &[u32]| context.portion(members.len() as f64 / n.max(1) as f64);
    let order_large = |graph: &Digraph,
                       members: &[u32],
                       vertex: &(dyn Fn(u32) -> Option<u32> + Sync)| {
        let (layout, context) = (pair_layout(points, members.iter().copied()), &portion(members));
        let postpone = |planned: &Ordering| {
            scaled.map_or(Ok(None), |scaled| {
                scaled.postpone_weak_pivots(planned, members, vertex, context)
            })
        };
        let (planned, safer) =
            order_block(graph, goal, &Options { layout, ..options.clone() }, context, postpone)?;
        let Some(safer) = safer else { return Ok(planned) };
        let is_cheap =
            fills_within(graph, [&planned, &safer], POSTPONING_ALLOWANCE, options, context);
        Ok(if is_cheap? { safer } else { planned })
    };
    let Reduction { singletons, blocks } = Reduction::new(graph);
    portion(&singletons).advance(1.0);
    context.check()?;
    if blocks.len() == 1 && singletons.is_empty() && graph.len() >= SMALL_BLOCK {
        return order_large(graph, &blocks[0], &Some);
    }

    // Part 0 has all small blocks, so that their order heeds the entries between them too.
    let mut parts = buffer![Buffer::new()];
    for members in blocks.iter() {
        match members.len() {
            ..SMALL_BLOCK => parts[0].extend(members),
            _ => parts.push(members.to_buffer()),
        }
    }
    parts[0].sort_unstable();
    let mut places = buffer![(NONE, NONE); graph.len()];
    for (members, part) in parts.iter().zip(0..) {
        members.iter().zip(0..).for_each(|(&pair, place)| places[pair as usize] = (part, place));
    }
    let orderings = par::map(parts.iter().zip(0..).collect(), |(members, part)| {
        let vertex =
            |pair: u32| Some(places[pair as usize]).filter(|at| at.0 == part).map(|at| at.1);
        let graph = graph.subgraph(members, vertex);
        match part {
            0 => goal.order_small(&graph, &portion(members)),
            _ => order_large(&graph, members, &vertex),
        }
    });
    let mut orderings = orderings.into_iter().collect::<Result<Buffer<_>>>()?;
    let small = orderings.remove(0);

    let (mut joined, mut large) = (Joined::new(graph.len()), orderings.iter());
    joined.push_leaf(&singletons);
    for members in blocks.iter() {
        match (members.len() >= SMALL_BLOCK).then(|| large.next()).flatten() {
            Some(ordering) => joined.push_tree(members, ordering),
            None => {
                let rank = |&pair: &u32| small.rows.old_to_new()[places[pair as usize].1 as usize];
                joined.push_leaf(members).sort_unstable_by_key(rank);
            }
        }
    }
    Ok(joined.finish())
}

/// Blocks side by side below a root that has no rows of its own.
struct Joined {
    order: Buffer<u32>,
    blocks: Buffer<Block>,
}

impl Joined {
    fn new(n: usize) -> Self {
        let root =
            Block { own_rows: n..n, own_cols: n..n, is_leaf: false, ..Block::leaf(None, 0..n) };
        Self { order: Buffer::with_capacity(n), blocks: buffer![root] }
    }

    fn push_leaf(&mut self, members: &[u32]) -> &mut [u32] {
        let start = self.order.len();
        self.order.extend(members);
        if !members.is_empty() {
            self.blocks.push(Block::leaf(Some(0), start..self.order.len()));
        }
        &mut self.order[start..]
    }

    fn push_tree(&mut self, members: &[u32], ordering: &Ordering) {
        let (start, first_block) = (self.order.len(), self.blocks.len());
        let shift = |range: &Range<usize>| range.start + start..range.end + start;
        self.order.extend(ordering.rows.new_to_old().iter().map(|&place| members[place as usize]));
        self.blocks.extend(ordering.blocks.iter().map(|block| Block {
            parent: Some(block.parent.map_or(0, |parent| parent + first_block)),
            ..block.with_ranges(shift)
        }));
    }

    fn finish(self) -> Ordering {
        let whole = Ordering::unsplit(self.order);
        // A root above one leaf says no more than that leaf.
        if self.blocks.len() > 2 { Ordering { blocks: self.blocks, ..whole } } else { whole }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;
    use crate::runtime::{Progress, Random};
    use crate::sparse::Lists;

    #[test]
    fn the_progress_of_all_blocks_adds_up_to_at_most_the_whole() {
        // Four cycles with chords, of which none has a reverse.
        let rows = Lists::build(6000, |row, cols| {
            let steps = [0, 1, 2 + Random::new(row as u64).below(40)];
            cols.extend(steps.map(|step| (row / 1500 * 1500 + (row + step) % 1500) as u32));
        });
        let matrix = Matrix::from_lists(6000, rows);
        for options in [Preset::Default, Preset::Quality, Preset::Paper].map(Options::new) {
            let heard = Arc::new(Mutex::new(0.0));
            let latest = Arc::clone(&heard);
            let context = Context::new(Some(Progress::new(move |fraction| {
                *latest.lock().unwrap() = fraction;
                true
            })));
            // Reports stop at 1, so only a portion shows an excess.
            let half = context.portion(0.5);
            let diagonal = Diagonal::choose(&matrix, &options, &half).unwrap();
            order_matched(&matrix, &diagonal, Goal::Entries, &options, &half).unwrap();
            std::thread::sleep(std::time::Duration::from_millis(20));
            context.check().unwrap();
            let done = 2.0 * *heard.lock().unwrap();
            assert!((0.5..=1.001).contains(&done), "{:?}: {done}", options.preset);
        }
    }
}

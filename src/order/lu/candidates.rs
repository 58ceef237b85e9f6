//! Orders one irreducible block by whichever method predicts the least fill.
//!
//! The Cholesky ordering of A + A' is always found. Where the pattern is far from symmetric, and L and
//! U are much sparser than that ordering assumes, Markowitz's rule is tried too. Exact counts of the
//! entries of L and U decide between them.

use super::bipartite::dissect_bipartite;
use crate::dissection::Ordering;
use crate::error::Result;
use crate::greedy::markowitz;
use crate::matching::Mates;
use crate::options::{Options, Preset};
use crate::order::cholesky::order_symmetric;
use crate::runtime::{Context, par};
use crate::sparse::{Digraph, Matrix};
use crate::symbolic::{analyse_cholesky, lu_entries};

/// The share of a block's progress that is kept for the unsymmetric orderings.
const UNSYMMETRIC_SHARE: f64 = 0.5;

/// Where this share of the arcs have a reverse, L and U fill about as the Cholesky factor of A + A' does.
const NEARLY_SYMMETRIC: f64 = 0.6;

/// What an ordering is to keep small.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    /// The entries of L and U.
    Entries,
    /// The fronts on the elimination tree of A + A'.
    Fronts,
}

impl Goal {
    /// Orders blocks that are too small to dissect.
    pub(crate) fn order_small(self, graph: &Digraph, context: &Context) -> Result<Ordering> {
        let greedy = match self {
            Self::Entries => {
                markowitz(graph, UnsymmetricSearch::of(Preset::Quality).steps, context)?
            }
            Self::Fronts => None,
        };
        match greedy {
            Some(greedy) => {
                context.advance(1.0);
                Ok(Ordering::unsplit(greedy.order))
            }
            None => order_symmetric(&graph.symmetrised().0, &Options::default(), context),
        }
    }
}

/// When a preset looks beyond the symmetric ordering.
struct UnsymmetricSearch {
    /// Markowitz pivots are tried if less than this share of the arcs have a reverse,
    symmetry: f64,
    /// and L and U take at most this share of the room that the symmetric ordering counted on.
    /// Above it, elimination soon makes the pattern symmetric, and greedy pivots lose.
    share_used: f64,
    /// They, and each count of L and U, are given up after this many steps for each arc and vertex.
    steps: usize,
    /// Whether the paper's bipartite separators are tried too.
    bipartite: bool,
}

impl UnsymmetricSearch {
    fn of(preset: Preset) -> Self {
        let usual =
            Self { symmetry: NEARLY_SYMMETRIC, share_used: 0.625, steps: 300, bipartite: false };
        match preset {
            Preset::Quality => {
                Self { symmetry: 1.0, share_used: 1.0, steps: 1000, bipartite: true }
            }
            Preset::Fast => Self { symmetry: 0.0, ..usual },
            _ => usual,
        }
    }
}

/// Whether `other` gives L and U at most `allowance` more entries than `planned` does, as a share.
/// The entries of the Cholesky factor of A + A', which take nearly linear time to count, stand in for
/// them where the pattern is nearly symmetric, or where they take too long.
pub(crate) fn fills_within(
    graph: &Digraph,
    [planned, other]: [&Ordering; 2],
    allowance: f64,
    options: &Options,
    context: &Context,
) -> Result<bool> {
    let (search, (pattern, symmetry)) =
        (UnsymmetricSearch::of(options.preset), graph.symmetrised());
    let is_within = |before: u64, after: u64| after as f64 <= before as f64 * (1.0 + allowance);
    if symmetry < search.symmetry.max(NEARLY_SYMMETRIC) {
        let count = |it: &Ordering| lu_entries(graph, &it.rows, u64::MAX, search.steps, context);
        let (before, after) = par::join(|| count(planned), || count(other));
        if let Some((before, after)) = before?.zip(after?) {
            return Ok(is_within(before, after));
        }
    }
    let count = |it: &Ordering| analyse_cholesky(&pattern, &it.rows).map(|found| found.nnz());
    let (before, after) = par::join(|| count(planned), || count(other));
    Ok(is_within(before?, after?))
}

/// The best order of a block, and what `follow_up` makes of it. The symmetric ordering mostly
/// stands, so it is followed up while the others are tried.
pub(crate) fn order_block<R: Send>(
    graph: &Digraph,
    goal: Goal,
    options: &Options,
    context: &Context,
    follow_up: impl Fn(&Ordering) -> Result<R> + Sync,
) -> Result<(Ordering, R)> {
    let (search, (pattern, symmetry)) =
        (UnsymmetricSearch::of(options.preset), graph.symmetrised());
    if goal == Goal::Fronts || symmetry >= search.symmetry {
        let symmetric = order_symmetric(&pattern, options, context)?;
        return follow_up(&symmetric).map(|outcome| (symmetric, outcome));
    }
    let symmetric = order_symmetric(&pattern, options, &context.portion(1.0 - UNSYMMETRIC_SHARE))?;
    let (better, outcome) = par::join(
        || unsymmetric_order(graph, &pattern, &symmetric, options, &context.portion(0.0)),
        || follow_up(&symmetric),
    );
    context.advance(UNSYMMETRIC_SHARE);
    match better? {
        Some(better) => follow_up(&better).map(|outcome| (better, outcome)),
        None => Ok((symmetric, outcome?)),
    }
}

/// An order with fewer entries in L and U than the `symmetric` ordering of `pattern`, if one is found.
fn unsymmetric_order(
    graph: &Digraph,
    pattern: &Matrix<'_>,
    symmetric: &Ordering,
    options: &Options,
    context: &Context,
) -> Result<Option<Ordering>> {
    let (search, mut best) = (UnsymmetricSearch::of(options.preset), None);
    let symmetric_entries =
        2 * (analyse_cholesky(pattern, &symmetric.rows)?.nnz() - graph.len() as u64);
    let limit = (search.share_used * symmetric_entries as f64) as u64;
    let Some(mut least) = lu_entries(graph, &symmetric.rows, limit, search.steps, context)? else {
        return Ok(None);
    };
    if let Some(greedy) =
        markowitz(graph, search.steps, context)?.filter(|greedy| greedy.entries < least)
    {
        (best, least) = (Some(Ordering::unsplit(greedy.order)), greedy.entries);
    }
    if search.bipartite {
        let arcs = Matrix::from_lists(graph.len(), graph.rows.clone());
        let matrix = Mates::identity(graph.len()).on_diagonal(&arcs, false);
        let paper = Options { preset: Preset::Paper, ..options.clone() };
        let candidate = dissect_bipartite(&matrix, &[], &paper, context)?;
        if lu_entries(graph, &candidate.rows, least, search.steps, context)?.is_some() {
            best = Some(candidate);
        }
    }
    Ok(best)
}

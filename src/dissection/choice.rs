//! Chooses among dissection and the greedy orderings of a whole graph.
//!
//! Which order is kept is decided by exact counts for the caller's matrix, compared by `Cost::merit`:
//! every vertex is in the graph, however dense, and the columns that were peeled off before are added.
//! Which are tried is decided by cheap signs. A method is skipped when the best factor so far has
//! hardly more entries than the matrix, since none can have fewer, or when the separators show a mesh.
//! The cost is at most that of two dissections and two greedy orders.

use super::candidate::{Choice, Method};
use super::improve::{has_border, improve};
use super::orders::Orders;
use super::problem::Problem;
use super::recursion::dissect;
use super::subtrees::{BAND_SHARE, CLOSE, Growth, SMALL, has_hubs};
use super::tree::Dissection;
use crate::error::Result;
use crate::greedy::{Region, Score, is_full_band, share_in_bands, without_tails};
use crate::presets::{Rivals, Strategy};
use crate::runtime::{Buffer, Context, par};
use crate::separator::dense_or_pinned;
use crate::sparse::gather;
use crate::symbolic::Cost;

/// Nothing more is tried once the entries are within this many times those of the matrix, and no
/// dissection once they are within the second.
const AS_GOOD_AS_ANY: f64 = 1.01;
const NOT_WORTH_DISSECTING: f64 = 1.15;
/// A factorisation of fewer flops than this takes a fraction of the time that dissecting its graph
/// would, and has no fronts large enough to gain by it.
const FEW_FLOPS: f64 = 5e4;
/// Under a depth limit, the share of the progress that the separators above the limit stand for.
const ABOVE_LIMIT_SHARE: f64 = 0.3;

/// The best order of a graph whose pinned vertices, a halo, come last. `earlier` is the cost of the
/// columns that precede the graph's.
pub(crate) fn choose_order(
    problem: Problem<'_>,
    earlier: Cost,
    strategy: &Strategy,
    context: &Context,
) -> Result<(Dissection, Choice)> {
    let unopposed = Choice::unopposed(Method::Dissection);
    if !strategy.min_fill {
        return Ok((dissect(problem, strategy, context)?, unopposed));
    }
    // Dissection starts with the dense vertices in its root, from where a greedy order may move them.
    let border = dense_or_pinned(problem.graph, problem.pinned);
    if strategy.rivals == Rivals::BelowLimit {
        let bordered = Problem { pinned: &border, ..problem };
        return Ok((to_depth_limit(bordered, strategy, context)?, unopposed));
    }
    Chooser { problem, border: &border, strategy, context }.choose(earlier)
}

struct Chooser<'a> {
    problem: Problem<'a>,
    /// The dense vertices and the halo.
    border: &'a [bool],
    strategy: &'a Strategy,
    context: &'a Context,
}

impl Chooser<'_> {
    fn choose(&self, earlier: Cost) -> Result<(Dissection, Choice)> {
        let (graph, has_halo) = (self.problem.graph, self.has_halo());
        let mut orders = Orders::new(self.problem, earlier, self.context);
        if !has_halo && graph.len() > 1 && is_full_band(graph) {
            orders.count(Dissection::leaf((0..graph.len() as u32).rev().collect()), Method::Band);
        }
        let is_irregular =
            self.border != self.problem.pinned || has_hubs(graph, 0..graph.len() as u32);
        let has_bands = share_in_bands(graph) >= BAND_SHARE;
        let greedy_first = is_irregular
            || has_bands
            || graph.len() < SMALL
            || self.strategy.rivals == Rivals::Everywhere;
        if greedy_first && !orders.is_within(AS_GOOD_AS_ANY) {
            orders.enter(Score::Degree, orders.greedy(Score::Degree, 1.0)?);
        }
        if orders.is_within(NOT_WORTH_DISSECTING) {
            if !orders.is_within(AS_GOOD_AS_ANY) && orders.may_gain_by_fill() {
                orders.enter(Score::Fill, orders.greedy(Score::Fill, 1.0)?);
            }
            self.context.advance(self.problem.share);
            return Ok(orders.outcome());
        }

        if graph.len() <= self.strategy.leaf_in(graph.len()) || orders.best_flops() < FEW_FLOPS {
            orders.count(orders.as_one_leaf()?, Method::MinimumFill);
            self.context.advance(self.problem.share);
            return Ok(orders.outcome());
        }

        let dissect = || self.dissect(greedy_first);
        // Beside hubs minimum fill is nearly always wanted, so it need not wait for the dissection.
        let (dissected, by_fill) = if is_irregular && orders.may_gain_by_fill() {
            par::join(dissect, || Some(orders.greedy(Score::Fill, 1.0)))
        } else {
            (dissect(), None)
        };
        let (dissection, growth) = dissected?;
        if !greedy_first && !growth.is_some_and(|it| it.is_unlike_a_mesh()) {
            return Ok((dissection, Choice::unopposed(Method::Dissection)));
        }
        orders.count(dissection, Method::Dissection);
        if !greedy_first {
            orders.enter(Score::Degree, orders.greedy(Score::Degree, CLOSE)?);
        }
        if let Some(outcome) = by_fill {
            orders.enter(Score::Fill, outcome?);
        } else if orders.may_gain_by_fill() {
            orders.enter(Score::Fill, orders.greedy(Score::Fill, 1.0)?);
        }
        if !has_halo
            && (has_bands || growth.is_some_and(|it| it.has_bands()))
            && let Some(dissection) = self.dissect_without_tails(orders.best_greedy())?
        {
            orders.count(dissection, Method::Dissection);
        }
        Ok(orders.outcome())
    }

    fn has_halo(&self) -> bool {
        self.problem.pinned.contains(&true)
    }

    /// The improved dissection and, if its root is a separator, how its separators grew. Where the
    /// `whole` gets a greedy order, no subtree of over half of it does.
    fn dissect(&self, whole: bool) -> Result<(Dissection, Option<Growth>)> {
        let Self { strategy, context, .. } = *self;
        let bordered = Problem { pinned: self.border, ..self.problem };
        let found = dissect(bordered, strategy, context)?;
        let growth = (!has_border(&found, &bordered)).then(|| found.growths().pop()).flatten();
        let largest = bordered.graph.len() >> u32::from(whole);
        Ok((improve(found, &bordered, self.has_halo(), largest, strategy, context)?, growth))
    }

    /// Keeps the tails of a greedy order, if it has some, and dissects the rest.
    fn dissect_without_tails(&self, greedy: &[u32]) -> Result<Option<Dissection>> {
        if greedy.is_empty() {
            return Ok(None);
        }
        let Some((tails, rest)) = without_tails(self.problem.graph, greedy) else {
            return Ok(None);
        };
        let problem = Problem { share: 0.0, ..Problem::new(&rest) };
        let chooser = Chooser { problem, border: &dense_or_pinned(&rest, &[]), ..*self };
        Ok(Some(chooser.dissect(true)?.0.with_peeled(&tails)))
    }
}

/// Keeps every separator down to the depth limit, and gives each block below it its best order.
fn to_depth_limit(
    problem: Problem<'_>,
    strategy: &Strategy,
    context: &Context,
) -> Result<Dissection> {
    let share = ABOVE_LIMIT_SHARE * problem.share;
    let mut dissection = dissect(Problem { share, ..problem }, strategy, context)?;
    let spans = dissection.spans().enumerate();
    let blocks: Buffer<_> = spans
        .filter(|(node, span)| dissection.is_leaf(*node) && span.len() > strategy.leaf_in(0))
        .map(|(_, span)| span)
        .collect();
    let (regions, unlimited) = (par::Scratch::<Region>::new(), strategy.without_depth_limit());
    let orders = par::map(blocks.clone(), |span| -> Result<_> {
        let (graph, ids) = regions.with(|region| {
            region.enclose(problem.graph, &dissection.order[span.clone()]);
            region.to_graph()
        });
        let pinned: Buffer<bool> = (0..graph.len()).map(|vertex| vertex >= span.len()).collect();
        let share = (problem.share - share) * span.len() as f64 / problem.graph.len() as f64;
        let points = gather(problem.points, &ids);
        let block = Problem {
            graph: &graph,
            points: &points,
            pinned: &pinned,
            is_one_piece: false,
            share,
            ..problem
        };
        let order = choose_order(block, Cost::default(), &unlimited, context)?.0.order;
        let inner = order.into_iter().filter(|&vertex| !pinned[vertex as usize]);
        Ok(inner.map(|vertex| ids[vertex as usize]).collect::<Buffer<_>>())
    });
    for (span, order) in blocks.into_iter().zip(orders) {
        dissection.order[span].copy_from_slice(&order?);
    }
    Ok(dissection)
}

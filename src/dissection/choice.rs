//! Chooses among dissection and the greedy orderings of a whole graph.
//!
//! Two rules hold. What is kept is decided by exact counts for the caller's matrix: every vertex is
//! in the graph, however dense, and the columns that were peeled off before are added. What is tried
//! is decided by cheap signs: a method is skipped when the best so far is near the entries of the
//! matrix itself, which no factor can undercut, or when the separators show a mesh.

use super::candidate::{Candidate, Choice, Method};
use super::improve::{has_border, improve};
use super::problem::Problem;
use super::recursion::dissect;
use super::strategy::{Rivals, Strategy};
use super::subtrees::{BAND_SHARE, CLOSE, SMALL, has_hubs};
use super::tree::Dissection;
use crate::error::Result;
use crate::greedy::{Elimination, Limit, Region, Score, eliminate, is_full_band, share_in_bands};
use crate::runtime::{Buffer, Context, buffer, par};
use crate::separator::dense_or_pinned;
use crate::sparse::gather;
use crate::symbolic::{Cost, count_columns};

/// Nothing more is tried once the entries are within this many times those of the matrix, and no
/// dissection once they are within the second.
const AS_GOOD_AS_ANY: f64 = 1.01;
const NOT_WORTH_DISSECTING: f64 = 1.15;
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
    let graph = problem.graph;
    if !strategy.min_fill {
        return Ok((dissect(problem, strategy, context)?, Choice::unopposed(Method::Dissection)));
    }
    // Dissection starts with the dense vertices in its root, from where a greedy order may move them.
    let border = dense_or_pinned(graph, problem.pinned);
    let bordered = Problem { pinned: &border, ..problem };
    if strategy.rivals == Rivals::BelowLimit {
        let dissection = to_depth_limit(bordered, strategy, context)?;
        return Ok((dissection, Choice::unopposed(Method::Dissection)));
    }
    let mut orders = Orders::new(problem, earlier, context);
    if orders.halo.is_empty() && graph.len() > 1 && is_full_band(graph) {
        orders.count(Dissection::leaf((0..graph.len() as u32).rev().collect()), Method::Band);
    }
    let is_irregular = border[..] != *problem.pinned || has_hubs(graph, 0..graph.len() as u32);
    let is_small = graph.len() < SMALL;
    let greedy_first = is_irregular
        || is_small
        || share_in_bands(graph) >= BAND_SHARE
        || strategy.rivals == Rivals::Everywhere;
    if greedy_first && !orders.is_within(AS_GOOD_AS_ANY) {
        orders.enter(Score::Degree, orders.greedy(Score::Degree, 1.0)?);
    }
    if orders.is_within(NOT_WORTH_DISSECTING) {
        if !orders.is_within(AS_GOOD_AS_ANY) {
            orders.enter(Score::Fill, orders.greedy(Score::Fill, 1.0)?);
        }
        context.advance(problem.share);
        return Ok(orders.outcome());
    }

    let has_halo = !orders.halo.is_empty();
    let dissect_and_improve = || {
        let found = dissect(bordered, strategy, context)?;
        let is_unlike_a_mesh = !has_border(&found, &bordered)
            && found.growths().last().is_some_and(|root| root.is_unlike_a_mesh());
        let largest_component = if is_small { 0 } else { graph.len() >> u32::from(greedy_first) };
        let found = improve(found, &bordered, has_halo, largest_component, strategy, context)?;
        Ok((found, is_unlike_a_mesh))
    };
    // A graph too small to split is one leaf, in an order of minimum fill.
    let is_leaf = graph.len() <= strategy.leaf_in(graph.len());
    let (dissected, by_fill): (Result<_>, _) = if is_irregular && !is_leaf {
        par::join(dissect_and_improve, || Some(orders.greedy(Score::Fill, 1.0)))
    } else {
        (dissect_and_improve(), None)
    };
    let (dissection, is_unlike_a_mesh) = dissected?;
    let method = if is_leaf { Method::MinimumFill } else { Method::Dissection };
    if !greedy_first && !is_unlike_a_mesh {
        return Ok((dissection, Choice::unopposed(method)));
    }
    orders.count(dissection, method);
    if !greedy_first {
        orders.enter(Score::Degree, orders.greedy(Score::Degree, CLOSE)?);
    }
    if let Some(outcome) = by_fill {
        orders.enter(Score::Fill, outcome?);
    } else if !is_leaf && orders.degree_merit < CLOSE * orders.best_merit() {
        orders.enter(Score::Fill, orders.greedy(Score::Fill, 1.0)?);
    }
    Ok(orders.outcome())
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

/// The best order of a graph so far, and what all that were tried counted.
struct Orders<'a> {
    problem: Problem<'a>,
    context: &'a Context,
    halo: Buffer<u32>,
    earlier: Cost,
    best: Option<(Dissection, Cost)>,
    /// The merit of minimum degree, once that has finished.
    degree_merit: f64,
    /// The entries of the matrix in the columns of L, once there is an order to compare with them.
    fewest_entries: u64,
    choice: Choice,
}

impl<'a> Orders<'a> {
    fn new(problem: Problem<'a>, earlier: Cost, context: &'a Context) -> Self {
        let halo = problem.pinned.iter().zip(0..).filter(|it| *it.0).map(|it| it.1).collect();
        let (degree_merit, choice) = (f64::INFINITY, Choice::default());
        Self {
            problem,
            context,
            halo,
            earlier,
            best: None,
            degree_merit,
            fewest_entries: 0,
            choice,
        }
    }

    fn is_inner(&self, vertex: u32) -> bool {
        self.problem.pinned.get(vertex as usize) != Some(&true)
    }

    fn best_merit(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.1.merit())
    }

    /// Whether the best order has at most `factor` times the entries that every order has.
    fn is_within(&mut self, factor: f64) -> bool {
        let Some((_, cost)) = &self.best else { return false };
        if self.fewest_entries == 0 {
            let graph = self.problem.graph;
            let weight = |vertex: u32| u64::from(graph.weights[vertex as usize]);
            // An edge has two inner ends that count it once each, or one that counts it twice.
            let twice = |vertex: u32| {
                let share = |&other: &u32| weight(other) << u32::from(!self.is_inner(other));
                let around: u64 = graph.neighbours(vertex as usize).iter().map(share).sum();
                weight(vertex) * (weight(vertex) + 1 + around)
            };
            let inner = (0..graph.len() as u32).filter(|&vertex| self.is_inner(vertex));
            self.fewest_entries = self.earlier.entries + inner.map(twice).sum::<u64>() / 2;
        }
        cost.entries as f64 <= factor * self.fewest_entries as f64
    }

    /// A greedy order, unless its merit reaches `slack` times the best: then its count until there.
    fn greedy(&self, score: Score, slack: f64) -> Result<Result<Elimination, Cost>> {
        let graph = self.problem.graph;
        let limit = Limit { earlier: self.earlier, merit: slack * self.best_merit() };
        if self.halo.is_empty() {
            let (adjacency, counts) = (graph.adjacency.clone(), [0, graph.len()]);
            return eliminate(adjacency, &graph.weights, counts, score, limit, self.context);
        }
        let inner: Buffer<u32> = (0..graph.len() as u32).filter(|&v| self.is_inner(v)).collect();
        let mut region = Region::default();
        region.enclose(graph, &inner);
        region.greedy(0, score, limit, self.context)
    }

    fn enter(&mut self, score: Score, outcome: Result<Elimination, Cost>) {
        let method = match score {
            Score::Degree => Method::MinimumDegree,
            Score::Fill => Method::MinimumFill,
        };
        match outcome {
            Ok(Elimination { order, cost }) => {
                if score == Score::Degree {
                    self.degree_merit = cost.merit();
                }
                let mut dissection = Dissection::leaf(order);
                dissection.add_border(&self.halo);
                self.compare(dissection, cost, method);
            }
            Err(cost) => self.choice.candidates.push(Candidate::new(method, cost, false)),
        }
    }

    /// Enters an order that has not counted its own factor.
    fn count(&mut self, dissection: Dissection, method: Method) {
        let graph = self.problem.graph;
        let inner = dissection.order.iter().filter(|&&vertex| self.is_inner(vertex));
        let order: Buffer<u32> = inner.chain(&self.halo).copied().collect();
        let mut places = buffer![0; order.len()];
        order.iter().zip(0..).for_each(|(&vertex, place)| places[vertex as usize] = place);
        let analysis =
            count_columns(|v| graph.neighbours(v), |v| graph.weights[v], &order, &places);
        let weight = |column: usize| graph.weights[order[column] as usize];
        let mut cost = analysis.cost(0..order.len() - self.halo.len(), weight);
        cost += self.earlier;
        self.compare(dissection, cost, method);
    }

    fn compare(&mut self, dissection: Dissection, cost: Cost, method: Method) {
        self.choice.candidates.push(Candidate::new(method, cost, true));
        if cost.merit() < self.best_merit() {
            (self.best, self.choice.method) = (Some((dissection, cost)), Some(method));
        }
    }

    fn outcome(self) -> (Dissection, Choice) {
        (self.best.expect("the first order has no limit to reach").0, self.choice)
    }
}

//! The orders of one graph that compete, each with its exact counts.

use super::candidate::{Candidate, Choice, Method};
use super::problem::Problem;
use super::subtrees::CLOSE;
use super::tree::Dissection;
use crate::error::Result;
use crate::greedy::{Elimination, Limit, Region, Score, eliminate};
use crate::kernels::bit_rows::Care;
use crate::runtime::{Buffer, Context, buffer, phase};
use crate::sparse::places_in;
use crate::symbolic::{Cost, count_columns};

/// Minimum fill is skipped where minimum degree read this many list items for each edge. That takes
/// many hubs, whose dense block is then most of the factor under either.
const MOST_WORK: u64 = 16;

/// The best order of a graph so far, and what all that were tried counted.
pub(super) struct Orders<'a> {
    problem: Problem<'a>,
    context: &'a Context,
    halo: Buffer<u32>,
    earlier: Cost,
    best: Option<(Dissection, Cost)>,
    /// The merit of minimum degree and the work that it took, once it has finished.
    degree_merit: f64,
    degree_work: u64,
    best_greedy: Buffer<u32>,
    /// The entries of the matrix in the columns of L, once there is an order to compare with them.
    fewest_entries: u64,
    choice: Choice,
}

impl<'a> Orders<'a> {
    pub(super) fn new(problem: Problem<'a>, earlier: Cost, context: &'a Context) -> Self {
        let halo = problem.pinned.iter().zip(0..).filter(|it| *it.0).map(|it| it.1).collect();
        let (degree_merit, choice) = (f64::INFINITY, Choice::default());
        Self {
            problem,
            context,
            halo,
            earlier,
            best: None,
            degree_merit,
            degree_work: 0,
            best_greedy: Buffer::new(),
            fewest_entries: 0,
            choice,
        }
    }

    fn is_inner(&self, vertex: u32) -> bool {
        self.problem.pinned.get(vertex as usize) != Some(&true)
    }

    /// Whether minimum degree came close to the best, and at a moderate cost.
    pub(super) fn may_gain_by_fill(&self) -> bool {
        self.degree_merit < CLOSE * self.best_merit()
            && self.degree_work <= MOST_WORK * self.problem.graph.adjacency.items.len() as u64
    }

    /// The best greedy order of the inner vertices that has finished. Empty if none has.
    pub(super) fn best_greedy(&self) -> &[u32] {
        &self.best_greedy
    }

    pub(super) fn best_flops(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.1.flops)
    }

    fn best_merit(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.1.merit())
    }

    /// Whether the best order has at most `factor` times the entries that every order has.
    pub(super) fn is_within(&mut self, factor: f64) -> bool {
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
    pub(super) fn greedy(&self, score: Score, slack: f64) -> Result<Result<Elimination, Cost>> {
        let _phase = phase(if score == Score::Degree { "minimum degree" } else { "minimum fill" });
        let graph = self.problem.graph;
        let limit = Limit { earlier: self.earlier, merit: slack * self.best_merit() };
        if self.halo.is_empty() {
            let (adjacency, counts) = (graph.adjacency.clone(), [0, graph.len()]);
            return eliminate(adjacency, &graph.weights, counts, score, limit, self.context);
        }
        self.inner_region().greedy(0, score, limit, self.context)
    }

    /// Minimum fill as in a leaf of a dissection: exact, if the graph is small enough for bit rows.
    pub(super) fn as_one_leaf(&self) -> Result<Dissection> {
        let mut order = buffer![0; self.problem.graph.len() - self.halo.len()];
        self.inner_region().eliminate(&mut order, Care::Exact, self.context)?;
        Ok(self.under_halo(order))
    }

    fn inner_region(&self) -> Region {
        let (graph, mut region) = (self.problem.graph, Region::default());
        let inner: Buffer<u32> = (0..graph.len() as u32).filter(|&v| self.is_inner(v)).collect();
        region.enclose(graph, &inner);
        region
    }

    fn under_halo(&self, order: Buffer<u32>) -> Dissection {
        let mut dissection = Dissection::leaf(order);
        dissection.add_border(&self.halo);
        dissection
    }

    pub(super) fn enter(&mut self, score: Score, outcome: Result<Elimination, Cost>) {
        let method = match score {
            Score::Degree => Method::MinimumDegree,
            Score::Fill => Method::MinimumFill,
        };
        match outcome {
            Ok(Elimination { order, cost, work }) => {
                if score == Score::Degree {
                    (self.degree_merit, self.degree_work) = (cost.merit(), work);
                }
                // Minimum fill finishes only if it beats minimum degree, which runs before it.
                self.best_greedy.clone_from(&order);
                self.compare(self.under_halo(order), cost, method);
            }
            Err(cost) => self.choice.candidates.push(Candidate::new(method, cost, false)),
        }
    }

    /// Enters an order that has not counted its own factor.
    pub(super) fn count(&mut self, dissection: Dissection, method: Method) {
        let _phase = phase("exact counts");
        let graph = self.problem.graph;
        let inner = dissection.order.iter().filter(|&&vertex| self.is_inner(vertex));
        let order: Buffer<u32> = inner.chain(&self.halo).copied().collect();
        let places = places_in(&order, order.len());
        let analysis =
            count_columns(|v| graph.neighbours(v), |v| graph.weights[v], &order, &places);
        let weight = |column: usize| graph.weights[order[column] as usize];
        let mut cost = analysis.cost(0..order.len() - self.halo.len(), weight);
        cost += self.earlier;
        self.compare(dissection, cost, method);
    }

    fn compare(&mut self, dissection: Dissection, cost: Cost, method: Method) {
        let (is_best, candidates) = (cost.merit() < self.best_merit(), &mut self.choice.candidates);
        // A method's second order replaces its first in the record only by winning.
        match candidates.iter_mut().find(|earlier| earlier.method == method) {
            Some(earlier) if is_best => *earlier = Candidate::new(method, cost, true),
            Some(_) => {}
            None => candidates.push(Candidate::new(method, cost, true)),
        }
        if is_best {
            (self.best, self.choice.method) = (Some((dissection, cost)), Some(method));
        }
    }

    pub(super) fn outcome(self) -> (Dissection, Choice) {
        (self.best.expect("the first order has no limit to reach").0, self.choice)
    }
}

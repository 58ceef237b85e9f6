//! Multilevel bisection of a graph (Karypis and Kumar, "A Fast and High Quality Multilevel Scheme for
//! Partitioning Irregular Graphs").
//!
//! On the coarsest level, half of the initial bisections come from planes through the layout, and half
//! from regions grown round one vertex. The best is projected to each finer level and refined there by
//! Fiduccia-Mattheyses passes. Levels shrink by a constant factor, so the cost is about linear in the
//! edges.

use super::fm::{EdgeCutScore, GraphBisection};
use super::level::GraphLevel;
use crate::coarsen::{ClusterGrowth, coarse_points};
use crate::kernels::Point;
use crate::partition::halving::{COARSE_SLACK, across_plane};
use crate::partition::presets::GraphEffort;
use crate::runtime::{Buffer, Random, buffer, par};

/// Coarsening stops at about this many vertices. Fewer make initial bisections cheaper and cruder.
const COARSEST: usize = 24;
/// The vertices in a cluster. More make fewer levels, and rougher cuts.
const CLUSTER_SIZE: usize = 3;
/// The heaviest cluster, as a share of the lighter half.
const HEAVIEST_SHARE: f64 = 0.25;
/// The most passes on one level.
const PASSES: usize = 4;
/// A pass gives up after this many fruitless moves for each square root of the level's vertices.
const PATIENCE: f64 = 1.5;

/// One bisection to be found.
pub(super) struct GraphBisector<'a> {
    pub(super) level: &'a GraphLevel,
    pub(super) points: &'a [Point],
    /// The share of each constraint that the first half should get.
    pub(super) fractions: &'a [f64],
    /// How far a half may exceed its share under each constraint, as a fraction of it.
    pub(super) imbalances: &'a [f64],
    pub(super) effort: &'a GraphEffort,
}

impl GraphBisector<'_> {
    /// Whether each vertex is in the second half. Most bad cuts come from clusters that straddle the
    /// good one, so it keeps the best of so many `attempts`, each with its own coarsening.
    pub(super) fn bisect(&self, attempts: usize, random: &Random) -> Buffer<bool> {
        let totals = self.level.totals();
        let found = par::map((0..attempts).collect(), |attempt| {
            self.attempt(&totals, attempt, random.branch(attempt as u64))
        });
        best_of(found).1
    }

    fn attempt(
        &self,
        totals: &[u64],
        attempt: usize,
        mut random: Random,
    ) -> (EdgeCutScore, Buffer<bool>) {
        let total: f64 = self.level.graph.weights.iter().map(|&weight| f64::from(weight)).sum();
        let lighter = self.first_share().min(1.0 - self.first_share());
        let growth = ClusterGrowth {
            size: CLUSTER_SIZE,
            max_weight: (HEAVIEST_SHARE * lighter * total).ceil() as u32,
            may_gather: true,
            start: if attempt == 0 { 0.0 } else { random.fraction() },
        };
        let (levels, mergings): (Buffer<_>, Buffer<_>) =
            self.level.coarsened(COARSEST * self.level.size_factor(), growth).into_iter().unzip();
        let level = |depth: usize| depth.checked_sub(1).map_or(self.level, |at| &levels[at]);
        let (coarsest, points) = (level(levels.len()), coarse_points(self.points, &mergings));

        let mut halves = self.halves(coarsest, totals);
        let mut found = best_of((0..self.effort.candidates).map(|candidate| {
            let mut sides = buffer![true; coarsest.len()];
            if 2 * candidate < self.effort.candidates {
                let mut wanted = self.first_share() * total;
                for vertex in across_plane(&points, &mut random) {
                    let weight = f64::from(coarsest.graph.weights[vertex]);
                    (sides[vertex], wanted) = (wanted < weight / 2.0, wanted - weight);
                }
            } else {
                // Refinement grows a region from this vertex, to restore the balance.
                sides[random.below(coarsest.len())] = false;
            }
            refine(&mut halves, sides)
        }));
        for (depth, merging) in mergings.iter().enumerate().rev() {
            found = refine(&mut self.halves(level(depth), totals), merging.project(&found.1));
        }
        found
    }

    fn first_share(&self) -> f64 {
        self.fractions.iter().sum::<f64>() / self.fractions.len() as f64
    }

    fn halves<'l>(&self, level: &'l GraphLevel, totals: &[u64]) -> GraphBisection<'l> {
        let slack = COARSE_SLACK * totals.len() as f64 / level.len() as f64;
        let limit = |half: usize, constraint: usize| {
            let first = self.fractions[constraint];
            let share = if half == 0 { first } else { 1.0 - first };
            let room = (share * self.imbalances[constraint]).max(slack);
            ((share + room).min(1.0) * totals[constraint] as f64).ceil() as i64
        };
        let limits = (0..2).flat_map(|half| (0..totals.len()).map(move |it| limit(half, it)));
        GraphBisection::new(level, totals, limits.collect())
    }
}

fn refine(halves: &mut GraphBisection<'_>, sides: Buffer<bool>) -> (EdgeCutScore, Buffer<bool>) {
    let patience = (PATIENCE * (sides.len() as f64).sqrt()) as usize + 1;
    (halves.refine(sides, PASSES, patience), std::mem::take(&mut halves.sides))
}

fn best_of(
    found: impl IntoIterator<Item = (EdgeCutScore, Buffer<bool>)>,
) -> (EdgeCutScore, Buffer<bool>) {
    let best = found.into_iter().reduce(|best, next| if next.0 < best.0 { next } else { best });
    best.expect("an effort has at least one attempt and one candidate")
}

//! The multilevel partitioning of a graph (Karypis and Kumar, "Multilevel k-way Partitioning Scheme for
//! Irregular Graphs").
//!
//! The graph is coarsened once, and its coarsest level is laid out and bisected recursively. On that
//! level and each finer one, the balance is restored and all parts are refined together. The work is
//! about linear in the edges, plus log k passes over the coarsest level.
//!
//! Each part has an upper and a lower bound on its weight. They are wider on coarse levels, where one
//! vertex can weigh more than the imbalance allows. Parts that must be connected are made so on the
//! coarsest level, and no later move splits one.

use super::assignment::{BorderMark, Load, Loads, PartAssignment};
use super::contacts::remove_weak_contacts;
use super::input::WeightedGraph;
use super::level::{GraphLevel, HEAVIEST};
use super::pieces::join_stray_pieces;
use super::rebalance::Rebalancer;
use super::recursion::GraphRecursion;
use super::rules::{MoveRules, RuleScratch};
use super::{local_search, volume};
use crate::coarsen::{ClusterGrowth, Merging, coarse_points};
use crate::error::Result;
use crate::kernels::Point;
use crate::layout::{LayoutSettings, lay_out_components};
use crate::options::{Objective, Options, Preset};
use crate::partition::halving::given_points;
use crate::partition::packing::repack;
use crate::partition::presets::{GraphEffort, effort_of};
use crate::partition::shares::Shares;
use crate::runtime::{Buffer, Context, Random, buffer};

/// Recursive bisection works on at least this many vertices.
const FEWEST_BISECTED: usize = 200;
/// It works on more, up to so many, if all of its rounds then read at most this share of the input.
const MOST_BISECTED: f64 = 2000.0;
const BISECTED_SHARE: f64 = 0.05;
/// On a coarse level, a part may be this many mean vertex weights off its target.
const SLACK: f64 = 1.0;
/// Refinement needs room to move, so it gets at least this imbalance. A tighter one that the caller
/// asks for is imposed on the finest level, afterwards.
const LEAST_IMBALANCE: f64 = 0.01;
/// A part must weigh at least its share over 1 + this times the imbalance. More would lower the cut,
/// and leave the processors of some parts idle.
const SHORTFALL: f64 = 2.0;
/// Bin packing ignores the edges. Its result is kept only if it adds at most this many percent to the
/// cut for each percent by which it lightens the heaviest part.
const PRICE_OF_BALANCE: f64 = 4.0;
/// The shares of the progress that go to coarsening and to recursive bisection.
const PROGRESS: [f64; 2] = [0.35, 0.2];

pub(super) struct GraphMultilevel<'a> {
    graph: &'a WeightedGraph,
    /// The balance of each constraint, in the weights of the levels.
    shares: Buffer<Shares>,
    options: &'a Options,
    effort: GraphEffort,
    random: Random,
}

impl<'a> GraphMultilevel<'a> {
    pub(super) fn new(graph: &'a WeightedGraph, shares: &[Shares], options: &'a Options) -> Self {
        let shares =
            shares.iter().zip(graph.level.totals()).map(|(it, total)| it.of(total)).collect();
        let (effort, random) = (effort_of(options.preset).graph, Random::new(options.seed));
        Self { graph, shares, options, effort, random }
    }

    fn parts(&self) -> usize {
        self.shares[0].parts
    }

    /// The part of each vertex, the cut and the volume, for two parts or more.
    pub(super) fn run(mut self, context: &Context) -> Result<(Buffer<u32>, (u64, u64))> {
        let surrogate = (self.options.objective == Objective::GraphVolume)
            .then(|| volume::surrogate(self.graph));
        let finest = surrogate.as_ref().unwrap_or(&self.graph.level);
        let (levels, mergings): (Buffer<_>, Buffer<_>) = self.coarsen(finest).into_iter().unzip();
        let level = |depth: usize| depth.checked_sub(1).map_or(finest, |at| &levels[at]);
        context.advance(PROGRESS[0]);

        let coarsest = level(levels.len());
        let points = match given_points(self.options) {
            Some(points) => coarse_points(points, &mergings),
            None => {
                let settings = LayoutSettings::of(Preset::Fast);
                lay_out_components(&coarsest.graph, &settings, self.random.branch(0), context)?
            }
        };
        let mut assignment = PartAssignment::new(coarsest, &self.bisect(coarsest, &points)?);
        context.advance(PROGRESS[1]);

        let constraints = finest.constraints;
        let mut items = assignment.weighed(self.parts());
        let mut loads = Loads { first: 0, constraints, items: &mut items };
        let all_work: usize = (0..=levels.len()).map(|depth| level(depth).work()).sum();
        for depth in (0..=levels.len()).rev() {
            if depth < levels.len() {
                assignment = assignment.projected(level(depth), &mergings[depth]);
            }
            self.improve(&assignment, &mut loads, depth == levels.len(), depth == 0, context)?;
            debug_assert!(assignment.matches_recount(&loads));
            let share = level(depth).work() as f64 / all_work as f64;
            context.advance((1.0 - PROGRESS[0] - PROGRESS[1]) * share);
        }
        let part_of = assignment.part_of();
        let may_be_cut = |vertex| assignment.mark(vertex as u32) != BorderMark::Inner;
        let measures = self.graph.cut_and_volume(&part_of, self.parts(), may_be_cut);
        Ok((part_of, measures))
    }

    /// The depth of the recursive bisection.
    fn depth(&self) -> f64 {
        self.parts().next_power_of_two().ilog2().into()
    }

    fn coarsen(&mut self, finest: &GraphLevel) -> Buffer<(GraphLevel, Merging)> {
        let per_part = self.effort.vertices_per_part * finest.size_factor();
        let affordable = BISECTED_SHARE * finest.len() as f64 / self.depth();
        let fewest = (per_part * self.parts())
            .max(FEWEST_BISECTED)
            .max(affordable.min(MOST_BISECTED) as usize);
        let total: f64 = finest.graph.weights.iter().map(|&weight| f64::from(weight)).sum();
        let growth = ClusterGrowth {
            size: self.effort.cluster_size,
            max_weight: (HEAVIEST * total / fewest as f64).ceil() as u32,
            may_gather: !self.options.connected,
            start: if self.options.seed == 0 { 0.0 } else { self.random.fraction() },
        };
        finest.coarsened(fewest, growth)
    }

    fn bisect(&self, level: &GraphLevel, points: &[Point]) -> Result<Buffer<u32>> {
        let each = |part| self.shares.iter().map(move |shares| shares.fraction(part));
        let fractions: Buffer<f64> = (0..self.parts()).flat_map(each).collect();
        let imbalance = |shares: &Shares| shares.imbalance.max(LEAST_IMBALANCE) / self.depth();
        let imbalances: Buffer<f64> = self.shares.iter().map(imbalance).collect();
        let budget = self.effort.bisection_budget * self.graph.level.work() as f64;
        let attempts = (budget / (self.depth() * level.work() as f64)) as usize;
        let attempts = attempts.clamp(1, self.effort.coarsenings);
        let recursion = GraphRecursion {
            fractions: &fractions,
            imbalances: &imbalances,
            attempts,
            effort: &self.effort,
        };
        recursion.divide(level, points, 0..self.parts(), &self.random.branch(1))
    }

    /// Sets the bounds that the caller asked for, but at least `imbalance` times a part's share and
    /// `slack` times the total weight away from that share. Returns whether this raised any upper
    /// bound.
    fn set_bounds(&self, loads: &mut Loads<'_>, imbalance: f64, slack: f64) -> bool {
        let mut is_widened = false;
        for (at, load) in loads.items.iter_mut().enumerate() {
            let (part, shares) = (at / self.shares.len(), &self.shares[at % self.shares.len()]);
            let (target, limit) = (shares.target(part) as i64, shares.limit(part) as i64);
            let share = shares.fraction(part) * shares.total as f64;
            let room = (imbalance * share).max((slack * shares.total as f64).min(share / 2.0));
            let least = share / (1.0 + SHORTFALL * shares.imbalance.max(LEAST_IMBALANCE));
            let least = (least.min(share - room) as i64).max((share >= 1.0).into());
            let most = limit.max(if room > 0.0 { (share + room).ceil() as i64 } else { 0 });
            *load = Load { weight: load.weight, least, target, most };
            is_widened |= most > limit;
        }
        is_widened
    }

    /// Balances and refines one level. The first is the coarsest, and the last the input itself.
    fn improve(
        &mut self,
        assignment: &PartAssignment<'_>,
        loads: &mut Loads<'_>,
        is_first: bool,
        is_last: bool,
        context: &Context,
    ) -> Result<()> {
        let (level, options) = (assignment.level, self.options);
        let slack =
            if is_last { 0.0 } else { SLACK * level.constraints as f64 / level.len() as f64 };
        let is_widened = self.set_bounds(loads, LEAST_IMBALANCE, slack);
        let mut rules = MoveRules::new(level.len(), options.connected);
        if is_first {
            fill_empty_parts(assignment, loads, &MoveRules::new(0, false));
        }
        // Each stray piece brings its part more neighbours.
        if is_first && (options.connected || options.few_neighbours) {
            join_stray_pieces(assignment, loads);
        }
        if options.few_neighbours {
            remove_weak_contacts(assignment, loads, &mut rules);
        }
        let may_jump = !options.connected && !options.few_neighbours;
        Rebalancer::new(assignment, loads, &rules).run(may_jump && is_first);
        local_search::refine(assignment, loads, &rules, &self.effort, &mut self.random);
        if !is_last {
            return Ok(());
        }
        if is_widened {
            self.set_bounds(loads, 0.0, 0.0);
        }
        if !loads.are_within_bounds() {
            self.force_balance(assignment, loads, &mut rules, context)?;
            local_search::refine(assignment, loads, &rules, &self.effort, &mut self.random);
        }
        if options.objective == Objective::GraphVolume {
            let sweeps = 2 * self.effort.rounds;
            volume::refine(self.graph, assignment, loads, &rules, sweeps, &mut self.random);
        }
        fill_empty_parts(assignment, loads, &rules);
        Ok(())
    }

    /// Restores the balance by ever rougher means, and last by bin packing. It gives up
    /// `few_neighbours` for that if it must, but never `connected`.
    fn force_balance(
        &self,
        assignment: &PartAssignment<'_>,
        loads: &mut Loads<'_>,
        rules: &mut MoveRules,
        context: &Context,
    ) -> Result<()> {
        if rules.neighbours.is_some() {
            Rebalancer::new(assignment, loads, rules).run(false);
        }
        let neighbours = rules.neighbours.take();
        let level = assignment.level;
        let may_jump = !self.options.connected || level.graph.components().count > 1;
        Rebalancer::new(assignment, loads, rules).run(may_jump);
        rules.neighbours = neighbours;

        let excess = |it: &Load| (it.weight - it.most).max(0) as f64 / it.target.max(1) as f64;
        let overload = |loads: &Loads<'_>| loads.items.iter().map(excess).fold(0.0, f64::max);
        let old_overload = overload(loads);
        if old_overload == 0.0 || level.constraints > 1 || self.options.connected {
            return Ok(());
        }
        let weights: Buffer<i64> = level.graph.weights.iter().map(|&it| it.into()).collect();
        let limits: Buffer<i64> = loads.items.iter().map(|load| load.most).collect();
        let (old, old_cut) = (assignment.part_of(), assignment.cut());
        let Some(packed) = repack(&weights, &old, &limits, context)? else { return Ok(()) };
        let adopt = |part_of: &[u32], loads: &mut Loads<'_>| {
            let changed = (0..).zip(part_of).filter(|&(vertex, &to)| assignment.part(vertex) != to);
            changed.for_each(|(vertex, &to)| assignment.transfer(vertex, to, loads));
        };
        adopt(&packed, loads);
        // In a small graph, the cut rises by whole vertices' worth of edges.
        let one_swap = 2.0
            * (0..level.len() as u32).map(|it| f64::from(level.degree(it))).sum::<f64>()
            / level.len() as f64;
        let price = PRICE_OF_BALANCE * (old_overload - overload(loads)) * old_cut;
        if assignment.cut() > old_cut + price + one_swap {
            adopt(&old, loads);
        }
        Ok(())
    }
}

/// Gives each empty part the most loosely held vertex that fits and that its own part can spare.
fn fill_empty_parts(assignment: &PartAssignment<'_>, loads: &mut Loads<'_>, rules: &MoveRules) {
    let level = assignment.level;
    if loads.items.iter().all(|load| load.weight > 0) {
        return;
    }
    let mut sizes = buffer![0u32; loads.parts().len()];
    (0..level.len() as u32).for_each(|vertex| sizes[assignment.part(vertex) as usize] += 1);
    let mut empty: Buffer<u32> =
        (0..sizes.len() as u32).filter(|&it| sizes[it as usize] == 0).collect();
    empty.sort_unstable_by_key(|&part| (loads.of(part)[0].most, part));
    let mut loosest_first: Buffer<u32> = (0..level.len() as u32).collect();
    loosest_first.sort_by_key(|&vertex| level.degree(vertex).to_bits());
    let mut rule_scratch = RuleScratch::default();
    for vertex in loosest_first {
        let (Some(&part), own) = (empty.last(), assignment.part(vertex) as usize) else { break };
        if sizes[own] > 1
            && loads.can_take(part, level.weights(vertex))
            && rules.find_hanging(assignment, vertex, usize::MAX, &mut rule_scratch)
            && rule_scratch.hanging.is_empty()
        {
            assignment.transfer(vertex, part, loads);
            sizes[own] -= 1;
            empty.pop();
        }
    }
}

//! The multilevel partitioning of a hypergraph, under every preset but `paper`.
//!
//! The hypergraph is coarsened once, and one coarse level is laid out. Recursive bisection divides a
//! level that has a fixed number of vertices for each part. On that level and each finer one, the
//! balance is restored and all parts are refined together. This is the scheme of Karypis and Kumar,
//! "Multilevel k-way Hypergraph Partitioning".
//!
//! Every level has the same total weight, and a partition costs the same as its projection. The work
//! is about linear in the pins of all levels, plus log k passes over the level that is bisected.

use super::kway::KWayPartition;
use super::local_search::refine;
use super::rebalance::{fill_empty_parts, relieve_heavy_parts};
use super::recursion::HypergraphRecursion;
use crate::coarsen::{Hierarchy, WeightPenalty, coarse_points};
use crate::error::Result;
use crate::kernels::Point;
use crate::layout::lay_out_netlist;
use crate::options::Options;
use crate::partition::packing::repack;
use crate::partition::presets::effort_of;
use crate::partition::shares::Shares;
use crate::runtime::{Buffer, Context, Random, ToBuffer, buffer};
use crate::sparse::{Hypergraph, Netlist};

/// The layout is of the coarsest level with this many vertices. Finer ones lie where their
/// clusters do, since refinement improves cuts faster than a finer layout would.
const LAID_OUT: usize = 200;

/// What does not depend on the number of parts: the coarse levels, and where their vertices lie.
pub(super) struct LaidOutHierarchy {
    hierarchy: Hierarchy,
    /// The level that `points` belong to.
    laid_out: usize,
    points: Buffer<Point>,
}

impl LaidOutHierarchy {
    /// Takes the `given` points of the vertices, or else lays out a coarse level.
    pub(super) fn new(
        hypergraph: &Hypergraph,
        given: Option<&[Point]>,
        options: &Options,
        context: &Context,
    ) -> Result<Self> {
        let mut random = Random::new(options.seed);
        let mut netlist = Netlist::new(hypergraph);
        if netlist.total_weight() == 0 {
            // Any partition is balanced, and the one wanted is surely not a single part.
            netlist.weights.fill(1);
        }
        let hierarchy = Hierarchy::new(netlist, WeightPenalty::SquareRoot, &mut random, context)?;
        if let Some(points) = given {
            context.advance(1.0);
            return Ok(Self { hierarchy, laid_out: 0, points: points.to_buffer() });
        }
        let laid_out = hierarchy.level_with(LAID_OUT);
        let points = lay_out_netlist(hierarchy.levels[laid_out].clone(), options, context)?;
        Ok(Self { hierarchy, laid_out, points })
    }

    fn points_on(&self, level: usize) -> Buffer<Point> {
        let mergings = &self.hierarchy.mergings;
        if level >= self.laid_out {
            return coarse_points(&self.points, &mergings[self.laid_out..level]);
        }
        let finer = mergings[level..self.laid_out].iter().rev();
        finer.fold(self.points.clone(), |points, merging| merging.project(&points))
    }

    /// The part of each vertex, for two parts or more.
    pub(super) fn partition(
        &self,
        shares: &Shares,
        options: &Options,
        context: &Context,
    ) -> Result<Buffer<u32>> {
        let Hierarchy { levels, mergings } = &self.hierarchy;
        let (effort, objective) = (effort_of(options.preset).hypergraph, options.objective);
        let parts = shares.parts;
        let shares = shares.of(levels[0].total_weight() as u64);
        let fractions: Buffer<f64> = (0..parts).map(|part| shares.fraction(part)).collect();
        let limits: Buffer<i64> = (0..parts).map(|part| shares.limit(part) as i64).collect();
        let mut random = Random::new(options.seed).branch(parts as u64);

        // Two parts are best refined as a bisection all the way.
        let wanted =
            if parts == 2 { usize::MAX } else { effort.vertices_per_part.saturating_mul(parts) };
        let start = self.hierarchy.level_with(wanted);
        let depth = f64::from(parts.next_power_of_two().ilog2());
        let step = 1.0 / if parts == 2 { 1.0 } else { depth + (start + 1) as f64 };
        let recursion = HypergraphRecursion {
            fractions: &fractions,
            limits: &limits,
            pins: (levels[0].pins.items.len() + levels[0].len()) as f64 / depth,
            objective,
            effort: &effort,
            context: &context.portion(step),
        };
        let points = self.points_on(start);
        let mut part_of =
            recursion.divide(self.hierarchy.levels().from(start), &points, 0..parts, &random)?;
        if parts == 2 && is_feasible(&levels[0], &part_of, &limits) {
            return Ok(part_of);
        }
        for level in (0..=start).rev() {
            if level < start {
                part_of = mergings[level].project(&part_of);
            }
            let netlist = &levels[level];
            let mut kway = KWayPartition::new(netlist, part_of, &limits, objective);
            relieve_heavy_parts(&mut kway, context)?;
            if level == 0
                && kway.room.iter().any(|&room| room < 0)
                && let Some(packed) = repack(&netlist.weights, &kway.part_of, &limits, context)?
            {
                kway = KWayPartition::new(netlist, packed, &limits, objective);
            }
            fill_empty_parts(&mut kway);
            refine(&mut kway, effort.searches, &mut random, context)?;
            part_of = kway.part_of;
            context.advance(step);
        }
        Ok(part_of)
    }
}

/// Whether every part has some weight, and none too much.
fn is_feasible(netlist: &Netlist, part_of: &[u32], limits: &[i64]) -> bool {
    let mut weights = buffer![0; limits.len()];
    part_of
        .iter()
        .zip(&netlist.weights)
        .for_each(|(&part, weight)| weights[part as usize] += weight);
    weights.iter().zip(limits).all(|(weight, &limit)| (1..=limit).contains(weight))
}

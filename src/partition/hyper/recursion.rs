//! Recursive bisection of a hypergraph into k parts.
//!
//! Under the connectivity objective, a cut net is split into one net in each half. Under the cut
//! objective it is dropped. Either way the cuts of all bisections add up to the objective (Çatalyürek
//! and Aykanat, "Hypergraph-Partitioning-Based Decomposition for Parallel Sparse-Matrix Vector
//! Multiplication"). Each half inherits its coarse levels, and is not clustered anew. Each of the
//! log k depths works on every pin at most once.

use std::ops::Range;

use super::bisection::HypergraphBisector;
use crate::coarsen::{Hierarchy, Levels};
use crate::error::Result;
use crate::kernels::Point;
use crate::options::Objective;
use crate::partition::halving::{divide_halves, halves_of};
use crate::partition::presets::HypergraphEffort;
use crate::runtime::{Buffer, Context, Random, buffer};
use crate::sparse::{gather, places_in};

pub(super) struct HypergraphRecursion<'a> {
    /// The share of the total that each part should get.
    pub(super) fractions: &'a [f64],
    pub(super) limits: &'a [i64],
    /// The input's pins over the depth of the recursion: the budget of the bisections at one depth.
    pub(super) pins: f64,
    pub(super) objective: Objective,
    pub(super) effort: &'a HypergraphEffort,
    /// The portion of the call that the bisections at one depth stand for.
    pub(super) context: &'a Context,
}

impl HypergraphRecursion<'_> {
    /// Shares the finest of `levels` among two or more `parts`. The recursion is as deep as the
    /// logarithm of their number.
    pub(super) fn divide(
        &self,
        levels: Levels<'_>,
        points: &[Point],
        parts: Range<usize>,
        random: &Random,
    ) -> Result<Buffer<u32>> {
        let netlist = &levels.netlists[0];
        let groups = halves_of(&parts);
        let limits = self.limits_of(&groups, netlist.total_weight());
        let share = parts.len() as f64 / self.limits.len() as f64;
        let bisector = HypergraphBisector {
            limits,
            pins: share * self.pins,
            effort: self.effort,
            context: self.context,
        };
        let halves = bisector.bisect(levels, points, &random.branch(2))?;
        self.context.advance(share);

        divide_halves(&halves, |half, members| {
            let (group, random) = (groups[half].clone(), random.branch(half as u64));
            self.divide_members(levels, points, members, group, random)
        })
    }

    fn divide_members(
        &self,
        levels: Levels<'_>,
        points: &[Point],
        members: &[u32],
        parts: Range<usize>,
        random: Random,
    ) -> Result<Buffer<u32>> {
        if parts.len() == 1 || members.len() <= 1 {
            let roomiest = parts.rev().max_by_key(|&part| self.limits[part]).unwrap_or(0);
            return Ok(buffer![roomiest as u32; members.len()]);
        }
        let netlist = &levels.netlists[0];
        let local = places_in(members, netlist.len());
        let split_nets = self.objective == Objective::Connectivity;
        let half = netlist.restricted(members, &local, 0..netlist.pins.len(), split_nets);
        let points = gather(points, members);
        let hierarchy = Hierarchy::inherited(half, members, levels);
        self.divide(hierarchy.levels(), &points, parts, &random)
    }

    /// The most that each of two groups of parts may take of `weight`. The room that a group's
    /// parts have is shared evenly between this bisection and those that follow it.
    fn limits_of(&self, groups: &[Range<usize>; 2], weight: i64) -> [i64; 2] {
        let fractions = groups.clone().map(|group| self.fractions[group].iter().sum::<f64>());
        let both = (fractions[0] + fractions[1]).max(f64::MIN_POSITIVE);
        let capacities = groups.clone().map(|group| {
            self.limits[group]
                .iter()
                .fold(0i64, |sum, &limit| sum.saturating_add(limit))
                .min(weight)
        });
        let fits = capacities[0] >= weight - capacities[1];
        [0, 1].map(|half| {
            let target = fractions[half] / both * weight as f64;
            let later = f64::from(groups[half].len().next_power_of_two().ilog2());
            let room = (capacities[half] as f64 - target) / (1.0 + later);
            let limit = (target + room.max(0.0)).ceil() as i64;
            if fits {
                limit.max(weight - capacities[1 - half]).min(capacities[half])
            } else {
                limit
            }
        })
    }
}

//! Recursive bisection of a graph into k parts.
//!
//! Each bisection divides the weight in the proportion of its two groups of parts, and each half
//! goes on with its own subgraph. The cuts of all bisections add up to the edge cut. Each of the
//! log k depths works on every edge at most once.

use std::ops::Range;

use super::bisection::GraphBisector;
use super::level::GraphLevel;
use crate::error::Result;
use crate::kernels::Point;
use crate::partition::halving::{divide_halves, halves_of};
use crate::partition::presets::GraphEffort;
use crate::runtime::{Buffer, Random, buffer};
use crate::sparse::gather;

pub(super) struct GraphRecursion<'a> {
    /// The share of each part in turn under each constraint.
    pub(super) fractions: &'a [f64],
    /// What one bisection may use of the imbalance of each constraint.
    pub(super) imbalances: &'a [f64],
    /// The coarsenings that are tried for one bisection.
    pub(super) attempts: usize,
    pub(super) effort: &'a GraphEffort,
}

impl GraphRecursion<'_> {
    /// The part of each vertex. The recursion is as deep as the logarithm of the number of parts.
    pub(super) fn divide(
        &self,
        level: &GraphLevel,
        points: &[Point],
        parts: Range<usize>,
        random: &Random,
    ) -> Result<Buffer<u32>> {
        if level.len() < 2 {
            let largest = parts
                .rev()
                .max_by(|&a, &b| self.share(a..a + 1, 0).total_cmp(&self.share(b..b + 1, 0)));
            return Ok(buffer![largest.unwrap_or(0) as u32; level.len()]);
        }
        let groups = halves_of(&parts);
        let fraction = |constraint| {
            let [first, second] = groups.clone().map(|group| self.share(group, constraint));
            if first + second > 0.0 { first / (first + second) } else { 0.5 }
        };
        let fractions: Buffer<f64> = (0..level.constraints).map(fraction).collect();
        let (imbalances, effort) = (self.imbalances, self.effort);
        let bisector = GraphBisector { level, points, fractions: &fractions, imbalances, effort };
        let sides = bisector.bisect(self.attempts, &random.branch(2));

        divide_halves(&sides, |half, members| {
            let group = groups[half].clone();
            if group.len() == 1 {
                return Ok(buffer![group.start as u32; members.len()]);
            }
            let (points, random) = (gather(points, members), random.branch(half as u64));
            self.divide(&level.restricted(members), &points, group, &random)
        })
    }

    fn share(&self, parts: Range<usize>, constraint: usize) -> f64 {
        parts.map(|part| self.fractions[part * self.imbalances.len() + constraint]).sum()
    }
}

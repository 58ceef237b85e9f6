//! Recursive bisection. A cut net is split between the halves, or dropped when only the cut
//! counts, so the cuts of all bisections add up to the objective.

use std::ops::Range;

use super::bisection::Bisector;
use super::effort::Effort;
use crate::coarsen::{Hierarchy, Levels};
use crate::error::Result;
use crate::kernels::Point;
use crate::options::Objective;
use crate::runtime::{Buffer, Context, Random, buffer, par};
use crate::sparse::NONE;

pub(super) struct Recursion<'a> {
    /// The share of the total that each part should get.
    pub(super) fractions: &'a [f64],
    pub(super) limits: &'a [i64],
    /// The pins that one round of bisections may count as its own.
    pub(super) pins: f64,
    pub(super) objective: Objective,
    pub(super) effort: &'a Effort,
    /// The portion of the call that one round of bisections stands for.
    pub(super) context: &'a Context,
}

impl Recursion<'_> {
    /// Shares the finest of `levels` among two or more `parts`. Recursion is as deep as the
    /// logarithm of their number.
    pub(super) fn divide(
        &self,
        levels: Levels<'_>,
        points: &[Point],
        parts: Range<usize>,
        random: &Random,
    ) -> Result<Buffer<u32>> {
        let netlist = &levels.netlists[0];
        let middle = parts.start + parts.len() / 2;
        let groups = [parts.start..middle, middle..parts.end];
        let limits = self.limits_of(&groups, netlist.total_weight());
        let share = parts.len() as f64 / self.limits.len() as f64;
        let bisector = Bisector {
            limits,
            pins: share * self.pins,
            effort: self.effort,
            context: self.context,
        };
        let halves = bisector.bisect(levels, points, &random.branch(2))?;
        self.context.advance(share);

        let conquer = |half: usize| {
            let (group, random) = (groups[half].clone(), random.branch(half as u64));
            let in_half = |&vertex: &u32| usize::from(halves[vertex as usize]) == half;
            let members: Buffer<u32> = (0..netlist.len() as u32).filter(in_half).collect();
            Ok((self.divide_members(levels, points, &members, group, random)?, members))
        };
        let (first, second): (Result<_>, Result<_>) = par::join(|| conquer(0), || conquer(1));
        let mut part_of = buffer![0; netlist.len()];
        for (parts, members) in [first?, second?] {
            members.iter().zip(parts).for_each(|(&vertex, part)| part_of[vertex as usize] = part);
        }
        Ok(part_of)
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
        let mut local = buffer![NONE; netlist.len()];
        members.iter().zip(0..).for_each(|(&vertex, place)| local[vertex as usize] = place);
        let split_nets = self.objective == Objective::Connectivity;
        let half = netlist.restricted(members, &local, 0..netlist.pins.len(), split_nets);
        let points: Buffer<Point> = members.iter().map(|&vertex| points[vertex as usize]).collect();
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

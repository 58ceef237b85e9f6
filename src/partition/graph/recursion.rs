//! Recursive bisection of a graph. The parts `a..b` are split into `a..middle` and `middle..b`, so
//! parts with near numbers lie near each other.

use std::ops::Range;

use super::bisection::Bisector;
use super::effort::Effort;
use super::level::Level;
use crate::kernels::Point;
use crate::runtime::{Buffer, Random, buffer, par};

pub(super) fn halves_of(parts: &Range<usize>) -> [Range<usize>; 2] {
    let middle = parts.start + parts.len() / 2;
    [parts.start..middle, middle..parts.end]
}

pub(super) struct Recursion<'a> {
    /// The share of each part in turn under each constraint.
    pub(super) fractions: &'a [f64],
    /// What one bisection may use of the imbalance of each constraint.
    pub(super) imbalances: &'a [f64],
    /// The coarsenings that compete for one bisection.
    pub(super) attempts: usize,
    pub(super) effort: &'a Effort,
}

impl Recursion<'_> {
    /// The part of each vertex. Recursion is as deep as the logarithm of the number of parts.
    pub(super) fn divide(
        &self,
        level: &Level,
        points: &[Point],
        parts: Range<usize>,
        random: &Random,
    ) -> Buffer<u32> {
        if level.len() < 2 {
            let largest = parts
                .rev()
                .max_by(|&a, &b| self.share(a..a + 1, 0).total_cmp(&self.share(b..b + 1, 0)));
            return buffer![largest.unwrap_or(0) as u32; level.len()];
        }
        let groups = halves_of(&parts);
        let fraction = |constraint| {
            let [first, second] = groups.clone().map(|group| self.share(group, constraint));
            if first + second > 0.0 { first / (first + second) } else { 0.5 }
        };
        let fractions: Buffer<f64> = (0..level.constraints).map(fraction).collect();
        let (imbalances, effort) = (self.imbalances, self.effort);
        let bisector = Bisector { level, points, fractions: &fractions, imbalances, effort };
        let sides = bisector.bisect(self.attempts, &random.branch(2));

        let conquer = |half: usize| {
            let in_half = |&vertex: &u32| usize::from(sides[vertex as usize]) == half;
            let members: Buffer<u32> = (0..level.len() as u32).filter(in_half).collect();
            let group = groups[half].clone();
            if group.len() == 1 {
                return (buffer![group.start as u32; members.len()], members);
            }
            let points: Buffer<Point> = members.iter().map(|&it| points[it as usize]).collect();
            let random = random.branch(half as u64);
            (self.divide(&level.restricted(&members), &points, group, &random), members)
        };
        let mut part_of = buffer![0; level.len()];
        for (parts, members) in <[_; 2]>::from(par::join(|| conquer(0), || conquer(1))) {
            members.iter().zip(parts).for_each(|(&vertex, part)| part_of[vertex as usize] = part);
        }
        part_of
    }

    fn share(&self, parts: Range<usize>, constraint: usize) -> f64 {
        parts.map(|part| self.fractions[part * self.imbalances.len() + constraint]).sum()
    }
}

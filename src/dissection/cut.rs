//! Finds the separator of one part: which points to cut, and with how much effort.
//!
//! Effort follows what is at stake. A separator of s vertices leads to about s^3 flops, so large parts
//! get more of it, and so do those of a graph on which planes have done badly.

use super::dissector::Dissector;
use super::part::Part;
use super::place::Place;
use super::subset::Subset;
use crate::coarsen::CoarseLevel;
use crate::error::Result;
use crate::layout::{lay_out_levels, levels_for_layout};
use crate::presets::{Rule, SeparatorEffort};
use crate::runtime::{Buffer, Random};
use crate::separator::{Extent, Side, hub_separator, is_poor, plane_rule};
use crate::sparse::Graph;

/// A part this large gets the major flow however large the graph is. Flow repays its time there.
const ALWAYS_MAJOR: usize = 12_000;
/// A part this small that its points cannot split is left whole.
const NOT_WORTH_A_LAYOUT: usize = 64;
/// Below a separator that beat the planes by this factor, the coarse levels compete again.
const CLEAR_WIN: f32 = 1.04;

/// A separator of a part.
pub(super) struct Cut {
    /// For each vertex of the part's host.
    pub(super) sides: Buffer<Side>,
    /// The separator's vertices.
    pub(super) members: Buffer<u32>,
    /// Those of the two sides, if these can stay in the host.
    pub(super) extents: Option<[Extent; 2]>,
    /// How many times as much the best plane cost.
    pub(super) plane_excess: f32,
    pub(super) is_of_hubs: bool,
}

impl Cut {
    pub(super) fn of(sides: Buffer<Side>) -> Self {
        Self {
            members: Side::Separator.members(&sides),
            sides,
            extents: None,
            plane_excess: 1.0,
            is_of_hubs: false,
        }
    }
}

impl Dissector<'_> {
    /// A separator of a part, if there is a useful one. Points that give none, because they
    /// coincide, are replaced by a layout of the part. So are the caller's, if the first separator
    /// that they give is poor and the layout's is smaller.
    pub(super) fn split(&self, part: &mut Subset<'_>, place: Place) -> Result<Option<Cut>> {
        let len = part.len();
        let mut random =
            Random::new(self.strategy.seed).branch(u64::from(part.first_id()) << 32 | len as u64);
        let size = |cut: &Option<Cut>| cut.as_ref().map_or(usize::MAX, |cut| cut.members.len());
        let mut first = None;
        if place.splits == 0 {
            self.copy(part);
        }
        if !part.host().points.is_empty() {
            first = self.cut(part, &[], place, &mut random)?;
            let is_on_trial = self.problem.are_supplied && place.splits == 0;
            let has_failed = first.is_none() || is_on_trial && is_poor(size(&first), len);
            if !has_failed || len <= NOT_WORTH_A_LAYOUT || place.in_cut {
                return Ok(first);
            }
        }
        let (layout, mut own_random) = (&self.strategy.layout, random.branch(0));
        self.copy(part);
        let graph = &*part.host().graph;
        let levels = levels_for_layout(graph, layout, &mut own_random);
        let fresh = lay_out_levels(graph, &levels, layout, own_random, self.context)?;
        let old = part.replace_points(fresh.into());
        let second = self.cut(part, &levels, place, &mut random)?;
        if first.is_none() || size(&second) < size(&first) {
            return Ok(second);
        }
        part.replace_points(old);
        Ok(first)
    }

    fn is_major(&self, len: usize) -> bool {
        let Rule::Refined { major_share, .. } = self.strategy.rule else { return false };
        len >= ALWAYS_MAJOR.min((major_share * self.problem.graph.len() as f32).ceil() as usize)
    }

    /// The effort for a part of `len` vertices, or none if it is cut by the plane rule.
    fn effort(&self, len: usize, place: Place, has_levels: bool) -> Option<SeparatorEffort> {
        let Rule::Refined { major, minor, major_share } = self.strategy.rule else { return None };
        let coarse_stakes = match self.strategy.coarse_stakes {
            [_, below_winner, _] if place.plane_excess >= CLEAR_WIN => below_winner,
            [at_root, _, _] if has_levels => at_root,
            [_, _, elsewhere] if self.is_major(len) => elsewhere,
            _ => f32::INFINITY,
        };
        let effort = if len as f32 >= major_share * self.problem.graph.len() as f32 {
            major
        } else if self.is_major(len) {
            SeparatorEffort { candidates: minor.candidates, ..major }
        } else {
            minor
        };
        (!place.in_cut).then_some(SeparatorEffort { coarse_stakes, ..effort })
    }

    /// A separator from the part's present points. Its coarse `levels` may be given.
    fn cut(
        &self,
        part: &mut Subset<'_>,
        levels: &[CoarseLevel<Graph>],
        place: Place,
        random: &mut Random,
    ) -> Result<Option<Cut>> {
        let Some(effort) = self.effort(part.len(), place, !levels.is_empty()) else {
            self.copy(part);
            let Part { graph, points, mates, .. } = part.host();
            let sides = plane_rule(graph, points, mates, random, self.context)?;
            return Ok(sides.iter().any(|&side| side != sides[0]).then(|| Cut::of(sides)));
        };
        let mut domain = part.domain();
        let mut planes = self.with_scratch(part, |work| {
            work.split.planes(&domain, &part.host().points, &effort, random)
        });
        // The coarse levels are made from a graph of the part alone.
        if planes.stakes >= effort.coarse_stakes && !domain.is_whole() {
            let copy = self.with_scratch(part, |work| part.copied(&mut work.places));
            planes = planes.renumbered(&domain, &copy.domain());
            *part = copy;
            domain = part.domain();
        }
        let start = (&part.host().points[..], planes);
        let (separator, plane_excess) = self.with_scratch(part, |work| {
            work.split.best_separator(&domain, start, levels, &effort, random, self.context)
        })?;
        let is_first = !levels.is_empty() || place.splits == 0;
        if is_first && let Some(hubs) = hub_separator(&domain, &separator) {
            return Ok(Some(Cut { is_of_hubs: true, ..Cut::of(hubs.sides) }));
        }
        let is_found = separator.cost(&domain).is_finite();
        let extents = Some(separator.extents(&domain));
        let (sides, members) = (separator.sides, separator.members);
        Ok(is_found.then_some(Cut { sides, members, extents, plane_excess, is_of_hubs: false }))
    }

    /// The place of a part of `len` vertices, with what its `cut` says about the parts below.
    pub(super) fn after(&self, mut place: Place, cut: &Cut, len: usize) -> Place {
        place.plane_excess = cut.plane_excess.min(2.0).max((1.0 + place.plane_excess) / 2.0);
        if self.is_major(len) && is_poor(cut.members.len(), len) {
            // The graph has more than three dimensions here. No plane below is to be trusted, and
            // a greedy order does badly on a leaf with so large a halo.
            place.plane_excess = place.plane_excess.max(CLEAR_WIN);
            place.leaf = place.leaf.min(self.strategy.leaf_in(self.problem.graph.len()) / 3);
        }
        // A separator that is no plane may leave pieces that lie among each other.
        place.may_fall_apart |= cut.plane_excess > 1.0 || cut.is_of_hubs;
        place
    }
}

//! The coarse levels of a hypergraph.

use super::net_clustering::WeightPenalty;
use super::net_contraction::Merging;
use crate::error::Result;
use crate::kernels::Point;
use crate::runtime::{Buffer, Context, Random, ToBuffer, buffer};
use crate::sparse::Netlist;

/// Coarsening stops at this many vertices. Fewer make first cuts cheaper and cruder.
const COARSEST: usize = 60;
/// The most by which one level has fewer vertices than the last. Fewer levels refine less.
const SHRINK: f64 = 3.5;
/// The heaviest cluster, in mean weights of the level that is aimed at. Heavier ones follow the
/// hypergraph's own clusters better, and leave refinement less to move.
const HEAVIEST: f64 = 2.0;
/// The heaviest cluster of all, as a share of the total weight.
const HEAVIEST_SHARE: f64 = 0.1;
/// A level that keeps more than this share of its vertices is not worth having.
const STALLED: f64 = 0.9;

/// Level 0 is the hypergraph itself, and `mergings[i]` leads from level `i` to the next.
pub(crate) struct Hierarchy {
    pub(crate) levels: Buffer<Netlist>,
    pub(crate) mergings: Buffer<Merging>,
}

/// Some consecutive levels, the finest first.
#[derive(Clone, Copy)]
pub(crate) struct Levels<'a> {
    pub(crate) netlists: &'a [Netlist],
    pub(crate) mergings: &'a [Merging],
}

impl Levels<'_> {
    /// Level `finest` and all coarser ones.
    pub(crate) fn from(self, finest: usize) -> Self {
        Self { netlists: &self.netlists[finest..], mergings: &self.mergings[finest..] }
    }
}

impl Hierarchy {
    pub(crate) fn new(
        finest: Netlist,
        rule: WeightPenalty,
        random: &mut Random,
        context: &Context,
    ) -> Result<Self> {
        let total = finest.total_weight() as f64;
        let (mut levels, mut mergings) = (buffer![finest], Buffer::new());
        let mut aim = levels[0].len() as f64;
        while let Some(fine) = levels.last().filter(|fine| fine.len() > COARSEST) {
            aim /= SHRINK;
            let share = HEAVIEST / aim;
            let max_weight = (total * share.min(HEAVIEST_SHARE)).ceil() as i64;
            let fewest = (aim as usize).max(COARSEST * 3 / 4);
            let merging = fine.clustering(rule, max_weight, fewest, random, context)?;
            if merging.count as f64 <= STALLED * fine.len() as f64 {
                levels.push(fine.contracted(&merging));
                mergings.push(merging);
            } else if share >= HEAVIEST_SHARE {
                break;
            }
        }
        Ok(Self { levels, mergings })
    }

    /// The levels of `finest`, which is the hypergraph on some `members` of the finest of `whole`.
    /// It keeps what is left of the clusters there, which saves finding new ones.
    pub(crate) fn inherited(finest: Netlist, members: &[u32], whole: Levels<'_>) -> Self {
        let (mut levels, mut mergings, mut origins) =
            (buffer![finest], Buffer::new(), members.to_buffer());
        for theirs in whole.mergings {
            if origins.len() <= COARSEST {
                break;
            }
            let labels: Buffer<u32> =
                origins.iter().map(|&at| theirs.coarse_of[at as usize]).collect();
            let merging = Merging::by_label(labels.clone(), theirs.count);
            origins.truncate(merging.count);
            merging
                .coarse_of
                .iter()
                .zip(labels)
                .for_each(|(&at, label)| origins[at as usize] = label);
            levels.push(levels[levels.len() - 1].contracted(&merging));
            mergings.push(merging);
        }
        Self { levels, mergings }
    }

    pub(crate) fn levels(&self) -> Levels<'_> {
        Levels { netlists: &self.levels, mergings: &self.mergings }
    }

    /// The coarsest level with at least this many vertices, or else the finest.
    pub(crate) fn level_with(&self, vertices: usize) -> usize {
        self.levels.iter().rposition(|level| level.len() >= vertices).unwrap_or(0)
    }
}

/// Puts each vertex at the far end of `mergings` at the centre of those that it merges.
pub(crate) fn coarse_points(points: &[Point], mergings: &[Merging]) -> Buffer<Point> {
    let count = mergings.last().map_or(points.len(), |merging| merging.count);
    let mut sums = buffer![(Point::ZERO, 0.0f32); count];
    for (&point, vertex) in points.iter().zip(0..) {
        let coarse = mergings.iter().fold(vertex, |at, merging| merging.coarse_of[at] as usize);
        sums[coarse] = (sums[coarse].0 + point, sums[coarse].1 + 1.0);
    }
    sums.into_iter().map(|(sum, members)| sum / members).collect()
}

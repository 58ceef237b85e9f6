//! The coarse levels of a hypergraph.

use wide::f32x4;

use crate::error::Result;
use crate::runtime::{Context, Random};
use crate::sparse::{Merging, Netlist};

/// Coarsening stops at this many vertices. Fewer make first cuts cheaper and cruder.
const COARSEST: usize = 60;
/// The most by which one level has fewer vertices than the last. Fewer levels refine less.
const SHRINK: f64 = 3.5;
/// The heaviest cluster, in mean weights of the level that is aimed at. Heavier ones follow the
/// hypergraph's own clusters better, and leave refinement less to move.
const HEAVIEST: f64 = 2.0;
/// The heaviest cluster of all, as a share of the total weight.
const HEAVIEST_SHARE: f64 = 0.03;
/// A level that keeps more than this share of its vertices is not worth having.
const STALLED: f64 = 0.9;

/// Level 0 is the hypergraph itself, and `mergings[i]` leads from level `i` to the next.
pub(super) struct Hierarchy {
    pub(super) levels: Vec<Netlist>,
    pub(super) mergings: Vec<Merging>,
}

/// Some consecutive levels, the finest first.
#[derive(Clone, Copy)]
pub(super) struct Levels<'a> {
    pub(super) netlists: &'a [Netlist],
    pub(super) mergings: &'a [Merging],
}

impl Hierarchy {
    pub(super) fn new(finest: Netlist, random: &mut Random, context: &Context) -> Result<Self> {
        let total = finest.total_weight() as f64;
        let (mut levels, mut mergings) = (vec![finest], Vec::new());
        let mut aim = levels[0].len() as f64;
        while let Some(fine) = levels.last().filter(|fine| fine.len() > COARSEST) {
            aim = aim.min(fine.len() as f64 * 1e9) / SHRINK;
            let share = HEAVIEST / aim;
            let max_weight = (total * share.min(HEAVIEST_SHARE)).ceil() as i64;
            let fewest = (aim as usize).max(COARSEST * 3 / 4);
            let merging = fine.clustering(max_weight, fewest, random, context)?;
            if merging.count as f64 <= STALLED * fine.len() as f64 {
                levels.push(fine.contracted(&merging));
                mergings.push(merging);
            } else if share >= HEAVIEST_SHARE {
                break;
            }
        }
        Ok(Self { levels, mergings })
    }

    /// Level `finest` and all coarser ones.
    pub(super) fn from(&self, finest: usize) -> Levels<'_> {
        Levels { netlists: &self.levels[finest..], mergings: &self.mergings[finest..] }
    }

    /// The coarsest level with at least this many vertices, or else the finest.
    pub(super) fn level_with(&self, vertices: usize) -> usize {
        self.levels.iter().rposition(|level| level.len() >= vertices).unwrap_or(0)
    }
}

/// Puts each vertex at the far end of `mergings` at the centre of those that it merges.
pub(super) fn coarse_points(points: &[f32x4], mergings: &[Merging]) -> Vec<f32x4> {
    let count = mergings.last().map_or(points.len(), |merging| merging.count);
    let mut sums = vec![(f32x4::ZERO, 0.0f32); count];
    for (&point, vertex) in points.iter().zip(0..) {
        let coarse = mergings.iter().fold(vertex, |at, merging| merging.coarse_of[at] as usize);
        sums[coarse] = (sums[coarse].0 + point, sums[coarse].1 + 1.0);
    }
    sums.into_iter().map(|(sum, members)| sum / members).collect()
}

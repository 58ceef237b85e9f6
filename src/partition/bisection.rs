//! Multilevel bisection: a field of first cuts, thinned as they are refined level by level.

use wide::f32x4;

use super::effort::Effort;
use super::fm::{Bisection, Score};
use super::hierarchy::{Levels, coarse_points};
use crate::error::Result;
use crate::runtime::{Context, Random, par};
use crate::sparse::Netlist;

/// Of this many candidates, one goes on to the next level.
const THINNING: usize = 3;
/// A coarse level may exceed a limit by this many mean vertex weights. Tight limits there would
/// rule out cuts that finer levels balance for nothing.
const COARSE_SLACK: f64 = 0.5;
/// A pass gives up after this share of a level's vertices, if that comes before its patience.
const PATIENCE_SHARE: f64 = 0.25;
/// On large levels, a pass has patience for at least this share of the vertices.
const LEAST_PATIENCE_SHARE: f64 = 0.01;
const PLANES: usize = 0;

/// Splits the finest of `levels`, whose vertices lie at `points`, into halves of at most `limits`.
pub(super) fn bisect(
    levels: Levels<'_>,
    points: &[f32x4],
    limits: [i64; 2],
    effort: &Effort,
    random: &Random,
    context: &Context,
) -> Result<Vec<bool>> {
    let coarsest = levels.mergings.len();
    let points = coarse_points(points, levels.mergings);
    let first = |candidate| {
        let (netlist, mut random) = (&levels.netlists[coarsest], random.branch(candidate as u64));
        if candidate % 4 < PLANES {
            plane_cut(netlist, &points, limits, &mut random)
        } else {
            one_against_all(netlist, candidate / 4 % 2 == 0, &mut random)
        }
    };
    let mut field: Vec<Vec<bool>> = (0..effort.candidates).map(first).collect();
    for (level, netlist) in levels.netlists.iter().enumerate().rev() {
        let vertices = netlist.len() as f64;
        let slack = if level == 0 { 0.0 } else { COARSE_SLACK * netlist.total_weight() as f64 };
        let limits = limits.map(|limit| limit.saturating_add((slack / vertices) as i64));
        let patience = (effort.patience as f64)
            .clamp(LEAST_PATIENCE_SHARE * vertices, PATIENCE_SHARE * vertices)
            as usize;
        let random = random.branch(!(level as u64));
        let refined = par::map(field.into_iter().zip(0..).collect(), |(halves, candidate)| {
            let halves = levels.mergings.get(level).map_or(halves.clone(), |m| m.project(&halves));
            let mut bisection = Bisection::new(netlist, halves, limits);
            bisection.refine(
                effort.passes,
                patience + 2,
                &mut random.branch(candidate),
                context,
            )?;
            Ok((bisection.score(), bisection.into_halves()))
        });
        field = thin(refined.into_iter().collect::<Result<_>>()?);
    }
    Ok(field.swap_remove(0))
}

/// The best candidates, the best first, without those that seem to repeat another.
fn thin(mut field: Vec<(Score, Vec<bool>)>) -> Vec<Vec<bool>> {
    let survivors = field.len().div_ceil(THINNING);
    field.sort_by_key(|candidate| candidate.0);
    field.dedup_by_key(|candidate| (candidate.0.overload, candidate.0.cut));
    field.into_iter().take(survivors).map(|candidate| candidate.1).collect()
}

/// The cut by a plane of random direction that shares the weight as `limits` do.
fn plane_cut(
    netlist: &Netlist,
    points: &[f32x4],
    limits: [i64; 2],
    random: &mut Random,
) -> Vec<bool> {
    let normal = f32x4::new(random.in_cube());
    let height = |point: &f32x4| (*point * normal).to_array().iter().sum::<f32>();
    let mut order: Vec<(f32, usize)> = points.iter().map(height).zip(0..).collect();
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut wanted = limits[0] / 2 + (netlist.total_weight() - limits[1]) / 2;
    let mut halves = vec![true; points.len()];
    for (_, vertex) in order {
        halves[vertex] = wanted < netlist.weights[vertex] / 2;
        wanted -= netlist.weights[vertex];
    }
    halves
}

/// One vertex alone in its `half`. Refinement grows a region from it, to restore the balance.
fn one_against_all(netlist: &Netlist, half: bool, random: &mut Random) -> Vec<bool> {
    let seed = random.below(netlist.len());
    (0..netlist.len()).map(|vertex| (vertex == seed) == half).collect()
}

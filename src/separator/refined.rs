//! The separator of the `default`, `fast` and `quality` presets: swept, then refined.

use super::domain::{Domain, Separator};
use super::fiduccia::Fiduccia;
use super::flow::Flow;
use super::sweep::Sweep;
use crate::coarsen::coarsen;
use crate::error::Result;
use crate::kernels::Point;
use crate::runtime::{Context, Random, buffer};

/// The work spent on one separator.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// Planes that are refined; the best is kept.
    pub(crate) candidates: usize,
    /// Fruitless moves that a refinement pass makes, for each vertex of the separator.
    pub(crate) patience: f32,
    /// The most rounds of flow.
    pub(crate) flow_rounds: usize,
    /// The weight of the flow band on each side, in separators.
    pub(crate) band: f32,
    /// The least weight of the band on each side, as a share of the part. This widens it where
    /// separators are small, as in two dimensions, and there it costs least and gains most.
    pub(crate) band_share: f32,
    /// The planes cut a coarsened graph of at most this many vertices.
    pub(crate) coarsest: usize,
    /// Whether a poor separator is sought again on coarse levels. Where the layout is a featureless
    /// blob, those know more than the planes do.
    pub(crate) second_look: bool,
}

/// A round of flow that lowers the cost by less than this share is the last.
const FLOW_PROGRESS: f32 = 0.02;
/// Flow takes more than linear time in its band. So a band's share is of at most this many
/// vertices, and a separator of more than so many gets half the rounds.
const WIDENED_VERTICES: f32 = (1 << 20) as f32;
const HUGE_SEPARATOR: usize = 10_000;
/// The level on which a blob is cut.
const BLOB_COARSEST: usize = 200;

#[derive(Default)]
pub(crate) struct SplitWorkspace {
    sweep: Sweep,
    fiduccia: Fiduccia,
    flow: Flow,
}

/// A light separator between two sides of like load. Its cost is infinite if none was found.
pub(crate) fn refined_separator(
    domain: &Domain<'_>,
    points: &[Point],
    effort: &Effort,
    random: &mut Random,
    work: &mut SplitWorkspace,
    context: &Context,
) -> Result<Separator> {
    let mut separator = multilevel(domain, points, effort, random, work, context)?;
    if effort.second_look && separator.is_poor(domain) {
        let effort =
            Effort { coarsest: BLOB_COARSEST, candidates: effort.candidates.max(2), ..*effort };
        let other = multilevel(domain, points, &effort, random, work, context)?;
        if other.cost(domain) < separator.cost(domain) {
            separator = other;
        }
    }
    let counted = (WIDENED_VERTICES / domain.graph.len() as f32).min(1.0);
    let widened = effort.band_share * counted * domain.total.weight as f32;
    let is_huge = separator.members.len() > HUGE_SEPARATOR;
    for _ in 0..effort.flow_rounds.div_ceil(if is_huge { 2 } else { 1 }) {
        context.check()?;
        let before = separator.cost(domain);
        let band = effort.band.max(widened / separator.weight().max(1) as f32);
        work.flow.refine(domain, &mut separator, band);
        if separator.cost(domain) < before {
            work.fiduccia.refine(domain, &mut separator, effort.patience);
        }
        if separator.cost(domain) >= before * (1.0 - FLOW_PROGRESS) {
            break;
        }
    }
    Ok(separator)
}

/// Cuts the coarsest level by planes, and refines the cut on every level back to this one.
fn multilevel(
    domain: &Domain<'_>,
    points: &[Point],
    effort: &Effort,
    random: &mut Random,
    work: &mut SplitWorkspace,
    context: &Context,
) -> Result<Separator> {
    context.check()?;
    let len = domain.graph.len();
    // Only a graph of many tiny components fails to shrink.
    let coarse = (len > effort.coarsest).then(|| coarsen(domain.graph));
    let Some((graph, labels)) = coarse.filter(|(graph, _)| 4 * graph.len() < 3 * len) else {
        let planes = work.sweep.planes(domain, points, random);
        let candidates = planes[..effort.candidates].iter().map(|&plane| {
            let mut separator = work.sweep.separator(domain, plane);
            work.fiduccia.refine(domain, &mut separator, effort.patience);
            separator
        });
        let best = candidates.min_by(|a, b| a.cost(domain).total_cmp(&b.cost(domain)));
        return Ok(best.expect("an effort has at least one candidate"));
    };
    let (mut outside, mut centres) =
        (buffer![0u32; graph.len()], buffer![Point::ZERO; graph.len()]);
    for (vertex, &label) in labels.iter().enumerate() {
        let label = label as usize;
        outside[label] = outside[label].saturating_add(domain.outside[vertex]);
        centres[label] +=
            points[vertex] * (domain.graph.weights[vertex] as f32 / graph.weights[label] as f32);
    }
    let coarse =
        multilevel(&Domain::new(&graph, &outside), &centres, effort, random, work, context)?;
    let mut separator =
        Separator::new(domain, labels.iter().map(|&label| coarse.sides[label as usize]).collect());
    work.fiduccia.refine(domain, &mut separator, effort.patience);
    Ok(separator)
}

//! The separator of the `default`, `fast` and `quality` presets.
//!
//! The best planes of a sweep are refined by vertex moves, in a race that drops the worse half after
//! every two passes. The winner, or a cut of the coarse levels if that is cheaper, is then refined by
//! maximum flow. All compare by [`Domain::cost`].

use super::domain::{Domain, Separator, Side};
use super::fiduccia::{Fiduccia, Refinement};
use super::flow::Flow;
use super::multilevel::multilevel_separator;
use super::sweep::Sweep;
use crate::coarsen::CoarseLevel;
use crate::error::Result;
use crate::kernels::Point;
use crate::presets::SeparatorEffort;
use crate::runtime::{Buffer, Context, Random, par};
use crate::sparse::{Graph, gather};

/// The passes between two eliminations of a race: one towards each side.
const HEAT: usize = 2;
/// A round of flow that lowers the cost by less than this share is the last.
const FLOW_PROGRESS: f32 = 0.02;
/// Flow takes more than linear time in its band. So a band's share is of at most this many
/// vertices, and a separator of more than so many gets half the rounds.
const WIDENED_VERTICES: f32 = (1 << 20) as f32;
const HUGE_SEPARATOR: usize = 10_000;
/// Separators of more vertices than this are refined side by side.
const PARALLEL_SEPARATOR: usize = 200;

#[derive(Default)]
pub(crate) struct SplitWorkspace {
    sweep: Sweep,
    fiduccia: Fiduccia,
    second_fiduccia: Fiduccia,
    flow: Flow,
}

/// The separators of the best planes, before refinement.
pub(crate) struct Planes {
    /// The [stakes](Separator::stakes) of the first.
    pub(crate) stakes: f32,
    separators: Buffer<Separator>,
}

impl Planes {
    /// The same planes for a copy of the domain `old`.
    pub(crate) fn renumbered(self, old: &Domain<'_>, copy: &Domain<'_>) -> Self {
        let renumber = |it: Separator| Separator::new(copy, gather(&it.sides, &old.vertices));
        Self { separators: self.separators.into_iter().map(renumber).collect(), ..self }
    }
}

/// A light separator between two sides of like load. Its cost is infinite if none was found.
pub(crate) fn refined_separator(
    domain: &Domain<'_>,
    points: &[Point],
    effort: &SeparatorEffort,
    random: &mut Random,
    work: &mut SplitWorkspace,
    context: &Context,
) -> Result<Separator> {
    let planes = work.planes(domain, points, effort, random);
    Ok(work.best_separator(domain, (points, planes), &[], effort, random, context)?.0)
}

impl SplitWorkspace {
    /// The separators of the best planes.
    pub(crate) fn planes(
        &mut self,
        domain: &Domain<'_>,
        points: &[Point],
        effort: &SeparatorEffort,
        random: &mut Random,
    ) -> Planes {
        let separators = self.sweep.separators(domain, points, random, effort.candidates);
        Planes { stakes: separators[0].stakes(domain), separators }
    }

    /// [`refined_separator`] from given `planes`, and how many times as much the best of them costs.
    /// The coarse `levels` of the graph may be given. They compete only in a domain that is whole.
    pub(crate) fn best_separator(
        &mut self,
        domain: &Domain<'_>,
        (points, planes): (&[Point], Planes),
        levels: &[CoarseLevel<Graph>],
        effort: &SeparatorEffort,
        random: &mut Random,
        context: &Context,
    ) -> Result<(Separator, f32)> {
        context.check()?;
        let Planes { stakes, mut separators } = planes;
        let flow_rounds = effort.flow_rounds.max(usize::from(stakes >= effort.flow_stakes));
        let effort = &SeparatorEffort { flow_rounds, ..*effort };
        if !levels.is_empty() {
            // Memory peaks here, while the layout's levels are still held.
            self.sweep = Sweep::default();
        }
        let best_plane = || {
            self.race(domain, &mut separators, effort.patience);
            let best =
                separators.into_iter().min_by(|a, b| a.cost(domain).total_cmp(&b.cost(domain)));
            best.expect("the first plane is a candidate")
        };
        let (mut separator, excess) = if stakes >= effort.coarse_stakes {
            let mut random = random.branch(1);
            let from_levels =
                || multilevel_separator(domain, levels, points, effort.patience, &mut random);
            let (coarse, plane) = par::join(from_levels, best_plane);
            let excess = plane.cost(domain) / coarse.cost(domain);
            if excess > 1.0 { (coarse, excess) } else { (plane, 1.0) }
        } else {
            ({ best_plane }(), 1.0)
        };
        self.refine_by_flow(domain, points, &mut separator, effort, context)?;
        Ok((separator, excess))
    }

    /// Vertex moves on each separator for as long as it is among the better half. Those that are
    /// long enough to repay a thread are refined side by side.
    fn race(&mut self, domain: &Domain<'_>, separators: &mut [Separator], patience: f32) {
        if let [only] = separators {
            return self.fiduccia.refine(domain, only, patience);
        }
        let mut searches: Buffer<_> =
            separators.iter_mut().map(|it| Refinement::new(domain, it)).collect();
        let run = |fiduccia: &mut Fiduccia, searches: &mut [Refinement<'_>]| {
            searches.iter_mut().for_each(|it| fiduccia.advance(domain, it, patience, HEAT));
        };
        while searches.len() > 1 {
            let half = searches.len().div_ceil(2);
            if searches[0].separator.len() > PARALLEL_SEPARATOR && par::threads() > 1 {
                let (own, others) = searches.split_at_mut(half);
                par::join(
                    || run(&mut self.fiduccia, own),
                    || run(&mut self.second_fiduccia, others),
                );
            } else {
                run(&mut self.fiduccia, &mut searches);
            }
            searches.sort_by_key(|it| it.separator.cost(domain).to_bits());
            searches.truncate(half);
        }
        self.fiduccia.advance(domain, &mut searches[0], patience, usize::MAX);
    }

    /// Refines a separator that was found elsewhere.
    pub(crate) fn improve(
        &mut self,
        domain: &Domain<'_>,
        sides: Buffer<Side>,
        effort: &SeparatorEffort,
        context: &Context,
    ) -> Result<Separator> {
        let mut separator = Separator::new(domain, sides);
        self.fiduccia.refine(domain, &mut separator, effort.patience);
        self.refine_by_flow(domain, &[], &mut separator, effort, context)?;
        Ok(separator)
    }

    fn refine_by_flow(
        &mut self,
        domain: &Domain<'_>,
        points: &[Point],
        separator: &mut Separator,
        effort: &SeparatorEffort,
        context: &Context,
    ) -> Result<()> {
        let counted = (WIDENED_VERTICES / domain.len() as f32).min(1.0);
        let widened = effort.band_share * counted * domain.total.weight as f32;
        let is_huge = separator.members.len() > HUGE_SEPARATOR;
        for round in 0..effort.flow_rounds.div_ceil(if is_huge { 2 } else { 1 }) {
            context.check()?;
            let before = separator.cost(domain);
            let band = effort.band.max(widened / separator.weight().max(1) as f32);
            self.flow.refine(domain, points, separator, (band, round));
            if separator.cost(domain) < before {
                self.fiduccia.refine(domain, separator, effort.patience);
            }
            if separator.cost(domain) >= before * (1.0 - FLOW_PROGRESS) {
                break;
            }
        }
        Ok(())
    }
}

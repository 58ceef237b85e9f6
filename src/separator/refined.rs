//! The separator of the `default`, `fast` and `quality` presets: the best plane or the best cut of
//! the coarse levels, refined by vertex moves and then by flow.

use super::domain::{Domain, Separator, Side};
use super::fiduccia::Fiduccia;
use super::flow::Flow;
use super::multilevel::multilevel_separator;
use super::sweep::Sweep;
use crate::coarsen::CoarseLevel;
use crate::error::Result;
use crate::kernels::Point;
use crate::runtime::{Buffer, Context, Random, par};
use crate::sparse::{Graph, gather};

/// The work spent on one separator.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// Planes that are refined; the best is kept.
    pub(crate) candidates: usize,
    /// From these [stakes](Separator::stakes) of the first plane on, one more plane is refined, and
    /// there is at least one round of flow.
    pub(crate) high_stakes: f32,
    /// From these stakes on, a separator from the coarse levels competes with the planes.
    pub(crate) coarse_stakes: f32,
    /// Fruitless moves that a refinement pass makes, for each vertex of the separator.
    pub(crate) patience: f32,
    /// The most rounds of flow.
    pub(crate) flow_rounds: usize,
    /// The weight of the flow band on each side, in separators.
    pub(crate) band: f32,
    /// The least weight of the band on each side, as a share of the part. This widens it where
    /// separators are small, as in two dimensions, and there it costs least and gains most.
    pub(crate) band_share: f32,
}

impl Effort {
    fn at(&self, stakes: f32) -> Self {
        let more = usize::from(stakes >= self.high_stakes);
        Self {
            candidates: self.candidates + more,
            flow_rounds: self.flow_rounds.max(more),
            ..*self
        }
    }
}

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
    effort: &Effort,
    random: &mut Random,
    work: &mut SplitWorkspace,
    context: &Context,
) -> Result<Separator> {
    let planes = work.planes(domain, points, effort, random);
    Ok(work.best_separator(domain, (points, planes), &[], effort, random, context)?.0)
}

impl SplitWorkspace {
    /// The separators of as many planes as their stakes deserve.
    pub(crate) fn planes(
        &mut self,
        domain: &Domain<'_>,
        points: &[Point],
        effort: &Effort,
        random: &mut Random,
    ) -> Planes {
        let count = |first: &Separator| effort.at(first.stakes(domain)).candidates;
        let separators = self.sweep.separators(domain, points, random, count);
        Planes { stakes: separators[0].stakes(domain), separators }
    }

    /// [`refined_separator`] from given `planes`, and how many times as much the best of them costs.
    /// The coarse `levels` of the graph may be given. They compete only in a domain that is whole.
    pub(crate) fn best_separator(
        &mut self,
        domain: &Domain<'_>,
        (points, planes): (&[Point], Planes),
        levels: &[CoarseLevel<Graph>],
        effort: &Effort,
        random: &mut Random,
        context: &Context,
    ) -> Result<(Separator, f32)> {
        context.check()?;
        let Planes { stakes, mut separators } = planes;
        let effort = &effort.at(stakes);
        let best_plane = || {
            self.refine_all(domain, &mut separators, effort.patience);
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

    /// Vertex moves on each separator, side by side if they are long enough to repay a thread.
    fn refine_all(&mut self, domain: &Domain<'_>, separators: &mut [Separator], patience: f32) {
        let (own, others) = separators.split_at_mut(separators.len().div_ceil(2));
        let refine = |fiduccia: &mut Fiduccia, separators: &mut [Separator]| {
            separators.iter_mut().for_each(|it| fiduccia.refine(domain, it, patience));
        };
        if others.first().is_some_and(|it| it.len() > PARALLEL_SEPARATOR) && par::threads() > 1 {
            par::join(
                || refine(&mut self.fiduccia, own),
                || refine(&mut self.second_fiduccia, others),
            );
        } else {
            refine(&mut self.fiduccia, separators);
        }
    }

    /// Refines a separator that was found elsewhere.
    pub(crate) fn improve(
        &mut self,
        domain: &Domain<'_>,
        sides: Buffer<Side>,
        effort: &Effort,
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
        effort: &Effort,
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

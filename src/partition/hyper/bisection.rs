//! Multilevel bisection of a hypergraph.
//!
//! Several initial bisections are made on the coarsest level: by planes through the layout, by the
//! input's own numbering, by a maximum adjacency order, and by growing a region round one vertex. Each
//! finer level refines them by Fiduccia-Mattheyses passes, and drops the worse half, as in Karypis,
//! Aggarwal, Kumar and Shekhar, "Multilevel Hypergraph Partitioning: Applications in VLSI Domain".
//!
//! Projection to a finer level keeps a bisection's cut and weights. Beyond the few that it must have,
//! a level gets only as many candidates as fit a fixed share of the input's pins.

use super::fm::{HypergraphBisection, NetCutScore};
use crate::coarsen::{Hierarchy, Levels, WeightPenalty, coarse_points};
use crate::error::Result;
use crate::kernels::Point;
use crate::partition::halving::{COARSE_SLACK, across_plane};
use crate::partition::heap::Heap;
use crate::partition::presets::HypergraphEffort;
use crate::runtime::{Buffer, Context, Pace, Random, buffer, par};
use crate::sparse::Netlist;

/// A bisection starts from at least this many cuts, however dense its coarsest level.
const FEWEST_CANDIDATES: usize = 4;
/// A pass gives up after this share of a level's vertices, if that comes before its patience.
const PATIENCE_SHARE: f64 = 0.25;

/// One bisection to be found.
#[derive(Clone, Copy)]
pub(super) struct HypergraphBisector<'a> {
    /// The most that each half may weigh.
    pub(super) limits: [i64; 2],
    /// This bisection's share of the input's pins, in which its budgets are measured.
    pub(super) pins: f64,
    pub(super) effort: &'a HypergraphEffort,
    pub(super) context: &'a Context,
}

/// Bisections of one level, each as its score and whether each vertex is in the second half.
type Candidates = Buffer<(NetCutScore, Buffer<bool>)>;

impl HypergraphBisector<'_> {
    /// Splits the finest of `levels`, whose vertices lie at `points`.
    ///
    /// Most bad cuts come from clusters that straddle the good one. So the first level that is small
    /// enough is coarsened again in other ways, and the candidates of all coarsenings meet there.
    pub(super) fn bisect(
        &self,
        levels: Levels<'_>,
        points: &[Point],
        random: &Random,
    ) -> Result<Buffer<bool>> {
        let is_cheap =
            |netlist: &Netlist| self.affordable(self.effort.coarsening_share, netlist) > 0;
        let coarsest = levels.mergings.len();
        let branch_level = levels.netlists.iter().position(is_cheap).unwrap_or(coarsest);
        let coarsenings = if branch_level < coarsest { self.effort.coarsenings } else { 1 };
        let points = coarse_points(points, &levels.mergings[..branch_level]);
        let lists = par::map((0..coarsenings).collect(), |branch| {
            let mut random = random.branch(branch as u64);
            if branch == 0 {
                return self.bisect_coarsest(
                    levels.from(branch_level),
                    &points,
                    branch_level == 0,
                    coarsenings,
                    &random,
                );
            }
            let start = levels.netlists[branch_level].clone();
            let penalty = WeightPenalty::ALL[branch % WeightPenalty::ALL.len()];
            let other = Hierarchy::new(start, penalty, &mut random, self.context)?;
            self.bisect_coarsest(other.levels(), &points, branch_level == 0, coarsenings, &random)
        });
        let candidates = lists.into_iter().collect::<Result<Buffer<_>>>()?.concat();
        let candidates = self.uncoarsen(candidates, levels, branch_level, true, 1, random)?;
        Ok(candidates
            .into_iter()
            .min_by_key(|candidate| candidate.0)
            .map_or_else(Buffer::new, |best| best.1))
    }

    /// How many times `netlist` fits in `share` of the pins.
    fn affordable(&self, share: f64, netlist: &Netlist) -> usize {
        (share * self.pins / (netlist.pins.items.len() + netlist.len()) as f64) as usize
    }

    /// Makes initial bisections on the coarsest of `levels`, and carries them to the finest. That is
    /// held to the exact limits if `ends_exact`. So many `coarsenings` share the budget.
    fn bisect_coarsest(
        &self,
        levels: Levels<'_>,
        points: &[Point],
        ends_exact: bool,
        coarsenings: usize,
        random: &Random,
    ) -> Result<Candidates> {
        let coarsest = levels.mergings.len();
        let (netlist, points) =
            (&levels.netlists[coarsest], coarse_points(points, levels.mergings));
        let count = (self.affordable(self.effort.candidate_share, netlist) / coarsenings)
            .clamp(FEWEST_CANDIDATES, self.effort.candidates);
        let candidates = par::map((0..count).collect(), |candidate| {
            let mut random = random.branch(candidate as u64);
            let halves = match candidate {
                // The caller's numbering often follows the structure, and coarsening keeps it.
                0 => cut_in_order(netlist, 0..netlist.len(), self.limits),
                _ if candidate % 4 == 3 => {
                    cut_in_order(netlist, by_adjacency(netlist, &mut random), self.limits)
                }
                _ if candidate % 2 == 1 => {
                    cut_in_order(netlist, across_plane(&points, &mut random), self.limits)
                }
                _ => one_against_all(netlist, &mut random),
            };
            self.refine(netlist, halves, ends_exact && coarsest == 0, &mut random)
        });
        let candidates = candidates.into_iter().collect::<Result<_>>()?;
        self.uncoarsen(candidates, levels, coarsest, ends_exact, coarsenings, random)
    }

    /// Projects and refines the candidates of level `from` down to level 0. Each level keeps the better
    /// half of them, or fewer if its budget says so.
    fn uncoarsen(
        &self,
        mut candidates: Candidates,
        levels: Levels<'_>,
        from: usize,
        ends_exact: bool,
        coarsenings: usize,
        random: &Random,
    ) -> Result<Candidates> {
        for level in (0..from).rev() {
            let (netlist, random) = (&levels.netlists[level], random.branch(!(level as u64)));
            candidates.sort_by_key(|candidate| candidate.0);
            candidates.dedup_by_key(|candidate| (candidate.0.overload, candidate.0.cut));
            let survivors = self.affordable(self.effort.candidate_share, netlist) / coarsenings;
            candidates.truncate(survivors.min(candidates.len().div_ceil(2)).max(1));
            let refined =
                par::map(candidates.iter().zip(0..).collect(), |((score, halves), candidate)| {
                    let (halves, mut random) =
                        (levels.mergings[level].project(halves), random.branch(candidate));
                    debug_assert_eq!(
                        cut_of(netlist, &halves),
                        score.cut,
                        "projection keeps the cut"
                    );
                    self.refine(netlist, halves, ends_exact && level == 0, &mut random)
                });
            candidates = refined.into_iter().collect::<Result<_>>()?;
        }
        Ok(candidates)
    }

    fn refine(
        &self,
        netlist: &Netlist,
        halves: Buffer<bool>,
        is_exact: bool,
        random: &mut Random,
    ) -> Result<(NetCutScore, Buffer<bool>)> {
        let vertices = netlist.len() as f64;
        let slack = if is_exact { 0.0 } else { COARSE_SLACK * netlist.total_weight() as f64 };
        let limits = self.limits.map(|limit| limit.saturating_add((slack / vertices) as i64));
        let patience = (self.effort.patience as f64).min(PATIENCE_SHARE * vertices);
        let mut bisection = HypergraphBisection::new(netlist, halves, limits);
        bisection.refine(self.effort.passes, patience as usize + 2, random, self.context)?;
        Ok((bisection.score(), bisection.into_halves()))
    }
}

/// The cost of the nets that have pins in both halves.
fn cut_of(netlist: &Netlist, halves: &[bool]) -> i64 {
    let is_cut =
        |pins: &[u32]| pins.iter().any(|&pin| halves[pin as usize] != halves[pins[0] as usize]);
    netlist.pins.iter().zip(&netlist.costs).filter(|net| is_cut(net.0)).map(|net| net.1).sum()
}

/// A maximum adjacency order from a random vertex: the next is always the one whose nets to those
/// before it cost the most. It finishes a natural cluster before it enters a neighbouring one.
fn by_adjacency(netlist: &Netlist, random: &mut Random) -> impl Iterator<Item = usize> {
    let (mut queue, mut pace) = (Heap::new(netlist.len()), Pace::default());
    let (mut connections, mut is_reached) =
        (buffer![0.0; netlist.len()], buffer![false; netlist.costs.len()]);
    (0..netlist.len() as u32).for_each(|vertex| queue.set(vertex, 0.0));
    queue.set(random.below(netlist.len()) as u32, 1.0);
    std::iter::from_fn(move || {
        let vertex = queue.pop()? as usize;
        for &net in &netlist.nets[vertex] {
            if std::mem::replace(&mut is_reached[net as usize], true) {
                continue;
            }
            let (pins, cost) = (&netlist.pins[net as usize], netlist.costs[net as usize]);
            pace.step(pins.len());
            for &pin in pins {
                if queue.contains(pin) {
                    connections[pin as usize] += cost as f32;
                    queue.set(pin, connections[pin as usize]);
                }
            }
        }
        Some(vertex)
    })
}

/// Fills the first half from the start of `order`, until both halves have the same room.
fn cut_in_order(
    netlist: &Netlist,
    order: impl Iterator<Item = usize>,
    limits: [i64; 2],
) -> Buffer<bool> {
    let mut wanted = limits[0] / 2 + (netlist.total_weight() - limits[1]) / 2;
    let mut halves = buffer![true; netlist.len()];
    for vertex in order {
        halves[vertex] = wanted < netlist.weights[vertex] / 2;
        wanted -= netlist.weights[vertex];
    }
    halves
}

/// One vertex alone in its half. Refinement grows a region from it, to restore the balance.
fn one_against_all(netlist: &Netlist, random: &mut Random) -> Buffer<bool> {
    let (seed, half) = (random.below(netlist.len()), random.below(2) == 0);
    (0..netlist.len()).map(|vertex| (vertex == seed) == half).collect()
}

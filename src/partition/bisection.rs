//! Multilevel bisection: a field of first cuts, thinned as they are refined level by level.

use super::effort::Effort;
use super::fm::{Bisection, Score};
use super::heap::Heap;
use crate::coarsen::{Hierarchy, Levels, Rule, coarse_points};
use crate::error::Result;
use crate::kernels::{Point, dot};
use crate::runtime::{Buffer, Context, Pace, Random, buffer, par};
use crate::sparse::Netlist;

/// A bisection starts from at least this many cuts, however dense its coarsest level.
const FEWEST_CANDIDATES: usize = 4;
/// A coarse level may exceed a limit by this many mean vertex weights. Tight limits there would
/// rule out cuts that finer levels balance for nothing.
const COARSE_SLACK: f64 = 0.5;
/// A pass gives up after this share of a level's vertices, if that comes before its patience.
const PATIENCE_SHARE: f64 = 0.25;
/// On large levels, a pass has patience for at least this share of the vertices.
const LEAST_PATIENCE_SHARE: f64 = 0.01;
/// Of this many candidates, at most one goes on to the next level.
const THINNING: usize = 2;

/// One bisection to be found.
#[derive(Clone, Copy)]
pub(super) struct Bisector<'a> {
    /// The most that each half may weigh.
    pub(super) limits: [i64; 2],
    /// The pins of the input that this bisection stands for. Its spending is measured in these.
    pub(super) pins: f64,
    pub(super) effort: &'a Effort,
    pub(super) context: &'a Context,
}

/// Bisections of one level: whether each vertex is in the second half.
type Field = Buffer<(Score, Buffer<bool>)>;

impl Bisector<'_> {
    /// Splits the finest of `levels`, whose vertices lie at `points`.
    ///
    /// Most bad cuts come from clusters that straddle the good one. So from the level on where it
    /// is cheap, the hypergraph is coarsened again in other ways, and their cuts compete.
    pub(super) fn bisect(
        &self,
        levels: Levels<'_>,
        points: &[Point],
        random: &Random,
    ) -> Result<Buffer<bool>> {
        let is_cheap = |netlist: &Netlist| self.affordable(self.effort.fork_share, netlist) > 0;
        let coarsest = levels.mergings.len();
        let fork = levels.netlists.iter().position(is_cheap).unwrap_or(coarsest);
        let forks = if fork < coarsest { self.effort.forks } else { 1 };
        let points = coarse_points(points, &levels.mergings[..fork]);
        let fields = par::map((0..forks).collect(), |branch| {
            let mut random = random.branch(branch as u64);
            if branch == 0 {
                return self.descend(levels.from(fork), &points, fork == 0, forks, &random);
            }
            let (trunk, rule) =
                (levels.netlists[fork].clone(), Rule::ALL[branch % Rule::ALL.len()]);
            let other = Hierarchy::new(trunk, rule, &mut random, self.context)?;
            self.descend(other.levels(), &points, fork == 0, forks, &random)
        });
        let field = fields.into_iter().collect::<Result<Buffer<_>>>()?.concat();
        let field = self.carry(field, levels, fork, true, 1, random)?;
        Ok(field
            .into_iter()
            .min_by_key(|candidate| candidate.0)
            .map_or_else(Buffer::new, |best| best.1))
    }

    /// How many times `netlist` fits in `share` of the pins.
    fn affordable(&self, share: f64, netlist: &Netlist) -> usize {
        (share * self.pins / (netlist.pins.items.len() + netlist.len()) as f64) as usize
    }

    /// Makes first cuts on the coarsest of `levels`, and carries them to the finest.
    fn descend(
        &self,
        levels: Levels<'_>,
        points: &[Point],
        ends_exact: bool,
        forks: usize,
        random: &Random,
    ) -> Result<Field> {
        let coarsest = levels.mergings.len();
        let (netlist, points) =
            (&levels.netlists[coarsest], coarse_points(points, levels.mergings));
        let count = (self.affordable(self.effort.field_share, netlist) / forks)
            .clamp(FEWEST_CANDIDATES, self.effort.candidates);
        let field = par::map((0..count).collect(), |candidate| {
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
        let field = field.into_iter().collect::<Result<_>>()?;
        self.carry(field, levels, coarsest, ends_exact, forks, random)
    }

    /// Takes a field on level `from` to level 0, keeping as many of the best as each level affords.
    fn carry(
        &self,
        mut field: Field,
        levels: Levels<'_>,
        from: usize,
        ends_exact: bool,
        forks: usize,
        random: &Random,
    ) -> Result<Field> {
        for level in (0..from).rev() {
            let (netlist, random) = (&levels.netlists[level], random.branch(!(level as u64)));
            field.sort_by_key(|candidate| candidate.0);
            field.dedup_by_key(|candidate| (candidate.0.overload, candidate.0.cut));
            let survivors = self.affordable(self.effort.field_share, netlist) / forks;
            field.truncate(survivors.min(field.len().div_ceil(THINNING)).max(1));
            let refined = par::map(field.iter().zip(0..).collect(), |((_, halves), candidate)| {
                let (halves, mut random) =
                    (levels.mergings[level].project(halves), random.branch(candidate));
                self.refine(netlist, halves, ends_exact && level == 0, &mut random)
            });
            field = refined.into_iter().collect::<Result<_>>()?;
        }
        Ok(field)
    }

    fn refine(
        &self,
        netlist: &Netlist,
        halves: Buffer<bool>,
        is_exact: bool,
        random: &mut Random,
    ) -> Result<(Score, Buffer<bool>)> {
        let vertices = netlist.len() as f64;
        let slack = if is_exact { 0.0 } else { COARSE_SLACK * netlist.total_weight() as f64 };
        let limits = self.limits.map(|limit| limit.saturating_add((slack / vertices) as i64));
        let patience = (self.effort.patience as f64)
            .clamp(LEAST_PATIENCE_SHARE * vertices, PATIENCE_SHARE * vertices);
        let mut bisection = Bisection::new(netlist, halves, limits);
        bisection.refine(self.effort.passes, patience as usize + 2, random, self.context)?;
        Ok((bisection.score(), bisection.into_halves()))
    }
}

/// The vertices in the order in which a plane of random direction sweeps over them.
pub(super) fn across_plane(
    points: &[Point],
    random: &mut Random,
) -> impl Iterator<Item = usize> + use<> {
    let normal = Point::from_array(random.in_cube());
    let mut order: Buffer<(f32, usize)> =
        points.iter().map(|&point| dot(point, normal)).zip(0..).collect();
    order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    order.into_iter().map(|(_, vertex)| vertex)
}

/// The vertices from a random one on, each time the one that is tied most to those before it. This
/// finishes a cluster before it starts on a neighbouring one, however weak the nets between them.
fn by_adjacency(netlist: &Netlist, random: &mut Random) -> impl Iterator<Item = usize> {
    let (mut queue, mut pace) = (Heap::new(netlist.len()), Pace::default());
    let (mut ties, mut is_reached) =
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
                    ties[pin as usize] += cost as f32;
                    queue.set(pin, ties[pin as usize]);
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

//! A separator from the coarse levels of a graph, for parts in which no plane is near the best.
//!
//! The coarsest level is cut in several ways: by planes, and by breadth-first growth from random
//! vertices. Each cut is carried to the next finer level and refined there, as in Karypis and Kumar's
//! multilevel scheme (SISC 20, 1998). A coarse separator is thick and says little about the thin one
//! that it will become, so several are carried, and the worst are dropped as the levels grow.
//!
//! A level with 1/k of the vertices carries O(sqrt k) separators, so all levels together cost a few
//! times as much as the finest.

use super::domain::{Domain, Separator, Side, is_poor};
use super::fiduccia::Fiduccia;
use super::sweep::Sweep;
use crate::coarsen::{CoarseLevel, clump, coarse_levels, coarsen};
use crate::kernels::Point;
use crate::runtime::{Buffer, Random, buffer, par, phase};
use crate::sparse::Graph;

/// The first cuts are made on the finest level of at most this many vertices. A coarser one hides
/// thin necks.
const COARSEST: usize = 400;
/// The number of first cuts, half of them by planes.
const STARTS: usize = 8;
/// A coarse level that has 1/k of the vertices refines sqrt(k * BEAM) separators.
const BEAM: usize = 8;
/// The fruitless moves of a pass on a coarse level, for each vertex of the separator.
const COARSE_PATIENCE: f32 = 1.0;
/// A larger graph than this is first coarsened by whole neighbourhoods, which saves two levels.
const CLUMP_ABOVE: usize = 2000;

/// The best of several separators of the coarsest of `levels`, refined on each. Without levels, the
/// graph is coarsened here.
pub(super) fn multilevel_separator(
    domain: &Domain<'_>,
    levels: &[CoarseLevel<Graph>],
    points: &[Point],
    patience: f32,
    random: &mut Random,
) -> Separator {
    let _phase = phase("coarse separators");
    debug_assert!(domain.is_whole());
    let finest = domain.graph.len();
    let shrink = |graph: &Graph| {
        if graph.len() == finest && finest > CLUMP_ABOVE { clump(graph) } else { coarsen(graph) }
    };
    let fresh = levels
        .is_empty()
        .then(|| coarse_levels(domain.graph, Graph::len, coarsest(finest), shrink));
    let mut search = BeamSearch { finest, patience, random, fiduccias: par::Scratch::new() };
    search.separators(domain, fresh.as_deref().unwrap_or(levels), points).remove(0)
}

/// A small graph has a smaller coarsest level, or its first cuts would cost more than all the rest.
fn coarsest(finest: usize) -> usize {
    COARSEST.min(finest / 16)
}

struct BeamSearch<'a> {
    /// The vertices of the finest level.
    finest: usize,
    patience: f32,
    random: &'a mut Random,
    fiduccias: par::Scratch<Fiduccia>,
}

impl BeamSearch<'_> {
    /// Refined separators of one level, the best first.
    fn separators(
        &mut self,
        domain: &Domain<'_>,
        levels: &[CoarseLevel<Graph>],
        points: &[Point],
    ) -> Buffer<Separator> {
        let len = domain.graph.len();
        let is_finest = len == self.finest;
        let patience = if is_finest { self.patience } else { COARSE_PATIENCE };
        let mut found = match levels.split_first() {
            Some((level, coarser)) if len > coarsest(self.finest) && level.graph.len() > 8 => {
                let (outside, centres) = coarse_data(domain, level, points);
                let coarse = Domain::new(&level.graph, &outside);
                let mut found = self.separators(&coarse, coarser, &centres);
                let beam = if is_finest { 1 } else { (BEAM * self.finest / len).isqrt() };
                found.truncate(beam);
                let project = |coarse: &Separator| {
                    let side = |label: u32| coarse.sides[label as usize];
                    Separator::new(domain, par::convert(&level.labels, side))
                };
                par::map(found.iter().collect(), project)
            }
            _ => self.first_cuts(domain, points),
        };
        if is_finest && is_poor(found[0].len(), len) {
            // The last vertex lies far out. In a lattice of many dimensions, which no layout in four
            // unfolds, the best separator is a level of a search from there.
            found.push(grown(domain, len - 1));
        }
        par::map(found.iter_mut().collect(), |separator| {
            self.fiduccias.with(|fiduccia| fiduccia.refine(domain, separator, patience));
        });
        found.sort_by_key(|separator| separator.cost(domain).to_bits());
        found.dedup_by_key(|separator| separator.cost(domain).to_bits());
        found
    }

    fn first_cuts(&mut self, domain: &Domain<'_>, points: &[Point]) -> Buffer<Separator> {
        let mut cuts = Buffer::new();
        if !points.is_empty() {
            cuts = Sweep::default().separators(domain, points, self.random, STARTS / 2);
        }
        while cuts.len() < STARTS {
            cuts.push(grown(domain, self.random.below(domain.graph.len())));
        }
        cuts
    }
}

/// Each coarse vertex's edges into the halo, and the centre of its points.
fn coarse_data(
    fine: &Domain<'_>,
    CoarseLevel { graph, labels }: &CoarseLevel<Graph>,
    points: &[Point],
) -> (Buffer<u32>, Buffer<Point>) {
    let mut outside = buffer![0u32; graph.len()];
    for (&label, mass) in labels.iter().zip(fine.masses()) {
        let edges = mass.get().outside as u32;
        outside[label as usize] = outside[label as usize].saturating_add(edges);
    }
    let mut centres = buffer![Point::ZERO; graph.len().min(points.len())];
    for ((&label, &point), &weight) in labels.iter().zip(points).zip(&fine.graph.weights) {
        centres[label as usize] += point * (weight as f32 / graph.weights[label as usize] as f32);
    }
    (outside, centres)
}

/// Grows the left side breadth first from `seed`, until it and half of its border have half the load.
fn grown(domain: &Domain<'_>, seed: usize) -> Separator {
    let len = domain.graph.len();
    let (mut sides, mut queue) = (buffer![Side::Right; len], Buffer::with_capacity(len));
    let (mut load, mut head, mut unseen) = (0.0, 0, (seed..len).chain(0..seed));
    while load < 1.0 {
        if head == queue.len() {
            let Some(root) = unseen.find(|&vertex| sides[vertex] == Side::Right) else { break };
            load += domain.load(domain.mass(root));
            queue.push(root);
        }
        let vertex = queue[head];
        (sides[vertex], head) = (Side::Left, head + 1);
        load += domain.load(domain.mass(vertex));
        for &neighbour in domain.graph.neighbours(vertex) {
            if sides[neighbour as usize] == Side::Right {
                sides[neighbour as usize] = Side::Separator;
                load += domain.load(domain.mass(neighbour as usize));
                queue.push(neighbour as usize);
            }
        }
    }
    Separator::new(domain, sides)
}

//! Recursive bisection into blocks with like numbers of entries.
//!
//! A block is any number of connected pieces. At most one of them is cut, and the rest fill up the
//! two sides, so every split has two children and depth d gives up to 2^d blocks.
//!
//! It gives the blocks of Yzelman and Bisseling's Separated Block Diagonal form (SISC 31, 2009). Each
//! level takes a separator of every block, and so time about linear in the entries.

use std::cmp::Reverse;

use super::part::{Extractor, Part};
use super::tree::{Dissection, Node};
use crate::error::Result;
use crate::kernels::{Point, dot};
use crate::layout::lay_out_connected;
use crate::presets::Strategy;
use crate::runtime::{Buffer, Context, Cow, Random, buffer, par, poll_at};
use crate::separator::{Domain, SeparatorEffort, Side, Split, SplitWorkspace, refined_separator};
use crate::sparse::{Graph, gather};

/// How far a side may exceed half of its block's entries. More gives smaller cuts.
const IMBALANCE: f64 = 0.1;
/// A piece this small is cut by a plane through its median alone.
const NOT_WORTH_A_SWEEP: usize = 64;
/// On the first split, a pass may make one fruitless move for this many vertices: enough to slide a
/// cut through most of the range that the balance allows. Lower levels soon fall to the least.
const VERTICES_PER_IDLE_MOVE: usize = 16;
const LEAST_PATIENCE: usize = 100;
/// The two sides of a block with more entries than this are ordered in parallel.
const PARALLEL_ENTRIES: u64 = 4000;

/// A graph to bisect, and how.
pub(crate) struct Bisector<'a> {
    pub(crate) graph: &'a Graph,
    /// The entries of each vertex that are no edge: 1 if it stands for a diagonal entry too.
    pub(crate) own_entries: u32,
    pub(crate) strategy: &'a Strategy,
    /// The effort on the first split, and on the others.
    pub(crate) efforts: [SeparatorEffort; 2],
    /// Planes through the median that compete for the first split. Each level has a quarter as many.
    pub(crate) planes: usize,
    pub(crate) context: &'a Context,
}

/// A connected part, and the entries in its rows and columns.
struct BlockPiece {
    part: Part<'static>,
    load: u64,
}

struct Halves {
    sides: [Buffer<BlockPiece>; 2],
    cut: Buffer<u32>,
}

#[derive(Default)]
struct BisectionWorkspace {
    split: SplitWorkspace,
    extractor: Extractor,
}

impl Bisector<'_> {
    /// `points` is empty, or has a point for every vertex.
    pub(crate) fn dissect(&self, points: &[Point]) -> Result<Dissection> {
        let (len, work) = (self.graph.len(), &mut BisectionWorkspace::default());
        let whole = Part {
            ids: (0..len as u32).collect(),
            graph: Cow::Borrowed(self.graph),
            outside: buffer![self.own_entries; len],
            points: points.into(),
            ..Part::default()
        };
        let pieces = self.pieces(&whole, &buffer![Side::Left; len], Side::Left, work);
        drop(whole);
        self.order(pieces, Node { len: 0, depth: 0, side: Side::Left }, 1.0, work)
    }

    fn pieces(
        &self,
        part: &Part<'_>,
        sides: &[Side],
        side: Side,
        work: &mut BisectionWorkspace,
    ) -> Buffer<BlockPiece> {
        let count = sides.iter().filter(|&&at| at == side).count();
        let parts = work.extractor.pieces(part, sides, side, count, 1);
        let weigh = |part: Part<'static>| {
            // The pieces' degrees in the whole graph count their own edges twice.
            let degrees = part.ids.iter().map(|&id| self.graph.degree(id as usize) as u64);
            let load = degrees.sum::<u64>() + part.ids.len() as u64 * u64::from(self.own_entries)
                - part.graph.adjacency.items.len() as u64 / 2;
            BlockPiece { part, load }
        };
        parts.into_iter().map(weigh).collect()
    }

    /// Orders a block that stands at `node` and is `share` of the call's progress.
    fn order(
        &self,
        mut pieces: Buffer<BlockPiece>,
        node: Node,
        share: f64,
        work: &mut BisectionWorkspace,
    ) -> Result<Dissection> {
        self.context.check()?;
        let len: usize = pieces.iter().map(|piece| piece.part.ids.len()).sum();
        let load: u64 = pieces.iter().map(|piece| piece.load).sum();
        let halves = if node.depth < self.strategy.max_depth && len > self.strategy.leaf && load > 1
        {
            self.halve(&mut pieces, load, node.depth, work)?
        } else {
            None
        };
        let Some(Halves { sides: [left, right], cut }) = halves else {
            self.context.advance(share);
            let order = pieces.into_iter().flat_map(|piece| piece.part.ids).collect();
            return Ok(Dissection { order, nodes: buffer![Node { len: len as u32, ..node }] });
        };
        let below = |pieces, side, work: &mut BisectionWorkspace| {
            self.order(pieces, Node { len: 0, depth: node.depth + 1, side }, share / 2.0, work)
        };
        let (left, right) = if load > PARALLEL_ENTRIES && par::threads() > 1 {
            par::join(
                || below(left, Side::Left, work),
                || below(right, Side::Right, &mut BisectionWorkspace::default()),
            )
        } else {
            (below(left, Side::Left, work), below(right, Side::Right, work))
        };
        let (mut all, right) = (left?, right?);
        all.nodes.extend(right.nodes.into_iter().chain([Node { len: cut.len() as u32, ..node }]));
        all.order.extend(right.order.into_iter().chain(cut));
        Ok(all)
    }

    /// Takes the pieces, and gives those of the two sides and the separator. If one side would be
    /// empty, it leaves them and gives nothing.
    fn halve(
        &self,
        pieces: &mut Buffer<BlockPiece>,
        load: u64,
        depth: u32,
        work: &mut BisectionWorkspace,
    ) -> Result<Option<Halves>> {
        let limit = ((load as f64 * (1.0 + IMBALANCE) / 2.0) as u64).max(load.div_ceil(2));
        // A piece within the slack always fits on the lighter side, so those go last.
        pieces.sort_by_key(|piece| Reverse(piece.load));
        let large = pieces.partition_point(|piece| piece.load > 2 * limit - load).max(1);
        let (mut loads, mut homes) = ([0; 2], buffer![0; pieces.len()]);
        let place = |piece: &BlockPiece, loads: &mut [u64; 2]| {
            let lighter = usize::from(loads[1] < loads[0]);
            loads[lighter] += piece.load.max(1);
            lighter
        };
        (1..large).for_each(|at| homes[at] = place(&pieces[at], &mut loads));
        let mut sides = Buffer::new();
        let is_whole = pieces[0].part.is_leaf() || loads[0].min(loads[1]) + pieces[0].load <= limit;
        if is_whole {
            homes[0] = place(&pieces[0], &mut loads);
        } else {
            let limits = loads.map(|load| limit.saturating_sub(load));
            let split = self.split(&mut pieces[0].part, limits, depth, work)?;
            (sides, loads) = (split.sides, [0, 1].map(|side| loads[side] + split.loads[side]));
        }
        (large..pieces.len()).for_each(|at| homes[at] = place(&pieces[at], &mut loads));
        if loads.contains(&0) {
            return Ok(None);
        }
        let (mut halves, mut cut) = ([Buffer::new(), Buffer::new()], Buffer::new());
        if !is_whole {
            let part = &pieces[0].part;
            halves = [Side::Left, Side::Right].map(|side| self.pieces(part, &sides, side, work));
            cut = self.separator(part, &sides, depth, work)?;
        }
        for (piece, home) in pieces.drain(..).zip(homes).skip(usize::from(!is_whole)) {
            halves[home].push(piece);
        }
        Ok(Some(Halves { sides: halves, cut }))
    }

    /// The vertices of a separator, in their order.
    fn separator(
        &self,
        part: &Part<'_>,
        sides: &[Side],
        depth: u32,
        work: &mut BisectionWorkspace,
    ) -> Result<Buffer<u32>> {
        if !self.strategy.dissect_cuts {
            return Ok(gather(&part.ids, &Side::Separator.members(sides)));
        }
        let pieces = self.pieces(part, sides, Side::Separator, work);
        Ok(self
            .order(pieces, Node { len: 0, depth: depth + 1, side: Side::Left }, 0.0, work)?
            .order)
    }

    /// The smallest separator found that keeps both sides within their limits.
    fn split(
        &self,
        part: &mut Part<'_>,
        limits: [u64; 2],
        depth: u32,
        work: &mut BisectionWorkspace,
    ) -> Result<Split> {
        let len = part.ids.len();
        let random =
            Random::new(self.strategy.seed).branch(u64::from(part.ids[0]) << 32 | len as u64);
        if part.points.is_empty() {
            let (settings, random) = (&self.strategy.layout, random.branch(0));
            part.points = lay_out_connected(&*part.graph, settings, random, self.context)?.into();
        }
        let (part, entries) = (&*part, Domain::new(&part.graph, &part.outside));
        let shares: Buffer<u32> = (0..len)
            .map(|v| (part.graph.degree(v) as u32).saturating_add(2 * part.outside[v]))
            .collect();
        let patience = (len / VERTICES_PER_IDLE_MOVE).unbounded_shr(2 * depth).max(LEAST_PATIENCE);
        let plane = |plane: usize| {
            let mut split = median_cut(part, &shares, limits, random.branch(plane as u64 + 1));
            split.refine(&entries, patience);
            split
        };
        if len <= NOT_WORTH_A_SWEEP {
            return Ok(plane(0));
        }
        let planes = (0..self.planes.unbounded_shr(2 * depth)).collect();
        let mut own_random = random.branch(u64::MAX);
        let (swept, rivals) = par::join(
            || {
                // As a halo, the entries count for half of the balance that the sweep seeks.
                let (domain, effort) =
                    (Domain::new(&part.graph, &shares), &self.efforts[depth.min(1) as usize]);
                let found = refined_separator(
                    &domain,
                    &part.points,
                    effort,
                    &mut own_random,
                    &mut work.split,
                    self.context,
                )?;
                let mut split = Split::new(&entries, found.sides, limits);
                if depth == 0 || !split.is_balanced() {
                    split.refine(&entries, patience);
                }
                Ok(if split.is_balanced() { split } else { plane(self.planes) })
            },
            || par::map(planes, plane),
        );
        let better =
            |best: Split, rival: Split| if rival.score() < best.score() { rival } else { best };
        swept.map(|swept| rivals.into_iter().fold(swept, better))
    }
}

/// Cuts by the plane of a random direction that shares the entries as the limits do. The direction
/// joins two far points, so it tends to follow the long axes.
fn median_cut(part: &Part<'_>, shares: &[u32], limits: [u64; 2], mut random: Random) -> Split {
    const PAIRS: usize = 4;
    const SAMPLE: usize = 512;
    let (points, len) = (&*part.points, part.ids.len());
    let chords = [(); PAIRS].map(|()| points[random.below(len)] - points[random.below(len)]);
    let normal =
        chords.into_iter().fold(Point::ZERO, |a, b| if dot(b, b) > dot(a, a) { b } else { a });
    // Points that coincide are parted by their numbers, which are breadth first.
    let height = |vertex: usize| (dot(points[vertex], normal), vertex);
    let mut sample: Buffer<_> = (0..len).step_by((len / SAMPLE) | 1).map(height).collect();
    sample.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    let total: f64 = sample.iter().map(|at| f64::from(shares[at.1])).sum();
    let mut wanted = total * limits[0] as f64 / (limits[0] + limits[1]).max(1) as f64;
    let last_left = sample[..sample.len() - 1].iter().position(|at| {
        wanted -= f64::from(shares[at.1]);
        wanted <= 0.0
    });
    let median = sample[last_left.unwrap_or(sample.len() - 2)];
    let mut sides: Buffer<Side> = (0..len)
        .map(|vertex| if height(vertex) <= median { Side::Left } else { Side::Right })
        .collect();
    for vertex in 0..len {
        poll_at(vertex);
        if sides[vertex] == Side::Left
            && part.graph.neighbours(vertex).iter().any(|&next| sides[next as usize] == Side::Right)
        {
            sides[vertex] = Side::Separator;
        }
    }
    Split::new(&Domain::new(&part.graph, &part.outside), sides, limits)
}

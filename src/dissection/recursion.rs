//! Nested dissection: split, order the pieces, then the separator.

use std::borrow::Cow;

use super::part::{Extractor, Part};
use super::problem::Problem;
use super::strategy::{Rivals, Rule, Strategy};
use super::subtrees::{SMALL, has_hubs};
use super::tree::{Dissection, Node};
use crate::coarsen::CoarseLevel;
use crate::error::Result;
use crate::greedy::Region;
use crate::kernels::are_collinear;
use crate::layout::{lay_out_levels, levels_for_layout};
use crate::runtime::{Buffer, Context, Random, buffer, par, phase};
use crate::separator::{Domain, Effort, Side, SplitWorkspace, hub_separator, is_poor, plane_rule};
use crate::sparse::Graph;

/// Pieces with fewer vertices than this in all are ordered by one task.
const SERIAL_VERTICES: usize = 600;
/// The two sides of a larger part than this are extracted in parallel.
const PARALLEL_EXTRACTION: usize = 4000;
/// Scratch space for a part of up to this many vertices is always kept for the next.
const KEPT_SCRATCH: usize = 8192;
/// A part this large gets the major effort however large the graph is. Flow repays its time there.
const ALWAYS_MAJOR: usize = 12_000;
/// A part this small that the plane rule cannot split is left whole.
const NOT_WORTH_A_LAYOUT: usize = 64;
/// Below a separator that beat the planes by this factor, the coarse levels compete again.
const CLEAR_WIN: f32 = 1.04;

/// Orders a graph by nested dissection.
pub(crate) fn dissect(
    problem: Problem<'_>,
    strategy: &Strategy,
    context: &Context,
) -> Result<Dissection> {
    let _phase = phase("recursion");
    let hubs = has_hubs(problem.graph, 0..problem.graph.len() as u32);
    let len = problem.graph.len();
    let dissector = Dissector { problem, strategy, context, scratch: par::Scratch::new() };
    // Points on a line could only ever slice the graph one way.
    let is_useless = problem.are_supplied && are_collinear(problem.points);
    let whole = Part {
        ids: par::tabulate(len, |vertex| vertex as u32),
        graph: Cow::Borrowed(problem.graph),
        outside: par::zeros(len),
        points: if is_useless { Cow::default() } else { problem.points.into() },
        mates: problem.mates.into(),
    };
    let (mut order, mut nodes) = (par::zeros(len), Buffer::new());
    let output = Output { order: &mut order, nodes: &mut nodes };
    let root = Place { may_fall_apart: hubs, leaf: strategy.leaf_in(len), ..Place::ROOT };
    if problem.pinned.contains(&true) {
        let sides =
            problem.pinned.iter().map(|&pinned| if pinned { Side::Separator } else { Side::Left });
        dissector.divide(
            whole,
            sides.collect(),
            Place { leaf: root.leaf, ..Place::BORDER },
            output,
        )?;
    } else if problem.is_one_piece {
        dissector.order(whole, root, output)?;
    } else {
        let mut pieces = dissector.scratch.with(|work| {
            work.extractor.pieces(&whole, &buffer![Side::Left; len], Side::Left, len, root.leaf)
        });
        drop(whole);
        if pieces.len() == 1 {
            dissector.order(pieces.remove(0), root, output)?;
        } else {
            let below = Place { depth: 1, ..root };
            let pieces = pieces.into_iter().map(|piece| (piece, below)).collect();
            dissector.order_all(pieces, output)?;
            nodes.push(root.node(0));
        }
    }
    Ok(Dissection { order, nodes })
}

/// Where a part stands in the tree.
#[derive(Clone, Copy)]
struct Place {
    depth: u32,
    /// The separators found above it.
    splits: u32,
    side: Side,
    /// Whether it lies within a separator, whose inner order is no part of the tree.
    in_cut: bool,
    /// Whether its sides are likely to fall apart: it has hubs, or came from a side that did. Only
    /// then are they searched for components, which doubles the cost of copying them.
    may_fall_apart: bool,
    /// The largest leaf in its component.
    leaf: usize,
    /// How many times as much the best plane cost as the separator above it. Half of the excess
    /// is carried on to each further level.
    plane_excess: f32,
}

impl Place {
    const ROOT: Self = Self {
        depth: 0,
        splits: 0,
        side: Side::Left,
        in_cut: false,
        may_fall_apart: false,
        leaf: 0,
        plane_excess: 1.0,
    };

    /// A root whose separator was given. It is no split, so the count wraps to zero below it.
    const BORDER: Self = Self { splits: u32::MAX, may_fall_apart: true, ..Self::ROOT };

    fn below(self, side: Side) -> Self {
        Self { depth: self.depth + 1, splits: self.splits.wrapping_add(1), side, ..self }
    }

    fn node(self, len: usize) -> Node {
        Node { len: len as u32, depth: self.depth, side: self.side }
    }
}

/// Room for the vertices of a subtree, and the list that its nodes are appended to.
struct Output<'a> {
    order: &'a mut [u32],
    nodes: &'a mut Buffer<Node>,
}

/// A separator of a part.
struct Cut {
    sides: Buffer<Side>,
    /// How many times as much the best plane cost.
    plane_excess: f32,
    is_of_hubs: bool,
}

#[derive(Default)]
struct Workspace {
    split: SplitWorkspace,
    extractor: Extractor,
    region: Region,
}

struct Dissector<'a> {
    problem: Problem<'a>,
    strategy: &'a Strategy,
    context: &'a Context,
    scratch: par::Scratch<Workspace>,
}

impl Dissector<'_> {
    /// The largest parts get scratch space of their own and free it at once. Kept, it would lie
    /// beside their pieces and raise the peak of memory by a third.
    fn with_scratch<R>(&self, len: usize, task: impl FnOnce(&mut Workspace) -> R) -> R {
        if len > KEPT_SCRATCH.max(self.problem.graph.len() / 12) {
            task(&mut Workspace::default())
        } else {
            self.scratch.with(task)
        }
    }

    /// Orders a leaf, or splits a part and orders what comes of it.
    fn order(&self, mut part: Part<'_>, mut place: Place, output: Output<'_>) -> Result<()> {
        if place.splits == 0 {
            place.leaf = self.strategy.leaf_in(part.ids.len());
        }
        if part.is_leaf() || part.ids.len() <= place.leaf || place.splits >= self.strategy.max_depth
        {
            return self.leaf(&part.ids, place, output);
        }
        let Some(Cut { sides, plane_excess, is_of_hubs }) = self.split(&mut part, place)? else {
            return self.leaf(&part.ids, place, output);
        };
        place.plane_excess = plane_excess.min(2.0).max((1.0 + place.plane_excess) / 2.0);
        if self.is_major(part.ids.len())
            && is_poor(Side::Separator.members(&sides).len(), part.ids.len())
        {
            // The graph has more than three dimensions here. No plane below is to be trusted, and
            // a greedy order does badly on a leaf with so large a halo.
            place.plane_excess = place.plane_excess.max(CLEAR_WIN);
            place.leaf = place.leaf.min(self.strategy.leaf_in(self.problem.graph.len()) / 3);
        }
        // A separator that is no plane may leave pieces that lie among each other.
        place.may_fall_apart |= plane_excess > 1.0;
        if is_of_hubs {
            // The hubs shaped the layout, so each piece gets one of its own.
            (place.may_fall_apart, part.points) = (true, Cow::default());
        }
        self.divide(part, sides, place, output)
    }

    fn leaf(&self, ids: &[u32], place: Place, output: Output<'_>) -> Result<()> {
        let _phase = phase("leaves");
        // Under a depth limit, all but the smallest leaves are ordered later, as graphs of their own.
        let is_put_off =
            self.strategy.rivals == Rivals::BelowLimit && ids.len() > self.strategy.leaf_in(0);
        if self.strategy.min_fill && !place.in_cut && ids.len() > 1 && !is_put_off {
            self.scratch.with(|work| {
                work.region.enclose(self.problem.graph, ids);
                work.region.eliminate(output.order, self.strategy.care, self.context)
            })?;
        } else {
            output.order.copy_from_slice(ids);
        }
        output.nodes.push(place.node(ids.len()));
        self.report(ids.len(), place);
        Ok(())
    }

    fn report(&self, placed: usize, place: Place) {
        if !place.in_cut {
            self.context.advance(
                self.problem.share * placed as f64 / self.problem.graph.len().max(1) as f64,
            );
        }
    }

    /// A separator of a part, if there is a useful one. Points that give none, because they
    /// coincide, are replaced by a layout of the part. So are the caller's, if the first separator
    /// that they give is poor and the layout's is smaller.
    fn split(&self, part: &mut Part<'_>, place: Place) -> Result<Option<Cut>> {
        let len = part.ids.len();
        let mut random =
            Random::new(self.strategy.seed).branch(u64::from(part.ids[0]) << 32 | len as u64);
        let size = |cut: &Option<Cut>| {
            cut.as_ref().map_or(usize::MAX, |cut| Side::Separator.members(&cut.sides).len())
        };
        let mut first = None;
        if !part.points.is_empty() {
            first = self.cut(part, &[], place, &mut random)?;
            let is_on_trial = self.problem.are_supplied && place.splits == 0;
            let has_failed = first.is_none() || is_on_trial && is_poor(size(&first), len);
            if !has_failed || len <= NOT_WORTH_A_LAYOUT || place.in_cut {
                return Ok(first);
            }
        }
        let (layout, mut own_random) = (&self.strategy.layout, random.branch(0));
        let levels = levels_for_layout(&*part.graph, layout, &mut own_random);
        let fresh = lay_out_levels(&*part.graph, &levels, layout, own_random, self.context)?;
        let old = std::mem::replace(&mut part.points, fresh.into());
        let second = self.cut(part, &levels, place, &mut random)?;
        if first.is_none() || size(&second) < size(&first) {
            return Ok(second);
        }
        part.points = old;
        Ok(first)
    }

    fn is_major(&self, len: usize) -> bool {
        let Rule::Refined { major_share, .. } = self.strategy.rule else { return false };
        len >= ALWAYS_MAJOR.min((major_share * self.problem.graph.len() as f32).ceil() as usize)
    }

    fn cut(
        &self,
        part: &Part<'_>,
        levels: &[CoarseLevel<Graph>],
        place: Place,
        random: &mut Random,
    ) -> Result<Option<Cut>> {
        match self.strategy.rule {
            Rule::Refined { major, minor, .. } if !place.in_cut => {
                let is_major = self.is_major(part.ids.len());
                let (domain, points) = (Domain::new(&part.graph, &part.outside), &part.points);
                let coarse_stakes = match self.strategy.coarse_stakes {
                    [_, below_winner, _] if place.plane_excess >= CLEAR_WIN => below_winner,
                    // Planes say less about a small graph, and its levels cost little.
                    [_, lower, _] if !levels.is_empty() && self.problem.graph.len() < SMALL => {
                        lower
                    }
                    [at_root, _, _] if !levels.is_empty() => at_root,
                    [_, _, elsewhere] if is_major => elsewhere,
                    _ => f32::INFINITY,
                };
                let effort = Effort { coarse_stakes, ..if is_major { major } else { minor } };
                let (separator, plane_excess) = self.with_scratch(part.ids.len(), |work| {
                    work.split.best_separator(
                        &domain,
                        points,
                        levels,
                        &effort,
                        random,
                        self.context,
                    )
                })?;
                let is_first = !levels.is_empty() || place.splits == 0;
                if is_first && let Some(hubs) = hub_separator(&domain, &separator) {
                    return Ok(Some(Cut {
                        sides: hubs.sides,
                        plane_excess: 1.0,
                        is_of_hubs: true,
                    }));
                }
                let is_found = separator.cost(&domain).is_finite();
                Ok(is_found.then_some(Cut {
                    sides: separator.sides,
                    plane_excess,
                    is_of_hubs: false,
                }))
            }
            _ => {
                let sides =
                    plane_rule(&part.graph, &part.points, &part.mates, random, self.context)?;
                let is_found = sides.iter().any(|&side| side != sides[0]);
                Ok(is_found.then_some(Cut { sides, plane_excess: 1.0, is_of_hubs: false }))
            }
        }
    }

    /// Orders the two sides of a part, and then its separator.
    fn divide(
        &self,
        part: Part<'_>,
        sides: Buffer<Side>,
        place: Place,
        output: Output<'_>,
    ) -> Result<()> {
        let (len, separator) = (part.ids.len(), Side::Separator.members(&sides));
        let cut = separator.len();
        let (below, own) = output.order.split_at_mut(len - cut);
        let left: usize = sides.iter().map(|&at| u32::from(at == Side::Left)).sum::<u32>() as usize;
        let right = len - cut - left;
        let is_whole = |count| {
            count > place.leaf
                && cut > 0
                && self.strategy.min_fill
                && !place.may_fall_apart
                && !place.in_cut
        };
        let extract = |side, count| {
            let in_cut = place.in_cut || side == Side::Separator;
            let place = Place { in_cut, ..place.below(side) };
            let leaf = if in_cut { 2 } else { place.leaf };
            let leaf = if place.splits >= self.strategy.max_depth { usize::MAX } else { leaf };
            let pieces = self.with_scratch(len, |Workspace { extractor, .. }| match count {
                0 => Buffer::new(),
                few if few <= place.leaf.min(leaf) => {
                    buffer![Part { ids: part.ids_on(&sides, side, few), ..Part::default() }]
                }
                many if is_whole(many) && !in_cut => {
                    buffer![extractor.whole_side(&part, &sides, side, many, &separator)]
                }
                many => extractor.pieces(&part, &sides, side, many, leaf),
            });
            let place = Place { may_fall_apart: pieces.len() > 1, ..place };
            pieces.into_iter().map(|piece| (piece, place)).collect::<Buffer<_>>()
        };
        let mut cut_pieces = Buffer::new();
        if self.strategy.dissect_cuts {
            cut_pieces = extract(Side::Separator, cut);
        } else {
            own.iter_mut()
                .zip(&separator)
                .for_each(|(id, &vertex)| *id = part.ids[vertex as usize]);
        }
        // Reusing a part is serial, so it waits until there are parts enough for all threads.
        let is_one_of_many = len * par::threads() <= self.problem.graph.len();
        let mut pieces;
        if is_whole(right) && is_one_of_many {
            pieces = extract(Side::Left, left);
            let last = self.with_scratch(len, |work| {
                work.extractor.last_side(part, &sides, Side::Right, right, &separator)
            });
            pieces.push((last, Place { may_fall_apart: false, ..place.below(Side::Right) }));
        } else {
            let (first, second) = (|| extract(Side::Left, left), || extract(Side::Right, right));
            let others;
            (pieces, others) = if len > PARALLEL_EXTRACTION {
                par::join(first, second)
            } else {
                (first(), second())
            };
            pieces.extend(others);
            drop(part);
        }
        drop(sides);
        self.order_all(pieces, Output { order: below, nodes: output.nodes })?;
        self.order_all(cut_pieces, Output { order: own, nodes: &mut Buffer::new() })?;
        output.nodes.push(place.node(cut));
        self.report(cut, place);
        Ok(())
    }

    /// Orders pieces one after another in the output, and side by side in time.
    fn order_all(
        &self,
        mut pieces: Buffer<(Part<'static>, Place)>,
        output: Output<'_>,
    ) -> Result<()> {
        let Output { mut order, nodes } = output;
        if pieces.len() < 2 || order.len() < SERIAL_VERTICES || par::threads() == 1 {
            for (piece, place) in pieces {
                self.context.check()?;
                let room;
                (room, order) = order.split_at_mut(piece.ids.len());
                self.order(piece, place, Output { order: room, nodes })?;
            }
            return Ok(());
        }
        let (later, mut later_nodes) = (pieces.split_off(pieces.len() / 2), Buffer::new());
        let (first, second) =
            order.split_at_mut(pieces.iter().map(|(piece, _)| piece.ids.len()).sum());
        let (first, second) = par::join(
            || self.order_all(pieces, Output { order: first, nodes }),
            || self.order_all(later, Output { order: second, nodes: &mut later_nodes }),
        );
        nodes.append(&mut later_nodes);
        first.and(second)
    }
}

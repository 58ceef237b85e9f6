//! Nested dissection: split, order the pieces, then the separator.

use std::borrow::Cow;

use super::part::{Extractor, Part};
use super::problem::Problem;
use super::strategy::{Rivals, Rule, Strategy};
use super::subset::Subset;
use super::subtrees::{SMALL, has_hubs};
use super::tree::{Dissection, Node};
use crate::coarsen::CoarseLevel;
use crate::error::Result;
use crate::greedy::Region;
use crate::kernels::are_collinear;
use crate::layout::{lay_out_levels, levels_for_layout};
use crate::runtime::{Buffer, Context, Random, buffer, par, phase};
use crate::separator::{Effort, Extent, Side, SplitWorkspace, hub_separator, is_poor, plane_rule};
use crate::sparse::Graph;

/// Pieces with fewer vertices than this in all are ordered by one task.
const SERIAL_VERTICES: usize = 600;
/// The two sides of a larger part than this are searched for components in parallel.
const PARALLEL_SEARCH: usize = 4000;
/// A part is copied out of a host that is this many times as large. Until then its vertices lie
/// close enough together for the caches.
const SPARSEST: usize = 8;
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
        ids: par::identity(len),
        graph: Cow::Borrowed(problem.graph),
        outside: Buffer::zeroed(len),
        points: if is_useless { Cow::default() } else { problem.points.into() },
        mates: problem.mates.into(),
    };
    let (mut order, mut nodes) = (Buffer::zeroed(len), Buffer::new());
    let output = Output { order: &mut order, nodes: &mut nodes };
    let root = Place { may_fall_apart: hubs, leaf: strategy.leaf_in(len), ..Place::ROOT };
    if problem.pinned.contains(&true) {
        let side = |&pinned: &bool| if pinned { Side::Separator } else { Side::Left };
        let sides: Buffer<Side> = problem.pinned.iter().map(side).collect();
        let border = Place { leaf: root.leaf, ..Place::BORDER };
        dissector.divide(Subset::all_of(whole), Cut::of(sides), border, output)?;
    } else if problem.is_one_piece {
        dissector.order(whole.into(), root, output)?;
    } else {
        let on_left = buffer![Side::Left; len];
        let mut pieces = Extractor::default().pieces(&whole, &on_left, Side::Left, len, root.leaf);
        drop((whole, on_left));
        if pieces.len() == 1 {
            dissector.order(pieces.remove(0).into(), root, output)?;
        } else {
            let below = Place { depth: 1, ..root };
            let pieces = pieces.into_iter().map(|piece| (piece.into(), below)).collect();
            dissector.order_all(pieces, output)?;
            nodes.push(root.node(0));
        }
    }
    Ok(Dissection { order, nodes })
}

/// Some vertices that are still to be ordered.
enum Piece<'a> {
    /// Their numbers in the whole graph.
    Leaf(Buffer<u32>),
    Inner(Subset<'a>),
}

impl Piece<'_> {
    fn len(&self) -> usize {
        match self {
            Self::Leaf(ids) => ids.len(),
            Self::Inner(part) => part.len(),
        }
    }
}

impl<'a> From<Part<'a>> for Piece<'a> {
    fn from(part: Part<'a>) -> Self {
        if part.is_leaf() { Self::Leaf(part.ids) } else { Self::Inner(Subset::all_of(part)) }
    }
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
    /// For each vertex of the part's host.
    sides: Buffer<Side>,
    /// The separator's vertices.
    members: Buffer<u32>,
    /// Those of the two sides, if these can stay in the host.
    extents: Option<[Extent; 2]>,
    /// How many times as much the best plane cost.
    plane_excess: f32,
    is_of_hubs: bool,
}

impl Cut {
    fn of(sides: Buffer<Side>) -> Self {
        Self {
            members: Side::Separator.members(&sides),
            sides,
            extents: None,
            plane_excess: 1.0,
            is_of_hubs: false,
        }
    }
}

#[derive(Default)]
struct Workspace {
    split: SplitWorkspace,
    extractor: Extractor,
    places: Buffer<u32>,
    region: Region,
}

struct Dissector<'a> {
    problem: Problem<'a>,
    strategy: &'a Strategy,
    context: &'a Context,
    scratch: par::Scratch<Workspace>,
}

impl Dissector<'_> {
    /// A large host gets scratch space of its own, which is freed at once. Kept by every thread, such
    /// spaces would take more memory than the graph.
    fn with_scratch<R>(&self, part: &Subset<'_>, task: impl FnOnce(&mut Workspace) -> R) -> R {
        if self.is_too_large(part.host()) {
            task(&mut Workspace::default())
        } else {
            self.scratch.with(task)
        }
    }

    fn is_too_large(&self, host: &Part<'_>) -> bool {
        host.ids.len() > KEPT_SCRATCH.max(self.problem.graph.len() / (par::threads() - 1).max(1))
    }

    fn copy(&self, part: &mut Subset<'_>) {
        if part.len() < part.host().ids.len() {
            *part = self.with_scratch(part, |work| part.copied(&mut work.places));
        }
    }

    /// Orders a leaf, or splits a part and orders what comes of it.
    fn order(&self, piece: Piece<'_>, mut place: Place, output: Output<'_>) -> Result<()> {
        let len = piece.len();
        if place.splits == 0 {
            place.leaf = self.strategy.leaf_in(len);
        }
        let mut part = match piece {
            Piece::Leaf(ids) => return self.leaf(&ids, place, output),
            Piece::Inner(part) => part,
        };
        if len <= place.leaf || place.splits >= self.strategy.max_depth {
            return self.leaf(&part.ids(), place, output);
        }
        let is_sparse = len * SPARSEST < part.host().ids.len() && len > 2 * place.leaf;
        if is_sparse || self.is_too_large(part.host()) {
            self.copy(&mut part);
        }
        let Some(cut) = self.split(&mut part, place)? else {
            return self.leaf(&part.ids(), place, output);
        };
        place.plane_excess = cut.plane_excess.min(2.0).max((1.0 + place.plane_excess) / 2.0);
        if self.is_major(len) && is_poor(cut.members.len(), len) {
            // The graph has more than three dimensions here. No plane below is to be trusted, and
            // a greedy order does badly on a leaf with so large a halo.
            place.plane_excess = place.plane_excess.max(CLEAR_WIN);
            place.leaf = place.leaf.min(self.strategy.leaf_in(self.problem.graph.len()) / 3);
        }
        // A separator that is no plane may leave pieces that lie among each other.
        place.may_fall_apart |= cut.plane_excess > 1.0 || cut.is_of_hubs;
        if cut.is_of_hubs {
            // The hubs shaped the layout, so each piece gets one of its own.
            part.replace_points(Cow::default());
        }
        self.divide(part, cut, place, output)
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
    fn split(&self, part: &mut Subset<'_>, place: Place) -> Result<Option<Cut>> {
        let len = part.len();
        let mut random =
            Random::new(self.strategy.seed).branch(u64::from(part.first_id()) << 32 | len as u64);
        let size = |cut: &Option<Cut>| cut.as_ref().map_or(usize::MAX, |cut| cut.members.len());
        let mut first = None;
        if place.splits == 0 {
            self.copy(part);
        }
        if !part.host().points.is_empty() {
            first = self.cut(part, &[], place, &mut random)?;
            let is_on_trial = self.problem.are_supplied && place.splits == 0;
            let has_failed = first.is_none() || is_on_trial && is_poor(size(&first), len);
            if !has_failed || len <= NOT_WORTH_A_LAYOUT || place.in_cut {
                return Ok(first);
            }
        }
        let (layout, mut own_random) = (&self.strategy.layout, random.branch(0));
        self.copy(part);
        let graph = &*part.host().graph;
        let levels = levels_for_layout(graph, layout, &mut own_random);
        let fresh = lay_out_levels(graph, &levels, layout, own_random, self.context)?;
        let old = part.replace_points(fresh.into());
        let second = self.cut(part, &levels, place, &mut random)?;
        if first.is_none() || size(&second) < size(&first) {
            return Ok(second);
        }
        part.replace_points(old);
        Ok(first)
    }

    fn is_major(&self, len: usize) -> bool {
        let Rule::Refined { major_share, .. } = self.strategy.rule else { return false };
        len >= ALWAYS_MAJOR.min((major_share * self.problem.graph.len() as f32).ceil() as usize)
    }

    fn cut(
        &self,
        part: &mut Subset<'_>,
        levels: &[CoarseLevel<Graph>],
        place: Place,
        random: &mut Random,
    ) -> Result<Option<Cut>> {
        match self.strategy.rule {
            Rule::Refined { major, minor, major_share } if !place.in_cut => {
                let is_major = self.is_major(part.len());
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
                let mut effort = Effort { coarse_stakes, ..if is_major { major } else { minor } };
                if (part.len() as f32) < major_share * self.problem.graph.len() as f32 {
                    effort.candidates = minor.candidates;
                }
                let mut domain = part.domain();
                let mut planes = self.with_scratch(part, |work| {
                    work.split.planes(&domain, &part.host().points, &effort, random)
                });
                // The coarse levels are made from a graph of the part alone.
                if planes.stakes >= coarse_stakes && !domain.is_whole() {
                    let copy = self.with_scratch(part, |work| part.copied(&mut work.places));
                    planes = planes.renumbered(&domain, &copy.domain());
                    *part = copy;
                    domain = part.domain();
                }
                let start = (&part.host().points[..], planes);
                let (separator, plane_excess) = self.with_scratch(part, |work| {
                    work.split.best_separator(&domain, start, levels, &effort, random, self.context)
                })?;
                let is_first = !levels.is_empty() || place.splits == 0;
                if is_first && let Some(hubs) = hub_separator(&domain, &separator) {
                    return Ok(Some(Cut { is_of_hubs: true, ..Cut::of(hubs.sides) }));
                }
                let is_found = separator.cost(&domain).is_finite();
                let extents = Some(separator.extents(&domain));
                let (sides, members) = (separator.sides, separator.members);
                Ok(is_found.then_some(Cut {
                    sides,
                    members,
                    extents,
                    plane_excess,
                    is_of_hubs: false,
                }))
            }
            _ => {
                self.copy(part);
                let Part { graph, points, mates, .. } = part.host();
                let sides = plane_rule(graph, points, mates, random, self.context)?;
                Ok(sides.iter().any(|&side| side != sides[0]).then(|| Cut::of(sides)))
            }
        }
    }

    /// Orders the two sides of a part, and then its separator.
    fn divide(&self, part: Subset<'_>, cut: Cut, place: Place, output: Output<'_>) -> Result<()> {
        let Cut { sides, members: mut separator, extents, .. } = cut;
        separator.sort_unstable();
        let (len, cut) = (part.len(), separator.len());
        let (below, own) = output.order.split_at_mut(len - cut);
        let components = |part: &Subset<'_>, side: Side, count: usize| {
            let in_cut = place.in_cut || side == Side::Separator;
            let place = Place { in_cut, ..place.below(side) };
            let leaf = if in_cut { 2 } else { place.leaf };
            let leaf = if place.splits >= self.strategy.max_depth { usize::MAX } else { leaf };
            if count <= place.leaf.min(leaf) && side != Side::Separator {
                return (count > 0).then(|| (Piece::Leaf(part.ids()), place)).into_iter().collect();
            }
            let pieces = self.with_scratch(part, |work| {
                work.extractor.pieces(part.host(), &sides, side, count, leaf)
            });
            let place = Place { may_fall_apart: pieces.len() > 1, ..place };
            pieces.into_iter().map(|piece| (piece.into(), place)).collect::<Buffer<_>>()
        };
        let mut cut_pieces = Buffer::new();
        if self.strategy.dissect_cuts {
            cut_pieces = components(&part, Side::Separator, cut);
        } else {
            let ids = separator.iter().map(|&vertex| part.host().ids[vertex as usize]);
            own.iter_mut().zip(ids).for_each(|(slot, id)| *slot = id);
        }
        let [left, right] = part.split(&sides, &separator, extents.unwrap_or_default());
        let stay_whole = cut > 0 && self.strategy.min_fill && !place.may_fall_apart;
        let pieces = if extents.is_some() && stay_whole {
            let sides =
                [(left, Side::Left), (right, Side::Right)].into_iter().filter(|it| it.0.len() > 0);
            sides.map(|(part, side)| (Piece::Inner(part), place.below(side))).collect()
        } else {
            let search = |part: Subset<'_>, side| components(&part, side, part.len());
            let (first, second) = (|| search(left, Side::Left), || search(right, Side::Right));
            let (mut pieces, others) =
                if len > PARALLEL_SEARCH { par::join(first, second) } else { (first(), second()) };
            pieces.extend(others);
            pieces
        };
        drop((sides, separator));
        self.order_all(pieces, Output { order: below, nodes: output.nodes })?;
        self.order_all(cut_pieces, Output { order: own, nodes: &mut Buffer::new() })?;
        output.nodes.push(place.node(cut));
        self.report(cut, place);
        Ok(())
    }

    /// Orders pieces one after another in the output, and side by side in time.
    fn order_all(&self, mut pieces: Buffer<(Piece<'_>, Place)>, output: Output<'_>) -> Result<()> {
        let Output { mut order, nodes } = output;
        if pieces.len() < 2 || order.len() < SERIAL_VERTICES || par::threads() == 1 {
            for (piece, place) in pieces {
                self.context.check()?;
                let room;
                (room, order) = order.split_at_mut(piece.len());
                self.order(piece, place, Output { order: room, nodes })?;
            }
            return Ok(());
        }
        let (later, mut later_nodes) = (pieces.split_off(pieces.len() / 2), Buffer::new());
        let (first, second) = order.split_at_mut(pieces.iter().map(|(piece, _)| piece.len()).sum());
        let (first, second) = par::join(
            || self.order_all(pieces, Output { order: first, nodes }),
            || self.order_all(later, Output { order: second, nodes: &mut later_nodes }),
        );
        nodes.append(&mut later_nodes);
        first.and(second)
    }
}

//! Nested dissection (George, SINUM 10, 1973): find a separator, order the pieces that it leaves, and
//! then the separator.
//!
//! No edge joins two pieces, so eliminating one makes no fill in another, and they are ordered side by
//! side. Each level of the tree reads every edge a bounded number of times, which makes O(m log n) in
//! all where separators are balanced. A part's random stream depends only on its first vertex and its
//! size, and so not on the thread that takes it.

use super::cut::Cut;
use super::dissector::Dissector;
use super::part::{Extractor, Part};
use super::place::Place;
use super::problem::Problem;
use super::subset::Subset;
use super::subtrees::has_hubs;
use super::tree::{Dissection, Node};
use crate::error::Result;
use crate::kernels::are_collinear;
use crate::presets::{Rivals, Strategy};
use crate::runtime::{Buffer, Context, Cow, buffer, par, phase};
use crate::separator::Side;
use crate::sparse::{NONE, places_in};

/// Pieces with fewer vertices than this in all are ordered by one task.
const SERIAL_VERTICES: usize = 600;
/// The two sides of a larger part than this are searched for components in parallel.
const PARALLEL_SEARCH: usize = 4000;
/// A part is copied out of a host that is this many times as large. Until then its vertices lie
/// close enough together for the caches.
const SPARSEST: usize = 8;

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
    let output = Slots { order: &mut order, nodes: &mut nodes };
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
    debug_assert!(!places_in(&order, len).contains(&NONE), "every vertex is placed once");
    debug_assert_eq!(nodes.iter().map(|node| node.len as usize).sum::<usize>(), len);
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

/// Room for the vertices of a subtree, and the list that its nodes are appended to.
struct Slots<'a> {
    order: &'a mut [u32],
    nodes: &'a mut Buffer<Node>,
}

impl Dissector<'_> {
    /// Orders a leaf, or splits a part and orders what comes of it.
    fn order(&self, piece: Piece<'_>, mut place: Place, output: Slots<'_>) -> Result<()> {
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
        let place = self.after(place, &cut, len);
        if cut.is_of_hubs {
            // The hubs shaped the layout, so each piece gets one of its own.
            part.replace_points(Cow::default());
        }
        self.divide(part, cut, place, output)
    }

    fn leaf(&self, ids: &[u32], place: Place, output: Slots<'_>) -> Result<()> {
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

    /// Orders the two sides of a part, and then its separator.
    fn divide(&self, part: Subset<'_>, cut: Cut, place: Place, output: Slots<'_>) -> Result<()> {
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
        self.order_all(pieces, Slots { order: below, nodes: output.nodes })?;
        self.order_all(cut_pieces, Slots { order: own, nodes: &mut Buffer::new() })?;
        output.nodes.push(place.node(cut));
        self.report(cut, place);
        Ok(())
    }

    /// Orders pieces one after another in the output, and side by side in time.
    fn order_all(&self, mut pieces: Buffer<(Piece<'_>, Place)>, output: Slots<'_>) -> Result<()> {
        let Slots { mut order, nodes } = output;
        if pieces.len() < 2 || order.len() < SERIAL_VERTICES || par::threads() == 1 {
            for (piece, place) in pieces {
                self.context.check()?;
                let room;
                (room, order) = order.split_at_mut(piece.len());
                self.order(piece, place, Slots { order: room, nodes })?;
            }
            return Ok(());
        }
        let (later, mut later_nodes) = (pieces.split_off(pieces.len() / 2), Buffer::new());
        let (first, second) = order.split_at_mut(pieces.iter().map(|(piece, _)| piece.len()).sum());
        let (first, second) = par::join(
            || self.order_all(pieces, Slots { order: first, nodes }),
            || self.order_all(later, Slots { order: second, nodes: &mut later_nodes }),
        );
        nodes.append(&mut later_nodes);
        first.and(second)
    }
}

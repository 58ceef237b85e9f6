//! The tree that lets a distant cluster of charges act as one: an octree in four dimensions.
//!
//! Nodes are stored in depth-first order, each with the size of its subtree. The next node is its
//! first child and the one after its subtree is its sibling, so a traversal needs no stack.

use crate::kernels::charges::{Charges, repel};
use crate::kernels::{Path, Point, dot};
use crate::runtime::par;

/// A cluster acts as one charge when its diagonal is under this share of its distance.
const OPENING: f32 = 1.2;
/// The most points in a leaf. Larger leaves shorten the traversal and lengthen the kernel's list.
const LEAF: usize = 12;
/// Points that share one traversal: a register of the widest path.
const TARGETS: usize = 16;
/// Bits of each coordinate in a point's cell number.
const DEPTH: u32 = 8;
/// Subtrees of more points than this are built in parallel.
const PARALLEL_POINTS: usize = 4096;

/// A box with sides along the axes.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    low: Point,
    high: Point,
}

impl Bounds {
    const EMPTY: Self = Self { low: Point::new([f32::MAX; 4]), high: Point::new([f32::MIN; 4]) };

    pub(super) fn of(points: &[Point]) -> Self {
        points
            .iter()
            .fold(Self::EMPTY, |bounds, &point| bounds.with(Self { low: point, high: point }))
    }

    fn with(self, other: Self) -> Self {
        Self { low: self.low.fast_min(other.low), high: self.high.fast_max(other.high) }
    }

    pub(super) fn sides(self) -> Point {
        self.high - self.low
    }

    pub(super) fn centre(self) -> Point {
        (self.high + self.low) * 0.5
    }

    pub(super) fn longest_side(self) -> f32 {
        self.sides().to_array().into_iter().fold(0.0, f32::max)
    }

    fn squared_distance(self, point: Point) -> f32 {
        let gap = (self.low - point).fast_max(point - self.high).fast_max(Point::ZERO);
        dot(gap, gap)
    }
}

#[derive(Clone, Copy)]
struct Node {
    centre: Point,
    charge: f32,
    /// Beyond this squared distance the node acts as one charge.
    far: f32,
    /// The nodes in this subtree; 1 for a leaf.
    size: u32,
    first_point: u32,
}

pub(super) struct ChargeTree {
    /// The cell of each point, above its vertex, in rising order.
    keys: Vec<u64>,
    points: Vec<Point>,
    charges: Vec<f32>,
    nodes: Vec<Node>,
}

impl ChargeTree {
    /// The tree of at least one point, with positive charges.
    pub(super) fn new(points: &[Point], charges: &[f32]) -> Self {
        let bounds = Bounds::of(points);
        let scale = ((1 << DEPTH) - 1) as f32 / bounds.longest_side().max(f32::EPSILON);
        let cell = |vertex: usize| interleave((points[vertex] - bounds.low) * scale);
        let mut keys = par::tabulate(points.len(), |vertex| cell(vertex) << 32 | vertex as u64);
        par::sort_unstable(&mut keys);
        let points = par::tabulate(keys.len(), |at| points[keys[at] as u32 as usize]);
        let charges = par::tabulate(keys.len(), |at| charges[keys[at] as u32 as usize]);
        let (tree, mut nodes) = (Self { keys, points, charges, nodes: Vec::new() }, Vec::new());
        tree.build(0, tree.keys.len(), &mut nodes);
        Self { nodes, ..tree }
    }

    /// Appends the subtree of points `start..end`, and returns their box.
    fn build(&self, start: usize, end: usize, nodes: &mut Vec<Node>) -> Bounds {
        let root = nodes.len();
        nodes.push(Node {
            centre: Point::ZERO,
            charge: 0.0,
            far: 0.0,
            size: 1,
            first_point: start as u32,
        });
        let (mut moment, mut charge, mut bounds) = (Point::ZERO, 0.0, Bounds::EMPTY);
        if end - start <= LEAF {
            bounds = Bounds::of(&self.points[start..end]);
            for at in start..end {
                moment += self.points[at] * self.charges[at];
                charge += self.charges[at];
            }
        } else {
            if end - start > PARALLEL_POINTS {
                let subtrees = par::map(self.children(start, end).collect(), |(start, end)| {
                    let mut nodes = Vec::new();
                    (self.build(start, end, &mut nodes), nodes)
                });
                for (inner, subtree) in subtrees {
                    bounds = bounds.with(inner);
                    nodes.extend(subtree);
                }
            } else {
                for (start, end) in self.children(start, end) {
                    bounds = bounds.with(self.build(start, end, nodes));
                }
            }
            let mut child = root + 1;
            while let Some(node) = nodes.get(child) {
                moment += node.centre * node.charge;
                charge += node.charge;
                child += node.size as usize;
            }
        }
        let far = dot(bounds.sides(), bounds.sides()) / (OPENING * OPENING);
        let size = (nodes.len() - root) as u32;
        nodes[root] =
            Node { centre: moment / charge, charge, far, size, first_point: start as u32 };
        bounds
    }

    /// Splits points among the 16 cells of the first depth at which they differ. Points that share
    /// the finest cell are halved as they lie.
    fn children(&self, mut start: usize, end: usize) -> impl Iterator<Item = (usize, usize)> {
        let differing = (self.keys[start] ^ self.keys[end - 1]) >> 32;
        let half = (end - start).div_ceil(2);
        std::iter::from_fn(move || {
            let keys = self.keys.get(start..end).filter(|keys| !keys.is_empty())?;
            let len = differing.checked_ilog2().map_or(half.min(keys.len()), |bit| {
                let shift = 32 + bit / 4 * 4;
                keys.partition_point(|key| key >> shift == keys[0] >> shift)
            });
            start += len;
            Some((start - len, start))
        })
    }

    /// Sets each vertex's field to what [`repel`] would give from all points, approximately.
    pub(super) fn fields(&self, softening: f32, fields: &mut [Point]) {
        let mut sorted = vec![Point::ZERO; self.points.len()];
        par::map_chunks(&mut sorted, 32 * TARGETS, |start, fields| {
            let (mut points, mut charges) = (Vec::new(), Vec::new());
            for (targets, fields) in
                self.points[start..].chunks(TARGETS).zip(fields.chunks_mut(TARGETS))
            {
                self.list_sources(Bounds::of(targets), &mut points, &mut charges);
                repel(
                    Path::chosen(),
                    Charges { points: &points, charges: &charges, softening },
                    targets,
                    fields,
                );
            }
        });
        for (&key, field) in self.keys.iter().zip(sorted) {
            fields[key as u32 as usize] = field;
        }
    }

    /// Lists the far clusters and the near points that act on everything in `targets`.
    fn list_sources(&self, targets: Bounds, points: &mut Vec<Point>, charges: &mut Vec<f32>) {
        points.clear();
        charges.clear();
        let mut at = 0;
        while let Some(node) = self.nodes.get(at) {
            // A node of coincident points has no extent, and is exact at any distance.
            if targets.squared_distance(node.centre) >= node.far {
                points.push(node.centre);
                charges.push(node.charge);
                at += node.size as usize;
                continue;
            }
            at += 1;
            if node.size == 1 {
                let end =
                    self.nodes.get(at).map_or(self.points.len(), |next| next.first_point as usize);
                points.extend_from_slice(&self.points[node.first_point as usize..end]);
                charges.extend_from_slice(&self.charges[node.first_point as usize..end]);
            }
        }
    }
}

/// The cell of a point with coordinates in `0..2^DEPTH`: their bits, taken in turns.
fn interleave(point: Point) -> u64 {
    let spread = |x: f32| {
        let bits = u64::from(x as u8);
        let bits = (bits | bits << 12) & 0x000F_000F;
        let bits = (bits | bits << 6) & 0x0303_0303;
        (bits | bits << 3) & 0x1111_1111
    };
    point.to_array().into_iter().fold(0, |cell, x| cell << 1 | spread(x))
}

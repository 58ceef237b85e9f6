//! The tree that lets a distant cluster of charges act as one: an octree in four dimensions.
//!
//! Nodes are stored in depth-first order, each with the size of its subtree. The next node is its
//! first child and the one after its subtree is its sibling, so a traversal needs no stack.
//!
//! This is Barnes and Hut's method (Nature 324, 1986). It gives the fields at n points in O(n log n).

use std::ops::Range;

use crate::kernels::charges::{Charges, repel};
use crate::kernels::{Path, Point, dot};
use crate::runtime::{Buffer, buffer, par};

/// A cluster acts as one charge when its diagonal is under this many times its distance from the
/// nearest point of a group's box. More is faster and rougher; steps of descent matter more to a cut.
const OPENING: f32 = 1.5;
/// The most points in a leaf. Larger leaves shorten the traversal and lengthen the kernel's list.
const LEAF: usize = 12;
/// The most points that share a traversal. More save traversals, and are near to more clusters.
const TARGETS: usize = 64;
/// Traversals in one task.
const GROUPS_PER_TASK: usize = 8;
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
    const EMPTY: Self =
        Self { low: Point::from_array([f32::MAX; 4]), high: Point::from_array([f32::MIN; 4]) };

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
struct Cell {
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
    keys: Buffer<u64>,
    /// In the order of the keys, with a leaf's worth of padding; the charges likewise.
    points: Buffer<Point>,
    charges: Buffer<f32>,
    nodes: Buffer<Cell>,
}

impl ChargeTree {
    /// The tree of at least one point, with positive charges.
    pub(super) fn new(points: &[Point], charges: &[f32]) -> Self {
        let bounds = Bounds::of(points);
        let scale = ((1 << DEPTH) - 1) as f32 / bounds.longest_side().max(f32::EPSILON);
        let cell = |vertex: usize| interleave((points[vertex] - bounds.low) * scale);
        let mut keys = par::tabulate(points.len(), |vertex| cell(vertex) << 32 | vertex as u64);
        par::sort_unstable(&mut keys);
        let vertex = |at: usize| keys[at.min(keys.len() - 1)] as u32 as usize;
        let points = par::tabulate(keys.len() + LEAF, |at| points[vertex(at)]);
        let charges = par::tabulate(keys.len() + LEAF, |at| charges[vertex(at)]);
        let (tree, mut nodes) =
            (Self { keys, points, charges, nodes: Buffer::new() }, Buffer::new());
        tree.build(0, tree.keys.len(), &mut nodes);
        Self { nodes, ..tree }
    }

    /// Appends the subtree of points `start..end`, and returns their box.
    fn build(&self, start: usize, end: usize, nodes: &mut Buffer<Cell>) -> Bounds {
        let root = nodes.len();
        nodes.push(Cell {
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
                    let mut nodes = Buffer::new();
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
            Cell { centre: moment / charge, charge, far, size, first_point: start as u32 };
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
        let mut sorted = buffer![Point::ZERO; self.keys.len()];
        let groups = self.groups();
        let tasks = groups.chunks(GROUPS_PER_TASK);
        let outputs =
            par::pieces(&mut sorted, tasks.clone().map(|task| task.iter().map(Range::len).sum()));
        par::map(tasks.zip(outputs).collect(), |(groups, fields)| {
            let mut sources = Sources::default();
            for group in groups {
                let targets = &self.points[group.clone()];
                let len = self.list_sources(Bounds::of(targets), softening, &mut sources);
                let (points, charges) = (&sources.points[..len], &sources.charges[..len]);
                let fields = &mut fields[group.start - groups[0].start..][..group.len()];
                repel(Path::chosen(), Charges { points, charges, softening }, targets, fields);
            }
        });
        for (&key, field) in self.keys.iter().zip(sorted) {
            fields[key as u32 as usize] = field;
        }
    }

    /// The first point of a node, or the end of the points after the last node.
    fn first_point(&self, node: usize) -> usize {
        self.nodes.get(node).map_or(self.keys.len(), |node| node.first_point as usize)
    }

    /// Runs of points that share a traversal. Each is made of siblings, so its box is small.
    fn groups(&self) -> Buffer<Range<usize>> {
        let (mut groups, mut at, mut is_open) = (Buffer::<Range<usize>>::new(), 0, false);
        // Where the subtrees that hold the present node end.
        let mut ends = Buffer::new();
        while let Some(node) = self.nodes.get(at) {
            while ends.pop_if(|end| *end == at).is_some() {
                is_open = false;
            }
            let next = at + node.size as usize;
            let points = self.first_point(at)..self.first_point(next);
            if points.len() > TARGETS {
                ends.push(next);
                (at, is_open) = (at + 1, false);
                continue;
            }
            match groups.last_mut() {
                Some(last) if is_open && points.end - last.start <= TARGETS => {
                    last.end = points.end
                }
                _ => groups.push(points),
            }
            (at, is_open) = (next, true);
        }
        groups
    }

    /// Lists the far clusters and the near points that act on everything in `targets`, and returns
    /// how many there are.
    fn list_sources(&self, targets: Bounds, softening: f32, sources: &mut Sources) -> usize {
        let (mut at, mut len) = (0, 0);
        while let Some(node) = self.nodes.get(at) {
            if len + LEAF > sources.points.len() {
                sources.points.resize(2 * (len + LEAF), Point::ZERO);
                sources.charges.resize(2 * (len + LEAF), 0.0);
            }
            // Softening blurs a charge as distance does.
            if targets.squared_distance(node.centre) + softening >= node.far {
                (sources.points[len], sources.charges[len]) = (node.centre, node.charge);
                len += 1;
                at += node.size as usize;
                continue;
            }
            at += 1;
            if node.size == 1 {
                // A copy of fixed size has no branches; what follows overwrites the excess.
                let first = node.first_point as usize;
                sources.points[len..len + LEAF].copy_from_slice(&self.points[first..first + LEAF]);
                sources.charges[len..len + LEAF]
                    .copy_from_slice(&self.charges[first..first + LEAF]);
                len += self.first_point(at) - first;
            }
        }
        len
    }
}

/// Room for the charges that act on one group.
#[derive(Default)]
struct Sources {
    points: Buffer<Point>,
    charges: Buffer<f32>,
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;

    /// The root-mean-square error of the tree's fields, over the size of the exact ones.
    fn error(points: &[Point], softening: f32) -> f32 {
        let charges: Vec<f32> = (0..points.len()).map(|at| 1.0 + (at % 3) as f32).collect();
        let (mut found, mut exact) = (points.to_vec(), points.to_vec());
        ChargeTree::new(points, &charges).fields(softening, &mut found);
        repel(Path::chosen(), Charges { points, charges: &charges, softening }, points, &mut exact);
        let misses: f32 = found.iter().zip(&exact).map(|(&a, &b)| dot(a - b, a - b)).sum();
        let size: f32 = exact.iter().map(|&field| dot(field, field)).sum();
        (misses / size.max(f32::MIN_POSITIVE)).sqrt()
    }

    fn cloud(len: usize, sides: [f32; 4]) -> Vec<Point> {
        let mut random = Random::new(len as u64);
        (0..len).map(|_| Point::from(random.in_cube()) * Point::from(sides)).collect()
    }

    #[test]
    fn fields_are_near_those_of_all_pairs() {
        // Even clouds are the hard case: most of each field cancels, and the error does not.
        let shapes = [[5.0; 4], [9.0, 9.0, 9.0, 0.0], [40.0, 40.0, 0.0, 0.0], [2e3, 0.0, 0.0, 0.0]];
        for sides in shapes {
            let error = error(&cloud(2 * PARALLEL_POINTS, sides), 0.5);
            assert!(error < 0.25, "{sides:?}: {error}");
        }
    }

    #[test]
    fn one_leaf_is_exact() {
        for len in 1..=LEAF {
            assert!(error(&cloud(len, [1.0; 4]), 1e-4) < 1e-5, "{len} points");
        }
    }

    #[test]
    fn heaps_of_coincident_points_act_exactly() {
        let heaps: Vec<Point> = (0..3000).map(|at| Point::splat((at % 2) as f32)).collect();
        assert!(error(&heaps, 0.01) < 1e-3);
        let mut fields = [Point::ONE; 500];
        ChargeTree::new(&[Point::ZERO; 500], &[1.0; 500]).fields(0.5, &mut fields);
        assert_eq!(fields, [Point::ZERO; 500]);
    }

    #[test]
    fn every_group_feels_every_charge_once() {
        let points = cloud(5000, [30.0, 20.0, 3.0, 0.1]);
        let (tree, mut sources) = (ChargeTree::new(&points, &[1.0; 5000]), Sources::default());
        let mut next = 0;
        for group in tree.groups() {
            assert!(group.start == next && (1..=TARGETS).contains(&group.len()));
            next = group.end;
            let len = tree.list_sources(Bounds::of(&tree.points[group]), 0.5, &mut sources);
            assert_eq!(sources.charges[..len].iter().sum::<f32>(), 5000.0);
            assert!(len < 500, "{len} sources");
        }
        assert_eq!(next, 5000);
    }
}

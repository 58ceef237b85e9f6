//! The vertices within reach of a separator, as a graph of their own.
//!
//! One or two threads copy each vertex's edges as the search passes it. More first search level by
//! level, sifting each level's neighbours in parallel, and then copy. The band is the same.
//!
//! Refining in a band is due to Chevalier and Pellegrini (Euro-Par 2006). It takes time linear in the
//! band's edges, however large the domain is.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::domain::{Domain, Separator, Side};
use crate::kernels::prefetch;
use crate::runtime::{Buffer, par, phase, poll_at};
use crate::sparse::{Graph, Lists, gather};

/// The most that the band takes of a side's weight. The rest holds the cut in balance.
const DEEPEST: f32 = 0.4;
/// The vertices whose neighbours one task reads, and the least band that is worth several.
const TASK: usize = 256;
const PARALLEL_WEIGHT: f32 = 8192.0;

/// Numbered breadth first from the separator.
#[derive(Default, PartialEq)]
pub(super) struct Band {
    /// Each one's number in the domain.
    pub(super) vertices: Buffer<u32>,
    pub(super) adjacency: Lists,
    pub(super) weights: Buffer<u32>,
    /// The steps from the separator, negative on the left.
    pub(super) depths: Buffer<i32>,
    /// For the left and the right, the vertices that touch what the band leaves of that side.
    pub(super) rims: [Buffer<u32>; 2],
}

impl Band {
    /// Grows from `members`, which are all of the separator or one patch of it, over the vertices
    /// that are within the patch. It takes up to `width` times their weight on each side.
    ///
    /// `places` gets each vertex's place in its band. It may hold anything at first, and patches may
    /// share it, because a place counts only if this band has that vertex there.
    pub(super) fn grow(
        &mut self,
        domain: &Domain<'_>,
        separator: &Separator,
        (members, width): (&[u32], f32),
        places: &[AtomicU32],
        is_within: impl Fn(u32) -> bool + Sync,
    ) {
        let _phase = phase("bands");
        let Self { vertices, adjacency, weights, depths, rims } = self;
        let graph = domain.graph;
        let weight: u64 = members.iter().map(|&it| u64::from(graph.weights[it as usize])).sum();
        let (wanted, share) = (width * weight as f32, weight as f32 / separator.weight() as f32);
        let [left, right, _] =
            separator.masses.map(|mass| wanted.min(DEEPEST * share * mass.weight as f32) as u32);
        let mut room = [left, right, 0, 0];
        vertices.assign(members);
        members.iter().zip(0..).for_each(|(&it, place)| places[it as usize].store(place, Relaxed));
        depths.clear();
        depths.resize(vertices.len(), 0);
        weights.clear();
        adjacency.items.clear();
        adjacency.offsets.truncate(1);
        rims.iter_mut().for_each(Buffer::clear);
        if par::threads() > 2 && weight as f32 + 2.0 * wanted > PARALLEL_WEIGHT {
            self.search_levels(graph, &separator.sides, room, places, is_within);
            return self.copy_edges(graph, &separator.sides, places);
        }
        while let Some(&vertex) = vertices.get(weights.len()) {
            let (at, mut touches) = (weights.len(), [false; 4]);
            poll_at(at);
            look_ahead(graph, &vertices[at..]);
            for &neighbour in graph.neighbours(vertex as usize) {
                let mut place = places[neighbour as usize].load(Relaxed);
                if vertices.get(place as usize) != Some(&neighbour) {
                    let (side, weight) =
                        (separator.sides[neighbour as usize], graph.weights[neighbour as usize]);
                    let left = room[side as usize].checked_sub(weight);
                    let Some(left) = left.filter(|_| is_within(neighbour)) else {
                        touches[side as usize] = true;
                        continue;
                    };
                    (room[side as usize], place) = (left, vertices.len() as u32);
                    places[neighbour as usize].store(place, Relaxed);
                    vertices.push(neighbour);
                    depths.push(depths[at] + direction(side));
                }
                adjacency.items.push(place);
            }
            adjacency.end_list();
            weights.push(graph.weights[vertex as usize]);
            rims.iter_mut().zip(touches).filter(|it| it.1).for_each(|(rim, _)| rim.push(at as u32));
        }
    }

    #[inline(always)]
    fn place(&self, places: &[AtomicU32], vertex: u32) -> Option<u32> {
        let place = places[vertex as usize].load(Relaxed);
        (self.vertices.get(place as usize) == Some(&vertex)).then_some(place)
    }

    /// Adds vertices and their depths for as long as their side has `room` for their weight.
    fn search_levels(
        &mut self,
        graph: &Graph,
        sides: &[Side],
        mut room: [u32; 4],
        places: &[AtomicU32],
        is_within: impl Fn(u32) -> bool + Sync,
    ) {
        let mut head = 0;
        while head < self.vertices.len() && room[..2] != [0, 0] {
            let found = par::map_ranges(self.vertices.len() - head, TASK, |range| {
                let mut found = Buffer::with_capacity(4 * range.len());
                for at in head + range.start..head + range.end {
                    look_ahead(graph, &self.vertices[at..]);
                    for &neighbour in graph.neighbours(self.vertices[at] as usize) {
                        if self.place(places, neighbour).is_none() && is_within(neighbour) {
                            let side = sides[neighbour as usize];
                            let weight = graph.weights[neighbour as usize];
                            found.push((neighbour, weight, side, self.depths[at]));
                        }
                    }
                }
                found
            });
            head = self.vertices.len();
            for &(vertex, weight, side, depth) in found.iter().flatten() {
                if weight <= room[side as usize] && self.place(places, vertex).is_none() {
                    room[side as usize] -= weight;
                    places[vertex as usize].store(self.vertices.len() as u32, Relaxed);
                    self.vertices.push(vertex);
                    self.depths.push(depth + direction(side));
                }
            }
        }
    }

    /// Sets the edges, weights and rims of the vertices that have been found.
    fn copy_edges(&mut self, graph: &Graph, sides: &[Side], places: &[AtomicU32]) {
        let parts = par::map_ranges(self.vertices.len(), 4 * TASK, |range| {
            let edges = range.len() * graph.adjacency.items.len().div_ceil(graph.len());
            let mut lists = Lists::with_capacity(range.len(), edges);
            let mut rims: [Buffer<u32>; 2] = Default::default();
            for at in range {
                look_ahead(graph, &self.vertices[at..]);
                let mut touches = [false; 4];
                for &neighbour in graph.neighbours(self.vertices[at] as usize) {
                    match self.place(places, neighbour) {
                        Some(place) => lists.items.push(place),
                        None => touches[sides[neighbour as usize] as usize] = true,
                    }
                }
                lists.end_list();
                rims.iter_mut().zip(touches).filter(|it| it.1).for_each(|it| it.0.push(at as u32));
            }
            (lists, rims)
        });
        let (lists, rims): (Buffer<_>, Buffer<_>) = parts.into_iter().unzip();
        self.adjacency = Lists::concat(lists);
        self.weights = gather(&graph.weights, &self.vertices);
        for more in rims {
            self.rims.iter_mut().zip(more).for_each(|(rim, more)| rim.extend_from_slice(&more));
        }
    }

    pub(super) fn len(&self) -> usize {
        self.weights.len()
    }
}

/// Asks for the edges of vertices that are soon to be read.
#[inline(always)]
fn look_ahead(graph: &Graph, vertices: &[u32]) {
    if let Some(&[.., near, _, _, _, _, _, _, _, far]) = vertices.get(..16) {
        prefetch(&graph.adjacency.offsets, far as usize);
        prefetch(&graph.adjacency.items, graph.adjacency.offsets[near as usize]);
    }
}

/// The sign of the depths on the left or the right.
pub(super) fn direction(side: Side) -> i32 {
    if side == Side::Left { -1 } else { 1 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::buffer;
    use crate::sparse::samples;

    #[test]
    fn threads_grow_the_same_band() {
        let (mut graph, outside) = (samples::grid(900, 60), vec![0; 900 * 60]);
        graph.weights = (0..900 * 60).map(|vertex| 1 + vertex % 7 / 3).collect();
        let domain = Domain::new(&graph, &outside);
        let side = |row: usize| [Side::Left, Side::Separator, Side::Right][row.clamp(19, 21) - 19];
        let separator = Separator::new(&domain, (0..900 * 60).map(|v| side(v / 900)).collect());
        let band = par::same_on_any_threads(|| {
            let (mut band, mut places) = (Band::default(), buffer![0; graph.len()]);
            let (start, places) = ((&separator.members[..], 9.5), par::shared(&mut places));
            band.grow(&domain, &separator, start, places, |vertex| vertex % 900 != 7);
            band
        });
        assert!(band.depths.contains(&-8) && band.depths.contains(&9) && band.len() < 21 * 900);
    }
}

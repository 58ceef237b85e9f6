//! A part that still lies in the arrays of an earlier one, its host.
//!
//! To copy each side of every separator would cost as much as to find the separator. So a side is
//! only a list of vertices, until it has become a small share of its host. A copy keeps the order of
//! the vertices and of their neighbours, so the ordering does not depend on where copies are made.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::part::Part;
use crate::kernels::Point;
use crate::runtime::{Buffer, Cow, par, phase};
use crate::separator::{Domain, Extent, Side, VertexMass};
use crate::sparse::{Graph, Lists, gather};

/// Vertices whose edges one task copies.
const TASK: usize = 4096;

struct Host<'a> {
    part: Part<'a>,
    /// Only the subset that holds a vertex uses its mass, so those of the halo may be left in any state.
    masses: Buffer<VertexMass>,
}

pub(super) struct Subset<'a> {
    host: Arc<Host<'a>>,
    /// Rising. Their other neighbours in the host are all in earlier separators.
    vertices: Buffer<u32>,
    extent: Extent,
}

impl<'a> Subset<'a> {
    pub(super) fn all_of(part: Part<'a>) -> Self {
        let extent = Extent::of(&part.graph, &part.outside);
        Self::with_extent(part, extent)
    }

    fn with_extent(part: Part<'a>, extent: Extent) -> Self {
        let (len, masses) = (part.ids.len(), VertexMass::of_all(&part.graph, &part.outside));
        Self { host: Arc::new(Host { part, masses }), vertices: par::identity(len), extent }
    }

    pub(super) fn len(&self) -> usize {
        self.vertices.len()
    }

    pub(super) fn host(&self) -> &Part<'a> {
        &self.host.part
    }

    /// Gives other points to a subset that is all of its host, and returns the old ones.
    pub(super) fn replace_points(&mut self, points: Cow<'a, [Point]>) -> Cow<'a, [Point]> {
        let host = Arc::get_mut(&mut self.host).expect("no other subset has the host");
        std::mem::replace(&mut host.part.points, points)
    }

    pub(super) fn first_id(&self) -> u32 {
        self.host().ids[self.vertices[0] as usize]
    }

    /// The numbers of the vertices in the whole graph.
    pub(super) fn ids(&self) -> Buffer<u32> {
        gather(&self.host().ids, &self.vertices)
    }

    pub(super) fn domain(&self) -> Domain<'_> {
        let Host { part, masses } = &*self.host;
        Domain::within(&part.graph, masses, &self.vertices, self.extent)
    }

    /// The two sides of a separator, in the same host.
    pub(super) fn split(
        self,
        sides: &[Side],
        separator: &[u32],
        extents: [Extent; 2],
    ) -> [Self; 2] {
        let _phase = phase("sides");
        let Host { part, masses } = &*self.host;
        let mut edges = [0; 4];
        for &vertex in separator {
            for &neighbour in part.graph.neighbours(vertex as usize) {
                edges[sides[neighbour as usize] as usize] += 1;
                let outside = &masses[neighbour as usize].outside;
                outside.store(outside.load(Relaxed).wrapping_add(1), Relaxed);
            }
        }
        let chunk = if par::threads() == 1 { self.len() } else { par::ITEMS_PER_TASK };
        let tasks = par::map_ranges(self.len(), chunk, |range| {
            sorted_by_side(&self.vertices[range], sides)
        });
        debug_assert!(separator.iter().all(|&vertex| sides[vertex as usize] == Side::Separator));
        let (left, right): (Buffer<_>, Buffer<_>) = tasks.into_iter().unzip();
        [(left, 0), (right, 1)].map(|(parts, side)| Self {
            host: self.host.clone(),
            vertices: par::concat(parts),
            extent: extents[side].beside(edges[side]),
        })
    }

    /// The same vertices in a host of their own. `places` is scratch space, and zero between calls.
    pub(super) fn copied(&self, places: &mut Buffer<u32>) -> Self {
        let _phase = phase("copies");
        let (Host { part, masses }, vertices) = (&*self.host, &self.vertices[..]);
        if places.len() < part.ids.len() {
            *places = Buffer::zeroed(part.ids.len());
        }
        par::scatter(vertices, places, |place| place as u32 + 1);
        let outside = par::convert(vertices, |it| masses[it as usize].outside.load(Relaxed));
        let degree = |at: usize| {
            let vertex = vertices[at] as usize;
            part.graph.degree(vertex) - (outside[at] - part.outside[vertex]) as usize
        };
        let offsets = par::prefix_sums(self.len(), degree);
        let lengths = par::ranges(self.len(), TASK).map(|it| offsets[it.end] - offsets[it.start]);
        let items = par::assemble(lengths, |task, room| {
            let vertices = &vertices[task * TASK..];
            copy_edges(&part.graph, &vertices[..TASK.min(vertices.len())], places, room);
        });
        par::scatter(vertices, places, |_| 0);
        let (adjacency, weights) =
            (Lists { offsets, items }, gather(&part.graph.weights, vertices));
        let copy = Part {
            ids: self.ids(),
            graph: Cow::Owned(Graph { adjacency, weights, costs: Buffer::new() }),
            outside,
            points: gather(&part.points, vertices).into(),
            mates: Cow::default(),
        };
        Self::with_extent(copy, self.extent)
    }
}

/// Those on the left, and those on the right.
fn sorted_by_side(vertices: &[u32], sides: &[Side]) -> (Buffer<u32>, Buffer<u32>) {
    const BLOCK: usize = 128;
    let mut lists = [(); 2].map(|()| Buffer::with_capacity(vertices.len()));
    let (mut left, mut right) = ([0; BLOCK], [0; BLOCK]);
    for vertices in vertices.chunks(BLOCK) {
        let (mut on_left, mut on_right) = (0, 0);
        for &vertex in vertices {
            (left[on_left % BLOCK], right[on_right % BLOCK]) = (vertex, vertex);
            on_left += usize::from(sides[vertex as usize] == Side::Left);
            on_right += usize::from(sides[vertex as usize] == Side::Right);
        }
        lists[0].extend_from_slice(&left[..on_left]);
        lists[1].extend_from_slice(&right[..on_right]);
    }
    lists.into()
}

/// Fills `room` with the places, less one, of those neighbours of the vertices that have a place.
fn copy_edges(graph: &Graph, vertices: &[u32], places: &[u32], room: &mut [u32]) {
    let (Lists { offsets, items }, mut len) = (&graph.adjacency, 0);
    for run in vertices.chunk_by(|&vertex, &next| vertex + 1 == next) {
        let first = run[0] as usize;
        for &neighbour in &items[offsets[first]..offsets[first + run.len()]] {
            let Some(slot) = room.get_mut(len) else { return };
            let place = places[neighbour as usize];
            *slot = place.wrapping_sub(1);
            len += usize::from(place != 0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::Preset;
    use crate::presets::{Rule, strategy_of};
    use crate::runtime::{Context, Random};
    use crate::separator::{SplitWorkspace, refined_separator};
    use crate::sparse::samples;

    #[test]
    fn a_side_is_cut_alike_in_place_and_in_a_copy() {
        let Rule::Refined { major, .. } = strategy_of(Preset::Default).rule else { unreachable!() };
        let (mut graph, mut random) = (samples::grid(70, 50), Random::new(5));
        graph.weights = (0..3500).map(|vertex| 1 + vertex % 3).collect();
        let place = |v: usize| Point::from([(v % 70) as f32, (v / 70) as f32, 0.0, 0.0]);
        let points: Buffer<_> =
            (0..3500).map(|v| place(v) + Point::from(random.in_cube())).collect();
        let mut part = Subset::all_of(Part {
            ids: par::identity(3500),
            graph: Cow::Owned(graph),
            outside: Buffer::zeroed(3500),
            points: points.into(),
            mates: Cow::default(),
        });
        let mut work = SplitWorkspace::default();
        let mut cut = |part: &Subset<'_>| {
            let (random, context) = (&mut Random::new(1), &Context::new(None));
            refined_separator(
                &part.domain(),
                &part.host().points,
                &major,
                random,
                &mut work,
                context,
            )
            .unwrap()
        };
        for side in [0, 1, 1, 0] {
            let (copy, found) = (part.copied(&mut Buffer::new()), cut(&part));
            assert_eq!(gather(&found.sides, &part.vertices), cut(&copy).sides);
            let extents = found.extents(&part.domain());
            part = part.split(&found.sides, &found.members, extents).into_iter().nth(side).unwrap();
        }
        assert!(part.len() > 50 && part.host().ids.len() == 3500);
    }
}

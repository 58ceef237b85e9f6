//! The vertices within reach of a separator, as a graph of their own.

use super::domain::{Domain, Separator, Side};
use crate::kernels::prefetch;
use crate::runtime::{Buffer, buffer, phase, poll_at};
use crate::sparse::{Lists, NONE};

/// The most that the band takes of a side's weight. The rest holds the cut in balance.
const DEEPEST: f32 = 0.4;

/// Numbered breadth first from the separator.
#[derive(Default)]
pub(super) struct Band {
    /// Each one's number in the domain.
    pub(super) vertices: Buffer<u32>,
    pub(super) adjacency: Lists,
    pub(super) weights: Buffer<u32>,
    /// The steps from the separator, negative on the left.
    pub(super) depths: Buffer<i32>,
    /// For the left and the right, the vertices that touch what the band leaves of that side.
    pub(super) rims: [Buffer<u32>; 2],
    /// Each vertex's place in the band; [`NONE`] everywhere between calls.
    places: Buffer<u32>,
}

impl Band {
    /// Takes up to `width` times the separator's weight on each side.
    pub(super) fn grow(&mut self, domain: &Domain<'_>, separator: &Separator, width: f32) {
        let _phase = phase("bands");
        let Self { vertices, adjacency, weights, depths, rims, places } = self;
        let graph = domain.graph;
        if places.len() < graph.len() {
            *places = buffer![NONE; graph.len()];
        }
        let wanted = width * separator.weight() as f32;
        let mut room = separator.masses.map(|mass| wanted.min(DEEPEST * mass.weight as f32) as u32);
        vertices.clone_from(&separator.members);
        vertices.iter().zip(0..).for_each(|(&vertex, place)| places[vertex as usize] = place);
        depths.clear();
        depths.resize(vertices.len(), 0);
        weights.clear();
        adjacency.items.clear();
        adjacency.offsets.truncate(1);
        rims.iter_mut().for_each(Buffer::clear);
        while let Some(&vertex) = vertices.get(weights.len()) {
            let (at, mut touches) = (weights.len(), [false; 3]);
            poll_at(at);
            if let Some(&[.., near, _, _, _, _, _, _, _, far]) = vertices.get(at..at + 16) {
                prefetch(&graph.adjacency.offsets, far as usize);
                prefetch(&graph.adjacency.items, graph.adjacency.offsets[near as usize]);
            }
            for &neighbour in graph.neighbours(vertex as usize) {
                let place = &mut places[neighbour as usize];
                if *place == NONE {
                    let (side, weight) =
                        (separator.sides[neighbour as usize], graph.weights[neighbour as usize]);
                    let Some(left) = room[side as usize].checked_sub(weight) else {
                        touches[side as usize] = true;
                        continue;
                    };
                    (room[side as usize], *place) = (left, vertices.len() as u32);
                    vertices.push(neighbour);
                    depths.push(depths[at] + direction(side));
                }
                adjacency.items.push(*place);
            }
            adjacency.end_list();
            weights.push(graph.weights[vertex as usize]);
            rims.iter_mut().zip(touches).filter(|it| it.1).for_each(|(rim, _)| rim.push(at as u32));
        }
        vertices.iter().for_each(|&vertex| places[vertex as usize] = NONE);
    }

    pub(super) fn len(&self) -> usize {
        self.weights.len()
    }
}

/// The sign of the depths on the left or the right.
pub(super) fn direction(side: Side) -> i32 {
    if side == Side::Left { -1 } else { 1 }
}

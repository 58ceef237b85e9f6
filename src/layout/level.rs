//! What the layout needs of a graph or a hypergraph.

use crate::coarsen;
use crate::kernels::{Path, Point, springs};
use crate::runtime::{Buffer, Random, par};
use crate::sparse::{Components, Graph, Lists};

/// One level of the multilevel layout. The springs' part of the energy's gradient at vertex `v` is
/// `stiffness[v] * (points[v] - anchors[v])`.
pub(crate) trait Level: Sized + Send + Sync {
    /// The charge of each vertex.
    fn weights(&self) -> &[u32];

    fn stiffness(&self) -> Buffer<f32>;

    fn anchors(&self, points: &[Point], anchors: &mut [Point]);

    /// A smaller level, and the vertex of it that each vertex here becomes.
    fn coarsen(&self, random: &mut Random) -> (Self, Buffer<u32>);

    /// Like [`Self::coarsen`], but shrinks the level further where that is possible.
    fn clump(&self, random: &mut Random) -> (Self, Buffer<u32>) {
        self.coarsen(random)
    }

    fn components(&self) -> Components;

    /// One component. `local` holds every vertex's place among the members of its own.
    fn component(&self, members: &[u32], local: &[u32]) -> Self;
}

/// Longer lists are summed in double precision. In single, the error of a hub's anchor can outweigh
/// all of its springs; descent then finds no length to soften by, and its forces cost far more.
const LONGEST_SINGLE_SUM: usize = 1 << 16;

/// Sets `means[i]` to the mean of the points that list `i` names, in parallel. `costs` is empty,
/// or holds a weight for each item.
pub(crate) fn means(lists: &Lists, costs: &[f32], points: &[Point], means: &mut [Point]) {
    par::map_chunks(means, par::ROWS_PER_TASK, |start, means| {
        springs::means(Path::chosen(), &lists.offsets[start..], &lists.items, costs, points, means);
        for (mean, list) in means.iter_mut().zip(start..) {
            if lists.span(list).len() > LONGEST_SINGLE_SUM {
                *mean = precise_mean(
                    &lists[list],
                    costs.get(lists.span(list)).unwrap_or_default(),
                    points,
                );
            }
        }
    });
}

fn precise_mean(items: &[u32], costs: &[f32], points: &[Point]) -> Point {
    let (mut sums, mut total) = ([0.0; 4], f64::MIN_POSITIVE);
    for (at, &item) in items.iter().enumerate() {
        let (point, cost) =
            (points[item as usize].to_array(), costs.get(at).map_or(1.0, |&cost| f64::from(cost)));
        sums.iter_mut().zip(point).for_each(|(sum, x)| *sum += cost * f64::from(x));
        total += cost;
    }
    Point::from_array(sums.map(|sum| (sum / total) as f32))
}

/// An edge is a net of two pins whose centre is its midpoint, so it pulls half as hard as a spring
/// to the other end would.
impl Level for Graph {
    fn weights(&self) -> &[u32] {
        &self.weights
    }

    fn stiffness(&self) -> Buffer<f32> {
        par::tabulate(self.len(), |vertex| match self.costs.get(self.adjacency.span(vertex)) {
            Some(costs) if !costs.is_empty() => costs.iter().sum::<f32>() / 2.0,
            _ => self.degree(vertex) as f32 / 2.0,
        })
    }

    fn anchors(&self, points: &[Point], anchors: &mut [Point]) {
        means(&self.adjacency, &self.costs, points, anchors);
    }

    fn coarsen(&self, _: &mut Random) -> (Self, Buffer<u32>) {
        coarsen::coarsen(self)
    }

    fn clump(&self, _: &mut Random) -> (Self, Buffer<u32>) {
        coarsen::clump(self)
    }

    fn components(&self) -> Components {
        Graph::components(self)
    }

    fn component(&self, members: &[u32], local: &[u32]) -> Self {
        self.subgraph(members, local)
    }
}

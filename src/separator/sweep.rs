//! The best of many planes: sixteen directions, each at fifteen offsets round the middle.
//!
//! The separator of a plane is the vertices before it that have a neighbour beyond it. One pass over
//! the edges sizes all of these exactly, and a sample of the vertices estimates the loads of their
//! sides. The planes are ranked by |S| / (load(A) load(B)). Trying many directions is the idea of
//! Gilbert, Miller and Teng (SISC 19, 1998); here all together cost one pass.

use wide::u8x16;

use super::directions::frame;
use super::domain::{Domain, Mass, Separator, Side, VertexMass};
use crate::kernels::sweep::{self, Counts, DIRECTIONS, MAX_SAMPLE, Reach, SLABS};
use crate::kernels::{Path, Point};
use crate::runtime::{Buffer, Random, buffer, par, phase};

/// A small part is sampled at this many points; larger ones at up to [`MAX_SAMPLE`].
const MIN_SAMPLE: usize = 96;
/// Vertices in one task.
const TASK: usize = 8192;
/// Vertices whose sides are found before their masses are added.
const BLOCK: usize = 128;

/// A plane, and the cost that its separator is expected to have.
#[derive(Clone, Copy, Debug)]
struct Plane {
    direction: usize,
    slab: u8,
    cost: f32,
}

#[derive(Default)]
pub(super) struct Sweep {
    /// The slabs of each vertex of the graph. Those of the halo must be zero, which reaches nowhere.
    slabs: Buffer<u8x16>,
    /// All slabs from this one on are zero between two sweeps.
    stale: usize,
    /// The highest slab among each vertex of the domain and its neighbours.
    reach: Buffer<Reach>,
    /// Places among the domain's vertices.
    sample: Buffer<u32>,
    sampled_points: Buffer<Point>,
    sampled_slabs: Buffer<u8x16>,
}

impl Sweep {
    /// The separators of the `count` best planes, the cheapest first and no two in one direction.
    pub(super) fn separators(
        &mut self,
        domain: &Domain<'_>,
        points: &[Point],
        random: &mut Random,
        count: usize,
    ) -> Buffer<Separator> {
        let _phase = phase("sweep");
        if self.slabs.len() < points.len() {
            (self.slabs, self.stale) = (Buffer::zeroed(points.len()), 0);
        }
        if domain.is_whole() {
            self.stale = self.stale.max(points.len());
        } else {
            let stale = &mut self.slabs[..std::mem::take(&mut self.stale)];
            par::map_chunks(stale, par::ITEMS_PER_TASK, |_, slabs| slabs.fill(u8x16::ZERO));
        }
        let planes = self.planes(domain, points, random);
        let separators =
            planes[..count].iter().map(|&plane| self.separator(domain, plane)).collect();
        if !domain.is_whole() {
            par::scatter(&domain.vertices, &mut self.slabs, |_| u8x16::ZERO);
        }
        separators
    }

    /// The best plane in each direction, the cheapest first.
    fn planes(
        &mut self,
        domain: &Domain<'_>,
        points: &[Point],
        random: &mut Random,
    ) -> [Plane; DIRECTIONS] {
        let (path, vertices) = (Path::chosen(), &domain.vertices[..]);
        self.draw_sample(domain);
        self.sampled_points.clear();
        self.sampled_points
            .extend(self.sample.iter().map(|&at| points[vertices[at as usize] as usize]));
        let frame = frame(&self.sampled_points, random);
        par::map_at((vertices, TASK), &mut self.slabs, |range, first, slabs| {
            sweep::project_some(path, &frame, (&vertices[range], first), &points[first..], slabs);
        });
        let mut counts = self.count(domain);
        let (sizes, others) = counts.split_first_mut().expect("a domain has vertices");
        for counts in others {
            let pairs = sizes.as_flattened_mut().iter_mut().zip(counts.as_flattened());
            pairs.for_each(|(sum, count)| *sum += count);
        }
        let left = sweep::count_before(path, &self.sampled_slabs);
        self.sampled_slabs.clear();
        self.sampled_slabs
            .extend(self.sample.iter().map(|&at| self.slabs[vertices[at as usize] as usize]));
        let before = sweep::count_before(path, &self.sampled_slabs);
        best_planes(sizes, &left, &before, self.sample.len())
    }

    /// Each task's share of the separators' sizes. It leaves the sample's reach in `sampled_slabs`.
    fn count(&mut self, domain: &Domain<'_>) -> Buffer<Counts> {
        let (lists, len) = (&domain.graph.adjacency, domain.len());
        if self.reach.len() < len {
            self.reach = Buffer::zeroed(len);
        }
        let counts = par::map_chunks(&mut self.reach[..len], TASK, |start, reach| {
            let (edges, vertices) =
                ((&lists.offsets[..], &lists.items[..]), &domain.vertices[start..]);
            sweep::count_separators(
                Path::chosen(),
                edges,
                &self.slabs,
                &vertices[..reach.len()],
                reach,
            )
        });
        self.sampled_slabs.clear();
        self.sampled_slabs.extend(self.sample.iter().map(|&at| self.reach[at as usize].slabs()));
        counts
    }

    /// Takes vertices at even steps of load, so that a share of the sample is that share of the load.
    fn draw_sample(&mut self, domain: &Domain<'_>) {
        let size = (domain.len() / 8).clamp(MIN_SAMPLE, MAX_SAMPLE);
        // An odd stride does not fall in step with the rows of a grid.
        let stride = (domain.len() / (4 * size)) | 1;
        let masses = domain.vertices.iter().step_by(stride).map(|&it| domain.mass(it as usize));
        let mut all = domain.total;
        if stride > 1 {
            all = Mass::default();
            masses.clone().for_each(|mass| all += mass);
        }
        let scale = size as f32 / domain.load(all);
        // Each vertex claims the slots from the running total on; later ones overwrite the excess.
        self.sample.clear();
        self.sample.resize(size + 1, 0);
        let (sample, mut total) = (&mut self.sample[..], Mass::default());
        for (mass, at) in masses.zip((0..).step_by(stride)) {
            sample[(0.5 + domain.load(total) * scale).min(size as f32) as u32 as usize] = at;
            total += mass;
        }
        self.sample.truncate(size);
        let mut last = 0;
        for at in &mut self.sample {
            last = last.max(*at);
            *at = last;
        }
    }

    /// The separator of one of the last planes.
    fn separator(&self, domain: &Domain<'_>, plane: Plane) -> Separator {
        let mut sides = buffer![Side::Halo; domain.graph.len()];
        let tasks = par::map_at((&domain.vertices, TASK), &mut sides, |range, first, sides| {
            let (mut left, mut members) = (Mass::default(), Buffer::new());
            let (vertices, reach) = (&domain.vertices[range.clone()], &self.reach[range]);
            let mut found = [Side::Halo; BLOCK];
            for (vertices, reach) in vertices.chunks(BLOCK).zip(reach.chunks(BLOCK)) {
                plane.sides((vertices, &self.slabs), reach, &mut found);
                left += place(vertices, &found, (first, sides), domain.masses());
                Side::Separator
                    .each_place(&found[..vertices.len()], |at| members.push(vertices[at]));
            }
            (left, members)
        });
        let mut left = Mass::default();
        tasks.iter().for_each(|task| left += task.0);
        let members = par::concat(tasks.into_iter().map(|task| task.1).collect());
        Separator::of_parts(domain, members, left, sides)
    }
}

impl Plane {
    /// Finds the side of each of some vertices, from the graph's slabs and their own reach.
    #[inline(never)]
    fn sides(self, (vertices, slabs): (&[u32], &[u8x16]), reach: &[Reach], sides: &mut [Side]) {
        const SIDES: [Side; 3] = [Side::Left, Side::Separator, Side::Right];
        let direction = self.direction % DIRECTIONS;
        for ((side, &vertex), reach) in sides.iter_mut().zip(vertices).zip(reach) {
            let own = slabs[vertex as usize].as_array()[direction];
            *side = SIDES
                [usize::from(own > self.slab) + usize::from(reach.along(direction) > self.slab)];
        }
    }
}

/// Gives the vertices the sides that were `found`, and returns the mass on the left. `sides` starts
/// at vertex `first`.
#[inline(never)]
fn place(
    vertices: &[u32],
    found: &[Side],
    (first, sides): (usize, &mut [Side]),
    masses: &[VertexMass],
) -> Mass {
    let (masses, mut left) =
        (&masses[first..first + sides.len().min(masses.len() - first)], Mass::default());
    for (&vertex, &side) in vertices.iter().zip(found) {
        left += masses[vertex as usize - first].get().only_if(side == Side::Left);
        sides[vertex as usize - first] = side;
    }
    left
}

/// `left` counts the sample on the left side of each plane, and `before` that with its separator.
fn best_planes(
    sizes: &Counts,
    left: &Counts,
    before: &Counts,
    sample: usize,
) -> [Plane; DIRECTIONS] {
    let (mut costs, mut slabs) = ([f32::INFINITY; DIRECTIONS], [SLABS as u32 / 2 - 1; DIRECTIONS]);

    for slab in 0..SLABS - 1 {
        for j in 0..DIRECTIONS {
            let number = |count: u32| count as i32 as f32;
            let right = sample as u32 - before[slab][j];
            let cost = number(sizes[slab][j].max(1)) / (number(left[slab][j]) * number(right));
            slabs[j] = if cost < costs[j] { slab as u32 } else { slabs[j] };
            costs[j] = if cost < costs[j] { cost } else { costs[j] };
        }
    }
    let mut planes =
        std::array::from_fn(|j| Plane { direction: j, slab: slabs[j] as u8, cost: costs[j] });
    planes.sort_unstable_by_key(|plane: &Plane| (plane.cost.to_bits(), plane.direction));
    planes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sparse::samples;

    #[test]
    fn a_planes_separator_is_all_that_reaches_across_it() {
        for side in [10, 100] {
            let (graph, outside) = (samples::grid(side as u32, side as u32), vec![0; side * side]);
            let (domain, mut random) = (Domain::new(&graph, &outside), Random::new(1));
            let place = |v: usize| Point::from([(v % side) as f32, (v / side) as f32, 0.0, 0.0]);
            let points: Vec<_> =
                (0..graph.len()).map(|v| place(v) + Point::from(random.in_cube())).collect();
            let mut sweep = Sweep { slabs: Buffer::zeroed(graph.len()), ..Sweep::default() };
            let planes = sweep.planes(&domain, &points, &mut random);
            for plane in [planes[0], planes[5]] {
                let is_beyond = |v: usize| sweep.slabs[v].as_array()[plane.direction] > plane.slab;
                let expected = (0..graph.len()).map(|v| match graph.neighbours(v) {
                    _ if is_beyond(v) => Side::Right,
                    around if around.iter().any(|&u| is_beyond(u as usize)) => Side::Separator,
                    _ => Side::Left,
                });
                let separator = sweep.separator(&domain, plane);
                assert!(separator.sides.iter().copied().eq(expected));
                assert!(separator.masses[..2].iter().all(|it| 4 * it.weight > graph.len() as i64));
            }
        }
    }
}

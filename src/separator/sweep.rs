//! The best of many planes: sixteen directions, each at fifteen offsets round the middle.
//!
//! The separator of a plane is the vertices before it that have a neighbour beyond it. One pass over
//! the edges sizes all of these exactly, and a sample of the vertices estimates the loads of their
//! sides. The planes are ranked by |S| / (|A| |B|).

use std::hint::select_unpredictable;

use wide::u8x16;

use super::directions::frame;
use super::domain::{Domain, Mass, Separator, Side};
use crate::kernels::sweep::{self, Counts, DIRECTIONS, MAX_SAMPLE, SLABS};
use crate::kernels::{Path, Point};
use crate::runtime::{Buffer, Random, buffer, par, phase};

/// A small part is sampled at this many points; larger ones at up to [`MAX_SAMPLE`].
const MIN_SAMPLE: usize = 96;
/// Vertices in one task.
const TASK: usize = 8192;
/// A larger domain keeps only a bound on the reach of each [`BLOCK`] of vertices. That halves the
/// sweep's memory, and costs a second look at the neighbours of those near the chosen plane.
const LARGE: usize = 1 << 16;
const BLOCK: usize = 64;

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
    /// The highest slab among each vertex of the domain and its neighbours, unless it is [`LARGE`].
    reach: Buffer<u8x16>,
    /// In a large domain, the most by which the reach exceeds the slab in each block.
    rises: Buffer<u8x16>,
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
        let (slabs, sample) = (&self.slabs[..], &self.sample);
        let count = |start: usize, reach: &mut [u8x16]| {
            let vertices = &domain.vertices[start..start + reach.len()];
            sweep::count_separators(
                Path::chosen(),
                (&lists.offsets, &lists.items),
                slabs,
                vertices,
                reach,
            )
        };
        self.sampled_slabs.clear();
        if len <= LARGE {
            if self.reach.len() < len {
                self.reach = Buffer::zeroed(len);
            }
            let counts = par::map_chunks(&mut self.reach[..len], TASK, count);
            self.sampled_slabs.extend(sample.iter().map(|&at| self.reach[at as usize]));
            return counts;
        }
        self.rises = Buffer::zeroed(len.div_ceil(BLOCK));
        let tasks = par::map_chunks(&mut self.rises, TASK / BLOCK, |first, rises| {
            let (start, end) = (first * BLOCK, len.min(first * BLOCK + TASK));
            let mut reach = Buffer::zeroed(end - start);
            let counts = count(start, &mut reach);
            let blocks = reach.chunks(BLOCK).zip(domain.vertices[start..].chunks(BLOCK));
            for (rise, (reach, vertices)) in rises.iter_mut().zip(blocks) {
                let each = reach.iter().zip(vertices).map(|(&to, &from)| to - slabs[from as usize]);
                *rise = each.fold(*rise, u8x16::max);
            }
            let [from, to] =
                [start, end].map(|at| sample.partition_point(|&it| (it as usize) < at));
            let sampled = sample[from..to].iter().map(|&at| reach[at as usize - start]);
            (counts, sampled.collect::<Buffer<_>>())
        });
        self.sampled_slabs.extend(tasks.iter().flat_map(|task| &task.1));
        tasks.into_iter().map(|task| task.0).collect()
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
        let along = |slabs: &u8x16| slabs.as_array()[plane.direction % DIRECTIONS];
        let is_beyond = move |slabs: &u8x16| along(slabs) > plane.slab;
        let (graph, slabs) = (domain.graph, &self.slabs[..]);
        let mut sides = buffer![Side::Halo; graph.len()];
        let tasks = par::map_at((&domain.vertices, TASK), &mut sides, |range, first, sides| {
            let vertices = &domain.vertices[range.clone()];
            if domain.len() <= LARGE {
                let reach = &self.reach[range];
                return place(domain, vertices, (first, sides), move |at, vertex| {
                    (is_beyond(&slabs[vertex]), is_beyond(&reach[at]))
                });
            }
            let rises = &self.rises[range.start / BLOCK..];
            place(domain, vertices, (first, sides), move |at, vertex| {
                let own = &slabs[vertex];
                let is_near = plane.slab.wrapping_sub(along(own)) < along(&rises[at / BLOCK]);
                let crosses =
                    || graph.neighbours(vertex).iter().any(|&u| is_beyond(&slabs[u as usize]));
                (is_beyond(own), is_near && crosses())
            })
        });
        let mut left = Mass::default();
        tasks.iter().for_each(|task| left += task.0);
        let members = par::concat(tasks.into_iter().map(|task| task.1).collect());
        Separator::of_parts(domain, members, left, sides)
    }
}

/// Sets the sides of some vertices, and returns the mass on the left and those in the separator.
/// `sides` starts at vertex `first`. For a place in the list and its vertex, `test` says whether that
/// lies beyond the plane and, if not, whether a neighbour does.
#[inline(never)]
fn place(
    domain: &Domain<'_>,
    vertices: &[u32],
    (first, sides): (usize, &mut [Side]),
    test: impl Fn(usize, usize) -> (bool, bool),
) -> (Mass, Buffer<u32>) {
    let (mut left, mut members) = (Mass::default(), Buffer::new());
    let (mut block, mass) = ([0; BLOCK], domain.masses());
    for (number, vertices) in vertices.chunks(BLOCK).enumerate() {
        let mut count = 0;
        for (at, &vertex) in vertices.iter().enumerate() {
            let (is_beyond, reaches) = test(number * BLOCK + at, vertex as usize);
            let before = select_unpredictable(reaches, Side::Separator, Side::Left);
            sides[vertex as usize - first] = select_unpredictable(is_beyond, Side::Right, before);
            block[count % BLOCK] = vertex;
            count += usize::from(reaches & !is_beyond);
            left += mass(vertex as usize).only_if(!(reaches | is_beyond));
        }
        members.extend_from_slice(&block[..count]);
    }
    (left, members)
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
    fn a_planes_separator_is_all_that_reaches_across_it_in_a_domain_of_any_size() {
        for side in [100, LARGE.isqrt() + 3] {
            let (graph, outside) = (samples::grid(side as u32, side as u32), vec![0; side * side]);
            let (domain, mut random) = (Domain::new(&graph, &outside), Random::new(1));
            let place = |v: usize| Point::from([(v % side) as f32, (v / side) as f32, 0.0, 0.0]);
            let points: Vec<_> =
                (0..graph.len()).map(|v| place(v) + Point::from(random.in_cube())).collect();
            let mut sweep = Sweep::default();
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

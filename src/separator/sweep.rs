//! The best of many planes: sixteen directions, each at every offset.

use wide::u8x16;

use super::domain::{Domain, Separator, Side};
use crate::kernels::clusters::{accumulate, nearest};
use crate::kernels::sweep::{self, Counts, DIRECTIONS, Frame, MAX_SAMPLE, SLABS};
use crate::kernels::{Path, Point, dot};
use crate::runtime::{Buffer, Random, par, phase};
use crate::sparse::{Graph, Lists};

/// Slabs in one standard deviation of the points. More give finer offsets over a shorter range.
const SLABS_PER_DEVIATION: f32 = 36.0;
/// A small part is sampled at this many points; larger ones at up to [`MAX_SAMPLE`].
const MIN_SAMPLE: usize = 96;
/// Iterations of k-means for its direction.
const KMEANS_ITERATIONS: usize = 2;
/// Vertices in one task.
const TASK: usize = 8192;
/// A larger domain keeps only a bound on the reach of each [`BLOCK`] of vertices. That halves the
/// sweep's memory, and costs a second look at the neighbours of those near the chosen plane.
const LARGE: usize = 1 << 16;
const BLOCK: usize = 64;

/// A plane, and the cost that its separator is expected to have.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plane {
    direction: usize,
    slab: u8,
    cost: f32,
}

/// The slabs of the last domain swept.
#[derive(Default)]
pub(super) struct Sweep {
    slabs: Buffer<u8x16>,
    /// The highest slab among each vertex and its neighbours, unless the domain is [`LARGE`].
    reach: Buffer<u8x16>,
    /// In a large domain, the most by which the reach exceeds the slab in each block.
    rises: Buffer<u8x16>,
    sample: Buffer<u32>,
    sampled_points: Buffer<Point>,
    sampled_slabs: Buffer<u8x16>,
}

impl Sweep {
    /// The best plane in each direction, the cheapest first.
    pub(super) fn planes(
        &mut self,
        domain: &Domain<'_>,
        points: &[Point],
        random: &mut Random,
    ) -> [Plane; DIRECTIONS] {
        let _phase = phase("sweep");
        let path = Path::chosen();
        self.draw_sample(domain);
        self.sampled_points.clear();
        self.sampled_points.extend(self.sample.iter().map(|&vertex| points[vertex as usize]));
        let frame = frame(&self.sampled_points, random);
        if self.slabs.len() < points.len() {
            self.slabs = par::zeros(points.len());
        }
        par::map_chunks(&mut self.slabs[..points.len()], TASK, |start, slabs| {
            sweep::project(path, &frame, &points[start..], slabs)
        });
        let counts = self.count(domain.graph);
        let mut sizes = counts[0];
        for counts in &counts[1..] {
            sizes
                .as_flattened_mut()
                .iter_mut()
                .zip(counts.as_flattened())
                .for_each(|(sum, count)| *sum += count);
        }
        let left = sweep::count_before(path, &self.sampled_slabs);
        self.sampled_slabs.clear();
        self.sampled_slabs.extend(self.sample.iter().map(|&vertex| self.slabs[vertex as usize]));
        let before = sweep::count_before(path, &self.sampled_slabs);
        best_planes(&sizes, &left, &before, self.sample.len())
    }

    /// Each task's share of the separators' sizes. It leaves the sample's reach in `sampled_slabs`.
    fn count(&mut self, graph: &Graph) -> Buffer<Counts> {
        let (Lists { offsets, items }, len) = (&graph.adjacency, graph.len());
        let (slabs, sample) = (&self.slabs[..len], &self.sample);
        let count = |start: usize, reach: &mut [u8x16]| {
            let own = &slabs[start..start + reach.len()];
            sweep::count_separators(Path::chosen(), &offsets[start..], items, slabs, own, reach)
        };
        self.sampled_slabs.clear();
        if len <= LARGE {
            if self.reach.len() < len {
                self.reach = Buffer::zeroed(len);
            }
            let counts = par::map_chunks(&mut self.reach[..len], TASK, count);
            self.sampled_slabs.extend(sample.iter().map(|&vertex| self.reach[vertex as usize]));
            return counts;
        }
        self.rises = Buffer::zeroed(len.div_ceil(BLOCK));
        let tasks = par::map_chunks(&mut self.rises, TASK / BLOCK, |first, rises| {
            let (start, end) = (first * BLOCK, len.min(first * BLOCK + TASK));
            let mut reach = Buffer::zeroed(end - start);
            let counts = count(start, &mut reach);
            let blocks = reach.chunks(BLOCK).zip(slabs[start..].chunks(BLOCK));
            for (rise, (reach, own)) in rises.iter_mut().zip(blocks) {
                *rise = reach.iter().zip(own).fold(*rise, |most, (&to, &from)| most.max(to - from));
            }
            let [from, to] =
                [start, end].map(|at| sample.partition_point(|&it| (it as usize) < at));
            let sampled = sample[from..to].iter().map(|&vertex| reach[vertex as usize - start]);
            (counts, sampled.collect::<Buffer<_>>())
        });
        self.sampled_slabs.extend(tasks.iter().flat_map(|task| &task.1));
        tasks.into_iter().map(|task| task.0).collect()
    }

    /// Takes vertices at even steps of load, so that a share of the sample is that share of the load.
    fn draw_sample(&mut self, domain: &Domain<'_>) {
        let len = domain.graph.len();
        let size = (len / 8).clamp(MIN_SAMPLE, MAX_SAMPLE);
        // An odd stride does not fall in step with the rows of a grid.
        let stride = (len / (4 * size)) | 1;
        let loads = (0..len).step_by(stride).map(|vertex| domain.load(domain.mass(vertex)));
        let scale = size as f32 / loads.clone().sum::<f32>();
        // Each vertex claims the slots from the running total on; later ones overwrite the excess.
        self.sample.clear();
        self.sample.resize(size + 1, 0);
        let mut total = 0.5;
        for (load, vertex) in loads.zip((0..).step_by(stride)) {
            self.sample[(total as usize).min(size)] = vertex;
            total += load * scale;
        }
        self.sample.truncate(size);
        let mut last = 0;
        for vertex in &mut self.sample {
            last = last.max(*vertex);
            *vertex = last;
        }
    }

    /// The separator of one of the last planes: the vertices before it with a neighbour beyond.
    pub(super) fn separator(&self, domain: &Domain<'_>, plane: Plane) -> Separator {
        let _phase = phase("sweep");
        const SIDES: [Side; 3] = [Side::Left, Side::Separator, Side::Right];
        let along = |slabs: &u8x16| slabs.as_array()[plane.direction % DIRECTIONS];
        let beyond = |slabs: &u8x16| usize::from(along(slabs) > plane.slab);
        let graph = domain.graph;
        let sides = par::tabulate_ranges(graph.len(), par::ITEMS_PER_TASK, |range, sides| {
            let places = sides.iter_mut().zip(&self.slabs[range.clone()]);
            if graph.len() <= LARGE {
                for ((side, own), reach) in places.zip(&self.reach[range]) {
                    *side = SIDES[beyond(own) + beyond(reach)];
                }
                return;
            }
            for ((side, own), vertex) in places.zip(range) {
                *side = SIDES[2 * beyond(own)];
                if plane.slab.wrapping_sub(along(own)) < along(&self.rises[vertex / BLOCK])
                    && graph.neighbours(vertex).iter().any(|&u| beyond(&self.slabs[u as usize]) > 0)
                {
                    *side = Side::Separator;
                }
            }
        });
        Separator::new(domain, sides)
    }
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

/// Sixteen directions for these points: the k-means direction, the two main axes, and random ones
/// that lean towards the long axes.
pub(crate) fn frame(points: &[Point], random: &mut Random) -> Frame {
    let origin = points.iter().fold(Point::ZERO, |sum, &point| sum + point) / points.len() as f32;
    let spread = Spread::of(points, origin);
    let axes = spread.principal_axes(random);
    // The eighth root of an axis's variance: flat directions are mostly noise, but short ones cut well.
    let leaning = axes
        .map(|axis| axis * (spread.variance(axis) / spread.variance(axes[0])).sqrt().sqrt().sqrt());
    let mut frame = Frame { origin, axes: [[0.0; DIRECTIONS]; 4] };
    for j in 0..DIRECTIONS {
        let direction = match j {
            0 | 1 => axes[j],
            2 => kmeans_direction(points, origin, axes[0] * spread.variance(axes[0]).sqrt()),
            _ => combine(&leaning, random.in_cube().into()),
        };
        let scaled = direction * (SLABS_PER_DEVIATION / spread.variance(direction).sqrt());
        for (axis, along) in frame.axes.iter_mut().zip(scaled.to_array()) {
            axis[j] = along;
        }
    }
    frame
}

/// The line between two k-means centres that start at `origin` plus and minus `offset`.
fn kmeans_direction(points: &[Point], origin: Point, offset: Point) -> Point {
    let (mut labels, mut distances) = ([0; MAX_SAMPLE], [0.0; MAX_SAMPLE]);
    let mut centres = [origin - offset, origin + offset];
    for _ in 0..KMEANS_ITERATIONS {
        let mut sums = [(Point::ZERO, 0); 2];
        nearest(
            Path::chosen(),
            &centres,
            points,
            &mut labels[..points.len()],
            &mut distances[..points.len()],
        );
        accumulate(Path::chosen(), points, &labels, &mut sums);
        centres = sums.map(|(sum, count)| if count == 0 { origin } else { sum / count as f32 });
    }
    centres[1] - centres[0]
}

fn combine(vectors: &[Point; 4], factors: Point) -> Point {
    let [a, b, c, d] = factors.to_array();
    (vectors[0] * a + vectors[1] * b) + (vectors[2] * c + vectors[3] * d)
}

/// The covariance matrix of some points.
struct Spread([Point; 4]);

impl Spread {
    /// Stands in for zero in a divisor.
    const TINY: f32 = 1e-30;

    fn of(points: &[Point], mean: Point) -> Self {
        let mut rows = [Point::ZERO; 4];
        for &point in points {
            let offset = point - mean;
            rows.iter_mut().zip(offset.to_array()).for_each(|(row, along)| *row += offset * along);
        }
        Self(rows.map(|row| row / points.len() as f32))
    }

    fn variance(&self, direction: Point) -> f32 {
        dot(direction, combine(&self.0, direction)).max(Self::TINY)
    }

    /// Orthonormal axes by falling variance, roughly, from a few rounds of subspace iteration.
    fn principal_axes(&self, random: &mut Random) -> [Point; 4] {
        const ROUNDS: usize = 4;
        let trace = (0..4).map(|k| self.0[k].as_array()[k]).sum::<f32>().max(Self::TINY);
        let scaled = self.0.map(|row| row / trace);
        let mut axes = [(); 4].map(|()| Point::from_array(random.in_cube()));
        for _ in 0..ROUNDS {
            for k in 0..4 {
                // The added share of the axis itself keeps flat directions from vanishing.
                let image = combine(&scaled, combine(&scaled, axes[k])) + axes[k] * 1e-3;
                let axis =
                    axes[..k].iter().fold(image, |axis, &done| axis - done * dot(done, axis));
                axes[k] = axis / dot(axis, axis).max(Self::TINY).sqrt();
            }
        }
        axes
    }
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

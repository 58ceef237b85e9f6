//! The best of many planes: sixteen directions, each at every offset.

use wide::u8x16;

use super::domain::{Domain, Separator, Side};
use crate::kernels::clusters::{accumulate, nearest};
use crate::kernels::sweep::{self, Counts, DIRECTIONS, Frame, MAX_SAMPLE, SLABS};
use crate::kernels::{Path, Point, dot};
use crate::runtime::{Buffer, Random, par, phase};

/// Slabs in one standard deviation of the points. More give finer offsets over a shorter range.
const SLABS_PER_DEVIATION: f32 = 36.0;
/// A small part is sampled at this many points; larger ones at up to [`MAX_SAMPLE`].
const MIN_SAMPLE: usize = 96;
/// Iterations of k-means for its direction.
const KMEANS_ITERATIONS: usize = 2;
/// Vertices in one task.
const TASK: usize = 8192;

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
    /// The highest slab among each vertex and its neighbours.
    reach: Buffer<u8x16>,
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
        let (path, adjacency) = (Path::chosen(), &domain.graph.adjacency);
        self.draw_sample(domain);
        self.sampled_points.clear();
        self.sampled_points.extend(self.sample.iter().map(|&vertex| points[vertex as usize]));
        let frame = frame(&self.sampled_points, random);
        if self.slabs.len() < points.len() {
            (self.slabs, self.reach) = (par::zeros(points.len()), par::zeros(points.len()));
        }
        let (slabs, reach) = (&mut self.slabs[..points.len()], &mut self.reach[..points.len()]);
        par::map_chunks(slabs, TASK, |start, slabs| {
            sweep::project(path, &frame, &points[start..], slabs)
        });
        let counts = par::map_chunks(reach, TASK, |start, reach| {
            let own = &slabs[start..start + reach.len()];
            sweep::count_separators(
                path,
                &adjacency.offsets[start..],
                &adjacency.items,
                slabs,
                own,
                reach,
            )
        });
        let mut sizes = counts[0];
        for counts in &counts[1..] {
            sizes
                .as_flattened_mut()
                .iter_mut()
                .zip(counts.as_flattened())
                .for_each(|(sum, count)| *sum += count);
        }
        let mut sampled = |slabs: &[u8x16]| {
            self.sampled_slabs.clear();
            self.sampled_slabs.extend(self.sample.iter().map(|&vertex| slabs[vertex as usize]));
            sweep::count_before(path, &self.sampled_slabs)
        };
        best_planes(&sizes, &sampled(reach), &sampled(slabs), self.sample.len())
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
        let beyond = |slabs: &u8x16| {
            usize::from(slabs.as_array()[plane.direction % DIRECTIONS] > plane.slab)
        };
        let sides =
            par::tabulate_ranges(domain.graph.len(), par::ITEMS_PER_TASK, |range, sides| {
                let places = self.slabs[range.clone()].iter().zip(&self.reach[range]);
                for (side, (own, reach)) in sides.iter_mut().zip(places) {
                    *side = SIDES[beyond(own) + beyond(reach)];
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
fn frame(points: &[Point], random: &mut Random) -> Frame {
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

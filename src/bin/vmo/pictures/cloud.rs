//! A layout seen along its third principal axis, with nearer things in front and farther ones paler.

use vmo::{Hypergraph, Layout, Matrix, Model};

use super::canvas::{Canvas, Rgb, WHITE, blend};
use super::colouring::Ink;
use super::principal_axes::project;
use crate::failure::Outcome;

/// Samples along each side of a pixel, which smooth the lines.
const SAMPLES: usize = 2;

/// Edges are thinned until their lines would cover the picture this many times. More hides the
/// points of a tangled graph, and takes longer.
const MOST_COVERAGE: f32 = 6.0;

/// Edges that are kept for drawing. Beyond this they are shorter than a pixel, or too dense to see.
const MOST_EDGES: usize = 2_000_000;

/// How far the farthest point fades to white.
const HAZE: f32 = 0.55;

/// Steps of that fading. More are smoother, and make a larger file.
const SHADES: f32 = 12.0;

/// The share of the picture that the dots of all points together cover.
const DOT_COVERAGE: f32 = 0.1;

/// The least and the most radius of a dot, as shares of the picture's side.
const DOT_RADII: (f32, f32) = (0.0005, 0.006);

pub struct Cloud {
    /// Within the unit ball, with the widest axis first.
    pub points: Vec<[f32; 3]>,
    /// A path through each net, so each edge of a graph.
    pub edges: Vec<[u32; 2]>,
}

impl Cloud {
    pub fn new(layout: &Layout, matrix: &Matrix<'_>, model: Model) -> Outcome<Self> {
        let nets = Hypergraph::from_matrix(matrix, model)?;
        let paths = (0..nets.nets()).flat_map(|net| nets.net(net).windows(2));
        let edges = thinned(paths.clone(), MOST_EDGES as f32 / paths.count() as f32);
        let edges = edges.map(|ends| [ends[0], ends[1]]).collect();
        Ok(Self { points: project(layout.coordinates()), edges })
    }

    pub fn draw(&self, inks: &[Ink], size: usize) -> Canvas {
        let side = size * SAMPLES;
        let spots = self.fitted(side as f32);
        let mut depths = DepthBuffer { side, samples: vec![(f32::MIN, None); side * side] };
        let ends = |edge: &[u32; 2]| edge.map(|v| (spots[v as usize], inks[v as usize].index()));
        let length: f64 =
            self.edges.iter().map(ends).map(|[a, b]| f64::from(steps(a.0, b.0))).sum();
        let share = MOST_COVERAGE * (side * side) as f32 / length as f32;
        thinned(self.edges.iter(), share).for_each(|edge| depths.line(ends(edge)));
        let radius = (DOT_COVERAGE / std::f32::consts::PI / spots.len() as f32).sqrt();
        let radius = side as f32 * radius.clamp(DOT_RADII.0, DOT_RADII.1);
        for (&spot, &ink) in spots.iter().zip(inks) {
            // Cuts are thin, so they are drawn bolder.
            let radius = if ink == Ink::Cut { (1.3 * radius).max(SAMPLES as f32) } else { radius };
            depths.dot(spot, radius, ink.index());
        }
        depths.to_canvas()
    }

    /// The points in samples, filling a square but for room for their dots.
    fn fitted(&self, side: f32) -> Vec<[f32; 3]> {
        let [x, y, z] = [0, 1, 2].map(|axis| {
            let along = self.points.iter().map(|point| point[axis]);
            (along.clone().fold(0.0, f32::min), along.fold(0.0, f32::max))
        });
        let scale = side * (1.0 - 4.0 * DOT_RADII.1) / (x.1 - x.0).max(y.1 - y.0).max(1e-6);
        let place =
            |at: f32, (low, high): (f32, f32)| side / 2.0 + scale * (at - (low + high) / 2.0);
        self.points
            .iter()
            .map(|p| [place(p[0], x), side - place(p[1], y), place(p[2], z)])
            .collect()
    }
}

/// About `share` of the items, spread by the golden ratio so that no period of a mesh shows.
pub fn thinned<T>(items: impl Iterator<Item = T>, share: f32) -> impl Iterator<Item = T> {
    let bound = (share * u32::MAX as f32) as u32;
    let is_kept = move |index: usize| (index as u32).wrapping_mul(0x9e37_79b9) <= bound;
    items.enumerate().filter_map(move |(index, item)| is_kept(index).then_some(item))
}

fn steps(from: [f32; 3], to: [f32; 3]) -> f32 {
    (to[0] - from[0]).abs().max((to[1] - from[1]).abs()).ceil()
}

/// The height and the colour of the nearest thing at each sample.
struct DepthBuffer {
    side: usize,
    samples: Vec<(f32, Option<u8>)>,
}

impl DepthBuffer {
    fn mark(&mut self, [x, y, z]: [f32; 3], colour: u8) {
        let [x, y] = [x, y].map(|at| (at as usize).min(self.side - 1));
        let sample = &mut self.samples[y * self.side + x];
        if z > sample.0 {
            *sample = (z, Some(colour));
        }
    }

    /// Each half takes the colour of its end.
    fn line(&mut self, [(from, first), (to, second)]: [([f32; 3], u8); 2]) {
        let steps = steps(from, to);
        for step in 1..steps as usize {
            let t = step as f32 / steps;
            let spot = [0, 1, 2].map(|k| from[k] + t * (to[k] - from[k]));
            self.mark(spot, if t < 0.5 { first } else { second });
        }
    }

    /// A dot stands out of the surface by its radius, so that lines and smaller dots pass under it.
    fn dot(&mut self, [x, y, z]: [f32; 3], radius: f32, colour: u8) {
        let offsets = (-(radius as i32)..=radius as i32).map(|offset| offset as f32);
        for dy in offsets.clone() {
            for dx in offsets.clone().filter(|dx| dx * dx + dy * dy <= radius * radius) {
                self.mark([x + dx, y + dy, z + 2.0 * radius], colour);
            }
        }
    }

    fn to_canvas(&self) -> Canvas {
        let (palette, size) = (Ink::palette(), self.side / SAMPLES);
        // Depth is measured between two quantiles, so that a few stray points do not make the rest
        // pale.
        let marked = self.samples.iter().filter(|sample| sample.1.is_some());
        let mut heights: Vec<f32> = marked.map(|sample| sample.0).collect();
        heights.sort_unstable_by(f32::total_cmp);
        let quantile = |share: f32| heights.get((share * heights.len() as f32) as usize).copied();
        let [far, near] = [0.05, 0.85].map(|share| quantile(share).unwrap_or(0.0));
        // A flat layout must not fade from one side to the other.
        let depth = (near - far).max(self.side as f32 / 3.0);
        let shade = |&(z, colour): &(f32, Option<u8>)| -> Rgb {
            let haze = HAZE * (((near - z) / depth).clamp(0.0, 1.0) * SHADES).floor() / SHADES;
            colour.map_or(WHITE, |colour| blend(palette[usize::from(colour)], WHITE, haze))
        };
        let pixel = |at: usize| {
            let (x, y) = (at % size * SAMPLES, at / size * SAMPLES);
            let rows = (y..y + SAMPLES).flat_map(|y| &self.samples[y * self.side + x..][..SAMPLES]);
            let sum = rows
                .map(shade)
                .fold([0; 3], |sum, c| [0, 1, 2].map(|k| sum[k] + usize::from(c[k])));
            sum.map(|sum| (sum / (SAMPLES * SAMPLES)) as u8)
        };
        Canvas { width: size, height: size, pixels: (0..size * size).map(pixel).collect() }
    }
}

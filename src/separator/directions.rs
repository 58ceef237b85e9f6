//! The sixteen directions in which a part is cut.
//!
//! The first is the principal axis of its points. The others turn through half a circle in the plane
//! of the two longest axes, at even steps, and lean into the two short axes by amounts that a
//! low-discrepancy sequence spreads evenly. So they suit a flat part and a solid one alike.

use crate::kernels::sweep::{DIRECTIONS, Frame};
use crate::kernels::{Point, dot};
use crate::runtime::Random;

/// Slabs in one standard deviation of the points. More give finer offsets over a shorter range.
const SLABS_PER_DEVIATION: f32 = 18.0;

/// Directions through the mean of these points.
pub(crate) fn frame(points: &[Point], random: &mut Random) -> Frame {
    let origin = points.iter().fold(Point::ZERO, |sum, &point| sum + point) / points.len() as f32;
    let spread = Spread::of(points, origin);
    let (axes, starts) = (spread.principal_axes(random), random.in_cube());
    let mut frame = Frame { origin, axes: [[0.0; DIRECTIONS]; 4] };
    for j in 0..DIRECTIONS {
        let direction = if j == 0 { axes[0] } else { combine(&axes, on_spiral(j - 1, starts)) };
        let scaled = direction * (SLABS_PER_DEVIATION / spread.variance(direction).sqrt());
        for (axis, along) in frame.axes.iter_mut().zip(scaled.to_array()) {
            axis[j] = along;
        }
    }
    frame
}

/// The shares of the four axes in one of the directions after the first. `starts` lie in -1 to 1.
fn on_spiral(step: usize, starts: [f32; 4]) -> Point {
    /// The fractions of the golden and the silver ratio.
    const STEPS: [f32; 2] = [0.618_034, 0.414_214];
    let step = step as f32;
    // For an angle of `turn` right angles, these are the cosine and the sine to within 0.06.
    let turn = (2.0 * step + 1.0 + starts[0]) / (DIRECTIONS - 1) as f32 - 1.0;
    let (cosine, sine) = (1.0 - turn * turn, turn * (1.5 - 0.5 * turn * turn));
    let lean = |k: usize| {
        let position = step * STEPS[k] + starts[k + 1] + 1.0;
        2.0 * (position - position as i32 as f32) - 1.0
    };
    Point::from_array([cosine, sine, lean(0), lean(1)])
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

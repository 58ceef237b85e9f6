//! A point in four dimensions for each vertex.

use wide::f32x4;

use super::check_dimension;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{Buffer, guarded};

/// A point in four dimensions for each vertex, computed or supplied. Orderings and partitions
/// are cut from it, and one layout can serve many of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    points: Buffer<f32x4>,
}

impl Layout {
    /// Takes the caller's coordinates: `dimensions` (1 to 4) numbers for each vertex in turn.
    ///
    /// They are centred and scaled alike on every axis, so single precision loses nothing to
    /// their units or their offset.
    pub fn from_coordinates(dimensions: usize, coordinates: &[f64]) -> Result<Self> {
        guarded(|| {
            if !(1..=4).contains(&dimensions) {
                return Err(Error::refusing("dimensions", dimensions, "must be 1 to 4"));
            }
            if !coordinates.len().is_multiple_of(dimensions) {
                let count = coordinates.len();
                let message =
                    format!("{count} coordinates do not make points of {dimensions} each");
                return Err(Error::argument(message));
            }
            check_dimension("points", coordinates.len() / dimensions)?;
            if let Some(at) = coordinates.iter().position(|x| !x.is_finite()) {
                let (kind, value) = (ErrorKind::NotFinite, coordinates[at]);
                return Err(Error::of_value(kind, "coordinates", Some(at), value, ""));
            }
            let (mut centre, mut radius) = ([0.0; 4], 0.0f64);
            for (axis, centre) in centre.iter_mut().enumerate().take(dimensions) {
                // Halves, because the difference of two finite numbers can overflow.
                let halves = coordinates.iter().skip(axis).step_by(dimensions).map(|x| x / 2.0);
                let low = halves.clone().fold(f64::MAX, f64::min);
                let high = halves.fold(low, f64::max);
                (*centre, radius) = (low + (high - low) / 2.0, radius.max(high - low));
            }
            let radius = if radius > 0.0 { radius } else { 1.0 };
            let scaled = |point: &[f64]| {
                let along =
                    |axis| point.get(axis).map_or(0.0, |x| (x / 2.0 - centre[axis]) / radius);
                f32x4::from_array(std::array::from_fn(|axis| (2.0 * along(axis)) as f32))
            };
            Ok(Self { points: coordinates.chunks(dimensions).map(scaled).collect() })
        })
    }

    pub(crate) fn from_points(points: Buffer<f32x4>) -> Self {
        Self { points }
    }

    /// The number of vertices.
    pub fn len(&self) -> usize {
        self.points.len()
    }

    /// Whether there are no vertices.
    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// The position of each vertex.
    pub fn coordinates(&self) -> &[[f32; 4]] {
        bytemuck::cast_slice(&self.points)
    }

    /// Refuses a layout that has neither one point nor two for each index of a square matrix.
    pub(crate) fn check_square(&self, rows: usize) -> Result<()> {
        let (held, both) = (self.len(), 2 * rows);
        if held == rows || held == both {
            return Ok(());
        }
        Err(Error::argument(format!(
            "the layout has {held} points, but must have {rows}, or {both} for rows and then columns"
        )))
    }

    pub(crate) fn points(&self) -> &[f32x4] {
        &self.points
    }
}

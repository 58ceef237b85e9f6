//! The vector operations that kernels are written in, and their portable baseline.

use std::ops::{Add, Div, Mul, Sub};

use wide::{f32x4, u8x16};

/// The lanes of the widest path. Kernels take their input in groups of this many on every path.
pub(crate) const GROUP: usize = 16;

/// A loop to compile for each instruction set. `run` and all that it calls must be
/// `#[inline(always)]`, or they are compiled for the baseline alone.
pub(super) trait Kernel {
    type Output;

    fn run<L: Lanes>(self) -> Self::Output;
}

/// A register of `WIDTH` numbers. Slices must hold at least `WIDTH` items.
pub(super) trait Lanes:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    const WIDTH: usize;

    fn splat(value: f32) -> Self;

    fn load(values: &[f32]) -> Self;

    fn store(self, values: &mut [f32]);

    /// One register for each axis, with a point in each lane.
    fn load_axes(points: &[f32x4]) -> [Self; 4];

    /// The inverse of [`Self::load_axes`].
    fn store_axes(axes: [Self; 4], points: &mut [f32x4]);

    /// `if self < other { self } else { other }`, for numbers that are not NaN.
    fn min(self, other: Self) -> Self;

    /// `if self > other { self } else { other }`, for numbers that are not NaN.
    fn max(self, other: Self) -> Self;

    /// `if self < other { then } else { otherwise }`.
    fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self;

    /// Stores the whole part of each lane, which must lie in 0 to 127.
    fn store_bytes(self, bytes: &mut [u8]);

    /// The items of `table` at these places, which must be below 16.
    #[inline(always)]
    fn look_up(table: [u8; 16], places: [u8; 32]) -> [u8; 32] {
        let halves: [u8x16; 2] = bytemuck::cast(places);
        bytemuck::cast(halves.map(|places| u8x16::from_array(table).shuffle(places)))
    }
}

impl Lanes for f32x4 {
    const WIDTH: usize = 4;

    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self::splat(value)
    }

    #[inline(always)]
    fn load(values: &[f32]) -> Self {
        Self::from_array([values[0], values[1], values[2], values[3]])
    }

    #[inline(always)]
    fn store(self, values: &mut [f32]) {
        values[..4].copy_from_slice(self.as_array());
    }

    #[inline(always)]
    fn load_axes(points: &[f32x4]) -> [Self; 4] {
        Self::transpose([points[0], points[1], points[2], points[3]])
    }

    #[inline(always)]
    fn store_axes(axes: [Self; 4], points: &mut [f32x4]) {
        points[..4].copy_from_slice(&Self::transpose(axes));
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.fast_min(other)
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.fast_max(other)
    }

    #[inline(always)]
    fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
        self.simd_lt(other).select(then, otherwise)
    }

    #[inline(always)]
    fn store_bytes(self, bytes: &mut [u8]) {
        bytes[..4].copy_from_slice(&self.fast_trunc_int().to_array().map(|whole| whole as u8));
    }
}

/// A point in every lane.
#[inline(always)]
pub(super) fn splat_axes<L: Lanes>(point: &f32x4) -> [L; 4] {
    let [x, y, z, w] = point.as_array();
    [L::splat(*x), L::splat(*y), L::splat(*z), L::splat(*w)]
}

#[inline(always)]
pub(super) fn difference<L: Lanes>(a: [L; 4], b: [L; 4]) -> [L; 4] {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]]
}

/// `a + b * factor`, rounded twice.
#[inline(always)]
pub(super) fn add_scaled<L: Lanes>(a: [L; 4], b: [L; 4], factor: L) -> [L; 4] {
    [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor, a[3] + b[3] * factor]
}

/// The inner product in each lane, summed in the order of [`super::dot`].
#[inline(always)]
pub(super) fn dot_axes<L: Lanes>(a: [L; 4], b: [L; 4]) -> L {
    (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3])
}

/// A short last group, filled up with zeros.
#[inline(always)]
pub(super) fn padded<T: bytemuck::Pod>(items: &[T]) -> [T; GROUP] {
    let mut group = [T::zeroed(); GROUP];
    group[..items.len()].copy_from_slice(items);
    group
}
